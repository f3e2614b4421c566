// The built page in Chromium: how soon a drag has its plan, and how smoothly a large map moves.
// `npm run bench:editing`

import type { PlannerPage } from "../tests/browser/planner-page.ts";
import type { Scenario } from "../www/src/engine/index.ts";
import { launch } from "./built-page.ts";
import { dragToPlan } from "./drag.ts";
import { relayplan } from "./relayplan.ts";

const DRAG_STEPS = 40;
const MOTION_MS = 4000;

/** Opens and plans a field that has a sensor at the middle of the map. */
async function openField(app: PlannerPage, sensors: number): Promise<void> {
  const field: Scenario = JSON.parse(relayplan("generate", "field", "--sensors", `${sensors}`));
  const middle = (axis: "x" | "y") => {
    const values = field.nodes.map((node) => node[axis] ?? 0).sort((a, b) => a - b);
    return ((values[0] ?? 0) + (values.at(-1) ?? 0)) / 2;
  };
  const sensor = field.nodes.find(({ role }) => role === "sensor") ?? {};
  Object.assign(sensor, { id: "dragged", x: middle("x"), y: middle("y") });
  await app.open("field.json", JSON.stringify(field));
  await app.advanced({ "Time limit (s)": "5" });
  await app.plan();
}

/** Drags or pinches with one event a frame, as a hand would, and counts the canvas's redraws. */
async function framesPerSecond(app: PlannerPage, motion: "pan" | "zoom"): Promise<number> {
  const move = async (map: HTMLElement, { isPinch, ms }: { isPinch: boolean; ms: number }) => {
    const context = map.querySelector("canvas")?.getContext("2d");
    if (!context) throw new Error("the map has no canvas");
    let frames = 0;
    context.clearRect = (...area) => {
      frames++;
      CanvasRenderingContext2D.prototype.clearRect.apply(context, area);
    };
    const { x, y, width, height } = map.getBoundingClientRect();
    const send = (phase: "start" | "move" | "end", swing: number) => {
      // The pinch goes between half and double size.
      const fingers = isPinch ? [-100 * 2 ** swing, 100 * 2 ** swing] : [200 * swing];
      const touches = fingers.map((right, identifier) => {
        const at = { clientX: x + width / 2 + right, clientY: y + height / 2 };
        return new Touch({ ...at, identifier, target: map });
      });
      map.dispatchEvent(new TouchEvent(`touch${phase}`, { touches, bubbles: true }));
    };
    send("start", 0);
    const began = performance.now();
    while (performance.now() - began < ms) {
      send("move", Math.sin((2 * Math.PI * (performance.now() - began)) / ms));
      await new Promise(requestAnimationFrame);
    }
    const seconds = (performance.now() - began) / 1000;
    send("end", 0);
    return Math.round(frames / seconds);
  };
  return app.map.evaluate(move, { isPinch: motion === "zoom", ms: MOTION_MS });
}

async function panAndZoom(app: PlannerPage) {
  await openField(app, 10_000);
  const rows: Record<string, object> = {};
  for (const scale of [1, 2, 4, 8]) {
    const zoom = await framesPerSecond(app, "zoom");
    rows[`from ${scale}× the whole`] = { zoom, pan: await framesPerSecond(app, "pan") };
    await app.button("Show everything").click();
    for (let now = 1; now <= scale; now *= 2) await app.button("Zoom in").click();
  }
  return rows;
}

const { visit, close } = await launch();
try {
  const app = await visit();
  console.log("From a drag step to its plan, 100 sensors");
  await openField(app, 100);
  console.table([await dragToPlan(app, DRAG_STEPS)]);
  console.log("Frames a second, 10,000 sensors");
  console.table(await panAndZoom(app));
} finally {
  await close();
}
