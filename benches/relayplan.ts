import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { executableSuffix, root } from "../scripts/shell.ts";

export const binary =
  process.env.RELAYPLAN ?? join(root, `target/release/relayplan${executableSuffix}`);

/** What the release build of the command line prints. */
export const relayplan = (...args: string[]) =>
  execFileSync(binary, args, { encoding: "utf8", maxBuffer: 1e9, stdio: "pipe" });
