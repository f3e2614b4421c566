// A program that uses terrain, devices and protocols. Every later release must run it as it is.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { plan, verify, withProtocol, withTerrain } from "relayplan";

async function cost(scenario) {
  const found = await plan(scenario, { iterations: 2 });
  assert.deepEqual([found.unserved, (await verify(scenario, found)).faults], [[], []]);
  return found.cost;
}

const points = {
  version: 1,
  placement: "anywhere",
  devices: { relay: { cost: 250, mast: 8, gain: 3 } },
  nodes: [
    { id: "house", role: "sink", x: 500, y: 400 },
    { id: "well", role: "sensor", x: 3500, y: 400 },
  ],
};
const flat = await withProtocol(points, "lorawan");
assert.deepEqual([flat.goal.k, flat.goal.max_hops, points.radio], [1, 2, undefined]);
assert.equal(await cost(flat), 0);

const row = Array.from({ length: 41 }, (_, at) => Math.max(0, 120 - 30 * Math.abs(at - 20)));
const head = "ncols 41 nrows 9 xllcenter 0 yllcenter 0 cellsize 100\n";
const ridge = head + `${row.join(" ")}\n`.repeat(9);
const { scenario, notes } = await withTerrain(flat, { "ridge.asc": Buffer.from(ridge) });
assert.match(notes.join(), /2 m for a sensor and 10 m for a sink/);
assert.equal(await cost(scenario), 250);
scenario.devices.sink.mast = 400;
assert.equal(await cost(scenario), 0);

const hills = readFileSync(new URL(import.meta.resolve("relayplan/examples/hills.json")));
assert.ok((await cost(JSON.parse(hills))) > 0);

await assert.rejects(withProtocol(points, "lora"), /there are lorawan/);
await assert.rejects(withTerrain(flat, { "notes.txt": "no heights" }), /notes\.txt.*GeoTIFF/);
await assert.rejects(withTerrain(flat, Buffer.from(ridge)), /by its name/);

console.log("done");
