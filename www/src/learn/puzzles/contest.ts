// Beat the solver: the student's attempt and the solver's plan. Neither changes the project.

import { computed, effect, signal } from "@preact/signals";
import type { Addition, Report, Scenario } from "../../engine/index.ts";
import type { Frame } from "../../map/frame.ts";
import { showLayers } from "../../map/overlays.ts";
import { answerTo } from "../../state/answer.ts";
import { anywhere } from "../../state/devices.ts";
import { engine } from "../../state/engine.ts";
import { messageOf } from "../../state/problem.ts";
import { isDragging, type Position, scenario, source } from "../../state/project.ts";
import { isPlanHidden, preview } from "../../state/run/shown.ts";
import { drawAids, drawPossibleLinks, possibleLinks } from "./aids.ts";
import { judge, type Placement } from "./judge.ts";

const SOLVER_SECONDS = 3;
const NOTHING: Placement = { selected: [], added: [] };

/** Why the last move was not made. */
export const refusal = signal<string | undefined>(undefined);
export const showsSolver = signal(false);

const last = signal<{ of: Scenario; from: object; placed: Placement; report: Report } | undefined>(
  undefined,
);
export const attempt = computed(() =>
  last.value?.of === scenario.value ? last.value.report : undefined,
);
export const placed = computed(() =>
  last.value?.from === source.value ? last.value.placed : NOTHING,
);

const askedOf = signal<Scenario | undefined>(undefined);
export const solver = answerTo((signal) =>
  askedOf.value === scenario.value
    ? engine.plan(scenario.value, { time_limit: SOLVER_SECONDS }, { signal })
    : undefined,
);

export function askSolver(): void {
  askedOf.value = scenario.value;
  showsSolver.value = true;
}

let moves = Promise.resolve();
let judging = new AbortController();

/** Moves are judged in order, so that no quick click is lost. */
function move(change: (before: Placement) => Placement): void {
  const { signal } = judging;
  moves = moves.then(async () => {
    if (signal.aborted) return;
    const [of, from, next] = [scenario.value, source.value, change(placed.value)];
    showsSolver.value = false;
    try {
      last.value = { of, from, placed: next, report: await judge(of, next, signal) };
      refusal.value = undefined;
    } catch (error) {
      if (!signal.aborted) refusal.value = messageOf(error);
    }
  });
}

export const startOver = () => move(() => NOTHING);

/** Builds on a site, or takes away what was placed there. */
export function toggle(id: string): void {
  move(({ selected, added }) => {
    const kept = added.filter((relay) => relay.id !== id);
    const isPlaced = selected.includes(id) || kept.length < added.length;
    return {
      selected: isPlaced ? selected.filter((other) => other !== id) : [...selected, id],
      added: kept,
    };
  });
}

/** The student's choice, where both may stand anywhere. */
export const chosenRole = signal<Addition>("relay");
export const roleToPlace = computed((): Addition => {
  const { relay, sink } = anywhere.value;
  if (relay && sink) return chosenRole.value;
  return sink ? "sink" : "relay";
});

export function placeAt([x, y]: Position): void {
  const role = roleToPlace.value;
  move(({ selected, added }) => {
    const taken = new Set([...scenario.value.nodes, ...added].map(({ id }) => id));
    let number = 1;
    while (taken.has(role + number)) number++;
    return {
      selected,
      added: [...added, { id: role + number, x, y, ...(role === "sink" && { role }) }],
    };
  });
}

function judgeAfterEdits(): (() => void) | undefined {
  const { nodes } = scenario.value;
  if (isDragging.value) return undefined;
  judging = new AbortController();
  const ids = new Set(nodes.map(({ id }) => id));
  move(({ selected, added }) => ({ selected: selected.filter((id) => ids.has(id)), added }));
  return () => judging.abort();
}

/** Puts the contest on the map. Returns a function that takes it off. */
export function showContest(): () => void {
  const show = () => {
    const shown = (showsSolver.value && solver.result.value) || attempt.value;
    // The user's own plan would give the answer away.
    isPlanHidden.value = !shown;
    preview(shown);
  };
  const draw = (frame: Frame) => showsSolver.value || drawAids(frame);
  const stops = [
    solver.watch(),
    possibleLinks.watch(),
    effect(judgeAfterEdits),
    effect(show),
    showLayers({ order: 19, draw: drawPossibleLinks }, { order: 33, draw }),
  ];
  return () => {
    for (const stop of stops) stop();
    preview(undefined);
    isPlanHidden.value = false;
  };
}
