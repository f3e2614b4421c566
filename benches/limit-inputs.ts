// Files of any size in each format, for benches/limits.ts.

import { crc32, deflateRawSync } from "node:zlib";

export type Content = string | Buffer;
export type Maker = (count: number) => Content;
type Pair = [number, number];

export const repeat = (count: number, item: (index: number) => string, between = "\n") =>
  Array.from({ length: count }, (_, index) => item(index)).join(between);

/** On a square grid, one unit apart. */
function spot(index: number, count: number): Pair {
  const side = Math.ceil(Math.sqrt(count));
  return [index % side, Math.floor(index / side)];
}

const degrees = ([x, y]: Pair) => [(8 + x / 1e4).toFixed(7), (47 + y / 1e4).toFixed(7)];

function zip(parts: Record<string, string>): Buffer {
  const numbers = (...values: number[]) => Buffer.from(new Uint32Array(values).buffer);
  const shorts = (...values: number[]) => Buffer.from(new Uint16Array(values).buffer);
  const [bodies, listing]: [Buffer[], Buffer[]] = [[], []];
  let offset = 0;
  for (const [path, text] of Object.entries(parts)) {
    const [name, packed] = [Buffer.from(path), deflateRawSync(text, { level: 1 })];
    const sizes = numbers(crc32(text), packed.length, text.length);
    const head = Buffer.concat([shorts(20, 0, 8, 0, 33), sizes, shorts(name.length, 0)]);
    listing.push(numbers(0x2014b50), shorts(20), head, shorts(0, 0, 0), numbers(0, offset), name);
    bodies.push(numbers(0x4034b50), head, name, packed);
    offset += 30 + name.length + packed.length;
  }
  const [list, count] = [Buffer.concat(listing), Object.keys(parts).length];
  const end = [
    numbers(0x6054b50, 0),
    shorts(count, count),
    numbers(list.length, offset),
    shorts(0),
  ];
  return Buffer.concat([...bodies, list, ...end]);
}

export const kmz = (kml: string) => zip({ "doc.kml": kml });

export function xlsx(csv: string): Buffer {
  const cell = (text: string) =>
    /^\d+$/.test(text) ? `<c><v>${text}</v></c>` : `<c t="str"><v>${text}</v></c>`;
  const rows = csv.split("\n").map((row) => `<row>${row.split(",").map(cell).join("")}</row>`);
  const kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const relation = (kind: string, target: string) =>
    `<Relationships><Relationship Id="a" Type="${kinds}/${kind}" Target="${target}"/></Relationships>`;
  return zip({
    "_rels/.rels": relation("officeDocument", "xl/workbook.xml"),
    "xl/workbook.xml": `<workbook xmlns:r="${kinds}"><sheets><sheet name="S" sheetId="1" r:id="a"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relation("worksheet", "worksheets/sheet1.xml"),
    "xl/worksheets/sheet1.xml": `<worksheet><sheetData>${rows.join("")}</sheetData></worksheet>`,
  });
}

/** Sensors on a grid, each hearing eight others, with a sink in the middle of every `tile`. */
export function grid(count: number, more: object = {}, tile = 10): string {
  const nodes = Array.from({ length: count }, (_, index) => {
    const [x, y] = spot(index, count);
    const role = x % tile === 5 && y % tile === 5 ? "sink" : "sensor";
    return { id: `n${index}`, role, x, y };
  });
  return JSON.stringify({ version: 1, radio: { model: "disk", range: 1.5 }, nodes, ...more });
}

export const plan = (more: object = {}) =>
  JSON.stringify({ version: 1, status: "feasible", cost: 0, ...more });

const points = (count: number, item: (index: number, at: Pair) => string, between = "\n") =>
  repeat(count, (index) => item(index, spot(index, count)), between);
const collection = (features: string) => `{"type":"FeatureCollection","features":[${features}]}`;
const feature = (properties: string, type: string, coordinates: string) =>
  `{"type":"Feature","properties":{${properties}},"geometry":{"type":"${type}","coordinates":${coordinates}}}`;
const csvPoints = (count: number) => `id,x,y\n${points(count, (i, at) => `n${i},${at}`)}`;
const kmlPoints = (count: number) =>
  `<kml>${points(count, (i, at) => `<Placemark><name>n${i}</name><Point><coordinates>${degrees(at)}</coordinates></Point></Placemark>`)}</kml>`;

export const NODES: Record<string, Maker> = {
  scenario: grid,
  CSV: csvPoints,
  xlsx: (count) => xlsx(csvPoints(count)),
  GeoJSON: (count) =>
    collection(points(count, (i, at) => feature(`"id":"n${i}"`, "Point", `[${degrees(at)}]`), ",")),
  KML: kmlPoints,
  KMZ: (count) => kmz(kmlPoints(count)),
  GPX: (count) =>
    `<gpx>${points(count, (i, at) => `<wpt lon="${degrees(at).join('" lat="')}"><name>n${i}</name></wpt>`)}</gpx>`,
  GraphML: (count) =>
    `<graphml><graph>${points(count, (i, [x, y]) => `<node id="n${i}"><data key="x">${x}</data><data key="y">${y}</data></node>`)}</graph></graphml>`,
  Cooja: (count) =>
    `<simconf><simulation>${points(count, (_, [x, y]) => `<mote><interface_config>Position<x>${x}</x><y>${y}</y></interface_config></mote>`)}</simulation></simconf>`,
  "ns-2": (count) =>
    points(count, (i, [x, y]) => `$node_(${i}) set X_ ${x}; $node_(${i}) set Y_ ${y}`),
};

/** Twenty links to a node. */
const links = (count: number, item: (a: number, b: number) => string, between = "\n") =>
  repeat(count, (i) => item(Math.floor(i / 20), Math.floor(i / 20) + 1 + (i % 20)), between);
const ends = (count: number) => Math.ceil(count / 20) + 20;
const csvLinks = (count: number) => `from,to\n${links(count, (a, b) => `${a},${b}`)}`;

export const LINKS: Record<string, Maker> = {
  scenario: (count) =>
    grid(ends(count), {
      radio: { model: "listed", links: [] },
      goal: { kind: "disjoint-paths", k: 1 },
    }).replace('"links":[]', `"links":[${links(count, (a, b) => `["n${a}","n${b}"]`, ",")}]`),
  CSV: csvLinks,
  GraphML: (count) =>
    `<graphml><graph>${repeat(ends(count), (i) => `<node id="${i}"/>`)}${links(count, (a, b) => `<edge source="${a}" target="${b}"/>`)}</graph></graphml>`,
};

/** Rows of measurements, in both directions. */
export const measured = (rows: number) =>
  `from,to,pdr\n${links(Math.floor((rows - 1) / 2), (a, b) => `${a},${b},0.95\n${b},${a},0.97`)}${rows % 2 ? "" : "\n0,1,1"}`;

/** Nodes at one point, and pairs of them elsewhere, that make exactly this many links. */
export function crowd(count: number): string {
  const most = Math.floor((1 + Math.sqrt(1 + 8 * count)) / 2);
  const pairs = count - (most * (most - 1)) / 2;
  const nodes = Array.from({ length: most + 2 * pairs }, (_, index) => {
    const x = index < most ? 0 : 10 * (1 + ((index - most) >> 1));
    return { id: `n${index}`, role: index % 2 ? "sink" : "sensor", x, y: 0 };
  });
  return grid(0, { nodes, goal: { kind: "disjoint-paths", k: 1 } });
}

const circle = (count: number): Pair[][] => [
  Array.from({ length: count }, (_, index) => {
    const angle = (2 * Math.PI * index) / count;
    return [1000 * Math.cos(angle) - 1100, 1000 * Math.sin(angle)];
  }),
];

/** Small squares between the nodes of a grid. The last takes the points that are left over. */
const squares = (count: number): Pair[][] =>
  Array.from({ length: count >> 2 }, (_, index) => {
    const [x, y] = spot(index, count >> 2);
    const corners = 4 + (index === (count >> 2) - 1 ? count % 4 : 0);
    return Array.from({ length: corners }, (_, corner) => {
      const angle = (2 * Math.PI * corner) / corners;
      return [x + 0.5 + Math.cos(angle) / 20, y + 0.2 + Math.sin(angle) / 20];
    });
  });

const polygons = (rings: (count: number) => Pair[][]): Record<string, Maker> => ({
  scenario: (count) =>
    grid(count >> 4, {
      obstacles: rings(count).map((ring) => ({ kind: "opaque", rings: [ring] })),
    }),
  GeoJSON: (count) =>
    collection(
      rings(count)
        .map((ring) => feature("", "Polygon", `[[${ring.map((at) => `[${degrees(at)}]`)}]]`))
        .join(),
    ),
  KML: (count) =>
    `<kml>${rings(count)
      .map(
        (ring) =>
          `<Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>${ring.map(degrees).join(" ")}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>`,
      )
      .join("\n")}</kml>`,
});

export const ONE_RING = polygons(circle);
export const MANY_RINGS = polygons(squares);

/** For sensors in a line from the sink n0: a plan whose routes hold this many ids, or just under. */
export function line(ids: number): { scenario: string; plan: string } {
  const count = Math.floor((Math.sqrt(9 + 8 * ids) - 1) / 2);
  const nodes = Array.from({ length: count }, (_, x) => {
    return { id: `n${x}`, role: x ? "sensor" : "sink", x, y: 0 };
  });
  const names = nodes.map(({ id }) => id);
  const routes = names.map((id, at) => [id, [names.slice(0, at + 1).reverse()]]).slice(1);
  return {
    scenario: grid(0, { nodes, goal: { kind: "disjoint-paths", k: 1 } }),
    plan: plan({ routes: Object.fromEntries(routes) }),
  };
}
