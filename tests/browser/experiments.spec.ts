import { expect, relayplan, test } from "./fixtures.ts";

/** The last two columns are the time and its interval. */
const untimed = (csv: string) => csv.replace(/(,[^,\n]*){2}$/gm, "");

test("an experiment gives the command line's table, and can be stopped", async ({ app, page }) => {
  await app.go("Learn", "Experiments");
  const experiment = page.getByLabel("Experiment", { exact: true });
  await experiment.selectOption("msp");
  await page.getByLabel("Layouts").fill("2");
  await app.button("Run").click();
  await expect(app.status).toHaveText("Finished 4 of 4 trials.");
  await expect(page.getByRole("img", { name: "Sinks against hop limit" })).toBeVisible();
  await expect(page.getByRole("rowheader", { name: "grasp-msp", exact: true })).toHaveCount(2);
  await expect(page.getByRole("row", { name: /matches the optimum/ })).toContainText("Holds");

  const csv = await app.download("Download CSV");
  expect(untimed(csv)).toBe(untimed(relayplan("experiment", "msp", "--layouts", "2", "--csv")));

  await experiment.selectOption("spider-segments");
  await page.getByLabel("Layouts").fill("1000");
  await app.button("Run").click();
  await expect(app.status).toContainText(/Running: [1-9]/);
  await app.button("Stop").click();
  await expect(app.status).toContainText(/Stopped after \d+ of 7,000 trials/);
  await expect(page.getByRole("rowheader", { name: "spider-web" }).first()).toBeVisible();
});
