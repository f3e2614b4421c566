// Does the work that the run's state calls for, and reports back to it.

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { MethodInfo, Report, Scenario, Settings } from "../../engine/index.ts";
import { engine } from "../engine.ts";
import { nextTask } from "../next-task.ts";
import { messageOf, problem, showProblem } from "../problem.ts";
import { commitPlan, isDragging } from "../project.ts";
import { worded } from "../wording.ts";
import { isBetter, type Job } from "./reducer.ts";
import { replan, startingFrom } from "./replanning.ts";
import { isIdle, onMap, previewed } from "./shown.ts";
import { dispatch, run } from "./store.ts";

export const methods = signal<MethodInfo[]>([]);
export const settings = signal<Settings>({ seed: 1 });

const EXAMPLE_SETTINGS: Settings = { seed: 1, iterations: 60 };

/** Asking for a paper's method, or for a run that repeats, is asking for that run's own plan. */
export function startPlanning(): void {
  const { method, iterations, budget } = settings.peek();
  const isUsual = iterations == null && (!method || method === methods.peek()[0]?.name);
  const isAffordable = (run.peek().plan?.report.outline.cost ?? 0) <= (budget ?? Infinity);
  batch(() => {
    problem.value = undefined;
    dispatch({ type: "asked", settings: settings.peek(), keepsPlan: isUsual && isAffordable });
  });
}

/** The same plan on every load, so that an answer key holds. */
export function planExample(): void {
  dispatch({ type: "asked", settings: EXAMPLE_SETTINGS, keepsPlan: false });
}

export function planUnlessLive(): void {
  if (isIdle.peek() && !run.peek().plan) startPlanning();
}

export const stopPlanning = () => dispatch({ type: "stopped" });
export const setLive = (isOn: boolean) => dispatch({ type: "live-set", isOn });

/** Makes a plan of this scenario the user's, as a step to undo. */
export const takePlan = (report: Report) => commitPlan({ type: "taken", plan: { report } }, {});

const jobId = computed(() => run.value.job?.id);
const isStopping = computed(() => Boolean(run.value.job?.isStopping));
/** The next move of a drag would end the worker that explains. */
const unexplained = computed(() => {
  const isAtRest = isIdle.value && !isDragging.value;
  return isAtRest && !onMap.value?.explanation ? onMap.value?.report : undefined;
});

export function watchRun(): void {
  whileCurrent(
    () => jobId.value,
    (_, signal) => {
      const { job, scenario } = run.value;
      if (job) (job.kind === "live" ? workLive : workAsked)(job, scenario, signal);
    },
  );
  whileCurrent(() => unexplained.value, explain);
}

/** Runs `task` for each value that is defined, and aborts it when another comes. */
function whileCurrent<T>(read: () => T | undefined, task: (value: T, signal: AbortSignal) => void) {
  effect(() => {
    const [value, current] = [read(), new AbortController()];
    if (value !== undefined) untracked(() => task(value, current.signal));
    return () => current.abort();
  });
}

async function workLive({ id: job }: Job, of: Scenario, signal: AbortSignal): Promise<void> {
  const lastPlan = () => (run.peek().plan ?? run.peek().outdated)?.report;
  const onReport = (report: Report) => dispatch({ type: "found", job, of, report });
  try {
    await replan(of, settings.value, lastPlan, onReport, signal);
    dispatch({ type: "finished", job });
  } catch (error) {
    dispatch({ type: "failed", job, refusal: messageOf(error) });
  }
}

async function workAsked(asked: Job, of: Scenario, signal: AbortSignal): Promise<void> {
  const { id: job, rival } = asked;
  const stopper = new AbortController();
  const stop = stopper.signal;
  const unwatch = isStopping.subscribe((isOn) => isOn && stopper.abort());
  const wanted = { ...asked.settings, start: startingFrom(rival) };
  try {
    const report = await engine.plan(of, wanted, {
      signal,
      stop,
      onReport: (report) => commitPlan({ type: "found", job, of, report }, asked),
      onProgress: (now, workers) =>
        dispatch({ type: "progressed", job, progress: { ...now, workers } }),
    });
    // Verifying a large plan once more would keep Stop waiting.
    const isKept = rival && !isBetter(report, rival) && !stop.aborted;
    const kept = isKept ? await engine.withBoundOf(of, rival, report, signal) : undefined;
    commitPlan({ type: "finished", job, report, kept }, asked);
  } catch (error) {
    if (signal.aborted) return;
    dispatch({ type: "failed", job });
    showProblem(worded(messageOf(error)));
  } finally {
    unwatch();
  }
}

async function explain(report: Report, signal: AbortSignal): Promise<void> {
  const of = run.value.scenario;
  try {
    await nextTask();
    const explanation = await engine.explain(of, report, signal);
    if (previewed.value?.report === report) previewed.value = { ...previewed.value, explanation };
    dispatch({ type: "explained", report, explanation });
  } catch (error) {
    if (!signal.aborted) showProblem(error);
  }
}
