//! A protocol's file, and what choosing it does to a scenario.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{NAMES, file_of};
use crate::scenario::devices::Devices;
use crate::scenario::protocol::Protocol;
use crate::scenario::{Goal, Radio, Role, Scenario};
use crate::{Error, Result};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Preset {
    pub label: String,
    pub region: String,
    pub radio: Radio,
    devices: Devices,
    /// How many separate routes are usual.
    routes: u32,
    max_hops: Option<u32>,
    pub protocol: Protocol,
    pub sources: Vec<Source>,
}

/// Where some of a protocol's figures are from.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub struct Source {
    pub figure: String,
    /// Absent for an assumption.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
}

impl Source {
    pub fn sentence(&self) -> String {
        format!("{} ({}).", self.figure, self.source.as_deref().unwrap_or("an assumption"))
    }
}

/// A file that is `like` another gives only what differs, and adds to its sources.
fn figures_of(name: &str) -> Option<Value> {
    let mut own: Value = serde_json::from_str(file_of(name)?).ok()?;
    let Some(like) = own.as_object_mut()?.remove("like") else { return Some(own) };
    let mut all = figures_of(like.as_str()?)?;
    own["sources"] =
        [all["sources"].as_array()?.clone(), own["sources"].as_array()?.clone()].concat().into();
    overlay(&mut all, own);
    Some(all)
}

fn overlay(base: &mut Value, changes: Value) {
    match changes {
        Value::Object(members) => {
            members.into_iter().for_each(|(key, v)| overlay(&mut base[key], v))
        }
        other => *base = other,
    }
}

impl Preset {
    pub fn named(name: &str) -> Result<Self> {
        let known = NAMES.iter().find(|known| known[0].eq_ignore_ascii_case(name));
        let found = known.and_then(|&[name, label]| {
            let mut figures = figures_of(name)?;
            (figures["protocol"]["name"], figures["label"]) = (name.into(), label.into());
            serde_json::from_value(figures).ok()
        });
        found.ok_or_else(|| {
            let names = NAMES.iter().map(|known| known[0]).collect::<Vec<_>>().join(", ");
            Error::new(format!("there is no protocol \"{name:.40}\"; there are {names}"))
        })
    }

    /// Sets the radio, the devices and the hop limit. Prices, masts, listed links and a goal that
    /// is not the usual one stay.
    fn apply(self, scenario: &mut Scenario) {
        let earlier =
            scenario.protocol.as_ref().and_then(|protocol| Self::named(&protocol.name).ok());
        match (&mut scenario.radio, self.radio) {
            (Some(Radio::Listed { .. }), _) => {}
            (Some(Radio::Terrain(own)), Radio::LinkBudget(budget)) => {
                (own.transmit_power, own.sensitivity) =
                    (Some(budget.transmit_power), Some(budget.sensitivity));
                (own.frequency, own.fade_margin) = (budget.frequency, budget.fade_margin);
            }
            (own, radio) => *own = Some(radio),
        }
        for role in [Role::Sensor, Role::Relay, Role::Sink] {
            let theirs = self.devices.of(role);
            scenario.devices.change(role, |kind| {
                (kind.forwards, kind.capacity) = (theirs.forwards, theirs.capacity);
                (kind.transmit_power, kind.sensitivity) =
                    (theirs.transmit_power, theirs.sensitivity);
            });
        }
        let is_named =
            |name: &str| scenario.nodes.iter().any(|node| node.device.as_deref() == Some(name));
        scenario.devices.0.retain(|(name, kind)| *kind != Default::default() || is_named(name));
        let (usual_routes, usual_hops) =
            earlier.map_or((2, None), |other| (other.routes, other.max_hops));
        if let Goal::DisjointPaths { k, .. } = &mut scenario.goal
            && *k == usual_routes
        {
            *k = self.routes;
        }
        match &mut scenario.goal {
            Goal::DisjointPaths { max_hops, .. }
            | Goal::Survive { max_hops, .. }
            | Goal::Centrality { max_hops, .. } => {
                let own = max_hops.filter(|_| *max_hops != usual_hops);
                *max_hops = own.into_iter().chain(self.max_hops).min();
            }
            Goal::Connect {} => {}
        }
        scenario.protocol = Some(self.protocol.into());
    }
}

impl Scenario {
    /// Takes a protocol's radio, devices, hop limit and design rules. `name` is as for the command's
    /// `--protocol`, such as `lorawan`, `meshtastic` or `zigbee`; the error for any other lists them.
    ///
    /// Prices, masts, antennas, terrain, listed links and a tighter hop limit stay.
    pub fn set_protocol(&mut self, name: &str) -> Result<()> {
        Preset::named(name).map(|preset| preset.apply(self))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_file_gives_a_valid_scenario_and_none_leaves_a_trace() {
        let mut changing = Scenario::new(Vec::new());
        for [name, _] in NAMES {
            let mut fresh = Scenario::new(Vec::new());
            for scenario in [&mut fresh, &mut changing] {
                scenario.set_protocol(name).unwrap();
            }
            assert_eq!(Scenario::from_json(&fresh.to_json()).unwrap(), changing, "{name}");
        }
    }

    #[test]
    fn a_tighter_hop_limit_stays_and_a_looser_one_goes() {
        for (own, kept) in [(Some(2), 2), (Some(9), 4), (None, 4)] {
            let mut scenario = Scenario {
                goal: crate::testing::routes_within(3, own),
                ..Scenario::new(Vec::new())
            };
            scenario.set_protocol("Meshtastic").unwrap();
            assert_eq!(scenario.goal, crate::testing::routes_within(3, Some(kept)));
        }
    }
}
