import "./check.css";
import { type View, Views } from "../ui/Views.tsx";
import { Simulation, SimulationResults } from "./failures/Simulation.tsx";
import { WhatIf } from "./failures/WhatIf.tsx";
import { InTheField, LoadResults } from "./field/InTheField.tsx";
import { LinkResults, Links } from "./links/Links.tsx";
import { TradeoffResults, Tradeoffs } from "./tradeoffs/Tradeoffs.tsx";
import { WeakSpots } from "./weak-spots/WeakSpots.tsx";

const VIEWS: View[] = [
  { name: "failures", title: "Failures", Controls: WhatIf },
  { name: "over-time", title: "Over time", Controls: Simulation, Results: SimulationResults },
  { name: "weak-spots", title: "Weak spots", Controls: WeakSpots },
  { name: "links", title: "Links", Controls: Links, Results: LinkResults },
  { name: "field", title: "Field", Controls: InTheField, Results: LoadResults },
  { name: "trade-offs", title: "Trade-offs", Controls: Tradeoffs, Results: TradeoffResults },
];

export const CheckWorkspace = () => <Views of="check" title="Check" views={VIEWS} />;
