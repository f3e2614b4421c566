import "./simulation.css";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { projectName } from "../../projects/autosave.ts";
import { engine } from "../../state/engine.ts";
import { showProblem } from "../../state/problem.ts";
import { isLoading, scenario } from "../../state/project.ts";
import { comparedPlans, isIdle, ownReport } from "../../state/run/shown.ts";
import { wordedAroundIds } from "../../state/wording.ts";
import { download } from "../../ui/download.ts";
import { CheckField, NumberField, SelectField } from "../../ui/fields.tsx";
import { submitting } from "../../ui/forms.ts";
import { Figure, lowerPanel } from "../../ui/Panel.tsx";
import { Problem } from "../../ui/Problem.tsx";
import { aftermath } from "./failures.ts";
import { showFailures } from "./on-map.ts";
import { SimulationChart } from "./SimulationChart.tsx";
import {
  fault,
  includesCompared,
  isPlaying,
  type Outcome,
  options,
  outcome,
  schedule,
  shownStep,
  showStep,
  simulating,
  startSimulating,
  stopSimulating,
  togglePlaying,
} from "./simulation.ts";

type Options = typeof options.value;

const PATTERNS: [Options["pattern"], string][] = [
  ["random", "At random"],
  ["traffic", "By traffic carried"],
  ["worst", "Worst first"],
  ["region", "By region"],
];
const NUMBERS = [
  ["steps", "Steps", 1, 1000],
  ["deaths_per_step", "Deaths a step", 1, 10_000],
  ["runs", "Runs", 1, 10_000],
  ["seed", "Seed", 0, 2 ** 32 - 1],
] as const;

function change(changes: Partial<Options>): void {
  options.value = { ...options.value, ...changes };
}

function pause(): void {
  isPlaying.value = false;
}

export function SimulationResults() {
  if (!outcome.value) return null;
  return (
    <Figure label="Simulation results">
      <SimulationChart outcome={outcome.value} />
    </Figure>
  );
}

export function Simulation() {
  useLayoutEffect(showFailures, []);
  useEffect(() => pause, []);
  return (
    <section aria-label="Simulation" class="simulation">
      <h2>Failures over time</h2>
      <Controls />
      <Problem text={fault.value} />
      {outcome.value && schedule.value.length > 1 && <Player />}
      <p class="hint">
        Readings follow a shortest-path tree that mends itself after each death. The model has no
        MAC, interference, queues or batteries: a link that exists always works.
      </p>
      {outcome.value && <ScriptButton outcome={outcome.value} />}
    </section>
  );
}

function Controls() {
  const isRunning = simulating.value !== undefined;
  const canStart = !isRunning && !isLoading.value && isIdle.value;
  return (
    <form class="stack" onSubmit={submitting(startSimulating)}>
      <div class="row">
        <SelectField<Options["pattern"]>
          label="Nodes die"
          value={options.value.pattern}
          options={PATTERNS}
          onChange={(pattern) => change({ pattern })}
        />
        <CheckField
          label="Relays die too"
          checked={options.value.relays_fail}
          onChange={(relays_fail) => change({ relays_fail })}
        />
        <CheckField
          label="Gateways die too"
          checked={options.value.sinks_fail}
          onChange={(sinks_fail) => change({ sinks_fail })}
        />
      </div>
      <div class="numbers">
        {NUMBERS.map(([name, label, min, max]) => (
          <NumberField
            key={name}
            {...{ label, min, max }}
            value={options.value[name]}
            whole
            required
            onChange={(value = options.value[name]) => change({ [name]: value })}
          />
        ))}
      </div>
      {comparedPlans.value[0] && (
        <CheckField
          label="Include the plans from Compare"
          checked={includesCompared.value}
          onChange={(checked) => {
            includesCompared.value = checked;
          }}
        />
      )}
      <div class="beside">
        <button type="submit" class="primary" disabled={!canStart}>
          Simulate
        </button>
        <button type="button" disabled={!isRunning} onClick={stopSimulating}>
          Stop
        </button>
      </div>
      {isRunning && <progress aria-label="Runs done" value={simulating.value} />}
    </form>
  );
}

function play(): void {
  togglePlaying();
  lowerPanel();
}

function Player() {
  const [step, last] = [shownStep.value, schedule.value.length - 1];
  const go = (to: number) => {
    pause();
    showStep(to);
  };
  return (
    <fieldset class="stack">
      <legend>The first run, on the map</legend>
      <div class="pair">
        <button type="button" disabled={!step} onClick={() => go((step ?? 1) - 1)}>
          Step back
        </button>
        <button type="button" onClick={play}>
          {isPlaying.value ? "Pause" : "Play"}
        </button>
        <button type="button" disabled={step === last} onClick={() => go((step ?? 0) + 1)}>
          Step on
        </button>
      </div>
      <p class="caption">
        {step === undefined
          ? "The map shows the nodes that you killed."
          : `Step ${step} of ${last}. ${wordedAroundIds(aftermath.result.value?.summary ?? "")}`}
      </p>
    </fieldset>
  );
}

function ScriptButton({ outcome }: { outcome: Outcome }) {
  const plan = ownReport.value?.json;
  if (plan === undefined) return null;
  const save = () =>
    engine.files
      .export(scenario.value, plan, "ns2", { simulation: outcome.options })
      .then((text) => download(`${projectName.value}-failures.tcl`, text, "text/x-tcl"))
      .catch(showProblem);
  return (
    <button type="button" onClick={save}>
      Download the first run for ns-2
    </button>
  );
}
