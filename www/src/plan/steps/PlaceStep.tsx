// What lies under the network: a base map for degrees, a floor plan for metres.

import type { Signal } from "@preact/signals";
import { useId } from "preact/hooks";
import { layFloorPlan } from "../../files/importing.ts";
import { putDown, takeUp } from "../../map/tool.ts";
import { movePicture, scalePicture } from "../../map/tools/floor-plan.tsx";
import {
  hostOf,
  isBaseMapOn,
  ownCredit,
  ownUrl,
  showBaseMap,
  tileServer,
  USUAL_TILES,
  urlProblem,
} from "../../state/base-map.ts";
import { floorPlan, setFloorPlan } from "../../state/floor-plan.ts";
import { scenario } from "../../state/project.ts";
import { isOnTerrain, lacksHeights } from "../../state/terrain.ts";
import { FileButton } from "../../ui/FileButton.tsx";
import { CheckField } from "../../ui/fields.tsx";
import { Ground } from "../../ui/Ground.tsx";
import { Problem } from "../../ui/Problem.tsx";
import { measured } from "../../ui/words.ts";
import { Step } from "./Step.tsx";

export function PlaceStep() {
  return scenario.value.coordinates === "degrees" ? <BaseMap /> : <FloorPlan />;
}

function groundGist(): string | undefined {
  if (lacksHeights.value) return "Needs the ground's heights";
  return isOnTerrain.value ? "Over hills" : undefined;
}

function BaseMap() {
  return (
    <Step
      title="Place"
      gist={groundGist() ?? (isBaseMapOn.value ? "On a map" : "On the globe, base map off")}
      isLacking={lacksHeights.value}
    >
      <Ground />
      <div>
        <CheckField label="Show a base map" checked={isBaseMapOn.value} onChange={showBaseMap} />
        <p class="hint">
          Its tiles come from {hostOf(tileServer.value)}, which then learns where you are looking.
          Names that you search for are sent out too.
        </p>
      </div>
      <Setting label="Tile URL" text={ownUrl} placeholder={USUAL_TILES.url} />
      {ownUrl.value && (
        <Setting label="Attribution" text={ownCredit} placeholder={USUAL_TILES.credit} />
      )}
      {!isBaseMapOn.value && <Problem text={urlProblem.value} />}
    </Step>
  );
}

/** Takes effect only when typing ends, so that no half-typed address is ever asked for tiles. */
function Setting(props: { label: string; text: Signal<string>; placeholder: string }) {
  const { label, text, placeholder } = props;
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        defaultValue={text.value}
        placeholder={placeholder}
        spellcheck={false}
        autocapitalize="off"
        onChange={({ currentTarget }) => {
          text.value = currentTarget.value.trim();
        }}
      />
    </div>
  );
}

function remove(): void {
  putDown();
  setFloorPlan(undefined);
}

function FloorPlan() {
  const plan = floorPlan.value;
  const metres = (pixels: number) => measured(pixels * (plan?.metresPerPixel ?? 0));
  return (
    <Step
      title="Place"
      gist={
        plan
          ? `On a picture of ${metres(plan.width)} × ${metres(plan.height)} m`
          : (groundGist() ?? "In metres")
      }
      isLacking={lacksHeights.value}
    >
      <div class="files">
        <FileButton label="Choose image" accept="image/*" onFile={layFloorPlan} />
        <p class="hint">
          {plan?.name ?? "A floor plan to lie under the network. It stays with you."}
        </p>
      </div>
      {plan && (
        <div class="pair">
          <button type="button" onClick={() => takeUp(scalePicture)}>
            Set scale
          </button>
          <button type="button" onClick={() => takeUp(movePicture)}>
            Line up
          </button>
          <button type="button" onClick={remove}>
            Remove image
          </button>
        </div>
      )}
      {!plan && <Ground />}
    </Step>
  );
}
