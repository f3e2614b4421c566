import { useEffect, useState } from "preact/hooks";
import { answerTo } from "../state/answer.ts";
import { scenario } from "../state/project.ts";
import { ownReport } from "../state/run/shown.ts";
import { Problem } from "../ui/Problem.tsx";
import { figure } from "../ui/words.ts";
import { openWork, slot } from "./autosave.ts";
import {
  hasSourcedHeights,
  isOnDisk,
  LinkEntry,
  linkTo,
  withoutSourcedHeights,
} from "./LinkEntry.tsx";
import { ProjectFileButton } from "./ProjectFileButton.tsx";

/** In characters. Mail and chat programs may cut a longer link. */
const SAFE_LENGTH = 2000;

const link = answerTo(async () => ({
  url: await linkTo({
    name: slot.value.name,
    scenario: withoutSourcedHeights(scenario.value),
    plan: ownReport.value && JSON.parse(ownReport.value.json),
  }),
}));

export function Share() {
  useEffect(link.watch, []);
  const work = openWork();
  const made = link.result.value;
  return (
    <>
      <Problem text={link.error.value} />
      {made && <LinkToCopy url={made.url} hasPlan={work.plan !== undefined} />}
      {hasSourcedHeights(scenario.value) && (
        <p class="note">
          A link says where the ground's heights are from. The project file has them.
        </p>
      )}
      {work.project.floorPlan && (
        <p class="note">A link leaves out the floor plan. The project file has it.</p>
      )}
      {scenario.value.nodes.some((node) => node.details) && (
        <p class="note">Both hold the other columns of your files too, such as streets.</p>
      )}
      <div class="buttons">
        <ProjectFileButton name={slot.value.name} work={work} />
      </div>
    </>
  );
}

function LinkToCopy({ url, hasPlan }: { url?: string; hasPlan: boolean }) {
  const [outcome, setOutcome] = useState("");
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(url ?? "");
      setOutcome("Copied.");
    } catch {
      setOutcome("This browser does not let the page copy. Select the link and copy it.");
    }
  };
  return (
    <>
      {url && (
        <p>
          The link itself holds the scenario{hasPlan && " and the plan"}: nothing is uploaded.
          {!isOnDisk && " Whoever opens it gets their own copy."}
        </p>
      )}
      <LinkEntry url={url} advice="Send the project file instead.">
        <button type="button" class="primary" onClick={copy}>
          Copy link
        </button>
      </LinkEntry>
      {url && (
        <p class="hint" aria-live="polite">
          {outcome && <b>{outcome} </b>}
          {url.length > SAFE_LENGTH
            ? `It has ${figure(url.length)} characters. If your mail or chat cuts it, send the file:`
            : "Or send the file:"}
        </p>
      )}
    </>
  );
}
