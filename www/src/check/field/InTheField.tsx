// The protocol's design rules as a checklist, and what the messages do to each device.

import { useEffect, useRef } from "preact/hooks";
import type { Check, Protocol } from "../../engine/index.ts";
import { showLayers } from "../../map/overlays.ts";
import { failedRules, fitness } from "../../state/findings.ts";
import { edit, scenario } from "../../state/project.ts";
import { planUnlessLive } from "../../state/run/planning.ts";
import { isIdle, report } from "../../state/run/shown.ts";
import { worded } from "../../state/wording.ts";
import { Fold } from "../../ui/Fold.tsx";
import { CheckField, NumberField } from "../../ui/fields.tsx";
import { NodeLinks } from "../../ui/NodeLinks.tsx";
import { Problem } from "../../ui/Problem.tsx";
import { OwnProtocolField } from "../../ui/ProtocolField.tsx";
import { counted, sentence } from "../../ui/words.ts";
import { NodeFigures } from "../NodeFigures.tsx";
import { ringsRound } from "../rings.ts";

const layer = ringsRound(() => failedRules.value.flatMap(({ failing }) => failing));
const CURRENTS = { transmit: "Sending (mA)", receive: "Listening (mA)", sleep: "Asleep (mA)" };

function statusText(): string {
  const checks = fitness.result.value?.fitness.checks;
  if (!scenario.value.protocol)
    return "Choose a protocol to see its design rules, and each device's airtime and battery life.";
  if (!isIdle.value) return "Waiting for the plan…";
  if (!report.value) return "There is no plan yet.";
  if (!checks) return fitness.isPending.value ? "Checking…" : "";
  const failed = failedRules.value.length;
  return failed === 0
    ? "Every design rule holds."
    : `The plan breaks ${failed} of ${counted(checks.length, "rule")}, at the ringed nodes.`;
}

export function InTheField() {
  useEffect(() => showLayers(layer), []);
  const [{ protocol }, found] = [scenario.value, fitness.result.value?.fitness];
  return (
    <section>
      <OwnProtocolField />
      <p role="status" class="hint">
        {statusText()}
      </p>
      <Problem text={fitness.error.value} />
      {found && (
        <ul class="checklist" aria-label="Design rules">
          {found.checks.map((check) => (
            <Rule key={check.rule} check={check} />
          ))}
        </ul>
      )}
      {protocol && <Settings protocol={protocol} />}
      {found && found.sources.length > 0 && (
        <Fold title="Where the figures are from">
          {found.sources.map(({ figure, source }) => (
            <p key={figure} class="hint">
              {figure}. <b>{source ? "Source:" : "Assumed."}</b> {source}
            </p>
          ))}
        </Fold>
      )}
    </section>
  );
}

function Rule({ check: { rule, holds, finding, failing } }: { check: Check }) {
  return (
    <li class={holds ? undefined : "fails"}>
      <span role="img" aria-label={holds ? "Holds" : "Fails"}>
        {holds ? "✓" : "✕"}
      </span>
      <div>
        {worded(rule)}. <span class="hint">{sentence(finding)}</span>
        {!holds && <NodeLinks ids={failing} atFirst={6} />}
      </div>
    </li>
  );
}

function Settings({ protocol }: { protocol: Protocol }) {
  const { message, battery, meet_rules = false } = protocol;
  // The last answer stays while the next plan is made, or the focused box would vanish.
  const canBeMet = useRef(meet_rules);
  const checks = fitness.result.value?.fitness.checks;
  if (checks) canBeMet.current = checks.some((check) => check.can_be_built_for);
  const set = (changes: Partial<Protocol>) => {
    edit({ protocol: { ...protocol, ...changes } });
    planUnlessLive();
  };
  return (
    <>
      {canBeMet.current && (
        <CheckField
          label="Add relays to meet the rules on neighbours"
          checked={meet_rules}
          onChange={(meet_rules) => set({ meet_rules })}
        />
      )}
      <div class="row">
        <NumberField
          label="Message (bytes)"
          value={message.bytes}
          min={0}
          max={2048}
          whole
          required
          onChange={(bytes = 0) => set({ message: { ...message, bytes } })}
        />
        <NumberField
          label="Sent every (s)"
          value={message.period}
          min={0.01}
          max={1e7}
          required
          onChange={(period = 1) => set({ message: { ...message, period } })}
        />
      </div>
      <Fold title="Battery" gist={`${battery.capacity} mAh`}>
        <div class="row">
          <NumberField
            label="Battery (mAh)"
            value={battery.capacity}
            min={0.1}
            max={1e7}
            required
            onChange={(capacity = 1) => set({ battery: { ...battery, capacity } })}
          />
          {(Object.keys(CURRENTS) as (keyof typeof CURRENTS)[]).map((name) => (
            <NumberField
              key={name}
              label={CURRENTS[name]}
              value={battery[name]}
              min={name === "transmit" ? 0.001 : 0}
              max={1e4}
              required
              onChange={(current = 0) => set({ battery: { ...battery, [name]: current } })}
            />
          ))}
        </div>
      </Fold>
    </>
  );
}

export function LoadResults() {
  const load = fitness.result.value?.load;
  return load ? <NodeFigures table={load} /> : null;
}
