// The built page in Chromium, for the benchmarks that drive it.

import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { ensureChromium } from "../scripts/chromium.ts";
import { serveDist } from "../scripts/serve-dist.ts";
import { PlannerPage } from "../tests/browser/planner-page.ts";

/** tsx wraps named functions in this helper, and the page does not have it. */
const NAME_HELPER = "globalThis.__name = (wrapped) => wrapped;";

/** Prints what the figures are measured on. */
export async function launch() {
  const site = await serveDist();
  const browser = await chromium.launch({ executablePath: ensureChromium() });
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0]?.model}`);
  return {
    browser,
    /** A new tab, in which `script` runs before the page's own. */
    async visit(script = "") {
      const app = new PlannerPage(
        await browser.newPage({ viewport: { width: 1440, height: 900 } }),
      );
      await app.page.addInitScript(NAME_HELPER + script);
      await app.visit(site.url);
      return app;
    },
    async close() {
      await browser.close();
      site.close();
    },
  };
}
