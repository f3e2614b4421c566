import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Addition, Goal, Report } from "../../engine/index.ts";
import { putDown, type Tool, takeUp, tool } from "../../map/tool.ts";
import { address, go, placeOf } from "../../state/address.ts";
import { anywhere } from "../../state/devices.ts";
import { allNodes } from "../../state/network.ts";
import { nodes, scenario, source } from "../../state/project.ts";
import { lacksHeights } from "../../state/terrain.ts";
import { SelectField } from "../../ui/fields.tsx";
import { submitting } from "../../ui/forms.ts";
import { Ground } from "../../ui/Ground.tsx";
import { Problem } from "../../ui/Problem.tsx";
import { counted, figure } from "../../ui/words.ts";
import { plainRange, priceOf } from "./aids.ts";
import {
  askSolver,
  attempt,
  chosenRole,
  placeAt,
  placed,
  refusal,
  roleToPlace,
  showContest,
  showsSolver,
  solver,
  startOver,
  toggle,
} from "./contest.ts";
import { isOpenSite } from "./judge.ts";
import { LinkMaker } from "./LinkMaker.tsx";

const MOST_NAMES = 12;
/** Beyond this, the search on the map is the keyboard's way to a site. */
const MOST_OPTIONS = 500;

const isAnywhere = () => scenario.value.placement === "anywhere";
const missedBy = ({ outline }: Report) => outline.unserved?.map(({ sensor }) => sensor) ?? [];
const isMovable = (id: string | undefined): id is string =>
  placed.value.added.some((relay) => relay.id === id) ||
  nodes.value.some((node) => node.id === id && isOpenSite(node) && !node.required);

const placeByHand: Tool = {
  shape: "line",
  click({ node, at }) {
    const id = allNodes.value[node ?? -1]?.id;
    // The solver's relays may share their names with the student's.
    if (showsSolver.value) showsSolver.value = false;
    else if (isMovable(id)) toggle(id);
    else if (isAnywhere()) placeAt(at);
  },
  find: (id) => isMovable(id) && toggle(id),
  Bar() {
    if (lacksHeights.value) return <p>This puzzle needs the ground's heights first.</p>;
    if (showsSolver.value && solver.result.value) return <p>The solver's plan. Click for yours.</p>;
    return <p>{refusal.value ? `Not placed: ${refusal.value}.` : score(attempt.value)}</p>;
  },
};

function score(report: Report | undefined): string {
  if (!report) return refusal.value ? "" : "Checking…";
  const { length } = missedBy(report);
  const state =
    length > 0 ? `${counted(length, "sensor")} unprotected` : "Every sensor is protected";
  return `${state}. Cost so far: ${figure(report.outline.cost)}.`;
}

function task(goal: Goal = { kind: "disjoint-paths", k: 2 }): string {
  if (goal.kind === "connect") return "Join all the sensors into one network";
  if (goal.kind === "centrality") return "Leave no sensor whose failure harms many others";
  const hops = goal.max_hops ? ` of at most ${counted(goal.max_hops, "hop")}` : "";
  if (goal.kind === "survive") {
    return `Keep every sensor a route${hops} through ${counted(goal.failures, "failure")}`;
  }
  return `Give every sensor ${counted(goal.k, "separate route")}${hops}`;
}

function comparison(mine: Report, theirs: Report): string {
  const { cost, status, lower_bound } = theirs.outline;
  const [left, extra] = [missedBy(theirs).length, mine.outline.cost - cost];
  const floor = left === 0 && lower_bound ? ` No plan costs less than ${figure(lower_bound)}.` : "";
  const misses = left > 0 ? ` and leaves ${counted(left, "sensor")} unprotected` : "";
  const found =
    status === "optimal"
      ? `The proven optimum costs ${figure(cost)}.`
      : `The solver's best costs ${figure(cost)}${misses}. It is not proven the cheapest.${floor}`;
  const behind = missedBy(mine).length - left;
  if (behind > 0) return `${found} Yours protects ${counted(behind, "sensor")} fewer.`;
  if (behind === 0 && figure(Math.abs(extra)) === "0") return `${found} You matched it!`;
  if (behind < 0 || extra < 0) return `${found} You beat the solver!`;
  return `${found} Yours costs ${figure(extra)} more.`;
}

export function ContestView() {
  useLayoutEffect(showContest, []);
  useLayoutEffect(() => {
    takeUp(placeByHand);
    return putDown;
  }, [source.value]);
  const [mine, theirs] = [attempt.value, solver.result.value];
  const missed = mine ? missedBy(mine) : [];
  const all = [...placed.value.selected, ...placed.value.added.map(({ id }) => id)];
  const range = plainRange();
  const isHomework = address.value.homework !== undefined;
  const close = () => go(placeOf("learn", "puzzles"));
  const flip = () => {
    if (showsSolver.value) showsSolver.value = false;
    else askSolver();
  };
  return (
    <section class={isHomework ? "lesson contest alone" : "lesson contest"}>
      <header>
        <h2>{isHomework ? "Homework" : "Beat the solver"}</h2>
        {!isHomework && (
          <button type="button" onClick={close}>
            Leave
          </button>
        )}
        <p>
          {task(scenario.value.goal)}, as cheaply as you can. Click or tap{" "}
          {isAnywhere() ? "anywhere" : "a hollow site"} to build there, and again to take it away.
          {range && ` Radios reach ${figure(range)}\u00a0m.`}
        </p>
      </header>
      <div class="score" role="status">
        <b>{score(mine)}</b>
        <span class="hint">
          {missed.slice(0, MOST_NAMES).join(", ")}
          {missed.length > MOST_NAMES && ` and ${missed.length - MOST_NAMES} more`}
        </span>
        {solver.isPending.value && <p>The solver is at work…</p>}
        {mine && theirs && <p>{comparison(mine, theirs)}</p>}
      </div>
      {lacksHeights.value ? (
        <Ground mayFlatten={false} />
      ) : (
        <Problem text={refusal.value ?? solver.error.value} />
      )}
      <div class="buttons">
        <button type="button" onClick={startOver}>
          Start over
        </button>
        {!isHomework && (
          <button type="button" onClick={flip}>
            {showsSolver.value ? "Show mine" : "Show the solver's"}
          </button>
        )}
        {tool.value !== placeByHand && (
          <button type="button" onClick={() => takeUp(placeByHand)}>
            Place on the map
          </button>
        )}
      </div>
      <SiteForm />
      {anywhere.value.relay && anywhere.value.sink && (
        <SelectField<Addition>
          label="What to place"
          value={chosenRole.value}
          options={[
            ["relay", "Relays"],
            ["sink", "Sinks"],
          ]}
          onChange={(role) => {
            chosenRole.value = role;
          }}
        />
      )}
      {isAnywhere() && <PointForm />}
      <div class="chips">
        {all.map((id) => (
          <button type="button" key={id} aria-label={`Take away ${id}`} onClick={() => toggle(id)}>
            {id} ×
          </button>
        ))}
      </div>
      <HandIn attempt={mine} />
    </section>
  );
}

function HandIn({ attempt }: { attempt?: Report }) {
  const [typed, setTyped] = useState("");
  const plan = useMemo(() => attempt && JSON.parse(attempt.json), [attempt]);
  const name = typed.trim();
  return (
    <div class="stack">
      <label class="stack">
        <span class="hint">Your name, to hand this in or share it</span>
        <input
          value={typed}
          maxLength={120}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      <LinkMaker
        label="Make my link"
        shared={plan && name ? { name, scenario: scenario.value, plan } : undefined}
      />
    </div>
  );
}

function SiteForm() {
  const sites = nodes.value.filter((node) => isOpenSite(node) && !node.required);
  if (sites.length === 0 || sites.length > MOST_OPTIONS) return null;
  return (
    <form class="placer" onSubmit={submitting((fields) => toggle(String(fields.get("site"))))}>
      <label>
        <span class="hint">Or choose a site</span>
        <select name="site">
          {sites.map((site) => (
            <option key={site.id} value={site.id}>
              {site.id}: {site.role === "sink-site" ? "sink" : "relay"}, costs{" "}
              {figure(priceOf(site))}
            </option>
          ))}
        </select>
      </label>
      <button type="submit">Build or take away</button>
    </form>
  );
}

function PointForm() {
  const place = (fields: FormData) => placeAt([Number(fields.get("x")), Number(fields.get("y"))]);
  return (
    <form class="placer" onSubmit={submitting(place)}>
      {["x", "y"].map((axis) => (
        <label key={axis}>
          <span class="hint">{axis}</span>
          <input name={axis} type="number" step="any" required />
        </label>
      ))}
      <button type="submit">Place a {roleToPlace.value}</button>
    </form>
  );
}
