import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { serveDist } from "../../scripts/serve-dist.ts";
import { executableSuffix, root } from "../../scripts/shell.ts";
import { PlannerPage } from "./planner-page.ts";

export { expect };

export const test = base.extend<{ app: PlannerPage; mockedSite: RegExp | undefined }>({
  /** Other sites that the page may ask, because the test answers for them. */
  mockedSite: [undefined, { option: true }],
  app: async ({ page, mockedSite }, use) => {
    const site = await serveDist();
    const faults: string[] = [];
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      if (mockedSite?.test(request.url())) return;
      if (!/^(blob|data):/.test(request.url()) && !request.url().startsWith(site.url)) {
        faults.push(`a request outside the site: ${request.url()}`);
      }
    });
    const app = new PlannerPage(page);
    await app.visit(site.url);
    await use(app);
    site.close();
    expect(faults).toEqual([]);
  },
});

/** Runs the command line, which `cargo build` or `cargo test` has built. */
export function relayplan(...args: string[]): string {
  const binary = process.env.RELAYPLAN ?? join(root, `target/debug/relayplan${executableSuffix}`);
  const result = spawnSync(binary, args, { cwd: root, encoding: "utf8", maxBuffer: 1e9 });
  expect(result.status, result.error?.message ?? result.stdout + result.stderr).toBe(0);
  return result.stdout;
}

export function saved(name: string, text: string): string {
  const path = test.info().outputPath(name);
  writeFileSync(path, text);
  return path;
}

/** For a file field. */
export const file = (name: string, text: string, encoding: BufferEncoding = "utf8") => ({
  name,
  mimeType: "text/plain",
  buffer: Buffer.from(text, encoding),
});

/** The well has two routes only if both sites are built. */
export function twoSites(sensor = "well") {
  return {
    version: 1,
    radio: { model: "disk", range: 10 },
    goal: { kind: "disjoint-paths", k: 2 },
    nodes: [
      { id: "gate", role: "sink", x: -7, y: 0 },
      { id: sensor, role: "sensor", x: 7, y: 0 },
      { id: "north", role: "relay-site", x: 0, y: 3 },
      { id: "south", role: "relay-site", x: 0, y: -3 },
    ],
  };
}
