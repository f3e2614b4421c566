import { useEffect } from "preact/hooks";
import type { Experiment } from "../../engine/index.ts";
import { NumberField, SelectField } from "../../ui/fields.tsx";
import { submitting } from "../../ui/forms.ts";
import { Figure } from "../../ui/Panel.tsx";
import { Problem } from "../../ui/Problem.tsx";
import { counted } from "../../ui/words.ts";
import { ExperimentResult } from "./ExperimentResult.tsx";
import {
  chosen,
  chosenName,
  experiments,
  failure,
  isRunning,
  layouts,
  listExperiments,
  outcomes,
  seed,
  startExperiment,
  stopExperiment,
} from "./experiments.ts";

export function ExperimentResults() {
  const experiment = chosen.value;
  const { table, command } = outcomes.value[experiment?.name ?? ""] ?? {};
  return (
    <Figure label="Results" isWhole>
      {experiment && <h2 class="asked">{experiment.question}</h2>}
      {experiment && table && table.rows.length > 0 ? (
        <ExperimentResult key={experiment.name} {...{ experiment, table, command }} />
      ) : (
        <Claims of={experiment} />
      )}
    </Figure>
  );
}

function Claims({ of }: { of?: Experiment }) {
  if (!of) return null;
  return (
    <div class="stack">
      <p>The paper says:</p>
      <ul class="claims">
        {of.claims.map(({ says }) => (
          <li key={says}>{says}</li>
        ))}
      </ul>
      <p class="hint">Press Run to see whether that holds here.</p>
    </div>
  );
}

export function Experiments() {
  useEffect(() => void listExperiments(), []);
  const experiment = chosen.value;
  return (
    <form onSubmit={submitting(() => experiment && startExperiment(experiment))}>
      <section>
        {experiment && <Controls experiment={experiment} />}
        {!experiment && !failure.value && <p class="hint">Loading…</p>}
        <Problem text={failure.value} />
      </section>
    </form>
  );
}

function Controls({ experiment }: { experiment: Experiment }) {
  const { finished = 0, trials = 0, table } = outcomes.value[experiment.name] ?? {};
  const count = `${finished} of ${counted(trials, "trial")}`;
  let status = "Reruns a paper's evaluation on random layouts. Your project is not touched.";
  if (isRunning.value) status = trials > 0 ? `Running: ${count}…` : "Running…";
  else if (table) status = `${finished < trials ? "Stopped after" : "Finished"} ${count}.`;
  return (
    <>
      <fieldset class="stack" disabled={isRunning.value}>
        <SelectField
          label="Experiment"
          value={experiment.name}
          options={experiments.value.map(({ name, question }) => [name, question])}
          onChange={(name) => {
            chosenName.value = name;
          }}
        />
        <p class="hint">From {experiment.paper}.</p>
        <div class="row">
          <NumberField
            label={`Layouts (paper: ${experiment.layouts})`}
            value={layouts.value}
            placeholder={String(experiment.layouts)}
            min={1}
            max={1000}
            whole
            onChange={(count) => {
              layouts.value = count;
            }}
          />
          <NumberField
            label="Seed"
            value={seed.value}
            min={0}
            max={2 ** 32 - 1}
            whole
            required
            onChange={(typed) => {
              seed.value = typed ?? seed.value;
            }}
          />
        </div>
      </fieldset>
      <div class="pair">
        <button type="submit" class="primary" disabled={isRunning.value}>
          Run
        </button>
        <button type="button" disabled={!isRunning.value} onClick={stopExperiment}>
          Stop
        </button>
      </div>
      <div>
        {isRunning.value && <progress aria-label="Trials" value={finished} max={trials || 1} />}
        <p role="status" class="hint">
          {status}
        </p>
      </div>
    </>
  );
}
