import assert from "node:assert/strict";
import { test } from "node:test";
import type { Report, Scenario } from "../../www/src/engine/index.ts";
import { initial, type Run, type RunEvent, reduce } from "../../www/src/state/run/reducer.ts";

const network = (): Scenario => ({ version: 1, nodes: [] });
const [first, second] = [network(), network()];

function plan(cost: number, missed = 0): Report {
  const unserved = Array.from({ length: missed }, () => ({ sensor: "s", reason: "" }));
  const outline = { version: 1, status: "feasible" as const, cost, unserved };
  return { json: "", summary: "", outline, links: new Uint32Array() };
}

const after = (run: Run, ...events: RunEvent[]) => events.reduce(reduce, Object.freeze(run));
const jobOf = (run: Run) => run.job?.id ?? assert.fail("no job is under way");
const holding = (report: Report) => after(initial(first), { type: "taken", plan: { report } });
const askedWith = (report: Report, keepsPlan = true) =>
  after(holding(report), { type: "asked", settings: {}, keepsPlan });

test("Plan again keeps the plan unless the new one is better", () => {
  const held = plan(5, 1);
  const run = askedWith(held);
  for (const [found, wins] of [
    [plan(4, 1), true],
    [plan(9, 0), true],
    [plan(5, 1), false],
    [plan(5 - 1e-9, 1), false],
    [plan(6, 1), false],
    [plan(1, 2), false],
  ] as const) {
    const midway = after(run, { type: "found", job: jobOf(run), of: first, report: found });
    const ended = after(run, { type: "finished", job: jobOf(run), report: found });
    assert.equal(midway.plan?.report, wins ? found : held);
    assert.equal(ended.plan?.report, wins ? found : held);
    assert.deepEqual([ended.job, ended.wasKept], [undefined, !wins]);
  }
});

test("a plan that is kept gains what the run proved", () => {
  const [run, kept] = [askedWith(plan(5)), plan(5)];
  const ended = after(run, { type: "finished", job: jobOf(run), report: plan(5), kept });
  assert.equal(ended.plan?.report, kept);
});

test("a run that is asked for its own plan replaces a cheaper one, unless it is stopped first", () => {
  const [held, found] = [plan(5), plan(8)];
  const run = askedWith(held, false);
  const end: RunEvent = { type: "finished", job: jobOf(run), report: found };
  assert.equal(after(run, end).plan?.report, found);
  assert.equal(after(run, { type: "stopped" }).job?.isStopping, true);
  assert.equal(after(run, { type: "stopped" }, end).plan?.report, held);
});

test("an edit ends the run, sets its plan aside, and is planned live", () => {
  const held = plan(5);
  const run = askedWith(held);
  const edited = after(run, { type: "edited", scenario: second });
  assert.deepEqual([edited.plan, edited.job?.kind], [undefined, "live"]);
  assert.equal(edited.outdated?.report, held);
  assert.equal(after(edited, { type: "finished", job: jobOf(run), report: plan(1) }), edited);
  assert.equal(after(edited, { type: "failed", job: jobOf(run), refusal: "late" }), edited);
});

test("an overtaken draft is a start for the next, but never in another project", () => {
  const [run, draft] = [after(initial(first), { type: "opened", scenario: first }), plan(3)];
  const late: RunEvent = { type: "found", job: jobOf(run), of: first, report: draft };
  const edited = after(run, { type: "edited", scenario: second }, late);
  assert.deepEqual([edited.plan, edited.outdated?.report], [undefined, draft]);
  assert.equal(after(run, { type: "opened", scenario: second }, late).outdated, undefined);
});

test("live replanning works whenever it is on, and only then", () => {
  const off = after(
    initial(first),
    { type: "live-set", isOn: false },
    { type: "edited", scenario: second },
  );
  assert.equal(off.job, undefined);
  const on = after(off, { type: "live-set", isOn: true });
  assert.equal(on.job?.kind, "live");
  assert.equal(after(on, { type: "stopped" }).job, undefined);
  assert.equal(
    after(on, { type: "failed", job: jobOf(on), refusal: "no sink" }).refusal,
    "no sink",
  );
  assert.equal(after(on, { type: "opened", scenario: first, waits: true }).job, undefined);
  assert.equal(after(askedWith(plan(1)), { type: "live-set", isOn: false }).job?.kind, "asked");
});

test("undo brings a finished plan back as it was, and goes on with a draft", () => {
  const report = plan(2);
  const back = (isDraft: boolean) =>
    after(initial(first), { type: "edited", scenario: second, plan: { report, isDraft } });
  assert.deepEqual([back(false).plan?.report, back(false).job], [report, undefined]);
  assert.deepEqual([back(true).plan?.report, back(true).job?.kind], [report, "live"]);
});

test("an explanation goes only with its own plan", () => {
  const [report, explanation] = [plan(2), { needs: [], json: "" }];
  const explained = (of: Report) =>
    after(holding(report), { type: "explained", report: of, explanation });
  assert.equal(explained(report).plan?.explanation, explanation);
  assert.equal(explained(plan(2)).plan?.explanation, undefined);
});
