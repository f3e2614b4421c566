import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Ajv } from "ajv";
import { root } from "../../scripts/shell.ts";

const read = (...path: string[]) => JSON.parse(readFileSync(join(root, ...path), "utf8"));
const ajv = new Ajv({ strictTuples: false });
const isScenario = ajv.compile(read("schemas/scenario.schema.json"));
const isPlan = ajv.compile(read("schemas/plan.schema.json"));

test("the schemas accept every example and fixture", () => {
  const kinds = new Set();
  for (const folder of ["examples", "tests/fixtures"]) {
    const names = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" });
    for (const name of names.filter((name) => name.endsWith(".json"))) {
      const file = read(folder, name);
      const check = file.nodes ? isScenario : file.status && isPlan;
      if (!check) continue;
      kinds.add(check);
      assert.ok(check(file), `${name}: ${ajv.errorsText(check.errors)}`);
    }
  }
  assert.equal(kinds.size, 2);
});

test("the schemas refuse what the readers do", () => {
  const scenario = read("examples/farmyard.json");
  for (const change of [
    { version: 2 },
    { node: [] },
    { nodes: [{ id: "a", role: "gateway" }] },
    { nodes: [{ id: "a", role: "relay-site", cost: -1 }] },
    { radio: { model: "disk", range: 0 } },
    { radio: { model: "listed", links: [["a"]] } },
    { goal: { kind: "disjoint-paths", k: 0 } },
    { goal: { kind: "connect", k: 2 } },
    { area: [[[0, 0, 0]]] },
  ]) {
    assert.ok(!isScenario({ ...scenario, ...change }), JSON.stringify(change));
  }
  assert.ok(isPlan({ version: 1, status: "feasible", cost: 0 }));
  assert.ok(!isPlan({ version: 1, status: "best", cost: 0 }));
});
