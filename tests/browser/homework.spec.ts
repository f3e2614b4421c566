import { gzipSync } from "node:zlib";
import { expect, relayplan, saved, test, twoSites } from "./fixtures.ts";
import { PlannerPage } from "./planner-page.ts";

test("a lecturer sets a puzzle, three students solve it, and each gets the right mark", async ({
  app,
  page,
  browser,
}) => {
  await app.go("Learn", "Puzzles");
  await app.field("Or draw one from a seed").fill("7");
  await app.button("Draw").click();
  await expect(app.field("Name of this project")).toHaveValue("Puzzle 7");
  await app.button("Make the puzzle's link").click();
  const puzzle = await app.field("Link").inputValue();

  const network = relayplan(
    "generate",
    "arp",
    "--sensors",
    "12",
    "--sinks",
    "centre",
    "--seed",
    "7",
  );
  const { selected, cost, status } = JSON.parse(relayplan("plan", saved("puzzle.json", network)));
  expect([status, cost > 0]).toEqual(["optimal", true]);
  const spare = JSON.parse(network).nodes.find(
    (node: { id: string; role: string }) =>
      node.role === "relay-site" && !selected.includes(node.id),
  );

  async function solve(name: string, sites: string[]) {
    const student = new PlannerPage(await (await browser.newContext()).newPage());
    await student.page.goto(puzzle);
    await expect(student.page.getByLabel("Or choose a site")).toContainText(spare.id);
    for (const site of sites) {
      await student.page.getByLabel("Or choose a site").selectOption(site);
      await student.button("Build or take away").click();
    }
    await expect(student.status).toContainText(`Cost so far: ${sites.length}.`);
    await expect(student.page.getByText(/solver|Export/).filter({ visible: true })).toHaveCount(0);
    await student.page.getByLabel("Your name").fill(name);
    await student.button("Make my link").click();
    const link = await student.field("Link").inputValue();
    await student.page.context().close();
    return link;
  }
  const links = [await solve("first", selected), await solve("=second", [...selected, spare.id])];
  const third = await solve("third", selected.slice(1));

  await app.field("The class's links").fill(`Here is mine: ${links.join(".\nAnd mine: ")}`);
  await app.button("Mark the links").click();
  await app
    .field("Mark files")
    .setInputFiles([saved("third.txt", third), saved("cut.txt", third.slice(0, -40))]);
  await expect(page.getByRole("table", { name: "Marks" }).locator("tbody tr")).toHaveText([
    `firstOptimal${cost}`,
    `=secondDearer${cost + 1}1 over the optimum.`,
    new RegExp(`^thirdInvalid${cost - 1}\\d+ sensors? unprotected`),
    /^cut.txtInvalidThis link is cut off/,
  ]);
  const csv = (await app.download("Download CSV")).split("\n");
  expect(csv.slice(0, 2)).toEqual([
    "Student,Mark,Cost,Remark,Optimum",
    `first,Optimal,${cost},,${cost}`,
  ]);
  expect(csv[2]).toMatch(/^"?'=second/);
});

test("a puzzle on more ground than a link holds names its heights, and the student adds them", async ({
  app,
  page,
}) => {
  const rough = Array.from({ length: 300 * 300 }, (_, at) =>
    (5 + 5 * Math.sin(at * at)).toFixed(1),
  );
  const grid = `ncols 300 nrows 300 xllcenter 0 yllcenter 0 cellsize 30\n${rough.join(" ")}`;
  await app.open("farm.csv", "id,x,y,role\ng,100,100,sink\nwell,8800,8800,sensor\n");
  await app.open("rough.asc", grid);
  await expect(page.getByRole("button", { name: "Place Over hills" })).toBeVisible();
  await app.go("Learn", "Puzzles");
  await app.button("Make the puzzle's link").click();
  await expect(page.getByText("heights do not fit the link")).toBeVisible();

  await page.goto(await app.field("Link").inputValue());
  await expect(page.getByText("Its heights are from rough.asc")).toBeVisible();
  await expect(app.toolBar).toContainText("needs the ground's heights first");
  await app.field("Elevation file").setInputFiles(saved("rough.asc", grid));
  await expect(app.status).toContainText("1 sensor unprotected. Cost so far: 0.");
});

test("dropped answers are marked, each once, and any other file opens", async ({ app, page }) => {
  const answer = (name: string, selected: string[]) => {
    const shared = JSON.stringify({ name, scenario: twoSites(), plan: { selected } });
    const text = `${page.url()}#share=1.${gzipSync(shared).toString("base64url")}`;
    return { name: `${name}.txt`, text };
  };
  await app.go("Learn", "Puzzles");
  await expect(app.field("Mark files")).toBeAttached();
  await app.drop({ name: "yard.json", text: JSON.stringify(twoSites()) });
  await app.isSavedAs("yard");

  const marks = page.getByRole("table", { name: "Marks" }).locator("tbody tr");
  const ann = answer("Ann", ["north", "south"]);
  await app.drop(ann);
  await expect(marks).toHaveText(["AnnOptimal2"]);
  await app.drop({ name: "mail.txt", text: `Again: ${ann.text}.` }, answer("Bo", ["north"]));
  await expect(marks).toHaveText(["AnnOptimal2", "BoInvalid11 sensor unprotected."]);
});

test("a puzzle may ask for sinks anywhere, and is marked as one", async ({ app, page }) => {
  const nodes = [0, 12].map((x) => ({ id: `s${x}`, role: "sensor", x, y: 0, forwards: false }));
  const goal = { kind: "disjoint-paths", k: 1 };
  const puzzle = { ...twoSites(), goal, nodes, placement: "anywhere", add: ["relay", "sink"] };
  await app.open("meters.json", JSON.stringify(puzzle));
  await app.go("Learn", "Puzzles");
  await app.button("Try it on the open network").click();
  await app.field("What to place").selectOption("sink");
  await app.field("x").fill("6");
  await app.field("y").fill("0");
  await app.button("Place a sink").click();
  await expect(app.status).toContainText("Every sensor is protected. Cost so far: 1.");
  await page.getByLabel("Your name").fill("first");
  await app.button("Make my link").click();
  const link = await app.field("Link").inputValue();
  await app.button("Leave").click();
  await app.field("The class's links").fill(link);
  await app.button("Mark the links").click();
  await expect(page.getByRole("row", { name: /^first/ })).toHaveText("firstOptimal1");
});
