import { plan } from "relayplan";

const scenario = {
  version: 1,
  radio: { model: "disk", range: 10 },
  nodes: [
    { id: "gate", role: "sink", x: 0, y: 0 },
    { id: "well", role: "sensor", x: 14, y: 0 },
    { id: "north", role: "relay-site", x: 7, y: 3 },
    { id: "south", role: "relay-site", x: 7, y: -3 },
  ],
};

// One from each wasm module.
Promise.all([plan(scenario), plan(scenario, { method: "grasp-arp" })])
  .then((plans) => plans.map(({ status, cost }) => `${status} ${cost}`).join(", "), String)
  .then((text) => document.querySelector("output").append(text));
