// Where things lie on Leaflet's plane at zoom 0.

import { computed } from "@preact/signals";
import { CRS, latLng, type Point, Projection, point } from "leaflet";
import { allNodes, indexes } from "../state/network.ts";
import { type Position, scenario } from "../state/project.ts";

// Leaflet stops where map tiles do, at 85°, and would draw a polar network as a line.
Object.assign(Projection.SphericalMercator, { MAX_LATITUDE: 89.9999 });

/** Degrees use the projection of web maps, so that map tiles line up. */
export const crs = computed(() =>
  scenario.value.coordinates === "degrees" ? CRS.EPSG3857 : CRS.Simple,
);

const firstX = computed(() => allNodes.value.find((node) => node.x != null)?.x ?? 0);

export const toPlane = computed(() => {
  const [system, middle] = [crs.value, firstX.value];
  if (system === CRS.Simple) return (x: number, y: number) => point(x, -y);
  // A network across the date line stays in one piece.
  return (x: number, y: number): Point =>
    system.latLngToPoint(latLng(y, x - 360 * Math.round((x - middle) / 360)), 0);
});

/** The reverse of `toPlane`, to about a millimetre. */
export function toPosition(place: Point): Position {
  const rounded = (value: number, digits: number) => Number(value.toFixed(digits));
  if (crs.value === CRS.Simple) return [rounded(place.x, 3), rounded(-place.y, 3)];
  const { lng, lat } = crs.value.pointToLatLng(place, 0).wrap();
  return [rounded(lng, 8), rounded(lat, 8)];
}

/** One for each of `allNodes`. Nodes with no position stand on a ring around the others. */
export const places = computed(() => {
  const locate = toPlane.value;
  const known = allNodes.value.map(({ x, y }) => (x == null || y == null ? null : locate(x, y)));
  const placed = known.filter((place) => place !== null);
  if (placed.length === known.length) return placed;
  const [low, high] = extent(placed);
  const centre = low.add(high).divideBy(2);
  const radius = low.distanceTo(high) * 0.6 || 50;
  const turn = (2 * Math.PI) / (known.length - placed.length);
  let count = 0;
  const onRing = (angle: number) =>
    centre.add([radius * Math.sin(angle), -radius * Math.cos(angle)]);
  return known.map((place) => place ?? onRing(turn * count++));
});

export function extent(points: Point[]): [Point, Point] {
  const first = points[0] ?? point(0, 0);
  const [low, high] = [first.clone(), first.clone()];
  for (const { x, y } of points) {
    low.x = Math.min(low.x, x);
    low.y = Math.min(low.y, y);
    high.x = Math.max(high.x, x);
    high.y = Math.max(high.y, y);
  }
  return [low, high];
}

/** Where the nodes with these ids are, leaving out any that is not on the map. */
export const placesOf = (ids: string[]) =>
  ids.flatMap((id) => places.value[indexes.value.get(id) ?? -1] ?? []);
