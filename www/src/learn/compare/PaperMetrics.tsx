import { TableHead } from "../../ui/TableHead.tsx";
import { measured, percent } from "../../ui/words.ts";
import type { Comparison } from "./comparison.ts";

/** Methods run across, as they are fewer than the metrics and so fit a phone. */
export function PaperMetrics({ table: { reports, figures } }: { table: Comparison }) {
  if (figures.papers.length === 0) return null;
  return (
    <div class="scroller">
      <table class="metrics" aria-label="The papers' metrics">
        <TableHead
          headings={["The papers' metrics", ...reports.map(({ outline }) => outline.method ?? "")]}
        />
        <tbody>
          {figures.papers.map(({ label, meaning, unit, values }) => (
            <tr key={label}>
              <th scope="row" title={meaning}>
                {label}
              </th>
              {reports.map(({ outline: { method } }, index) => (
                <td key={method}>
                  {values[index] == null
                    ? "–"
                    : (unit === "share" ? percent : measured)(values[index])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
