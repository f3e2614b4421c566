import { useLayoutEffect } from "preact/hooks";
import type { AnalysisOptions, PrimaryOrder } from "../../engine/index.ts";
import { finishedPlan, isIdle } from "../../state/run/shown.ts";
import { worded } from "../../state/wording.ts";
import { PercentField, SelectField } from "../../ui/fields.tsx";
import { Problem } from "../../ui/Problem.tsx";
import { TableHead } from "../../ui/TableHead.tsx";
import { measured } from "../../ui/words.ts";
import {
  after,
  before,
  choices,
  chosen,
  measureName,
  options,
  RANK,
  side,
  wantedSide,
  watchAnalysis,
} from "./analysis.ts";
import { SIDES, WeakestNodes } from "./WeakestNodes.tsx";

const ORDERS: [PrimaryOrder, string][] = [
  ["connectivity", "Sensors cut off (l-CC)"],
  ["rerouting", "Longer routes (l-RC)"],
];

function change(changes: AnalysisOptions): void {
  options.value = { ...options.value, ...changes };
}

export function WeakSpots() {
  useLayoutEffect(watchAnalysis, []);
  const measure = chosen.value;
  const isPending = before.isPending.value || after.isPending.value;
  return (
    <>
      <section>
        <Sides />
        {measure && <MeasureChoice />}
        {measureName.value === RANK && <Ranking />}
        <Problem text={before.error.value ?? after.error.value} />
        <p role="status" aria-busy={isPending} class="hint">
          {isPending
            ? "Measuring the network…"
            : measure && "meaning" in measure && worded(measure.meaning)}
        </p>
        {isPending && Boolean(options.value.include?.length) && (
          <button type="button" onClick={() => change({ include: [] })}>
            Stop
          </button>
        )}
        <Skipped />
        {measure && "weak" in measure && <WeakestNodes key={measure.name} measure={measure} />}
      </section>
      <Metrics />
    </>
  );
}

function Sides() {
  if (!finishedPlan.value) {
    const when = isIdle.value ? "Make a plan" : "Wait for the search to end";
    return <p class="note">This is the network as it stands. {when} to see what a plan changes.</p>;
  }
  return (
    <div class="pair">
      {(["before", "after"] as const).map((name) => (
        <button
          type="button"
          key={name}
          aria-pressed={side.value === name}
          onClick={() => {
            wantedSide.value = name;
          }}
        >
          {SIDES[name]} the plan
        </button>
      ))}
    </div>
  );
}

function MeasureChoice() {
  return (
    <SelectField
      label="Colour by"
      value={chosen.value?.name ?? ""}
      options={choices.value.map(({ name, label }) => [name, worded(label)])}
      onChange={(name) => {
        measureName.value = name;
      }}
    />
  );
}

function Ranking() {
  const { primary = "connectivity", connectivity_threshold, rerouting_threshold } = options.value;
  return (
    <>
      <SelectField
        label="Rank first by"
        value={primary}
        options={ORDERS}
        onChange={(primary) => change({ primary })}
      />
      <div class="row">
        <PercentField
          label="l-CC threshold (%)"
          value={connectivity_threshold}
          placeholder="The goal's, or 0"
          onChange={(connectivity_threshold) => change({ connectivity_threshold })}
        />
        <PercentField
          label="l-RC threshold (%)"
          value={rerouting_threshold}
          placeholder="The goal's, or 0"
          onChange={(rerouting_threshold) => change({ rerouting_threshold })}
        />
      </div>
    </>
  );
}

function Skipped() {
  const skipped = { before, after }[side.value].result.value?.skipped.find(
    ({ name }) => name === chosen.value?.name,
  );
  if (!skipped) return null;
  const include = [...(options.value.include ?? []), skipped.name];
  return (
    <>
      <p class="note">Not measured: {worded(skipped.reason)}.</p>
      {skipped.on_request && (
        <button type="button" onClick={() => change({ include })}>
          Measure anyway
        </button>
      )}
    </>
  );
}

function Metrics() {
  const lists = [before, after]
    .slice(0, finishedPlan.value ? 2 : 1)
    .map(({ result }) => result.value?.metrics ?? []);
  const labels = new Set(
    lists
      .toReversed()
      .flat()
      .map(({ label }) => label),
  );
  if (labels.size === 0) return null;
  const sides = Object.values(SIDES).slice(0, lists.length);
  return (
    <section class="ruled">
      <table aria-label="Whole network">
        <TableHead headings={["Whole network", ...sides]} />
        <tbody>
          {[...labels].map((label) => (
            <tr key={label}>
              <th scope="row">{worded(label)}</th>
              {lists.map((list, index) => (
                <td key={sides[index]}>
                  {measured(list.find((metric) => metric.label === label)?.value)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
