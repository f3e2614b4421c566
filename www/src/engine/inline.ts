// The single file's stand-in for `web.ts`: the workers and the wasm are inside the page.

import FormatsWorker from "./formats-worker.ts?worker&inline";
import type { Platform } from "./pool.ts";
import PlannerWorker from "./worker.ts?worker&inline";

/** A file that the page carries, gzipped and in base64, in the element with this id. */
export function unpack(id: string): Response {
  const binary = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

const compile = async (id: string) => WebAssembly.compile(await unpack(id).arrayBuffer());

export const web: Platform = {
  spawn: () => new PlannerWorker(),
  compile: () => compile("first"),
  formats: { spawn: () => new FormatsWorker(), compile: () => compile("wasm") },
  threads: Math.min(8, navigator.hardwareConcurrency || 1),
};
