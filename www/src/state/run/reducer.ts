// What is being planned and which plan the user has. It is pure; planning.ts does the work.

import type { Explanation, Progress, Report, Scenario, Settings } from "../../engine/index.ts";

/** Costs closer than this are equal. */
const COST_TOLERANCE = 1e-7;

export interface Held {
  report: Report;
  explanation?: Explanation;
  /** The live search that made it has yet to end. */
  isDraft?: boolean;
}

export interface Job {
  id: number;
  /** An edit begins a live job, which gives way to anything that the user asks for. */
  kind: "live" | "asked";
  /** What an asked job is to run with. */
  settings?: Settings;
  /** The plan in hand, which stays unless the job finds a better one. */
  rival?: Report;
  isStopping?: boolean;
  progress?: Progress & { workers: number };
}

export interface Run {
  scenario: Scenario;
  /** Always for `scenario`. */
  plan?: Held;
  /** The last plan of an earlier scenario of this project, to start from. */
  outdated?: { of: Scenario; report: Report };
  job?: Job;
  /** Why the last edit could not be planned. It is no fault: the network may be half made. */
  refusal?: string;
  /** Whether the last job ended with its rival. */
  wasKept?: boolean;
  isLive: boolean;
  /** The ids of this project's first job, and of the next. */
  firstJob: number;
  nextJob: number;
}

export type RunEvent =
  /** Another project. If it `waits`, it is not planned until it is edited. */
  | { type: "opened"; scenario: Scenario; plan?: Held; waits?: boolean }
  /** Undo and redo bring a `plan` with them. */
  | { type: "edited"; scenario: Scenario; plan?: Held }
  | { type: "asked"; settings: Settings; keepsPlan: boolean }
  | { type: "stopped" }
  | { type: "live-set"; isOn: boolean }
  | { type: "taken"; plan: Held }
  | { type: "explained"; report: Report; explanation: Explanation }
  | { type: "progressed"; job: number; progress: Job["progress"] }
  | { type: "found"; job: number; of: Scenario; report: Report }
  /** `kept` is the rival with what the job has proved. */
  | { type: "finished"; job: number; report?: Report; kept?: Report }
  | { type: "failed"; job: number; refusal?: string };

export const initial = (scenario: Scenario): Run => ({
  scenario,
  isLive: true,
  firstJob: 0,
  nextJob: 0,
});

/** Serving more sensors counts before costing less. */
export function isBetter({ outline: a }: Report, { outline: b }: Report): boolean {
  const moreUnserved = (a.unserved?.length ?? 0) - (b.unserved?.length ?? 0);
  return moreUnserved === 0 ? a.cost < b.cost - COST_TOLERANCE : moreUnserved < 0;
}

export function reduce(run: Run, event: RunEvent): Run {
  switch (event.type) {
    case "opened": {
      const { scenario, plan, waits } = event;
      const { isLive, nextJob } = run;
      const opened = { scenario, plan, isLive, firstJob: nextJob, nextJob };
      return waits ? opened : replanned(opened);
    }
    case "edited": {
      const outdated = run.plan ? { of: run.scenario, report: run.plan.report } : run.outdated;
      return replanned({ ...atRest(run), scenario: event.scenario, plan: event.plan, outdated });
    }
    case "asked": {
      const rival = event.keepsPlan ? run.plan?.report : undefined;
      return begun(run, { kind: "asked", settings: event.settings, rival });
    }
    case "stopped":
      if (run.job?.kind !== "asked") return run.job ? atRest(run) : run;
      return { ...run, job: { ...run.job, isStopping: true } };
    case "live-set": {
      const switched = { ...run, isLive: event.isOn };
      if (run.job?.kind === "asked") return switched;
      return event.isOn ? replanned(switched) : atRest(switched);
    }
    case "taken":
      return { ...atRest(run), plan: event.plan };
    case "explained":
      if (run.plan?.report !== event.report) return run;
      return { ...run, plan: { ...run.plan, explanation: event.explanation } };
    default:
      return run.job?.id === event.job ? heard(run, run.job, event) : heardLate(run, event);
  }
}

type News = Extract<RunEvent, { job: number }>;

function heard(run: Run, job: Job, news: News): Run {
  const wins = (report: Report) => !job.rival || isBetter(report, job.rival);
  switch (news.type) {
    case "progressed":
      return { ...run, job: { ...job, progress: news.progress } };
    case "found":
      if (!wins(news.report)) return run;
      return { ...run, plan: { report: news.report, isDraft: job.kind === "live" } };
    case "finished": {
      const { report, kept } = news;
      // A run that was stopped before it found anything must not cost the user their plan.
      const isFruitless = job.isStopping && job.progress?.cost == null && run.plan;
      if (!report || isFruitless) return atRest(run);
      if (wins(report)) return { ...atRest(run), plan: { report } };
      if (run.plan?.report !== job.rival) return atRest(run);
      return { ...atRest(run), ...(kept && { plan: { report: kept } }), wasKept: true };
    }
    case "failed":
      return { ...atRest(run), refusal: news.refusal };
  }
}

/** A draft that an edit has overtaken is still the best start for the next. */
function heardLate(run: Run, news: News): Run {
  if (news.type !== "found" || news.job < run.firstJob || run.plan) return run;
  return { ...run, outdated: { of: news.of, report: news.report } };
}

function atRest(run: Run): Run {
  const plan = run.plan?.isDraft ? { ...run.plan, isDraft: false } : run.plan;
  return { ...run, plan, job: undefined, refusal: undefined, wasKept: false };
}

function begun(run: Run, job: Omit<Job, "id">): Run {
  const id = run.nextJob;
  return { ...run, job: { ...job, id }, nextJob: id + 1, refusal: undefined, wasKept: false };
}

function replanned(run: Run): Run {
  const isDue = run.isLive && !run.job && (!run.plan || run.plan.isDraft);
  return isDue ? begun(run, { kind: "live" }) : run;
}
