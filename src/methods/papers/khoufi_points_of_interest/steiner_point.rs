//! The Steiner-point method: Sections IV-B and V-B.

use super::lines::Lines;
use super::placed::{MOST_RELAYS, Placed};
use super::straight_line::add_lines;
use super::walls::right_of;
use crate::geometry::Point;
use crate::methods::Context;
use crate::network::{Field, NodeIndex, Route};

pub async fn run(context: &Context) {
    let field = &Field::new(&context.scenario);
    let (placed, lines) = (&mut Placed::new(context, field), &Lines::new(context, field));
    let needy = placed.needy_sensors().await;
    if needy.is_empty() {
        return;
    }
    let mut tree = Tree::grow(placed, lines).await;
    tree.lay_relays(placed);
    for sensor in needy {
        let primary = tree.route(placed, sensor).filter(|route| placed.fits(route));
        if let Some(route) = &primary {
            placed.keep(route);
        }
        add_lines(placed, lines, sensor, Vec::from_iter(primary)).await;
        context.pause().await;
    }
    placed.offer();
}

/// A node's way towards the sink: its parent, and the relays between them.
#[derive(Clone)]
struct Branch {
    parent: NodeIndex,
    relays: Vec<Point>,
}

/// A way to the relay at `place` on the branch from `child`.
struct Tap {
    child: usize,
    place: usize,
    relays: Vec<Point>,
}

/// One tree for each sink, over the placed points.
struct Tree {
    branches: Vec<Option<Branch>>,
}

impl Tree {
    /// Joins the sensor or installed relay that is closest to the tree, until none is left.
    async fn grow(placed: &mut Placed<'_>, lines: &Lines<'_>) -> Self {
        let network = &placed.context.network;
        let mut tree = Self { branches: vec![None; placed.point_count()] };
        let devices = network.sensors().iter().copied().chain(placed.installed_relays());
        // Each with its distance from the tree, and its closest neighbour there.
        let mut waiting: Vec<_> = devices.map(|node| (f64::INFINITY, node, node)).collect();
        let (mut newcomers, mut relay_count) = (placed.sinks.clone(), 0);
        while relay_count <= MOST_RELAYS {
            for newcomer in newcomers.drain(..) {
                for (distance, node, closest) in &mut waiting {
                    let apart = placed.at(*node).distance(placed.at(newcomer));
                    if apart < *distance {
                        (*distance, *closest) = (apart, newcomer);
                    }
                }
                placed.context.pause().await;
            }
            let next = (0..waiting.len()).min_by(|&a, &b| waiting[a].0.total_cmp(&waiting[b].0));
            let Some((_, node, closest)) = next.map(|place| waiting.swap_remove(place)) else {
                break;
            };
            placed.context.pause().await;
            let line = lines.join(placed.antenna(node), placed.antenna(closest));
            let Some(relays) = line.filter(|_| closest != node) else { continue };
            let own = relays.len();
            relay_count += own;
            let tap = tree.tap(placed, lines, node).filter(|tap| tap.relays.len() < relays.len());
            tree.branches[node as usize] = Some(Branch { parent: closest, relays });
            let saved = tap.as_ref().map_or(0, |tap| own - tap.relays.len());
            let hub = tree.fork(placed, lines, node, closest, saved);
            newcomers.extend(hub.or_else(|| tree.splice(placed, node, tap?)));
            newcomers.extend(network.device(node).forwards.then_some(node));
        }
        tree
    }

    /// The way from `node` to the nearest relay on a branch.
    fn tap(&self, placed: &Placed, lines: &Lines, node: NodeIndex) -> Option<Tap> {
        let relays = self.branches.iter().enumerate().flat_map(|(child, branch)| {
            let relays = branch.iter().flat_map(|branch| &branch.relays).enumerate();
            relays.map(move |(place, &at)| (at.distance(placed.at(node)), at, child, place))
        });
        let (_, at, child, place) = relays.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let relays = lines.join(placed.antenna(node), &placed.field.relay(at))?;
        Some(Tap { child, place, relays })
    }

    /// Makes the tapped relay a node of the tree, and joins `node` to it.
    fn splice(&mut self, placed: &mut Placed, node: NodeIndex, tap: Tap) -> Option<NodeIndex> {
        let branch = self.branches[tap.child].as_mut()?;
        let upper =
            Branch { parent: branch.parent, relays: branch.relays.split_off(tap.place + 1) };
        let hub = placed.add_point(branch.relays.pop()?);
        branch.parent = hub;
        self.branches.push(Some(upper));
        self.branches[node as usize] = Some(Branch { parent: hub, relays: tap.relays });
        Some(hub)
    }

    /// Joins `node` through the Steiner point that it makes with a branch at `closest` instead,
    /// taking the branch that shortens the tree most, if that saves at least `saved` relays.
    fn fork(
        &mut self,
        placed: &mut Placed,
        lines: &Lines,
        node: NodeIndex,
        closest: NodeIndex,
        saved: usize,
    ) -> Option<NodeIndex> {
        let forks = (0..).zip(&self.branches).filter_map(|(child, branch)| {
            let parent = branch.as_ref()?.parent;
            if child == node || (child != closest && parent != closest) {
                return None;
            }
            let corners = [node, child, parent].map(|end| placed.at(end));
            let point = steiner_point(corners).filter(|&at| placed.field.allows(at))?;
            let length: f64 = corners.iter().map(|corner| corner.distance(point)).sum();
            Some((length - corners[1].distance(corners[2]), child, parent, point))
        });
        let (_, child, parent, point) = forks.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let hub = placed.field.relay(point);
        let from_node = lines.join(placed.antenna(node), &hub)?;
        let from_child = lines.join(placed.antenna(child), &hub)?;
        let to_parent = lines.join(&hub, placed.antenna(parent))?;
        let replaced = [node, child].into_iter().flat_map(|end| &self.branches[end as usize]);
        let before: usize = replaced.map(|branch| branch.relays.len()).sum();
        if from_node.len() + from_child.len() + to_parent.len() + 1 + saved > before {
            return None;
        }
        let hub = placed.add_point(point);
        self.branches.push(Some(Branch { parent, relays: to_parent }));
        self.branches[node as usize] = Some(Branch { parent: hub, relays: from_node });
        self.branches[child as usize] = Some(Branch { parent: hub, relays: from_child });
        Some(hub)
    }

    /// Makes each branch's relays nodes of the tree.
    fn lay_relays(&mut self, placed: &mut Placed) {
        let link = |parent| Some(Branch { parent, relays: Vec::new() });
        for node in 0..self.branches.len() {
            let Some(Branch { mut parent, relays }) = self.branches[node].take() else { continue };
            for &at in relays.iter().rev() {
                self.branches.push(link(parent));
                parent = placed.add_point(at);
            }
            self.branches[node] = link(parent);
        }
    }

    fn route(&self, placed: &Placed, sensor: NodeIndex) -> Option<Route> {
        let parent = |&node: &NodeIndex| Some(self.branches[node as usize].as_ref()?.parent);
        let route: Route = std::iter::successors(Some(sensor), parent).collect();
        placed.is_sink(*route.last()?).then_some(route)
    }
}

/// The point with the least total distance to a triangle's corners; `None` if that is a corner,
/// as it is where an angle is 120° or more.
pub fn steiner_point([a, b, c]: [Point; 3]) -> Option<Point> {
    let is_sharp = |at: Point, p: Point, q: Point| {
        (p - at).dot(q - at) > -0.5 * at.distance(p) * at.distance(q)
    };
    if !(is_sharp(a, b, c) && is_sharp(b, c, a) && is_sharp(c, a, b)) {
        return None;
    }
    // It lies on each line from a corner to the tip of the equilateral triangle on the far side.
    let outwards = (b - a).cross(c - a).signum() * 0.75_f64.sqrt();
    let tip = |p: Point, q: Point| p.towards(q, 0.5) + right_of(q - p) * (outwards * p.distance(q));
    let (from_a, from_b) = (tip(b, c) - a, tip(c, a) - b);
    let share = (b - a).cross(from_b) / from_a.cross(from_b);
    share.is_finite().then(|| a + from_a * share)
}
