import { type Remote, wrap } from "comlink";
import type { FirstApi } from "./first-api.ts";
import type { Thread, WorkerSource } from "./platform.ts";

export type Core = Remote<FirstApi>;

const MOST_IDLE = 4;
const CRASHED = "The planner stopped unexpectedly, perhaps out of memory. Nothing is lost.";

type Loadable = Pick<FirstApi, "load">;

interface Seat<Api> {
  worker: Thread;
  core: Remote<Api> & Remote<Loadable>;
  crashed: Promise<never>;
}

/** What a pool on either module can do. */
export type FirstPool = Pick<Pool, "use">;

/** Lends out workers, one task each, so that a long task never delays another. */
export class Pool<Api = FirstApi> {
  #idle: Seat<Api>[] = [];
  #module?: Promise<WebAssembly.Module>;

  constructor(readonly source: WorkerSource) {}

  /** Runs `task` on a worker. Aborting ends the worker at once; so does any failure. */
  async use<T>(task: (core: Remote<Api>) => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    const warm = this.#idle.pop();
    const seat = warm ?? this.#spawn();
    seat.worker.setIdle?.(false);
    let abort = () => {};
    const aborted = new Promise<never>((_, reject) => {
      abort = () => reject(signal?.reason);
    });
    signal?.addEventListener("abort", abort);
    const work = async () => {
      if (!warm) await seat.core.load(await this.#compiled());
      return task(seat.core);
    };
    try {
      const result = await Promise.race([work(), seat.crashed, aborted]);
      seat.worker.setIdle?.(true);
      if (this.#idle.length < MOST_IDLE) this.#idle.push(seat);
      else seat.worker.terminate();
      return result;
    } catch (error) {
      seat.worker.terminate();
      const isTrap = error instanceof Error && ["RuntimeError", "RangeError"].includes(error.name);
      throw isTrap ? new Error(CRASHED, { cause: error }) : error;
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  }

  #spawn(): Seat<Api> {
    const worker = this.source.spawn();
    const crashed = new Promise<never>((_, reject) => {
      worker.addEventListener("error", () => {
        // One that fails while idle must not fail the next task.
        this.#idle = this.#idle.filter((seat) => seat.worker !== worker);
        worker.terminate();
        reject(new Error(CRASHED));
      });
    });
    return { worker, core: wrap(worker) as Seat<Api>["core"], crashed };
  }

  #compiled(): Promise<WebAssembly.Module> {
    this.#module ??= this.source.compile().catch((error: unknown) => {
      this.#module = undefined;
      throw error;
    });
    return this.#module;
  }
}
