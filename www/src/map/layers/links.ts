// The links that stand, faintly, and over them those that the plan's routes use.

import type { Point } from "leaflet";
import { isBaseMapOn } from "../../state/base-map.ts";
import { otherRoutes } from "../../state/display.ts";
import { standingLinks } from "../../state/findings.ts";
import { floorPlan } from "../../state/floor-plan.ts";
import { report } from "../../state/run/shown.ts";
import { isOnTerrain } from "../../state/terrain.ts";
import type { Frame, Layer } from "../frame.ts";
import { places } from "../geometry.ts";

/** One path of very many lines is far slower to draw than many short paths. */
const LINES_PER_PATH = 64;
/** Below this symbol radius links would only be a haze. */
const LEAST_RADIUS = 1.5;
/** More standing links than this in view are a haze too, and a slow one. */
const MOST_STANDING = 8000;

export const layer: Layer = {
  order: 20,
  draw(frame) {
    const { context, colour, symbolRadius } = frame;
    if (symbolRadius < LEAST_RADIUS) return;
    const routed = report.value?.links;
    context.strokeStyle = colour("link");
    context.lineWidth = 1 / devicePixelRatio;
    context.globalAlpha = routed ? 0.45 : 0.8;
    drawLinks(frame, standingLinks.value, MOST_STANDING);
    if (symbolRadius > 4) context.lineWidth = 1.5;
    context.globalAlpha = 1;
    // A picture's own lines would drown the faint ones.
    if (isBaseMapOn.value || floorPlan.value || isOnTerrain.value) {
      context.strokeStyle = colour("accent");
      context.globalAlpha = 0.75;
    }
    if (!otherRoutes.value) drawLinks(frame, routed, Infinity);
  },
};

/** Draws those in view, or none if they are more than `most`. */
export function drawLinks(
  frame: Frame,
  links: Uint32Array | undefined,
  most: number,
  at: (Point | undefined)[] = places.value,
): void {
  if (!links) return;
  const { context, x, y, width, height } = frame;
  const lines: [number, number, number, number][] = [];
  for (let end = 0; end < links.length; end += 2) {
    const from = at[links[end] ?? -1];
    const to = at[links[end + 1] ?? -1];
    if (!from || !to) continue;
    if (Math.max(x(from), x(to)) < 0 || Math.min(x(from), x(to)) > width) continue;
    if (Math.max(y(from), y(to)) < 0 || Math.min(y(from), y(to)) > height) continue;
    if (lines.push([x(from), y(from), x(to), y(to)]) > most) return;
  }
  for (let first = 0; first < lines.length; first += LINES_PER_PATH) {
    context.beginPath();
    for (const [fromX, fromY, toX, toY] of lines.slice(first, first + LINES_PER_PATH)) {
      context.moveTo(fromX, fromY);
      context.lineTo(toX, toY);
    }
    context.stroke();
  }
}
