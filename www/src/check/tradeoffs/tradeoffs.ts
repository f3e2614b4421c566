// Plans for goals near the user's own, one after another, each starting from the last.

import { computed, signal } from "@preact/signals";
import { either } from "../../engine/abort.ts";
import type { Report, Scenario, TradeoffAxis, TradeoffPoint } from "../../engine/index.ts";
import { engine } from "../../state/engine.ts";
import { problem, showProblem } from "../../state/problem.ts";
import { commit, project, scenario } from "../../state/project.ts";
import { settings } from "../../state/run/planning.ts";
import { startingFrom } from "../../state/run/replanning.ts";

export type Option = TradeoffPoint & { report?: Report };

export interface Study {
  of: Scenario;
  axis: TradeoffAxis;
  options: Option[];
}

export const AXES: Record<TradeoffAxis, string> = {
  hops: "Hop limit",
  threshold: "Centrality threshold",
  mast: "Mast height",
};

export const secondsEach = signal(2);
/** The share of the work that is done, while a study runs. */
export const studying = signal<number | undefined>(undefined);
const latest = signal<Study | undefined>(undefined);

/** Each option brings its own goal or masts, so a study outlives a change of those and no other edit. */
function fits(of: Scenario): boolean {
  const isOffered = latest.value?.options.some(
    ({ devices }) => devices && devices === scenario.value.devices,
  );
  const now =
    isOffered && latest.value?.of === of
      ? { ...scenario.value, devices: of.devices }
      : scenario.value;
  const keys = Object.keys({ ...of, ...now }) as (keyof Scenario)[];
  return keys.every((key) => key === "goal" || of[key] === now[key]);
}

export const study = computed(() =>
  latest.value && fits(latest.value.of) ? latest.value : undefined,
);

let stopper = new AbortController();
export const stopStudy = () => stopper.abort();

export async function startStudy(axis: TradeoffAxis): Promise<void> {
  if (studying.value !== undefined) return;
  const of = scenario.value;
  const outdated = new AbortController();
  const unwatch = scenario.subscribe(() => fits(of) || outdated.abort());
  stopper = new AbortController();
  problem.value = undefined;
  studying.value = 0;
  try {
    await planAll(of, axis, stopper.signal, outdated.signal);
  } catch (error) {
    if (!outdated.signal.aborted && error !== stopper.signal.reason) showProblem(error);
  }
  unwatch();
  studying.value = undefined;
}

async function planAll(of: Scenario, axis: TradeoffAxis, stop: AbortSignal, signal: AbortSignal) {
  const shared = { seed: settings.value.seed, time_limit: secondsEach.value };
  const options: Option[] = await engine.tradeoffs(of, axis, either(stop, signal));
  latest.value = { of, axis, options: [...options] };
  for (const [index, option] of options.entries()) {
    if (stop.aborted) break;
    const previous = options[index - 1];
    const start = startingFrom(previous?.starts_next ? previous.report : undefined);
    const onProgress = ({ fraction }: { fraction: number }) => {
      if (!signal.aborted) studying.value = (index + fraction) / options.length;
    };
    const trial = { ...of, goal: option.goal, devices: option.devices ?? of.devices };
    const report = await engine.plan(trial, { ...shared, start }, { signal, stop, onProgress });
    options[index] = { ...option, report };
    latest.value = { of, axis, options: [...options] };
  }
}

/** Makes an option's goal and plan the user's. */
export function take({ goal, devices = scenario.value.devices, report }: Option): void {
  if (!report || !study.value) return;
  // Or the next edit would cut the plan back.
  if (report.outline.cost > (settings.value.budget ?? Infinity)) {
    settings.value = { ...settings.value, budget: undefined };
  }
  commit({ ...project.value, scenario: { ...scenario.value, goal, devices } }, undefined, {
    report,
  });
}
