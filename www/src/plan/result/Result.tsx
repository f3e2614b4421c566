import { computed } from "@preact/signals";
import type { Report } from "../../engine/index.ts";
import { DownloadPlan } from "../../files/DownloadPlan.tsx";
import { installPlan } from "../../state/editing.ts";
import { warnings } from "../../state/findings.ts";
import { isLoading, nodes } from "../../state/project.ts";
import { setLive, stopPlanning } from "../../state/run/planning.ts";
import { isAsked, isIdle, isLive, report } from "../../state/run/shown.ts";
import { run } from "../../state/run/store.ts";
import { linkProgress } from "../../state/terrain.ts";
import { worded } from "../../state/wording.ts";
import { CheckField } from "../../ui/fields.tsx";
import { onDemand } from "../../ui/onDemand.tsx";
import { Verdict } from "../../ui/Verdict.tsx";
import { counted, duration, figure, sentence } from "../../ui/words.ts";
import { Facts, LongRouteWarning, RuleWarning } from "./Facts.tsx";

const Remedies = onDemand(async () => (await import("./Remedies.tsx")).Remedies);

export function Result() {
  const shown = isLoading.value ? undefined : report.value;
  const cautions = shown ? warnings.value : [];
  const isPartial = isIdle.value && shown?.outline.status === "partial";
  return (
    <section class="result" aria-label="Result">
      <div class="outcome">
        <Standing shown={shown} />
        <p role="status" aria-busy={!isIdle.value} class={shown ? "summary" : "hint"}>
          {cautions.map((text) => (
            <span key={text} class="warning">
              {worded(text)}{" "}
            </span>
          ))}
          {/* The summary may hold a warning too, and once is enough. */}
          {worded(
            cautions.reduce((rest, text) => rest.replace(text, "").trim(), statusText(shown)),
          )}
        </p>
        {shown && <LongRouteWarning />}
        {shown && <RuleWarning />}
        {shown && isPartial && <Remedies report={shown} />}
        {shown && <Facts report={shown} />}
      </div>
      <Actions shown={shown} />
    </section>
  );
}

function Actions({ shown }: { shown: Report | undefined }) {
  const { selected = [], added = [] } = (isIdle.value && shown?.outline) || {};
  return (
    <div class="actions">
      {/* Plan stays enabled through a live run and takes over from it, so no click is lost. */}
      <button type="submit" class="primary" disabled={isAsked.value || isLoading.value}>
        Plan
      </button>
      <StopButton />
      <DownloadPlan />
      <div class="live">
        <CheckField label="Replan live" checked={isLive.value} onChange={setLive} />
        <button
          type="button"
          class="link"
          title="Its relays and gateways become part of the network, and later plans build on them"
          disabled={selected.length + added.length === 0}
          onClick={installPlan}
        >
          Mark as installed
        </button>
      </div>
    </div>
  );
}

function StopButton() {
  const { job } = run.value;
  return (
    <button type="button" disabled={!job || job.isStopping} onClick={stopPlanning}>
      Stop
    </button>
  );
}

const refusal = computed(() => run.value.refusal);

function statusText(shown: Report | undefined): string {
  if (isLoading.value) return "Reading the network…";
  if (linkProgress.value !== undefined)
    return `Finding links over the ground: ${Math.round(linkProgress.value * 100)}%`;
  if (nodes.value.length === 0) return "Place a sink and your sensors. The plan appears as you go.";
  if (refusal.value && !shown) return sentence(refusal.value);
  const { job } = run.value;
  // A run that will replace the plan on the map cannot call that its best.
  const hasBest = job?.kind === "live" || job?.rival || job?.progress?.cost != null;
  if (job) return shown && hasBest ? `Best so far: ${shown.summary}` : "Searching…";
  return shown?.summary ?? "Press Plan to find the cheapest way to meet this goal.";
}

function Standing({ shown }: { shown: Report | undefined }) {
  const { job, wasKept } = run.value;
  if (job) {
    const now = job.progress;
    const facts = [
      now && duration(now.seconds),
      now?.cost != null && `cost ${figure(now.cost)}`,
      !!now?.lower_bound && `bound ${figure(now.lower_bound)}`,
      now && counted(now.workers, "worker"),
    ];
    const doing = job.kind === "live" ? "Replanning" : job.isStopping ? "Stopping" : "Planning";
    return (
      <p class="verdict">
        {job.kind === "asked" && <progress aria-label="Search" value={now?.fraction ?? 0} />}
        <span class="badge busy">{doing}</span>
        <span class="hint">{facts.filter(Boolean).join(" · ")}</span>
      </p>
    );
  }
  if (!shown) return null;
  const { method, seconds = 0 } = shown.outline;
  return (
    <p class="verdict">
      <Verdict report={shown} />
      <span class="hint">
        {wasKept ? "Kept: nothing cheaper was found" : `${method} · ${duration(seconds)}`}
      </span>
    </p>
  );
}
