import "./learn.css";
import { useLayoutEffect } from "preact/hooks";
import { Gallery } from "../projects/Gallery.tsx";
import { goBack, ownProject } from "../projects/visit.ts";
import { address } from "../state/address.ts";
import { type View, Views } from "../ui/Views.tsx";
import { Compare, CompareResults } from "./compare/Compare.tsx";
import { ExperimentResults, Experiments } from "./experiments/Experiments.tsx";
import { LessonList, LessonView } from "./lessons/Lessons.tsx";
import { followLessons, lesson } from "./lessons/lesson.ts";
import { PresenterSwitch } from "./Presenter.tsx";
import { ContestView } from "./puzzles/BeatSolver.tsx";
import { Marks } from "./puzzles/Homework.tsx";
import { Puzzles } from "./puzzles/Puzzles.tsx";

/** A list of things to open, which leave the user's project behind. */
function menu(name: string, title: string, List: View["Controls"]): View {
  const Controls = () => (
    <section>
      {ownProject.value && (
        <button type="button" onClick={goBack}>
          <span class="clipped">Back to “{ownProject.value.name}”</span>
        </button>
      )}
      <List />
      <p class="hint">Here we use the papers' words: their “sink” is a gateway.</p>
      <PresenterSwitch />
    </section>
  );
  return { name, title, Controls };
}

const VIEWS: View[] = [
  menu("lessons", "Lessons", LessonList),
  { ...menu("puzzles", "Puzzles", Puzzles), Results: Marks },
  menu("examples", "Examples", () => <Gallery />),
  { name: "compare", title: "Compare", Controls: Compare, Results: CompareResults },
  { name: "experiments", title: "Experiments", Controls: Experiments, Results: ExperimentResults },
];
const LESSON: View = { name: "lesson", title: "Lesson", Controls: LessonView };
const CONTEST: View = { name: "contest", title: "Beat the solver", Controls: ContestView };

export function LearnWorkspace() {
  useLayoutEffect(followLessons, []);
  const forced = lesson.value ? LESSON : address.value.beat === undefined ? undefined : CONTEST;
  return <Views of="learn" title="Learn" views={VIEWS} forced={forced} />;
}
