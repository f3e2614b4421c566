// The built page in Chromium: how long it blocks, how soon Stop answers, and wasm against native.
// `npm run bench:browser`; add `-- FILE...` to measure scenario files instead of generated ones.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { PlannerPage } from "../tests/browser/planner-page.ts";
import type { Plan } from "../www/src/engine/index.ts";
import { launch } from "./built-page.ts";
import { relayplan } from "./relayplan.ts";

const SENSORS = [1000, 10_000];
const RUN_SECONDS = 10;
const STOP_AFTER_MS = [1000, 2300, 3700];
const ITERATIONS = process.env.ITERATIONS ?? "60";
const TURNS = 3;

/** The longest gap between the ticks of a fast timer, so a little above the longest task. */
function longestBlock(app: PlannerPage): Promise<number> {
  return app.button("Plan").evaluate(async (plan: HTMLButtonElement) => {
    let [longest, last, lastBusy] = [0, performance.now(), performance.now()];
    plan.click();
    // Goes on a little after the run, to take in the drawing of its plan.
    while (last - lastBusy < 500) {
      await new Promise((resolve) => setTimeout(resolve, 1));
      longest = Math.max(longest, performance.now() - last);
      last = performance.now();
      if (plan.disabled) lastBusy = last;
    }
    return longest;
  });
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds of the thread's CPU time. */
  tdur?: number;
}

/** The main thread's dearest task. Unlike a block, it leaves out waiting for a core. */
function longestTask(trace: Buffer): number {
  const events: TraceEvent[] = JSON.parse(trace.toString()).traceEvents;
  const main = events.find(({ name }) => name === "FireAnimationFrame");
  const own = events.filter(({ pid, tid }) => pid === main?.pid && tid === main.tid);
  return own.reduce((most, { tdur = 0 }) => Math.max(most, tdur), 0) / 1000;
}

/** From the click until the final plan is in the page; undefined if the run had already ended. */
async function stopLatency(app: PlannerPage, afterMs: number): Promise<number | undefined> {
  await app.button("Plan").click();
  await app.page.waitForTimeout(afterMs);
  return app.button("Stop").evaluate(async (stop: HTMLButtonElement) => {
    if (stop.disabled) return undefined;
    const began = performance.now();
    stop.click();
    while (document.querySelector('[role="status"][aria-busy="true"]')) {
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
    return performance.now() - began;
  });
}

/** The two take turns, and each is judged by its best run, since a busy host only slows one. */
async function againstNative(app: PlannerPage, file: string) {
  await app.advanced({ Iterations: ITERATIONS, "Time limit (s)": "" });
  let [nativeSeconds, wasmSeconds, isSame] = [Infinity, Infinity, true];
  for (let turn = 0; turn < TURNS; turn++) {
    const native: Plan = JSON.parse(
      relayplan("plan", file, "--iterations", ITERATIONS, "--threads", "1"),
    );
    const wasm = await app.plan();
    nativeSeconds = Math.min(nativeSeconds, Number(native.seconds));
    wasmSeconds = Math.min(wasmSeconds, Number(wasm.seconds));
    isSame &&= String(wasm.selected) === String(native.selected);
  }
  return {
    "native s": nativeSeconds,
    "wasm s": wasmSeconds,
    ratio: Number((wasmSeconds / nativeSeconds).toFixed(2)),
    "same plan": isSame,
  };
}

async function measure(app: PlannerPage, file: string) {
  await app.open(basename(file), readFileSync(file, "utf8"));
  await app.settled();
  const times = await againstNative(app, file);
  await app.advanced({ Iterations: "", "Time limit (s)": String(RUN_SECONDS) });
  const block = await longestBlock(app);
  // In a run of its own, since tracing takes a share of the cores.
  await browser.startTracing(app.page, { categories: ["toplevel", "devtools.timeline"] });
  await longestBlock(app);
  const task = longestTask(await browser.stopTracing());
  const { cost } = await app.downloadPlan();
  const stops: number[] = [];
  for (const afterMs of STOP_AFTER_MS) {
    const latency = await stopLatency(app, afterMs);
    if (latency !== undefined) stops.push(Math.round(latency));
  }
  return {
    cost,
    "longest block ms": Math.round(block),
    "task CPU ms": Math.round(task),
    "Stop ms": stops.join(" "),
    ...times,
  };
}

const folder = mkdtempSync(join(tmpdir(), "relayplan-"));
function generated(sensors: number): string {
  const file = join(folder, `${sensors}-sensors.json`);
  writeFileSync(file, relayplan("generate", "field", "--sensors", String(sensors)));
  return file;
}

const { browser, visit, close } = await launch();
try {
  const rows: Record<string, object> = {};
  for (const file of process.argv.length > 2 ? process.argv.slice(2) : SENSORS.map(generated)) {
    const app = await visit();
    rows[basename(file)] = await measure(app, file);
    await app.page.close();
  }
  console.table(rows);
} finally {
  await close();
  rmSync(folder, { recursive: true });
}
