// A role is a shape as well as a colour. The canvas and the legend both draw from this table.

import { computed } from "@preact/signals";
import type { Material, Role } from "../engine/index.ts";
import { shading } from "../state/display.ts";
import { segments } from "../state/findings.ts";
import type { Kind } from "../state/network.ts";
import { worded } from "../state/wording.ts";

export interface MapSymbol {
  label: string;
  /** An SVG path of radius about 1. */
  path: string;
  size: number;
  colour: string;
  isHollow?: boolean;
}

const CIRCLE = "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0";
const DIAMOND = "M0-1L1 0L0 1L-1 0Z";
const SQUARE = "M-.85-.85H.85V.85H-.85Z";
const STAR = "M0-1L.3-.3L1 0L.3 .3L0 1L-.3 .3L-1 0L-.3-.3Z";
const HOUSE = "M0-1L.9-.2V.9H-.9V-.2Z";
const CROSS = "M-1-.7L-.7-1L0-.3L.7-1L1-.7L.3 0L1 .7L.7 1L0 .3L-.7 1L-1 .7L-.3 0Z";
const TRIANGLE = "M0-1L1 .8H-1Z";

/** In drawing order: what matters most comes last, on top. */
export const SYMBOLS: Record<Kind, MapSymbol> = {
  "relay-site": { label: "Relay site", path: DIAMOND, size: 0.55, colour: "site", isHollow: true },
  "sink-site": { label: "Sink site", path: SQUARE, size: 1, colour: "site", isHollow: true },
  off: { label: "Off or forbidden", path: CROSS, size: 0.9, colour: "muted" },
  required: { label: "Required site", path: DIAMOND, size: 1.4, colour: "accent", isHollow: true },
  sensor: { label: "Sensor", path: CIRCLE, size: 0.95, colour: "sensor" },
  relay: { label: "Installed relay", path: STAR, size: 1.6, colour: "sensor" },
  "new-relay": { label: "New relay", path: DIAMOND, size: 1.6, colour: "accent" },
  unserved: { label: "Misses the goal", path: TRIANGLE, size: 1.6, colour: "danger" },
  "new-sink": { label: "New sink", path: HOUSE, size: 1.8, colour: "accent" },
  sink: { label: "Sink", path: SQUARE, size: 1.7, colour: "text" },
};

const ROLES: Role[] = ["sensor", "sink", "relay", "relay-site", "sink-site"];

export const labelOf = (kind: Kind) => worded(SYMBOLS[kind].label);
export const roleOptions = (roles = ROLES) => roles.map((role) => [role, labelOf(role)] as const);

/** In pixels. Each material's colour is the theme's of that name. */
export const WALL_WIDTHS: Record<Material, number> = {
  drywall: 3,
  glass: 3,
  brick: 4,
  concrete: 5,
  metal: 4,
};

/** While a measure colours the map, only shapes tell roles apart. */
export const plainColour = ({ colour }: MapSymbol) =>
  shading.value && colour !== "text" ? "site" : colour;

const ROUTE_COLOURS = 4;
export const routeColour = (index: number) => `route-${index % ROUTE_COLOURS}`;
export const shadeColour = (shade: number) => `shade-${shade}`;

export const SEGMENT_COLOURS = 8;
export const segmentColour = (segment: number) => `segment-${(segment - 1) % SEGMENT_COLOURS}`;
/** The segments, if they colour the map: a measure comes first, and one piece needs no colour. */
export const colouredSegments = computed(() =>
  !shading.value && (segments.value?.count ?? 0) > 1 ? segments.value : undefined,
);
