// Protocols, surveys, and how a plan will fare in the field. All of it is in the full module.

import type { Calibration, Scenario } from "../../pkg/full/relayplan.js";
import type { InputFile, Texts } from "./files.ts";
import type { Report } from "./report.ts";
import type { TerrainLinks } from "./terrain-links.ts";

export interface Surveyed {
  /** With the fit and the measured links. */
  scenario: Scenario;
  /** Absent if there are too few samples to fit. */
  calibration?: Calibration;
  notes: string[];
}

export class FieldWork {
  constructor(
    private readonly terrainLinks: TerrainLinks,
    private readonly texts: Texts,
  ) {}

  /** The scenario with a protocol's radio, devices, hop limit and design rules. */
  async withProtocol(scenario: Scenario, name: string): Promise<Scenario> {
    const text = this.texts.text(scenario);
    return this.texts.parse(
      await this.terrainLinks.full.use((core) => core.withProtocol(text, name)),
    );
  }

  /** The design rules, and each device's load and life; null with no protocol. */
  fitness(scenario: Scenario, { json }: Pick<Report, "json">, signal?: AbortSignal) {
    const text = this.texts.text(scenario);
    return this.terrainLinks.poolFor(scenario).use((core) => core.fitness(text, json), signal);
  }

  chances(scenario: Scenario, { json }: Pick<Report, "json">, signal?: AbortSignal) {
    const text = this.texts.text(scenario);
    return this.terrainLinks.poolFor(scenario).use((core) => core.chances(text, json), signal);
  }

  /** The survey may name what the plan adds. */
  async takeSurvey(
    scenario: Scenario,
    { name, bytes }: InputFile,
    report?: Report,
    signal?: AbortSignal,
  ): Promise<Surveyed> {
    const text = this.texts.text(scenario);
    const { json, calibration, notes } = await this.terrainLinks.full.use(
      (core) => core.takeSurvey(text, report?.json, name, bytes),
      signal,
    );
    return { scenario: this.texts.parse(json), calibration: calibration ?? undefined, notes };
  }

  /** With no `rssi`, nothing was heard. */
  async withReading(
    scenario: Scenario,
    report: Report | undefined,
    [a, b]: [string, string],
    rssi?: number,
  ): Promise<Scenario> {
    const text = this.texts.text(scenario);
    return this.texts.parse(
      await this.terrainLinks.full.use((core) => core.withReading(text, report?.json, a, b, rssi)),
    );
  }
}
