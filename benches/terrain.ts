// Finding links over terrain: against a plain loop, in the page against native, and after a drag.
// `npm run bench:terrain`

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Node, Scenario } from "../www/src/engine/index.ts";
import { launch } from "./built-page.ts";
import { dragToPlan } from "./drag.ts";
import { relayplan } from "./relayplan.ts";

const [CELLS, CELL_METRES] = [800, 30];
const WIDTH = CELLS * CELL_METRES;
const [SITES_EACH_WAY, SENSORS] = [41, 18];
const DRAG_STEPS = 12;

/** Ridges of five sizes across each other, some hundreds of metres high. */
function height(x: number, y: number): number {
  const ridge = (metres: number, turn: number) =>
    (metres / 14) *
    (1 - Math.abs(Math.sin((x * Math.cos(turn) + y * Math.sin(turn)) / metres + turn)));
  return [4100, 2300, 1100, 470, 190].reduce(
    (sum, metres, at) => sum + ridge(metres, 1 + 2.1 * at),
    0,
  );
}

function raster(): string {
  const along = Array.from({ length: CELLS }, (_, cell) => cell * CELL_METRES);
  const rows = along.map((y) => along.map((x) => height(x, WIDTH - y).toFixed(1)).join(" "));
  return `ncols ${CELLS}\nnrows ${CELLS}\nxllcorner 0\nyllcorner 0\ncellsize ${CELL_METRES}\n${rows.join("\n")}`;
}

function network(): Scenario {
  const at = (share: number) => Math.round(WIDTH * (0.02 + 0.96 * (share % 1)));
  const onGrid = (step: number) => at(step / (SITES_EACH_WAY - 0.999));
  const sites = Array.from(
    { length: SITES_EACH_WAY ** 2 },
    (_, n): Node => ({
      id: `p${n}`,
      role: "relay-site",
      x: onGrid(n % SITES_EACH_WAY),
      y: onGrid(Math.floor(n / SITES_EACH_WAY)),
    }),
  );
  const sensors = Array.from(
    { length: SENSORS },
    (_, n): Node => ({
      id: n === 0 ? "dragged" : `s${n}`,
      role: "sensor",
      x: at(0.5 + n * 0.755),
      y: at(0.5 + n * 0.57),
    }),
  );
  return {
    version: 1,
    radio: {
      model: "link-budget",
      transmit_power: 14,
      sensitivity: -124,
      frequency: 868,
      exponent: 3,
      fade_margin: 5,
    },
    goal: { kind: "disjoint-paths", k: 1, max_hops: 6 },
    devices: {
      sensor: { mast: 2, forwards: false },
      relay: { mast: 6, gain: 3 },
      sink: { mast: 15, gain: 5 },
    },
    nodes: [{ id: "gate", role: "sink", x: at(0.3), y: at(0.3) }, ...sensors, ...sites],
  };
}

/** The seconds for which the status tells of the search for links, and the longest wait for a timer. */
function timeSurvey(status: HTMLElement) {
  const done = (async () => {
    let [began, last, block] = [0, performance.now(), 0];
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, 1));
      const now = performance.now();
      const isSurveying = status.textContent.startsWith("Finding links");
      if (began) block = Math.max(block, now - last);
      if (began && !isSurveying) return { seconds: (now - began) / 1000, block };
      [began, last] = [began || (isSurveying ? now : 0), now];
    }
  })();
  return { done };
}

const folder = mkdtempSync(join(tmpdir(), "relayplan-"));
const [ground, nodes] = [join(folder, "hills.asc"), join(folder, "hills.json")];
writeFileSync(ground, raster());
writeFileSync(nodes, JSON.stringify(network()));
const native = JSON.parse(relayplan("time-links", nodes, "--terrain", ground));
const { visit, close } = await launch();
try {
  // One worker, to compare with one thread.
  const app = await visit('Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 })');
  await app.open("hills.json", readFileSync(nodes, "utf8"));
  await app.settled();
  const timer = await app.status.evaluateHandle(timeSurvey);
  await app.field("Open").setInputFiles(ground);
  const wasm = await timer.evaluate(({ done }) => done);
  await app.settled();
  const seconds = (time: number) => Number(time.toFixed(2));
  console.table({
    "plain loop": { links: native.plain_links, seconds: seconds(native.plain_seconds) },
    native: { links: native.links, seconds: seconds(native.seconds) },
    wasm: { seconds: seconds(wasm.seconds), "longest block ms": Math.round(wasm.block) },
  });
  console.table([await dragToPlan(app, DRAG_STEPS)]);
} finally {
  await close();
  rmSync(folder, { recursive: true });
}
