import { useEffect } from "preact/hooks";
import type { Column, Report } from "../../engine/index.ts";
import { DownloadPlan } from "../../files/DownloadPlan.tsx";
import { isLoading } from "../../state/project.ts";
import { methods, takePlan } from "../../state/run/planning.ts";
import { ownReport, preview, report } from "../../state/run/shown.ts";
import { NumberField } from "../../ui/fields.tsx";
import { submitting } from "../../ui/forms.ts";
import { Figure } from "../../ui/Panel.tsx";
import { Problem } from "../../ui/Problem.tsx";
import { counted, duration, figure, percent } from "../../ui/words.ts";
import {
  type Comparison,
  comparing,
  comparison,
  secondsEach,
  startComparing,
  stopComparing,
} from "./comparison.ts";
import { PaperMetrics } from "./PaperMetrics.tsx";

const FORMATS: Record<Column["unit"], (value: number) => string> = {
  number: figure,
  share: percent,
  seconds: duration,
};

export function CompareResults() {
  const table = comparison.value;
  if (!table) return null;
  return (
    <Figure label="Comparison">
      <Table table={table} />
      <PaperMetrics table={table} />
    </Figure>
  );
}

export function Compare() {
  useEffect(() => () => preview(undefined), []);
  const table = comparison.value;
  const shown = table?.reports.find((other) => other === report.value);
  return (
    <form onSubmit={submitting(startComparing)}>
      <section>
        <Controls />
        {table && <Failures failures={table.failures} />}
      </section>
      {shown && <Shown report={shown} />}
    </form>
  );
}

function Controls() {
  const now = comparing.value;
  return (
    <>
      <div class="row">
        <NumberField
          label="Time for each (s)"
          value={secondsEach.value}
          min={0.001}
          required
          onChange={(seconds) => {
            if (seconds) secondsEach.value = seconds;
          }}
        />
        <div class="pair">
          <button type="submit" class="primary" disabled={Boolean(now) || isLoading.value}>
            Run all
          </button>
          <button type="button" disabled={!now} onClick={stopComparing}>
            Stop
          </button>
        </div>
      </div>
      <div>
        {now && <progress aria-label="Methods run" value={now.fraction} />}
        <p role="status" class="hint">
          {now ? `Running ${now.method ?? "the methods"}…` : statusText(comparison.value)}
        </p>
      </div>
    </>
  );
}

function statusText(table: Comparison | undefined): string {
  if (!table) return "Runs every method that takes this goal, and sets their plans side by side.";
  const ran = `Plans from ${table.reports.length} of ${counted(table.methods.length, "method")}.`;
  return table.reports.length > 0 ? `${ran} Select one to see it on the map.` : ran;
}

function Table({ table }: { table: Comparison }) {
  return (
    <div class="scroller">
      <table aria-label="Methods">
        <thead>
          <tr>
            <th scope="col">Method</th>
            {table.figures.general.map(({ label, meaning }) => (
              <th scope="col" key={label} title={meaning}>
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.methods.map((method) => (
            <Row key={method} method={method} table={table} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Row({ method, table }: { method: string; table: Comparison }) {
  const index = table.reports.findIndex(({ outline }) => outline.method === method);
  const own = table.reports[index];
  if (!own) {
    const waiting = comparing.value?.method === method ? "Running…" : "Waiting";
    const hasFailed = table.failures.some((failure) => failure.method === method);
    return (
      <tr class="hint">
        <th scope="row">{method}</th>
        <td colSpan={table.figures.general.length}>
          {hasFailed ? "Failed" : comparing.value ? waiting : "Not run"}
        </td>
      </tr>
    );
  }
  return (
    <tr class={`pick ${own.outline.status}`} onClick={() => preview(own)}>
      <th scope="row">
        <button type="button" aria-pressed={own === report.value}>
          {method}
        </button>
        {table.stopped === method && <div class="hint">stopped</div>}
      </th>
      {table.figures.general.map(({ label, unit, values }) => (
        <td key={label}>{values[index] == null ? "–" : FORMATS[unit](values[index])}</td>
      ))}
    </tr>
  );
}

/** A fault of the scenario fails every method alike, and is said once. */
function Failures({ failures }: Pick<Comparison, "failures">) {
  const messages = [...new Set(failures.map(({ message }) => message))];
  return (
    <>
      {messages.map((message) => (
        <Problem key={message} text={message} />
      ))}
    </>
  );
}

function Shown({ report }: { report: Report }) {
  const method = methods.value.find(({ name }) => name === report.outline.method);
  const isTaken = report === ownReport.value;
  return (
    <section class="ruled" aria-label="Plan on the map">
      <h2>On the map: {report.outline.method}</h2>
      <p class="summary">{report.summary}</p>
      <p class="hint">
        {method?.summary} {method?.paper && <cite>{method.paper}</cite>}
      </p>
      <div class="pair">
        <button type="button" disabled={isTaken} onClick={() => takePlan(report)}>
          {isTaken ? "This is your plan" : "Use this plan"}
        </button>
        <DownloadPlan />
      </div>
    </section>
  );
}
