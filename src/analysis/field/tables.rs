//! The same figures in words, for the page, the report and the command line.

use serde::Serialize;

use super::load::DeviceLoad;
use super::{Chances, Fitness};
use crate::words::{listed, rounded, rounded_percent, whole_percent};

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Table {
    pub title: String,
    pub headings: Vec<&'static str>,
    pub rows: Vec<Vec<String>>,
    pub notes: Vec<String>,
}

impl Table {
    /// With at most `most` rows, and without the columns that are empty.
    fn new(
        title: &str,
        headings: &[&'static str],
        mut rows: Vec<Vec<String>>,
        most: usize,
        notes: &[String],
    ) -> Self {
        let more = rows.len().saturating_sub(most);
        rows.truncate(most);
        let filled: Vec<_> =
            (0..headings.len()).filter(|&at| rows.iter().any(|row| !row[at].is_empty())).collect();
        let rest = (more > 0).then(|| format!("The other {more} fare no worse."));
        Self {
            title: title.to_owned(),
            headings: filled.iter().map(|&at| headings[at]).collect(),
            rows: rows
                .iter()
                .map(|row| filled.iter().map(|&at| row[at].clone()).collect())
                .collect(),
            notes: rest.into_iter().chain(notes.iter().cloned()).collect(),
        }
    }
}

impl DeviceLoad {
    const HEADINGS: [&str; 7] =
        ["Device", "Forwards", "Packet", "Airtime", "Battery life", "SF", "Delivery"];

    /// Empty where it has no such figure.
    fn cells(&self) -> Vec<String> {
        let life = |hours: f64| match hours / 24.0 {
            ..3.0 => format!("{} hours", rounded(hours)),
            days @ ..730.0 => format!("{days:.0} days"),
            // By then a battery has run down by itself.
            3653.0.. => "over 10 years".to_owned(),
            days => format!("{} years", rounded(days / 365.25)),
        };
        vec![
            self.id.clone(),
            self.forwarded.to_string(),
            format!("{} ms", rounded(self.packet_time)),
            rounded_percent(self.airtime),
            self.life.map(life).unwrap_or_default(),
            self.spreading_factor.map(|factor| factor.to_string()).unwrap_or_default(),
            self.delivery.map(rounded_percent).unwrap_or_default(),
        ]
    }
}

impl Fitness {
    pub fn load_table(&self, most: usize) -> Table {
        let rows = self.load.devices.iter().map(DeviceLoad::cells).collect();
        Table::new("Load and life", &DeviceLoad::HEADINGS, rows, most, &self.load.assumptions)
    }
}

/// No draw can show that something is sure.
fn chance(share: f64) -> String {
    if share >= 0.995 { "over 99%".into() } else { whole_percent(share) }
}

impl Chances {
    pub fn table(&self, most: usize) -> Table {
        let differs = self.sensors.iter().any(|sensor| sensor.a_route != sensor.all_routes);
        let row = |sensor: &super::chance::SensorChance| {
            let whole = if differs { chance(sensor.all_routes) } else { String::new() };
            vec![sensor.id.clone(), chance(sensor.a_route), whole]
        };
        let headings = ["Sensor", "Keeps a route", "Keeps all"];
        Table::new(
            "Chances",
            &headings,
            self.sensors.iter().map(row).collect(),
            most,
            &self.assumptions,
        )
    }

    pub fn summary(&self) -> String {
        format!("The chance that every sensor keeps a route is {}.", chance(self.all_keep_a_route))
    }
}

/// All that there is to say, with at most `most` nodes in a table.
pub fn tables(fitness: Option<&Fitness>, chances: Option<&Chances>, most: usize) -> Vec<Table> {
    let mut tables = Vec::new();
    if let Some(fitness) = fitness {
        let rows = fitness.checks.iter().map(|check| {
            let verdict = if check.holds { "holds" } else { "FAILS" };
            vec![
                check.rule.clone(),
                format!("{verdict}: {}", check.finding),
                listed(&check.failing),
            ]
        });
        let title = format!("Design rules of {}", fitness.protocol);
        tables.push(Table::new(
            &title,
            &["Rule", "Finding", "At"],
            rows.collect(),
            usize::MAX,
            &[],
        ));
        tables.push(fitness.load_table(most));
    }
    if let Some(chances) = chances {
        let mut of_sensors = chances.table(most);
        of_sensors.notes.insert(0, chances.summary());
        let links = chances.worth_measuring.iter();
        let rows = links
            .map(|link| vec![link.ends.join(" – "), chance(link.chance), rounded(link.at_stake)]);
        let headings = ["Link", "Works", "Sensors at stake"];
        tables.extend([
            of_sensors,
            Table::new("Links worth measuring", &headings, rows.collect(), usize::MAX, &[]),
        ]);
    }
    let sources: Vec<_> = fitness
        .iter()
        .flat_map(|fitness| &fitness.sources)
        .map(|source| source.sentence())
        .collect();
    tables.push(Table::new("Where the protocol's figures are from", &[], Vec::new(), 0, &sources));
    tables.retain(|table| !table.rows.is_empty() || !table.notes.is_empty());
    tables
}
