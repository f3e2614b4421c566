// The parts that a workspace is laid out with.

import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { problem } from "../state/problem.ts";
import { Problem } from "./Problem.tsx";

const SWIPE_PIXELS = 20;

/** On a phone, whether the panel is drawn up over the map. */
const isRaised = signal(false);

export function lowerPanel(): void {
  isRaised.value = false;
}

/** It stands beside the map; on a phone it is a sheet over it. */
export function Panel({ name, children }: { name: string; children: ComponentChildren }) {
  const touchedAt = useRef(0);
  const swipe = ({ changedTouches }: TouchEvent) => {
    const rise = touchedAt.current - (changedTouches[0]?.clientY ?? 0);
    if (Math.abs(rise) > SWIPE_PIXELS) isRaised.value = rise > 0;
  };
  return (
    <aside class={`panel ${name.toLowerCase()}-panel`} aria-label={`${name} workspace`}>
      <button
        type="button"
        class="handle"
        aria-label="Enlarge the panel"
        aria-expanded={isRaised.value}
        onClick={() => {
          isRaised.value = !isRaised.value;
        }}
        onTouchStart={({ touches }) => {
          touchedAt.current = touches[0]?.clientY ?? 0;
        }}
        onTouchEnd={swipe}
      />
      <Problem text={problem.value} />
      {children}
    </aside>
  );
}

/** It takes the map's space: all of it, or the lower part where the map still matters. */
export function Figure(props: { label: string; isWhole?: boolean; children: ComponentChildren }) {
  return (
    <section
      class={props.isWhole ? "figure whole" : "figure"}
      aria-label={props.label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
    >
      {props.children}
    </section>
  );
}
