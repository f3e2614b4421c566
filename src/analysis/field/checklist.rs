//! A protocol's design rules, each with the nodes at which it fails.

use serde::Serialize;

use super::load::DeviceLoad;
use super::{Load, Standing};
use crate::analysis::components;
use crate::goal::rules::Tally;
use crate::network::{NodeIndex, Route};
use crate::scenario::Role;
use crate::scenario::protocol::{Protocol, Rule, RuleKind};
use crate::words::{counted, percent, rounded, rounded_percent};

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Check {
    /// What should hold.
    pub rule: String,
    pub holds: bool,
    /// How the network stands, at its worst.
    pub finding: String,
    /// The ids of the nodes at which it fails.
    pub failing: Vec<String>,
    /// Whether more relays can meet it.
    pub can_be_built_for: bool,
}

/// A figure for each node that the rule is about.
type Figures = Vec<(NodeIndex, f64)>;

pub(super) fn check(standing: &Standing, protocol: &Protocol, load: &Load, rule: &Rule) -> Check {
    let Standing { built, routes, stands } = standing;
    let (network, limit) = (&built.network, rule.limit);
    let of_devices =
        |figure: fn(&DeviceLoad) -> f64| load.devices.iter().map(|d| (d.node, figure(d))).collect();
    let counting = |node_of: &dyn Fn(&Route) -> Option<NodeIndex>, each: f64| -> Figures {
        let mut counts = vec![0.0; network.node_count()];
        routes
            .iter()
            .filter_map(|own| node_of(own.first()?))
            .for_each(|node| counts[node as usize] += each);
        network.nodes().zip(counts).collect()
    };
    let at_most = |figures: Figures, unit: &dyn Fn(f64) -> String| {
        let worst = figures.iter().map(|figure| figure.1).fold(0.0, f64::max);
        let failing = figures.into_iter().filter(|figure| figure.1 > limit * (1.0 + 1e-9));
        (format!("the most is {}", unit(worst)), failing.map(|figure| figure.0).collect())
    };
    let tally = Tally::new(network, &built.sites);
    let fewest = |are_sinks: bool| {
        let nodes =
            network.nodes().filter(|&n| stands[n as usize] && standing.has_sink(n) == are_sinks);
        let fewest = nodes.map(|node| tally.neighbours[node as usize]).min().unwrap_or(0);
        (format!("the fewest is {fewest}"), tally.failures(rule))
    };
    let (words, (finding, failing)): (_, (_, Vec<_>)) = match rule.kind {
        RuleKind::Hops => {
            let longest = |own: &Vec<Route>| {
                own.iter().map(|route| route.len() as f64 - 1.0).fold(0.0, f64::max)
            };
            let hops = network.nodes().zip(routes.iter().map(longest)).collect();
            (
                format!("No route has over {}", counted(limit as usize, "hop")),
                at_most(hops, &rounded),
            )
        }
        RuleKind::Neighbours => {
            (format!("Each device has at least {limit} neighbours"), fewest(false))
        }
        RuleKind::SinkNeighbours => {
            (format!("Each sink has at least {limit} devices in range"), fewest(true))
        }
        RuleKind::SinkShare => {
            let [near, all] = tally.share();
            let words =
                format!("At least {} of the devices are in range of a sink", percent(limit));
            (words, (format!("{near} of {all} are"), tally.failures(rule)))
        }
        RuleKind::SinkRate => {
            let rates = counting(&|route| route.last().copied(), 1.0 / protocol.message.period);
            (format!("No sink takes over {limit} messages a second"), at_most(rates, &rounded))
        }
        RuleKind::Routers => {
            (format!("No network has over {limit} routers"), at_most(routers(standing), &rounded))
        }
        RuleKind::Children => {
            let parent = |route: &Route| {
                let is_child = !network.device(route[0]).forwards;
                route.get(1).copied().filter(|&parent| is_child && !standing.has_sink(parent))
            };
            (
                format!("No router has over {limit} end devices"),
                at_most(counting(&parent, 1.0), &rounded),
            )
        }
        RuleKind::DutyCycle => (
            format!("No device sends over {} of the time", percent(limit)),
            at_most(of_devices(|d| d.airtime), &rounded_percent),
        ),
        RuleKind::ChannelUse => (
            format!("No device finds the air busy over {} of the time", percent(limit)),
            at_most(of_devices(|device| device.channel_use), &rounded_percent),
        ),
        RuleKind::PacketTime => (
            format!("No packet takes over {limit} ms"),
            at_most(of_devices(|device| device.packet_time), &|ms| format!("{} ms", rounded(ms))),
        ),
        RuleKind::Payload => {
            let sensors = network.nodes().filter(|&node| network.device(node).role == Role::Sensor);
            let bytes = sensors.map(|sensor| (sensor, protocol.message.bytes.into())).collect();
            (format!("No message has over {limit} bytes"), at_most(bytes, &rounded))
        }
    };
    Check {
        rule: words,
        holds: failing.is_empty(),
        finding,
        failing: failing.into_iter().map(|node| built.id(node).to_owned()).collect(),
        can_be_built_for: rule.kind.can_be_built_for(),
    }
}

/// For each sink and forwarder, how many of them its network has. Those that link are one network.
fn routers(standing: &Standing) -> Figures {
    let network = &standing.built.network;
    let is_router = |n: NodeIndex| {
        standing.has_sink(n) || (standing.stands[n as usize] && network.device(n).forwards)
    };
    let (groups, mut sizes) = (components(network, is_router), vec![0.0; network.node_count()]);
    let routers = || network.nodes().filter(|&node| is_router(node));
    routers().for_each(|node| sizes[groups[node as usize] as usize] += 1.0);
    routers().map(|node| (node, sizes[groups[node as usize] as usize])).collect()
}
