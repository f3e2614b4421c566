import { useState } from "preact/hooks";
import { ExamplesButton } from "../learn/ExamplesButton.tsx";
import { engine } from "../state/engine.ts";
import { addFiles, lastImport, notes, openFiles, reviewImport } from "../state/importing.ts";
import { showProblem } from "../state/problem.ts";
import {
  edit,
  editInWorker,
  nodes,
  roleCounts,
  scenario,
  setRoles,
  source,
} from "../state/project.ts";
import { range, rangeHint } from "../state/radio.ts";
import { download } from "../ui/download.ts";
import { FileButton } from "../ui/FileButton.tsx";
import { LEAST_METRES, NumberField, SelectField } from "../ui/fields.tsx";
import { capitalised, counted } from "../ui/words.ts";
import { BudgetRange } from "./RadioFold.tsx";

export const GRID_FORM = "site-grid";
/** A longer list is no way to choose, and is slow to build. */
const MOST_SINK_OPTIONS = 500;
const MOST_NOTES = 3;

export function NetworkSection() {
  const counts = roleCounts.value;
  const doubt = rangeHint.result.value;
  const parts = Object.entries(counts).filter(([, count]) => count > 0);
  return (
    <section>
      <h2>Network</h2>
      <ExamplesButton />
      <div>
        <p class="name">{scenario.value.name || source.value.name}</p>
        <p class="hint">
          {parts.map(([role, count]) => counted(count, role.replace("-", " "))).join(" · ")}
        </p>
      </div>
      <Files />
      <Notes />
      <div class="row">
        <Sink />
        <Range />
      </div>
      {doubt && <p class="warning">{capitalised(doubt)}</p>}
      {scenario.value.radio?.model !== "listed" && <Relays />}
    </section>
  );
}

function Files() {
  const save = () =>
    engine
      .scenarioFile(scenario.value)
      .then((text) => download(`${source.value.name}.json`, text), showProblem);
  return (
    <div class="files">
      <FileButton label="Open" onFiles={openFiles} />
      <FileButton label="Add a file" onFiles={addFiles} />
      <button type="button" onClick={save}>
        Save
      </button>
      <p class="hint">Or drop files, or paste cells.</p>
    </div>
  );
}

function Notes() {
  const [isWhole, setWhole] = useState(false);
  const all = notes.value;
  const hidden = isWhole ? 0 : Math.max(0, all.length - MOST_NOTES);
  if (all.length === 0 && !lastImport.value) return null;
  return (
    <>
      {all.slice(0, all.length - hidden).map((note) => (
        <p key={note} class="note">
          {note}
        </p>
      ))}
      <div class="chips">
        {hidden > 0 && (
          <button type="button" onClick={() => setWhole(true)}>
            Show {counted(hidden, "more note")}
          </button>
        )}
        {lastImport.value && (
          <button type="button" onClick={reviewImport}>
            Review columns and roles
          </button>
        )}
      </div>
    </>
  );
}

function Sink() {
  const { sensor, sink } = roleCounts.value;
  if (sink > 1 || sensor > MOST_SINK_OPTIONS) {
    return <p class="hint">To add or remove a sink, select a node on the map and set its role.</p>;
  }
  const devices = nodes.value.filter(({ role }) => role === "sensor" || role === "sink");
  const choose = (chosen: string) =>
    setRoles(({ id, role }) => {
      if (id === chosen) return "sink";
      return role === "sink" ? "sensor" : role;
    });
  return (
    <SelectField
      label="Sink"
      value={devices.find(({ role }) => role === "sink")?.id ?? ""}
      options={[["", "None"], ...devices.map(({ id }) => [id, id] as const)]}
      onChange={choose}
    />
  );
}

function Range() {
  const { radio } = scenario.value;
  if (radio?.model === "listed") {
    return <p class="hint">The file lists {counted(radio.links.length, "link")}.</p>;
  }
  if (radio?.model === "link-budget") return <BudgetRange label="Range, by link budget" />;
  return (
    <NumberField
      label="Radio range (m)"
      value={radio?.range}
      min={LEAST_METRES}
      required
      onChange={(range) => range && edit({ radio: { ...radio, model: "disk", range } })}
    />
  );
}

function Relays() {
  const { radio, placement = "sites" } = scenario.value;
  const isAnywhere = placement === "anywhere";
  return (
    <>
      <div class="row">
        <SelectField
          label="Relays stand"
          value={placement}
          options={[
            ["sites", "on sites"],
            ["anywhere", "anywhere"],
          ]}
          onChange={(placement) => edit({ placement })}
        />
        {isAnywhere && radio?.model === "disk" && (
          <NumberField
            label="Relay range (m)"
            value={radio.relay_range}
            min={LEAST_METRES}
            placeholder={String(radio.range)}
            onChange={(relay_range) => edit({ radio: { ...radio, relay_range } })}
          />
        )}
        {!isAnywhere && <SiteGrid />}
      </div>
      {!isAnywhere && roleCounts.value["relay-site"] === 0 && (
        <p class="note">
          Relays have nowhere to stand yet. Lay a grid of sites, or let them stand anywhere.
        </p>
      )}
    </>
  );
}

function SiteGrid() {
  const [typed, setTyped] = useState<number | undefined>(undefined);
  // A link budget's range is no round number.
  const isWorkedOut = scenario.value.radio?.model === "link-budget";
  const half = range.value && range.value / 2;
  const spacing = typed ?? (half && isWorkedOut ? Number(half.toPrecision(2)) : half);
  const hasSites = roleCounts.value["relay-site"] > 0;
  const lay = (event: Event) => {
    event.preventDefault();
    const { form } = event.currentTarget as HTMLButtonElement;
    if (form?.reportValidity() && spacing) editInWorker((now) => engine.laySiteGrid(now, spacing));
  };
  return (
    <>
      <NumberField
        label="Site grid (m)"
        form={GRID_FORM}
        value={typed}
        placeholder={spacing?.toString()}
        required={spacing === undefined}
        min={LEAST_METRES}
        onChange={setTyped}
      />
      <div class="pair">
        <button type="submit" form={GRID_FORM} onClick={lay}>
          Lay grid
        </button>
        <button
          type="button"
          aria-label="Clear grid"
          disabled={!hasSites}
          onClick={() => editInWorker((now) => engine.clearSiteGrid(now))}
        >
          Clear
        </button>
      </div>
    </>
  );
}
