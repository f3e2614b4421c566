import "./plan.css";
import { useState } from "preact/hooks";
import { source } from "../state/project.ts";
import { startPlanning } from "../state/run/planning.ts";
import { submitting } from "../ui/forms.ts";
import { Icon } from "../ui/Icon.tsx";
import { onDemand } from "../ui/onDemand.tsx";
import { Panel } from "../ui/Panel.tsx";
import { Notes } from "./Notes.tsx";
import { Result } from "./result/Result.tsx";
import { DevicesStep } from "./steps/DevicesStep.tsx";
import { GoalStep } from "./steps/GoalStep.tsx";
import { PlaceStep } from "./steps/PlaceStep.tsx";
import { GRID_FORMS } from "./steps/Placing.tsx";
import { RadioStep } from "./steps/RadioStep.tsx";

const Table = onDemand(async () => (await import("./table/TableDrawer.tsx")).TableDrawer);

export function PlanWorkspace() {
  return (
    <>
      <Panel name="Plan">
        <form class="plan-form" onSubmit={submitting(startPlanning)}>
          {/* Another network starts with fresh fields, whatever was half typed. */}
          <div class="steps" key={source.value}>
            <PlaceStep />
            <RadioStep />
            <DevicesStep />
            <GoalStep />
            <Notes />
          </div>
          <Result />
        </form>
        {GRID_FORMS.map((id) => (
          <form key={id} id={id} hidden />
        ))}
      </Panel>
      <Drawer />
    </>
  );
}

function Drawer() {
  const [isOpen, setOpen] = useState(false);
  return (
    <div class="drawer">
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name="table" /> Table <Icon name="down" />
      </button>
      {isOpen && <Table key={source.value} />}
    </div>
  );
}
