//! A network's nodes, picked by role.

use super::{Network, NodeIndex, Route};
use crate::scenario::Role;

impl Network {
    pub fn is_sensor(&self, node: NodeIndex) -> bool {
        self.device(node).role == Role::Sensor
    }

    /// Whether `node` is a sink or a sink site.
    pub fn is_sink(&self, node: NodeIndex) -> bool {
        self.device(node).role.is_sink()
    }

    /// The sinks and sink sites, in ascending order.
    pub fn sinks(&self) -> Vec<NodeIndex> {
        self.nodes().filter(|&node| self.is_sink(node)).collect()
    }

    /// In ascending order.
    pub fn having(&self, role: Role) -> Vec<NodeIndex> {
        self.nodes().filter(|&node| self.device(node).role == role).collect()
    }

    /// The sites that `routes` pass or end at. One that they share comes more than once.
    pub fn sites_on(&self, routes: &[Route]) -> impl Iterator<Item = NodeIndex> {
        routes.iter().flatten().copied().filter(|&node| self.is_site(node))
    }
}
