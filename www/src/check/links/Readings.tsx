// The links most worth measuring, with a field for each reading.

import type { DoubtfulLink } from "../../engine/index.ts";
import { showLink } from "../../map/tools/link.tsx";
import { ends as picked } from "../../state/radio.ts";
import { submitting } from "../../ui/forms.ts";
import { TableHead } from "../../ui/TableHead.tsx";
import { replanWith } from "./measuring.ts";

export function Readings({ links }: { links: DoubtfulLink[] }) {
  const [a, b] = picked.value;
  const isListed = links.some(({ ends }) => ends.every((id) => picked.value.includes(id)));
  const own =
    a !== undefined && b !== undefined && !isListed
      ? [{ ends: [a, b] as [string, string], chance: undefined }]
      : [];
  const rows = [...links, ...own];
  const submit = (typed: FormData) => {
    const readings = rows.flatMap(({ ends }, row) => {
      if (typed.has(`unheard-${row}`)) return [{ ends }];
      return typed.get(`rssi-${row}`) ? [{ ends, rssi: Number(typed.get(`rssi-${row}`)) }] : [];
    });
    if (readings.length > 0) replanWith(readings);
  };
  if (rows.length === 0)
    return (
      <p class="hint">No link is in doubt. Pick two nodes with the link tool to enter a reading.</p>
    );
  return (
    <form class="readings" onSubmit={submitting(submit)}>
      <p class="hint">Measure these before you buy, and enter the weaker direction's signal.</p>
      <table aria-label="Links worth measuring">
        <TableHead headings={["Link", "Works", "dBm", "Not heard"]} />
        <tbody>
          {rows.map(({ ends, chance }, row) => (
            <tr key={ends.join()}>
              <th scope="row" class="id">
                <button type="button" onClick={() => showLink(ends)}>
                  {ends.join(" – ")}
                </button>
              </th>
              <td>{chance === undefined ? "" : `${Math.min(99, Math.round(100 * chance))}%`}</td>
              <td>
                <input
                  type="number"
                  name={`rssi-${row}`}
                  aria-label={`dBm from ${ends.join(" to ")}`}
                  min={-200}
                  max={0}
                  step="any"
                />
              </td>
              <td>
                <input
                  type="checkbox"
                  name={`unheard-${row}`}
                  aria-label={`Nothing heard from ${ends.join(" to ")}`}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <button type="submit">Plan with these readings</button>
    </form>
  );
}
