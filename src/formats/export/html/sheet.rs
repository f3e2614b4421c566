//! The installer's sheet: where each new device goes, in an order to walk, with boxes to tick.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::tables::{self, Column};
use super::{Page, map, section, with_gateways};
use crate::Result;
use crate::formats::export::finished::Finished;
use crate::formats::export::svg::Look;
use crate::geometry::Coordinates;
use crate::network::NodeIndex;
use crate::words::{counted, listed};

const MAP_HEIGHT: f64 = 720.0;
/// More of the file's own columns would not fit across a page, so the rest share one.
const MOST_OWN_COLUMNS: usize = 2;
/// What stands already is listed only if that takes a few lines.
const MOST_GIVEN: usize = 20;
const BOX: &str = "☐";

pub fn body(Page { network, .. }: &Page) -> Result<String> {
    let new = walk(&network.clone().on_plane()?);
    let given: Vec<_> =
        (0..).zip(&network.parts).filter(|it| !it.1.is_new).map(|it| it.0).collect();
    let task = match new.len() {
        0 => "The plan adds nothing.".to_owned(),
        count => format!(
            "Install {}. Tick each when it is fitted, and again when it hears all that it must reach.",
            counted(count, "device")
        ),
    };
    let places = match network.scenario.coordinates {
        Coordinates::Metres => "Places are in metres: x runs to the right of the map, and y up it.",
        Coordinates::Degrees => "Places are in degrees (WGS 84), and north is up.",
    };
    let names = names(network, &new);
    let look = Look { most_height: MAP_HEIGHT, numbered: &new, wording: with_gateways };
    let mut body = vec![
        format!("<p>{task} {places}</p>\n"),
        map(network, &task, look)?,
        section("To install", &devices(network, &new, &names, true)),
    ];
    if given.len() <= MOST_GIVEN {
        body.push(section("What the plan starts from", &devices(network, &given, &names, false)));
    }
    body.push("<p class=\"signed\"><span>Installed by</span><span>Date</span></p>\n".to_owned());
    Ok(format!("<div class=\"sheet\">\n{}</div>\n", body.concat()))
}

/// The new devices: from a sink, always on to the nearest.
fn walk(network: &Finished) -> Vec<NodeIndex> {
    let place =
        |node: NodeIndex| <[f64; 2]>::from(network.node(node).position().unwrap_or_default());
    let nodes = || (0..).zip(&network.parts);
    let new = nodes()
        .filter(|(_, part)| part.is_new)
        .map(|(node, _)| GeomWithData::new(place(node), node));
    let mut left = RTree::bulk_load(new.collect());
    let mut at = place(nodes().find(|it| network.node(it.0).role.is_sink()).map_or(0, |it| it.0));
    let next = || {
        let nearest = left.pop_nearest_neighbor(at)?;
        at = *nearest.geom();
        Some(nearest.data)
    };
    std::iter::from_fn(next).collect()
}

/// What each node is called on the sheet: its number if it is new, or else its id.
fn names(network: &Finished, new: &[NodeIndex]) -> Vec<String> {
    let mut names: Vec<_> = network.scenario.nodes.iter().map(|node| node.id.clone()).collect();
    for (number, &node) in (1..).zip(new) {
        names[node as usize] = format!("No.\u{a0}{number}");
    }
    names
}

fn devices(network: &Finished, nodes: &[NodeIndex], names: &[String], are_new: bool) -> String {
    let details = Finished::detail_names(nodes.iter().map(|&node| network.node(node)));
    let apart = if details.len() > MOST_OWN_COLUMNS + 1 { MOST_OWN_COLUMNS } else { details.len() };
    let (apart, together) = details.split_at(apart);
    let mut reach = vec![Vec::new(); names.len()];
    for (&(a, b), _) in network.links.iter().filter(|(_, link)| link.routes > 0) {
        reach[a as usize].push(&names[b as usize]);
        reach[b as usize].push(&names[a as usize]);
    }
    let row = |(number, &index): (usize, &NodeIndex)| {
        let node = network.node(index);
        let detail = |name: &&str| node.details.get(name).cloned();
        let rest = together.iter().filter_map(|name| Some(format!("{name}: {}", detail(name)?)));
        let number = if are_new { number.to_string() } else { String::new() };
        let mut cells = vec![number, with_gateways(node.role.device_name()), node.id.clone()];
        cells.extend(apart.iter().map(|name| detail(name).unwrap_or_default()));
        cells.extend(tables::place(network, node));
        cells.extend([listed(&reach[index as usize]), BOX.to_owned(), BOX.to_owned()]);
        cells.push(rest.collect::<Vec<_>>().join(" · "));
        cells
    };
    let mut columns: Vec<Column> = vec![("No.", "number"), ("Device", "word"), ("Id", "name")];
    columns.extend(apart.iter().map(|&name| (name, "name")));
    columns.extend(tables::place_columns(network));
    columns.extend([
        ("Must reach", "name"),
        ("Fitted", "tick"),
        ("Heard", "tick"),
        ("", tables::BELOW),
    ]);
    tables::table(&columns, (1..).zip(nodes).map(row).collect())
}
