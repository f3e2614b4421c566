// Stand-ins for the tile, search and elevation services, which answer inside the browser.

import { deflateSync, gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";

export const MAP_SERVICES =
  /^https:\/\/((tile|nominatim)\.openstreetmap\.org|s3\.amazonaws\.com)\//;

export const FARM = { display_name: "Mill Farm, Kinsale, Ireland", lat: "51.72", lon: "-8.52" };

export const svg = (width: number, height: number, content = "") =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${content}</svg>`;

const TILE = svg(256, 256, '<path d="M0 0H256V256H0z" fill="#cdebb0" stroke="#9b8"/>');

async function mock(page: Page, url: RegExp, status: number, contentType: string, body: string) {
  const asked: { url: string; referer?: string; at: number }[] = [];
  await page.route(url, (route, request) => {
    asked.push({ url: request.url(), referer: request.headers().referer, at: Date.now() });
    const headers = { "Access-Control-Allow-Origin": "*" };
    return route.fulfill({ status, contentType, headers, body: status === 200 ? body : "" });
  });
  return asked;
}

export const mockTiles = (page: Page, status = 200, tile = TILE) =>
  mock(page, /(?<!terrarium)\/\d+\/\d+\/\d+\.png$/, status, "image/svg+xml", tile);

export const mockSearch = (page: Page, places: object[] = [FARM], status = 200) =>
  mock(page, /\/search\?/, status, "application/json", JSON.stringify(places));

const SIDE = 256;

type Height = (east: number, north: number) => number;

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  // A gzip file ends with the same checksum, and the length.
  const sum = gzipSync(body).subarray(-8, -4).reverse();
  const length = Buffer.alloc(4);
  length.writeUInt32BE(data.length);
  return Buffer.concat([length, body, sum]);
}

/** A Terrarium PNG of `height`, which takes a longitude and a latitude. */
function terrariumTile([z = 0, x = 0, y = 0]: number[], height: Height) {
  const rows = Buffer.alloc(SIDE * (3 * SIDE + 1));
  const share = (tile: number, pixel: number) => (tile + (pixel + 0.5) / SIDE) / 2 ** z;
  for (let row = 0; row < SIDE; row++) {
    const north = (Math.atan(Math.sinh(Math.PI * (1 - 2 * share(y, row)))) * 180) / Math.PI;
    for (let column = 0; column < SIDE; column++) {
      const code = Math.round((height(share(x, column) * 360 - 180, north) + 32_768) * 256);
      rows.writeUIntBE(code, row * (3 * SIDE + 1) + 1 + 3 * column, 3);
    }
  }
  const header = chunk("IHDR", Buffer.from([0, 0, 1, 0, 0, 0, 1, 0, 8, 2, 0, 0, 0]));
  const signature = Buffer.from("89504e470d0a1a0a", "hex");
  return Buffer.concat([
    signature,
    header,
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

/** Level ground, but for a ridge of 120 m that runs north about a kilometre east of the farm. */
export const ridge = (east: number) =>
  30 + Math.max(0, 120 - 20_000 * Math.abs(east - Number(FARM.lon) - 0.015));

/** Returns the addresses that were asked for. */
export async function mockElevation(page: Page, status = 200, height: Height = ridge) {
  const asked: string[] = [];
  await page.route(/terrarium/, (route, request) => {
    asked.push(request.url());
    const address = request.url().match(/\d+/g)?.slice(-3).map(Number) ?? [];
    const headers = { "Access-Control-Allow-Origin": "*" };
    return route.fulfill({ status, headers, body: terrariumTile(address, height) });
  });
  return asked;
}
