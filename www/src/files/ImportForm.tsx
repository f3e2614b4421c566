import "./files.css";
import { useEffect } from "preact/hooks";
import type { InputFile, Opened, Purpose, ReadOptions, Scenario } from "../engine/index.ts";
import { scenario } from "../state/project.ts";
import { worded } from "../state/wording.ts";
import { SelectField } from "../ui/fields.tsx";
import { submitting } from "../ui/forms.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { Problem } from "../ui/Problem.tsx";
import { counted } from "../ui/words.ts";
import { acceptDraft, type Draft, dropDraft, draft as held, outcome, table } from "./importing.ts";
import { Reading } from "./Reading.tsx";

const PURPOSES: Record<Purpose, string> = {
  everything: "what the file says",
  sensors: "sensors",
  sinks: "gateways",
  relays: "installed relays",
  "relay-sites": "relay sites",
  "sink-sites": "gateway sites",
  obstacles: "obstacles",
  area: "the area for relays",
  links: "measured links",
};

function change(changes: Partial<Draft>): void {
  held.value &&= { ...held.value, ...changes };
}

function setOptions(index: number, changes: ReadOptions): void {
  const changed = (file: InputFile, at: number) =>
    at === index ? { ...file, options: { ...file.options, ...changes } } : file;
  change({ files: held.value?.files.map(changed), shown: index });
}

export function ImportForm({ draft }: { draft: Draft }) {
  useEffect(outcome.watch, []);
  useEffect(table.watch, []);
  const { files, shown, isAdded, corrects } = draft;
  const opened = outcome.result.value;
  return (
    <form onSubmit={submitting(acceptDraft)}>
      <div class="body">
        <ul class="file-list">
          {files.map((file, index) => (
            <FileRow key={file.bytes} draft={draft} file={file} index={index} />
          ))}
        </ul>
        {files[shown] && (
          <Reading
            key={files[shown].bytes}
            options={files[shown].options ?? {}}
            onChange={(changes) => setOptions(shown, changes)}
          />
        )}
        {opened?.notes.map((note) => (
          <p key={note} class="note">
            {note}
          </p>
        ))}
        {corrects && isRedrawn(corrects.result) && (
          <p class="warning">
            Importing again drops what you have changed in the nodes, obstacles and area since.
          </p>
        )}
      </div>
      <footer>
        <Problem text={outcome.error.value} />
        <p aria-live="polite">{outcome.isPending.value ? "Reading…" : opened && tally(opened)}</p>
        {!corrects && (
          <SelectField
            label="Into"
            value={isAdded ? "this" : "new"}
            options={[
              ["this", "this network"],
              ["new", "a new network"],
            ]}
            onChange={(into) => change({ isAdded: into === "this" })}
          />
        )}
        <button type="button" onClick={dropDraft}>
          Cancel
        </button>
        <button type="submit" class="primary" disabled={!opened}>
          Import
        </button>
      </footer>
    </form>
  );
}

function FileRow({ draft, file, index }: { draft: Draft; file: InputFile; index: number }) {
  const { files, shown } = draft;
  const remove = () => change({ files: files.toSpliced(index, 1), shown: 0 });
  return (
    <li>
      {files.length > 1 ? (
        <button
          type="button"
          class="name"
          aria-pressed={index === shown}
          onClick={() => change({ shown: index })}
        >
          {file.name}
        </button>
      ) : (
        <p class="name">{file.name}</p>
      )}
      <SelectField
        label="Take as"
        value={file.options?.purpose ?? "everything"}
        options={Object.entries(PURPOSES) as [Purpose, string][]}
        onChange={(purpose) => setOptions(index, { purpose })}
      />
      {files.length > 1 && (
        <IconButton label={`Leave out ${file.name}`} icon="close" onClick={remove} />
      )}
    </li>
  );
}

const isRedrawn = (imported: Scenario) =>
  (["nodes", "obstacles", "area"] as const).some((key) => scenario.value[key] !== imported[key]);

function tally({ scenario: { nodes, obstacles = [], area, radio, coordinates } }: Opened): string {
  const counts = new Map<string, number>();
  for (const { role } of nodes) counts.set(role, (counts.get(role) ?? 0) + 1);
  const parts = [
    ...[...counts].map(([role, count]) => counted(count, worded(role.replace("-", " ")))),
    obstacles.length > 0 && counted(obstacles.length, "obstacle"),
    area && "an area",
    radio?.model === "listed" && counted(radio.links.length, "link"),
  ];
  const units = nodes.some(({ x }) => x != null) ? `, in ${coordinates ?? "metres"}` : "";
  return `The network will have ${parts.filter(Boolean).join(", ")}${units}.`;
}
