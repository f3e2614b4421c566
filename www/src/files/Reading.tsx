// How one file is read: its columns and the settings that apply to it.

import { useMemo, useRef } from "preact/hooks";
import type { Field, Preview, ReadOptions } from "../engine/index.ts";
import { WALL_DECIBELS } from "../map/tools/ground.tsx";
import { NumberField, SelectField } from "../ui/fields.tsx";
import { counted } from "../ui/words.ts";
import { CoordinateSystem } from "./CoordinateSystem.tsx";
import { outcome, table } from "./importing.ts";

type Labels = Partial<Record<Field, string>>;

const POINT_FIELDS: Labels = {
  id: "id",
  x: "x or longitude",
  y: "y or latitude",
  z: "height",
  mast: "mast height",
  role: "role",
  cost: "cost",
  range: "range",
  forwards: "forwards",
};
const LINK_FIELDS: Labels = {
  from: "from",
  to: "to",
  ratio: "delivery ratio",
  rssi: "RSSI (dBm)",
  lqi: "LQI",
};
const ENCODINGS = {
  "utf-8": "Unicode (UTF-8)",
  "windows-1252": "Western",
  macintosh: "Western (Mac)",
  "windows-1250": "Central European",
  "iso-8859-2": "Central European (ISO)",
  "windows-1257": "Baltic",
  "windows-1251": "Cyrillic",
  "koi8-r": "Cyrillic (KOI8-R)",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-874": "Thai",
  "windows-1258": "Vietnamese",
  shift_jis: "Japanese",
  gb18030: "Chinese, simplified",
  big5: "Chinese, traditional",
  "euc-kr": "Korean",
};
const COLUMNS_IN_SIGHT = 5;

interface Props {
  options: ReadOptions;
  onChange(changes: ReadOptions): void;
}

export function Reading({ options, onChange }: Props) {
  // The last table stays while the next is on its way, or the focused field would vanish.
  const last = useRef<Preview | null | undefined>(undefined);
  if (!table.isPending.value) last.current = table.result.value;
  const preview = last.current;
  const isMeasured = useRef(false);
  isMeasured.current ||= Boolean(outcome.result.value?.hasMeasuredLinks);
  const hasPositions = !preview?.holds_links && options.purpose !== "links";
  const isText = preview ? preview.sheets.length === 0 : Boolean(table.error.value);
  return (
    <>
      <div class="settings">
        {preview && preview.sheets.length > 1 && (
          <SelectField
            label="Sheet"
            value={String(preview.sheets.indexOf(preview.sheet ?? "") + 1)}
            options={preview.sheets.map((name, index) => [String(index + 1), name])}
            onChange={(number) =>
              onChange({ sheet: preview.sheets[Number(number) - 1], columns: {} })
            }
          />
        )}
        {hasPositions && (
          <CoordinateSystem value={options.crs} onChange={(crs) => onChange({ crs })} />
        )}
        {hasPositions && (
          <SelectField
            label="Units"
            value={options.units ?? ""}
            options={[
              ["", preview?.units && !options.units ? `auto: ${preview.units}` : "auto"],
              ["metres", "metres"],
              ["feet", "feet"],
              ["degrees", "degrees"],
            ]}
            onChange={(units) => onChange({ units: units || undefined })}
          />
        )}
        {(preview ? preview.holds_links : isMeasured.current) && (
          <NumberField
            label={`Link threshold (${preview?.fields.includes("lqi") || !preview ? "ratio, dBm or LQI" : "ratio, or dBm"})`}
            value={options.link_threshold}
            min={-200}
            max={255}
            placeholder="usual"
            onChange={(link_threshold) => onChange({ link_threshold })}
          />
        )}
        {(isText || options.encoding) && (
          <SelectField
            label="Encoding"
            value={options.encoding ?? ""}
            options={[["", "auto"], ...Object.entries(ENCODINGS)]}
            onChange={(encoding) => onChange({ encoding: encoding || undefined })}
          />
        )}
        {options.purpose === "obstacles" && <Obstacles options={options} onChange={onChange} />}
      </div>
      {preview && <Columns preview={preview} options={options} onChange={onChange} />}
    </>
  );
}

function Obstacles({ options, onChange }: Props) {
  return (
    <>
      <SelectField
        label="The obstacles"
        value={options.obstacle_kind ?? ""}
        options={[
          ["", "do as the file says"],
          ["opaque", "block radio"],
          ["lossy", "weaken radio"],
          ["transparent", "are only off limits"],
        ]}
        onChange={(kind) =>
          onChange({
            obstacle_kind: kind || undefined,
            obstacle_loss: kind === "lossy" ? WALL_DECIBELS : undefined,
          })
        }
      />
      {options.obstacle_kind === "lossy" && (
        <NumberField
          label="Loss per wall (dB)"
          value={options.obstacle_loss}
          min={0}
          required
          onChange={(obstacle_loss) => onChange({ obstacle_loss })}
        />
      )}
    </>
  );
}

function Columns({ preview, options, onChange }: Props & { preview: Preview }) {
  const { headers, fields, rows, row_count } = preview;
  // In a wide table those in use come first, and then stay put while the user reassigns them.
  const order = useMemo(() => {
    const rank = (column: number) => Number(headers.length > COLUMNS_IN_SIGHT && !fields[column]);
    return [...headers.keys()].sort((a, b) => rank(a) - rank(b));
  }, [headers.join()]);
  const assign = (column: number, field: Field | "") => {
    const number = String(column + 1);
    const columns = { ...options.columns };
    // What shows is pinned, so that one change never moves another column.
    fields.forEach((taken, at) => {
      if (taken) columns[taken] ??= String(at + 1);
    });
    const displaced = (Object.keys(columns) as Field[]).find((key) => columns[key] === number);
    // Two columns in use change places, as when latitude and longitude are swapped.
    if (displaced) columns[displaced] = (field && columns[field]) || "";
    if (field) columns[field] = number;
    onChange({ columns });
  };
  return (
    <div>
      <div class="scroller">
        <table class="columns">
          <thead>
            <tr>
              {order.map((column) => (
                <th key={column} scope="col">
                  <SelectField
                    label={headers[column] ?? ""}
                    value={fields[column] ?? ""}
                    options={[
                      ["", "not used"],
                      ...(Object.entries(preview.holds_links ? LINK_FIELDS : POINT_FIELDS) as [
                        Field,
                        string,
                      ][]),
                    ]}
                    onChange={(field) => assign(column, field)}
                  />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr key={row}>
                {order.map((column) => (
                  <td key={column} class={fields[column] ? undefined : "unused"}>
                    {cells[column]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="hint">
        {rows.length < row_count && `The first ${rows.length} of `}
        {counted(row_count, "row")}
      </p>
    </div>
  );
}
