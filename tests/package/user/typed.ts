import { type Plan, type Progress, plan, type Scenario, verify } from "relayplan";

const scenario: Scenario = {
  version: 1,
  radio: { model: "listed", links: [["a", "b"]] },
  goal: { kind: "disjoint-paths", k: 1 },
  nodes: [{ id: "a", role: "sink" }],
};
const onProgress = (progress: Progress) => progress.fraction.toFixed(2);
const found: Plan = await plan(scenario, { time_limit: 1, onProgress });
export const counts: number[] = [found.selected.length, (await verify(scenario, found)).cost];

// @ts-expect-error: there is no such role.
scenario.nodes.push({ id: "b", role: "gateway" });
// @ts-expect-error: there is no such option.
await plan(scenario, { timeLimit: 1 });
