import { fetchModule, type Platform, threadsFor } from "../www/src/engine/platform.ts";

// The paths are those in lib/, written as bundlers expect them.
export const platform: Platform = {
  first: {
    spawn: () => new Worker(new URL("./first-worker.js", import.meta.url), { type: "module" }),
    compile: () => fetchModule(new URL("./first.wasm", import.meta.url)),
  },
  full: {
    spawn: () => new Worker(new URL("./full-worker.js", import.meta.url), { type: "module" }),
    compile: () => fetchModule(new URL("./full.wasm", import.meta.url)),
  },
  threads: threadsFor(navigator.hardwareConcurrency),
};
