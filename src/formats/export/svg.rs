//! A map to print or to put in a report.

mod frame;
mod numbers;
mod underlay;

use rstar::primitives::Rectangle;
use rstar::{AABB, RTree};

use super::escape::xml;
use super::fields::plain;
use super::finished::Finished;
use super::symbol::{ACCENT, INK, SYMBOLS, Symbol};
use crate::geometry::Point;
use crate::network::NodeIndex;
use crate::words::shortened;
use frame::{Frame, MAP_WIDTH, MARGIN, WIDTH};
use numbers::Numbers;

const MUTED: &str = "5a6663";
/// Above this many nodes, plain sensors get no labels.
const MOST_LABELLED: usize = 80;
const LONGEST_LABEL: usize = 24;
/// A kind of polygon, its label and its look.
const POLYGONS: [(&str, &str, &str); 4] = [
    ("placement-area", "Relay area", r##"fill="none" stroke="#5a6663" stroke-dasharray="5 4""##),
    ("transparent", "No relays here", r##"fill="#d5e7f2" stroke="#84aecb""##),
    ("lossy", "Weakens links", r##"fill="#efe6d2" stroke="#b9a171""##),
    ("opaque", "Blocks links", r##"fill="#d6d1c6" stroke="#9c9483""##),
];

/// How a map differs from the one that stands alone.
#[derive(Clone, Copy)]
pub struct Look<'a> {
    pub most_height: f64,
    /// The nodes to number, in order. They get no other label.
    pub numbered: &'a [NodeIndex],
    /// Rewords the legend.
    pub wording: fn(&str) -> String,
}

impl Look<'_> {
    pub const PLAIN: Self = Self { most_height: 900.0, numbered: &[], wording: str::to_owned };
}

/// `network` is on a plane.
pub fn write(network: &Finished, summary: &str) -> String {
    let title = xml(&shortened(network.title(), 64));
    let lines = wrapped(summary, 112);
    let mut head = String::new();
    for (line, y) in lines.iter().zip((76..).step_by(20)) {
        head += &text(Point::new(MARGIN, f64::from(y)), line);
    }
    let head = format!(
        r##"<text x="{MARGIN}" y="50" font-size="22" font-weight="bold">{title}</text>
<g font-size="14" fill="#{MUTED}">{head}</g>
"##
    );
    sheet(network, summary, &head, 74.0 + 20.0 * lines.len() as f64, 0.0, Look::PLAIN)
}

/// For a page that has a heading and margins of its own.
pub fn untitled(network: &Finished, summary: &str, look: Look) -> String {
    sheet(network, summary, "", MARGIN, MARGIN - 1.0, look)
}

/// The map from `top` down, under `head`, with `trim` cut off the margins.
fn sheet(network: &Finished, summary: &str, head: &str, top: f64, trim: f64, look: Look) -> String {
    let title = xml(&shortened(network.title(), 64));
    let frame = Frame::around(network, top, look.most_height);
    let (height, numbers) = (frame.height, Numbers::place(network, &frame, look.numbered));
    let (legend, bottom) = legend(network, top + height + 28.0, look);
    let sheet = bottom + MARGIN - 6.0;
    let (wide, high) = (WIDTH - 2.0 * trim, sheet - 1.5 * trim);
    let ground = format!(r#"x="{MARGIN}" y="{top}" width="{MAP_WIDTH}" height="{height}" rx="8""#);
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{wide}" height="{high}" viewBox="{trim} {trim} {wide} {high}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#{INK}">
<title>{title}</title>
<desc>{summary}</desc>
<clipPath id="map"><rect {ground}/></clipPath>
<rect width="{WIDTH}" height="{sheet}" fill="#fff"/>
{head}<rect {ground} fill="#f4f5f1"/>
<g clip-path="url(#map)" stroke-linejoin="round">
{picture}{polygons}{walls}<g font-size="11">
{labels}</g>
{links}{nodes}{numbers}{credit}</g>
<rect {ground} fill="none" stroke="#dde2df"/>
{scale}{legend}</svg>
"##,
        summary = xml(summary),
        picture = underlay::picture(network, &frame),
        walls = underlay::walls(network, &frame),
        credit = underlay::credit(network, &frame),
        numbers = numbers.drawn(),
        polygons = polygons(network, &frame),
        links = links(network, &frame),
        nodes = nodes(network, &frame),
        labels = labels(network, &frame, &numbers),
        scale = scale_bar(network, &frame),
    )
}

fn polygons(network: &Finished, frame: &Frame) -> String {
    let drawn = network.polygons().filter_map(|(rings, fields)| {
        let (.., look) = POLYGONS.iter().find(|(kind, ..)| fields[0].1 == *kind)?;
        let ring = |ring: &Vec<[f64; 2]>| frame.path(ring.iter().map(|&at| at.into())) + "Z";
        let path: String = rings.iter().map(ring).collect();
        Some(format!("<path d=\"{path}\" fill-rule=\"evenodd\" {look}/>\n"))
    });
    drawn.collect()
}

fn links(network: &Finished, frame: &Frame) -> String {
    let path: String = network.lines().map(|(_, ends)| frame.path(ends.into_iter())).collect();
    link(&path, (frame.unit * 0.3).max(0.7))
}

fn link(path: &str, width: f64) -> String {
    format!(
        "<path d=\"{path}\" fill=\"none\" stroke=\"#{ACCENT}\" stroke-opacity=\".5\" \
         stroke-width=\"{width:.1}\"/>\n"
    )
}

fn nodes(network: &Finished, frame: &Frame) -> String {
    let mut drawn = String::new();
    for symbol in &SYMBOLS {
        for (node, _) in network.nodes().filter(|(node, part)| symbol.marks(node, part)) {
            let at = frame.place(node.position().unwrap_or_default());
            drawn += &marker(symbol, at, frame.unit, &node.id);
        }
    }
    drawn
}

fn marker(symbol: &Symbol, Point { x, y }: Point, unit: f64, name: &str) -> String {
    let Symbol { path, colour, size, .. } = symbol;
    format!(
        "<path d=\"{path}\" transform=\"translate({x:.1} {y:.1}) scale({:.2})\" \
         fill=\"#{colour}\" stroke=\"#fff\" stroke-width=\"{:.2}\"><title>{}</title></path>\n",
        size * unit,
        0.2 / size,
        xml(name)
    )
}

/// Each label takes the first free side of its node, the weightier nodes first. With no free
/// side it is left out.
fn labels(network: &Finished, frame: &Frame, numbers: &Numbers) -> String {
    let around =
        |at: Point, half: Point| AABB::from_corners((at - half).into(), (at + half).into());
    let clear = Point::new(frame.unit, frame.unit) * 1.5;
    let disc = Point::new(1.0, 1.0) * numbers.radius;
    let markers = (network.positions().map(|at| around(frame.place(at), clear)))
        .chain(numbers.centres().map(|at| around(at, disc)));
    let mut taken: RTree<Rectangle<[f64; 2]>> =
        RTree::bulk_load(markers.map(Rectangle::from_aabb).collect());
    let mut drawn = String::new();
    for symbol in SYMBOLS.iter().skip(usize::from(network.parts.len() > MOST_LABELLED)).rev() {
        let named = network.nodes().filter(|(_, part)| numbers.is_empty() || !part.is_new);
        for (node, _) in named.filter(|(node, part)| symbol.marks(node, part)) {
            let label = shortened(&node.id, LONGEST_LABEL);
            let half = Point::new(text_width(&label, 11.0) / 2.0, 6.0);
            let (at, gap) = (frame.place(node.position().unwrap_or_default()), half + clear);
            let sides = [(1.0, 0.0), (-1.0, 0.0), (0.0, -1.0), (0.0, 1.0)]
                .map(|(east, south)| at + Point::new(east * (gap.x + 3.0), south * (gap.y + 2.0)));
            let is_free = |&side: &Point| {
                (side.x - WIDTH / 2.0).abs() + half.x < MAP_WIDTH / 2.0
                    && taken.locate_in_envelope_intersecting(around(side, half)).next().is_none()
            };
            if let Some(side) = sides.into_iter().find(is_free) {
                taken.insert(Rectangle::from_aabb(around(side, half)));
                drawn += &format!(
                    "<text x=\"{:.1}\" y=\"{:.1}\" text-anchor=\"middle\" stroke=\"#f4f5f1\" \
                     stroke-width=\"3\" paint-order=\"stroke\">{}</text>\n",
                    side.x,
                    side.y + 4.0,
                    xml(&label)
                );
            }
        }
    }
    drawn
}

fn scale_bar(network: &Finished, frame: &Frame) -> String {
    let at = Point::new(MARGIN + 16.0, frame.top + frame.height - 16.0);
    if network.is_schematic {
        return text(at, "Not to scale: nodes with no position stand on a circle");
    }
    let most = 160.0 / frame.pixels_per_metre;
    let power = libm::pow(10.0, libm::log10(most).floor());
    let step = [5.0, 2.0].into_iter().find(|step| step * power <= most).unwrap_or(1.0);
    let (metres, pixels) = (step * power, step * power * frame.pixels_per_metre);
    let label = match (metres * 100.0).round() / 100.0 {
        metres @ 1000.0.. => format!("{} km", metres / 1000.0),
        metres => format!("{metres} m"),
    };
    format!(
        "<path d=\"M{} {}v6h{pixels:.1}v-6\" fill=\"none\" stroke=\"#{INK}\" \
         stroke-width=\"1.5\"/>\n{}",
        at.x,
        at.y - 6.0,
        text(at + Point::new(pixels + 8.0, 1.0), &label)
    )
}

/// Only what the map shows, in rows from `top`; and the last row's y.
fn legend(network: &Finished, top: f64, look: Look) -> (String, f64) {
    let origin = Point::default();
    let mut entries = Vec::new();
    for symbol in &SYMBOLS {
        let count = network.nodes().filter(|(node, part)| symbol.marks(node, part)).count();
        if count > 0 {
            let name = (look.wording)(symbol.label);
            let picture = match symbol.name {
                "new-relay" if !look.numbered.is_empty() => {
                    format!("<circle r=\"8\" fill=\"#{ACCENT}\"/>")
                }
                "new-sink" if !look.numbered.is_empty() => {
                    format!("<circle r=\"8\" fill=\"#{INK}\"/>")
                }
                _ => marker(symbol, origin, 5.0, &name),
            };
            entries.push((picture, format!("{name} ({count})")));
        }
    }
    if network.lines().next().is_some() {
        entries.push((link("M-9 0H9", 1.7), "Link on a route".into()));
    }
    entries.extend(underlay::wall_keys(network));
    let kinds: Vec<_> = network.polygons().map(|(_, fields)| plain(&fields[0].1)).collect();
    for (_, label, paint) in POLYGONS.iter().filter(|(kind, ..)| kinds.iter().any(|k| k == kind)) {
        entries.push((format!("<path d=\"M-8-6H8V6H-8Z\" {paint}/>"), (*label).into()));
    }
    let (mut drawn, mut x, mut y) = (String::new(), MARGIN, top);
    for (picture, label) in entries {
        let width = 26.0 + text_width(&label, 13.0);
        if x + width > WIDTH - MARGIN {
            (x, y) = (MARGIN, y + 26.0);
        }
        let label = text(Point::new(16.0, 4.5), &label);
        drawn += &format!("<g transform=\"translate({:.0} {y})\">{picture}{label}</g>\n", x + 10.0);
        x += width + 12.0;
    }
    (drawn, y)
}

fn text(Point { x, y }: Point, words: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\">{}</text>\n", xml(words))
}

/// An estimate, since the viewer chooses the font.
fn text_width(words: &str, size: f64) -> f64 {
    words.chars().map(|letter| if letter < '\u{2e80}' { 0.56 } else { 1.0 }).sum::<f64>() * size
}

fn wrapped(words: &str, most: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words.split_whitespace() {
        match lines.last_mut().filter(|line| line.len() + word.len() < most) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}
