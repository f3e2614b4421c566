/** Where in the manual each view, step and dialog is explained. */
export const MANUAL_PLACES = {
  contents: "contents",
  Place: "page/starting",
  Radio: "radio",
  Devices: "page/editing",
  Goal: "goals",
  partial: "goals/my-plan-is-partial",
  failures: "checking/failures",
  "over-time": "checking/over-time",
  "weak-spots": "checking/weak-spots",
  links: "checking/links",
  field: "checking/field",
  "trade-offs": "checking/trade-offs",
  lessons: "class",
  puzzles: "class/puzzles-and-marks",
  examples: "class/examples",
  compare: "methods/comparing-methods",
  experiments: "methods/experiments",
  Import: "exchange",
  Export: "exchange/export",
  Projects: "page/projects",
  Share: "page/share-links",
  New: "page/starting",
} as const;

export type Topic = keyof typeof MANUAL_PLACES;

export const isTopic = (name: string | undefined): name is Topic =>
  name !== undefined && Object.hasOwn(MANUAL_PLACES, name);
