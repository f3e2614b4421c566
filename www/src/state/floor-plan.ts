// The user's picture of the site, under a network in metres.

import { computed } from "@preact/signals";
import { answerTo } from "./answer.ts";
import { bytesOf } from "./bytes.ts";
import { commit, type FloorPlan, inTurn, nodes, type Position, project } from "./project.ts";

/** How wide a picture is taken to be when the network gives no hint. */
const FALLBACK_METRES = 50;

export const floorPlan = computed(() => project.value.floorPlan);
const image = computed(() => floorPlan.value?.image);
/** The floor plan's image, ready to draw. */
export const picture = answerTo(() => image.value && decode(image.value));

export function setFloorPlan(next: FloorPlan | undefined): void {
  commit({ ...project.value, floorPlan: next });
}

/** Lays the image over the whole network, as a first guess at its place. */
export function addFloorPlan(file: File): Promise<boolean> {
  return inTurn(async () => {
    // A copy, since a file can no longer be read once it changes on disk.
    const image = new Blob([await bytesOf(file)], { type: file.type });
    const { naturalWidth: width, naturalHeight: height } = await decode(image).catch(() => {
      throw new Error(
        `${file.name}: this is no image that the browser can read; use PNG, JPEG, WebP or SVG`,
      );
    });
    const [x, y] = [span("x"), span("y")];
    const metresPerPixel = Math.max(x.length / width, y.length / height) || FALLBACK_METRES / width;
    const topLeft: Position = [
      x.middle - (width * metresPerPixel) / 2,
      y.middle + (height * metresPerPixel) / 2,
    ];
    setFloorPlan({ name: file.name, image, width, height, topLeft, metresPerPixel });
  });
}

/** Makes what now lies from `a` to `b` this long. What is at `a` stays there. */
export function scaleFloorPlan(a: Position, b: Position, metres: number): void {
  const plan = floorPlan.value;
  if (!plan) return;
  const factor = metres / Math.hypot(b[0] - a[0], b[1] - a[1]);
  const [x, y] = plan.topLeft;
  const topLeft: Position = [a[0] + (x - a[0]) * factor, a[1] + (y - a[1]) * factor];
  setFloorPlan({ ...plan, topLeft, metresPerPixel: plan.metresPerPixel * factor });
}

export function moveFloorPlan(from: Position, to: Position): void {
  const plan = floorPlan.value;
  if (!plan) return;
  const [x, y] = plan.topLeft;
  setFloorPlan({ ...plan, topLeft: [x + to[0] - from[0], y + to[1] - from[1]] });
}

/** Top left and bottom right. */
export function cornersOf(plan: FloorPlan): [Position, Position] {
  const { topLeft, width, height, metresPerPixel } = plan;
  return [topLeft, [topLeft[0] + width * metresPerPixel, topLeft[1] - height * metresPerPixel]];
}

function span(axis: "x" | "y") {
  const values = nodes.value.flatMap((node) => node[axis] ?? []);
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
