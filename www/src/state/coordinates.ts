// Coordinates as people type and paste them.

import type { Position } from "./types.ts";

/** Of latitude. */
export const METRES_PER_DEGREE = 111_195;

const NUMBER = String.raw`\d+(?:\.\d+)?`;
const ANGLE = String.raw`([-+]?${NUMBER})(?:\s*°(?:\s*(${NUMBER})\s*['′’](?:\s*(${NUMBER})\s*(?:["″”]|''))?)?)?`;
const APART = String.raw`(?:\s*[,;]\s*|\s+)`;
const SIDE_AFTER = new RegExp(String.raw`^${ANGLE}\s*([NSEW]?)${APART}${ANGLE}\s*([NSEW]?)$`);
const SIDE_BEFORE = new RegExp(String.raw`^([NSEW])\s*(.+?)${APART}([NSEW])\s*(.+)$`);

function tidied(text: string): string {
  const plain = text
    .trim()
    .replaceAll("−", "-")
    .replace(/^\((.*)\)$/, "$1")
    .toUpperCase();
  // With two commas or more, those between digits are decimal commas.
  const hasDecimalCommas = /^[^.]*\d,\d+[^.,]*[,;]?\s[^.]*\d,\d[^.]*$|\d,\d.*;/.test(plain);
  return hasDecimalCommas ? plain.replace(/(?<=\d),(?=\d)/g, ".") : plain;
}

/** Latitude first, unless letters say otherwise. The address of a web map holds them too. */
export function readDegrees(text: string): Position | undefined {
  const [, latitude, longitude] = /(?:@|geo:|map=\d+\/)(-?[\d.]+)[,/](-?[\d.]+)/.exec(text) ?? [];
  const typed = latitude
    ? `${latitude},${longitude}`
    : tidied(text).replace(SIDE_BEFORE, "$2$1 $4$3");
  const parts = SIDE_AFTER.exec(typed);
  if (!parts) return undefined;
  const [first, second] = [angleOf(parts.slice(1, 5)), angleOf(parts.slice(5))];
  const isSwapped = /[EW]/.test(parts[4] ?? "") || /[NS]/.test(parts[8] ?? "");
  const [y, x] = isSwapped ? [second, first] : [first, second];
  if (Math.abs(y) <= 90 && Math.abs(x) <= 180) return [x, y];
  throw new Error(
    `“${text.trim()}” is off the globe. Give the latitude first, as in 51.89, -8.49.`,
  );
}

function angleOf([degrees = "", minutes = "0", seconds = "0", side = ""]: string[]): number {
  const size = Math.abs(Number(degrees)) + Number(minutes) / 60 + Number(seconds) / 3600;
  return Number((degrees.startsWith("-") || /[SW]/.test(side) ? -size : size).toFixed(8));
}

/** x, then y. */
export function readMetres(text: string): Position | undefined {
  const [, x, y] = new RegExp(`^(-?${NUMBER})${APART}(-?${NUMBER})$`).exec(tidied(text)) ?? [];
  return x && y ? [Number(x), Number(y)] : undefined;
}
