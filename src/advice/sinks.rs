//! Looks for a few more sinks that would serve the sensors that miss the goal.

use std::collections::HashSet;

use super::search::remedy;
use super::trial::Trials;
use super::{Change, Remedy};
use crate::geometry::{Coordinates, Point};
use crate::network::Field;
use crate::scenario::{Level, Node, Radio, Role, Scenario};
use crate::words::{counted, listed};

const MOST_SINKS: usize = 3;
/// Groups of sensors at which each sink is tried.
const MOST_GROUPS: usize = 5;
/// A sink stands this share of the range from the sensor that it is put beside.
const BESIDE: f64 = 0.3;
/// A radio's range there is that of free space; this much the ground mostly allows.
const RANGE_ON_TERRAIN: f64 = 150.0;

/// Adds one sink at a time, each at the place that serves most of those tried.
pub fn add_sinks(trials: &mut Trials) -> Option<Remedy> {
    let scenario = trials.scenario;
    let range =
        scenario.radio.as_ref().and_then(Radio::range).filter(|_| scenario.goal.needs_sink())?;
    let range = if scenario.is_on_terrain() { range.min(RANGE_ON_TERRAIN) } else { range };
    let taken: HashSet<&String> = scenario.nodes.iter().map(|node| &node.id).collect();
    let ids = (1..).map(|number: u32| format!("gateway{number}")).filter(|id| !taken.contains(id));
    let (field, level) = (Field::new(scenario), Level::of(scenario));
    let (mut sites, mut serves) = (Vec::new(), Vec::new());
    for id in ids.take(MOST_SINKS) {
        let mut missed: HashSet<&String> = trials.wanted.iter().collect();
        for served in &serves {
            missed.remove(served);
        }
        let (mut best, mut most) = (None, serves.len());
        for at in places(scenario, &field, &missed, range) {
            if trials.is_spent() || most == trials.wanted.len() {
                break;
            }
            let z = level.z(scenario.projection().to_plane(at)).map(f64::round);
            let site = Node { required: true, z, ..Node::new(&id, Role::SinkSite).at(at.x, at.y) };
            let more = [&sites[..], &[site]].concat();
            let helped = trials.helped_by(&Change::AddSinks { sites: more.clone() });
            if helped.len() > most {
                (most, best) = (helped.len(), Some((more, helped)));
            }
        }
        let Some(better) = best else { break };
        (sites, serves) = better;
    }
    let action = match sites.len() {
        0 => return None,
        1 => "Add a sink".to_owned(),
        count => format!("Add {}", counted(count, "sink")),
    };
    let at = sites.iter().filter_map(Node::position).map(|at| format!("({}, {})", at.x, at.y));
    let in_full = format!("{action} at {}", listed(at));
    Some(remedy([action, in_full], "", serves, Change::AddSinks { sites }))
}

/// Places on free ground near the middle of all the `missed`, and of each group of them.
fn places(scenario: &Scenario, field: &Field, missed: &HashSet<&String>, range: f64) -> Vec<Point> {
    let map = scenario.projection();
    let sensors = scenario.nodes.iter().filter(|node| missed.contains(&node.id));
    let sensors: Vec<_> = sensors.filter_map(Node::position).map(|at| map.to_plane(at)).collect();
    // People will type these, so they are rounded to about a decimetre.
    let per_unit = if scenario.coordinates == Coordinates::Degrees { 1e6 } else { 10.0 };
    let tidy = |value: f64| (value * per_unit).round() / per_unit + 0.0;
    let mut places = Vec::new();
    for group in [sensors.clone()].into_iter().chain(groups(&sensors)).filter(|g| !g.is_empty()) {
        let middle =
            group.iter().fold(Point::default(), |sum, &at| sum + at) * (1.0 / group.len() as f64);
        let central = group[nearest(&group, middle)];
        let sides = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)];
        let beside =
            sides.map(|(east, north)| central + Point::new(east, north) * (BESIDE * range));
        let is_apart = (BESIDE * range..range).contains(&middle.distance(central));
        let tries = is_apart.then_some(middle).into_iter().chain(beside);
        let mut rounded =
            tries.map(|at| map.to_scenario(at)).map(|at| Point::new(tidy(at.x), tidy(at.y)));
        let found = rounded.find(|&at| field.allows(map.to_plane(at)));
        places.extend(found.filter(|at| !places.contains(at)));
    }
    places
}

/// Splits `points` round a few that lie far apart; the largest group comes first.
fn groups(points: &[Point]) -> Vec<Vec<Point>> {
    let mut seeds: Vec<Point> = points.iter().copied().take(1).collect();
    while seeds.len() < MOST_GROUPS.min(points.len()) {
        let gap = |at: &&Point| seeds[nearest(&seeds, **at)].distance(**at).to_bits();
        seeds.extend(points.iter().max_by_key(gap).copied());
    }
    let mut groups = vec![Vec::new(); seeds.len()];
    points.iter().for_each(|&at| groups[nearest(&seeds, at)].push(at));
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
    groups
}

fn nearest(points: &[Point], to: Point) -> usize {
    (0..points.len()).min_by_key(|&index| points[index].distance(to).to_bits()).unwrap_or(0)
}
