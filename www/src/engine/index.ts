// The planner for JavaScript. Nothing in this folder knows of the page.

import type {
  Analysis,
  AnalysisOptions,
  Canvas,
  Change,
  Diagnosis,
  Explanation,
  Figures,
  Highlights,
  LinkReport,
  MaterialInfo,
  MethodInfo,
  Radio,
  RadioPreset,
  Scenario,
  Settings,
  TradeoffAxis,
  TradeoffPoint,
  Verification,
  WhatIf,
} from "../../pkg/full/relayplan.js";
import { Experiments } from "./experiments.ts";
import { FieldWork } from "./field.ts";
import { Files, type Opened } from "./files.ts";
import type { FullApi } from "./full-api.ts";
import type { Platform } from "./platform.ts";
import { type FirstPool, Pool } from "./pool.ts";
import type { Report } from "./report.ts";
import { type PlanOptions, Search } from "./search.ts";
import { Simulations } from "./simulations.ts";
import { TerrainLinks } from "./terrain-links.ts";

export type * from "../../pkg/full/relayplan.js";
export type { Surveyed } from "./field.ts";
export { FileError, type InputFile, type Opened } from "./files.ts";
export { type Report, wholePlan } from "./report.ts";
export type { PlanOptions, Platform };

/** Each worker holds a whole network, so the largest ones get fewer. */
const MOST_NODES_IN_ALL_WORKERS = 500_000;

/** Scenarios are taken to be immutable: to change one, make a new one. */
export class Engine {
  readonly files: Files;
  readonly field: FieldWork;
  readonly simulations: Simulations;
  readonly experiments: Experiments;
  readonly terrainLinks: TerrainLinks;
  readonly #first: FirstPool;
  readonly #full: Pool<FullApi>;
  readonly #threads: number;
  readonly #texts = new WeakMap<Scenario, string>();
  #methods?: MethodInfo[];

  constructor(platform: Platform) {
    this.#full = new Pool(platform.full);
    this.#first = platform.first ? new Pool(platform.first) : this.#full;
    this.#threads = platform.threads;
    this.terrainLinks = new TerrainLinks(this.#full, platform.threads, (scenario) =>
      this.#text(scenario),
    );
    this.simulations = new Simulations(this.#full, (scenario) => this.#text(scenario));
    this.experiments = new Experiments(this.#full, platform.threads, (scenario, settings, signal) =>
      this.plan(scenario, settings, { signal }),
    );
    const texts = {
      text: (scenario: Scenario) => this.#text(scenario),
      parse: (text: string) => this.#parse(text),
    };
    this.files = new Files(this.#first, this.#full, texts);
    this.field = new FieldWork(this.terrainLinks, texts);
  }

  /** Every method, the default first. */
  async methods(): Promise<MethodInfo[]> {
    this.#methods ??= await this.#first.use((core) => core.methods());
    return this.#methods;
  }

  randomSeed(): Promise<number> {
    return this.#first.use((core) => core.randomSeed());
  }

  /** Reads a scenario or a file of points. The notes say how it was read. */
  open(name: string, bytes: Uint8Array): Promise<Opened> {
    return this.files.read([{ name, bytes }]);
  }

  scenarioFile(scenario: Scenario): Promise<string> {
    return this.#reading(scenario).use((core) => core.scenarioFile(this.#text(scenario)));
  }

  async laySiteGrid(
    scenario: Scenario,
    spacingMetres: number,
    forSinks = false,
  ): Promise<Scenario> {
    const text = this.#text(scenario);
    return this.#parse(
      await this.#reading(scenario).use((core) => core.laySiteGrid(text, spacingMetres, forSinks)),
    );
  }

  async clearSiteGrid(scenario: Scenario): Promise<Scenario> {
    return this.#parse(
      await this.#reading(scenario).use((core) => core.clearSiteGrid(this.#text(scenario))),
    );
  }

  /** The scenario without the devices inside a polygon. */
  async wipeOut(scenario: Scenario, region: [number, number][][]): Promise<Scenario> {
    return this.#parse(await this.#full.use((core) => core.wipeOut(this.#text(scenario), region)));
  }

  /** The scenario with what a plan builds as installed relays and sinks. */
  async install(scenario: Scenario, { json }: Report): Promise<Scenario> {
    return this.#parse(
      await this.terrainLinks
        .poolFor(scenario)
        .use((core) => core.install(this.#text(scenario), json)),
    );
  }

  /** With an iteration budget one worker runs, so that one seed gives one plan. */
  async plan(scenario: Scenario, settings: Settings, options: PlanOptions = {}): Promise<Report> {
    const methods = await this.methods();
    const method = settings.method ? methods.find((m) => m.name === settings.method) : methods[0];
    // The core has yet to check the scenario.
    const room = Math.floor(MOST_NODES_IN_ALL_WORKERS / (scenario.nodes?.length || 1));
    const isShared = method?.parallel && settings.iterations == null;
    const workers = isShared ? Math.max(1, Math.min(options.threads ?? this.#threads, room)) : 1;
    // Of the methods, the first module runs only the default.
    const pool =
      method === methods[0] ? this.#linking(scenario) : this.terrainLinks.poolFor(scenario);
    return new Search(pool, this.#text(scenario), { ...settings, workers }, options).run();
  }

  /** For each site of a plan: which sensors need it, and whether every plan must use it. */
  explain(scenario: Scenario, report: Report, signal?: AbortSignal): Promise<Explanation> {
    return this.#linking(scenario).use(
      (core) => core.explain(this.#text(scenario), report.json),
      signal,
    );
  }

  /** The names of the methods that take the scenario's goal. */
  fittingMethods(scenario: Scenario): Promise<string[]> {
    return this.#reading(scenario).use((core) => core.fittingMethods(this.#text(scenario)));
  }

  /** Figures for plans of one scenario: each column has a value for each report. */
  compare(scenario: Scenario, reports: Report[], signal?: AbortSignal): Promise<Figures> {
    const plans = reports.map(({ json }) => json);
    return this.terrainLinks
      .poolFor(scenario)
      .use((core) => core.compare(this.#text(scenario), plans), signal);
  }

  summarise(scenario: Scenario, plan: string): Promise<string> {
    return this.#reading(scenario).use((core) => core.summarise(this.#text(scenario), plan));
  }

  verify(
    scenario: Scenario,
    report: Pick<Report, "json">,
    signal?: AbortSignal,
  ): Promise<Verification> {
    return this.#linking(scenario).use(
      (core) => core.verify(this.#text(scenario), report.json),
      signal,
    );
  }

  /** A plan's file as a report, if it is valid. Unless it `isOwn`, it loses its lower bound. */
  admit(scenario: Scenario, plan: string, isOwn: boolean, signal?: AbortSignal): Promise<Report> {
    return this.#linking(scenario).use(
      (core) => core.admit(this.#text(scenario), plan, isOwn),
      signal,
    );
  }

  /** The plan in hand, with what a later run has proved. */
  withBoundOf(scenario: Scenario, held: Report, found: Report, signal?: AbortSignal) {
    const text = this.#text(scenario);
    return this.#linking(scenario).use(
      async (core) => core.admit(text, await core.withBoundOf(held.json, found.json), true),
      signal,
    );
  }

  /** A plan's longest route and weakest links. */
  highlights(scenario: Scenario, report: Report, signal?: AbortSignal): Promise<Highlights> {
    return this.#linking(scenario).use(
      (core) => core.highlights(this.#text(scenario), report.json),
      signal,
    );
  }

  /** The links between what stands, with a plan built or not, in the form of `Report.links`. */
  standingLinks(scenario: Scenario, report?: Report, signal?: AbortSignal): Promise<Uint32Array> {
    return this.#reading(scenario).use(
      (core) => core.standingLinks(this.#text(scenario), report?.json),
      signal,
    );
  }

  radioPresets(): Promise<RadioPreset[]> {
    return this.#first.use((core) => core.radioPresets());
  }

  /** Each one's name, and its name for people. */
  protocolNames(): Promise<[string, string][]> {
    return this.#first.use((core) => core.protocolNames());
  }

  materials(): Promise<MaterialInfo[]> {
    return this.#first.use((core) => core.materials());
  }

  /** The metres that a radio reaches with no wall in the way. */
  radioRange(radio: Radio): Promise<number | undefined> {
    return this.#first.use((core) => core.radioRange(JSON.stringify(radio)));
  }

  /** A doubt about the range's unit, if there is one. */
  rangeHint(scenario: Scenario, signal?: AbortSignal): Promise<string | undefined> {
    return this.#reading(scenario).use((core) => core.rangeHint(this.#text(scenario)), signal);
  }

  /** Whether the nodes with these ids link, and why. */
  inspectLink(
    scenario: Scenario,
    report: Report | undefined,
    a: string,
    b: string,
  ): Promise<LinkReport> {
    return this.#full.use((core) => core.inspectLink(this.#text(scenario), report?.json, a, b));
  }

  /** Measures the network as it stands, or with a plan built. */
  analyse(
    scenario: Scenario,
    report: Report | undefined,
    options: AnalysisOptions = {},
    signal?: AbortSignal,
  ): Promise<Analysis> {
    const text = this.#text(scenario);
    return this.terrainLinks
      .poolFor(scenario)
      .use((core) => core.analyse(text, report?.json, options), signal);
  }

  /** Reroutes every sensor once the nodes with these ids have died. */
  whatIf(
    scenario: Scenario,
    report: Report | undefined,
    dead: string[],
    signal?: AbortSignal,
  ): Promise<WhatIf> {
    return this.terrainLinks
      .poolFor(scenario)
      .use((core) => core.whatIf(this.#text(scenario), report?.json, dead), signal);
  }

  /** The one death that does most harm. */
  worstFailure(scenario: Scenario, report?: Report, signal?: AbortSignal): Promise<WhatIf> {
    return this.terrainLinks
      .poolFor(scenario)
      .use((core) => core.worstFailure(this.#text(scenario), report?.json), signal);
  }

  /** The goals to plan for a chart of cost against `axis`. */
  tradeoffs(
    scenario: Scenario,
    axis: TradeoffAxis,
    signal?: AbortSignal,
  ): Promise<TradeoffPoint[]> {
    return this.terrainLinks
      .poolFor(scenario)
      .use((core) => core.tradeoffs(this.#text(scenario), axis), signal);
  }

  /** The bottleneck and remedies for the sensors that a plan leaves unserved. */
  diagnose(scenario: Scenario, report: Report, signal?: AbortSignal): Promise<Diagnosis> {
    return this.terrainLinks
      .poolFor(scenario)
      .use((core) => core.diagnose(this.#text(scenario), report.json), signal);
  }

  /** The scenario with a remedy's change made. */
  async applyChange(scenario: Scenario, change: Change): Promise<Scenario> {
    const [text, json] = [this.#text(scenario), JSON.stringify(change)];
    return this.#parse(await this.#full.use((core) => core.applyChange(text, json)));
  }

  /** Hill shading, as RGBA. */
  relief(scenario: Scenario, canvas: Canvas): Promise<Uint8Array> {
    return this.#full.use((core) => core.relief(this.#text(scenario), canvas));
  }

  /** For each pixel, whether a sensor would link to 0, 1, or more of the devices; or to the one `of`. */
  coverage(scenario: Scenario, report: Report | undefined, of: string | undefined, canvas: Canvas) {
    return this.#full.use((core) => core.coverage(this.#text(scenario), report?.json, of, canvas));
  }

  /** The first module knows no terrain, sinks anywhere, capacity, protocol or readings. */
  #reading(scenario: Scenario): FirstPool {
    const isPlain = !scenario.add && scenario.radio?.model !== "terrain";
    const hasMore = /"(terrain|capacity|protocol|measured)":/.test(this.#text(scenario));
    return isPlain && !hasMore ? this.#first : this.#full;
  }

  #linking(scenario: Scenario): FirstPool {
    return scenario.radio?.model === "terrain"
      ? this.terrainLinks.poolFor(scenario)
      : this.#reading(scenario);
  }

  #text(scenario: Scenario): string {
    const text = this.#texts.get(scenario) ?? JSON.stringify(scenario);
    this.#texts.set(scenario, text);
    return text;
  }

  #parse(text: string): Scenario {
    const scenario = JSON.parse(text) as Scenario;
    this.#texts.set(scenario, text);
    return scenario;
  }
}
