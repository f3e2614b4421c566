// Wiping out a region, as a fire would, and joining what is left.

import { useLayoutEffect } from "preact/hooks";
import { engine } from "../../state/engine.ts";
import { segments, wantsSegments } from "../../state/findings.ts";
import { edit, editInWorker, type Project, project } from "../../state/project.ts";
import { startPlanning } from "../../state/run/planning.ts";
import { counted } from "../../ui/words.ts";
import { putDown, select, takeUp } from "../tool.ts";
import { polygonTool } from "./polygon.tsx";

export const wipeOut = polygonTool("Region to wipe out", async (ring) => {
  let before = project.value;
  const isDone = await editInWorker((now) => {
    before = project.value;
    return engine.wipeOut(now, [ring]);
  });
  const after = project.value;
  if (isDone) takeUp({ ...select, Bar: () => <Damage before={before} after={after} /> });
  return isDone;
});

function repair(): void {
  edit({ goal: { kind: "connect" }, placement: "anywhere", add: undefined });
  startPlanning();
}

function Damage({ before, after }: { before: Project; after: Project }) {
  useLayoutEffect(() => {
    wantsSegments.value = true;
    // After any other edit, or Undo, these figures no longer hold.
    const stopWatching = project.subscribe((now) => now === after || putDown());
    return () => {
      stopWatching();
      wantsSegments.value = false;
    };
  }, [after]);
  const lost = before.scenario.nodes.length - after.scenario.nodes.length;
  const count = segments.value?.count ?? 0;
  return (
    <>
      <p aria-live="polite">
        <b>{counted(lost, "device")} lost.</b>{" "}
        {count > 0 && `The rest are in ${counted(count, "segment")}.`}
      </p>
      <button
        type="button"
        class="primary"
        title="Sets the goal to joining the segments, with relays anywhere, and plans"
        disabled={count < 2}
        onClick={repair}
      >
        Repair
      </button>
    </>
  );
}
