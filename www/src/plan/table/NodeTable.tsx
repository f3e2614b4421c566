// The nodes, a page at a time, so that the table is as quick with 10,000 as with ten.

import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Node } from "../../engine/index.ts";
import { KindIcon } from "../../map/Legend.tsx";
import { labelOf, roleOptions } from "../../map/symbols.ts";
import { changeNodes, chosen, isSite, renameNode } from "../../state/editing.ts";
import { kinds } from "../../state/network.ts";
import { showProblem } from "../../state/problem.ts";
import { nodes, scenario, selectedId } from "../../state/project.ts";
import { range } from "../../state/radio.ts";
import { SelectField } from "../../ui/fields.tsx";
import { IconButton } from "../../ui/IconButton.tsx";
import { TableHead } from "../../ui/TableHead.tsx";
import { figure, measured } from "../../ui/words.ts";

const PAGE_ROWS = 8;

export function NodeTable() {
  const [text, setText] = useState("");
  const [role, setRole] = useState("");
  const [wantedPage, setPage] = useState(0);
  const all = nodes.value;
  const matches = useMemo(() => {
    const part = text.trim().toLowerCase();
    const fits = (node: Node) =>
      (!role || node.role === role) && node.id.toLowerCase().includes(part);
    return all.flatMap((node, index) => (fits(node) ? [{ node, index }] : []));
  }, [all, text, role]);
  const selected = selectedId.value;
  useEffect(() => {
    const row = matches.findIndex(({ node }) => node.id === selected);
    setPage((now) => (row < 0 ? now : Math.floor(row / PAGE_ROWS)));
  }, [selected]);
  useLayoutEffect(() => setPage(0), [text, role]);

  if (all.length === 0) return <p class="note">There are no nodes yet. Start with a gateway.</p>;
  const lastPage = Math.max(0, Math.ceil(matches.length / PAGE_ROWS) - 1);
  const page = Math.min(wantedPage, lastPage);
  const first = page * PAGE_ROWS;
  const rows = matches.slice(first, first + PAGE_ROWS);
  const inDegrees = scenario.value.coordinates === "degrees";
  const axes = inDegrees ? ["Latitude", "Longitude"] : ["x", "y"];
  return (
    <div class="nodes">
      <div class="filters">
        <div class="field">
          <label for="id-filter">Id contains</label>
          <input id="id-filter" type="search" onInput={(e) => setText(e.currentTarget.value)} />
        </div>
        <SelectField
          label="Show"
          value={role}
          options={[["", "Every role"], ...roleOptions()]}
          onChange={setRole}
        />
        <div class="pager">
          <p class="hint">
            {rows.length === 0
              ? "No node matches."
              : `${figure(first + 1)}–${figure(first + rows.length)} of ${figure(matches.length)}`}
          </p>
          <IconButton
            label="Previous page"
            icon="previous"
            disabled={page === 0}
            onClick={() => setPage(page - 1)}
          />
          <IconButton
            label="Next page"
            icon="next"
            disabled={page === lastPage}
            onClick={() => setPage(page + 1)}
          />
        </div>
      </div>
      <table class="node-table" aria-label="Nodes">
        <TableHead headings={["Role", "Id", ...axes, "Cost", "Range", "On"]} />
        <tbody>
          {rows.map(({ node, index }) => (
            <Row key={index} node={node} index={index} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Row({ node, index }: { node: Node; index: number }) {
  const { id } = node;
  const kind = kinds.value[index] ?? node.role;
  const change = (changes: Partial<Node>) => changeNodes(new Set([id]), () => changes);
  const number = (field: "x" | "y" | "cost" | "range", placeholder?: string) => {
    const enter = (text: string) => {
      const value = text === "" ? undefined : Number(text);
      if (value !== undefined && !Number.isFinite(value)) {
        return showProblem(`The ${field} of ${id} must be a number, not "${text}".`);
      }
      // A position has both coordinates or neither.
      const isAxis = field === "x" || field === "y";
      const position = value === undefined ? { x: undefined, y: undefined } : { x, y };
      change({ ...(isAxis && position), [field]: value });
    };
    const { x = 0, y = 0 } = node;
    const text = String(node[field] ?? "");
    return <Cell label={`${field} of ${id}`} text={text} placeholder={placeholder} enter={enter} />;
  };
  const { coordinates, devices } = scenario.value;
  const inDegrees = coordinates === "degrees";
  const usual = node.role === "sink-site" ? devices?.sink : devices?.relay;
  const pick = () => {
    selectedId.value = id;
  };
  return (
    <tr class={chosen.value.ids.has(id) ? "chosen" : undefined}>
      <td>
        <button type="button" aria-label={`Select ${id}`} title={labelOf(kind)} onClick={pick}>
          <KindIcon kind={kind} />
        </button>
      </td>
      <td>
        <Cell label={`id of ${id}`} text={id} enter={(text) => renameNode(id, text)} />
      </td>
      <td>{number(inDegrees ? "y" : "x")}</td>
      <td>{number(inDegrees ? "x" : "y")}</td>
      <td>{isSite(node) && number("cost", String(usual?.cost ?? 1))}</td>
      <td>{number("range", range.value === undefined ? "" : measured(range.value))}</td>
      <td>
        <input
          type="checkbox"
          aria-label={`${id} is on`}
          checked={!node.off}
          onChange={({ currentTarget }) => change({ off: !currentTarget.checked || undefined })}
        />
      </td>
    </tr>
  );
}

interface CellProps {
  label: string;
  text: string;
  placeholder?: string;
  enter(text: string): void;
}

/** Enter or leaving the cell enters what was typed, and Escape drops it. */
function Cell({ label, text, placeholder, enter }: CellProps) {
  const input = useRef<HTMLInputElement>(null);
  const reset = () => {
    if (input.current) input.current.value = text;
  };
  // Not on every render: a new plan must not wipe what is half typed.
  useLayoutEffect(reset, [text, label]);
  const finish = () => {
    const typed = input.current?.value ?? text;
    reset();
    if (typed !== text && typed.trim() !== text) enter(typed.trim());
  };
  const onKeyDown = ({ key }: KeyboardEvent) => {
    if (key === "Enter") finish();
    if (key === "Escape") reset();
  };
  return (
    <input
      ref={input}
      aria-label={label}
      title={text}
      placeholder={placeholder}
      autocomplete="off"
      onBlur={finish}
      onKeyDown={onKeyDown}
    />
  );
}
