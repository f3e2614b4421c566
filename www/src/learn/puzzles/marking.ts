// Marks a class's answers. Of each, only what it builds is believed.

import { computed, signal } from "@preact/signals";
import type { Plan, Report, Scenario } from "../../engine/index.ts";
import { fragmentsIn, fromFragment, isLink } from "../../projects/link.ts";
import { answerTo } from "../../state/answer.ts";
import { engine } from "../../state/engine.ts";
import { messageOf } from "../../state/problem.ts";
import { scenario, source } from "../../state/project.ts";
import { counted, figure } from "../../ui/words.ts";
import { isOpenSite, judge } from "./judge.ts";

const SOLVER_SECONDS = 10;
const MOST_BYTES = 20_000_000;

/** A link's fragment, or else what a file holds. */
interface HandedIn {
  from: string;
  text: string;
}

export interface Marked {
  student: string;
  mark: string;
  cost?: number;
  remark: string;
}

const pile = signal<{ of?: object; all: HandedIn[] }>({ all: [] });
export const handedIn = computed(() => (pile.value.of === source.value ? pile.value.all : []));
const hasAnswers = computed(() => handedIn.value.length > 0);

export function clearAnswers(): void {
  pile.value = { all: [] };
}

/** Takes every link in the text; or if it has none, the text as a plan's file. */
export function addAnswers(from: string, text: string): void {
  const links = new Set(fragmentsIn(text));
  const added = [...(links.size > 0 ? links : [text])].map((text) => ({ from, text }));
  const isKnown = ({ from, text }: HandedIn) =>
    handedIn.value.some((old) => old.text === text && (isLink(text) || old.from === from));
  pile.value = {
    of: source.value,
    all: [...handedIn.value, ...added.filter((one) => !isKnown(one))],
  };
}

async function read(file: File): Promise<HandedIn> {
  return { from: file.name, text: await file.slice(0, MOST_BYTES).text() };
}

export async function addFiles(files: File[]): Promise<void> {
  for (const { from, text } of await Promise.all(files.map(read))) addAnswers(from, text);
}

/** Other files are opened as they always are, and that says why if one cannot be read. */
export async function takeIfAnswers(files: File[]): Promise<boolean> {
  const all = await Promise.all(files.map(read)).catch(() => []);
  if (all.every(({ text }) => fragmentsIn(text).length === 0)) return false;
  for (const { from, text } of all) addAnswers(from, text);
  return true;
}

export const best = answerTo((signal) =>
  hasAnswers.value
    ? engine.plan(scenario.value, { time_limit: SOLVER_SECONDS }, { signal })
    : undefined,
);

/** A mark holds for as long as the solver's plan, which any edit replaces. */
const given = new WeakMap<HandedIn, { against: Report; row: Marked }>();

export const marked = answerTo((signal) => {
  const [of, all, solved] = [scenario.value, handedIn.value, best.result.value];
  if (!solved) return undefined;
  return (async () => {
    const rows: Marked[] = [];
    for (const one of all) {
      const known = given.get(one);
      const row = known?.against === solved ? known.row : await markOne(of, one, solved, signal);
      given.set(one, { against: solved, row });
      rows.push(row);
    }
    return rows;
  })();
});

async function markOne(
  of: Scenario,
  { from, text }: HandedIn,
  solved: Report,
  signal: AbortSignal,
): Promise<Marked> {
  let student = from;
  try {
    const link = isLink(text) ? await fromFragment(text) : undefined;
    student = link?.name ?? from;
    if (link && layoutOf(link.scenario) !== layoutOf(of))
      throw new Error("It is for another network.");
    const { selected = [], added = [] } = planIn(link ? link.plan : parsed(text));
    const stranger = selected.find(
      (id) => !of.nodes.some((node) => node.id === id && isOpenSite(node)),
    );
    if (stranger !== undefined) throw new Error(`“${stranger}” is no site of this network.`);
    const { cost, unserved = [] } = (await judge(of, { selected, added }, signal)).outline;
    if (unserved.length === 0) return { student, cost, ...against(cost, solved) };
    return {
      student,
      cost,
      mark: "Invalid",
      remark: `${counted(unserved.length, "sensor")} unprotected.`,
    };
  } catch (error) {
    signal.throwIfAborted();
    return { student, mark: "Invalid", remark: messageOf(error) };
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Error("It is neither a link nor a plan.");
  }
}

function planIn(value: unknown): Partial<Plan> {
  const { selected, added = [] }: Partial<Plan> = value ?? {};
  if (!Array.isArray(selected) || !Array.isArray(added)) throw new Error("It holds no plan.");
  return { selected, added };
}

const layoutOf = ({ nodes }: Partial<Scenario>) =>
  JSON.stringify(nodes?.map(({ id, role, x, y }) => [id, role, x, y]));

function against(cost: number, { outline }: Report): Pick<Marked, "mark" | "remark"> {
  if (outline.unserved?.length) return { mark: "Valid", remark: "The solver found no whole plan." };
  const [extra, gap] = [cost - outline.cost, cost - (outline.lower_bound ?? 0)];
  const isNone = (amount: number) => amount <= 1e-7 * Math.max(1, cost);
  if (isNone(gap)) return { mark: "Optimal", remark: "" };
  if (isNone(extra))
    return { mark: "Best known", remark: "No worse than the solver's; not proven." };
  return {
    mark: "Dearer",
    remark: `${figure(extra)} over the ${outline.status === "optimal" ? "optimum" : "solver's best"}.`,
  };
}
