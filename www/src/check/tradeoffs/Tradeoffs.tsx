import { useState } from "preact/hooks";
import type { TradeoffAxis } from "../../engine/index.ts";
import { isLoading, scenario } from "../../state/project.ts";
import { settings, startPlanning, stopPlanning } from "../../state/run/planning.ts";
import { isAsked, isIdle, ownReport } from "../../state/run/shown.ts";
import { isOnTerrain } from "../../state/terrain.ts";
import { worded } from "../../state/wording.ts";
import { BudgetField } from "../../ui/BudgetField.tsx";
import { NumberField, SelectField } from "../../ui/fields.tsx";
import { submitting } from "../../ui/forms.ts";
import { Figure } from "../../ui/Panel.tsx";
import { Verdict } from "../../ui/Verdict.tsx";
import { counted } from "../../ui/words.ts";
import { TradeoffChart, TradeoffTable } from "./TradeoffChart.tsx";
import { AXES, secondsEach, startStudy, stopStudy, study, studying } from "./tradeoffs.ts";

export function TradeoffResults() {
  if (!study.value) return null;
  return (
    <Figure label="Costs of other goals" isWhole>
      <div>
        <TradeoffChart study={study.value} />
      </div>
      <TradeoffTable study={study.value} />
    </Figure>
  );
}

export function Tradeoffs() {
  return (
    <>
      <section aria-label="Other goals">
        <h2>What other goals cost</h2>
        <Controls />
      </section>
      <Budget />
      <Taken />
    </>
  );
}

function Controls() {
  const natural = scenario.value.goal?.kind === "centrality" ? "threshold" : "hops";
  const [axis, setAxis] = useState<TradeoffAxis>(study.value?.axis ?? natural);
  const isRunning = studying.value !== undefined;
  return (
    <form class="stack" onSubmit={submitting(() => startStudy(axis))}>
      <div class="row">
        <SelectField<TradeoffAxis>
          label="Cost against"
          value={axis}
          options={(Object.entries(AXES) as [TradeoffAxis, string][]).filter(
            ([name]) => name !== "mast" || isOnTerrain.value,
          )}
          onChange={setAxis}
        />
        <NumberField
          label="Time for each (s)"
          value={secondsEach.value}
          min={0.001}
          required
          onChange={(seconds = secondsEach.value) => {
            secondsEach.value = seconds;
          }}
        />
      </div>
      <div class="beside">
        <button type="submit" class="primary" disabled={isRunning || isLoading.value}>
          Draw the chart
        </button>
        <button type="button" disabled={!isRunning} onClick={stopStudy}>
          Stop
        </button>
      </div>
      <div>
        {isRunning && <progress aria-label="Chart" value={studying.value} />}
        <p role="status" aria-busy={isRunning} class="hint">
          {statusText(isRunning)}
        </p>
      </div>
    </form>
  );
}

function statusText(isRunning: boolean): string {
  const options = study.value?.options;
  if (!options)
    return isRunning
      ? "Choosing the goals…"
      : "Plans for stricter and looser goals, to show what each costs.";
  if (study.value?.axis === "threshold" && options.length === 1) {
    return "No sensor is critical, so the threshold changes nothing. This goal does not connect sensors that are out of reach.";
  }
  const planned = `Planned ${options.filter(({ report }) => report).length} of ${counted(options.length, "goal")}.`;
  return `${planned} Select a point to take its goal and plan.`;
}

function Budget() {
  const isReady = settings.value.budget != null && !isLoading.value;
  return (
    <section class="ruled" aria-label="Budget">
      <h2>On a budget</h2>
      <form class="beside" onSubmit={submitting(startPlanning)}>
        <BudgetField />
        {isAsked.value ? (
          <button type="button" key="stop" onClick={stopPlanning}>
            Stop planning
          </button>
        ) : (
          <button type="submit" disabled={!isReady}>
            Plan within budget
          </button>
        )}
      </form>
      <p class="hint">If the goal costs more, the plan serves as many sensors as the search can.</p>
    </section>
  );
}

function Taken() {
  const report = ownReport.value;
  return (
    <section class="ruled" aria-label="Your plan" aria-live="polite" aria-busy={!isIdle.value}>
      <p class="verdict">
        {isIdle.value ? (
          report && <Verdict report={report} />
        ) : (
          <span class="badge busy">Planning</span>
        )}
      </p>
      <p>{worded(report?.summary ?? "There is no plan yet.")}</p>
    </section>
  );
}
