import "./files.css";
import { useEffect, useState } from "preact/hooks";
import type { ExportFormat, ExportInfo, Scenario } from "../engine/index.ts";
import { openWork, projectName } from "../projects/autosave.ts";
import { downloadProject } from "../projects/project-file.ts";
import { answerTo } from "../state/answer.ts";
import { engine } from "../state/engine.ts";
import { messageOf } from "../state/problem.ts";
import { scenario, source } from "../state/project.ts";
import { planFile } from "../state/run/shown.ts";
import { download } from "../ui/download.ts";
import { Problem } from "../ui/Problem.tsx";
import { backdrop } from "./backdrop.ts";
import { Origin } from "./Origin.tsx";
import { mapPicture } from "./picture.ts";

const HAND_OVER: Partial<Record<ExportFormat, string>> = {
  summary: "One page for whoever pays",
  sheet: "The map with numbered devices, and a list to tick off",
};
/** For each format with a map, the most height that it has for its width. */
const MAP_SHAPES: Partial<Record<ExportFormat, number>> = {
  summary: 0.445,
  sheet: 0.8,
  html: 1,
  svg: 1,
};

const formats = answerTo(() => engine.files.exportFormats());
const named = (): Scenario => ({ ...scenario.value, name: projectName.value });

/** Rejects once the file is written, if it had to be without its base map. */
async function write({ name, extension, media_type }: ExportInfo, origin?: [number, number]) {
  const [of, plan, shape] = [named(), planFile.value, MAP_SHAPES[name]];
  if (!plan) throw new Error("There is no plan to export. Press Plan first.");
  let lack: string | undefined;
  const noteLack = (error: unknown) => {
    lack = `The file was saved without the base map: ${messageOf(error)}.`;
    return undefined;
  };
  const options = {
    origin,
    date: new Date().toLocaleDateString("en-GB", { dateStyle: "long" }),
    backdrop: shape ? await backdrop(shape).catch(noteLack) : undefined,
  };
  const text = await engine.files.export(of, plan, name, options);
  download(`${of.name}-${name in HAND_OVER ? name : "plan"}.${extension}`, text, media_type);
  if (lack) throw new Error(lack);
}

/** A scenario that came with no name gets none from its file's. */
async function saveScenario(): Promise<void> {
  const isNamed = scenario.value.name || projectName.value !== source.value.name;
  download(
    `${projectName.value}.json`,
    await engine.scenarioFile(isNamed ? named() : scenario.value),
  );
}

const saveProject = () => downloadProject(projectName.value, openWork());
const savePicture = async () =>
  download(`${projectName.value}-plan.png`, await mapPicture(), "image/png");

export function ExportMenu({ onDone }: { onDone(): void }) {
  useEffect(formats.watch, []);
  const [fault, setFault] = useState<string | undefined>(undefined);
  const [isBusy, setBusy] = useState(false);
  const [placing, setPlacing] = useState<ExportInfo | undefined>(undefined);
  const hasPlan = planFile.value !== undefined;

  const attempt = (task: () => Promise<void>) => {
    setBusy(true);
    setFault(undefined);
    task()
      .then(onDone, (error) => setFault(messageOf(error)))
      .finally(() => setBusy(false));
  };
  const choose = (format: ExportInfo) => {
    const { coordinates, nodes } = scenario.value;
    const isInMetres = coordinates !== "degrees" && nodes.some(({ x }) => x != null);
    if (isInMetres && ["kml", "geojson"].includes(format.name)) setPlacing(format);
    else attempt(() => write(format));
  };
  const item = (label: string, onClick: () => void, hint?: string, needsPlan = false) => (
    <button
      type="button"
      key={label}
      title={hint}
      disabled={isBusy || (needsPlan && !hasPlan)}
      onClick={onClick}
    >
      {label}
      {hint && (
        <span class="hint" aria-hidden="true">
          {hint}
        </span>
      )}
    </button>
  );
  const items = (isHandOver: boolean) =>
    formats.result.value
      ?.filter(({ name }) => name in HAND_OVER === isHandOver)
      .map((format) => item(format.label, () => choose(format), HAND_OVER[format.name], true));

  return (
    <div class="body" aria-busy={isBusy}>
      <Problem text={fault ?? formats.error.value} />
      {placing ? (
        <Origin format={placing} onDone={(origin) => attempt(() => write(placing, origin))} />
      ) : (
        <div class="formats">
          <h3>Keep</h3>
          {item(
            "Project file",
            () => attempt(saveProject),
            "Everything: the network, its plan and the floor plan",
          )}
          <div class="others">
            {item("Scenario file", () => attempt(saveScenario))}
            {item("Map as shown (PNG)", () => attempt(savePicture))}
          </div>
          {formats.isPending.value && <p class="hint">Fetching the other formats…</p>}
          {formats.result.value && (
            <>
              <h3>Hand over{!hasPlan && ", once there is a plan"}</h3>
              {items(true)}
              <h3>For other tools</h3>
              <div class="others">{items(false)}</div>
            </>
          )}
        </div>
      )}
    </div>
  );
}
