// Map tiles. Asking for them tells their server where the network is, so each project is without
// them until its user chooses the map.

import { computed, signal } from "@preact/signals";
import { commit, project, scenario } from "./project.ts";

/** What the host has set in index.html. */
export const hostSetting = (name: string) =>
  document.querySelector<HTMLMetaElement>(`meta[name="relayplan-${name}"]`)?.content ?? "";

export const USUAL_TILES = { url: hostSetting("tiles"), credit: hostSetting("tile-credit") };

export const isOpenStreetMap = (url: string) => /^https:\/\/[\w.]*\bopenstreetmap\.org\//.test(url);
export const hostOf = (url: string) => /\/\/(?:\{s\}\.)?([^/]+)/.exec(url)?.[1] ?? "this site";
export const whyUnreached = (url: string) =>
  navigator.onLine ? `${hostOf(url)} cannot be reached, or refuses` : "you are offline";

/** OpenStreetMap's services must be told which site asks, and such a page has none to tell. */
export function refusalBy(url: string): string | undefined {
  const hasReferer = /^https?:$/.test(location.protocol) && origin !== "null";
  if (hasReferer || !isOpenStreetMap(url)) return undefined;
  return "OpenStreetMap serves only pages that say which site they are on, and a file or a sandboxed frame cannot.";
}

/** A text that the browser keeps for the next visit, if it is allowed to. */
function setting(key: string) {
  const kept = signal("");
  try {
    kept.value = localStorage.getItem(key) ?? "";
  } catch {}
  kept.subscribe((text) => {
    try {
      if (text) localStorage.setItem(key, text);
      else localStorage.removeItem(key);
    } catch {}
  });
  return kept;
}

/** Empty for the host's. */
export const ownUrl = setting("relayplan.tile-url");
export const ownCredit = setting("relayplan.tile-credit");

export const urlProblem = computed(() => {
  const url = ownUrl.value;
  const hasPlace = [/\{z\}/, /\{x\}/, /\{-?y\}/].every((field) => field.test(url));
  const hasStrayField = /[{}]/.test(url.replace(/\{([zxsr]|-?y)\}/g, ""));
  if (!url || (/^(https?:\/)?\//.test(url) && hasPlace && !hasStrayField)) return undefined;
  return "A tile URL starts with https://, http:// or /, and has the fields {z}, {x} and {y}. The only others are {s} and {r}.";
});

export const tileServer = computed(() => ownUrl.value || USUAL_TILES.url);
export const tileCredit = computed(() => (ownUrl.value && ownCredit.value) || USUAL_TILES.credit);

export const isBaseMapOn = computed(
  () => Boolean(project.value.hasBaseMap) && scenario.value.coordinates === "degrees",
);
export const showBaseMap = (hasBaseMap: boolean) => commit({ ...project.value, hasBaseMap });

export const haveTilesFailed = signal(false);

const obstacle = computed(() => {
  const refusal = refusalBy(tileServer.value);
  if (!tileServer.value)
    return "This copy of Relayplan has no tile server. Set a Tile URL under Place.";
  return refusal ? `${refusal} Set another Tile URL under Place.` : urlProblem.value;
});

/** Where tiles come from, while they may be asked for. */
export const tileUrl = computed(() =>
  isBaseMapOn.value && !obstacle.value ? tileServer.value : undefined,
);

/** Why a base map that is wanted does not show. */
export const tileProblem = computed(() => {
  if (!isBaseMapOn.value) return undefined;
  if (obstacle.value || !haveTilesFailed.value) return obstacle.value;
  return `The map did not load: ${whyUnreached(tileServer.value)}. You can plan without it, or set another Tile URL under Place.`;
});
