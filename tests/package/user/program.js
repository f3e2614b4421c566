// A program written against the package. It may grow, and must never need a change.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as relayplan from "relayplan";

const { exportPlan, laySiteGrid, methods, open, plan, summarise, verify } = relayplan;
const shipped = (path) => readFileSync(createRequire(import.meta.url).resolve(`relayplan/${path}`));
const { scenario: orchard } = await open("orchard.json", shipped("examples/orchard.json"));

const best = await plan(orchard);
assert.equal(best.status, "optimal");
assert.deepEqual((await verify(orchard, best)).faults, []);
assert.notDeepEqual((await verify(orchard, { ...best, selected: [] })).faults, []);
assert.match(await summarise(orchard, best), /proven minimum/);
assert.match(await exportPlan(orchard, best, "kml", { origin: [18.4, -33.9] }), /<kml/);
assert.equal((await methods())[0].name, "auto");
assert.equal(JSON.parse(shipped("schemas/plan.schema.json")).title, "Relayplan plan");

const seeded = { method: "grasp-arp", seed: 7, iterations: 1, parameters: { alpha: 0.5 } };
const [one, other] = await Promise.all([plan(orchard, seeded), plan(orchard, seeded)]);
assert.deepEqual([one.method, one.selected], ["grasp-arp", other.selected]);
assert.equal((await plan(orchard, { budget: 1, iterations: 2, start: best })).status, "partial");

// A scenario that is changed in place is planned as it is now.
const { scenario: table } = await open("yard.csv", "id,x,y,role\ngate,0,0,sink\nwell,14,0,\n");
table.radio = { model: "disk", range: 10 };
const yard = await laySiteGrid(table, 7);
assert.equal((await plan(yard)).status, "partial");
yard.goal = { kind: "disjoint-paths", k: 1 };
assert.deepEqual((await plan(yard)).selected, ["grid:2:1"]);

// This search would go on for ever.
const endless = { method: "grasp-arp", iterations: 1e9, time_limit: Infinity, threads: 1 };
const [stop, seen] = [new AbortController(), []];
const onProgress = (progress) => seen.push(progress);
const onPlan = () => stop.abort();
const soFar = await plan(orchard, { ...endless, stop: stop.signal, onProgress, onPlan });
assert.equal(soFar.status, "feasible");
assert.ok(seen.length > 0 && seen.every(({ done, seconds }) => !done && seconds > 0));
await assert.rejects(plan(orchard, { ...endless, signal: AbortSignal.timeout(200) }), {
  name: "TimeoutError",
});
await assert.rejects(plan(orchard, { signal: AbortSignal.abort() }), { name: "AbortError" });

await assert.rejects(plan(orchard, { timeLimit: 1 }), /unknown field `timeLimit`/);
await assert.rejects(plan(orchard, { method: "best" }), /there is no method "best"/);
await assert.rejects(plan({ version: 1 }), /nodes/);
await assert.rejects(plan("{}"), /must be an object/);
yard.nodes[2].cost = Number.NaN;
await assert.rejects(plan(yard), /nodes\[2\]\.cost.*NaN/);
await assert.rejects(open("yard.pdf", "%PDF-1.7"), /yard\.pdf: this is a PDF/);

console.log("done");
