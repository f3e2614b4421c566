// The manual's three walk-throughs, step by step as they are written.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { root } from "../../scripts/shell.ts";
import { expect, relayplan, saved, test } from "./fixtures.ts";
import { MAP_SERVICES, mockElevation, mockTiles, svg } from "./map-services.ts";
import { PICTURES, picture } from "./pictures.ts";
import { PlannerPage } from "./planner-page.ts";

test.use({ mockedSite: MAP_SERVICES, viewport: { width: 1280, height: 720 } });

const [NORTH, EAST] = [54.25, -2.2];
const PASTURE = '<path d="M0 0H256V256H0z" fill="#e3eed3"/>';

/** Made-up fells: ridges of several sizes, each at its own angle. */
function fells(east: number, north: number): number {
  const [x, y] = [(east - EAST) * 65, (north - NORTH) * 111];
  let height = 250;
  for (let order = 0; order < 6; order++) {
    const [angle, size] = [0.35 + 2.1 * order, 0.5 ** order];
    const across = (x * Math.cos(angle) + y * Math.sin(angle)) / size;
    const along = (y * Math.cos(angle) - x * Math.sin(angle)) / size;
    const wave = Math.sin(0.55 * across + 0.5 * Math.sin(0.6 * along + order) + 0.2);
    height += 190 * size ** 1.4 * (1 - Math.hypot(wave, 0.15));
  }
  return height;
}

async function mockFells(page: Page) {
  const html = readFileSync(join(root, "dist/index.html"), "utf8");
  const body = html.replace(/(?<=-credit" content=")[^"]*/g, "made up");
  await page.route(page.url(), (route) => route.fulfill({ body, contentType: "text/html" }));
  await page.reload();
  await mockTiles(page, 200, svg(256, 256, PASTURE));
  await mockElevation(page, 200, fells);
}

test("repeaters over hills", async ({ app, page }) => {
  await mockFells(page);
  await app.button("New").click();
  await page.getByRole("button", { name: "On a map" }).click();
  await page.keyboard.type(`${NORTH}, ${EAST}\n`);
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Protocol").selectOption({ label: "MeshCore, Europe" });
  await expect(app.field("Plan over the hills")).toBeChecked();
  await picture(page, "hills-new", dialog);
  await app.button("Start here").click();

  await expect(app.toolBar).toContainText("a gateway");
  for (const zoom of ["3 km", "1 km"]) {
    await app.button("Zoom in").click();
    await expect(page.locator(".leaflet-control-scale")).toHaveText(zoom);
  }
  await app.clickMap([-300, 70], [-270, -120], [-40, -140], [130, -30], [110, 170]);
  await page.keyboard.press("Escape");
  await expect(app.status).toContainText(/^Every sensor has 2 separate routes.* relays/);
  await app.settled();
  await app.find("s3");
  await expect(app.inspector).toContainText(/s3 → .*gateway1.*s3 → .*gateway1/);
  await picture(page, "hills-plan");

  await app.useTool("Link");
  await app.find("gateway1");
  await app.find("s3");
  await expect(app.toolBar).toContainText("do not link");
  await expect(page.getByRole("img", { name: /Fresnel zone/ })).toBeVisible();
  await picture(page, "hills-link");
  await page.keyboard.press("Escape");

  await app.set("Relay mast", "10");
  await app.settled();
  await app.go("Check", "Links");
  await expect(page.getByRole("table", { name: "Chances" })).toContainText("s3");
  const sheet = await app.export("Installer's sheet");
  expect(sheet).toMatch(/54\.\d{5}.*>10\.0</s);
  await page.setViewportSize({ width: 960, height: 1000 });
  await page.setContent(sheet);
  await picture(page, "hills-sheet");
});

/** Clicks points of the floor plan, which shows at 81% of its size. */
const clickPlan = (app: PlannerPage, ...points: [number, number][]) =>
  app.clickMap(...points.map(([x, y]) => [0.81 * (x - 450), 0.81 * (y - 300)] as const));

test("a building", async ({ app, page }) => {
  await app.button("New").click();
  await page.getByRole("button", { name: "On a floor plan" }).click();
  await page.getByRole("dialog").getByLabel("Protocol").selectOption({ label: "Zigbee" });
  await app.field("Choose the image").setInputFiles(join(PICTURES, "floor-plan.svg"));

  await expect(app.toolBar).toContainText("Scale.");
  await clickPlan(app, [90, 530], [810, 530]);
  await page.keyboard.type("60\n");

  await app.field("Material").selectOption("brick");
  await clickPlan(app, [90, 60], [810, 60], [810, 480], [90, 480], [90, 60]);
  await clickPlan(app, [300, 60], [300, 480]);
  await page.keyboard.press("Enter");
  await app.field("Material").selectOption("concrete");
  await clickPlan(app, [600, 60], [600, 270], [810, 270]);
  await picture(page, "building-walls");
  await page.keyboard.press("Enter");

  await page.keyboard.press("g");
  await clickPlan(app, [140, 140], [400, 120], [460, 420], [760, 110], [760, 440]);
  await page.keyboard.press("Escape");
  await app.settled();
  await expect(app.status).toContainText(/^Every sensor has 2 separate routes.* relays/);
  await picture(page, "building-plan");

  await app.go("Check");
  await app.button("Find the worst failure").click();
  await expect(page.getByRole("complementary")).toContainText(/no sensor is cut off/i);
  await picture(page, "building-failure");
  expect(await app.export("Summary")).toContain("Every sensor has 2 separate routes");
});

test("a class", async ({ app, page, browser }) => {
  await app.go("Learn");
  await page.getByLabel("Presenter mode").check();
  await page.getByRole("link", { name: "Why two routes?" }).click();
  for (let step = 0; step < 3; step++) await app.button("Step").click();
  await picture(page, "class-lesson");
  await page.getByText("All lessons").click();
  await page.getByLabel("Presenter mode").uncheck();

  await app.go("Puzzles");
  await app.field("Or draw one from a seed").fill("7");
  await app.button("Draw").click();
  await expect(app.field("Name of this project")).toHaveValue("Puzzle 7");
  await app.button("Make the puzzle's link").click();
  const puzzle = await app.field("Link").inputValue();
  const network = saved("puzzle.json", await app.export("Scenario file"));
  const best: string[] = JSON.parse(relayplan("plan", network)).selected;

  const student = new PlannerPage(await browser.newPage({ viewport: page.viewportSize() }));
  await student.page.goto(puzzle);
  const links = [];
  for (const [built, site] of best.entries()) {
    await student.page.getByLabel("Or choose a site").selectOption(site);
    await student.button("Build or take away").click();
    await expect(student.status).toContainText(`Cost so far: ${built + 1}.`);
    if (built < best.length - 2) continue;
    if (links.length === 0) await picture(student.page, "class-puzzle");
    await student.page.getByLabel("Your name").fill(`Student ${links.length + 1}`);
    await student.button("Make my link").click();
    links.push(await student.field("Link").inputValue());
  }
  await student.page.close();

  await app.field("The class's links").fill(links.join("\n"));
  await app.button("Mark the links").click();
  const marks = page.getByRole("table", { name: "Marks" }).locator("tbody tr");
  await expect(marks).toHaveText([/^Student 1Invalid/, /^Student 2Optimal/]);
  await picture(page, "class-marks");
  expect(await app.download("Download CSV")).toContain("Student 2,Optimal");
});
