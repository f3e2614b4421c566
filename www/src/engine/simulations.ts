// Failures over time.

import type {
  ReplayStep,
  Scenario,
  Simulation,
  SimulationOptions,
} from "../../pkg/full/relayplan.js";
import type { FullApi } from "./full-api.ts";
import type { Pool } from "./pool.ts";
import type { Report } from "./report.ts";

const SLICE_MS = 100;

export interface Watching {
  /** Hears what the runs so far show. */
  onProgress?(soFar: Simulation): void;
  /** Ends the work at once. */
  signal?: AbortSignal;
}

export class Simulations {
  readonly #pool: Pool<FullApi>;
  readonly #text: (scenario: Scenario) => string;

  constructor(pool: Pool<FullApi>, text: (scenario: Scenario) => string) {
    this.#pool = pool;
    this.#text = text;
  }

  /** Lets nodes die with nothing built, and with each plan built. */
  run(
    scenario: Scenario,
    reports: Report[],
    options: SimulationOptions,
    { onProgress, signal }: Watching = {},
  ): Promise<Simulation> {
    const plans = reports.map(({ json }) => json);
    return this.#pool.use(async (core) => {
      await core.beginSimulation(this.#text(scenario), plans, options);
      for (;;) {
        const { soFar, isDone } = await core.simulateFor(SLICE_MS);
        if (isDone) return soFar;
        onProgress?.(soFar);
      }
    }, signal);
  }

  /** One run, counted from 0, step by step. */
  replay(
    scenario: Scenario,
    report: Report | undefined,
    options: SimulationOptions,
    run: number,
    signal?: AbortSignal,
  ): Promise<ReplayStep[]> {
    const text = this.#text(scenario);
    return this.#pool.use((core) => core.replay(text, report?.json, options, run), signal);
  }
}
