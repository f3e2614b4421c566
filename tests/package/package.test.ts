// The packed file, installed in a project of its own as a user would.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "@playwright/test";
import { build } from "vite";
import { findChromium } from "../../scripts/chromium.ts";
import { serveDist } from "../../scripts/serve-dist.ts";
import { root } from "../../scripts/shell.ts";

const project = mkdtempSync(join(tmpdir(), "relayplan-user-"));
// Were a worker to keep Node running, the time limit would end it.
const run = (command: string, args: string[], cwd = project) =>
  execFileSync(command, args, {
    cwd,
    encoding: "utf8",
    timeout: 600_000,
    shell: process.platform === "win32" && command === "npm",
    env: { ...process.env, NODE_TEST_CONTEXT: undefined },
  });

before(() => {
  const packed = run("npm", ["pack", "--silent", "--pack-destination", project], root).trim();
  cpSync(join(root, "tests/package/user"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), '{"type": "module"}');
  run("npm", ["install", "--offline", "--no-audit", "--no-fund", `./${packed}`]);
});
after(() => rmSync(project, { recursive: true }));

test("a program in Node gets all that is promised, and ends by itself", () => {
  assert.match(run(process.execPath, ["program.js"]), /^done$/m);
});

test("a program plans over terrain, with its devices and a protocol", () => {
  assert.match(run(process.execPath, ["site.js"]), /^done$/m);
});

test("the manual's example runs, and the types hold in a strict project", () => {
  const manual = readFileSync(join(root, "docs/library.md"), "utf8");
  const example = /```js\n(.*?)```/s.exec(manual)?.[1] ?? "";
  assert.match(run(process.execPath, ["--input-type=module", "-e", example]), /proven minimum/);
  const strict = ["--strict", "--noEmit", "--module", "nodenext", "--lib", "es2022,webworker"];
  run(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), ...strict, "typed.ts"]);
});

for (const page of ["plain.html", "dist/bundled.html"]) {
  test(`a page plans: ${page}`, async (context) => {
    if (page.startsWith("dist")) {
      const rolldownOptions = { input: join(project, "bundled.html") };
      await build({ root: project, base: "./", logLevel: "error", build: { rolldownOptions } });
    }
    const server = await serveDist(project);
    context.after(server.close);
    const browser = await chromium.launch({ executablePath: findChromium() });
    context.after(() => browser.close());
    const tab = await browser.newPage();
    await tab.goto(server.url + page);
    assert.equal(await tab.locator("output:not(:empty)").textContent(), "optimal 2, feasible 2");
  });
}
