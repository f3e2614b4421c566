// The user's picture of the site, under a network in metres.

import { computed } from "@preact/signals";
import type { Node, Scenario } from "../engine/index.ts";
import { answerTo } from "./answer.ts";
import { bytesOf } from "./bytes.ts";
import { commit, type FloorPlan, inTurn, type Position, project, scenario } from "./project.ts";

type End = [x: number, y: number, height: number];

/** How wide a picture is taken to be when the network gives no hint. */
const FALLBACK_METRES = 50;

export const floorPlan = computed(() => project.value.floorPlan);
const image = computed(() => floorPlan.value?.image);
/** The floor plan's image, ready to draw. */
export const picture = answerTo(() => image.value && decode(image.value));

export function setFloorPlan(next: FloorPlan | undefined): void {
  commit({ ...project.value, floorPlan: next });
}

export const isImage = (file: File) => /^image\/(png|jpeg|webp|svg|gif|bmp|avif)/.test(file.type);

/** Lays the image over the whole network, as a first guess at its place. */
export async function readFloorPlan(file: File, under: Scenario): Promise<FloorPlan> {
  // A copy, since a file can no longer be read once it changes on disk.
  const image = new Blob([await bytesOf(file)], { type: file.type });
  const { naturalWidth: width, naturalHeight: height } = await decode(image).catch(() => {
    throw new Error(
      `${file.name}: this is no image that the browser can read; use PNG, JPEG, WebP or SVG`,
    );
  });
  const fixed = placesIn(under);
  const [x, y] = [span(fixed, 0), span(fixed, 1)];
  const metresPerPixel = Math.max(x.length / width, y.length / height) || FALLBACK_METRES / width;
  const [across, up] = [width * metresPerPixel, height * metresPerPixel];
  // With nothing to line up with, x and y count from the picture's lower left corner.
  const topLeft: Position = fixed[0] ? [x.middle - across / 2, y.middle + up / 2] : [0, up];
  return { name: file.name, image, width, height, topLeft, metresPerPixel, fixed };
}

export function addFloorPlan(file: File): Promise<boolean> {
  return inTurn(async () => setFloorPlan(await readFloorPlan(file, scenario.value)));
}

/** Version 1 did not record them, and never moved a node with the picture. */
export const fixedPlaces = computed(
  () => floorPlan.value?.fixed ?? placesIn({ version: 1, nodes: scenario.value.nodes }),
);

/** Makes what now lies from `a` to `b` this long. */
export function scaleFloorPlan(a: Position, b: Position, metres: number): void {
  const factor = metres / Math.hypot(b[0] - a[0], b[1] - a[1]);
  const [left, bottom] = fixedPlaces.value[0] ? a : [0, 0];
  carry(([x, y]) => [left + (x - left) * factor, bottom + (y - bottom) * factor], factor);
}

export function moveFloorPlan(from: Position, to: Position): void {
  carry(([x, y]) => [x + to[0] - from[0], y + to[1] - from[1]], 1);
}

/** Moves the picture, and with it all that was traced on it. */
function carry(move: (at: Position) => Position, factor: number): void {
  const [plan, before] = [floorPlan.value, scenario.value];
  if (!plan) return;
  const stays = new Set(fixedPlaces.value.map(String));
  const moved = (at: Position) => (stays.has(String(at)) ? at : toMillimetres(move(at)));
  const isTraced = placesIn(before).some((at) => !stays.has(String(at)));
  commit({
    ...project.value,
    scenario: isTraced ? withPlaces(before, moved) : before,
    floorPlan: {
      ...plan,
      topLeft: move(plan.topLeft),
      metresPerPixel: plan.metresPerPixel * factor,
    },
  });
}

const toMillimetres = ([x, y]: Position): Position => [Number(x.toFixed(3)), Number(y.toFixed(3))];

function withPlaces(of: Scenario, moved: (at: Position) => Position): Scenario {
  const rings = (all: Position[][]) => all.map((ring) => ring.map(moved));
  const node = (one: Node) => {
    if (one.x == null || one.y == null) return one;
    const [x, y] = moved([one.x, one.y]);
    return { ...one, x, y };
  };
  const end = ([x, y, height]: End): End => [...moved([x, y]), height];
  return {
    ...of,
    nodes: of.nodes.map(node),
    area: of.area && rings(of.area),
    obstacles: of.obstacles?.map((obstacle) => ({ ...obstacle, rings: rings(obstacle.rings) })),
    walls: of.walls?.map((wall) => ({ ...wall, points: wall.points.map(moved) })),
    measured: of.measured && {
      ...of.measured,
      readings: of.measured.readings?.map(({ ends: [a, b], rssi }) => ({
        ends: [end(a), end(b)],
        rssi,
      })),
    },
  };
}

function placesIn(of: Scenario): Position[] {
  const all: Position[] = [];
  withPlaces(of, (at) => {
    all.push(at);
    return at;
  });
  return all;
}

function span(places: Position[], axis: 0 | 1) {
  const values = places.map((at) => at[axis]);
  const low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const high = values.reduce((a, b) => Math.max(a, b), low);
  return { middle: (low + high) / 2, length: high - low };
}

async function decode(blob: Blob): Promise<HTMLImageElement> {
  const element = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
  await element.decode().finally(() => URL.revokeObjectURL(element.src));
  if (!element.naturalWidth || !element.naturalHeight) throw new Error("The image has no size.");
  return element;
}
