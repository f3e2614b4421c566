// Every check, after installing what it needs.

import { ensureChromium } from "./chromium.ts";
import { attempt, fail, output, run, startScript } from "./shell.ts";
import { cargoArguments, config } from "./wasm-config.ts";
import { hasWasmTarget, WASM_TARGET, wasmToolchain } from "./wasm-toolchain.ts";

for (const [command, component] of Object.entries({ fmt: "rustfmt", clippy: "clippy" })) {
  if (!output("cargo", [command, "--version"])) run("rustup", ["component", "add", component]);
}
ensureChromium();

run("cargo", ["fmt", "--all", "--check"]);
// Adds the target, where it can, before two commands want it at once.
wasmToolchain();
const clippy = (args: string[]) => attempt("cargo", ["clippy", ...args, "--", "-D", "warnings"]);
const wasmModules = hasWasmTarget() ? config.modules : [];
if (!hasWasmTarget()) console.error(`Skipping clippy for ${WASM_TARGET}: rustup does not have it.`);

// The wasm build keeps only one core busy, so the other Rust checks run beside it.
const building = startScript("build");
const isSound =
  clippy(["--workspace", "--all-targets"]) &&
  // Also builds target/debug/relayplan, which the browser tests compare the page with.
  attempt("cargo", ["test"]) &&
  wasmModules.every((module) => clippy(cargoArguments(module)));
if (!(await building)) fail("the build failed");
if (!isSound) fail("clippy or the Rust tests failed");
run("npm", ["run", "-s", "lint"]);
run("npm", ["run", "-s", "test:package"]);
run("npm", ["run", "-s", "test:browser"]);
