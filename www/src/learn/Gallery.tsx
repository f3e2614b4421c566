import "./learn.css";
import "./gallery.css";
import { report } from "../state/planning.ts";
import { type Example, exampleName, openNamedExample, PAPERS, SITES } from "./examples.ts";
import type { Section } from "./section.ts";

export const gallerySection: Section = { title: "Examples", Menu: () => <Gallery /> };

interface CardsProps {
  examples: Example[];
  /** What follows the example's name in its address. */
  flags?: string;
  onOpen(name: string): void;
}

export function Cards({ examples, flags = "", onOpen }: CardsProps) {
  const follow = (event: MouseEvent, name: string) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    onOpen(name);
    // On a phone the map is above the list.
    scrollTo(0, 0);
  };
  return (
    <ul class="cards">
      {examples.map(([name, title, story]) => {
        const isOpen = !flags && name === exampleName.value;
        return (
          <li key={name}>
            <a
              href={`?example=${name}${flags}`}
              aria-current={isOpen}
              onClick={(event) => follow(event, name)}
            >
              <b>{title}</b> <span class="hint">{story}</span>
              {isOpen && report.value && <span class="outcome"> {report.value.summary}</span>}
            </a>
          </li>
        );
      })}
    </ul>
  );
}

export function Gallery({ onChosen }: { onChosen?(): void }) {
  const open = (name: string) => {
    openNamedExample(name);
    onChosen?.();
  };
  return (
    <>
      <Cards examples={SITES} onOpen={open} />
      <p class="hint">Laid out as in the papers:</p>
      <Cards examples={PAPERS} onOpen={open} />
    </>
  );
}
