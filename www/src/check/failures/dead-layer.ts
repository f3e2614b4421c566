// After the marked deaths: who is lost, and the dead.

import { isInView, type Layer } from "../../map/frame.ts";
import { placesOf } from "../../map/geometry.ts";
import { drawRings } from "../rings.ts";
import { dead, sensorsThat } from "./failures.ts";

export const deadLayer: Layer = {
  order: 45,
  draw(frame) {
    const { context, colour, symbolRadius } = frame;
    context.setLineDash([3, 3]);
    drawRings(frame, sensorsThat("over-limit"));
    context.setLineDash([]);
    drawRings(frame, sensorsThat("cut-off"));
    const arm = Math.max(6, symbolRadius * 1.5);
    context.lineCap = "round";
    for (const place of placesOf(dead.value).filter((at) => isInView(frame, at))) {
      const [x, y, side] = [frame.x(place) - arm, frame.y(place) - arm, 2 * arm];
      const cross = new Path2D(`M${x} ${y}l${side} ${side}m0 ${-side}l${-side} ${side}`);
      for (const [name, width] of Object.entries({ ground: 8, danger: 4 })) {
        context.strokeStyle = colour(name);
        context.lineWidth = width;
        context.stroke(cross);
      }
    }
  },
};
