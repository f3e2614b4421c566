import "./files.css";
import { useEffect, useRef, useState } from "preact/hooks";
import type { ExportInfo } from "../engine/index.ts";
import { answerTo } from "../state/answer.ts";
import { engine } from "../state/engine.ts";
import { planFile } from "../state/planning.ts";
import { messageOf } from "../state/problem.ts";
import { scenario, source } from "../state/project.ts";
import { download } from "../ui/download.ts";
import { NumberField } from "../ui/fields.tsx";
import { Problem } from "../ui/Problem.tsx";
import { mapPicture } from "./picture.ts";

const formats = answerTo(() => engine.files.exportFormats());
const fileName = (extension: string) => `${source.value.name}-plan.${extension}`;

export function ExportMenu({ onDone }: { onDone(): void }) {
  useEffect(formats.watch, []);
  const [fault, setFault] = useState<string | undefined>(undefined);
  const [isBusy, setBusy] = useState(false);
  const [placing, setPlacing] = useState<ExportInfo | undefined>(undefined);
  const plan = planFile.value;

  const attempt = (task: () => Promise<void>) => {
    setBusy(true);
    setFault(undefined);
    task()
      .then(onDone, (error) => setFault(messageOf(error)))
      .finally(() => setBusy(false));
  };
  const write = ({ name, extension, media_type }: ExportInfo, origin?: [number, number]) =>
    attempt(async () => {
      if (!plan) throw new Error("There is no plan to export. Press Plan first.");
      const text = await engine.files.export(scenario.value, plan, name, { origin });
      download(fileName(extension), text, media_type);
    });
  const choose = (format: ExportInfo) => {
    const { coordinates, nodes } = scenario.value;
    const isInMetres = coordinates !== "degrees" && nodes.some(({ x }) => x != null);
    if (isInMetres && ["kml", "geojson"].includes(format.name)) setPlacing(format);
    else write(format);
  };
  const picture = () =>
    attempt(async () => download(fileName("png"), await mapPicture(), "image/png"));

  return (
    <div class="body" aria-busy={isBusy}>
      {placing ? (
        <Origin format={placing} onDone={(origin) => write(placing, origin)} />
      ) : (
        <div class="formats">
          {formats.isPending.value && <p class="hint">Fetching the other formats…</p>}
          {formats.result.value?.map((format) => (
            <button
              type="button"
              key={format.name}
              disabled={!plan || isBusy}
              onClick={() => choose(format)}
            >
              {format.label}
            </button>
          ))}
          {/* Last, since the dialog grows upwards when the others arrive. */}
          <button type="button" disabled={isBusy} onClick={picture}>
            Map as shown (PNG)
          </button>
        </div>
      )}
      {!plan && <p class="hint">The other formats need a plan. Press Plan first.</p>}
      <Problem text={fault ?? formats.error.value} />
    </div>
  );
}

/** A network keeps its place on the globe from one export to the next. */
const origins = new WeakMap<object, { latitude?: number; longitude?: number }>();

function Origin(props: { format: ExportInfo; onDone(origin?: [number, number]): void }) {
  const form = useRef<HTMLFormElement>(null);
  const [place, setPlace] = useState(origins.get(source.value) ?? {});
  useEffect(() => form.current?.querySelector("input")?.focus(), []);
  const { latitude, longitude } = place;
  const isNeeded = props.format.name === "kml";
  const required = isNeeded || latitude !== undefined || longitude !== undefined;
  const submit = (event: Event) => {
    event.preventDefault();
    origins.set(source.value, place);
    const isGiven = latitude !== undefined && longitude !== undefined;
    props.onDone(isGiven ? [longitude, latitude] : undefined);
  };
  return (
    <form ref={form} class="origin" onSubmit={submit}>
      <b>{props.format.label}</b>
      <p>
        This network is in metres. Where on the globe is x = 0, y = 0? Its y points north.
        {!isNeeded && " Leave both empty to keep metres, which web maps cannot show."}
      </p>
      <div class="row">
        <NumberField
          label="Latitude"
          value={latitude}
          min={-90}
          max={90}
          required={required}
          onChange={(latitude) => setPlace({ ...place, latitude })}
        />
        <NumberField
          label="Longitude"
          value={longitude}
          min={-180}
          max={180}
          required={required}
          onChange={(longitude) => setPlace({ ...place, longitude })}
        />
      </div>
      <button type="submit" class="primary">
        Download
      </button>
    </form>
  );
}
