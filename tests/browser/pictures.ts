// The manual's pictures. `npm run pictures` takes them again; any other run only walks past.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "@playwright/test";
import { root } from "../../scripts/shell.ts";

export const PICTURES = join(root, "docs/pictures");
export const isTakingPictures = process.env.npm_lifecycle_event === "pictures";

/** Long enough for the map's last pan, and for the shading of the hills. */
const SETTLE_MS = 1200;

/** Of the whole window, or of one part. WebP keeps the single file small. */
export async function picture(page: Page, name: string, part?: Locator): Promise<void> {
  if (!isTakingPictures) return;
  await page.mouse.move(0, 0);
  await page.waitForTimeout(SETTLE_MS);
  const box = await part?.boundingBox();
  const session = await page.context().newCDPSession(page);
  const { data } = await session.send("Page.captureScreenshot", {
    format: "webp",
    quality: 82,
    ...(box && { clip: { ...box, scale: 1 } }),
  });
  writeFileSync(join(PICTURES, `${name}.webp`), data, "base64");
}
