// Tracing a building from its floor plan.

import { countActions } from "./actions.ts";
import { expect, relayplan, saved, test, twoSites } from "./fixtures.ts";
import { svg } from "./map-services.ts";
import type { PlannerPage } from "./planner-page.ts";

test.use({ viewport: { width: 1280, height: 720 } });

const PICTURE = svg(800, 500, '<path d="M50 50H750V450H50z" fill="none" stroke="#000"/>');
const FILE = { name: "works.svg", mimeType: "image/svg+xml", buffer: Buffer.from(PICTURE) };

async function setScale(app: PlannerPage, metres: string) {
  await expect(app.toolBar).toContainText("Scale.");
  await app.clickMap([-300, 0], [300, 0]);
  await app.page.keyboard.type(`${metres}\n`);
}

async function begin(app: PlannerPage, metres = "60") {
  await app.field("Open").setInputFiles(FILE);
  await setScale(app, metres);
  await expect(app.toolBar).toContainText("where a wall begins");
}

test("five walls and five sensors take at most 30 actions", async ({ app, page }) => {
  const actions = await countActions(page);
  await app.drop({ name: FILE.name, text: PICTURE, type: FILE.mimeType });
  await setScale(app, "120");
  await app.field("Material").selectOption("brick");
  await app.clickMap([-300, -170], [300, -170], [300, 170], [-300, 170], [-300, -170]);
  await app.field("Material").selectOption("concrete");
  for (const right of [-180, -60, 60, 180]) {
    await app.clickMap([right, -170], [right, 100]);
    if (right < 180) await page.keyboard.press("Enter");
  }
  await page.keyboard.press("g");
  await app.clickMap([-250, -120], [-120, -100], [0, -120], [120, -80], [250, -130], [260, 130]);
  expect(await actions()).toBeLessThanOrEqual(30);

  await app.settled();
  await expect(app.status).toContainText(/^Every sensor has 2 separate routes/);
  const project = await app.export("Project file");
  relayplan("verify", saved("works.json", project));
  const { scenario, plan } = JSON.parse(project);
  const [outer, inner] = scenario.walls;
  expect([scenario.walls.length, scenario.nodes.length]).toEqual([5, 6]);
  expect([outer.material, inner.material, inner.points.length]).toEqual(["brick", "concrete", 2]);
  const [[left, top], , [right, bottom]] = outer.points;
  expect(right - left).toBeCloseTo(120, 0);
  expect(plan.added.length).toBeGreaterThan(0);
  for (const { x, y } of plan.added)
    expect([x > left, x < right, y > bottom, y < top]).not.toContain(false);
});

test("an L stays open, and a wall's loss has a source and can be changed", async ({
  app,
  page,
}) => {
  await begin(app);
  await app.clickMap([-100, 100], [-100, -100], [100, -100], [100, -100]);
  await app.useTool("Sensor");
  await app.clickMap([-200, 0], [-50, -50], [150, 80]);
  const linkText = async (a: string, b: string) => {
    await app.useTool("Link");
    await app.find(a);
    await app.find(b);
    return app.toolBar;
  };
  await expect(await linkText("s1", "s2")).toContainText("loses 3 dB in 1 wall.");
  await expect(await linkText("s2", "s3")).toContainText(/to spare\.$/);

  await app.useTool("Select");
  await app.clickMap([0, -100]);
  await expect(page.getByRole("region", { name: "Selected wall" })).toContainText("Source: Ekahau");
  await app.field("Loss (dB)").fill("7");
  await expect(await linkText("s1", "s2")).toContainText("loses 7 dB in 1 wall.");
  expect((await app.scenario()).walls).toMatchObject([
    { material: "drywall", loss: 7, points: { length: 3 } },
  ]);
});

test("correcting the scale carries what was traced", async ({ app }) => {
  await begin(app);
  await app.clickMap([-100, 100], [100, -100]);
  await app.useTool("Gateway");
  await app.clickMap([-200, 50], [200, 50]);
  const places = async () => {
    const { nodes, walls = [] } = await app.scenario();
    return [
      ...nodes.flatMap(({ x, y }) => [x, y]),
      ...walls.flatMap(({ points }) => points.flat()),
    ];
  };
  const [before, drawn] = [await places(), await app.painted("drywall")];
  await app.press("Set scale");
  await setScale(app, "180");
  await expect(app.toolBar).toBeHidden();
  for (const [index, value] of (await places()).entries())
    expect(value).toBeCloseTo(3 * (before[index] ?? 0), 1);
  expect((await app.painted("drywall"))?.x).toBeCloseTo(drawn?.x ?? 99, -1);
});

test("a reading stays with its two nodes when the scale is corrected", async ({ app }) => {
  await begin(app);
  await app.useTool("Gateway");
  await app.clickMap([-100, 50], [100, 50]);
  await app.go("Check", "Links");
  await app.useTool("Link");
  await app.find("gateway1");
  await app.find("s1");
  await app.page
    .getByRole("row", { name: /gateway1/ })
    .getByRole("spinbutton")
    .first()
    .fill("-60");
  await app.button("Plan with these readings").click();
  await app.go("Plan");
  await app.settled();
  await app.press("Set scale");
  await setScale(app, "180");
  const { nodes, measured } = await app.scenario();
  const ends = measured?.readings?.[0]?.ends.map(([x, y]) => [x, y]);
  expect(ends?.sort()).toEqual(nodes.map(({ x, y }) => [x, y]).sort());
});

test("a picture under a file's nodes moves without them", async ({ app }) => {
  await app.open("two.json", JSON.stringify(twoSites()));
  await app.field("Add a file").setInputFiles(FILE);
  await setScale(app, "30");
  await expect(app.toolBar).toContainText("Line up.");
  expect((await app.scenario()).nodes).toEqual(twoSites().nodes);
});

test("relays stay indoors unless the user says otherwise", async ({ app }) => {
  await begin(app, "150");
  // A U, whose yard is the short way from one wing to the other.
  const corners = [
    [-200, -170],
    [-110, -170],
    [-110, 100],
    [110, 100],
    [110, -170],
    [200, -170],
    [200, 190],
    [-200, 190],
    [-200, -170],
  ] as const;
  await app.clickMap(...corners);
  await app.set("Routes (k)", "1");
  await app.useTool("Gateway");
  await app.clickMap([-170, -130], [170, -130]);
  await app.settled();
  const indoors = await app.downloadPlan();
  await app.set("Only indoors", false);
  await expect.poll(async () => (await app.downloadPlan()).cost).toBeLessThan(indoors.cost);
  expect(indoors.unserved).toEqual([]);
  expect((await app.scenario()).area).toBeUndefined();
});
