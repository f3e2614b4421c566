// What matters of a plan, at a glance.

import type { ComponentChildren } from "preact";
import type { Report } from "../../engine/index.ts";
import { showLink } from "../../map/tools/link.tsx";
import { placeOf } from "../../state/address.ts";
import { failedRules, highlights } from "../../state/findings.ts";
import { edit, scenario, selectedId } from "../../state/project.ts";
import { planUnlessLive } from "../../state/run/planning.ts";
import { Link } from "../../ui/Link.tsx";
import { lowerPanel } from "../../ui/Panel.tsx";
import { counted, figure } from "../../ui/words.ts";

function proven({ status, lower_bound: bound, cost }: Report["outline"]): string {
  if (status === "optimal" || (bound && bound >= cost)) return "None is cheaper";
  // Rounded down, or it might claim too much.
  return bound ? `At least ${figure(Math.floor(bound * 1e3 + 1e-6) / 1e3)}` : "No bound";
}

function showRoutes(sensor: string): void {
  selectedId.value = sensor;
  lowerPanel();
}

export function Facts({ report: { outline } }: { report: Report }) {
  const found = highlights.result.value;
  const [route, link] = [found?.longest_route, found?.weakest_links[0]];
  const blank = found ? "–" : "…";
  return (
    <dl class="facts">
      <Fact name="Cost">{figure(outline.cost)}</Fact>
      <Fact name="Proven">{proven(outline)}</Fact>
      <Fact name="Longest route" onShow={route && (() => showRoutes(route.sensor))}>
        {route ? counted(route.hops, "hop") : blank}
      </Fact>
      <Fact name="Weakest link" onShow={link && (() => showLink(link.ends))}>
        {link?.strength ?? blank}
      </Fact>
    </dl>
  );
}

function Fact(props: { name: string; onShow?(): void; children: ComponentChildren }) {
  const { name, onShow, children } = props;
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        {onShow ? (
          <button type="button" class="link" title="Show it on the map" onClick={onShow}>
            {children}
          </button>
        ) : (
          children
        )}
      </dd>
    </div>
  );
}

function limitHops(max_hops: number): void {
  const { goal = { kind: "disjoint-paths", k: 2 } } = scenario.value;
  if (goal.kind !== "connect") edit({ goal: { ...goal, max_hops } });
  planUnlessLive();
}

export function LongRouteWarning() {
  const route = highlights.result.value?.longest_route;
  if (!route?.is_too_long) return null;
  const { hops, sensor, hop_limit: limit } = route;
  return (
    <div class="warning beside">
      <p>
        A route of {hops} hops is more than many protocols allow.
        {!limit && ` A gateway nearer ${sensor} would shorten it.`}
      </p>
      {limit && (
        <button type="button" onClick={() => limitHops(limit)}>
          Limit to {limit} hops
        </button>
      )}
    </div>
  );
}

export function RuleWarning() {
  const count = failedRules.value.length;
  if (count === 0) return null;
  return (
    <p class="warning">
      The plan breaks {counted(count, "design rule")}.{" "}
      <Link to={placeOf("check", "field")}>See which</Link>
    </p>
  );
}
