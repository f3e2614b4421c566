// A link to this page with a network in it, and what its sender should know.

import type { ComponentChildren } from "preact";
import type { Scenario } from "../engine/index.ts";
import { type Shared, toFragment } from "./link.ts";

/** A page that a frame was given as text, or as a blob, has none. */
const hasAddress = /^(https?|file):$/.test(location.protocol);
export const isOnDisk = location.protocol === "file:";

/** Undefined if no link can be made; `LinkEntry` says why. */
export async function linkTo(shared: Shared, query = ""): Promise<string | undefined> {
  const fragment = hasAddress ? await toFragment(shared) : undefined;
  return fragment && new URL(location.pathname + query + fragment, location.href).href;
}

/** Heights from tiles or a file seldom fit a link, which can say where to get them instead. */
export const hasSourcedHeights = ({ terrain }: Scenario) =>
  Boolean(terrain?.tiles ?? terrain?.file);

export function withoutSourcedHeights(scenario: Scenario): Scenario {
  if (!hasSourcedHeights(scenario)) return scenario;
  return { ...scenario, terrain: { ...scenario.terrain, heights: undefined } };
}

interface Props {
  url: string | undefined;
  /** What to do if there is no link. */
  advice?: string;
  /** The button beside the link. */
  children: ComponentChildren;
}

export function LinkEntry({ url, advice, children }: Props) {
  if (!url) {
    return (
      <p class="warning">
        {hasAddress
          ? "This network is too large for a link."
          : "This copy of the page has no address to link to."}{" "}
        {advice}
      </p>
    );
  }
  return (
    <>
      {isOnDisk && (
        <p class="warning">
          This page is a file on your computer, so the link opens only here, and it shows the file's
          path. Anyone else must put the part from “{url.includes("?") ? "?" : "#"}” on after the
          address of their own Relayplan.
        </p>
      )}
      <div class="entry">
        <input aria-label="Link" readOnly value={url} onFocus={(e) => e.currentTarget.select()} />
        {children}
      </div>
    </>
  );
}
