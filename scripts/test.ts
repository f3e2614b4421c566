// Every check, after installing what it needs.

import { ensureChromium } from "./chromium.ts";
import { attempt, fail, output, run, startScript } from "./shell.ts";
import { cargoArguments, config } from "./wasm-config.ts";
import { hasWasmTarget, WASM_TARGET } from "./wasm-toolchain.ts";

for (const [command, component] of Object.entries({ fmt: "rustfmt", clippy: "clippy" })) {
  if (!output("cargo", [command, "--version"])) run("rustup", ["component", "add", component]);
}
ensureChromium();

run("cargo", ["fmt", "--all", "--check"]);
// The wasm build keeps only one core busy, so the native checks run beside it.
const building = startScript("build");
const isSound =
  attempt("cargo", ["clippy", "--workspace", "--all-targets", "--", "-D", "warnings"]) &&
  // Also builds target/debug/relayplan, which the browser tests compare the page with.
  attempt("cargo", ["test"]);
if (!(await building)) fail("the build failed");
if (!isSound) fail("clippy or the Rust tests failed");
// After the build, which adds the target where it can.
if (hasWasmTarget()) {
  for (const module of config.modules) {
    run("cargo", ["clippy", ...cargoArguments(module), "--", "-D", "warnings"]);
  }
} else {
  console.error(`Skipping clippy for ${WASM_TARGET}: rustup does not have that target.`);
}
run("npm", ["run", "-s", "lint"]);
run("npm", ["run", "-s", "test:package"]);
run("npm", ["run", "-s", "test:browser"]);
