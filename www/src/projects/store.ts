// Projects in IndexedDB. What version 1 wrote must open for good: see docs/files.md.

import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Scenario } from "../engine/index.ts";
import type { FloorPlan, Project } from "../state/project.ts";

const VERSION = 1;
const NEWER = "was saved by a newer Relayplan, and is left as it is. Update this page to open it.";

/** What the list of projects needs, kept apart so that listing reads no networks. */
export interface Entry {
  version: number;
  id: string;
  name: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  /** New with each write, so that a tab can tell whether another has written since. */
  revision: string;
}

export interface Work {
  project: Project;
  /** The plan's file. */
  plan?: string;
}

/** Bytes, since Safari's private windows cannot store the Blob that version 1 wrote. */
type Image = Blob | { type: string; bytes: ArrayBuffer };

type Content = Omit<Project, "scenario" | "floorPlan"> & {
  scenario: string;
  plan?: string;
  floorPlan?: Omit<FloorPlan, "image"> & { image: Image };
};

interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
  contents: { key: string; value: Content };
}

let connection: Promise<IDBPDatabase<Schema>> | undefined;

async function database(): Promise<IDBPDatabase<Schema>> {
  const forget = () => {
    connection = undefined;
  };
  connection ??= openDB<Schema>("relayplan", VERSION, {
    upgrade(db) {
      db.createObjectStore("entries", { keyPath: "id" });
      db.createObjectStore("contents");
    },
    // A newer page, or the user, wants the database.
    blocking(_from, _to, event) {
      (event.target as IDBDatabase).close();
      forget();
    },
    terminated: forget,
  });
  return connection.catch((error: unknown) => {
    forget();
    throw error;
  });
}

async function transaction() {
  const all = (await database()).transaction(["entries", "contents"], "readwrite");
  // A failed request rejects twice: here, and where it is awaited.
  all.done.catch(() => {});
  const [entries, contents] = [all.objectStore("entries"), all.objectStore("contents")];
  return { entries, contents, done: all.done };
}

/** `crypto.randomUUID` is missing on a host without HTTPS. */
export const randomId = () => crypto.getRandomValues(new BigUint64Array(2)).join("-");
export const isNewer = (entry: Entry) => entry.version > VERSION;

/** The last saved first. */
export async function list(): Promise<Entry[]> {
  return (await (await database()).getAll("entries")).sort((a, b) => b.savedAt - a.savedAt);
}

function usable(entry: Entry | undefined): Entry {
  if (!entry) throw new Error("This project has been deleted.");
  if (isNewer(entry)) throw new Error(`“${entry.name}” ${NEWER}`);
  return entry;
}

export async function read(id: string): Promise<{ entry: Entry; work: Work }> {
  const { entries, contents } = await transaction();
  const [found, content] = await Promise.all([entries.get(id), contents.get(id)]);
  const entry = usable(found);
  const work = await unpack(content).catch((cause: unknown) => {
    throw new Error(`“${entry.name}” is damaged, and is left as it is.`, { cause });
  });
  if (work.project.scenario.version > 1) throw new Error(`“${entry.name}” ${NEWER}`);
  return { entry, work };
}

async function unpack(content: Content | undefined): Promise<Work> {
  if (!content) throw new Error("no content");
  const { plan, scenario, floorPlan, ...rest } = content;
  const project: Project = { ...rest, scenario: JSON.parse(scenario) as Scenario };
  if (!Array.isArray(project.scenario.nodes)) throw new Error("no nodes");
  if (floorPlan) {
    // A copy, since a stored Blob may die with its record.
    const { image } = floorPlan;
    const bytes = image instanceof Blob ? await image.arrayBuffer() : image.bytes;
    project.floorPlan = { ...floorPlan, image: new Blob([bytes], { type: image.type }) };
  }
  return { project, plan };
}

/** A project as a tab knows it. It has no revision until it is first stored. */
export type Target = Pick<Entry, "id" | "name"> & { revision?: string };

/** Most writes bring only a new plan, and a large scenario is slow to turn into text. */
let written: { scenario: Scenario; text: string } | undefined;

/** Writes over `target` if nobody else has since; otherwise makes a project with a new id. */
export async function write(target: Target, work: Work, revision = randomId()): Promise<Entry> {
  const { project, plan } = work;
  const { scenario, floorPlan } = project;
  if (written?.scenario !== scenario) written = { scenario, text: JSON.stringify(scenario) };
  const content: Content = { ...project, scenario: written.text, plan };
  if (floorPlan) {
    const image = { type: floorPlan.image.type, bytes: await floorPlan.image.arrayBuffer() };
    content.floorPlan = { ...floorPlan, image };
  }
  const { entries, contents, done } = await transaction();
  const all = await entries.getAll();
  const stored = all.find(({ id }) => id === target.id);
  const isOurs = stored && stored.revision === target.revision && !isNewer(stored);
  const { id, name } = isOurs
    ? stored
    : { id: stored ? randomId() : target.id, name: freeName(target.name, all) };
  const entry = { version: VERSION, id, name, savedAt: Date.now(), revision };
  await Promise.all([contents.put(content, id), entries.put(entry), done]);
  return entry;
}

function freeName(wanted: string, entries: Entry[]): string {
  const taken = new Set(entries.map(({ name }) => name));
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted.replace(/ \(\d+\)$/, "")} (${copy})`;
  return name;
}

export async function rename(id: string, name: string): Promise<void> {
  const { entries, done } = await transaction();
  await Promise.all([entries.put({ ...usable(await entries.get(id)), name }), done]);
}

export async function remove(id: string): Promise<void> {
  const { entries, contents, done } = await transaction();
  await Promise.all([entries.delete(id), contents.delete(id), done]);
}

/** A failure of the store, as a sentence. */
export function causeOf(error: unknown): string {
  if (!(error instanceof DOMException || error instanceof TypeError) && error instanceof Error) {
    return error.message;
  }
  const name = error instanceof Error ? error.name : "";
  if (name === "QuotaExceededError") {
    return "This browser's storage is full. Deleting a project makes room.";
  }
  if (name === "VersionError") return `What this browser holds ${NEWER}`;
  return "This browser does not let the page store anything.";
}
