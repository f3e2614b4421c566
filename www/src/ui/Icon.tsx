const ICONS = {
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  undo: "M5.5 3l-3 3 3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7",
  redo: "M10.5 3l3 3-3 3M13.5 6h-7a3.5 3.5 0 0 0 0 7H9",
  previous: "M10 3L5 8l5 5",
  next: "M6 3l5 5-5 5",
  down: "M4 6l4 4 4-4",
  close: "M4 4l8 8M12 4l-8 8",
  select: "M3.5 2.5l9.5 5-4.2 1.3L7.5 13z",
  box: "M2.5 4.5v-2h2m7 0h2v2m0 7v2h-2m-7 0h-2v-2M7 2.5h2M7 13.5h2M2.5 7v2m11-2v2",
  gateway: "M8 6.5V14m-2.5 0h5M4.8 2.8a4.5 4.5 0 0 0 0 6.4m6.4-6.4a4.5 4.5 0 0 1 0 6.4",
  sensor: "M4 8a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  relay: "M8 2.5L13.5 8L8 13.5L2.5 8z",
  wall: "M2.5 13.5v-10h6v6h5",
  obstacle: "M2.5 6.5L8 2.5l5.5 4v7h-11zM5 13.5l7-7",
  area: "M2.5 6l1-3H7m2.5 0h3l1 3m0 3v3l-3 1m-3 .5H4l-1.5-4",
  link: "M2 12.5a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0-3 0M11 3.5a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0-3 0M5 11l6-6",
  wipe: "M6 13.5L2.5 10l7-7L14 7.5l-6 6zM6 6.5l4.5 4.5M8 13.5h5.5",
  table: "M2.5 3.5h11v9h-11zM2.5 6.5h11M6.5 3.5v9",
  map: "M2 4l4-1.5L10 4l4-1.5V12l-4 1.5L6 12l-4 1.5zM6 2.5V12m4-8v9.5",
  floor: "M6 13.5H2.5v-11h11v11H9M2.5 8H7m2-5.5V8h4.5",
  file: "M4 2h5l3.5 3.5V14H4zM9 2v3.5h3.5",
  folder: "M2 4h4l1.5 1.5H14V13H2z",
  help: "M1.5 8a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M6.2 6.3A1.8 1.8 0 1 1 8 8.1V9m0 2.3v.1",
  share: "M8 10V2.5M5.5 5L8 2.5L10.5 5M3 8.5v5h10v-5",
  download: "M8 2.5V10M5.5 7.5L8 10l2.5-2.5M3 11v2.5h10V11",
};

export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="glyph" viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}
