// An engineer's jobs, from two city files to the hand-over.

import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, file, relayplan, saved, test, twoSites } from "./fixtures.ts";
import { MAP_SERVICES, mockTiles } from "./map-services.ts";
import { PlannerPage } from "./planner-page.ts";

test.use({ viewport: { width: 1280, height: 720 }, mockedSite: MAP_SERVICES });

const fact = (page: Page, name: string) =>
  page.locator(".facts > div", { hasText: name }).locator("dd");
const PROJECT = readFileSync(new URL("../fixtures/project-file-1.json", import.meta.url), "utf8");

/** Meters along three sides of a block, 55 m apart, and lamp posts that cut across it. */
async function openCity(app: PlannerPage) {
  const at = (east: number, north: number) => `${north * 0.0005},${east * 0.0005}`;
  const steps = [1, 2, 3, 4, 5, 6];
  const round = [
    ...steps.map((n) => at(0, n)),
    ...steps.map((n) => at(n, 6)),
    ...steps.map((n) => at(6, 6 - n)),
  ];
  const meters = ["hall,0,0,sink", ...round.map((place, index) => `m${index},${place},`)];
  const lamps = steps.slice(0, 5).map((n) => `lamp${n},Mill Lane,${100 + n},${at(n, 0)}`);
  await app.open("town.csv", `id,lat,lon,role\n${meters.join("\n")}`);
  await app
    .field("Add a file")
    .setInputFiles(file("lamps.csv", `id,Street,Pole number,lat,lon\n${lamps.join("\n")}`));
  await app.field("Take as").selectOption("relay-sites");
  await app.button("Import").click();
  await app.set("Routes (k)", "1");
  await app.set("Radio range (m)", "60");
  await expect(app.status).toContainText("Every sensor");
}

test("from two city files: a long route is a warning with a limit, and prices are set once", async ({
  app,
  page,
}) => {
  await openCity(app);
  await expect(page.getByText("A route of 18 hops is more than")).toBeVisible();
  await fact(page, "Longest route").getByRole("button").click();
  await expect(app.inspector.getByRole("listitem")).toHaveText(
    "18 hops m17 → m16 → 15 more → m0 → hall",
  );
  await app.button("Limit to 14 hops").click();
  await expect(fact(page, "Cost")).toHaveText("5");
  await expect(page.getByText("is more than many")).toBeHidden();
  await expect(fact(page, "Proven")).toHaveText("None is cheaper");
  await expect(fact(page, "Weakest link")).toHaveText("4.4 m to spare");

  await app.set("A relay costs", "120");
  await expect(fact(page, "Cost")).toHaveText("600");
  await app.set("Sensors forward for each other", false);
  await expect(app.status).toContainText("16 of 18 sensors miss the goal");
});

test("Plan again keeps the plan, and Undo covers plans but never leaves the project", async ({
  app,
  page,
}) => {
  await app.open("field.json", relayplan("generate", "arp", "--sensors", "60"));
  await app.advanced({ Method: "k-conn-repair", Iterations: "1" });
  const dear = await app.plan();
  await app.advanced({ Method: "auto", Iterations: "" });
  const cheap = await app.plan();
  expect(cheap.cost).toBeLessThan(dear.cost);
  await app.advanced({ Seed: "9" });
  expect((await app.plan()).routes).toEqual(cheap.routes);
  await expect(page.getByText("Kept: nothing cheaper was found")).toBeVisible();

  await app.button("Undo").click();
  expect((await app.downloadPlan()).selected).toEqual(dear.selected);
  await app.button("Redo").click();
  expect((await app.downloadPlan()).selected).toEqual(cheap.selected);
  while (await app.button("Undo").isEnabled()) await app.button("Undo").click();
  expect((await app.scenario()).nodes.filter(({ role }) => role === "sensor")).toHaveLength(60);
});

test("one project file holds everything, in another browser and on the command line", async ({
  app,
  page,
  browser,
}) => {
  await app.open("backup.json", PROJECT);
  await app.isSavedAs("Mill <hall>");
  await app.field("Name of this project").fill("New mill");
  await page.keyboard.press("Enter");
  await expect(page).toHaveTitle("New mill · Relayplan");
  const [backup, original] = [await app.export("Project file"), JSON.parse(PROJECT)];
  expect(JSON.parse(backup)).toEqual({
    ...original,
    name: "New mill",
    scenario: { ...original.scenario, name: "New mill" },
    plan: { ...original.plan, status: "feasible", lower_bound: null },
  });
  expect(relayplan("export", saved("backup.json", backup), "--to", "sheet")).toContain(
    "<h1>New mill</h1>",
  );

  const other = new PlannerPage(await browser.newPage());
  await other.visit(page.url());
  await other.open("backup.json", backup);
  await expect.poll(() => other.painted("#ff5959")).toBeDefined();
  expect(await other.plan()).toMatchObject({ added: original.plan.added, status: "optimal" });
  await other.page.close();
});

test("a floor plan is kept in a browser that cannot store a Blob", async ({ app, page }) => {
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (value.floorPlan?.image instanceof Blob)
        throw new DOMException("no Blobs", "UnknownError");
      return put.call(this, value, key);
    };
  });
  await app.open("backup.json", PROJECT);
  await app.isSavedAs("Mill <hall>");
  await page.reload();
  await expect.poll(() => app.painted("#ff5959")).toBeDefined();
});

test("a plan's file alone finds its project", async ({ app }) => {
  await app.open("yard.json", JSON.stringify(twoSites()));
  const plan = await app.plan();
  await app.open("other.json", JSON.stringify(twoSites("pump")));
  await app.isSavedAs("other");
  await app.open("yard-plan.json", JSON.stringify(plan));
  await app.isSavedAs("yard");
  expect((await app.downloadPlan()).routes).toEqual(plan.routes);
});

test("the hand-over has the name, the date, the map and the file's columns, and prints", async ({
  app,
  page,
  browser,
}) => {
  await mockTiles(page);
  await openCity(app);
  await app.set("Hop limit", "14");
  await app.set("Show a base map", true);
  await expect(fact(page, "Cost")).toHaveText("5");
  const paper = await browser.newPage();
  for (const format of ["Summary", "Installer's sheet"]) {
    await paper.setContent(await app.export(format));
    await expect(paper.getByRole("heading", { level: 1 })).toHaveText("town");
    await expect(paper.locator(".kind")).toContainText(String(new Date().getFullYear()));
    await expect(paper.locator("figure")).toContainText("© OpenStreetMap contributors");
    await expect(paper.locator("image")).toHaveAttribute("href", /^data:image\/jpeg/);
    for (const size of format === "Summary" ? ["A4", "Letter"] : []) {
      expect(
        (await paper.pdf({ format: size })).toString("latin1").match(/\/Type \/Page\b/g),
      ).toHaveLength(1);
    }
  }
  const cells = [
    "1",
    "relay",
    "lamp1",
    "Mill Lane",
    "101",
    "0.0000000",
    "0.0005000",
    /hall/,
    "☐",
    "☐",
  ];
  await expect(paper.locator("tbody tr").first().getByRole("cell")).toHaveText(cells);
  await paper.close();

  // A server of its own, since the browser still holds the other's tiles.
  await mockTiles(page, 404);
  await app.set("Tile URL", "https://tile.openstreetmap.org/gone/{z}/{x}/{y}.png");
  await app.field("Tile URL").blur();
  await app.button("Export").click();
  expect(await app.download("Summary")).not.toContain("<image");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(
    "saved without the base map",
  );
});

test("a partial plan gets a short ranked list, shown on the map, with a gateway in it", async ({
  app,
  page,
}) => {
  const row = [8, 16, 24, 32, 40, 900].map((x, at) => ({ id: `s${at}`, role: "sensor", x, y: 0 }));
  const goal = { kind: "disjoint-paths", k: 1, max_hops: 2 };
  const nodes = [{ id: "gate", role: "sink", x: 0, y: 0 }, ...row];
  await app.open("row.json", JSON.stringify({ ...twoSites(), goal, nodes }));
  const advice = page.getByRole("region", { name: "Remedies" }).getByRole("listitem");
  await expect(advice).toHaveText([
    /^Add 2 gateways: serves 4 of 4/,
    /^Allow 5 hops: serves 3 of 4/,
    /^Raise the range.*: serves 3 of 4/,
  ]);
  for (const item of await advice.all()) await expect(item).toBeInViewport({ ratio: 1 });
  await expect(page.getByText("No plan was found")).toBeHidden();

  await expect.poll(() => app.painted("accent")).toBeDefined();
  const withGateways = (await app.painted("served"))?.x ?? 0;
  await advice.nth(1).hover();
  await expect.poll(() => app.painted("accent")).toBeUndefined();
  expect((await app.painted("served"))?.x).toBeLessThan(withGateways);
  await advice.first().getByText("Apply").click();
  await expect(app.status).toContainText(/^Every sensor.* 2 gateways/);
});
