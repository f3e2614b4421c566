import { useState } from "preact/hooks";
import logo from "../logo.svg";
import { applyUpdate, hasUpdate } from "../offline/register.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { onDemand } from "../ui/onDemand.tsx";
import { failure, notice, openProject, save, unsaved } from "./autosave.ts";
import { WorkFiles } from "./WorkFiles.tsx";

const ProjectList = onDemand(async () => (await import("./ProjectList.tsx")).ProjectList);
const Share = onDemand(async () => (await import("./Share.tsx")).Share);

const DIALOGS = ["Projects", "Share"] as const;

export function Header() {
  const [shown, setShown] = useState<(typeof DIALOGS)[number]>();
  const close = () => setShown(undefined);
  return (
    <header class="top">
      <div class="brand">
        <img src={logo} alt="" width="30" height="30" />
        <h1>Relayplan</h1>
        <div class="buttons quiet">
          {DIALOGS.map((title) => (
            <button
              type="button"
              key={title}
              aria-haspopup="dialog"
              onClick={() => setShown(title)}
            >
              {title}
            </button>
          ))}
        </div>
        <SaveState />
      </div>
      <Notices />
      {shown && (
        <Dialog title={shown} onClose={close}>
          {shown === "Share" ? <Share /> : <ProjectList onOpened={close} />}
        </Dialog>
      )}
    </header>
  );
}

function SaveState() {
  const { name, isStored, isSaving } = openProject.value;
  if (!isStored && !isSaving) return <p class="hint">Sensor networks that survive failures</p>;
  const pending = failure.value ? "Not saved" : "Saving";
  return (
    <p class="hint">
      {isSaving ? pending : "Saved"} in this browser: {name}
    </p>
  );
}

function Notices() {
  const dismiss = () => {
    notice.value = undefined;
  };
  return (
    <>
      {failure.value && unsaved.value.size > 0 && (
        <div role="alert" class="warning notice">
          <p>
            <b>Your work is not saved.</b> {failure.value} Download the files before you leave.
          </p>
          {[...unsaved.value].map(([{ id, name }, work]) => (
            <div key={id} class="buttons">
              {(unsaved.value.size > 1 || id !== openProject.value.id) && <b>{name}</b>}
              <WorkFiles name={name} work={work} />
              <button type="button" onClick={save}>
                Try again
              </button>
            </div>
          ))}
        </div>
      )}
      {notice.value && (
        <div role="alert" class="warning notice brief">
          <p>{notice.value}</p>
          <IconButton label="Dismiss" icon="close" onClick={dismiss} />
        </div>
      )}
      {hasUpdate.value && (
        <div class="note notice brief">
          <p aria-live="polite">A new version of Relayplan is ready.</p>
          <button type="button" onClick={() => save().then(applyUpdate)}>
            Update
          </button>
        </div>
      )}
    </>
  );
}
