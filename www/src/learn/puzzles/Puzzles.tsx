import type { Example } from "../../projects/examples.ts";
import { Cards } from "../../projects/Gallery.tsx";
import { go, placeOf } from "../../state/address.ts";
import { Homework } from "./Homework.tsx";

const PUZZLES: Example[] = [
  ["farmyard", "Easy: fence posts", "Give four sensors two routes each, with the fewest relays."],
  ["fire-damage", "Harder: open ground", "Put relays anywhere to join five islands of sensors."],
  ["campus", "Hard: sinks and lamps", "Buy sinks and relays so that any one device may fail."],
];

export function Puzzles() {
  return (
    <>
      <p class="hint">Place the relays yourself, and see whether you can beat the solver.</p>
      <Cards examples={PUZZLES} to={{ ...placeOf("plan"), beat: "" }} />
      <button type="button" onClick={() => go({ ...placeOf("plan"), beat: "" })}>
        Try it on the open network
      </button>
      <Homework />
    </>
  );
}
