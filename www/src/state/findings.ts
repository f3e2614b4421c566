// What the core finds of the network on the map: its links, its segments, and its plan's warnings.

import { computed, signal } from "@preact/signals";
import type { Report, Scenario } from "../engine/index.ts";
import { answerTo } from "./answer.ts";
import { engine } from "./engine.ts";
import { nextTask } from "./next-task.ts";
import { isDragging, scenario } from "./project.ts";
import { isIdle, report } from "./run/shown.ts";

/** A search or a drag under way changes the plan too often to ask about. */
const settled = computed(() => (isIdle.value && !isDragging.value ? report.value : undefined));

export function aboutPlan<T>(ask: (of: Scenario, plan: Report, signal: AbortSignal) => Promise<T>) {
  return answerTo((signal) => {
    const [of, plan] = [scenario.value, settled.value];
    return plan && nextTask().then(() => ask(of, plan, signal));
  });
}

const linksBefore = answerTo((signal) =>
  isDragging.value ? undefined : engine.standingLinks(scenario.value, undefined, signal),
);
const linksAfter = aboutPlan((...asked) => engine.standingLinks(...asked));
/** Pairs of indexes into `allNodes`. */
export const standingLinks = computed(() => linksAfter.result.value ?? linksBefore.result.value);

export const highlights = aboutPlan((...asked) => engine.highlights(...asked));

const verification = aboutPlan((...asked) => engine.verify(...asked));
export const warnings = computed(() => verification.result.value?.warnings ?? []);

export const fitness = aboutPlan(async (of, plan, signal) =>
  of.protocol ? engine.field.fitness(of, plan, signal) : null,
);
export const failedRules = computed(
  () => fitness.result.value?.fitness.checks.filter(({ holds }) => !holds) ?? [],
);

/** Segments show under the goal `connect`, and under any goal while this is set. */
export const wantsSegments = signal(false);
const hasSegments = computed(() => wantsSegments.value || scenario.value.goal?.kind === "connect");
const pieces = answerTo((signal) => {
  if (!hasSegments.value || isDragging.value) return undefined;
  const toJoin = { ...scenario.value, goal: { kind: "connect" as const } };
  return engine.analyse(toJoin, undefined, { metrics_only: true }, signal);
});

/** The pieces that the network is in before any plan, numbered from 1. */
export const segments = computed(() => {
  const analysis = pieces.result.value;
  if (!analysis) return undefined;
  const count = analysis.metrics.find(({ name }) => name === "segments")?.value ?? 0;
  return { count, byId: new Map(analysis.nodes.map((id, at) => [id, analysis.segments[at]])) };
});

/** Keeps all of these current. A scenario that has no answer says why when it is planned. */
export function watchFindings(): void {
  for (const answer of [linksBefore, linksAfter, highlights, verification, fitness, pieces])
    answer.watch();
}
