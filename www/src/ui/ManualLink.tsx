import type { ComponentChildren } from "preact";
import { MANUAL_PLACES, type Topic } from "./manual-places.ts";

const MANUAL = import.meta.env.SINGLE_FILE ? "?manual" : "manual.html";

/** It opens in a tab of its own, so that the user can read and work side by side. */
export function ManualLink(props: { to: Topic; class?: string; children: ComponentChildren }) {
  const { to, ...attributes } = props;
  return (
    <a {...attributes} href={`${MANUAL}#${MANUAL_PLACES[to]}`} target="_blank" rel="noopener" />
  );
}
