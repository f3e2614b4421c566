//! Kinds of device: what many nodes have in common.

use serde::{Deserialize, Serialize};

use super::named::Named;
use super::radio::model::check_figures;
use super::units::{Decibels, Money};
use super::validate::check_cost;
use super::{Goal, Node, Radio, Role, Scenario, limits};
use crate::words::listed;
use crate::{Error, Result};

/// By name. A node has the one that it names, or else the one named for its role.
pub type Devices = Named<DeviceKind>;

/// Over terrain, an antenna on the ground itself would hear nothing.
const USUAL_MAST: f64 = 2.0;

/// What holds of a node unless it says otherwise.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DeviceKind {
    /// The cost of building one; 1 if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// The most other sensors that may have a route through one or to it, spare routes too.
    #[cfg_attr(not(auto_only), serde(default, skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(auto_only, serde(skip))]
    pub capacity: Option<u32>,
    /// `false` for a sensor that sends only its own data.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub forwards: Option<bool>,
    /// Its antenna's height above the ground, in metres; if absent, 2 over terrain and else 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mast: Option<f64>,
    /// In dBm; the radio's if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub transmit_power: Option<f64>,
    /// In dBm; the radio's if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sensitivity: Option<f64>,
    /// Its antenna's, in dBi; the radio's if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gain: Option<f64>,
}

impl DeviceKind {
    /// In sending and in hearing, over a device with this power, sensitivity and gain.
    pub(crate) fn advantage_over(&self, [power, sensitivity, gain]: [f64; 3]) -> [Decibels; 2] {
        let more = |own: Option<f64>, usual: f64| own.map_or(0.0, |own| own - usual);
        let antenna = more(self.gain, gain);
        [antenna + more(self.transmit_power, power), antenna - more(self.sensitivity, sensitivity)]
            .map(Decibels)
    }

    fn check(&self, name: &str) -> Result<(), String> {
        if self.forwards.is_some() && ["relay", "sink"].contains(&name) {
            return Err("only a sensor can be told whether to forward".into());
        }
        // Any number of free relays would be a cheapest plan.
        if name == "relay" && self.cost == Some(0.0) {
            return Err("cost is 0; it must be above 0".into());
        }
        self.cost.map_or(Ok(()), check_cost)?;
        self.mast.map_or(Ok(()), check_mast)?;
        check_figures(&[
            ("transmit_power", self.transmit_power.unwrap_or(0.0), -60.0, 60.0, " dBm"),
            ("sensitivity", self.sensitivity.unwrap_or(0.0), -200.0, 0.0, " dBm"),
            ("gain", self.gain.unwrap_or(0.0), -60.0, 60.0, " dBi"),
        ])
    }
}

pub fn check_mast(metres: f64) -> Result<(), String> {
    check_figures(&[("mast", metres, 0.1, 1000.0, " m above the ground")])
}

impl Devices {
    /// A site has the one that would be built on it.
    pub fn of(&self, role: Role) -> DeviceKind {
        self.get(role.device_name()).copied().unwrap_or_default()
    }

    /// With the node's own mast and capacity.
    pub fn at(&self, node: &Node) -> DeviceKind {
        let kind = self.get(node.device_name()).copied().unwrap_or_default();
        DeviceKind {
            mast: node.mast.or(kind.mast),
            capacity: node.capacity.or(kind.capacity),
            ..kind
        }
    }

    #[cfg(any(test, feature = "formats"))]
    pub fn change(&mut self, role: Role, change: impl FnOnce(&mut DeviceKind)) {
        let mut kind = self.of(role);
        change(&mut kind);
        self.0.retain(|(name, _)| name != role.device_name());
        self.0.push((role.device_name().to_owned(), kind));
    }
}

impl Scenario {
    /// The kind of device called `name`, which is added if there is none. A node has the one that
    /// its [`device`](Node::device) names, or else `sensor`, `relay` or `sink` by its role.
    pub fn device_mut(&mut self, name: &str) -> &mut DeviceKind {
        let kinds = &mut self.devices.0;
        let at = kinds.iter().rposition(|(other, _)| other == name).unwrap_or_else(|| {
            kinds.push((name.to_owned(), DeviceKind::default()));
            kinds.len() - 1
        });
        &mut kinds[at].1
    }

    /// What `node` adds to the cost of a plan that uses it.
    pub(crate) fn price(&self, node: &Node) -> Money {
        if node.role.is_site() { self.cost_to_build(node) } else { Money(0.0) }
    }

    pub(crate) fn cost_to_build(&self, node: &Node) -> Money {
        Money(node.cost.or(self.devices.at(node).cost).unwrap_or(1.0))
    }

    /// What a relay costs when it is placed anywhere.
    pub(crate) fn added_relay_cost(&self) -> Money {
        self.usual_cost(Role::Relay)
    }

    /// Whether all that a plan can build costs 1.
    pub(crate) fn cost_is_count(&self) -> bool {
        let mut sites = self.nodes.iter().filter(|node| node.role.is_site());
        let is_one = |role| self.usual_cost(role) == Money(1.0);
        is_one(Role::Relay)
            && (is_one(Role::Sink) || !self.adds(Role::Sink))
            && sites.all(|site| self.price(site) == Money(1.0))
    }

    /// Whether `node` passes on the data of others.
    pub(crate) fn forwards(&self, node: &Node) -> bool {
        !node.role.is_sink() && node.forwards.or(self.devices.at(node).forwards) != Some(false)
    }

    pub(crate) fn usual_cost(&self, role: Role) -> Money {
        Money(self.devices.of(role).cost.unwrap_or(1.0))
    }

    /// Whether the goal heeds capacities, and some node, or something that may be added, has one
    /// that the sensors could exceed.
    pub(crate) fn has_capacity(&self) -> bool {
        if cfg!(auto_only) || !matches!(self.goal, Goal::DisjointPaths { .. }) {
            return false;
        }
        let on = || self.nodes.iter().filter(|node| !node.off);
        let sensors = on().filter(|node| node.role == Role::Sensor).count();
        let added = [Role::Relay, Role::Sink].into_iter().filter(|&role| self.adds(role));
        let mut kinds =
            on().map(|node| self.devices.at(node)).chain(added.map(|r| self.devices.of(r)));
        kinds.any(|kind| kind.capacity.is_some_and(|most| (most as usize) < sensors))
    }

    /// Each node's; `u32::MAX` for none.
    pub(crate) fn capacities(&self) -> Vec<u32> {
        self.nodes.iter().map(|node| self.devices.at(node).capacity.unwrap_or(u32::MAX)).collect()
    }

    /// The mast of a device that is given none.
    pub(crate) fn usual_mast(&self) -> Option<f64> {
        self.is_on_terrain().then_some(USUAL_MAST)
    }

    pub(super) fn check_devices(&self) -> Result<()> {
        limits::DEVICES.check(self.devices.0.len(), "devices")?;
        for (name, kind) in &self.devices.0 {
            kind.check(name).map_err(|cause| Error::at(format!("devices.{name:.40}"), cause))?;
        }
        let is_unknown = |node: &&Node| {
            node.device.as_ref().is_some_and(|name| self.devices.get(name).is_none())
        };
        if let Some(node) = self.nodes.iter().find(is_unknown) {
            let known = listed(self.devices.0.iter().map(|(name, _)| name));
            let known = if known.is_empty() { "none" } else { &known };
            let cause =
                format!("there is no device \"{:.40}\"; devices has {known}", node.device_name());
            return Err(Error::at(format!("node \"{:.40}\"", node.id), cause));
        }
        Ok(())
    }

    /// The terrain radio may leave power and sensitivity to the devices, but not to chance.
    pub(super) fn check_equipped(&self) -> Result<()> {
        let Some(Radio::Terrain(radio)) = self.radio.as_ref().filter(|_| self.is_on_terrain())
        else {
            return Ok(());
        };
        let added = [Role::Relay, Role::Sink].into_iter().filter(|&role| self.adds(role));
        for name in
            self.nodes.iter().map(Node::device_name).chain(added.map(|role| role.device_name()))
        {
            let kind = self.devices.get(name).copied().unwrap_or_default();
            if kind
                .transmit_power
                .or(radio.transmit_power)
                .and(kind.sensitivity.or(radio.sensitivity))
                .is_none()
            {
                let cause =
                    "it needs a transmit_power and a sensitivity, since the radio lacks them";
                return Err(Error::at(format!("devices.{name:.40}"), cause));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::Placement;
    use crate::testing::{chains, node_named, open_field, routes_within, verified_plan};

    #[test]
    fn a_site_costs_what_its_device_does_unless_it_has_a_cost() {
        let mut scenario = chains("G-1-a G-2-3-a", routes_within(1, None));
        scenario.devices.change(Role::Relay, |relay| relay.cost = Some(40.0));
        assert_eq!(verified_plan(&scenario).cost, 40.0);
        node_named(&mut scenario, "1").cost = Some(81.0);
        assert_eq!(verified_plan(&scenario).selected, ["2", "3"]);
    }

    #[test]
    fn relays_placed_anywhere_are_paid_for_and_bounded_at_their_price() {
        let mut scenario = open_field(&[[0.0, 0.0], [35.0, 0.0]]);
        (scenario.goal, scenario.placement) = (routes_within(1, None), Placement::Anywhere);
        scenario.nodes[0].role = Role::Sink;
        for price in [0.25, 120.0] {
            scenario.devices.change(Role::Relay, |relay| relay.cost = Some(price));
            let plan = verified_plan(&scenario);
            assert_eq!((plan.cost, plan.lower_bound), (3.0 * price, Some(3.0 * price)));
        }
    }

    /// At an exponent of 3, 9 dB double the range.
    #[test]
    fn a_better_antenna_lengthens_a_link_and_more_power_one_way_does_not() {
        let budget = crate::LinkBudget::new(0.0, -100.0, 2440.0, 3.0);
        let range = Radio::LinkBudget(budget).range().unwrap();
        let mut scenario = open_field(&[[0.0, 0.0], [1.9 * range, 0.0]]);
        (scenario.goal, scenario.radio) = (routes_within(1, None), Some(Radio::LinkBudget(budget)));
        (scenario.nodes[0].role, scenario.placement) = (Role::Sink, Placement::Anywhere);
        scenario.devices.change(Role::Sink, |sink| sink.transmit_power = Some(20.0));
        assert_eq!(verified_plan(&scenario).cost, 1.0);
        scenario.device_mut("dish").gain = Some(9.0);
        scenario.nodes[0].device = Some("dish".into());
        assert_eq!(verified_plan(&scenario).cost, 0.0);
        scenario.nodes[0].device = Some("dsh".into());
        assert!(scenario.validate().unwrap_err().to_string().contains("devices has sink and dish"));
    }

    #[test]
    fn sensors_forward_as_their_device_does_unless_they_say() {
        let mut scenario = chains("G-a-b G-1-b", routes_within(1, None));
        scenario.devices.change(Role::Sensor, |sensor| sensor.forwards = Some(false));
        assert_eq!(verified_plan(&scenario).selected, ["1"]);
        node_named(&mut scenario, "a").forwards = Some(true);
        assert_eq!(verified_plan(&scenario).cost, 0.0);
    }
}
