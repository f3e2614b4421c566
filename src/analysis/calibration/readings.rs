//! Keeps the links that were measured, in place of their prediction.

use std::collections::{BTreeMap, BTreeSet};

use super::{End, NEEDS_DECIBELS, Observation, Survey, tidy};
use crate::scenario::measured::Reading;
use crate::scenario::{Node, Plan, Radio, Scenario};
use crate::{Error, Result};

/// Keeps in `scenario` what was measured between two `nodes`: each direction's mean, and of those
/// the weaker. Returns how many links that is.
pub fn keep_readings(scenario: &mut Scenario, nodes: &[Node], survey: &Survey) -> usize {
    let mut directions: BTreeMap<_, Vec<f64>> = BTreeMap::new();
    for row in &survey.rows {
        if let [End::Node(a), End::Node(b)] = row.ends {
            directions.entry(([a.min(b), a.max(b)], a < b)).or_default().extend(row.rssi);
        }
    }
    let mut weaker: BTreeMap<_, Option<f64>> = BTreeMap::new();
    for ((pair, _), heard) in directions {
        let mean =
            (!heard.is_empty()).then(|| tidy(heard.iter().sum::<f64>() / heard.len() as f64, 10.0));
        weaker
            .entry(pair)
            .and_modify(|other| *other = other.zip(mean).map(|(a, b)| a.min(b)))
            .or_insert(mean);
    }
    let reading = |([a, b], rssi): ([usize; 2], _)| {
        Some(Reading { ends: [scenario.end_at(&nodes[a])?, scenario.end_at(&nodes[b])?], rssi })
    };
    let new: Vec<_> = weaker.into_iter().filter_map(reading).collect();
    let key = |reading: &Reading| {
        let mut ends = reading.ends.map(|end| end.map(f64::to_bits));
        ends.sort_unstable();
        ends
    };
    let renewed: BTreeSet<_> = new.iter().map(key).collect();
    if !new.is_empty() {
        let readings = &mut scenario.measured.get_or_insert_default().readings;
        readings.retain(|reading| !renewed.contains(&key(reading)));
        readings.extend(new);
    }
    renewed.len()
}

/// The scenario with one more reading. An end may be a device that `plan` adds.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page takes one"))]
pub fn record(
    scenario: &Scenario,
    plan: Option<&Plan>,
    ids: [&str; 2],
    rssi: Option<f64>,
) -> Result<Scenario> {
    if !scenario.radio.as_ref().is_some_and(Radio::shows_decibels) {
        return Err(Error::new(NEEDS_DECIBELS));
    }
    let nodes = &scenario.with_added_by(plan).nodes;
    let end = |id: &str| {
        let index = nodes.iter().position(|node| node.id == id);
        index.map(End::Node).ok_or_else(|| Error::new(format!("there is no node \"{id:.40}\"")))
    };
    let rows = vec![Observation { ends: [end(ids[0])?, end(ids[1])?], rssi }];
    let mut changed = scenario.clone();
    keep_readings(&mut changed, nodes, &Survey { coordinates: Some(scenario.coordinates), rows });
    changed.validate().map(|()| changed)
}
