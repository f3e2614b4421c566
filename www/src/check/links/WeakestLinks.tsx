import { useEffect } from "preact/hooks";
import { CoverageSwitch } from "../../map/CoverageSwitch.tsx";
import { type Layer, trace } from "../../map/frame.ts";
import { placesOf } from "../../map/geometry.ts";
import { showLayers } from "../../map/overlays.ts";
import { putDown, tool } from "../../map/tool.ts";
import { checkLink, showLink } from "../../map/tools/link.tsx";
import { highlights } from "../../state/findings.ts";
import { ends } from "../../state/radio.ts";
import { isIdle, report } from "../../state/run/shown.ts";
import { TableHead } from "../../ui/TableHead.tsx";
import { figure } from "../../ui/words.ts";

const links = () => highlights.result.value?.weakest_links ?? [];

const layer: Layer = {
  order: 22,
  draw(frame) {
    const { context, colour } = frame;
    context.strokeStyle = colour("route-0");
    context.lineWidth = 3;
    for (const link of links()) {
      context.beginPath();
      trace(frame, placesOf(link.ends));
      context.stroke();
    }
  },
};

function statusText(): string {
  if (!isIdle.value) return "Waiting for the plan…";
  if (!report.value) return "There is no plan yet, so no link is relied on.";
  if (highlights.isPending.value) return "Measuring…";
  if (links().length === 0) return "No link on a route has a known strength.";
  return "Of the links that the routes take, these have least to spare. Test them first on site.";
}

export function WeakestLinks() {
  useEffect(() => showLayers(layer), []);
  useEffect(() => () => tool.value === checkLink && putDown(), []);
  return (
    <section>
      <CoverageSwitch label="Show where another sensor would be heard" />
      <h2>Weakest links</h2>
      <p role="status" class="hint">
        {statusText()}
      </p>
      {links().length > 0 && (
        <table aria-label="Weakest links">
          <TableHead headings={["Link", "Strength", "Routes"]} />
          <tbody>
            {links().map((link) => (
              <tr key={link.ends.join()} class="pick" onClick={() => showLink(link.ends)}>
                <th scope="row" class="id">
                  <button type="button" aria-pressed={link.ends.join() === ends.value.join()}>
                    {link.ends.join(" – ")}
                  </button>
                </th>
                <td>{link.strength}</td>
                <td>{figure(link.routes)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}
