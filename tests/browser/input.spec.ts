import { truncateSync } from "node:fs";
import { expect, saved, test, twoSites } from "./fixtures.ts";

test("a bad file is named with its fault, and nothing is lost", async ({ app, page }) => {
  const before = await app.status.innerText();
  await app.open("typo.json", JSON.stringify(twoSites()).replace('"range"', '"rnage"'));
  await expect(page.getByRole("alert")).toContainText(/typo\.json.*rnage/);
  await expect(app.status).toHaveText(before);
});

test("a huge file is refused unread, and the next file's fault replaces that one", async ({
  app,
  page,
}) => {
  // Sparse, and more than a browser can read at once.
  const huge = saved("huge.csv", "");
  truncateSync(huge, 3e9);
  await app.field("Open").setInputFiles(huge);
  await expect(page.getByRole("alert")).toContainText("huge.csv: the file is over the limit");
  truncateSync(huge);
  await app.open("gap.csv", "id,x,y\na,0,0\nb,NaN,0\n");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("line 3");
  await expect(page.getByRole("alert")).toHaveCount(1);
});

test("planning with no sink says what is missing", async ({ app, page }) => {
  await app.open("points.csv", "id,x,y\na,0,0\nb,5,0\n");
  await app.set("Radio range (m)", "10");
  await app.button("Plan").click();
  await expect(page.getByRole("alert")).toContainText("There is no gateway yet");
  await app.idle();
});

test("a range in the wrong unit is questioned until it is mended", async ({ app, page }) => {
  await app.open("yard.json", JSON.stringify(twoSites()));
  const doubt = page.getByText("The range is 10000 m, but the whole site is 15.2");
  await app.set("Radio range (m)", "10000");
  await expect(doubt).toContainText("is it in metres?");
  await app.set("Radio range (m)", "10");
  await expect(doubt).toBeHidden();
});

test("a field that is out of range stops Plan, even when folded away", async ({ app, page }) => {
  await app.advanced({ Iterations: "0" });
  await page.getByText("Advanced").click();
  await app.reveal(app.field("Kind of radio"));
  await app.button("Plan").click();
  await expect(app.field("Iterations")).toBeFocused();
});

test("a dropped file opens", async ({ app, page }) => {
  await app.drop({ name: "dropped.json", text: JSON.stringify(twoSites()) });
  await expect(page.getByText("1 sensor · 1 gateway · 2 relay sites")).toBeVisible();
  expect((await app.plan()).selected).toEqual(["north", "south"]);
});

test("a new random seed goes into the plan", async ({ app }) => {
  // Random seeds are below a million.
  await app.advanced({ Seed: "1000000", Iterations: "1" });
  await app.button("New random seed").click();
  await expect(app.field("Seed")).not.toHaveValue("1000000");
  expect((await app.plan()).seed).toBe(Number(await app.field("Seed").inputValue()));
});
