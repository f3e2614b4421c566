// Giving the floor plan its scale and its place.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { fixedPlaces, moveFloorPlan, scaleFloorPlan } from "../../state/floor-plan.ts";
import { allNodes } from "../../state/network.ts";
import { scenario } from "../../state/project.ts";
import { LEAST_METRES, MOST_METRES, NumberField } from "../../ui/fields.tsx";
import { submitting } from "../../ui/forms.ts";
import { marks, putDown, select, type Tool, takeUp } from "../tool.ts";
import { drawWalls } from "./wall.tsx";

export const scalePicture: Tool = {
  shape: "line",
  click({ at, mark }) {
    if (mark === undefined) marks.value = marks.value.length === 1 ? [...marks.value, at] : [at];
  },
  Bar() {
    const [metres, setMetres] = useState<number | undefined>(undefined);
    const [a, b] = marks.value;
    if (!a || !b || a.join() === b.join()) {
      return (
        <p>
          <b>Scale.</b> Mark two points of the picture whose distance you know.
        </p>
      );
    }
    const apply = () => {
      if (!metres) return;
      scaleFloorPlan(a, b, metres);
      const { nodes, walls = [] } = scenario.value;
      if (fixedPlaces.value.length > 0) takeUp(movePicture);
      else takeUp(nodes.length + walls.length === 0 ? drawWalls : select);
    };
    return (
      <Entry onSubmit={apply}>
        <NumberField
          label="Distance (m)"
          value={metres}
          min={LEAST_METRES}
          max={MOST_METRES}
          required
          isAwaited
          onChange={setMetres}
        />
      </Entry>
    );
  },
};

export const movePicture: Tool = {
  shape: "line",
  click({ at, node }) {
    const [from] = marks.value;
    if (!from) {
      marks.value = [at];
      return;
    }
    const { x, y } = allNodes.value[node ?? -1] ?? {};
    moveFloorPlan(from, [x ?? at[0], y ?? at[1]]);
    putDown();
  },
  Bar() {
    const [x, setX] = useState<number | undefined>(0);
    const [y, setY] = useState<number | undefined>(0);
    const [from] = marks.value;
    if (!from) {
      return (
        <p>
          <b>Line up.</b> Mark a point of the picture whose place you know.
        </p>
      );
    }
    const apply = () => {
      moveFloorPlan(from, [x ?? 0, y ?? 0]);
      putDown();
    };
    const limits = { min: -MOST_METRES, max: MOST_METRES, required: true };
    return (
      <Entry onSubmit={apply}>
        <p>Pick the node that stands there, or type its place.</p>
        <NumberField label="x (m)" value={x} {...limits} onChange={setX} />
        <NumberField label="y (m)" value={y} {...limits} onChange={setY} />
      </Entry>
    );
  },
};

function Entry({ onSubmit, children }: { onSubmit(): void; children: ComponentChildren }) {
  return (
    <form onSubmit={submitting(onSubmit)}>
      {children}
      <button type="submit" class="primary">
        Apply
      </button>
    </form>
  );
}
