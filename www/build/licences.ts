// Vite lists the licences of the JavaScript that it bundles. This adds ours and the wasm's crates'.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin } from "vite";
import { root } from "../../scripts/shell.ts";
import { config } from "../../scripts/wasm-config.ts";
import { WASM_TARGET } from "../../scripts/wasm-toolchain.ts";

export const LICENCES = "licences.txt";

/** The part of `cargo metadata` that is read here. */
interface Metadata {
  packages: Crate[];
  resolve: {
    root: string;
    nodes: { id: string; deps: { pkg: string; dep_kinds: { kind: string | null }[] }[] }[];
  };
}

interface Crate {
  id: string;
  name: string;
  version: string;
  license: string | null;
  manifest_path: string;
  targets: { kind: string[] }[];
}

export function licences(): Plugin {
  return {
    name: "licences",
    apply: "build",
    config: () => ({ build: { license: { fileName: LICENCES } } }),
    writeBundle({ dir = "" }) {
      const path = join(dir, LICENCES);
      writeFileSync(path, `${readFileSync(path, "utf8")}\n${crateNotices()}`);
    },
  };
}

export const crateNotices = () => notices(linkedCrates());

/** Relayplan and what it links, which leaves out tests, build scripts and macros. */
function linkedCrates(): Crate[] {
  const features = config.modules.flatMap((module) => module.features).join(",");
  const build = ["--no-default-features", "--features", features, "--filter-platform", WASM_TARGET];
  const options = { cwd: root, encoding: "utf8", maxBuffer: Infinity } as const;
  const json = execFileSync("cargo", ["metadata", "--format-version=1", ...build], options);
  const { packages, resolve } = JSON.parse(json) as Metadata;
  const libraries = packages.filter(({ targets }) => !targets[0]?.kind.includes("proc-macro"));
  const linked = new Set([resolve.root]);
  for (const id of linked) {
    for (const { pkg, dep_kinds } of resolve.nodes.find((node) => node.id === id)?.deps ?? []) {
      const isLibrary = libraries.some((crate) => crate.id === pkg);
      if (isLibrary && dep_kinds.some(({ kind }) => kind === null)) linked.add(pkg);
    }
  }
  return libraries.filter(({ id }) => linked.has(id));
}

/** Each text stands once, under all the crates that carry it. */
function notices(crates: Crate[]): string {
  const byText = new Map<string, { text: string; headings: Set<string> }>();
  for (const { name, version, license, manifest_path } of crates) {
    const folder = dirname(manifest_path);
    const texts = readdirSync(folder, { withFileTypes: true })
      .filter((file) => file.isFile() && /^(licen[cs]e|copying|copyright|notice)/i.test(file.name))
      .map((file) => readFileSync(join(folder, file.name), "utf8").trim());
    for (const text of texts.length > 0 ? texts : ["Published with no licence file."]) {
      const key = text.replace(/\s/g, "");
      const entry = byText.get(key) ?? { text, headings: new Set() };
      byText.set(key, entry);
      entry.headings.add(`## ${name} - ${version} (${license})`);
    }
  }
  const parts = [...byText.values()].flatMap(({ headings, text }) => [
    [...headings].join("\n"),
    text,
  ]);
  return `${["# Relayplan and the Rust crates in its WebAssembly", ...parts].join("\n\n")}\n`;
}
