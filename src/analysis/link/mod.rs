//! Why two nodes do or do not hear each other.

mod section;
#[cfg(test)]
mod tests;

use serde::Serialize;

use crate::network::{Antenna, Propagation};
use crate::scenario::{Link, Node, Plan, Scenario};
use crate::words::{counted, listed, rounded};
use crate::{Error, Result};

/// What lies between two nodes. Obstacles are given by their index in the scenario, from 0.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct LinkReport {
    /// Whether they hear each other, once both are built.
    pub linked: bool,
    /// Metres apart, heights included. Absent if one has no position.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distance: Option<f64>,
    /// The metres that the shorter range has to spare after lossy walls; negative if it falls
    /// short. Absent with listed links, and over terrain.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub margin_metres: Option<f64>,
    /// With a link budget, the decibels to spare after lossy walls and the fade margin.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub margin_db: Option<f64>,
    /// The quality of a listed link that has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub quality: Option<f64>,
    /// An opaque obstacle that cuts the link, whatever the margin.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blocked_by: Option<usize>,
    /// The lossy walls in the way, from the first node to the second.
    pub walls: Vec<WallLoss>,
    /// Over terrain, the link's profile and losses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub section: Option<section::Section>,
    /// All this in words.
    pub summary: String,
}

/// A wall that a link passes through.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct WallLoss {
    /// The index of its obstacle, if it is an outline.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub obstacle: Option<usize>,
    /// Its index among the scenario's walls, if it is a line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wall: Option<usize>,
    /// In decibels.
    pub loss: f64,
}

/// Tells whether the nodes with the ids `a` and `b` link, and why. With a `plan`, either may be
/// one of its added relays.
pub fn inspect_link(
    scenario: &Scenario,
    plan: Option<&Plan>,
    a: &str,
    b: &str,
) -> Result<LinkReport> {
    let scenario = &*scenario.with_added_by(plan);
    scenario.validate()?;
    let ends = [node(scenario, a)?, node(scenario, b)?];
    if a == b {
        return Err(Error::new(format!("both ends are \"{a}\"; pick two different nodes")));
    }
    if let Some(off) = ends.iter().find(|node| node.off) {
        let summary = format!("{a} and {b} do not link: {} is switched off.", off.id);
        return Ok(LinkReport { summary, ..LinkReport::default() });
    }
    check_footing(scenario, ends)?;
    let propagation = Propagation::new(&scenario.switched_on());
    let antennas = ends.map(|node| propagation.antenna(node));
    let Some(radio) = &scenario.radio else {
        return Err(Error::new("there is no radio range yet; give a range in metres"));
    };
    let mut report = match radio.model() {
        Some(_) => measure(scenario.obstacles.len(), &propagation, &antennas),
        None => look_up(radio.listed_links(), a, b),
    };
    report.distance = (ends.iter().all(|node| node.position().is_some()))
        .then(|| propagation.distance(&antennas[0], &antennas[1]).0);
    if scenario.is_on_terrain() {
        report.section = section::section(scenario, &propagation, &antennas);
        report.margin_metres = None;
        if report.section.is_none() {
            let summary = format!("{a} and {b} do not link: the terrain has a void between them.");
            return Ok(LinkReport { summary, margin_db: None, linked: false, ..report });
        }
    }
    let verb = if report.linked { "link" } else { "do not link" };
    let measured = match &antennas {
        [a, b] if propagation.is_measured(a, b) => " That is as measured.",
        [a, b] if propagation.is_refuted(a, b) => " That is as measured close by.",
        _ => "",
    };
    report.blocked_by = report.blocked_by.filter(|_| !report.linked);
    report.summary = format!(
        "{a} and {b} {verb}: {}.{measured}{}{}",
        report.cause(),
        report.ground_note(),
        report.wall_note()
    );
    Ok(report)
}

/// Other nodes may stand off the terrain.
fn check_footing(scenario: &Scenario, ends: [&Node; 2]) -> Result<()> {
    if !scenario.is_on_terrain() {
        return Ok(());
    }
    let ends_alone = Scenario {
        coordinates: scenario.coordinates,
        radio: scenario.radio.clone(),
        terrain: scenario.terrain.clone(),
        ..Scenario::new(ends.map(Node::clone).into())
    };
    ends_alone.check_footing()
}

fn node<'a>(scenario: &'a Scenario, id: &str) -> Result<&'a Node> {
    scenario.nodes.iter().find(|node| node.id == id).ok_or_else(|| {
        let ids = listed(scenario.nodes.iter().map(|node| &node.id));
        Error::new(format!("there is no node \"{id}\"; the ids are {ids}"))
    })
}

fn look_up(links: &[Link], a: &str, b: &str) -> LinkReport {
    let found = || links.iter().filter(|Link(x, y, _)| (x == a && y == b) || (x == b && y == a));
    LinkReport {
        linked: found().next().is_some(),
        quality: found().filter_map(|link| link.2).reduce(f64::min),
        ..LinkReport::default()
    }
}

fn measure(obstacles: usize, propagation: &Propagation, [a, b]: &[Antenna; 2]) -> LinkReport {
    let walls = propagation.walls_between(a.on_map, b.on_map).map(|(number, loss)| WallLoss {
        obstacle: (number < obstacles).then_some(number),
        wall: number.checked_sub(obstacles),
        loss: loss.0,
    });
    LinkReport {
        linked: propagation.links(a, b),
        margin_metres: Some(propagation.range_to_spare(a, b).0),
        margin_db: propagation.shows_decibels().then(|| propagation.margin(a, b).0),
        blocked_by: propagation.blocking(a.on_map, b.on_map),
        walls: walls.collect(),
        ..LinkReport::default()
    }
}

impl LinkReport {
    fn cause(&self) -> String {
        let apart = self.distance.map(|metres| match metres {
            ..1000.0 => format!("they are {} m apart", rounded(metres)),
            _ => format!("they are {:.2} km apart", metres / 1000.0),
        });
        let (Some(apart), Some(metres)) = (&apart, self.margin_metres.or(self.margin_db)) else {
            let listing = match (self.linked, self.quality) {
                (false, _) => "the link is not listed".to_owned(),
                (true, None) => "the link is listed".to_owned(),
                (true, Some(quality)) => format!("the link is listed with a quality of {quality}"),
            };
            return apart.map_or(listing.clone(), |apart| format!("{apart}, and {listing}"));
        };
        let (margin, unit) = self.margin_db.map_or((metres, "m of range"), |db| (db, "dB"));
        let amount = format!("{} {unit}", rounded(margin.abs()));
        match self.blocked_by.map(|index| index + 1) {
            None if !self.linked && margin > 0.0 => format!("{apart}, beyond the own range of one"),
            None if self.linked => format!("{apart}, with {amount} to spare"),
            None => format!("{apart}, and {amount} short"),
            Some(number) if margin >= 0.0 => format!("{apart}, but obstacle {number} blocks them"),
            Some(number) => format!("{apart}, {amount} short, and obstacle {number} blocks them"),
        }
    }

    fn ground_note(&self) -> String {
        let losses = self.section.iter().flat_map(|section| &section.losses);
        let parts: Vec<_> = losses.map(|part| format!("{} {:.1}", part.cause, part.loss)).collect();
        self.section.as_ref().map_or_else(String::new, |section| {
            format!(" Of a budget of {:.1} dB: {}.", section.budget, parts.join(", "))
        })
    }

    fn wall_note(&self) -> String {
        if self.walls.is_empty() {
            return String::new();
        }
        let mut obstacles: Vec<_> = self.walls.iter().filter_map(|wall| wall.obstacle).collect();
        obstacles.sort_unstable();
        obstacles.dedup();
        let numbers = listed(obstacles.iter().map(|index| (index + 1).to_string()));
        let whose = match obstacles.len() {
            _ if self.walls.iter().any(|wall| wall.wall.is_some()) => String::new(),
            1 => format!(" of obstacle {numbers}"),
            _ => format!(" of obstacles {numbers}"),
        };
        let loss = rounded(self.walls.iter().map(|wall| wall.loss).sum());
        format!(" The signal loses {loss} dB in {}{whose}.", counted(self.walls.len(), "wall"))
    }
}
