// A study as a chart and as a table. A point of either can be taken.

import type { Status } from "../../engine/index.ts";
import { settings } from "../../state/run/planning.ts";
import { ownReport } from "../../state/run/shown.ts";
import { worded } from "../../state/wording.ts";
import {
  type Axis,
  Chart,
  type ChartPoint,
  type Mark,
  MarkIcon,
  roundTicks,
  seriesColour,
} from "../../ui/Chart.tsx";
import { TableHead } from "../../ui/TableHead.tsx";
import { counted, figure, metresOf, percent } from "../../ui/words.ts";
import { AXES, type Option, type Study, studying, take } from "./tradeoffs.ts";

const MARKS: Record<Status, [Mark, string]> = {
  optimal: ["solid", "proven minimum"],
  feasible: ["hollow", "not proven"],
  partial: ["cross", "goal not met"],
};

const seriesOf = ({ options }: Study) => [...new Set(options.map(({ series }) => series))];
const isTaken = ({ report }: Option) => report !== undefined && report === ownReport.value;

function pick(option: Option): void {
  if (!isTaken(option)) take(option);
}

function describe({ series, label, report }: Option): string {
  if (!report) return "";
  const { cost, status, unserved = [] } = report.outline;
  const missed = unserved.length > 0 ? ` for ${counted(unserved.length, "sensor")}` : "";
  return `${worded(series)}, ${label}: cost ${figure(cost)}, ${MARKS[status][1]}${missed}`;
}

export function TradeoffChart({ study }: { study: Study }) {
  const values = [...new Set(study.options.flatMap(({ value }) => value ?? []))].sort(
    (a, b) => a - b,
  );
  // "No limit" stands a little beyond the highest limit.
  const [least = 0, most = 0] = [values[0], values.at(-1)];
  const endless = most + Math.max(1, (most - least) / 6);
  const x: Axis =
    study.axis === "hops"
      ? {
          label: AXES.hops,
          ticks: [...values, endless],
          format: (hops) => (hops === endless ? "none" : figure(hops)),
        }
      : {
          label: AXES[study.axis],
          ticks: roundTicks(values),
          format: study.axis === "mast" ? metresOf : percent,
        };
  const toPoint = (option: Option): ChartPoint[] => {
    if (!option.report) return [];
    const { cost, lower_bound, status } = option.report.outline;
    return [
      {
        x: option.value ?? endless,
        y: cost,
        band: [lower_bound ?? 0, cost],
        mark: MARKS[status][0],
        title: describe(option),
        isChosen: isTaken(option),
        onPick: () => pick(option),
      },
    ];
  };
  const series = seriesOf(study).map((name) => ({
    name: worded(name),
    points: study.options.filter((option) => option.series === name).flatMap(toPoint),
  }));
  const { budget } = settings.value;
  return (
    <>
      <Chart
        title={`Cost against ${x.label.toLowerCase()}`}
        x={x}
        y={{ label: "Cost" }}
        series={series}
        rule={budget == null ? undefined : { y: budget, label: "budget" }}
      />
      <ul class="chart-key hint">
        {Object.values(MARKS).map(([mark, words]) => (
          <li key={mark}>
            <MarkIcon mark={mark} /> {words}
          </li>
        ))}
        {study.options.some(({ report }) => report?.outline.status === "feasible") && (
          <li>Shading reaches down to the lower bound.</li>
        )}
      </ul>
    </>
  );
}

export function TradeoffTable({ study }: { study: Study }) {
  const names = seriesOf(study);
  const order = ({ value }: Option) => value ?? Number.MAX_VALUE;
  const sorted = study.options.toSorted((a, b) => order(a) - order(b));
  const rows = new Map(sorted.map(({ value, label }) => [value, label]));
  return (
    <div class="scroller">
      <table class="options" aria-label="Costs">
        <TableHead
          headings={[
            AXES[study.axis],
            ...names.map((name) => (study.axis === "threshold" ? "Cost" : worded(name))),
          ]}
        />
        <tbody>
          {[...rows].map(([value, label]) => (
            <tr key={value ?? label}>
              <th scope="row">{label}</th>
              {names.map((name, index) => (
                <Cell
                  key={name}
                  colour={seriesColour(index)}
                  option={sorted.find((one) => one.series === name && one.value === value)}
                />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Cell({ option, colour }: { option: Option | undefined; colour: string }) {
  if (!option) return <td />;
  if (!option.report) return <td class="hint">{studying.value === undefined ? "not run" : "…"}</td>;
  const { cost, status } = option.report.outline;
  return (
    <td class="pick">
      <button
        type="button"
        aria-label={describe(option)}
        aria-pressed={isTaken(option)}
        onClick={() => pick(option)}
      >
        {figure(cost)}
        <span style={{ color: colour }}>
          <MarkIcon mark={MARKS[status][0]} />
        </span>
      </button>
    </td>
  );
}
