// The outline of a building, from its traced walls. Lengths are in metres.

import type { Position } from "./types.ts";

type Segment = [Position, Position];

/** A gap up to this wide is a door, or a slip of the hand. */
const DOOR = 2;
/** Every segment is tried against every other, with each move of a drag. */
const MOST_SEGMENTS = 400;
const TOUCHING = 1e-3;

const distance = (a: Position, b: Position) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const turn = (from: Position, a: Position, b: Position) =>
  (a[0] - from[0]) * (b[1] - from[1]) - (a[1] - from[1]) * (b[0] - from[0]);
const between = ([a, b]: Segment, share: number): Position => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
];
const segmentsOf = (line: Position[]) =>
  line.slice(1).map((to, at): Segment => [line[at] ?? to, to]);
const sidesOf = (ring: Position[]) => segmentsOf([...ring, ...ring.slice(0, 1)]);
const byPlace = (a: Position, b: Position) => a[0] - b[0] || a[1] - b[1];

function nearestOn([a, b]: Segment, to: Position): Position {
  const along = (to[0] - a[0]) * (b[0] - a[0]) + (to[1] - a[1]) * (b[1] - a[1]);
  return between([a, b], Math.max(0, Math.min(1, along / distance(a, b) ** 2 || 0)));
}

const cross = ([a, b]: Segment, [p, q]: Segment) =>
  turn(p, q, a) * turn(p, q, b) < 0 && turn(a, b, p) * turn(a, b, q) < 0;
const gap = (segment: Segment, to: Position) => distance(nearestOn(segment, to), to);

export function isInside([x, y]: Position, ring: Position[]): boolean {
  const crossed = sidesOf(ring).filter(
    ([a, b]) => a[1] > y !== b[1] > y && between([a, b], (y - a[1]) / (b[1] - a[1]))[0] > x,
  );
  return crossed.length % 2 === 1;
}

/** The convex hull; undefined if the points lie on one line. */
export function hull(points: Position[]): Position[] | undefined {
  const half = (sorted: Position[]) => {
    const kept: Position[] = [];
    for (const at of sorted) {
      while (kept.length > 1 && turn(kept.at(-2) ?? at, kept.at(-1) ?? at, at) <= TOUCHING)
        kept.pop();
      kept.push(at);
    }
    return kept.slice(0, -1);
  };
  const sorted = points.toSorted(byPlace);
  const ring = [...half(sorted), ...half(sorted.reverse())];
  return ring.length > 2 ? ring : undefined;
}

/** The ring of outer walls, with its doors shut; undefined unless one ring holds all the walls. */
export function enclosure(lines: Position[][]): Position[] | undefined {
  const walls = lines.flatMap(segmentsOf).filter(([a, b]) => distance(a, b) > TOUCHING);
  if (walls.length > MOST_SEGMENTS) return undefined;
  const ring = walkRound(joints([...walls, ...doors(walls)]));
  const isHeld = (at: Position) =>
    isInside(at, ring) || sidesOf(ring).some((side) => gap(side, at) <= DOOR);
  const isSimple = ring.length > 2 && new Set(ring).size === ring.length;
  if (!isSimple || !lines.flat().every(isHeld)) return undefined;
  const bends = ring.filter((at, index) => {
    const [before = at, after = at] = [ring.at(index - 1), ring[(index + 1) % ring.length]];
    return gap([before, after], at) > TOUCHING;
  });
  return bends.length > 2 ? bends : undefined;
}

/** From each loose end to the nearest other wall, and to any loose end that faces it. */
function doors(walls: Segment[]): Segment[] {
  const isLoose = (end: Position) => walls.filter((wall) => gap(wall, end) < TOUCHING).length === 1;
  const loose = walls.flat().filter(isLoose);
  return loose.flatMap((end) => {
    const away = (at: Position) => distance(at, end);
    const isNear = (at: Position) => away(at) > TOUCHING && away(at) <= DOOR;
    // A wall that was drawn past another leaves no gap there.
    const own = walls.filter((wall) => wall.includes(end));
    const others = walls.filter((wall) => !own.some((mine) => cross(mine, wall)));
    const facing = others.flat().filter((at) => isNear(at) && loose.includes(at));
    const faces = others.map((wall) => nearestOn(wall, end)).filter(isNear);
    const nearest = faces.sort((a, b) => away(a) - away(b)).slice(0, 1);
    return [...nearest, ...facing].map((to): Segment => [end, to]);
  });
}

/** Each point at which segments end or meet, with its neighbours along them. */
function joints(segments: Segment[]): Map<Position, Set<Position>> {
  const neighbours = new Map<Position, Set<Position>>();
  const jointAt = (at: Position) => {
    for (const known of neighbours.keys()) if (distance(known, at) < 3 * TOUCHING) return known;
    neighbours.set(at, new Set());
    return at;
  };
  for (const segment of segments) {
    const [a, b] = segment;
    const met = segments.flatMap(([p, q]) => {
      const [from, to] = [turn(p, q, a), turn(p, q, b)];
      const ends = [p, q].filter((end) => gap(segment, end) < TOUCHING);
      return cross(segment, [p, q]) ? [...ends, between(segment, from / (from - to))] : ends;
    });
    const stops = met.sort((p, q) => distance(a, p) - distance(a, q)).map(jointAt);
    for (const [from, to] of segmentsOf(stops).filter(([from, to]) => from !== to)) {
      neighbours.get(from)?.add(to);
      neighbours.get(to)?.add(from);
    }
  }
  return neighbours;
}

/** Round the outside with one hand on the wall, once the walls that lead nowhere are gone. */
function walkRound(neighbours: Map<Position, Set<Position>>): Position[] {
  const ends = [...neighbours.keys()];
  for (const end of ends) {
    const [only, second] = neighbours.get(end) ?? [];
    if (second) continue;
    neighbours.delete(end);
    if (only && neighbours.get(only)?.delete(end)) ends.push(only);
  }
  const [first] = [...neighbours.keys()].sort(byPlace);
  if (!first) return [];
  const ring: Position[] = [];
  let [before, at]: Segment = [[first[0] - 1, first[1]], first];
  do {
    ring.push(at);
    const bearing = (to: Position) => Math.atan2(to[1] - at[1], to[0] - at[0]);
    const swing = (to: Position) => (bearing(to) - bearing(before) + 2 * Math.PI) % (2 * Math.PI);
    const onward = [...(neighbours.get(at) ?? [])].filter((to) => to !== before);
    [before, at] = [at, onward.sort((a, b) => swing(a) - swing(b))[0] ?? first];
  } while (at !== first && ring.length <= neighbours.size);
  // Coming back before the whole way round means that two buildings touch here.
  return at === first ? ring : [];
}
