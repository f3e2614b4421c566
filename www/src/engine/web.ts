import fullUrl from "../../pkg/full/relayplan_bg.wasm?url";
import firstUrl from "../../pkg/relayplan_bg.wasm?url";
import { fetchModule, type Platform, threadsFor } from "./platform.ts";

/** The workers and the modules as files beside the page. */
export const web: Platform = {
  first: {
    spawn: () => new Worker(new URL("./first-worker.ts", import.meta.url), { type: "module" }),
    compile: () => fetchModule(firstUrl),
  },
  full: {
    spawn: () => new Worker(new URL("./full-worker.ts", import.meta.url), { type: "module" }),
    compile: () => fetchModule(fullUrl),
  },
  threads: threadsFor(navigator.hardwareConcurrency),
};
