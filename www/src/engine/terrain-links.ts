// The links over terrain are dear, so they are found once, by all workers, and handed to whichever
// needs them next.

import type { Remote } from "comlink";
import type { Scenario } from "../../pkg/full/relayplan.js";
import type { FullApi } from "./full-api.ts";
import type { Pool } from "./pool.ts";

const SLICE_MS = 50;
/** Fewer nodes than this, or so few new ones, take one worker no time. */
const FEW_NODES = 300;

interface Known {
  id: number;
  text: string;
  /** Pairs of indexes into its nodes. */
  links: Uint32Array;
}

export class TerrainLinks {
  /** Hears the share that is done of a long survey, and undefined when that ends. */
  onProgress?: (share: number | undefined) => void;
  #last?: Known;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly full: Pool<FullApi>,
    readonly threads: number,
    readonly text: (scenario: Scenario) => string,
  ) {}

  /** Workers that know the scenario's links. */
  poolFor(scenario: Scenario): Pick<Pool<FullApi>, "use"> {
    if (scenario.radio?.model !== "terrain" || !(scenario.nodes?.length > FEW_NODES))
      return this.full;
    return {
      use: async (task, signal) => {
        // Whatever is wrong with the scenario, the task itself will say.
        const turn = this.#queue
          .then(() => this.#survey(this.text(scenario), signal))
          .catch(() => {});
        this.#queue = turn;
        await turn;
        return this.full.use((core) => this.#briefed(core).then(() => task(core)), signal);
      },
    };
  }

  async #briefed(core: Remote<FullApi>): Promise<void> {
    const known = this.#last;
    if (known && !(await core.knowsLinks(known.id)))
      await core.adoptLinks(known.id, known.text, known.links);
  }

  async #survey(text: string, signal?: AbortSignal): Promise<void> {
    if (signal?.aborted || this.#last?.text === text) return;
    const id = (this.#last?.id ?? 0) + 1;
    const quickly = await this.full.use(async (core) => {
      await this.#briefed(core);
      return core.surveyIfFew(id, text, FEW_NODES);
    });
    this.#last = { id, text, links: quickly ?? (await this.#share(text, signal)) };
  }

  async #share(text: string, signal?: AbortSignal): Promise<Uint32Array> {
    const shares = Array.from({ length: this.threads }, () => 0);
    this.onProgress?.(0);
    const work = (_: number, part: number) =>
      this.full.use(async (core) => {
        await core.beginSurvey(text);
        while (shares[part] !== 1) {
          shares[part] = await core.surveyFor(SLICE_MS, part, shares.length);
          this.onProgress?.(Math.min(...shares));
        }
        return core.endSurvey();
      }, signal);
    const parts = await Promise.all(shares.map(work)).finally(() => this.onProgress?.(undefined));
    return new Uint32Array(await new Blob(parts as BlobPart[]).arrayBuffer());
  }
}
