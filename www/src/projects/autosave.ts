// Writes each change to the store, and holds on to whatever could not be written.

import { computed, effect, signal, untracked } from "@preact/signals";
import { nextTask } from "../state/next-task.ts";
import { project, source } from "../state/project.ts";
import { isIdle, ownReport } from "../state/run/shown.ts";
import { causeOf, list, randomId, type Target, type Work, write } from "./store.ts";

/** Between writes, so that a drag or a search does not write at every step. */
const PAUSE_MS = 200;
/** Writing a plan of more characters stalls the page, so it waits for the end of its run. */
const LARGE_PLAN = 500_000;
const OPEN_KEY = "relayplan.open-project";

/** One opening of a project in this tab. */
export interface Slot extends Target {
  /** The source that it was loaded as. Another source is another project. */
  of: typeof source.value;
  /** What needs no saving: the last that was handed to the store, or an untouched example. */
  seen?: Work;
  isExample?: boolean;
  /** The revision of the write under way. */
  writing?: string;
}

export const slot = signal<Slot>(exampleSlot());
/** It outlives the slot, so that opening another file loses nothing while the store fails. */
export const unsaved = signal<ReadonlyMap<Slot, Work>>(new Map());
/** Why the last write failed. */
export const failure = signal<string | undefined>(undefined);
/** Something that the user should know, until they dismiss it. */
export const notice = signal<string | undefined>(undefined);
/** Counts changes to the store and to the slot's fields. */
export const changes = signal(0);

export const openProject = computed(() => {
  void changes.value;
  const { id, name, revision } = slot.value;
  return { id, name, isStored: revision !== undefined, isSaving: unsaved.value.has(slot.value) };
});

export const projectName = computed(() => openProject.value.name);

export const openWork = (): Work => ({ project: project.value, plan: ownReport.value?.json });

/** For the network that has just been loaded. */
export function newSlot(): Slot {
  const name = project.value.scenario.name?.trim() || source.value.name;
  return { id: randomId(), name, of: source.value };
}

/** As `newSlot`, but nothing is stored until the user edits. */
export function exampleSlot(): Slot {
  return { ...newSlot(), isExample: true, seen: { project: project.value } };
}

const otherTabs = new BroadcastChannel("relayplan.projects");
otherTabs.onmessage = () => changes.value++;

export function announceChange(): void {
  changes.value++;
  otherTabs.postMessage("changed");
}

export function watchWork(): void {
  effect(() => {
    const [of, work] = [source.value, openWork()];
    if ((work.plan?.length ?? 0) > LARGE_PLAN && !isIdle.value) return;
    untracked(() => {
      if (slot.value.of !== of) slot.value = newSlot();
      const { seen, isExample } = slot.value;
      if (seen?.project === work.project && (isExample || seen.plan === work.plan)) return;
      keep(work);
    });
  });
  effect(() => {
    const { id, isStored } = openProject.value;
    try {
      sessionStorage.setItem(OPEN_KEY, isStored ? id : "");
    } catch {}
  });
  effect(() => {
    if (openProject.value.isStored) catchUp(slot.value).catch(() => {});
  });
  document.addEventListener("visibilitychange", save);
  addEventListener("beforeunload", (event) => {
    if (unsaved.value.size > 0) event.preventDefault();
  });
}

/** Has the open project stored, even if it is an example. */
export function keep(work: Work): void {
  Object.assign(slot.value, { seen: work, isExample: false });
  unsaved.value = new Map(unsaved.value).set(slot.value, work);
  saveSoon();
}

/** Learns whether the project has been renamed or deleted, perhaps in another tab. */
async function catchUp(target: Slot): Promise<void> {
  const { id, revision } = target;
  const entry = (await list()).find((other) => other.id === id);
  if (target.revision !== revision || entry?.name === target.name) return;
  if (entry) target.name = entry.name;
  else {
    target.revision = undefined;
    notice.value = `“${target.name}” has been deleted. Edit it here to save it again.`;
  }
  changes.value++;
}

/** The project that this tab had open before a reload: empty for the example. */
export function lastOpenId(): string | undefined {
  try {
    return sessionStorage.getItem(OPEN_KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

let isPausing = false;

async function saveSoon(): Promise<void> {
  if (isPausing) return;
  isPausing = true;
  await nextTask();
  const before = await save().then(() => unsaved.value);
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  isPausing = false;
  // A failed write is tried again only with the next change.
  if (unsaved.value.size > 0 && (!failure.value || unsaved.value !== before)) saveSoon();
}

let queue = Promise.resolve();

/** Writes all that is unsaved. It never rejects: see `failure`. */
export function save(): Promise<void> {
  queue = queue.then(async () => {
    let cause: string | undefined;
    for (const [target, work] of unsaved.value) {
      await saveOne(target, work).catch((error: unknown) => {
        cause = causeOf(error);
      });
    }
    failure.value = cause;
  });
  return queue;
}

async function saveOne(target: Slot, work: Work): Promise<void> {
  target.writing = randomId();
  const { id, name, revision } = await write(target, work, target.writing);
  if (id !== target.id) {
    notice.value = `“${target.name}” was changed in another tab. Both are kept: this one is now “${name}”.`;
  }
  // Asks the browser not to clear the store when the disk runs low.
  if (!target.revision) navigator.storage?.persist?.().catch(() => {});
  Object.assign(target, { id, name, revision });
  if (unsaved.value.get(target) === work) forget(target);
  announceChange();
}

export function forget(target: Slot): void {
  unsaved.value = new Map([...unsaved.value].filter(([other]) => other !== target));
}
