import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { ExportButton } from "../files/Files.tsx";
import { openFiles } from "../files/importing.ts";
import logo from "../logo.svg";
import { failure, openProject, projectName } from "../projects/autosave.ts";
import { renameOpenProject } from "../projects/manage.ts";
import { placeOf, workspace } from "../state/address.ts";
import { showProblem } from "../state/problem.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { FileButton } from "../ui/FileButton.tsx";
import { Icon, type IconName } from "../ui/Icon.tsx";
import { onLetter } from "../ui/keys.ts";
import { Link } from "../ui/Link.tsx";
import { onDemand } from "../ui/onDemand.tsx";
import { capitalised } from "../ui/words.ts";
import { Help } from "./Help.tsx";
import { Notices } from "./Notices.tsx";

const NewNetwork = onDemand(async () => (await import("../plan/new/NewNetwork.tsx")).NewNetwork);
const ProjectList = onDemand(async () => (await import("../projects/ProjectList.tsx")).ProjectList);
const Share = onDemand(async () => (await import("../projects/Share.tsx")).Share);

const PAGE_TITLE = document.title;

type Shown = "New" | "Projects" | "Share";

export function Header() {
  const [shown, setShown] = useState<Shown>();
  const close = () => setShown(undefined);
  const openNew = (letter: string) => {
    if (letter === "N") setShown("New");
    return letter === "N";
  };
  useEffect(() => onLetter(openNew), []);
  const opener = (title: Shown, icon: IconName) => (
    <button
      type="button"
      class={title === "New" ? undefined : "shrinks"}
      aria-haspopup="dialog"
      aria-keyshortcuts={title === "New" ? "N" : undefined}
      onClick={() => setShown(title)}
    >
      <Icon name={icon} />
      <span>{title}</span>
    </button>
  );
  return (
    <header class="top">
      <div class="brand">
        <h1>
          <img src={logo} alt="Relayplan" width="28" height="28" />
        </h1>
        <ProjectName />
      </div>
      <nav class="workspaces" aria-label="Workspaces">
        {(["plan", "check", "learn"] as const).map((name) => (
          <Link key={name} to={placeOf(name)} aria-current={workspace.value === name}>
            {capitalised(name)}
          </Link>
        ))}
      </nav>
      <div class="ways-in">
        {opener("New", "plus")}
        <FileButton label="Open" onFiles={openFiles} />
      </div>
      <div class="ways-out">
        {opener("Projects", "folder")}
        {opener("Share", "share")}
        <ExportButton />
        <Help />
      </div>
      <Notices />
      {shown && (
        <Dialog title={shown} isWide={shown === "New"} onClose={close}>
          {shown === "New" && <NewNetwork onDone={close} />}
          {shown === "Projects" && <ProjectList onOpened={close} />}
          {shown === "Share" && <Share />}
        </Dialog>
      )}
    </header>
  );
}

function ProjectName() {
  const input = useRef<HTMLInputElement>(null);
  const { name, isStored, isSaving } = openProject.value;
  const isOwn = isStored || isSaving;
  const reset = () => {
    if (input.current) input.current.value = projectName.value;
  };
  useLayoutEffect(reset, [name]);
  useLayoutEffect(() => {
    document.title = isOwn ? `${name} · ${PAGE_TITLE}` : PAGE_TITLE;
  }, [name, isOwn]);
  const rename = () => {
    const typed = input.current?.value.trim();
    if (typed && typed !== name) renameOpenProject(typed).catch(showProblem);
    else reset();
  };
  const onKeyDown = ({ key }: KeyboardEvent) => {
    if (key === "Escape") reset();
    if (key === "Escape" || key === "Enter") input.current?.blur();
  };
  const pending = failure.value ? "Not saved" : "Saving";
  return (
    <div>
      <input
        ref={input}
        aria-label="Name of this project"
        title="Rename"
        maxLength={120}
        spellcheck={false}
        onBlur={rename}
        onKeyDown={onKeyDown}
      />
      <p class="hint">
        {isOwn ? `${isSaving ? pending : "Saved"} in this browser` : "Relayplan example"}
      </p>
    </div>
  );
}
