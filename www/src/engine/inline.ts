// The single file's stand-in for `web.ts`: the workers and the wasm are inside the page.

import { fromBase64 } from "./base64.ts";
import FullWorker from "./full-worker.ts?worker&inline";
import { type Platform, threadsFor } from "./platform.ts";

/** A file that the page carries, gzipped and in base64, in the element with this id. */
export function unpack(id: string): Response {
  const bytes = fromBase64(document.getElementById(id)?.textContent ?? "");
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

export const web: Platform = {
  full: {
    spawn: () => new FullWorker(),
    compile: async () => WebAssembly.compile(await unpack("wasm").arrayBuffer()),
  },
  threads: threadsFor(navigator.hardwareConcurrency),
};
