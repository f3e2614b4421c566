//! The report's tables. One with no rows is left out.

use super::prose::amount;
use crate::formats::export::escape::xml;
use crate::formats::export::finished::Finished;
use crate::geometry::Coordinates;
use crate::scenario::Node;

/// The class of a last column whose cells go on a line of their own, below their row.
pub const BELOW: &str = "below";
const MOST_PRICES: usize = 5;

/// A heading, and the class of its cells.
pub type Column<'a> = (&'a str, &'static str);

pub fn unserved(network: &Finished) -> String {
    let rows = network
        .nodes()
        .filter_map(|(node, part)| Some(vec![node.id.clone(), part.unserved.clone()?]));
    table(&[("Sensor", "id"), ("Why, by the run that made the plan", "text")], rows.collect())
}

/// A row for each kind of new device at each price; with many prices, just for each kind.
pub fn materials(network: &Finished, total: f64, wording: fn(&str) -> String) -> String {
    let new = network.nodes().filter(|(_, part)| part.is_new);
    let mut items: Vec<_> =
        new.map(|(node, _)| (node.role.device_name(), node.cost.unwrap_or_default())).collect();
    if items.is_empty() {
        return "<p>The plan adds nothing.</p>\n".into();
    }
    items.sort_by(|a, b| a.0.cmp(b.0).then(a.1.total_cmp(&b.1)));
    let mut rows = Vec::new();
    let are_few = items.chunk_by(|a, b| a == b).count() <= MOST_PRICES;
    for same in items.chunk_by(|a, b| if are_few { a == b } else { a.0 == b.0 }) {
        let ((kind, least), (_, most)) = (same[0], same[same.len() - 1]);
        let each = if least == most {
            amount(least)
        } else {
            format!("{} to {}", amount(least), amount(most))
        };
        let cost = amount(same.iter().map(|item| item.1).sum());
        rows.push(vec![wording(&format!("New {kind}")), same.len().to_string(), each, cost]);
    }
    rows.push(vec!["Total".into(), items.len().to_string(), String::new(), amount(total)]);
    let columns = [("Item", "id"), ("Quantity", "figure"), ("Each", "figure"), ("Cost", "figure")];
    format!("<div class=\"totalled\">{}</div>\n", table(&columns, rows))
}

/// The new devices, or the others.
pub fn devices(network: &Finished, are_new: bool) -> String {
    let devices = network.nodes().zip(network.neighbours());
    let rows = devices.filter(|((_, part), _)| part.is_new == are_new).map(|((node, _), near)| {
        let name = [node.id.clone(), node.role.device_name().into()];
        [&name[..], &place(network, node), &[near.join(", ")]].concat()
    });
    let columns = [
        &[("Device", "id"), ("Role", "word")][..],
        &place_columns(network),
        &[("Must reach", "text")],
    ];
    table(&columns.concat(), rows.collect())
}

/// Latitude comes first, as a phone's map wants it typed.
pub fn place_columns(network: &Finished) -> [Column<'static>; 4] {
    let [first, second] = match network.scenario.coordinates {
        Coordinates::Metres => ["x (m)", "y (m)"],
        Coordinates::Degrees => ["Latitude", "Longitude"],
    };
    [first, second, "Height (m)", "Mast (m)"].map(|heading| (heading, "figure"))
}

/// To about a centimetre.
pub fn place(network: &Finished, node: &Node) -> [String; 4] {
    let cells = match network.scenario.coordinates {
        Coordinates::Metres => [(node.x, 2), (node.y, 2), (node.z, 2), (node.mast, 1)],
        Coordinates::Degrees => [(node.y, 7), (node.x, 7), (node.z, 2), (node.mast, 1)],
    };
    cells.map(|(value, decimals)| {
        value.map(|value| format!("{value:.decimals$}")).unwrap_or_default()
    })
}

/// Empty columns are left out.
pub fn table(columns: &[Column], rows: Vec<Vec<String>>) -> String {
    if rows.is_empty() {
        return String::new();
    }
    let is_filled = |&at: &usize| rows.iter().any(|row| !row[at].is_empty());
    let (below, across): (Vec<_>, Vec<_>) =
        (0..columns.len()).filter(is_filled).partition(|&at| columns[at].1 == BELOW);
    let line = |tag: &str, row: &[String]| {
        let cell =
            |&at: &usize| format!("<{tag} class=\"{}\">{}</{tag}>", columns[at].1, xml(&row[at]));
        let more = below.iter().filter(|&&at| !row[at].is_empty()).map(|&at| {
            let (span, text) = (across.len() - 1, xml(&row[at]));
            format!("<tr class=\"{BELOW}\"><td></td><td colspan=\"{span}\">{text}</td></tr>\n")
        });
        format!("<tr>{}</tr>\n", across.iter().map(cell).collect::<String>())
            + &more.collect::<String>()
    };
    let headings: Vec<_> = columns.iter().map(|column| column.0.to_owned()).collect();
    let body: String = rows.iter().map(|row| line("td", row)).collect();
    format!(
        "<table>\n<thead>{}</thead>\n<tbody>\n{body}</tbody>\n</table>\n",
        line("th", &headings)
    )
}
