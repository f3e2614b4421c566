// What is under the pointer.

import { type Map as LeafletMap, LineUtil, type Point, point } from "leaflet";
import { kinds } from "../state/network.ts";
import { isInside } from "../state/outline.ts";
import { type Position, scenario } from "../state/project.ts";
import { toCanvas } from "./canvas.ts";
import { places, toPlane, toPosition } from "./geometry.ts";
import { marks, type Spot, tool } from "./tool.ts";

const REACH_PIXELS = 16;
const MARK_PIXELS = 10;
/** An unused site must be this much nearer than a device to be the one that is meant. */
const SITE_HANDICAP_PIXELS = 7;

/** From the canvas to the plane. */
export function placeAt(map: LeafletMap, pointer: Point): Point {
  const corner = map.getPixelBounds().getTopLeft();
  return corner.add(pointer).divideBy(map.getZoomScale(map.getZoom(), 0));
}

export function positionAt(map: LeafletMap, pointer: Point): Position {
  const place = placeAt(map, pointer);
  return tool.value.snap?.(place, 1 / map.getZoomScale(map.getZoom(), 0)) ?? toPosition(place);
}

export function spotAt(map: LeafletMap, pointer: Point): Spot {
  const { x, y } = toCanvas(map);
  const offset = (place: Point) => point(x(place) - pointer.x, y(place) - pointer.y);
  const offsetOf = (position: Position) => offset(toPlane.value(...position));
  const length = (vector: Point) => Math.hypot(vector.x, vector.y);
  const handicap = (node: number) =>
    kinds.value[node] === "relay-site" ? SITE_HANDICAP_PIXELS : 0;
  const toNodes = places.value.map((place, node) => length(offset(place)) + handicap(node));
  const toMarks = marks.value.map(offsetOf).map(length);
  const toWalls = (scenario.value.walls ?? []).map(({ points }) => {
    const line = points.map(offsetOf);
    const toSide = (end: Point, index: number) =>
      LineUtil.pointToSegmentDistance(point(0, 0), line[index - 1] ?? end, end);
    return line.reduce((least, end, index) => Math.min(least, toSide(end, index)), Infinity);
  });
  const surrounds = (ring: Position[]) =>
    isInside(
      [0, 0],
      ring.map(offsetOf).map(({ x, y }) => [x, y]),
    );
  let obstacle: number | undefined;
  scenario.value.obstacles?.forEach(({ rings }, index) => {
    if (rings.filter(surrounds).length % 2 === 1) obstacle = index;
  });
  return {
    at: positionAt(map, pointer),
    node: nearest(toNodes, REACH_PIXELS),
    mark: nearest(toMarks, MARK_PIXELS),
    wall: nearest(toWalls, MARK_PIXELS),
    obstacle,
  };
}

function nearest(distances: number[], reach: number): number | undefined {
  const least = distances.reduce((a, b) => Math.min(a, b), reach);
  return least < reach ? distances.indexOf(least) : undefined;
}
