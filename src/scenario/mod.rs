//! What the user describes, and the plan that answers it.

pub(crate) mod devices;
mod goal;
pub(crate) mod json;
pub(crate) mod json_fault;
pub(crate) mod json_limits;
mod level;
pub(crate) mod limits;
pub(crate) mod measured;
pub(crate) mod named;
mod node;
mod plan;
pub(crate) mod plan_size;
#[cfg(any(feature = "formats", target_arch = "wasm32"))]
pub(crate) mod presets;
pub(crate) mod protocol;
#[cfg(any(feature = "formats", target_arch = "wasm32"))]
pub(crate) mod protocols;
pub(crate) mod radio;
#[cfg_attr(
    not(any(feature = "cli", target_arch = "wasm32")),
    allow(dead_code, reason = "only they hint")
)]
pub(crate) mod range_hint;
#[cfg(test)]
mod schemas;
mod site_grid;
pub(crate) mod spelling;
pub(crate) mod stray;
mod switches;
pub(crate) mod terrain;
pub(crate) mod units;
mod validate;
pub(crate) mod wall;

use serde::{Deserialize, Serialize};

use devices::Devices;
pub use goal::{Failing, Goal, SinkRule};
pub(crate) use level::Level;
pub use node::{Node, Role};
pub use plan::{AddedRelay, Plan, SiteNeed, Status, Unserved, UnservedKind};
pub(crate) use plan_size::PlanSize;
pub use radio::{Link, Radio};
use terrain::Terrain;
use units::Money;
pub(crate) use validate::check_threshold;
pub(crate) use wall::Wall;

use crate::Result;
use crate::geometry::{Coordinates, Point, PolygonSet, Projection, Walls};

/// The version of the scenario and plan files that this release writes.
pub const FORMAT_VERSION: u32 = 1;

/// A polygon: its outline, then its holes, each a list of `[x, y]`.
pub type Rings = Vec<Vec<[f64; 2]>>;

/// A network to plan: its nodes, how they link, and the goal.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Scenario {
    /// Where an editor finds the schema. It is kept, and never fetched.
    #[serde(rename = "$schema", default, skip_serializing_if = "Option::is_none")]
    pub(crate) schema: Option<String>,
    /// The file format's version.
    pub version: u32,
    /// A title for people.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// What `x` and `y` mean.
    #[serde(default, skip_serializing_if = "is_default")]
    pub coordinates: Coordinates,
    /// Which nodes can hear each other. Absent only in an unfinished scenario.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub radio: Option<Radio>,
    /// What a plan must achieve.
    #[serde(default)]
    pub goal: Goal,
    /// Where relays may be added.
    #[serde(default, skip_serializing_if = "is_default")]
    pub placement: Placement,
    /// What may be placed anywhere; relays if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) add: Option<Vec<Addition>>,
    /// Kinds of device. A node has the one that it names, or else `sensor`, `relay` or `sink`.
    #[serde(default, skip_serializing_if = "Devices::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, DeviceKind | undefined>"))]
    #[cfg_attr(test, schemars(with = "std::collections::BTreeMap<String, devices::DeviceKind>"))]
    pub(crate) devices: Devices,
    /// The figures that the design rules, the load and the batteries are judged by.
    #[cfg_attr(not(auto_only), serde(default, skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(auto_only, serde(skip))]
    pub(crate) protocol: Option<Box<protocol::Protocol>>,
    /// What was measured on site.
    #[cfg_attr(not(auto_only), serde(default, skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(auto_only, serde(skip))]
    pub(crate) measured: Option<Box<measured::Measured>>,
    /// Added relays stay inside this polygon.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "[number, number][][]"))]
    pub area: Option<Rings>,
    /// Devices and sites.
    pub nodes: Vec<Node>,
    /// What stands in the way of relays or of links.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub obstacles: Vec<Obstacle>,
    /// Lines that weaken links.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) walls: Vec<Wall>,
    /// The ground's heights, for the terrain radio.
    #[cfg_attr(feature = "formats", serde(default, skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(not(feature = "formats"), serde(skip))]
    pub(crate) terrain: Option<Box<Terrain>>,
}

/// What a plan may place anywhere.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Addition {
    Relay,
    Sink,
}

impl Addition {
    pub fn role(self) -> Role {
        match self {
            Self::Relay => Role::Relay,
            Self::Sink => Role::Sink,
        }
    }
}

/// Where relays may be added.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Placement {
    /// Only on the scenario's sites.
    #[default]
    Sites,
    /// Also at any point, at the cost of the relay's device.
    Anywhere,
}

/// A polygon that keeps out added relays, or whose walls weaken links.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Obstacle {
    /// What it does to radio links.
    pub kind: ObstacleKind,
    /// The decibels that each wall takes. A lossy obstacle needs it, and no other may have it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub loss: Option<f64>,
    /// Its outline, then its holes.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "[number, number][][]"))]
    pub rings: Rings,
}

/// What an obstacle does to radio links.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ObstacleKind {
    /// Cuts links through its interior. No relay is added inside.
    Opaque,
    /// Lets links through. No relay is added inside.
    Transparent,
    /// Its outline is a wall that weakens links. Relays may be added inside.
    Lossy,
}

impl Obstacle {
    /// An obstacle with this outline and these holes.
    pub fn new(kind: ObstacleKind, rings: Rings) -> Self {
        Self { kind, loss: None, rings }
    }

    /// A building, room or partition, each of whose walls takes `loss` decibels.
    pub fn lossy(loss: f64, rings: Rings) -> Self {
        Self { kind: ObstacleKind::Lossy, loss: Some(loss), rings }
    }
}

impl Scenario {
    /// An unfinished scenario of these nodes: in metres, with no radio and the default goal.
    pub fn new(nodes: Vec<Node>) -> Self {
        Self {
            schema: None,
            version: FORMAT_VERSION,
            name: String::new(),
            coordinates: Coordinates::default(),
            radio: None,
            goal: Goal::default(),
            placement: Placement::default(),
            add: None,
            devices: Devices::default(),
            protocol: None,
            measured: None,
            area: None,
            nodes,
            obstacles: Vec::new(),
            walls: Vec::new(),
            terrain: None,
        }
    }

    /// Reads and [validates](Self::validate) a scenario file, which may be unfinished.
    pub fn from_json(text: &str) -> Result<Self> {
        let scenario: Self = json::read(text, "scenario", json_limits::SCENARIO)?;
        scenario.validate()?;
        Ok(scenario)
    }

    /// The scenario file, one node to a line.
    pub fn to_json(&self) -> String {
        json::write(self)
    }

    /// The flat map, in metres, on which obstacles are tested and relays are placed.
    pub(crate) fn projection(&self) -> Projection {
        Projection::around(self.coordinates, self.nodes.iter().filter_map(Node::position))
    }

    /// `polygons` on the flat map, indexed for queries.
    pub(crate) fn polygon_set<'a>(&self, polygons: impl Iterator<Item = &'a Rings>) -> PolygonSet {
        let map = self.projection();
        PolygonSet::new(polygons.map(|rings| map.flatten(rings)))
    }

    /// The opaque obstacles on the flat map, numbered as all obstacles are.
    pub(crate) fn barriers(&self) -> Walls {
        Walls::new(self.outlines(|kind| kind == ObstacleKind::Opaque))
    }

    /// The obstacles in which no relay may be added, numbered as all obstacles are.
    pub(crate) fn off_limits(&self) -> PolygonSet {
        PolygonSet::new(self.outlines(|kind| kind != ObstacleKind::Lossy))
    }

    /// Each obstacle's rings on the flat map; none for those of a kind that is not `wanted`.
    pub(crate) fn outlines(&self, wanted: fn(ObstacleKind) -> bool) -> Vec<Vec<Vec<Point>>> {
        let map = self.projection();
        let rings = |obstacle: &Obstacle| match wanted(obstacle.kind) {
            true => map.flatten(&obstacle.rings),
            false => Vec::new(),
        };
        self.obstacles.iter().map(rings).collect()
    }

    /// Each wall's points on the flat map.
    pub(crate) fn wall_lines(&self) -> Vec<Vec<Point>> {
        let map = self.projection();
        let line = |wall: &Wall| wall.points.iter().map(|&at| map.to_plane(at.into())).collect();
        self.walls.iter().map(line).collect()
    }

    /// Whether a plan may place a relay, or a sink, anywhere.
    pub(crate) fn adds(&self, role: Role) -> bool {
        let allowed = self.add.as_deref().unwrap_or(&[Addition::Relay]);
        self.placement == Placement::Anywhere && allowed.iter().any(|kind| kind.role() == role)
    }

    /// Whether what is placed anywhere is chosen among proposed places, since distance alone does
    /// not say where it should go.
    pub(crate) fn needs_proposals(&self) -> bool {
        self.adds(Role::Sink)
            || self.adds(Role::Relay) && (self.is_on_terrain() || self.has_capacity())
    }

    /// What a plan costs whose sites cost `sites`, and which adds so many devices, `sinks` among them.
    pub(crate) fn cost_with_added(&self, sites: f64, added: usize, sinks: usize) -> f64 {
        let relays = self.added_relay_cost() * (added - sinks) as f64;
        (Money(sites) + relays + self.usual_cost(Role::Sink) * sinks as f64).0
    }

    /// This scenario with `added` standing after its nodes, as installed relays and sinks.
    pub(crate) fn with_relays(&self, added: &[AddedRelay]) -> Self {
        let range =
            self.radio.as_ref().and_then(Radio::relay_range).filter(|_| !self.is_on_terrain());
        let mut scenario = self.clone();
        scenario.nodes.extend(added.iter().map(|device| Node {
            range: range.filter(|_| device.role() == Role::Relay),
            z: device.z,
            ..Node::new(device.id.clone(), device.role()).at(device.x, device.y)
        }));
        scenario
    }
}

/// How many of `added` are sinks.
pub(crate) fn sinks_among(added: &[AddedRelay]) -> usize {
    added.iter().filter(|device| device.role() == Role::Sink).count()
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
