// The ground's heights: where they are from, and how to get them.

import { hostOf } from "../state/base-map.ts";
import { showProblem } from "../state/problem.ts";
import { scenario } from "../state/project.ts";
import { ELEVATION_URL, isOnTerrain, lacksHeights, terrain } from "../state/terrain.ts";
import { elevation } from "../state/terrain-work.ts";
import { FileButton } from "./FileButton.tsx";

type Elevation = Awaited<ReturnType<typeof elevation>>;
const act = (action: (of: Elevation) => unknown) => elevation().then(action, showProblem);

export function Ground({ mayFlatten = true }: { mayFlatten?: boolean }) {
  const { heights, tiles, file = [], credit } = terrain.value ?? {};
  const origin = tiles ? hostOf(tiles) : [file].flat().join(", ") || credit;
  const canFetch = ELEVATION_URL && scenario.value.coordinates === "degrees" && !heights;
  return (
    <>
      <p class={lacksHeights.value ? "warning" : "hint"}>
        {heights &&
          `The ground's heights are kept in the project. Source: ${origin ?? "not given"}.`}
        {!heights &&
          (origin
            ? `Its heights are from ${origin}, and did not come with it.`
            : "The ground is taken as flat.")}
        {canFetch && ` Fetching tells ${hostOf(ELEVATION_URL)} where the site is.`}
      </p>
      <div class="pair">
        {canFetch && (
          <button type="button" onClick={() => act((of) => of.fetchHeights(true))}>
            Fetch heights
          </button>
        )}
        <FileButton
          label="Elevation file"
          onFiles={(files) => act((of) => of.addElevation(files))}
        />
        {mayFlatten && (terrain.value || isOnTerrain.value) && (
          <button type="button" onClick={() => act((of) => of.removeTerrain())}>
            Make flat
          </button>
        )}
      </div>
    </>
  );
}
