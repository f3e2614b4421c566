// The toolbar, and the prompt of the tool in use.

import { useEffect } from "preact/hooks";
import { scenario } from "../state/project.ts";
import { worded } from "../state/wording.ts";
import { Icon, type IconName } from "../ui/Icon.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { onLetter } from "../ui/keys.ts";
import { marks, putDown, select, type Tool, takeUp, tool } from "./tool.ts";
import { addGateways, addRelays, addSensors, selectBox } from "./tools/edit.tsx";
import { drawArea, drawObstacle } from "./tools/ground.tsx";
import { checkLink } from "./tools/link.tsx";
import { drawWalls } from "./tools/wall.tsx";
import { wipeOut } from "./tools/wipe.tsx";

type Entry = [label: string, key: string, icon: IconName, tool: Tool, hint: string];

const SELECTING: Entry[] = [
  ["Select", "V", "select", select, "Select, move and pan"],
  ["Box", "B", "box", selectBox, "Select several; or hold Shift and drag"],
];
const DRAWING: Entry[] = [
  ["Sink", "G", "gateway", addGateways, "Add sinks, where routes end"],
  ["Sensor", "S", "sensor", addSensors, "Add sensors"],
  ["Site", "R", "relay", addRelays, "Add installed relays, and sites to choose from"],
  ["Wall", "W", "wall", drawWalls, "Trace walls, which weaken radio"],
  ["Obstacle", "O", "obstacle", drawObstacle, "Draw a building, a pond or other ground"],
  ["Area", "A", "area", drawArea, "Draw the area that added relays stay inside"],
  ["Wipe", "X", "wipe", wipeOut, "Wipe out a region, then repair the network"],
];
const ASKING: Entry[] = [
  ["Link", "L", "link", checkLink, "Check a link: distance, margin and walls"],
];

/** Listed links take no notice of where things are. */
const groups = () =>
  scenario.value.radio?.model === "listed" ? [SELECTING, ASKING] : [SELECTING, DRAWING, ASKING];

function takeByKey(letter: string): boolean {
  const entry = groups()
    .flat()
    .find(([, key]) => key === letter);
  if (entry) takeUp(entry[3]);
  return entry !== undefined;
}

export function Toolbar() {
  useEffect(() => onLetter(takeByKey), []);
  return (
    <fieldset class="toolbar floating" aria-label="Tools">
      {groups().map((entries) => (
        <div key={entries[0]?.[1]}>
          {entries.map(([label, key, icon, own, hint]) => (
            <button
              type="button"
              key={key}
              aria-label={`${worded(label)} tool`}
              aria-pressed={tool.value === own}
              aria-keyshortcuts={key}
              title={`${worded(hint)} (${key})`}
              onClick={() => takeUp(own)}
            >
              <Icon name={icon} />
              <span>{worded(label)}</span>
            </button>
          ))}
        </div>
      ))}
    </fieldset>
  );
}

/** Escape ends what is being drawn, and then the tool. */
function backOut({ key }: KeyboardEvent): void {
  if (key === "Escape") takeUp(marks.value.length > 0 ? tool.value : select);
}

export function ToolPrompt() {
  const { Bar } = tool.value;
  useEffect(() => {
    addEventListener("keydown", backOut);
    return () => removeEventListener("keydown", backOut);
  }, []);
  if (!Bar) return null;
  return (
    <section class="tool-prompt floating" aria-label="Tool in use">
      <Bar />
      <IconButton label="Close the tool" icon="close" onClick={putDown} />
    </section>
  );
}
