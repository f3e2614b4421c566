// What a worker on the full module offers.

import * as core from "../../pkg/full/relayplan.js";
import { firstApi } from "./first-api.ts";

let simulating: core.Simulating | undefined;

export const fullApi = {
  ...firstApi(core),

  beginSimulation(scenarioJson: string, plans: string[], options: core.SimulationOptions): void {
    simulating = new core.Simulating(scenarioJson, plans, options);
  },
  /** Makes at least one run. */
  simulateFor(milliseconds: number) {
    if (!simulating) throw new Error("no simulation is under way");
    const end = performance.now() + milliseconds;
    let isDone = false;
    do isDone = !simulating.advance();
    while (!isDone && performance.now() < end);
    const soFar = simulating.result();
    if (isDone) {
      simulating.free();
      simulating = undefined;
    }
    return { soFar, isDone };
  },
};

export type FullApi = typeof fullApi;
