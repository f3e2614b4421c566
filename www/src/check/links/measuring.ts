// The chances of the plan on the map, and a survey on its way in.

import { computed } from "@preact/signals";
import type { Surveyed } from "../../engine/index.ts";
import { answerTo } from "../../state/answer.ts";
import { engine } from "../../state/engine.ts";
import { aboutPlan } from "../../state/findings.ts";
import { edit, editInWorker, scenario } from "../../state/project.ts";
import { radio } from "../../state/radio.ts";
import { planUnlessLive } from "../../state/run/planning.ts";
import { report } from "../../state/run/shown.ts";
import { surveyFile } from "../../state/survey-file.ts";

export const hasDecibels = computed(
  () => radio.value?.model === "link-budget" || radio.value?.model === "terrain",
);

export const chances = aboutPlan(async (of, plan, signal) =>
  hasDecibels.value ? engine.field.chances(of, plan, signal) : undefined,
);

export const surveyed = answerTo(
  (signal) =>
    surveyFile.value &&
    engine.field.takeSurvey(scenario.value, surveyFile.value, report.peek(), signal),
);

export function putSurveyAway(): void {
  surveyFile.value = undefined;
}

export function applySurvey({ scenario: { radio, measured } }: Surveyed): void {
  putSurveyAway();
  edit({ radio, measured });
  planUnlessLive();
}

/** With no `rssi`, nothing was heard. The next plan starts from the one that was measured. */
export async function replanWith(
  readings: { ends: [string, string]; rssi?: number }[],
): Promise<void> {
  const measured = report.peek();
  const isMade = await editInWorker(async (now) => {
    for (const { ends, rssi } of readings)
      now = await engine.field.withReading(now, measured, ends, rssi);
    return now;
  });
  if (isMade) planUnlessLive();
}
