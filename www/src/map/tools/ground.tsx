// Drawing obstacles and the area.

import { signal } from "@preact/signals";
import type { Obstacle, ObstacleKind, Scenario } from "../../engine/index.ts";
import { engine } from "../../state/engine.ts";
import {
  commit,
  editInWorker,
  inTurn,
  type Position,
  project,
  scenario,
  selectedObstacle,
} from "../../state/project.ts";
import { SelectField } from "../../ui/fields.tsx";
import { polygonTool } from "./polygon.tsx";

/** A lossy obstacle's, until the user gives its own. */
export const WALL_DECIBELS = 6;

export function obstacleOf(kind: ObstacleKind, rings: Obstacle["rings"]): Obstacle {
  return kind === "lossy" ? { kind, loss: WALL_DECIBELS, rings } : { kind, rings };
}

/** The core refuses some shapes, such as one that crosses itself. */
const editIfValid = (changes: (now: Scenario) => Partial<Scenario>) =>
  editInWorker(async (now) => {
    const next = { ...now, ...changes(now) };
    await engine.scenarioFile(next);
    return next;
  });

export const OBSTACLE_KINDS: [ObstacleKind, string][] = [
  ["opaque", "Blocks radio"],
  ["lossy", "Its walls weaken radio"],
  ["transparent", "Lets radio through"],
];

const kind = signal<ObstacleKind>("opaque");

function KindField() {
  const onChange = (next: ObstacleKind) => {
    kind.value = next;
  };
  return (
    <SelectField label="Kind" value={kind.value} options={OBSTACLE_KINDS} onChange={onChange} />
  );
}

async function addObstacle(ring: Position[]): Promise<boolean> {
  const added = obstacleOf(kind.value, [ring]);
  const isDone = await editIfValid(({ obstacles = [] }) => ({ obstacles: [...obstacles, added] }));
  // Only that kind has a figure to ask for.
  if (isDone && added.kind === "lossy")
    selectedObstacle.value = scenario.value.obstacles?.indexOf(added);
  return isDone;
}

export const drawObstacle = polygonTool("Obstacle", addObstacle, KindField);

/** An area of the user's own takes the place of the building's. */
function setArea(area: Scenario["area"]): void {
  commit({ ...project.value, isIndoors: false, scenario: { ...scenario.value, area } });
}

function RemoveArea() {
  if (!scenario.value.area) return null;
  return (
    <button type="button" onClick={() => setArea(undefined)}>
      Remove the area
    </button>
  );
}

const addArea = (ring: Position[]) =>
  inTurn(async () => {
    await engine.scenarioFile({ ...scenario.value, area: [ring] });
    setArea([ring]);
  });

export const drawArea = polygonTool("Area for relays", addArea, RemoveArea);
