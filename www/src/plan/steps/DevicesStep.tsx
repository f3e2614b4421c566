import { addFiles, lastImport, reviewImport } from "../../files/importing.ts";
import { withDevice } from "../../state/devices.ts";
import { edit, nodes, roleCounts, scenario, setRoles } from "../../state/project.ts";
import { radio } from "../../state/radio.ts";
import { worded } from "../../state/wording.ts";
import { FileButton } from "../../ui/FileButton.tsx";
import { Fold } from "../../ui/Fold.tsx";
import { CheckField, NumberField, SelectField } from "../../ui/fields.tsx";
import { onDemand } from "../../ui/onDemand.tsx";
import { counted } from "../../ui/words.ts";
import { Placing } from "./Placing.tsx";
import { lacksGateway, Step } from "./Step.tsx";

const Antennas = onDemand(async () => (await import("./Antennas.tsx")).Antennas);

/** A longer list is no way to choose, and is slow to build. */
const MOST_GATEWAY_OPTIONS = 500;
const MOST_COST = 1e9;
const MOST_CAPACITY = 1e9;

export function DevicesStep() {
  const parts = Object.entries(roleCounts.value).filter(([, count]) => count > 0);
  const gist = parts.map(([role, count]) => counted(count, role.replace("-", " "))).join(" · ");
  return (
    <Step title="Devices" gist={worded(gist) || "None yet"} isLacking={lacksGateway()}>
      <Gateway />
      <Forwarding />
      {radio.value?.model === "terrain" && <Antennas />}
      <Prices />
      <Capacities />
      {radio.value?.model !== "listed" && <Placing />}
      {radio.value?.model === "link-budget" && <Antennas />}
      <div class="pair">
        <FileButton label="Add a file" onFiles={addFiles} />
        {lastImport.value && (
          <button type="button" onClick={reviewImport}>
            Review columns and roles
          </button>
        )}
      </div>
    </Step>
  );
}

/** A file of points seldom says which is the gateway. */
function Gateway() {
  const { sensor, sink } = roleCounts.value;
  if (sensor === 0 || sink > 1 || (sink === 1 && !lastImport.value)) return null;
  if (sensor > MOST_GATEWAY_OPTIONS) {
    return <p class="hint">Add gateways with their tool, or select a node and set its role.</p>;
  }
  const devices = nodes.value.filter(({ role }) => role === "sensor" || role === "sink");
  const choose = (chosen: string) =>
    setRoles(({ id, role }) => {
      if (id === chosen) return "sink";
      return role === "sink" ? "sensor" : role;
    });
  return (
    <SelectField
      label="Gateway"
      value={devices.find(({ role }) => role === "sink")?.id ?? ""}
      options={[["", "None"], ...devices.map(({ id }) => [id, id] as const)]}
      onChange={choose}
    />
  );
}

function Forwarding() {
  const usual = scenario.value.devices?.sensor?.forwards !== false;
  const sensors = nodes.value.filter(({ role }) => role === "sensor");
  const forwarding = sensors.filter(({ forwards }) => forwards ?? usual).length;
  const set = (isOn: boolean) =>
    edit({
      devices: withDevice("sensor", { forwards: isOn ? undefined : false }),
      nodes: nodes.value.map((node) =>
        node.role === "sensor" && node.forwards != null ? { ...node, forwards: undefined } : node,
      ),
    });
  const isMixed = forwarding > 0 && forwarding < sensors.length;
  return (
    <CheckField
      label={`Sensors forward for each other${isMixed ? ` (${forwarding} of ${sensors.length} do)` : ""}`}
      checked={sensors.length > 0 ? forwarding > 0 : usual}
      onChange={set}
    />
  );
}

function Prices() {
  const own = nodes.value.filter(({ role, cost }) => role.endsWith("-site") && cost != null).length;
  const price = (role: "relay" | "sink", label: string, min: number) => (
    <NumberField
      {...{ label, min }}
      value={scenario.value.devices?.[role]?.cost}
      max={MOST_COST}
      placeholder="1"
      onChange={(cost) => edit({ devices: withDevice(role, { cost }) })}
    />
  );
  return (
    <div>
      <div class="row">
        {price("relay", "A relay costs", 0.001)}
        {price("sink", "A gateway costs", 0)}
      </div>
      <p class="hint">
        Only what the plan adds is paid for.
        {own > 0 && ` The table has its own price for ${counted(own, "site")}.`}
      </p>
    </div>
  );
}

const CARRIERS = { relay: "Through a relay", sink: "To a gateway", sensor: "Through a sensor" };

function Capacities() {
  const { devices, goal } = scenario.value;
  const set = Object.keys(CARRIERS).filter((role) => devices?.[role]?.capacity != null);
  return (
    <Fold
      title="Capacity"
      gist={set.map((role) => `${worded(role)} ${devices?.[role]?.capacity}`).join(" · ")}
    >
      <fieldset class="thirds">
        <legend>The most sensors with a route</legend>
        {Object.entries(CARRIERS).map(([role, label]) => (
          <NumberField
            key={role}
            label={label}
            value={devices?.[role]?.capacity}
            min={0}
            max={MOST_CAPACITY}
            whole
            placeholder="any"
            onChange={(capacity) => edit({ devices: withDevice(role, { capacity }) })}
          />
        ))}
      </fieldset>
      <p class="hint">
        {goal && goal.kind !== "disjoint-paths"
          ? "This counts only under the goal of separate routes."
          : "Spare routes count too, so it still holds after a failure."}
      </p>
    </Fold>
  );
}
