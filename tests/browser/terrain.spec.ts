// Planning over hills, and gateways anywhere.

import { join } from "node:path";
import { test as plain } from "@playwright/test";
import { serveDist } from "../../scripts/serve-dist.ts";
import { root } from "../../scripts/shell.ts";
import { expect, relayplan, saved, test } from "./fixtures.ts";
import { MAP_SERVICES, mockElevation, mockTiles } from "./map-services.ts";
import { PlannerPage } from "./planner-page.ts";

test.use({ mockedSite: MAP_SERVICES, viewport: { width: 1280, height: 720 } });

/** A gateway at the farm, and a sensor 2 km east, behind the ridge. */
async function startFarm(app: PlannerPage) {
  await mockTiles(app.page);
  await app.button("New").click();
  await app.page.getByRole("button", { name: "On a map" }).click();
  await app.page.keyboard.type("51.72, -8.52\n");
  await app.button("Start here").click();
  await expect(app.toolBar).toContainText("a gateway");
  await app.find("51.72, -8.52");
  await app.find("51.72, -8.49");
}

async function expectRelayOnRidge(app: PlannerPage) {
  await expect(app.page.getByRole("button", { name: "Place Over hills" })).toBeVisible();
  await expect(app.status).toContainText("1 relay");
  await app.settled();
  const plan = await app.downloadPlan();
  expect(plan.added?.[0]?.x).toBeCloseTo(-8.505, 2);
  return plan;
}

plain.describe(() => {
  plain.use({ serviceWorkers: "allow" });

  plain(
    "from an empty map to a plan and a profile, and the same plan offline",
    async ({ page, context }) => {
      const [site, app, asked] = [
        await serveDist(),
        new PlannerPage(page),
        await mockElevation(page),
      ];
      await app.visit(site.url);
      expect(asked).toEqual([]);
      await startFarm(app);
      const plan = await expectRelayOnRidge(app);
      await expect(page.getByRole("link", { name: /^Heights: Mapzen/ })).toBeVisible();
      await expect.poll(() => app.isInked([60, -150])).toBe(true);
      await app.useTool("Link");
      await app.find("gateway1");
      await app.find("s1");
      await expect(app.toolBar).toContainText(/do not link.*Ground−[3-6]\d\.\d/);
      const side = await page.getByRole("img", { name: /Fresnel zone/ }).boundingBox();
      const length = await app.toolBar.getByText(/^[\d.]+ km$/).boundingBox();
      const middles = [side, length].map((box) => box && box.x + box.width / 2);
      expect(Math.abs((middles[0] ?? 0) - (middles[1] ?? Infinity))).toBeLessThan(40);

      await app.advanced({ Iterations: "2" });
      const repeatable = await app.plan();
      const project = saved("farm.json", await app.export("Project file"));
      expect(JSON.parse(relayplan("plan", project, "--iterations", "2")).added).toEqual(
        repeatable.added,
      );
      relayplan("verify", project, saved("first.json", JSON.stringify(plan)));

      await expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
      await app.isSavedAs("Site at 51.72 -8.52");
      site.close();
      await page.unrouteAll();
      await context.setOffline(true);
      await page.reload();
      expect((await expectRelayOnRidge(app)).added).toEqual(repeatable.added);
      await app.advanced({ Iterations: "2" });
      expect((await app.plan()).added).toEqual(repeatable.added);
    },
  );
});

test("a link names its terrain, which is fetched only when asked, and grows with the network", async ({
  app,
  page,
}) => {
  const asked = await mockElevation(page);
  await startFarm(app);
  await expectRelayOnRidge(app);
  await app.find("51.72, -8.8");
  await expect(app.status).toContainText(/^Every sensor.* [2-9] relays/);
  await app.settled();
  const plan = await app.downloadPlan();
  await app.button("Share").click();
  const link = await app.field("Link").inputValue();
  await page.keyboard.press("Escape");
  asked.length = 0;
  await page.goto(link);
  await expect(page.getByText("heights are from s3.amazonaws.com, and did not come")).toBeVisible();
  expect(asked).toEqual([]);
  await app.button("Fetch heights").click();
  await app.settled();
  expect((await app.downloadPlan()).added).toEqual(plan.added);
});

test("heights that cannot be fetched say so, and the ground stays flat", async ({ app, page }) => {
  await mockElevation(page, 403);
  await startFarm(app);
  await app.press("Fetch heights");
  await expect(page.getByRole("alert")).toContainText(
    /s3.amazonaws.com cannot be reached.*taken as flat/,
  );
  await expect(app.status).toContainText("Every sensor has a route");
});

test("a dropped raster lies under many sites, and masts and coverage show", async ({
  app,
  page,
}) => {
  const row = Array.from({ length: 41 }, (_, at) => Math.max(0, 120 - 30 * Math.abs(at - 20)));
  const grid = `ncols 41 nrows 21 xllcenter 0 yllcenter 0 cellsize 100\n${`${row.join(" ")}\n`.repeat(21)}`;
  await app.open("farm.csv", "id,x,y,role\ng,500,100,sink\nwell,3500,1900,sensor\n");
  await app.set("Routes (k)", "1");
  await app.open("ridge.asc", grid);
  await expect(page.getByRole("list", { name: "Notes" })).toContainText("6 m for a relay");
  await app.set("Site grid (m)", "100");
  await app.press("Lay grid");
  await expect(app.status).toContainText("1 relay: proven minimum");
  await app.set("Gateway mast", "400");
  await expect(app.status).toContainText("No relays are needed");
  await app.button("Undo").click();

  await app.go("Check", "Links");
  // That table leaves the map less room.
  await expect(page.getByRole("table", { name: "Chances" })).toBeVisible();
  await expect.poll(() => app.isInked([-215, 30])).toBe(false);
  await app.field("Show where another sensor would be heard").check();
  await expect.poll(() => app.isInked([-215, 30])).toBe(true);
  await app.go("Trade-offs");
  await app.field("Cost against").selectOption("mast");
  await app.button("Draw the chart").click();
  await expect(page.getByRole("row", { name: /^25 m .*cost 1, proven/ })).toBeVisible();
});

test("how many gateways so that two hear every sensor", async ({ app, page }) => {
  await app.open("meters.csv", "id,x,y\nm1,0,0\nm2,1000,0\nm3,0,1000\nm4,1000,1000\n");
  await app.set("Radio range (m)", "800");
  await app.set("Every sensor", "heard");
  await expect(app.status).toContainText("2 gateways: proven minimum");
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("New gateway");
  await app.set("Gateways stand", "grid");
  await app.set("Gateway grid (m)", "250");
  await app.press("Lay gateway grid");
  await expect(app.status).toContainText("3 gateways: proven minimum");
});

test("a scenario file with its own heights opens", async ({ app }) => {
  await app.field("Open").setInputFiles(join(root, "examples/hills.json"));
  await expect(app.status).toContainText("best found among the places tried");
});
