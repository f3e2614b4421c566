import { readFile } from "node:fs/promises";
import { expect, type Locator, type Page } from "@playwright/test";
import type { Plan, Scenario } from "../../www/src/engine/index.ts";

/** Pixels right of and below the middle of the network, as the map first shows it. */
type Offset = readonly [number, number];
/** The map leaves more room above the network than below it. */
const LOWERED_PIXELS = 8;

/** The page as a user sees it; shared by the tests and the benchmark. */
export class PlannerPage {
  constructor(readonly page: Page) {}

  get status() {
    return this.page.getByRole("status");
  }

  get inspector() {
    return this.page.getByRole("region", { name: "Selected node" });
  }

  get map() {
    return this.page.getByRole("region", { name: "Map" });
  }

  get toolBar() {
    return this.page.getByRole("region", { name: "Tool in use" });
  }

  button(name: string) {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(label: string) {
    return this.page.getByLabel(label, { exact: true });
  }

  async visit(url: string) {
    await this.page.goto(url);
    await this.idle();
  }

  async idle() {
    await expect(this.button("Plan")).toBeEnabled({ timeout: 100_000 });
  }

  async open(name: string, text: string) {
    await this.field("Open").setInputFiles({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(text),
    });
    await this.idle();
  }

  async drop(...files: { name: string; text: string; type?: string }[]) {
    const dataTransfer = await this.page.evaluateHandle((all) => {
      const transfer = new DataTransfer();
      for (const { name, text, type } of all) transfer.items.add(new File([text], name, { type }));
      return transfer;
    }, files);
    await this.page.dispatchEvent("main", "drop", { dataTransfer });
  }

  /** Unfolds the step, and the fold within it, that holds a field or a button. */
  async reveal(control: Locator) {
    const step = await control.evaluate((element) => element.closest(".step-body[hidden]")?.id);
    if (step) await this.page.locator(`[aria-controls="${step}"]`).click();
    if (await control.isHidden())
      await this.page.locator("details", { has: control }).locator("summary").click();
    return control;
  }

  async set(label: string, value: string | boolean) {
    const field = await this.reveal(this.field(label));
    if (typeof value === "boolean") await field.setChecked(value);
    else if (await field.evaluate((element) => element.matches("select")))
      await field.selectOption(value);
    else await field.fill(value);
  }

  async press(name: string) {
    const button = this.page.getByRole("button", { name, exact: true, includeHidden: true });
    await (await this.reveal(button)).click();
  }

  async advanced(fields: Record<string, string>) {
    for (const [label, value] of Object.entries(fields)) await this.set(label, value);
  }

  async find(id: string) {
    await this.field("Find a node or place").fill(id);
    await this.field("Find a node or place").press("Enter");
  }

  link(name: string) {
    return this.page.getByRole("link", { name, exact: true });
  }

  /** A workspace, and perhaps one of its views. */
  async go(...names: string[]) {
    for (const name of names) await this.link(name).click();
  }

  async useTool(name: string) {
    await this.button(`${name} tool`).click();
  }

  async fromMiddle([right, down]: Offset) {
    const { width = 0, height = 0 } = (await this.map.boundingBox()) ?? {};
    return { x: width / 2 + right, y: height / 2 + LOWERED_PIXELS + down };
  }

  /** Where in the window an offset lies, or what is drawn in a theme's colour. */
  async onScreen(what: Offset | string) {
    const centre = typeof what === "string" ? await this.painted(what) : { x: what[0], y: what[1] };
    if (!centre) throw new Error(`nothing is drawn in ${what}`);
    const { x = 0, y = 0 } = (await this.map.boundingBox()) ?? {};
    const inMap = await this.fromMiddle([centre.x, centre.y]);
    return { x: x + inMap.x, y: y + inMap.y };
  }

  async clickMap(...offsets: Offset[]) {
    for (const offset of offsets) await this.map.click({ position: await this.fromMiddle(offset) });
  }

  /** Whether anything is drawn within a few pixels of a point. */
  async isInked(offset: Offset) {
    return this.page.locator("canvas").evaluate(
      (canvas: HTMLCanvasElement, { x, y }) => {
        return canvas
          .getContext("2d")
          ?.getImageData(x - 3, y - 3, 6, 6)
          .data.some(Boolean);
      },
      await this.fromMiddle(offset),
    );
  }

  /** The centre of all that is drawn in a theme's colour or a hex colour, as an offset. */
  async painted(colour: string) {
    const find = (canvas: HTMLCanvasElement, name: string) => {
      const hex = getComputedStyle(canvas).getPropertyValue(`--${name}`) || name;
      const wanted = Number.parseInt(`${hex.slice(1)}ff`, 16);
      const { width, height } = canvas;
      const image = canvas.getContext("2d")?.getImageData(0, 0, width, height);
      const pixels = new DataView(image?.data.buffer ?? new ArrayBuffer(0));
      let [x, y, count] = [0, 0, 0];
      for (let at = 0; at < width * height; at++) {
        if (pixels.getUint32(4 * at) !== wanted) continue;
        [x, y, count] = [x + (at % width), y + Math.floor(at / width), count + 1];
      }
      return count ? { x: x / count + 0.5, y: y / count + 0.5 } : undefined;
    };
    const centre = await this.page.locator("canvas").evaluate(find, colour);
    const middle = await this.fromMiddle([0, 0]);
    return centre && { x: centre.x - middle.x, y: centre.y - middle.y };
  }

  async scenario(): Promise<Scenario> {
    return JSON.parse(await this.export("Scenario file"));
  }

  async export(format: string): Promise<string> {
    await this.button("Export").click();
    const text = await this.download(format);
    await expect(this.page.getByRole("dialog", { name: "Export" })).toBeHidden();
    return text;
  }

  /** Waits for a live run too. */
  async settled() {
    await this.idle();
    await expect(this.status).toHaveAttribute("aria-busy", "false");
  }

  async isSavedAs(name: string) {
    await expect(this.field("Name of this project")).toHaveValue(name);
    await expect(this.page.getByText("Saved in this browser", { exact: true })).toBeVisible();
  }

  async plan(): Promise<Plan> {
    await this.button("Plan").click();
    await this.idle();
    return this.downloadPlan();
  }

  async downloadPlan(): Promise<Plan> {
    return JSON.parse(await this.download("Download plan"));
  }

  async download(button: string): Promise<string> {
    const [file] = await Promise.all([
      this.page.waitForEvent("download"),
      this.button(button).click(),
    ]);
    return readFile(await file.path(), "utf8");
  }
}
