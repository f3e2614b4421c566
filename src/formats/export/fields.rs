//! What the formats say of nodes, links and polygons, besides where they are.

use serde_json::{Value, json};

use super::finished::{Finished, Pair, Part};
use crate::geometry::Point;
use crate::scenario::{Node, Rings, Scenario};

/// Names and values, in the order in which they are written.
pub type Fields = Vec<(&'static str, Value)>;

impl Finished {
    pub fn link_fields(&self, pair: Pair) -> Fields {
        let link = self.links[&pair];
        present([
            ("length", json!(self.length(pair).map(|metres| (metres * 100.0).round() / 100.0))),
            ("routes", json!(link.routes)),
            ("quality", json!(link.quality)),
        ])
    }

    /// The obstacles and the area, each with its fields.
    pub fn polygons(&self) -> impl Iterator<Item = (&Rings, Fields)> {
        let obstacles = self.scenario.obstacles.iter().map(|obstacle| {
            (
                &obstacle.rings,
                present([("kind", json!(obstacle.kind)), ("loss", json!(obstacle.loss))]),
            )
        });
        let area = |rings| (rings, vec![("kind", json!("placement-area"))]);
        obstacles.chain(self.scenario.area.iter().map(area))
    }

    /// What a reader needs besides the nodes. The terrain's heights would swamp the file.
    pub fn settings(&self) -> Scenario {
        let mut settings = Scenario { nodes: Vec::new(), ..self.scenario.clone() };
        settings.terrain.iter_mut().for_each(|terrain| terrain.heights = None);
        settings
    }

    /// For a format that holds polygons itself.
    pub fn settings_without_polygons(&self) -> Scenario {
        Scenario { obstacles: Vec::new(), area: None, ..self.settings() }
    }
}

impl Part {
    /// All that is known of `node` but its place.
    pub fn fields(&self, node: &Node) -> Fields {
        present([
            ("id", json!(node.id)),
            ("role", json!(node.role)),
            ("status", json!(if self.is_new { "new" } else { "existing" })),
            ("z", json!(node.z)),
            ("mast_height", json!(node.mast)),
            ("device", json!(node.device)),
            ("cost", json!(node.cost)),
            ("capacity", json!(node.capacity)),
            ("range", json!(node.range)),
            ("forwards", json!(node.forwards)),
            ("unserved", json!(self.unserved)),
        ])
    }
}

fn present<const N: usize>(fields: [(&'static str, Value); N]) -> Fields {
    fields.into_iter().filter(|(_, value)| !value.is_null()).collect()
}

pub fn object(fields: Fields) -> Value {
    fields.into_iter().collect()
}

/// A field's value with no quotes around it.
pub fn plain(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Null => String::new(),
        _ => value.as_f64().map_or_else(|| value.to_string(), |number| number.to_string()),
    }
}

/// Closed rings: the outline anticlockwise and the holes clockwise, as GeoJSON and KML ask.
pub fn closed(rings: &Rings) -> Rings {
    let close = |(index, ring): (usize, &Vec<[f64; 2]>)| {
        let mut ring = ring.clone();
        if ring.first() != ring.last() {
            ring.push(ring[0]);
        }
        let from_first = |corner: [f64; 2]| Point::from(corner) - ring[0].into();
        let area: f64 = ring.windows(2).map(|e| from_first(e[0]).cross(from_first(e[1]))).sum();
        if (area > 0.0) != (index == 0) {
            ring.reverse();
        }
        ring
    };
    rings.iter().enumerate().map(close).collect()
}
