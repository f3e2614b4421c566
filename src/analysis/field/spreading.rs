//! Each LoRa device's spreading factor, where it takes the fastest that keeps the fade margin.

use super::Standing;
use crate::network::{NodeIndex, Strengths};
use crate::scenario::protocol::Lora;

pub struct SpreadingFactors<'a> {
    lora: &'a Lora,
    strengths: Strengths,
    pub own: Vec<Option<u32>>,
}

impl<'a> SpreadingFactors<'a> {
    pub fn of(standing: &Standing, lora: &'a Lora) -> Self {
        let network = &standing.built.network;
        let mut next = vec![None; network.node_count()];
        let first = standing.routes.iter().filter_map(|routes| routes.first());
        first
            .flat_map(|route| route.windows(2))
            .for_each(|hop| next[hop[0] as usize] = Some(hop[1]));
        let mut factors =
            Self { lora, strengths: Strengths::new(&standing.built.scenario), own: Vec::new() };
        let fastest = |node: NodeIndex| {
            let sinks =
                network.neighbours(node).iter().copied().filter(|&other| standing.has_sink(other));
            let margin = sinks.map(|sink| factors.margin(node, sink)).reduce(f64::max);
            let margin =
                margin.or(next[node as usize].map(|to| factors.margin(node, to))).unwrap_or(0.0);
            let steps = (0..lora.sensitivities.len() as u32)
                .rfind(|&steps| factors.cost(steps) <= margin.max(0.0))?;
            Some(lora.spreading_factor - steps)
        };
        factors.own = network.nodes().map(fastest).collect();
        factors
    }

    /// At the slowest. A listed link's is not known, and taken as none.
    fn margin(&self, a: NodeIndex, b: NodeIndex) -> f64 {
        if matches!(self.strengths, Strengths::Predicted(..)) {
            self.strengths.of(a, b)
        } else {
            0.0
        }
    }

    /// The decibels that it costs to go so many steps faster than the slowest.
    fn cost(&self, steps: u32) -> f64 {
        let mut slowest_first = self.lora.sensitivities.iter().rev();
        slowest_first
            .clone()
            .nth(steps as usize)
            .zip(slowest_first.next())
            .map_or(0.0, |(own, slowest)| own - slowest)
    }

    fn spare(&self, from: NodeIndex, to: NodeIndex) -> f64 {
        let steps = self.own[from as usize].map_or(0, |factor| self.lora.spreading_factor - factor);
        self.margin(from, to) - self.cost(steps)
    }

    /// Even with no fade margin left, a packet collides.
    pub fn is_heard(&self, from: NodeIndex, to: NodeIndex) -> bool {
        let fade = if let Strengths::Predicted(radio, _) = &self.strengths {
            radio.fade_margin().0
        } else {
            0.0
        };
        self.spare(from, to) + fade >= -1e-6
    }

    /// Those that `node` reaches at its own spreading factor.
    pub fn sinks_of(
        &self,
        standing: &Standing,
        node: NodeIndex,
    ) -> impl Iterator<Item = NodeIndex> {
        let neighbours = standing.built.network.neighbours(node).iter().copied();
        neighbours
            .filter(move |&other| standing.has_sink(other) && self.spare(node, other) >= -1e-6)
    }
}
