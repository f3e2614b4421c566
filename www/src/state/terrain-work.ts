// Starts the work on terrain, whose code waits until a project has any.

import { engine } from "./engine.ts";
import { showProblem } from "./problem.ts";
import { scenario } from "./project.ts";
import { linkProgress } from "./terrain.ts";

export const elevation = () => import("./elevation.ts");

export function watchTerrain(): void {
  engine.terrainLinks.onProgress = (share) => {
    linkProgress.value = share;
  };
  scenario.subscribe(({ terrain }) => {
    if (terrain?.tiles && terrain.heights) elevation().then(({ extend }) => extend(), showProblem);
  });
}
