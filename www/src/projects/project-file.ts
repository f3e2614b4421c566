// The project file: see docs/files.md. The page writes it by itself, so that it can even when
// the planner cannot be reached, or refuses the scenario.

import { fromBase64 } from "../engine/base64.ts";
import type { ProjectParts, Scenario, StoredFloorPlan } from "../engine/index.ts";
import { engine } from "../state/engine.ts";
import type { FloorPlan } from "../state/project.ts";
import { download } from "../ui/download.ts";
import type { Work } from "./store.ts";

export async function downloadProject(name: string, { project, plan }: Work): Promise<void> {
  const { scenario, floorPlan, isIndoors } = project;
  const named = { ...scenario, name };
  const parts = {
    relayplan: '"project"',
    version: "1",
    name: JSON.stringify(name),
    indoors: isIndoors && "true",
    scenario: await engine.scenarioFile(named).catch(() => JSON.stringify(named)),
    plan,
    floor_plan: floorPlan && JSON.stringify(await pack(floorPlan)),
  };
  const lines = Object.entries(parts).flatMap(([key, json]) =>
    json ? `"${key}": ${json.trim()}` : [],
  );
  download(`${name}.relayplan.json`, `{\n${lines.join(",\n")}\n}\n`);
}

export function workIn(parts: ProjectParts, scenario: Scenario, fileName: string): Work {
  const floorPlan = parts.floor_plan && unpack(parts.floor_plan, fileName);
  return { project: { scenario, floorPlan, isIndoors: parts.indoors }, plan: parts.plan };
}

export function dataUrlOf(image: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    // Browsers tell a picture's format by its content, but want to be told that it is one.
    reader.readAsDataURL(
      image.type.startsWith("image/") ? image : image.slice(0, undefined, "image/png"),
    );
  });
}

async function pack({
  image,
  topLeft,
  metresPerPixel,
  ...rest
}: FloorPlan): Promise<StoredFloorPlan> {
  const place = { top_left: topLeft, metres_per_pixel: metresPerPixel };
  return { ...rest, ...place, image: await dataUrlOf(image) };
}

function unpack(stored: StoredFloorPlan, fileName: string): FloorPlan {
  const { image, top_left: topLeft, metres_per_pixel: metresPerPixel, ...rest } = stored;
  const [head = "", type] = /^data:([^;,]+);base64,/.exec(image) ?? [];
  try {
    const bytes = fromBase64(image.slice(head.length));
    return { ...rest, topLeft, metresPerPixel, image: new Blob([bytes], { type }) };
  } catch (cause) {
    throw new Error(`${fileName}: floor_plan: its image is not in base64`, { cause });
  }
}
