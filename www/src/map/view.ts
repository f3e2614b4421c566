// The Leaflet map: what is in view, and where the pointer goes.

import { effect } from "@preact/signals";
import {
  CRS,
  control,
  type LatLngBounds,
  Map as LeafletMap,
  latLngBounds,
  type Point,
  point,
} from "leaflet";
import { tileUrl } from "../state/base-map.ts";
import { METRES_PER_DEGREE } from "../state/coordinates.ts";
import { wantedSight } from "../state/display.ts";
import { floorPlan } from "../state/floor-plan.ts";
import { cornersOf } from "../state/indoors.ts";
import { selection } from "../state/network.ts";
import { type Position, project, scenario, source } from "../state/project.ts";
import { coverageOf, terrain } from "../state/terrain.ts";
import type { Sight } from "../state/types.ts";
import { attachCanvas } from "./canvas.ts";
import { watchDrags } from "./drag.ts";
import { extent, places, toPlane } from "./geometry.ts";
import { watchKeys } from "./keyboard.ts";
import { positionAt, spotAt } from "./spot.ts";
import { tilesOn } from "./tiles.ts";
import { hover, tool } from "./tool.ts";

/** How much of a wide map the inspector covers. */
const INSPECTOR_PIXELS = 330;
/** What an empty network shows, each way from the origin. */
const EMPTY_METRES = 50;
/** How far beyond the network an obstacle may reach and be shown whole, as a share of its size. */
const NEAR = 0.25;
const TOOLBAR_PIXELS = 84;
const LEGEND_PIXELS = 68;
/** A map lower than this cannot spare all of that room. */
const SHORT_PIXELS = 320;
const DOUBLE_CLICK_MS = 500;

/** Sources that are shown with room round them, for what is drawn beyond their nodes. */
export const roomySources = new WeakSet<object>();
const ROOM = 0.13;

export function createView(element: HTMLElement, crs: CRS) {
  const isFlat = crs === CRS.Simple;
  const map = new LeafletMap(element, {
    crs,
    minZoom: isFlat ? -24 : 0,
    maxZoom: isFlat ? 6 : 22,
    zoomSnap: 0,
    zoomAnimation: false,
    boxZoom: false,
    zoomControl: false,
    attributionControl: false,
  });
  control.scale({ imperial: false, position: "bottomright" }).addTo(map);

  const resizing = new ResizeObserver(() => resize(map));
  resizing.observe(element);
  map.on("movestart", () => fitted.delete(map));
  const syncTiles = tilesOn(map);
  const refit = () => {
    // First, or the tiles of another network's place would be asked for.
    syncTiles();
    fit(map);
  };
  const cleanups = [
    source.subscribe(refit),
    floorPlan.subscribe(refit),
    tileUrl.subscribe(syncTiles),
    watchSights(map),
    watchKeys(map),
    watchSelection(map),
    watchTool(map),
    watchDrags(map),
    attachCanvas(map),
    paintOnDemand(map),
  ];
  const destroy = () => {
    resizing.disconnect();
    for (const cleanup of cleanups) cleanup();
    map.remove();
  };
  return { map, destroy };
}

/** Most networks have neither hills nor coverage to show, so the code for those waits. */
function paintOnDemand(map: LeafletMap): () => void {
  let stopping: Promise<() => void> | undefined;
  const stop = effect(() => {
    if (!terrain.value && !coverageOf.value) return;
    stopping ??= import("./pictures.ts").then(
      ({ watchPictures }) => watchPictures(map),
      () => () => {},
    );
  });
  return () => {
    stop();
    stopping?.then((stopPainting) => stopPainting());
  };
}

export function fit(map: LeafletMap): void {
  const { area, nodes, obstacles = [], walls = [] } = scenario.value;
  const { home } = project.value;
  const cornersIn = (outline: Position[] = []) => outline.map((at) => toPlane.value(...at));
  const own = places.value.concat(
    cornersIn(area?.[0]),
    cornersIn(walls.flatMap(({ points }) => points)),
    home && nodes.length < 2 ? boxRound(home) : [],
    cornersIn(floorPlan.value && cornersOf(floorPlan.value)),
  );
  const all = own.concat(
    near(
      own,
      obstacles.map(({ rings }) => cornersIn(rings[0])),
    ),
  );
  if (all.length === 0) all.push(...[-EMPTY_METRES, EMPTY_METRES].map((far) => point(far, far)));
  const bounds = extent(all).map((corner) => map.unproject(corner, 0));
  show(map, latLngBounds(bounds).pad(roomySources.has(source.value) ? ROOM : 0));
}

/** What each map was fitted to, until its view next moves. */
const fitted = new WeakMap<LeafletMap, LatLngBounds>();

function show(map: LeafletMap, bounds: LatLngBounds): void {
  const { x: width, y: height } = map.getSize();
  const [margin, share] = [Math.min(56, width / 20), Math.min(1, height / SHORT_PIXELS)];
  map.fitBounds(bounds, {
    paddingTopLeft: [margin, TOOLBAR_PIXELS * share],
    paddingBottomRight: [margin, LEGEND_PIXELS * share],
    animate: false,
  });
  fitted.set(map, bounds);
}

/** A view that the user has not moved stays whole, unless they are aiming at it. */
function resize(map: LeafletMap): void {
  const bounds = fitted.get(map);
  map.invalidateSize();
  if (bounds && !tool.peek().shape && map.getSize().y > 0) show(map, bounds);
}

function boxRound({ at: [x, y], metres = 0 }: Sight): Point[] {
  const centre = toPlane.value(x, y);
  const up = scenario.value.coordinates === "degrees" ? metres / METRES_PER_DEGREE : metres;
  const half = centre.distanceTo(toPlane.value(x, y - Math.sign(y || 1) * up));
  return [centre.subtract([half, half]), centre.add([half, half])];
}

function watchSights(map: LeafletMap): () => void {
  const earlier = wantedSight.peek();
  return wantedSight.subscribe((wanted) => {
    if (wanted === earlier) return;
    if (!wanted.sight) return fit(map);
    const place = map.unproject(toPlane.value(...wanted.sight.at), 0);
    if (!map.getBounds().pad(-0.15).contains(place)) map.panTo(place, { animate: false });
  });
}

/** The corners of the outlines that lie close round `points`: a town's would dwarf the network. */
function near(points: Point[], outlines: Point[][]): Point[] {
  const [low, high] = extent(points);
  const reach = low.distanceTo(high) * NEAR || Infinity;
  const isNear = ({ x, y }: Point) =>
    Math.max(low.x - x, x - high.x, low.y - y, y - high.y) <= reach;
  return outlines.filter((outline) => outline.every(isNear)).flat();
}

/** Brings a newly selected node into view, clear of the inspector. */
function watchSelection(map: LeafletMap): () => void {
  let shown: string | undefined;
  return effect(() => {
    const { node, index = -1 } = selection.value ?? {};
    const place = places.peek()[index];
    if (place && node?.id !== shown) {
      const right = map.getSize().x > 2 * INSPECTOR_PIXELS ? INSPECTOR_PIXELS : 24;
      map.panInside(map.unproject(place, 0), {
        paddingTopLeft: [24, TOOLBAR_PIXELS],
        paddingBottomRight: [right, 24],
      });
    }
    shown = node?.id;
  });
}

/** Hands the pointer to the tool in use. */
function watchTool(map: LeafletMap): () => void {
  map.on("click", ({ containerPoint }) => tool.value.click(spotAt(map, containerPoint)));
  map.on("mouseout", () => {
    hover.value = undefined;
  });
  // A tap is followed by made-up mouse events, which would leave a corner hovering.
  const follow = (event: PointerEvent) => {
    if (event.pointerType !== "mouse" || !tool.value.shape) return;
    hover.value = positionAt(map, map.mouseEventToContainerPoint(event));
  };
  const element = map.getContainer();
  element.addEventListener("pointermove", follow);
  let zooming: number | undefined;
  const stop = tool.subscribe(({ shape }) => {
    element.classList.toggle("aiming", shape !== undefined);
    // So that Enter and the arrow keys reach the tool. Coordinates may be being typed for it.
    if (shape && !document.activeElement?.matches(".find input"))
      element.focus({ preventScroll: true });
    clearTimeout(zooming);
    if (shape) map.doubleClickZoom.disable();
    // The double click that ends a drawing is still on its way.
    else zooming = window.setTimeout(() => map.doubleClickZoom.enable(), DOUBLE_CLICK_MS);
  });
  return () => {
    stop();
    clearTimeout(zooming);
    element.removeEventListener("pointermove", follow);
  };
}
