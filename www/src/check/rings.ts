import { circle, type Frame, isInView, type Layer } from "../map/frame.ts";
import { placesOf } from "../map/geometry.ts";

/** Red rings round the nodes with these ids. */
export function drawRings(frame: Frame, ids: string[]): void {
  frame.context.strokeStyle = frame.colour("danger");
  frame.context.lineWidth = frame.symbolRadius > 3 ? 2.5 : 1;
  for (const place of placesOf(ids)) {
    if (isInView(frame, place)) circle(frame, place, frame.symbolRadius * 1.8 + 1);
  }
}

export const ringsRound = (ids: () => string[]): Layer => ({
  order: 45,
  draw: (frame) => drawRings(frame, ids()),
});
