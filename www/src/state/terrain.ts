// The ground under the network. elevation.ts, which loads on demand, changes it.

import { computed, signal } from "@preact/signals";
import { hostSetting } from "./base-map.ts";
import { scenario } from "./project.ts";

export const ELEVATION_URL = hostSetting("elevation");

export const terrain = computed(() => scenario.value.terrain);
export const isOnTerrain = computed(() => scenario.value.radio?.model === "terrain");
export const lacksHeights = computed(() => isOnTerrain.value && !terrain.value?.heights);

/** What was assumed when the heights were read. */
export const terrainNotes = signal<{ of?: object; notes: string[] }>({ notes: [] });
/** A plan that came without the heights that it can be checked on, and the project that it is for. */
export const awaitedPlan = signal<{ of: object; json: string } | undefined>(undefined);
/** The device whose coverage the map shows; with no id, the whole plan's. */
export const coverageOf = signal<{ id?: string } | undefined>(undefined);

/** The share that is done of a long search for links. */
export const linkProgress = signal<number | undefined>(undefined);
