// The lecturer's side of homework: a puzzle's link, and the class's marks.

import { useLayoutEffect } from "preact/hooks";
import type { Report } from "../../engine/index.ts";
import { dropTaker } from "../../files/Files.tsx";
import { projectName } from "../../projects/autosave.ts";
import { visit } from "../../projects/visit.ts";
import { engine } from "../../state/engine.ts";
import { showProblem } from "../../state/problem.ts";
import { inTurn, scenario } from "../../state/project.ts";
import { download } from "../../ui/download.ts";
import { FileButton } from "../../ui/FileButton.tsx";
import { submitting } from "../../ui/forms.ts";
import { Figure } from "../../ui/Panel.tsx";
import { Problem } from "../../ui/Problem.tsx";
import { TableHead } from "../../ui/TableHead.tsx";
import { figure } from "../../ui/words.ts";
import { LinkMaker } from "./LinkMaker.tsx";
import {
  addAnswers,
  addFiles,
  best,
  clearAnswers,
  handedIn,
  type Marked,
  marked,
  takeIfAnswers,
} from "./marking.ts";

const HEADINGS = ["Student", "Mark", "Cost", "Remark"];

function drawPuzzle(fields: FormData): void {
  const seed = Number(fields.get("seed"));
  inTurn(async () => visit(await engine.files.randomPuzzle(seed), `Puzzle ${seed}`));
}

export function Homework() {
  useLayoutEffect(() => {
    const stops = [best.watch(), marked.watch()];
    dropTaker.value = takeIfAnswers;
    return () => {
      for (const stop of stops) stop();
      dropTaker.value = undefined;
    };
  }, []);
  const paste = (fields: FormData) => addAnswers("Pasted", String(fields.get("links")));
  return (
    <div class="homework stack">
      <h2>Set homework</h2>
      <p class="hint">The link holds the open network, and offers no solution.</p>
      <form class="placer" onSubmit={submitting(drawPuzzle)}>
        <label>
          <span class="hint">Or draw one from a seed</span>
          <input name="seed" type="number" min={0} max={2 ** 32 - 1} required />
        </label>
        <button type="submit">Draw</button>
      </form>
      <LinkMaker
        label="Make the puzzle's link"
        query="?beat&homework"
        shared={{ name: projectName.value, scenario: scenario.value }}
      />
      <h2>Mark it</h2>
      <p class="hint">
        With the same network open, drop the class's files here, or paste their links. Each answer
        is verified. That is no proof against cheating: anyone can run the solver, copy an answer or
        type any name.
      </p>
      <form class="stack" onSubmit={submitting(paste)}>
        <textarea name="links" aria-label="The class's links" rows={2} required />
        <div class="buttons">
          <button type="submit">Mark the links</button>
          <FileButton label="Mark files" onFiles={(files) => addFiles(files).catch(showProblem)} />
        </div>
      </form>
    </div>
  );
}

function standard({ outline: { cost, status } }: Report): string {
  if (status === "optimal") return `The proven optimum costs ${figure(cost)}.`;
  return `The solver's best costs ${figure(cost)}, and is not proven the cheapest.`;
}

async function saveMarks(rows: Marked[], { outline }: Report): Promise<void> {
  const against = outline.status === "optimal" ? "Optimum" : "Best found";
  const cells = rows.map((row) => [
    row.student,
    row.mark,
    String(row.cost ?? ""),
    row.remark,
    String(outline.cost),
  ]);
  download("marks.csv", await engine.files.csv([[...HEADINGS, against], ...cells]), "text/csv");
}

export function Marks() {
  const [rows, solved] = [marked.result.value, best.result.value];
  if (handedIn.value.length === 0) return null;
  return (
    <Figure label="Marks">
      <div class="beside">
        <p aria-live="polite">{rows && solved ? standard(solved) : "Marking…"}</p>
        <div class="buttons">
          {rows && solved && (
            <button type="button" onClick={() => saveMarks(rows, solved).catch(showProblem)}>
              Download CSV
            </button>
          )}
          <button type="button" onClick={clearAnswers}>
            Clear
          </button>
        </div>
      </div>
      <Problem text={best.error.value ?? marked.error.value} />
      <table class="prose" aria-label="Marks">
        <TableHead headings={HEADINGS} />
        <tbody>
          {rows?.map(({ student, mark, cost, remark }, row) => (
            <tr key={row}>
              <th scope="row">{student}</th>
              <td>{mark}</td>
              <td>{cost === undefined ? "" : figure(cost)}</td>
              <td>{remark}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Figure>
  );
}
