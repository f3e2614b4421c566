// The keyboard's way onto the map: a node's id, coordinates, or with a base map a place's name.

import { useEffect, useRef, useState } from "preact/hooks";
import { isBaseMapOn } from "../state/base-map.ts";
import { readDegrees, readMetres } from "../state/coordinates.ts";
import { lookAt } from "../state/display.ts";
import { indexes } from "../state/network.ts";
import { messageOf } from "../state/problem.ts";
import { scenario, selectedId } from "../state/project.ts";
import { onLetter } from "../ui/keys.ts";
import { tool } from "./tool.ts";

/** Returns what there is to tell the user. */
async function find(input: HTMLInputElement): Promise<string | undefined> {
  const text = input.value;
  const id = [text, text.trim()].find((one) => indexes.value.has(one));
  if (id !== undefined || !text.trim()) {
    if (tool.value.find) tool.value.find(id);
    else selectedId.value = id;
    return undefined;
  }
  const at = (scenario.value.coordinates === "degrees" ? readDegrees : readMetres)(text);
  if (at) {
    // A tool that takes points takes this one, and the field is ready for the next.
    if (tool.value.shape) {
      input.value = "";
      tool.value.click({ at });
    }
    lookAt({ at });
    return undefined;
  }
  if (!isBaseMapOn.value) return "No node has this id.";
  const [place] = await (await import("../state/places.ts")).findPlaces(text);
  if (place) lookAt({ at: place.at });
  return place?.name;
}

export function Find() {
  const input = useRef<HTMLInputElement>(null);
  const [told, tell] = useState<string | undefined>(undefined);
  const focus = (letter: string) => {
    if (letter === "/") input.current?.focus();
    return letter === "/";
  };
  useEffect(() => onLetter(focus), []);
  const onKeyDown = ({ key }: KeyboardEvent) => {
    if (key === "Enter" && input.current) find(input.current).catch(messageOf).then(tell);
  };
  return (
    <div class="find">
      <input
        ref={input}
        class="floating"
        type="search"
        aria-label="Find a node or place"
        aria-keyshortcuts="/"
        title="An id, coordinates or, on a base map, a place's name (/)"
        placeholder="Find…"
        onInput={() => tell(undefined)}
        onBlur={() => tell(undefined)}
        onKeyDown={onKeyDown}
      />
      <p class="floating hint" aria-live="polite">
        {told}
      </p>
    </div>
  );
}
