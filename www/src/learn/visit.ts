// A visit to a network that comes with the page, and the way back to the user's own.

import { batch, computed, signal } from "@preact/signals";
import type { Scenario } from "../engine/index.ts";
import { exampleSlot, openProject, type Slot, slot } from "../projects/autosave.ts";
import { openStored } from "../projects/open.ts";
import { showProblem } from "../state/problem.ts";
import { load, source } from "../state/project.ts";

const visited = new WeakSet<object>();
const left = signal<Slot | undefined>(undefined);

/** The project that was open before the visits began. */
export const ownProject = computed(() => (visited.has(source.value) ? left.value : undefined));

/** It replaces no project, and becomes one of its own once it is edited. */
export function visit(scenario: Scenario, name: string, notes: string[] = []): void {
  batch(() => {
    const { isStored, isSaving } = openProject.value;
    if (!visited.has(source.value)) left.value = isStored || isSaving ? slot.value : undefined;
    load(scenario, name, notes);
    visited.add(source.value);
    slot.value = exampleSlot();
  });
}

export function goBack(): void {
  if (left.value) openStored(left.value.id).catch(showProblem);
}

/** Sets or removes one parameter of the address. */
export function setQuery(name: string, value: string | undefined): void {
  // A frame that was given the page as text has no address to change.
  if (!location.pathname.startsWith("/")) return;
  const url = new URL(location.href);
  // Rewriting would respell the other parameters.
  if ((url.searchParams.get(name) ?? undefined) === value) return;
  if (value === undefined) url.searchParams.delete(name);
  else url.searchParams.set(name, value);
  history.replaceState(history.state, "", url);
}
