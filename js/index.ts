// The npm package. All that it exports is promised for good.

import { platform } from "#platform";
import type * as core from "../www/pkg/full/relayplan.js";
import { Engine, wholePlan } from "../www/src/engine/index.ts";

export type {
  AddedRelay,
  DeviceKind,
  ExportFormat,
  Goal,
  MethodInfo,
  Node,
  Obstacle,
  Radio,
  Scenario,
  Status,
  Unserved,
  UnservedKind,
  Verification,
} from "../www/pkg/full/relayplan.js";

/** A plan as Relayplan writes it. `JSON.stringify` gives its file. */
export type Plan = Required<Omit<core.Plan, "needs">>;
export type Progress = Omit<core.Progress, "revision" | "proven">;

export interface PlanOptions extends Omit<core.Settings, "worker" | "workers"> {
  /** The most workers to use. By default one for each core, up to 8. */
  threads?: number;
  /** Gives the run up at once: the promise rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Ends the search: the promise resolves to the best plan so far. */
  stop?: AbortSignal;
  /** Called about 30 times a second. */
  onProgress?(progress: Progress): void;
  /** Called with better plans while the search goes on. Each is verified. */
  onPlan?(plan: Plan): void;
}

export interface Opened {
  /** Valid, but perhaps with no sink or no radio yet. */
  scenario: core.Scenario;
  /** What was assumed or left out, for the user to see. */
  notes: string[];
}

export interface ExportOptions {
  /** The longitude and latitude of x = 0, y = 0. KML needs it for a scenario in metres. */
  origin?: [longitude: number, latitude: number];
  /** Printed on the summary, the sheet and the report. */
  date?: string;
}

const engine = new Engine(platform);

/** Finds the cheapest plan that it can, in workers. Rejects if the scenario or an option is wrong. */
export async function plan(scenario: core.Scenario, options: PlanOptions = {}): Promise<Plan> {
  const { threads, signal, stop, onProgress, onPlan, ...settings } = options;
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new RangeError(`threads: ${threads} is not a whole number of 1 or more`);
  }
  if (settings.time_limit === Infinity) settings.time_limit = Number.MAX_VALUE;
  const report = await engine.plan(snapshot(scenario), snapshot(settings), {
    threads,
    signal,
    stop,
    onProgress: onProgress && (({ revision: _, proven: __, ...progress }) => onProgress(progress)),
    onReport: onPlan && ((report) => onPlan(wholePlan(report) as Plan)),
  });
  return wholePlan(report) as Plan;
}

/** Checks a plan from anyone. It is valid if there are no `faults`. */
export async function verify(scenario: core.Scenario, plan: core.Plan): Promise<core.Verification> {
  return engine.verify(snapshot(scenario), { json: textOf(plan) });
}

/** The plan in a few sentences, as the page gives it. */
export async function summarise(scenario: core.Scenario, plan: core.Plan): Promise<string> {
  return engine.summarise(snapshot(scenario), textOf(plan));
}

/** Reads a scenario or any file of points, told apart by content. Errors name `fileName`. */
export async function open(
  fileName: string,
  content: string | Uint8Array | ArrayBuffer,
): Promise<Opened> {
  const { scenario, notes } = await engine.open(fileName, bytesOf(content));
  return { scenario, notes };
}

/** A copy with the radio, devices, hop limit and design rules of `lorawan`, `zigbee` or another. */
export async function withProtocol(scenario: core.Scenario, name: string): Promise<core.Scenario> {
  return engine.field.withProtocol(snapshot(scenario), String(name));
}

/** A copy that stands on the heights of some elevation files, by name, and carries them. */
export async function withTerrain(
  scenario: core.Scenario,
  files: Record<string, string | Uint8Array | ArrayBuffer>,
): Promise<Opened> {
  if (Object.prototype.toString.call(files) !== "[object Object]") {
    throw new TypeError('files must give each content by its name, as in { "hill.tif": bytes }');
  }
  const named = Object.entries(files).map(([name, content]) => ({ name, bytes: bytesOf(content) }));
  return engine.files.withTerrain(snapshot(scenario), named, {});
}

/** A copy of the scenario with relay sites `spacing` metres apart, in place of any earlier grid. */
export async function laySiteGrid(
  scenario: core.Scenario,
  spacing: number,
): Promise<core.Scenario> {
  return engine.laySiteGrid(snapshot(scenario), spacing);
}

/** The network with the plan built, as the text of a file for another tool or for people. */
export async function exportPlan(
  scenario: core.Scenario,
  plan: core.Plan,
  format: core.ExportFormat,
  { origin, date }: ExportOptions = {},
): Promise<string> {
  return engine.files.export(snapshot(scenario), textOf(plan), format, { origin, date });
}

/** Every method, the default first. */
export async function methods(): Promise<core.MethodInfo[]> {
  return structuredClone(await engine.methods());
}

/** A copy, since callers may reuse their buffers. */
function bytesOf(content: string | Uint8Array | ArrayBuffer): Uint8Array {
  if (typeof content === "string") return new TextEncoder().encode(content);
  const bytes = new Uint8Array(content);
  return bytes.buffer === content ? bytes.slice() : bytes;
}

/** JSON would turn NaN into null, which reads as "left out". As text, the core refuses it by name. */
function textOf(value: object): string {
  const isLost = (item: unknown) => typeof item === "number" && !Number.isFinite(item);
  return JSON.stringify(value, (_, item: unknown) => (isLost(item) ? String(item) : item));
}

/** The engine takes its input to be immutable, and callers change theirs. */
function snapshot<T extends object>(value: T): T {
  if (typeof value !== "object" || value === null) {
    throw new TypeError("a scenario must be an object; `open` reads one from a file's text");
  }
  return JSON.parse(textOf(value)) as T;
}
