import { useState } from "preact/hooks";
import type { Scenario } from "../../engine/index.ts";
import { LinkEntry, linkTo, withoutSourcedHeights } from "../../projects/LinkEntry.tsx";
import type { Shared } from "../../projects/link.ts";
import { download } from "../../ui/download.ts";

type Puzzle = Shared & { scenario: Scenario };

interface Made {
  of: Puzzle;
  url?: string;
  lacksHeights?: boolean;
}

/** Heights stay in if they fit, so that a class has nothing else to fetch. */
async function make(of: Puzzle, query?: string): Promise<Made> {
  const whole = await linkTo(of, query);
  if (whole) return { of, url: whole };
  const url = await linkTo({ ...of, scenario: withoutSourcedHeights(of.scenario) }, query);
  return { of, url, lacksHeights: url !== undefined };
}

interface Props {
  label: string;
  query?: string;
  /** Undefined while there is nothing to link to. */
  shared?: Puzzle;
}

/** A link that is made on request, and withdrawn when what it holds changes. */
export function LinkMaker({ label, query, shared }: Props) {
  const [made, setMade] = useState<Made>();
  const isCurrent = (["name", "scenario", "plan"] as const).every(
    (part) => made?.of[part] === shared?.[part],
  );
  if (!made || !isCurrent) {
    return (
      <button
        type="button"
        disabled={!shared}
        onClick={() => shared && make(shared, query).then(setMade)}
      >
        {label}
      </button>
    );
  }
  const { of, url, lacksHeights } = made;
  return (
    <>
      <LinkEntry url={url}>
        <button type="button" onClick={() => download(`${of.name}.txt`, `${url}\n`, "text/plain")}>
          Save as a file
        </button>
      </LinkEntry>
      {lacksHeights && (
        <p class="note">
          The ground's heights do not fit the link, which says where they are from.
        </p>
      )}
    </>
  );
}
