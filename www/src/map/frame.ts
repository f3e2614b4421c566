import type { Point } from "leaflet";

/** One drawing of the map. Sizes are in CSS pixels. */
export interface Frame {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
  /** From the plane to the canvas. */
  x(place: Point): number;
  y(place: Point): number;
  /** The value of a colour variable of the theme, such as "accent". */
  colour(name: string): string;
  /** How large a symbol can be without crowding its neighbours. */
  symbolRadius: number;
}

/**
 * Each file in layers/ exports one as `layer`, and views add their own. It is redrawn when a signal
 * that it reads changes.
 */
export interface Layer {
  /** Higher is drawn later. */
  order: number;
  draw(frame: Frame): void;
}

export function isInView(frame: Frame, place: Point, margin = 20): boolean {
  const x = frame.x(place);
  const y = frame.y(place);
  return x > -margin && y > -margin && x < frame.width + margin && y < frame.height + margin;
}

/** Adds a line through `places` to the current path. */
export function trace(frame: Frame, places: Point[]): void {
  for (const [index, place] of places.entries()) {
    frame.context[index === 0 ? "moveTo" : "lineTo"](frame.x(place), frame.y(place));
  }
}

export function circle(frame: Frame, centre: Point, radius: number): void {
  frame.context.beginPath();
  frame.context.arc(frame.x(centre), frame.y(centre), radius, 0, 2 * Math.PI);
  frame.context.stroke();
}
