//! What each device sends, its own and forwarded, and what that does to the air and its battery.

use serde::Serialize;

use super::Standing;
use super::airtime::{airtime, mean_current};
use super::spreading::SpreadingFactors;
use crate::network::{Marks, NodeIndex};
use crate::scenario::Role;
use crate::scenario::protocol::{Air, Forwarding, Lora, Protocol};
use crate::words::percent;

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Load {
    /// Sensors and relays, the shortest life first.
    pub devices: Vec<DeviceLoad>,
    pub assumptions: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct DeviceLoad {
    pub id: String,
    #[serde(skip)]
    pub(super) node: NodeIndex,
    /// Others' messages that it passes on in each period.
    pub forwarded: u32,
    /// One packet's, in milliseconds.
    pub packet_time: f64,
    /// The share of the time that it sends.
    pub airtime: f64,
    /// The share of the time that it sends or hears others.
    pub channel_use: f64,
    /// The mean, in mA.
    pub current: f64,
    /// In hours; absent if it draws nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub life: Option<f64>,
    /// Where each device takes the fastest that reaches.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spreading_factor: Option<u32>,
    /// Where devices send without listening first: the share of a sensor's messages that no other
    /// collides with.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delivery: Option<f64>,
}

impl Load {
    pub(super) fn of(standing: &Standing, protocol: &Protocol) -> Self {
        let Standing { built, routes, stands } = standing;
        let (network, Protocol { air, message, battery, .. }) = (&built.network, protocol);
        let forwarded = forwarded(standing, protocol.forwarding);
        let lora = if let Air::Lora(lora) = air { Some(lora) } else { None };
        let factors = lora.map(|lora| SpreadingFactors::of(standing, lora));
        let factor =
            |node: NodeIndex| factors.as_ref().and_then(|factors| factors.own[node as usize]);
        let packet = |node| airtime(air, message.bytes, factor(node));
        let is_sensor = |node| network.device(node).role == Role::Sensor;
        let sent =
            |node: NodeIndex| f64::from(forwarded[node as usize] + u32::from(is_sensor(node)));
        let sending: Vec<_> =
            network.nodes().map(|node| sent(node) * packet(node) / message.period).collect();
        let heard =
            |node| network.neighbours(node).iter().copied().filter(|&other| stands[other as usize]);
        // Pure ALOHA: a packet is lost if another of its kind starts within a packet's time of it.
        let survives = |from: NodeIndex, to: NodeIndex, channels: u32| {
            let is_rival = |&other: &NodeIndex| {
                other != from
                    && factor(other) == factor(from)
                    && factors.as_ref().is_some_and(|f| f.is_heard(other, to))
            };
            let load: f64 = heard(to).filter(is_rival).map(|other| sending[other as usize]).sum();
            libm::exp(-2.0 * load / f64::from(channels))
        };
        let delivery = |sensor: NodeIndex| {
            let channels = lora?.channels.filter(|_| is_sensor(sensor))?;
            let along = |route: &Vec<NodeIndex>| {
                route.windows(2).map(|hop| survives(hop[0], hop[1], channels)).product()
            };
            let direct = factors
                .as_ref()?
                .sinks_of(standing, sensor)
                .map(|sink| survives(sensor, sink, channels));
            Some(
                direct
                    .reduce(f64::max)
                    .or(routes[sensor as usize].first().map(along))
                    .unwrap_or(0.0),
            )
        };
        let device = |node: NodeIndex| {
            let listening = match protocol.forwarding {
                Forwarding::Scheduled => {
                    f64::from(forwarded[node as usize]) * packet(node) / message.period
                }
                Forwarding::Routed | Forwarding::Flooded => {
                    f64::from(u8::from(network.device(node).forwards))
                }
            };
            let current = mean_current(battery, sending[node as usize], listening);
            DeviceLoad {
                id: built.id(node).to_owned(),
                node,
                forwarded: forwarded[node as usize],
                packet_time: 1000.0 * packet(node),
                airtime: sending[node as usize],
                channel_use: heard(node).chain([node]).map(|other| sending[other as usize]).sum(),
                current,
                life: (current > 0.0).then(|| battery.capacity * battery.usable / current),
                spreading_factor: factor(node),
                delivery: delivery(node),
            }
        };
        let is_device =
            |&node: &NodeIndex| stands[node as usize] && !network.device(node).role.is_sink();
        let mut devices: Vec<_> = network.nodes().filter(is_device).map(device).collect();
        devices.sort_by(|a, b| b.current.total_cmp(&a.current));
        Self { devices, assumptions: assumptions(protocol) }
    }
}

fn forwarded(Standing { built, routes, stands }: &Standing, forwarding: Forwarding) -> Vec<u32> {
    let network = &built.network;
    let mut counts = vec![0; network.node_count()];
    if forwarding != Forwarding::Flooded {
        let first = routes.iter().filter_map(|routes| routes.first());
        first
            .flat_map(|route| route.iter().skip(1).rev().skip(1))
            .for_each(|&node| counts[node as usize] += 1);
        return counts;
    }
    let mut seen = Marks::new(network.node_count());
    for &sensor in network.sensors() {
        seen.reset(&[sensor]);
        let mut ring = vec![sensor];
        // What arrives by the last hop is not passed on.
        for _ in 1..built.scenario.goal.max_hops().unwrap_or(u32::MAX) {
            let next = ring.iter().flat_map(|&node| network.neighbours(node)).copied();
            ring = next
                .filter(|&n| stands[n as usize] && network.device(n).forwards && seen.insert(n))
                .collect();
            ring.iter().for_each(|&node| counts[node as usize] += 1);
            if ring.is_empty() {
                break;
            }
        }
    }
    counts
}

fn assumptions(Protocol { message, battery, air, forwarding, .. }: &Protocol) -> Vec<String> {
    let mut lines = vec![
        format!("Each sensor sends {} bytes every {} s, once: no retries, acknowledgements or upkeep.", message.bytes, message.period),
        match forwarding {
            Forwarding::Routed => "A message takes its sensor's shortest planned route, and whatever forwards always listens.",
            Forwarding::Scheduled => "A message takes its sensor's shortest planned route, and a forwarder wakes only for it.",
            Forwarding::Flooded => "Every forwarder within the hop limit repeats each message once, and always listens.",
        }
        .to_owned(),
        format!(
            "A battery has {} mAh, of which {} can be drawn: {} mA sending, {} mA listening and {} mA asleep. \
             A whole board may draw far more asleep than its radio, and a battery also runs down by itself.",
            battery.capacity, percent(battery.usable), battery.transmit, battery.receive, battery.sleep
        ),
    ];
    if let Air::Lora(Lora { sensitivities, channels, .. }) = air {
        let adaptive = "Each device takes the fastest spreading factor that keeps the fade margin on its best link.";
        lines.extend((!sensitivities.is_empty()).then(|| adaptive.to_owned()));
        lines.extend(channels.map(|channels| {
            format!(
                "Delivery counts collisions at the best gateway, as pure ALOHA over {channels} channels. It \
                 leaves out fading, downlinks, other networks, and that the stronger packet often survives."
            )
        }));
    }
    lines
}
