import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { root } from "../../scripts/shell.ts";
import { expect, file, test, twoSites } from "./fixtures.ts";

const dialog = (page: Page) => page.getByRole("dialog", { name: "Import" });

function geoJson(...points: number[][]) {
  const geometries = points.map((coordinates) => ({ type: "Point", coordinates }));
  const features = geometries.map((geometry) => ({ type: "Feature", geometry }));
  return JSON.stringify({ type: "FeatureCollection", features });
}

test("the full module is fetched only for a file that needs it", async ({ app, page }) => {
  const fetched: string[] = [];
  page.on("worker", (worker) => fetched.push(worker.url()));
  const nodes = ["a", "b"].map((id, x) => ({ id, role: "sensor", x, y: 0 }));
  await app.open("yard.json", JSON.stringify({ nodes, version: 1 }));
  await expect(page.getByText("2 sensors", { exact: true })).toBeVisible();
  await expect(dialog(page)).toBeHidden();
  expect(fetched.join()).not.toContain("full");
  // This would pass for a table with no header.
  await app.open("nodes.tcl", "$node_(0) set X_ 1.5\n$node_(0) set Y_ 2.5\n");
  expect(fetched.join()).toContain("full");
  expect((await app.scenario()).nodes).toMatchObject([{ x: 1.5, y: 2.5 }]);
});

test("a table that cannot be read asks for its columns", async ({ app, page }) => {
  const before = await app.scenario();
  const table = "tag,along,across\nwell,14,3\ngate,0,1\n";
  await app.open("odd.csv", table);
  await expect(dialog(page).getByRole("alert")).toContainText("odd.csv");
  await expect(app.button("Import")).toBeDisabled();
  await page.keyboard.press("Escape");
  expect(await app.scenario()).toEqual(before);

  await app.open("odd.csv", table);
  await app.field("tag").selectOption("id");
  await app.field("along").selectOption("x");
  await app.field("across").selectOption("y");
  await expect(dialog(page)).toContainText("will have 2 sensors, in metres");
  await app.button("Import").click();
  expect((await app.scenario()).nodes[0]).toMatchObject({ id: "well", x: 14, y: 3 });
});

test("a review swaps columns and sets the encoding, and keeps the range", async ({ app }) => {
  await app.field("Open").setInputFiles(file("old.csv", "id;x;y\nCaf\xe8;1;2\n", "latin1"));
  await app.isSavedAs("old");
  await app.set("Radio range (m)", "12");
  await app.press("Review columns and roles");
  await app.field("Encoding").selectOption("windows-1250");
  await app.field("x").selectOption("y");
  await app.button("Import").click();
  expect(await app.scenario()).toMatchObject({
    radio: { range: 12 },
    nodes: [{ id: "Cafč", x: 2, y: 1 }],
  });
});

test("a workbook's sheet is added in a role and in feet", async ({ app, page }) => {
  await app.open("two.json", JSON.stringify(twoSites()));
  await app.field("Add a file").setInputFiles(join(root, "tests/fixtures/two-sheets.xlsx"));
  await app.field("Take as").selectOption("relay-sites");
  await app.field("Sheet").selectOption("Poles");
  await app.field("Units").selectOption("feet");
  await expect(dialog(page)).toContainText("1 gateway, 1 sensor, 4 relay sites");
  await app.button("Import").click();
  expect((await app.scenario()).nodes[4]).toMatchObject({ id: "pole1", x: 3.048 });
});

test("the threshold decides which measured links count", async ({ app, page }) => {
  await app.open("two.json", JSON.stringify(twoSites()));
  const rows = "from,to,pdr\ngate,north,1\nnorth,gate,1\nwell,north,0.7\nnorth,well,0.8\n";
  await app.field("Add a file").setInputFiles(file("heard.csv", rows));
  await expect(dialog(page)).toContainText("sites, 1 link");
  await app.field("Link threshold (ratio, or dBm)").fill("0.6");
  await expect(dialog(page)).toContainText("sites, 2 links");
  await app.button("Import").click();
  await expect(page.getByText("2 links from the file")).toBeVisible();
});

test("several files open together and get their roles", async ({ app, page }) => {
  const wells = file("wells.geojson", geoJson([8.5, 47.3], [8.501, 47.3]));
  await app.field("Open").setInputFiles([wells, file("poles.geojson", geoJson([8.5, 47.301]))]);
  await expect(page.getByText("3 sensors", { exact: true })).toBeVisible();
  await app.press("Review columns and roles");
  await app.field("Take as").last().selectOption("relay-sites");
  await app.button("Import").click();
  await expect(page.getByText("2 sensors · 1 relay site")).toBeVisible();

  await app.field("Add a file").setInputFiles(file("flat.csv", "x,y\n1,2\n"));
  await expect(dialog(page).getByRole("alert")).toContainText("the others are in degrees");
  await app.button("Cancel").click();
  expect((await app.scenario()).nodes).toHaveLength(3);
});

test("pasted cells make a network, even in a small window", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 320 });
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "Name\tX\tY\r\n<b>a\t1,5\t2\r\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect(dialog(page).getByRole("cell", { name: "<b>a" })).toBeVisible();
  await app.button("Import").click();
  expect((await app.scenario()).nodes).toMatchObject([{ id: "<b>a", x: 1.5, y: 2 }]);
});

test("a plan file opens only if it holds, and without its bound", async ({ app, page }) => {
  const network = file("two.json", JSON.stringify(twoSites()));
  await app.open(network.name, JSON.stringify(twoSites()));
  const plan = await app.plan();
  await app.open("cheap.json", JSON.stringify({ ...plan, selected: ["north"], cost: 1 }));
  await expect(page.getByRole("alert")).toContainText("cheap.json: this plan does not hold");
  await expect(app.status).toContainText("proven minimum");

  await app.field("Open").setInputFiles([file("plan.json", JSON.stringify(plan)), network]);
  await expect(app.status).toContainText("2 relays.");
  expect(await app.downloadPlan()).toMatchObject({ selected: plan.selected, status: "feasible" });
});

test("exports download, and KML asks where metres lie", async ({ app, page }) => {
  await app.field("Replan live").uncheck();
  await app.open("two.json", JSON.stringify(twoSites()));
  await app.button("Export").click();
  await expect(app.button("GraphML")).toBeDisabled();
  await app.plan();
  expect(await app.download("Installer's list (CSV)")).toContain("north");

  await app.button("Export").click();
  const downloading = page.waitForEvent("download");
  await app.button("Map as shown (PNG)").click();
  const picture = await readFile(await (await downloading).path());
  expect(picture.subarray(1, 4).toString()).toBe("PNG");
  expect(picture.readUInt32BE(16)).toBe((await app.map.boundingBox())?.width);

  await app.button("Export").click();
  await app.button("Google Earth (KML)").click();
  await app.field("Latitude").fill("51.9");
  await app.field("Longitude").fill("-8.5");
  await app.open("back.kml", await app.download("Download"));
  const north = (await app.scenario()).nodes.find(({ id }) => id === "north");
  expect(north?.role).toBe("relay");
  expect(north?.x).toBeCloseTo(-8.5, 4);
  expect(north?.y).toBeCloseTo(51.9, 4);
});
