// The manual's pictures that belong to no walk-through.

import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures.ts";
import { isTakingPictures, picture } from "./pictures.ts";
import type { PlannerPage } from "./planner-page.ts";

test.skip(!isTakingPictures, "only `npm run pictures` needs these");
test.use({ viewport: { width: 1280, height: 720 } });

const node = (role: string) => (id: string, x: number, y: number) => ({ id, role, x, y });
const [sink, sensor, site] = [node("sink"), node("sensor"), node("relay-site")];
const posts = (...places: [number, number][]) =>
  places.map(([x, y], index) => site(`post${index + 1}`, x, y));
const YARD = [
  sink("gate", 0, 0),
  sensor("pump", 8, 3),
  sensor("silo", 16, 4),
  sensor("well", 24, 0),
  ...posts([8, -4], [16, -4], [12, 8], [21, 7], [3, 7]),
];

const select = (id: string) => (app: PlannerPage) => app.find(id);
const kill = (id: string) => async (app: PlannerPage) => {
  await app.go("Check");
  await app.field("Or type its id").fill(id);
  await app.button("Kill").click();
};

/** Each goal on a network that is small enough to see it in, and what to show of it. */
const GOALS: Record<string, [scenario: object, show?: (app: PlannerPage) => Promise<void>]> = {
  routes: [{ goal: { kind: "disjoint-paths", k: 2 }, nodes: YARD }, select("well")],
  heard: [
    {
      goal: { kind: "disjoint-paths", k: 2, max_hops: 1, sinks: "different" },
      placement: "anywhere",
      add: ["sink"],
      nodes: [
        sensor("pump", 0, 0),
        sensor("silo", 12, 8),
        sensor("well", 26, 1),
        sensor("tank", 13, -3),
      ],
    },
    select("pump"),
  ],
  survive: [
    {
      goal: { kind: "survive", failures: 1, failing: ["sensor", "relay", "sink"] },
      nodes: [...YARD, node("sink-site")("barn", 30, -4)],
    },
    kill("gate"),
  ],
  centrality: [
    { goal: { kind: "centrality", max_hops: 4, connectivity_threshold: 0.5 }, nodes: YARD },
    kill("pump"),
  ],
  connect: [
    {
      goal: { kind: "connect" },
      placement: "anywhere",
      nodes: [
        ...[sensor("a1", 0, 0), sensor("a2", -5, 4), sensor("a3", -6, -3)],
        ...[sensor("b1", 24, 7), sensor("b2", 32, 8), sensor("c1", 24, -7), sensor("c2", 31, -6)],
      ],
    },
  ],
};

/** Leaves the network and its legend. */
const hideControls = (page: Page) =>
  page.addStyleTag({ content: ".floating:not(.legend) { display: none }" });

for (const [name, [scenario, show]] of Object.entries(GOALS)) {
  test(`the goal: ${name}`, async ({ app, page }) => {
    const radio = { model: "disk", range: 10 };
    await page.setViewportSize({ width: 1068, height: 480 });
    await app.open(`${name}.json`, JSON.stringify({ version: 1, radio, ...scenario }));
    await app.settled();
    const { unserved, cost } = await app.downloadPlan();
    expect([unserved, cost > 0]).toEqual([[], true]);
    await show?.(app);
    await app.button("Show everything").dispatchEvent("click");
    await hideControls(page);
    await picture(page, `goal-${name}`, app.map);
  });
}

test("a partial plan", async ({ app, page }) => {
  await app.visit(`${page.url()}?example=farmyard`);
  await app.set("Hop limit", "3");
  await expect(app.button("Apply").first()).toBeVisible();
  await picture(page, "partial");
});

test("the README's plan", async ({ app, page }) => {
  await app.visit(`${page.url()}?example=hills`);
  await expect(app.status).toContainText("Every sensor has 2 separate routes");
  await app.find("weir");
  await page.addStyleTag({ content: ".inspector { display: none }" });
  await app.button("Show everything").click();
  await picture(page, "plan");
});
