import { useEffect } from "preact/hooks";
import type { Remedy, Report } from "../../engine/index.ts";
import { showLayers } from "../../map/overlays.ts";
import { worded, wordedAroundIds } from "../../state/wording.ts";
import { ManualLink } from "../../ui/ManualLink.tsx";
import { NodeLinks } from "../../ui/NodeLinks.tsx";
import { Problem } from "../../ui/Problem.tsx";
import { figure } from "../../ui/words.ts";
import { applyRemedy, diagnosis, pointedAt, previewed, ranked } from "./diagnosis.ts";
import { MOST_BOTTLENECKS, proposalLayer, servedLayer } from "./remedy-layer.ts";

const SENSORS_AT_FIRST = 3;

export function Remedies({ report }: { report: Report }) {
  useEffect(diagnosis.watch, []);
  useEffect(() => showLayers(servedLayer, proposalLayer), []);
  const found = diagnosis.result.value;
  const missed = (report.outline.unserved ?? []).map(({ sensor }) => sensor);
  const { bottleneck = [], sensors = [] } = found ?? {};
  const withMoreEffort = missed.length - sensors.length;
  return (
    <section class="remedies" aria-label="Remedies" aria-live="polite">
      <h3>
        What would help
        {ranked.value.length > 0 && (
          <span class="hint">
            <span class="key served" /> would be served
          </span>
        )}
      </h3>
      <Problem text={diagnosis.error.value} />
      {diagnosis.isPending.value && <p class="hint">Looking for the smallest change…</p>}
      <ol>
        {ranked.value.map((remedy) => (
          <Advice key={remedy.change.kind} remedy={remedy} among={sensors.length} />
        ))}
      </ol>
      {found && withMoreEffort > 0 && (
        <p>More time or a larger budget would serve {figure(withMoreEffort)}.</p>
      )}
      {sensors.length > 0 && ranked.value.length === 0 && (
        <p>No change of range, hop limit, sites or gateways was found to help.</p>
      )}
      {bottleneck.length > 0 && bottleneck.length <= MOST_BOTTLENECKS && (
        <p class="hint">
          <span class="key bottleneck" /> The bottleneck is at {bottleneck.join(", ")}.
        </p>
      )}
      <p class="hint">Select a sensor to see why it misses the goal:</p>
      <NodeLinks ids={missed} atFirst={SENSORS_AT_FIRST} />
      <p class="hint">
        <ManualLink to="partial">Why a plan is partial, and what to do</ManualLink>
      </p>
    </section>
  );
}

function Advice({ remedy, among }: { remedy: Remedy; among: number }) {
  const { action, serves, summary, change } = remedy;
  const id = `remedy-${change.kind}`;
  const point = () => {
    pointedAt.value = change.kind;
  };
  const whom = among === 1 ? serves[0] : `${figure(serves.length)} of ${figure(among)}`;
  return (
    <li onPointerEnter={point} onFocusIn={point}>
      <button
        type="button"
        id={id}
        aria-pressed={previewed.value === remedy}
        title={wordedAroundIds(summary)}
        onClick={point}
      >
        <span>
          <b>{change.kind === "add-sinks" ? worded(action) : action}</b>: serves {whom}
        </span>
      </button>
      <button type="button" aria-describedby={id} onClick={() => applyRemedy(remedy)}>
        Apply
      </button>
    </li>
  );
}
