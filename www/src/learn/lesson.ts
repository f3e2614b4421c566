// The open lesson, its steps on the network as it now is, and the student's place in them.

import { batch, computed, effect, signal } from "@preact/signals";
import type { LessonInfo } from "../engine/index.ts";
import { drawLesson } from "../map/layers/lesson.ts";
import { roomySources } from "../map/view.ts";
import { answerTo } from "../state/answer.ts";
import { engine } from "../state/engine.ts";
import { isPlanHidden } from "../state/planning.ts";
import { showProblem } from "../state/problem.ts";
import { inTurn, isDragging, scenario, source } from "../state/project.ts";
import { drawMarks } from "./marks.ts";
import { setQuery, visit } from "./visit.ts";

const QUERY = "lesson";
/** Play waits long enough for the sentence to be read. */
const PAUSE_MS = { least: 700, perLetter: 25 };

export const lessons = signal<LessonInfo[]>([]);
const opened = signal<{ lesson: LessonInfo; of: object } | undefined>(undefined);
/** Opening another network ends it. */
export const lesson = computed(() =>
  opened.value?.of === source.value ? opened.value.lesson : undefined,
);

export const steps = answerTo((signal) =>
  lesson.value && !isDragging.value
    ? engine.files.lessonSteps(lesson.value.name, scenario.value, signal)
    : undefined,
);
export const count = computed(() => steps.result.value?.length ?? 0);
/** Infinity at the end, so that an edit there shows the new result. */
const wanted = signal(0);
export const place = computed(() => Math.max(0, Math.min(wanted.value, count.value - 1)));
export const step = computed(() => steps.result.value?.[place.value]);
export const isAtEnd = computed(() => place.value >= count.value - 1);
export const isPlaying = signal(false);

async function listLessons(): Promise<LessonInfo[]> {
  if (lessons.value.length === 0) lessons.value = await engine.files.lessons();
  return lessons.value;
}

export function openLesson(name: string): void {
  inTurn(async () => {
    const found = (await listLessons()).find((other) => other.name === name);
    if (!found) {
      setQuery(QUERY, undefined);
      throw new Error(`There is no lesson “${name}”. Choose one below.`);
    }
    batch(() => {
      visit(found.scenario, name);
      opened.value = { lesson: found, of: source.value };
      roomySources.add(source.value);
      wanted.value = 0;
    });
  });
}

export function closeLesson(): void {
  opened.value = undefined;
}

/** Loads the list, and opens the lesson that the address names. */
export function arrive(): void {
  const name = new URLSearchParams(location.search).get(QUERY);
  if (name) openLesson(name);
  else listLessons().catch(showProblem);
}

function moveTo(index: number): void {
  if (count.value > 0) wanted.value = index >= count.value - 1 ? Infinity : Math.max(0, index);
}

export function goTo(index: number): void {
  isPlaying.value = false;
  moveTo(index);
}

export function togglePlay(): void {
  if (isAtEnd.value) moveTo(0);
  isPlaying.value = !isPlaying.value;
}

function play(): (() => void) | undefined {
  if (!isPlaying.value || !step.value) return undefined;
  const advance = () =>
    batch(() => {
      moveTo(place.value + 1);
      if (isAtEnd.value) isPlaying.value = false;
    });
  const pause = PAUSE_MS.least + PAUSE_MS.perLetter * step.value.sentence.length;
  const timer = setTimeout(advance, pause);
  return () => clearTimeout(timer);
}

/** Puts the open lesson on the map and in the address. Returns a function that takes it off. */
export function showLesson(): () => void {
  const stops = [steps.watch(), effect(play)];
  setQuery(QUERY, lesson.value?.name);
  isPlanHidden.value = true;
  drawLesson.value = (frame) => drawMarks(frame, step.value?.marks ?? []);
  return () => {
    for (const stop of stops) stop();
    setQuery(QUERY, undefined);
    isPlanHidden.value = isPlaying.value = false;
    drawLesson.value = undefined;
  };
}
