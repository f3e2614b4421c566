// Files that come and go, heights, lessons and puzzles. The full module is fetched only when one of them needs it.

import type {
  ExportFormat,
  ExportInfo,
  ExportOptions,
  LessonInfo,
  Preview,
  ProjectParts,
  ReadOptions,
  Scenario,
  Step,
  Terrain,
} from "../../pkg/full/relayplan.js";
import type { FullApi } from "./full-api.ts";
import type { FirstPool, Pool } from "./pool.ts";

/** A file, and how to read it. */
export interface InputFile {
  name: string;
  bytes: Uint8Array;
  options?: ReadOptions;
}

export interface Opened {
  scenario: Scenario;
  /** What was assumed or left out. Each names its file. */
  notes: string[];
  /** Whether the link threshold had any links to judge. */
  hasMeasuredLinks?: boolean;
  /** What else a project file holds. */
  project?: ProjectParts;
}

/** A fault in one of the files that were read together. */
export class FileError extends Error {
  constructor(
    readonly file: InputFile,
    cause: Error,
  ) {
    super(cause.message, { cause });
  }
}

/** Scenarios cross to workers as text. */
export interface Texts {
  text(scenario: Scenario): string;
  parse(text: string): Scenario;
}

export class Files {
  readonly #first: FirstPool;
  readonly #full: Pool<FullApi>;
  readonly #texts: Texts;

  constructor(first: FirstPool, full: Pool<FullApi>, texts: Texts) {
    this.#first = first;
    this.#full = full;
    this.#texts = texts;
  }

  /** Adds the files to `base`, or makes a new scenario of them. */
  async read(files: InputFile[], base?: Scenario, signal?: AbortSignal): Promise<Opened> {
    const whole = base ? undefined : await this.#scenarioText(files, signal);
    if (whole) return { scenario: this.#texts.parse(whole), notes: [] };
    const project = base ? null : await this.#project(files, signal);
    if (project) return { scenario: this.#texts.parse(project.scenario), notes: [], project };
    // Links come last, as they refer to the points.
    const rank = (file: InputFile) => Number(file.options?.purpose === "links");
    let json = base && this.#texts.text(base);
    let notes: string[] = [];
    let grid: string | undefined;
    let hasMeasuredLinks = false;
    for (const file of files.toSorted((a, b) => rank(a) - rank(b))) {
      const { name, bytes, options = {} } = file;
      const opened = await this.#full
        .use((core) => core.open(json, name, bytes, options, grid), signal)
        .catch((error: unknown) => {
          throw error instanceof Error && !signal?.aborted ? new FileError(file, error) : error;
        });
      json = opened.json;
      grid = opened.grid ?? undefined;
      hasMeasuredLinks ||= opened.has_measured_links;
      notes = notes.concat(opened.notes);
    }
    if (json === undefined) throw new Error("There is no file to read.");
    return {
      scenario: this.#texts.parse(json),
      notes,
      ...(hasMeasuredLinks && { hasMeasuredLinks }),
    };
  }

  /** The scenario over the heights in `files`. `source` says where they are from. */
  async withTerrain(scenario: Scenario, files: InputFile[], source: Terrain): Promise<Opened> {
    const [names, contents] = [files.map(({ name }) => name), files.map(({ bytes }) => bytes)];
    const { json, notes } = await this.#full.use((core) =>
      core.withTerrain(this.#texts.text(scenario), names, contents, JSON.stringify(source)),
    );
    return { scenario: this.#texts.parse(json), notes };
  }

  /** The zoom, x and y of the elevation tiles over a west, south, east and north. */
  elevationTiles(bounds: [number, number, number, number]) {
    return this.#full.use((core) => core.elevationTiles(...bounds));
  }

  /** The start of a table and how its columns are taken; null for any other file. */
  preview(file: InputFile, signal?: AbortSignal): Promise<Preview | null> {
    const { name, bytes, options = {} } = file;
    return this.#full.use((core) => core.preview(name, bytes, options), signal);
  }

  /** The text of a plan file, not yet verified; undefined for any other file. */
  planText({ name, bytes }: InputFile): Promise<string | undefined> {
    return this.#first.use((core) => core.planText(name, bytes));
  }

  exportFormats(): Promise<ExportInfo[]> {
    return this.#full.use((core) => core.exportFormats());
  }

  /** `plan` is the text of a plan file. */
  export(
    scenario: Scenario,
    plan: string,
    format: ExportFormat,
    options: ExportOptions = {},
  ): Promise<string> {
    const text = this.#texts.text(scenario);
    return this.#full.use((core) => core.exportPlan(text, plan, format, options));
  }

  lessons(): Promise<LessonInfo[]> {
    return this.#full.use((core) => core.lessons());
  }

  lessonSteps(name: string, scenario: Scenario, signal?: AbortSignal): Promise<Step[]> {
    return this.#full.use((core) => core.lessonSteps(name, this.#texts.text(scenario)), signal);
  }

  async randomPuzzle(seed: number): Promise<Scenario> {
    return this.#texts.parse(await this.#full.use((core) => core.randomPuzzle(seed)));
  }

  async csv(rows: string[][]): Promise<string> {
    const lines = await this.#full.use((core) => Promise.all(rows.map((row) => core.csvLine(row))));
    return `${lines.join("\n")}\n`;
  }

  async #project([file, ...others]: InputFile[], signal?: AbortSignal) {
    if (!file || others.length > 0) return null;
    return this.#full.use((core) => core.openProject(file.name, file.bytes), signal);
  }

  /** A scenario file on its own needs only the first module. */
  async #scenarioText([file, ...others]: InputFile[], signal?: AbortSignal) {
    if (!file || file.options || others.length > 0) return undefined;
    return this.#first.use((core) => core.scenarioText(file.name, file.bytes), signal);
  }
}
