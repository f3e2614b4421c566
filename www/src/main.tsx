import "leaflet/dist/leaflet.css";
import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/dialog.css";
import "./styles/table.css";
import "./styles/map.css";
import "./styles/tools.css";
import "./styles/layout.css";
import "./styles/header.css";
import "./styles/presenter.css";
import { render } from "preact";
import { keepForOffline } from "./offline/register.ts";
import { followExamples } from "./projects/examples.ts";
import { resume } from "./projects/open.ts";
import { App } from "./shell/App.tsx";
import { engine } from "./state/engine.ts";
import { watchFindings } from "./state/findings.ts";
import { picture } from "./state/floor-plan.ts";
import { showProblem } from "./state/problem.ts";
import { watchRadio } from "./state/radio.ts";
import { methods, watchRun } from "./state/run/planning.ts";
import { watchTerrain } from "./state/terrain-work.ts";
import { submitInSandbox } from "./ui/sandbox.ts";

/** How long the page may stay blank, so that the example does not flash before the user's project. */
const MOST_BLANK_MS = 500;

watchRun();
const resumed = Promise.all([resume(), followExamples()]);
watchFindings();
watchRadio();
watchTerrain();
picture.watch();
submitInSandbox();
engine.methods().then((list) => {
  methods.value = list;
  if (import.meta.env.DEV || import.meta.env.SINGLE_FILE) return;
  resumed.then(keepForOffline).catch(() => {});
}, showProblem);
Promise.race([resumed, new Promise((resolve) => setTimeout(resolve, MOST_BLANK_MS))]).then(() =>
  render(<App />, document.getElementById("app") ?? document.body),
);
