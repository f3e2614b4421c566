// All that differs between the site, the single file and the package.

import type { Endpoint } from "comlink";

export interface Platform {
  /** The module that has everything. */
  full: WorkerSource;
  /** A smaller one with just what a first plan needs, for where the module is a download. */
  first?: WorkerSource;
  /** How many workers one run may use. */
  threads: number;
}

/** Where a wasm module and its workers come from. */
export interface WorkerSource {
  spawn(): Thread;
  compile(): Promise<WebAssembly.Module>;
}

/** A web worker, or Node's in that shape. */
export interface Thread extends Endpoint {
  terminate(): void;
  /** An idle worker must not keep Node running. */
  setIdle?(isIdle: boolean): void;
}

const MOST_THREADS = 8;

/** Where cores are many, one is left for the caller. */
export const threadsFor = (cores: number) =>
  Math.min(MOST_THREADS, cores > 2 ? cores - 1 : cores || 1);

export async function fetchModule(url: string | URL): Promise<WebAssembly.Module> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) {
    throw new Error("A part of the planner could not be downloaded. Check the connection.");
  }
  // Not compileStreaming, which refuses a host that sends the wrong content type.
  return WebAssembly.compile(await response.arrayBuffer());
}
