// A student's placement as a plan. The planner finds the routes and the verifier checks the result.

import { type Node, type Plan, type Report, type Scenario, wholePlan } from "../../engine/index.ts";
import { isSite } from "../../state/editing.ts";
import { engine } from "../../state/engine.ts";

export type Placement = Required<Pick<Plan, "selected" | "added">>;

export const isOpenSite = (node: Node) => isSite(node) && !node.off;

/** Rejects with the verifier's fault if a relay may not stand where it is. */
export async function judge(of: Scenario, placed: Placement, signal: AbortSignal): Promise<Report> {
  const chosen = new Set(placed.selected);
  const built = new Set(
    of.nodes.filter((node) => isOpenSite(node) && (node.required || chosen.has(node.id))),
  );
  const range = of.radio?.model === "disk" ? of.radio.relay_range : undefined;
  const free = { required: true, cost: 0 };
  // What is placed is free and nothing else is, so a budget of 0 builds just that.
  const nodes = [
    ...of.nodes.map((node) => ({ ...node, ...(built.has(node) ? free : { cost: 1 }) })),
    ...placed.added.map(
      (device): Node =>
        device.role === "sink"
          ? { ...device, ...free, role: "sink-site" }
          : { ...device, ...free, role: "relay-site", range },
    ),
  ];
  const fixed: Scenario = { ...of, nodes, placement: "sites", add: undefined };
  const routed = await engine.plan(fixed, { budget: 0, iterations: 1 }, { signal });
  const { version, routes, unserved = [] } = wholePlan(routed);
  const plan: Plan = {
    version,
    method: "by hand",
    status: unserved.length > 0 ? "partial" : "feasible",
    cost: 0,
    selected: [...built].map(({ id }) => id),
    added: placed.added,
    routes,
    unserved: unserved.map(({ sensor }) => ({
      sensor,
      kind: "not-found",
      reason: "not found with what you placed",
    })),
  };
  const { cost } = await engine.verify(of, { json: JSON.stringify(plan) }, signal);
  return engine.admit(of, JSON.stringify({ ...plan, cost }), true, signal);
}
