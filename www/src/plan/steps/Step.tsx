import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { anywhere } from "../../state/devices.ts";
import { roleCounts, scenario, source } from "../../state/project.ts";
import { lacksHeights } from "../../state/terrain.ts";
import { Icon } from "../../ui/Icon.tsx";

const TITLES = ["Place", "Radio", "Devices", "Goal"] as const;
type Title = (typeof TITLES)[number];

export const openStep = signal<Title | undefined>(undefined);

export function lacksGateway(): boolean {
  const { sink, "sink-site": sites } = roleCounts.value;
  return sink + sites === 0 && !anywhere.value.sink && scenario.value.goal?.kind !== "connect";
}

// A network opens at the first step that it lacks.
source.subscribe(() => {
  const { radio, nodes } = scenario.value;
  if (lacksHeights.value) openStep.value = "Place";
  else
    openStep.value = !radio ? "Radio" : lacksGateway() || nodes.length === 0 ? "Devices" : "Goal";
});

interface Props {
  title: Title;
  /** All that is set in the step, in one line. */
  gist: string;
  isLacking?: boolean;
  children: ComponentChildren;
}

/** One step is open at a time, so that all four and the result stay in sight. */
export function Step({ title, gist, isLacking, children }: Props) {
  const id = useId();
  const isOpen = openStep.value === title;
  const toggle = () => {
    openStep.value = isOpen ? undefined : title;
  };
  // The browser is about to focus a field that stops the form.
  const reveal = ({ currentTarget }: Event) => {
    (currentTarget as HTMLElement).hidden = false;
    openStep.value = title;
  };
  return (
    <>
      <h2 class={isLacking ? "step lacking" : "step"}>
        <button
          type="button"
          aria-expanded={isOpen}
          aria-controls={id}
          title={gist}
          onClick={toggle}
        >
          <span class="number" aria-hidden="true">
            {TITLES.indexOf(title) + 1}
          </span>
          <b>{title}</b> <span class="gist">{gist}</span>
          <Icon name="down" />
        </button>
      </h2>
      <div id={id} class="step-body" hidden={!isOpen} onInvalidCapture={reveal}>
        {children}
      </div>
    </>
  );
}
