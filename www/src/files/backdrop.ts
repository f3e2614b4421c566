// What lies under the network in an export: the floor plan, or the base map's tiles as one picture.

import { CRS, type Point, point, Util } from "leaflet";
import type { Backdrop } from "../engine/index.ts";
import { extent, places, toPosition } from "../map/geometry.ts";
import { dataUrlOf } from "../projects/project-file.ts";
import { hostOf, tileCredit, tileUrl } from "../state/base-map.ts";
import { floorPlan } from "../state/floor-plan.ts";
import { cornersOf } from "../state/indoors.ts";
import { kinds } from "../state/network.ts";

const TILE_PIXELS = 256;
const MOST_ZOOM = 19;
/** About what a screen shows, which is all that a tile server's policy allows at once. */
const MOST_WIDTH = 1500;
/** As a share of the network's size. */
const MARGIN = 0.12;
const LEAST_SPAN = 300 / 2 ** MOST_ZOOM;
const PATIENCE_MS = 20_000;

/** `shape` is the height that the export has room for, as a share of its width. */
export async function backdrop(shape: number): Promise<Backdrop | undefined> {
  const [plan, url] = [floorPlan.value, tileUrl.value];
  if (url) return baseMap(url, shape);
  return plan && { image: await dataUrlOf(plan.image), corners: cornersOf(plan) };
}

async function baseMap(url: string, shape: number): Promise<Backdrop> {
  const isUnused = (index: number) => /-site$|^off$/.test(kinds.value[index] ?? "");
  const [low, high] = extent(places.value.filter((_, index) => !isUnused(index)));
  const span = high.subtract(low).multiplyBy(1 + 2 * MARGIN);
  const width = Math.max(span.x, span.y / shape, LEAST_SPAN);
  const size = point(width, Math.min(width * shape, Math.max(span.y, width * 0.45)));
  const zoom = Math.max(0, Math.min(MOST_ZOOM, Math.floor(Math.log2(MOST_WIDTH / width))));
  const scale = CRS.EPSG3857.scale(zoom) / TILE_PIXELS;
  const from = low.add(high).subtract(size).divideBy(2).multiplyBy(scale).floor();
  const to = from.add(size.multiplyBy(scale)).ceil();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: to.x - from.x,
    height: to.y - from.y,
  });
  const context = canvas.getContext("2d");
  // JPEG would make black whatever a tile leaves clear.
  if (context) context.fillStyle = "white";
  context?.fillRect(0, 0, canvas.width, canvas.height);
  await Promise.all(
    tilesBetween(from, to, zoom).map(async (tile) => {
      const { x, y } = tile.multiplyBy(TILE_PIXELS).subtract(from);
      context?.drawImage(await fetchTile(url, tile, zoom), x, y, TILE_PIXELS, TILE_PIXELS);
    }),
  );
  return {
    image: canvas.toDataURL("image/jpeg", 0.88),
    corners: [toPosition(from.divideBy(scale)), toPosition(to.divideBy(scale))],
    credit: tileCredit.value,
  };
}

function tilesBetween(from: Point, to: Point, zoom: number): Point[] {
  const [first, last] = [from.divideBy(TILE_PIXELS).floor(), to.divideBy(TILE_PIXELS).ceil()];
  const tiles: Point[] = [];
  for (let y = Math.max(0, first.y); y < Math.min(2 ** zoom, last.y); y++) {
    for (let x = first.x; x < last.x; x++) tiles.push(point(x, y));
  }
  return tiles;
}

function fetchTile(url: string, { x, y }: Point, z: number): Promise<HTMLImageElement> {
  const count = 2 ** z;
  const fields = { z, x: ((x % count) + count) % count, y, "-y": count - 1 - y, s: "a", r: "" };
  const image = Object.assign(new Image(), {
    crossOrigin: "anonymous",
    referrerPolicy: "strict-origin-when-cross-origin",
    src: Util.template(url, fields),
  });
  return new Promise((resolve, reject) => {
    const fail = () =>
      reject(new Error(`${hostOf(url)} cannot be reached, or lets no page copy its tiles`));
    setTimeout(fail, PATIENCE_MS);
    image.decode().then(() => resolve(image), fail);
  });
}
