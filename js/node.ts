import { readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { type Platform, type Thread, threadsFor } from "../www/src/engine/platform.ts";
import { endpointOf } from "./node-endpoint.ts";

function spawn(): Thread {
  // The caller's flags are for its own script, and some would stop this one.
  const worker = new Worker(new URL("./node-worker.js", import.meta.url), { execArgv: [] });
  return {
    ...endpointOf(worker),
    terminate: () => void worker.terminate(),
    setIdle: (isIdle) => (isIdle ? worker.unref() : worker.ref()),
  };
}

const compile = async () =>
  WebAssembly.compile(await readFile(new URL("./full.wasm", import.meta.url)));

export const platform: Platform = {
  full: { spawn, compile },
  threads: threadsFor(availableParallelism()),
};
