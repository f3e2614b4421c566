import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { root } from "./shell.ts";
import { WASM_TARGET } from "./wasm-toolchain.ts";

export type Module = { "out-dir": string; features: string[]; cfg: string[] };
type Mode = { "cargo-profile": string; "wasm-opt": string[] };
type Config = {
  target: string;
  rustflags: string[];
  modules: Module[];
  release: Mode;
  quick: Mode;
};

export const config = parse(readFileSync(join(root, "wasm-pack.toml"), "utf8")) as Config;

/** What cargo must be told in order to build or lint a module. */
export const cargoArguments = ({ features }: Module) => [
  "--lib",
  "--no-default-features",
  `--features=${features.join(",")}`,
  `--target=${WASM_TARGET}`,
];
