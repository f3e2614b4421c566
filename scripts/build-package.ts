// Builds lib/, the npm package's code, from js/ and the wasm modules.

import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import { crateNotices, LICENCES } from "../www/build/licences.ts";
import { root, run } from "./shell.ts";

const BINDINGS = "www/pkg/full/relayplan";
/** Each stands alone, since a user's bundler copies a worker without following its imports. */
const BUNDLES = [
  ["browser", "js/index.ts", "browser.js"],
  ["browser", "www/src/engine/first-worker.ts", "first-worker.js"],
  ["browser", "www/src/engine/full-worker.ts", "full-worker.js"],
  ["node", "js/index.ts", "node.js"],
  ["node", "js/node-worker.ts", "node-worker.js"],
] as const;

process.chdir(root);
rmSync("lib", { recursive: true, force: true });
for (const [platform, input, file] of BUNDLES) {
  await build({ platform, input, output: { file: `lib/${file}` } });
}
copyFileSync("www/pkg/relayplan_bg.wasm", "lib/first.wasm");
copyFileSync(`${BINDINGS}_bg.wasm`, "lib/full.wasm");
const comlink = readFileSync("node_modules/comlink/LICENSE", "utf8");
writeFileSync(`lib/${LICENCES}`, `# comlink\n\n${comlink}\n${crateNotices()}`);

run("npx", ["tsc", "--project", "js"]);
const api = readFileSync("target/declarations/js/index.d.ts", "utf8");
writeFileSync("lib/index.d.ts", api.replaceAll(`../${BINDINGS}.js`, "./types.js"));
writeFileSync("lib/types.d.ts", dataTypes(readFileSync(`${BINDINGS}.d.ts`, "utf8")));

/** The types of the Rust structs, without the bindings', which need the DOM's to compile. */
function dataTypes(declarations: string): string {
  const items = declarations.split(/(?<=[};]\n)\n+(?=\/\*\*|export )/);
  const isData = (item: string) => /^export (interface|type) (?!(Sync)?Init)/m.test(item);
  return items.filter(isData).join("\n");
}
