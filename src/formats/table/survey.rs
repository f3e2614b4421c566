//! A table's rows as measured signal strengths.
//!
//! A row gives both ends by position, by id, or one by each; or just the distance between them.

use std::collections::HashMap;

use super::axes;
use super::cells::{self, Decimals};
use super::columns::Columns;
use super::header::{self, Unit};
use super::positions::Positions;
use super::vocabulary::{DISTANCES, ENDS, GATEWAYS};
use super::{Grid, Row, Table, links, note_skipped};
use crate::analysis::calibration::{End, Observation, Survey};
use crate::formats::measured::Scale;
use crate::formats::{Field, ReadOptions};
use crate::geometry::{Coordinates, Point};
use crate::scenario::{Role, Scenario};
use crate::words::{comparable, quoted};
use crate::{Error, Result};

/// Where a row says that one end is.
enum Source {
    Position(Role, Positions),
    Id(usize),
    Always(End),
    Distance(usize),
}

fn signal_column(table: &Table) -> Option<usize> {
    table.headers.iter().position(|header| links::scale_named(&header.name) == Some(Scale::Dbm))
}

fn distance_column(table: &Table) -> Option<usize> {
    table.headers.iter().position(|header| header.mentions(DISTANCES))
}

/// Whether it can only be a survey, and no list of nodes or of links.
pub(super) fn is_survey(table: &Table) -> bool {
    let has_ends = super::columns::names_ends(&table.headers);
    let pairs = axes::pairs(&table.headers);
    let has_gateway =
        pairs.len() > 1 && table.headers.iter().any(|header| header.mentions(GATEWAYS));
    signal_column(table).is_some()
        && !has_ends
        && (has_gateway || pairs.is_empty() && distance_column(table).is_some())
}

/// Ids are those of `site`'s nodes.
pub fn read(grid: &Grid, site: &Scenario, notes: &mut Vec<String>) -> Result<Survey> {
    let table = &Table::new(grid, &ReadOptions::default(), notes);
    let lacking = |what: &str| {
        let names = quoted(table.headers.iter().map(|header| &header.name));
        Error::new(format!("a survey needs {what}; the columns are {names}"))
    };
    let signal = signal_column(table).ok_or_else(|| lacking("a column rssi, in dBm"))?;
    let sources = sources(table, site, notes).ok_or_else(|| {
        lacking("lat and lon with gw_lat and gw_lon, from and to that name the network's nodes, or a distance")
    })?;
    let surface = |source: &Source| match source {
        Source::Position(_, positions) => positions.coordinates(),
        Source::Always(End::At(..)) | Source::Distance(_) => Coordinates::Metres,
        Source::Id(_) | Source::Always(End::Node(_)) => site.coordinates,
    };
    let coordinates = surface(&sources[0]);
    if coordinates != surface(&sources[1]) {
        return Err(Error::new("one end is in degrees and the other in metres"));
    }
    let placed = site.nodes.iter().enumerate().filter(|(_, node)| node.position().is_some());
    let ids: HashMap<_, _> = placed.map(|(index, node)| (comparable(&node.id), index)).collect();
    let decimals = Decimals::of(table.rows.iter().take(1000).flat_map(|row| row.cells()));
    let end = |source: &Source, row: &Row| -> Result<Option<End>, String> {
        Ok(match source {
            Source::Position(_, positions) if positions.is_missing(row) => None,
            Source::Position(role, positions) => {
                let at = positions.read(table, row, decimals)?;
                Scenario { coordinates, ..Scenario::new(Vec::new()) }
                    .check_node(&crate::Node::new("?", *role).at(at.x, at.y))?;
                Some(End::At(*role, at))
            }
            Source::Id(column) => ids.get(&comparable(row.cell(*column))).copied().map(End::Node),
            Source::Always(end) => Some(*end),
            Source::Distance(column) if cells::is_blank(row.cell(*column)) => None,
            Source::Distance(column) => {
                let unit = if let Some(Unit::Length(metres)) = table.headers[*column].unit {
                    metres
                } else {
                    1.0
                };
                let metres = decimals
                    .length(row.cell(*column), unit)
                    .map_err(|why| format!("{} {why}", table.name(*column)))?;
                Some(End::At(Role::Sensor, Point::new(metres, 0.0)))
            }
        })
    };
    let (mut rows, mut unplaced) = (Vec::new(), Vec::new());
    for &row in &table.rows {
        table.check_width(row)?;
        let cell = Some(row.cell(signal)).filter(|cell| !cells::is_blank(cell));
        let rssi = cell.map(|cell| {
            Scale::Dbm.checked(cells::small_number(cell.trim_end_matches("dBm").trim_end())?, 1.0)
        });
        let rssi = rssi
            .transpose()
            .map_err(|cause| row.fault(format!("{} {cause}", table.name(signal))))?;
        let [a, b] = [0, 1].map(|side| end(&sources[side], row).map_err(|cause| row.fault(cause)));
        match a?.zip(b?).filter(|(a, b)| a != b) {
            Some((a, b)) => rows.push(Observation { ends: [a, b], rssi }),
            None => unplaced.push(row),
        }
    }
    note_skipped(unplaced, "without two ends that are known", notes);
    let has_places = !matches!(sources[0], Source::Distance(_));
    Ok(Survey { coordinates: has_places.then_some(coordinates), rows })
}

fn sources(table: &Table, site: &Scenario, notes: &mut Vec<String>) -> Option<[Source; 2]> {
    let mut position = |role, [x, y]: [usize; 2]| {
        let mut columns =
            Columns { fields: [(Field::X, x), (Field::Y, y)].into(), ..Columns::default() };
        Positions::find(table, &mut columns, None, notes)
            .map(|positions| Source::Position(role, positions))
    };
    let names_nodes = |&column: &usize| {
        table.filled(column).take(100).any(|cell| site.nodes.iter().any(|node| node.id == cell))
    };
    let named = ENDS.map(|(_, names)| header::find(&table.headers, names).filter(names_nodes));
    let pairs = axes::pairs(&table.headers);
    let is_fixed = |pair: &&[usize; 2]| table.headers[pair[0]].mentions(GATEWAYS);
    let moving = pairs.iter().find(|pair| !is_fixed(pair));
    let fixed = pairs.iter().find(is_fixed).or(pairs.get(1));
    let gateway =
        (0..table.headers.len()).filter(|&c| table.headers[c].mentions(GATEWAYS)).find(names_nodes);
    let mut sinks = site.nodes.iter().enumerate().filter(|(_, node)| node.role == Role::Sink);
    let only_sink =
        sinks.next().filter(|_| sinks.next().is_none()).map(|(index, _)| End::Node(index));
    let from_origin =
        |column| [Source::Distance(column), Source::Always(End::At(Role::Sink, Point::default()))];
    Some(match (named, moving) {
        ([Some(from), Some(to)], _) => [Source::Id(from), Source::Id(to)],
        (_, Some(&moving)) if fixed.is_some() || gateway.is_some() || only_sink.is_some() => {
            let other = gateway.map(Source::Id).or_else(|| position(Role::Sink, *fixed?));
            [position(Role::Sensor, moving)?, other.or(only_sink.map(Source::Always))?]
        }
        _ => from_origin(distance_column(table).filter(|_| !site.is_on_terrain())?),
    })
}
