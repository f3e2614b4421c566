// Every check, after installing what it needs.

import { constants, setPriority } from "node:os";
import { ensureChromium } from "./chromium.ts";
import { crateAtLevel, ensureLinters, LINTING, rustfmt } from "./rust-checks.ts";
import { attempt, fail, run, startScript } from "./shell.ts";
import { wasmToolchain } from "./wasm-toolchain.ts";

ensureLinters();
ensureChromium();
rustfmt("--check");
// Adds the target, where it can, before two commands want it at once.
wasmToolchain();

process.env.WASM_BUILD ??= "test";
// Nothing is compiled twice there, so records for the next time would be wasted.
if (process.env.CI) process.env.CARGO_INCREMENTAL = "0";

const building = startScript("build");
// The wasm has long steps that use one core, so it goes first and the rest fills the gaps.
setPriority(constants.priority.PRIORITY_LOW);
const unoptimised = crateAtLevel("dev", 0);
const isSound =
  attempt("cargo", ["test", "--lib"], LINTING) &&
  // Also builds target/debug/relayplan, which the browser tests compare the page with.
  attempt("cargo", ["test", "--test", "rust", unoptimised], LINTING) &&
  attempt("cargo", ["test", "--doc", unoptimised], LINTING);
if (!(await building)) fail("the build failed");
if (!isSound) fail("clippy or the Rust tests failed");
run("npm", ["run", "-s", "lint"]);
run("npm", ["run", "-s", "test:unit"]);
run("npm", ["run", "-s", "test:package"]);
run("npm", ["run", "-s", "test:browser"]);
