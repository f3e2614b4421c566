// Share links: `#share=1.` and then gzipped JSON in base64url. What version 1 wrote must open for
// good: see docs/files.md.

import { fromBase64 } from "../engine/base64.ts";

const PREFIX = "#share=";
const VERSION = 1;
/** In characters. Every browser takes this many, though some mail and chat programs do not. */
const LONGEST_FRAGMENT = 60_000;
const MOST_UNPACKED_BYTES = 8_000_000;

const DAMAGED =
  "This link is cut off or damaged. Copy the whole of it, or ask its sender for the file.";
export const NEWER = "This link was made by a newer Relayplan. Update this page to open it.";
const TOO_LARGE = "This link unpacks to more than 8 MB. Ask its sender for the file.";

/** The scenario and the plan are as in their files, and nothing here has checked them. */
export interface Shared {
  name: string;
  scenario: object;
  plan?: object;
}

export const isLink = (fragment: string) => fragment.startsWith(PREFIX);

/** The fragment of each link in a text, whole or cut off. */
export const fragmentsIn = (text: string): string[] =>
  text.match(new RegExp(String.raw`${PREFIX}\d*\.?[\w-]*`, "g")) ?? [];

/** Undefined if it is too large for a link. */
export async function toFragment(shared: Shared): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(shared)]);
  if (json.size > MOST_UNPACKED_BYTES) return undefined;
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("gzip")));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  if ((bytes.length * 4) / 3 > LONGEST_FRAGMENT) return undefined;
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `${PREFIX}${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function fromFragment(fragment: string): Promise<Shared> {
  // What follows the data, such as a sentence's full stop, is no part of it.
  const [, version, data = ""] = /^(\d+)\.([\w-]*)/.exec(fragment.slice(PREFIX.length)) ?? [];
  if (Number(version) > VERSION) throw new Error(NEWER);
  let shared: Partial<Shared> | null;
  try {
    shared = JSON.parse(await unpack(data));
  } catch (cause) {
    throw new Error(cause === TOO_LARGE ? TOO_LARGE : DAMAGED, { cause });
  }
  const { name, scenario, plan } = shared ?? {};
  if (typeof name !== "string" || !scenario) throw new Error(DAMAGED);
  return { name, scenario, plan };
}

async function unpack(data: string): Promise<string> {
  const packed = new Blob([fromBase64(data.replaceAll("-", "+").replaceAll("_", "/"))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const parts: BlobPart[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > MOST_UNPACKED_BYTES) {
      await reader.cancel();
      throw TOO_LARGE;
    }
    parts.push(part.value);
  }
  return new Blob(parts).text();
}
