import type { Route } from "@playwright/test";
import { expect, relayplan, saved, test } from "./fixtures.ts";
import type { PlannerPage } from "./planner-page.ts";

const hopsOf = ({ routes }: { routes?: Record<string, string[][]> }) =>
  Object.values(routes ?? {})
    .flat()
    .map((route) => route.length - 1);

/** A drive round a gateway: 22 dBm less 31 dB in the first metre, 9 dB more, and an exponent of 3. */
function survey(): string {
  const rows = Array.from({ length: 400 }, (_, step) => {
    const [metres, angle] = [100 * 1.011 ** step, 2.4 * step];
    const rssi = Math.round(22 - 31.2 - 9 - 30 * Math.log10(metres) + 6 * Math.sin(step * step));
    return [metres * Math.cos(angle), metres * Math.sin(angle), 0, 0, rssi];
  });
  return `x,y,gw_x,gw_y,rssi\n${rows.filter(([, , , , rssi = 0]) => rssi >= -131).join("\n")}`;
}

async function farApart(app: PlannerPage, protocol: string, metres: number) {
  await app.open(
    "hills.csv",
    `id,x,y,role\ngate,0,0,sink\nbarn,${metres},0,\nwell,0,${metres * 0.8},\n`,
  );
  await app.set("Protocol", protocol);
  await app.set("Relays stand", "anywhere");
  await app.settled();
}

test("Meshtastic keeps to 4 links, and a survey and a reading change the plan", async ({
  app,
  page,
}) => {
  await farApart(app, "meshtastic", 9000);
  const first = await app.plan();
  expect([first.unserved, Math.max(...hopsOf(first)) <= 4]).toEqual([[], true]);

  await app.field("Open").setInputFiles(saved("drive.csv", survey()));
  await expect(app.status).toContainText(/exponent of (2\.9|3\.0)\d and an excess loss of/);
  await expect(page.getByRole("img", { name: "Signal strength against distance" })).toBeVisible();
  await app.button("Use it and plan again").click();
  await expect(page.getByRole("table", { name: "Chances" })).toContainText("barn");
  await app.go("Plan");
  await app.settled();
  const second = await app.downloadPlan();
  expect(second.cost).toBeGreaterThan(first.cost);
  expect(Math.max(...hopsOf(second))).toBeLessThanOrEqual(4);
  expect((await app.scenario()).goal).toMatchObject({ max_hops: 4 });

  await app.go("Check", "Links");
  await page
    .getByRole("checkbox", { name: /^Nothing heard/ })
    .first()
    .check();
  await app.button("Plan with these readings").click();
  await expect(app.button("Forget 1 reading")).toBeVisible();
  await app.go("Plan");
  await app.settled();
  const [scenario, third] = [await app.scenario(), await app.downloadPlan()];
  const files = [saved("s.json", JSON.stringify(scenario)), saved("p.json", JSON.stringify(third))];
  expect(() => relayplan("verify", ...files)).not.toThrow();
  const isKept = ({ x, y }: { x: number; y: number }) =>
    second.added?.some((old) => Math.hypot(old.x - x, old.y - y) < 1);
  expect(third.added?.every(isKept)).toBe(false);
});

test("WirelessHART's rules show on the map, and can be met", async ({ app, page }) => {
  await farApart(app, "wirelesshart", 200);
  await app.link("See which").click();
  await expect(app.status).toContainText(/breaks \d of 4 rules/);
  await expect.poll(() => app.painted("danger")).toBeDefined();
  const load = page.getByRole("table", { name: "Load and life" });
  await expect(load).toContainText("2.6 ms");
  await app.field("Add relays to meet the rules on neighbours").check();
  await expect(app.status).toHaveText("Every design rule holds.");
  await app.field("Message (bytes)").fill("75");
  await expect(load).toContainText("4 ms");
});

test("a new network begins with its protocol, and a capacity takes more gateways", async ({
  app,
  page,
}) => {
  await app.button("New").click();
  await page.getByRole("button", { name: "On a floor plan" }).click();
  await page.getByRole("dialog").getByLabel("Protocol").selectOption("lorawan");
  await app.button("Start with no image").click();
  await expect(app.toolBar).toContainText("a gateway");
  expect(await app.scenario()).toMatchObject({
    protocol: { name: "lorawan" },
    goal: { k: 1, max_hops: 2 },
  });

  await app.open("meters.csv", "x,y\n0,0\n5,0\n0,5\n5,5\n9,2\n");
  await app.set("Radio range (m)", "50");
  await app.set("Gateways stand", "anywhere");
  await app.set("To a gateway", "2");
  await expect(app.status).toContainText("3 gateways: proven minimum");
});

test("a protocol that is still on its way is not given to the next network", async ({
  app,
  page,
}) => {
  const held = new Promise<Route>((resolve) => page.route("**/*.wasm", resolve));
  await app.set("Protocol", "lorawan");
  const download = await held;
  await app.button("New").click();
  await page.getByRole("button", { name: "On a floor plan" }).click();
  await app.button("Start with no image").click();
  await expect(app.toolBar).toContainText("a gateway");
  await download.continue();
  await app.idle();
  expect((await app.scenario()).protocol).toBeUndefined();
});
