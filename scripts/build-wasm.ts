// Builds the wasm modules and their bindings as wasm-pack.toml says, unless they are up to date.
// `--quick`, or QUICK=1 in the environment, builds for development.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./shell.ts";
import { cargoArguments, config, type Module } from "./wasm-config.ts";
import { WASM_TARGET, wasmToolchain } from "./wasm-toolchain.ts";

const FOLDERS = ["src", "xtask"];
const FILES = [
  "Cargo.toml",
  "Cargo.lock",
  "wasm-pack.toml",
  "scripts/build-wasm.ts",
  "scripts/wasm-config.ts",
];
// Apart from the native build, which may use another compiler. The modules share it.
const TARGET_DIR = "target/wasm";

process.chdir(root);
const mode = process.argv.includes("--quick") || process.env.QUICK ? config.quick : config.release;
const current = fingerprint();
for (const module of config.modules) {
  const stamp = join(module["out-dir"], "fingerprint");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === current) continue;
  rmSync(stamp, { force: true });
  bind(compile(module), module["out-dir"]);
  optimise(module["out-dir"]);
  writeFileSync(stamp, current);
}

function fingerprint(): string {
  const inside = (folder: string) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  const hash = createHash("sha256").update(JSON.stringify(mode));
  for (const file of [...FILES, ...FOLDERS.flatMap(inside)].sort()) {
    if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}

function compile(module: Module): string {
  const { cargo, args, env } = wasmToolchain();
  const profile = mode["cargo-profile"];
  // With no rlib beside it, only what the module exports is compiled to code.
  const what = [...cargoArguments(module), "--crate-type", "cdylib", "--profile", profile];
  const flags = module.cfg.map((name) => `--cfg=${name}`);
  run(cargo, ["rustc", ...what, "--target-dir", TARGET_DIR, ...args, "--", ...flags], {
    ...env,
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: config.rustflags.join(" "),
  });
  return join(TARGET_DIR, WASM_TARGET, profile, "relayplan.wasm");
}

function bind(file: string, outDir: string): void {
  const xtask = ["run", "--package", "xtask", "--profile", "xtask", "--"];
  run("cargo", [...xtask, file, outDir, config.target]);
}

function optimise(outDir: string): void {
  if (mode["wasm-opt"].length === 0) return;
  const module = join(outDir, "relayplan_bg.wasm");
  const wasmOpt = "node_modules/binaryen/bin/wasm-opt";
  run(process.execPath, [wasmOpt, ...mode["wasm-opt"], module, "-o", module]);
}
