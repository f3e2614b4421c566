// Heights from the user's files or from public tiles, into the scenario, which then keeps them.

import type { InputFile, Opened, Scenario, Terrain } from "../engine/index.ts";
import { hostSetting, whyUnreached } from "./base-map.ts";
import { inputOf } from "./bytes.ts";
import { METRES_PER_DEGREE } from "./coordinates.ts";
import { engine } from "./engine.ts";
import {
  amend,
  commit,
  edit,
  inTurn,
  isDragging,
  project,
  scenario,
  source,
  withLatest,
} from "./project.ts";
import { takePlan } from "./run/planning.ts";
import { awaitedPlan, ELEVATION_URL, terrainNotes } from "./terrain.ts";

type Bounds = NonNullable<Terrain["bounds"]>;

/** Ground is fetched this far round every node, and again once one comes within `NEAR` of its edge. */
const AROUND = 4000;
const NEAR = 1000;
/** An empty map is wider than its home is round. */
const HOMES_IN_SIGHT = 2;
const PATIENCE_MS = 30_000;
/** What a link budget assumes of the ground, once the heights are gone. */
const USUAL_EXPONENT = 3;

/** The box so many metres round the nodes; with none yet, round what the map shows. */
function around(metres: number): Bounds | undefined {
  const { nodes, coordinates } = scenario.value;
  const { home } = project.value;
  const places = nodes.flatMap(({ x, y, off }) =>
    x == null || y == null || off ? [] : [{ x, y }],
  );
  if (places.length === 0 && !home) return undefined;
  const reach = places.length > 0 ? metres : Math.max(metres, HOMES_IN_SIGHT * (home?.metres ?? 0));
  const boxOf = ({ x, y }: { x: number; y: number }): Bounds => {
    if (coordinates !== "degrees") return [x - reach, y - reach, x + reach, y + reach];
    const up = reach / METRES_PER_DEGREE;
    const across = up / Math.cos((y * Math.PI) / 180);
    return [
      Math.max(-180, x - across),
      Math.max(-85, y - up),
      Math.min(180, x + across),
      Math.min(85, y + up),
    ];
  };
  const [x = 0, y = 0] = home?.at ?? [];
  return (places.length > 0 ? places : [{ x, y }]).map(boxOf).reduce(union);
}

function union(a: Bounds, b: Bounds): Bounds {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

async function fetchTile([z, x, y]: number[]): Promise<InputFile> {
  const url = ELEVATION_URL.replace("{z}", `${z}`).replace("{x}", `${x}`).replace("{y}", `${y}`);
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) });
    if (!response.ok) throw new Error(response.statusText);
    return { name: `tile ${z}/${x}/${y}`, bytes: new Uint8Array(await response.arrayBuffer()) };
  } catch (cause) {
    const meanwhile =
      scenario.value.radio?.model === "terrain" ? "" : " Until then, the ground is taken as flat.";
    throw new Error(
      `The ground's heights did not load: ${whyUnreached(url)}. Under Place, fetch them again or add an elevation file.${meanwhile}`,
      { cause },
    );
  }
}

async function lay(
  files: InputFile[],
  from: Terrain,
  isOwnStep: boolean,
  of: object,
): Promise<void> {
  const take = (opened: Opened) => {
    (isOwnStep ? commit : amend)({ ...project.value, scenario: opened.scenario });
    terrainNotes.value = { of: opened.scenario.terrain?.heights, notes: opened.notes };
  };
  await withLatest((now) => engine.files.withTerrain(now, files, from), take, of);
  if (source.value === of) await showAwaitedPlan(scenario.value);
}

async function showAwaitedPlan(of: Scenario): Promise<void> {
  const awaited = awaitedPlan.value;
  if (awaited?.of !== source.value) return;
  awaitedPlan.value = undefined;
  const report = await engine.admit(of, awaited.json, false).catch((error: Error) => {
    throw new Error(`The plan that came with it does not hold on these heights: ${error.message}`);
  });
  if (scenario.value === of) takePlan(report);
}

/** Unless it `isOwnStep`, Undo passes over it. */
export function fetchHeights(isOwnStep: boolean): Promise<boolean> {
  const of = source.value;
  return inTurn(async () => {
    const { terrain } = scenario.value;
    const had = terrain?.tiles ? terrain.bounds : undefined;
    // A link's own bounds give the very heights that its plan was made on.
    const wanted = had && !terrain?.heights ? had : around(AROUND);
    if (!wanted) throw new Error("Place a node first, so that there is an area to fetch.");
    const bounds = union(had ?? wanted, wanted);
    const files = await Promise.all((await engine.files.elevationTiles(bounds)).map(fetchTile));
    await lay(
      files,
      { tiles: ELEVATION_URL, bounds, credit: hostSetting("elevation-credit") },
      isOwnStep,
      of,
    );
  });
}

let extended: string | undefined;

/** Fetches more ground when the network nears its edge, if the user has chosen the map. */
export function extend(): void {
  const { terrain } = scenario.value;
  const had = terrain?.heights && terrain.tiles === ELEVATION_URL ? terrain.bounds : undefined;
  const needed = had && project.value.hasBaseMap && !isDragging.value && around(NEAR);
  const wanted = needed ? String(union(had, needed)) : undefined;
  if (!wanted || wanted === String(had) || wanted === extended) return;
  extended = wanted;
  fetchHeights(false).then((isDone) => {
    if (isDone) extended = undefined;
  });
}
isDragging.subscribe(extend);

export function addElevation(chosen: File[]): Promise<boolean> {
  const of = source.value;
  return inTurn(async () =>
    lay(await Promise.all(chosen.map(inputOf)), { bounds: around(0) }, true, of),
  );
}

export function removeTerrain(): void {
  const { radio, devices = {} } = scenario.value;
  if (radio?.model !== "terrain") {
    edit({ terrain: undefined });
    return;
  }
  const { frequency, fade_margin, gain } = radio;
  const { transmit_power = 0, sensitivity = 0 } = { ...devices.sensor, ...radio };
  const figures = {
    frequency,
    fade_margin,
    transmit_power,
    sensitivity,
    transmit_gain: gain,
    receive_gain: gain,
  };
  edit({
    terrain: undefined,
    radio: { model: "link-budget", ...figures, exponent: USUAL_EXPONENT },
  });
}
