// One measure of a simulation, as a chart with its bands and as a table.

import { useState } from "preact/hooks";
import type { SimulatedStep } from "../../engine/index.ts";
import { Chart, type ChartPoint } from "../../ui/Chart.tsx";
import { TableHead } from "../../ui/TableHead.tsx";
import { counted, measured, percent } from "../../ui/words.ts";
import type { Outcome } from "./simulation.ts";

type Measure = Exclude<keyof SimulatedStep, "dead">;

const MEASURES: Record<Measure, [name: string, meaning: string]> = {
  connectivity: ["Connectivity", "Of all sensors, those that live and have a route"],
  delivery_ratio: ["Delivery", "Of the readings sent so far, those that arrived"],
  latency: ["Latency", "Mean hops of the sensors that have a route"],
  completeness: ["Completeness", "Of the living sensors, those that have a route"],
};
const SHARES = [0, 0.25, 0.5, 0.75, 1];

export function SimulationChart({ outcome }: { outcome: Outcome }) {
  const [measure, setMeasure] = useState<Measure>("connectivity");
  const [name, meaning] = MEASURES[measure];
  const isShare = measure !== "latency";
  const format = isShare ? percent : measured;
  const text = (step: SimulatedStep | undefined) => {
    const { mean, margin } = step?.[measure] ?? {};
    if (mean === undefined) return "–";
    return margin ? `${format(mean)} ± ${format(margin)}` : format(mean);
  };
  const toPoint = (step: SimulatedStep, x: number): ChartPoint[] => {
    const { mean, margin = 0 } = step[measure] ?? {};
    if (mean === undefined) return [];
    const high = Math.min(mean + margin, isShare ? 1 : Infinity);
    const title = `${counted(step.dead, "node")} dead: ${text(step)}`;
    return [{ x, y: mean, band: [Math.max(0, mean - margin), high], title }];
  };
  const { names, networks, options } = outcome;
  const series = names.map((name, index) => ({
    name,
    points: networks[index]?.flatMap(toPoint) ?? [],
  }));
  return (
    <>
      <div class="pair measures">
        {Object.entries(MEASURES).map(([key, [label]]) => (
          <button
            type="button"
            key={key}
            aria-pressed={key === measure}
            onClick={() => setMeasure(key as Measure)}
          >
            {label}
          </button>
        ))}
      </div>
      <Chart
        title={`${name} at each step`}
        x={{ label: "Step" }}
        y={{ label: meaning, format, ticks: isShare ? SHARES : undefined }}
        series={series}
      />
      <details>
        <summary>
          <span>Figures</span>
          <span class="hint">means of {counted(options.runs ?? 0, "run")}, with 95% bands</span>
        </summary>
        <div class="scroller">
          <table aria-label={name}>
            <TableHead headings={["Step", ...names]} />
            <tbody>
              {[...(networks[0]?.keys() ?? [])].map((step) => (
                <tr key={step}>
                  <th scope="row">{step}</th>
                  {names.map((heading, index) => (
                    <td key={heading}>{text(networks[index]?.[step])}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </details>
    </>
  );
}
