// The user's work. It is never changed in place, and every change goes through `commit`.

import { batch, computed, signal } from "@preact/signals";
import type { Node, Report, Role, Scenario } from "../engine/index.ts";
import { createHistory } from "./history.ts";
import { keptIndoors } from "./indoors.ts";
import { problem, showProblem } from "./problem.ts";
import type { Held, RunEvent } from "./run/reducer.ts";
import { dispatch, FIRST_EXAMPLE, run } from "./run/store.ts";
import type { FloorPlan, Position, Project } from "./types.ts";

export type { FloorPlan, Position, Project };

const current = signal<Project>({ scenario: FIRST_EXAMPLE.scenario });
const pending = signal(0);

export const project = computed(() => current.value);
export const scenario = computed(() => current.value.scenario);
export const nodes = computed(() => scenario.value.nodes);
/** Whether a new scenario is on its way from a worker. */
export const isLoading = computed(() => pending.value > 0);
/** Where the scenario came from. A new one means another network, not an edit. */
export const source = signal({ name: FIRST_EXAMPLE.name, notes: [] as string[] });
/** The id of the node that the user is looking at. */
export const selectedId = signal<string | undefined>(undefined);
/** The index of the obstacle that the user is looking at, unless a node is selected. */
export const selectedObstacle = signal<number | undefined>(undefined);
export const selectedWall = signal<number | undefined>(undefined);

export const roleCounts = computed(() => {
  const counts = { sensor: 0, sink: 0, relay: 0, "relay-site": 0, "sink-site": 0 };
  for (const node of nodes.value) counts[node.role]++;
  return counts;
});

/** Whether edits are coming with every move of the pointer. */
export const isDragging = signal(false);

/** Bounds the memory that undo holds on a large network. */
const MOST_NODES_IN_HISTORY = 2_000_000;
/** A larger network takes so long to plan that opening it is not taken as asking for that. */
const MOST_NODES_PLANNED_UNASKED = 20_000;
const snapshot = () => ({ project: current.peek(), plan: run.peek().plan });
type Snapshot = ReturnType<typeof snapshot>;
const history = createHistory<Snapshot>(
  (state) => state.project.scenario.nodes.length,
  MOST_NODES_IN_HISTORY,
);
let typing: object | undefined;

export const { canUndo, canRedo } = history;
export const undo = () => travel(history.back);
export const redo = () => travel(history.forward);
/** Takes `step` back for good, unless another has followed it. */
export const retract = (step: object) => travel(history.retract(step));

/** Gives the `step` for commits that name none. */
export function typeIn(step: object | undefined): void {
  typing = step;
}

/** Commits in a row with the same `step`, which is any object, are undone together. */
export function commit(next: Project, step = typing, plan?: Held): void {
  batch(() => {
    history.leave(snapshot(), step);
    show(keptIndoors(next), plan);
  });
}

/** A change that the user has not asked for, and so is no step to undo. */
export const amend = (next: Project) => batch(() => show(next, undefined));

/** Tells the run of `event`. If the user's plan then builds something else, that is a step to undo. */
export function commitPlan(event: RunEvent, step: object): void {
  const before = snapshot();
  batch(() => {
    dispatch(event);
    const after = run.peek().plan;
    if (before.plan && after !== before.plan && builtBy(after) !== builtBy(before.plan)) {
      history.leave(before, step);
    }
  });
}

function builtBy(plan: Held | undefined): string {
  const { selected, added } = plan?.report.outline ?? {};
  return JSON.stringify([selected, added]);
}

export function edit(changes: Partial<Scenario>, step?: object): void {
  commit({ ...current.value, scenario: { ...scenario.value, ...changes } }, step);
}

function show(next: Project, plan: Held | undefined): void {
  if (next.scenario !== scenario.value) dispatch({ type: "edited", scenario: next.scenario, plan });
  else if (plan && plan.report !== run.peek().plan?.report) dispatch({ type: "taken", plan });
  current.value = next;
  problem.value = undefined;
}

function travel(go: (present: Snapshot) => Snapshot | undefined): void {
  batch(() => {
    const then = go(snapshot());
    if (!then) return;
    // An index may now mean another shape.
    const [was, is] = [then.project.scenario, scenario.value];
    if (was.obstacles?.length !== is.obstacles?.length) selectedObstacle.value = undefined;
    if (was.walls?.length !== is.walls?.length) selectedWall.value = undefined;
    show(then.project, then.plan);
  });
}

/** Opens another project. Undo does not lead back out of it. */
export function load(opened: Project, name: string, notes: string[] = [], report?: Report): void {
  const next = keptIndoors(opened);
  const waits = next.scenario.nodes.length > MOST_NODES_PLANNED_UNASKED;
  batch(() => {
    history.clear();
    dispatch({ type: "opened", scenario: next.scenario, plan: report && { report }, waits });
    current.value = next;
    source.value = { name, notes };
    problem.value = selectedId.value = selectedObstacle.value = selectedWall.value = undefined;
  });
}

export function setRoles(roleOf: (node: Node) => Role): void {
  const recast = (node: Node) => {
    const role = roleOf(node);
    return role === node.role ? node : { ...node, role };
  };
  edit({ nodes: nodes.value.map(recast) });
}

/** If the user edits meanwhile, it asks again. Once the project `of` is left, nothing is taken. */
export async function withLatest<T>(
  ask: (scenario: Scenario) => Promise<T>,
  take: (answer: T) => void,
  of: object = source.value,
): Promise<void> {
  while (source.value === of) {
    const before = scenario.value;
    const answer = await ask(before);
    if (source.value === of && scenario.value === before) return take(answer);
  }
}

/** An edit that a worker makes. Tells whether it was made. */
export async function editInWorker(
  change: (scenario: Scenario) => Promise<Scenario>,
): Promise<boolean> {
  let isMade = false;
  const take = (after: Scenario) => {
    commit({ ...current.value, scenario: after });
    isMade = true;
  };
  await inTurn(() => withLatest(change, take));
  return isMade;
}

let queue: Promise<unknown> = Promise.resolve();

/**
 * Changes land in the order in which the user asked for them, however long each takes. Tells
 * whether this one did.
 */
export function inTurn(task: () => Promise<void>): Promise<boolean> {
  pending.value++;
  const done = queue.then(task).finally(() => pending.value--);
  queue = done.catch(showProblem);
  return done.then(
    () => true,
    () => false,
  );
}
