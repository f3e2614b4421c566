// Files on their way in. Nothing changes until all of them have been read.

import { batch, computed, signal } from "@preact/signals";
import {
  FileError,
  type InputFile,
  type Opened,
  type Report,
  type Scenario,
} from "../engine/index.ts";
import { takeUp } from "../map/tool.ts";
import { scalePicture } from "../map/tools/floor-plan.tsx";
import { openFromElsewhere, openOwnerOf } from "../projects/open.ts";
import { workIn } from "../projects/project-file.ts";
import { answerTo } from "../state/answer.ts";
import { inputOf } from "../state/bytes.ts";
import { lookAt } from "../state/display.ts";
import { engine } from "../state/engine.ts";
import { addFloorPlan, isImage } from "../state/floor-plan.ts";
import { type Equipment, startOnFloorPlan } from "../state/new-network.ts";
import { messageOf, problem, showProblem } from "../state/problem.ts";
import { commit, inTurn, load, project, scenario, source } from "../state/project.ts";
import { takePlan } from "../state/run/planning.ts";
import { showSurvey } from "../state/survey-file.ts";
import { elevation } from "../state/terrain-work.ts";

/** An import that has been made, kept so that it can be corrected. */
interface Import {
  files: InputFile[];
  /** What the files were added to; undefined if they began a network. */
  base?: Scenario;
  result: Scenario;
  earlierNotes: string[];
  notes: string[];
  source: object;
}

/** What the dialog shows. */
export interface Draft {
  files: InputFile[];
  isAdded: boolean;
  /** The index of the file whose columns show. */
  shown: number;
  corrects?: Import;
}

export const SEVERAL_FILES = "A point with no role is a sensor.";

/** The advice of a note or a fault that the dialog can follow. */
export const SET_THE_SYSTEM = "set the coordinate system";

export const draft = signal<Draft | undefined>(undefined);

const latest = signal<Import | undefined>(undefined);
/** So that the notes follow undo and redo. */
const importBehind = new WeakMap<Scenario, Import | undefined>();
scenario.subscribe((now) => {
  if (importBehind.has(now)) latest.value = importBehind.get(now);
  else importBehind.set(now, latest.value);
});

export const lastImport = computed(() =>
  latest.value?.source === source.value ? latest.value : undefined,
);
export const notes = computed(() => {
  const last = lastImport.value;
  return last ? [...last.notes, ...last.earlierNotes] : source.value.notes;
});

function baseOf({ isAdded, corrects }: Draft): Scenario | undefined {
  if (corrects) return corrects.base;
  return isAdded ? scenario.value : undefined;
}

/** What the draft would make. */
export const outcome = answerTo(
  (signal) => draft.value && engine.files.read(draft.value.files, baseOf(draft.value), signal),
);

const shownFile = computed(() => draft.value?.files[draft.value.shown]);
export const table = answerTo((signal) => {
  const file = shownFile.value;
  return file && engine.files.preview(file, signal);
});

export async function openFloorPlan(image: File, equipment?: Equipment): Promise<boolean> {
  const isDone = await inTurn(() => startOnFloorPlan(image, equipment));
  if (isDone) takeUp(scalePicture);
  return isDone;
}

export async function layFloorPlan(image: File): Promise<boolean> {
  const isDone = await addFloorPlan(image);
  if (isDone) takeUp(scalePicture);
  return isDone;
}

const onlyImage = ([file, other]: File[]) => (file && !other && isImage(file) ? file : undefined);

const isElevation = ({ name }: File) =>
  /\.(tiff?|asc|prj|hgt(\.zip|\.gz)?)$|^(terrarium|mapterhorn).*\d\.(png|webp)$/i.test(name);

/** Heights go under the network that the other files make, or under the open one. */
async function withElevation(
  chosen: File[],
  read: (others: File[]) => Promise<boolean>,
): Promise<boolean> {
  const others = chosen.filter((file) => !isElevation(file));
  if (others.length > 0 && !(await read(others))) return false;
  if (draft.value) showProblem("Add the elevation file again once the others are imported.");
  return !draft.value && (await elevation()).addElevation(chosen.filter(isElevation));
}

/** Begins a network, or shows a plan for this one. It asks only if a table cannot be read. */
export function openFiles(chosen: File[]): Promise<boolean> {
  if (chosen.some(isElevation)) return withElevation(chosen, openFiles);
  const image = onlyImage(chosen);
  if (image) return openFloorPlan(image);
  return inTurn(async () => {
    draft.value = problem.value = undefined;
    const all = await Promise.all(chosen.map(inputOf));
    const plans = await Promise.all(all.map((file) => engine.files.planText(file)));
    const files = all.filter((_, index) => plans[index] === undefined);
    if (all.length - files.length > 1) throw new Error("Open one plan at a time.");
    if (files.length > 0) await openNetwork(files);
    for (const [index, { name }] of all.entries()) {
      const plan = plans[index];
      if (plan !== undefined && !draft.value) await showPlan(name, plan);
    }
  });
}

async function openNetwork(files: InputFile[]): Promise<void> {
  const wanted = { files, isAdded: false, shown: 0 };
  const [only, other] = files;
  // A scenario file must not fetch the module that previews.
  const mayBeSurvey =
    only &&
    !other &&
    /rss|signal|dbm/i.test(new TextDecoder().decode(only.bytes.subarray(0, 1000)));
  if (mayBeSurvey && (await engine.files.preview(only).catch(() => null))?.is_survey)
    return showSurvey(only);
  try {
    const opened = await engine.files.read(files);
    if (opened.project) {
      const work = workIn(opened.project, opened.scenario, files[0]?.name ?? "");
      return await openFromElsewhere(work, opened.scenario.name || stemOf(files));
    }
    if (files.length > 1) opened.notes.unshift(SEVERAL_FILES);
    apply(wanted, opened);
  } catch (error) {
    const faulty = error instanceof FileError ? error.file : undefined;
    const isTable = faulty && (await engine.files.preview(faulty).catch(() => null));
    if (!faulty || !(isTable || messageOf(error).includes(SET_THE_SYSTEM))) throw error;
    draft.value = { ...wanted, shown: files.indexOf(faulty) };
  }
}

async function showPlan(name: string, text: string): Promise<void> {
  const of = scenario.value;
  let report: Report;
  try {
    report = await engine.admit(of, text, false);
  } catch (error) {
    const ofAnother = await openOwnerOf(text);
    if (ofAnother) return takePlan(ofAnother);
    throw new Error(
      `${name}: this plan does not hold for the open network: ${messageOf(error)}. A plan's file has no network in it: open it together with its scenario, or open the project file.`,
    );
  }
  if (of !== scenario.value) throw new Error(`${name}: the network changed; open the plan again`);
  takePlan(report);
}

/** Asks how the files join the network. They join any that the dialog holds. */
export function addFiles(chosen: File[]): Promise<boolean> {
  if (chosen.some(isElevation)) return withElevation(chosen, addFiles);
  const image = !draft.value && scenario.value.coordinates !== "degrees" && onlyImage(chosen);
  if (image) return layFloorPlan(image);
  return inTurn(async () => propose(await Promise.all(chosen.map(inputOf)), true));
}

export function pasteCells(text: string): void {
  propose([{ name: "Pasted cells", bytes: new TextEncoder().encode(text) }], false);
}

function propose(files: InputFile[], isAdded: boolean): void {
  const held = draft.value ?? { files: [], isAdded };
  draft.value = { ...held, files: [...held.files, ...files], shown: held.files.length };
}

export function reviewImport(): void {
  const corrects = lastImport.value;
  if (!corrects) return;
  draft.value = { files: corrects.files, isAdded: Boolean(corrects.base), shown: 0, corrects };
}

export function dropDraft(): void {
  draft.value = undefined;
}

export function acceptDraft(): void {
  const [wanted, opened] = [draft.value, outcome.result.value];
  if (wanted && opened) apply(wanted, opened);
}

const stemOf = ([first]: InputFile[]) => first?.name.replace(/\.[^.]*$/, "") ?? "";

function apply(wanted: Draft, opened: Opened): void {
  const { files, corrects } = wanted;
  const base = baseOf(wanted);
  const result = corrects ? withLaterSettings(opened.scenario, corrects.result) : opened.scenario;
  const earlierNotes = corrects?.earlierNotes ?? (base ? notes.value : []);
  batch(() => {
    draft.value = undefined;
    if (base || corrects) commit({ ...project.value, scenario: result });
    else load({ scenario: result }, stemOf(files), opened.notes);
    if (corrects) lookAt();
    const made = { files, base, earlierNotes, notes: opened.notes, source: source.value };
    latest.value = { ...made, result: opened.scenario };
    importBehind.set(result, latest.value);
  });
}

/** A correction keeps the settings and walls that the user has set since the import. */
function withLaterSettings(corrected: Scenario, imported: Scenario): Scenario {
  const now = scenario.value;
  const changed = (
    [
      "radio",
      "goal",
      "placement",
      "add",
      "devices",
      "walls",
      "terrain",
      "protocol",
      "measured",
    ] as const
  ).filter((key) => JSON.stringify(now[key]) !== JSON.stringify(imported[key]));
  // Listed links name nodes, which may now have other ids.
  const kept = changed.filter((key) => key !== "radio" || now.radio?.model !== "listed");
  return { ...corrected, ...Object.fromEntries(kept.map((key) => [key, now[key]])) };
}
