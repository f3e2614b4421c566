import "leaflet/dist/leaflet.css";
import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/dialog.css";
import "./styles/panel.css";
import "./styles/table.css";
import "./styles/map.css";
import "./styles/tools.css";
import "./styles/editing.css";
import "./styles/projects.css";
import "./styles/what-if.css";
import "./styles/presenter.css";
import { render } from "preact";
import { App } from "./App.tsx";
import { followExamples } from "./learn/examples.ts";
import { keepForOffline } from "./offline/register.ts";
import { resume } from "./projects/open.ts";
import { engine } from "./state/engine.ts";
import { picture } from "./state/floor-plan.ts";
import { methods } from "./state/planning.ts";
import { showProblem } from "./state/problem.ts";
import { watchRadio } from "./state/radio.ts";
import { watchSurvey } from "./state/survey.ts";
import { submitInSandbox } from "./ui/sandbox.ts";

/** How long the page may stay blank, so that the example does not flash before the user's project. */
const MOST_BLANK_MS = 500;

const resumed = Promise.all([resume(), followExamples()]);
watchSurvey();
watchRadio();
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
