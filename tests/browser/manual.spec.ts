// The manual, and the page's ways into it.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Locator, type Page, test as plain } from "@playwright/test";
import { serveDist } from "../../scripts/serve-dist.ts";
import { root } from "../../scripts/shell.ts";
import { MANUAL_PLACES } from "../../www/src/ui/manual-places.ts";
import { expect, test } from "./fixtures.ts";
import { PlannerPage } from "./planner-page.ts";

async function follow(link: Locator, heading: string): Promise<Page> {
  const [manual] = await Promise.all([link.page().context().waitForEvent("page"), link.click()]);
  await expect(manual.getByRole("heading", { name: heading, exact: true })).toBeInViewport();
  return manual;
}

/** From the contents to a walk-through, whose pictures must all be there. */
async function readWalkThrough(app: PlannerPage) {
  const manual = await follow(app.link("Help"), "The manual");
  await manual.getByRole("main").getByRole("link", { name: "A building" }).click();
  await expect(manual.getByRole("heading", { level: 1 })).toHaveText(["A building"]);
  await expect(manual.getByRole("main").getByRole("img")).toHaveCount(3);
  const isWhole = () => [...document.images].every((image) => image.naturalWidth > 0);
  await expect.poll(() => manual.evaluate(isWhole)).toBe(true);
  const saving = manual.waitForEvent("download");
  await manual.getByRole("link", { name: "this bakery" }).click();
  expect(await (await saving).failure()).toBeNull();
}

test("Help leads to what is in view, and every place is in the manual", async ({ app, page }) => {
  await app.set("Hop limit", "1");
  const partial = page.getByRole("link", { name: "Why a plan is partial" });
  const manual = await follow(partial, "My plan is partial");
  for (const place of Object.values(MANUAL_PLACES))
    await expect(manual.locator(`[id="${place}"]`), place).toHaveCount(1);
  await follow(app.link("Help"), "Goals and results");
  await app.go("Check", "Trade-offs");
  await follow(app.link("Help"), "Trade-offs");
  await app.button("Share").click();
  await follow(page.getByRole("dialog").getByRole("link", { name: "Help" }), "Share links");
});

plain("the single file holds the manual", async ({ page, context }) => {
  await context.setOffline(true);
  const app = new PlannerPage(page);
  await app.visit(pathToFileURL(join(root, "dist/relayplan.html")).href);
  await readWalkThrough(app);
});

plain.describe(() => {
  plain.use({ serviceWorkers: "allow" });

  plain("the manual opens with the host gone", async ({ page }) => {
    const [site, app] = [await serveDist(), new PlannerPage(page)];
    await app.visit(site.url);
    await expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
    site.close();
    await readWalkThrough(app);
  });
});
