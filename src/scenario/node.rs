use serde::{Deserialize, Serialize};

use super::is_default;
use super::named::Named;
use crate::geometry::Point;

/// A device, or a site where one may be built.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Node {
    /// Its name, unique in the scenario.
    pub id: String,
    /// What it is.
    pub role: Role,
    /// Metres east, or longitude. Optional with listed links.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub x: Option<f64>,
    /// Metres north, or latitude. Optional with listed links.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub y: Option<f64>,
    /// The height that it stands at, in metres; 0 if absent. Over terrain it is not used.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub z: Option<f64>,
    /// Its antenna's height above where it stands, in metres; its device's if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mast: Option<f64>,
    /// The name of its kind among the scenario's `devices`; its role's if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub device: Option<String>,
    /// The cost of building on this site; its device's, or 1, if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// The most other sensors that may have a route through it or to it; its device's if absent.
    #[cfg_attr(not(auto_only), serde(default, skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(auto_only, serde(skip))]
    pub capacity: Option<u32>,
    /// Its own range in metres; the radio's if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub range: Option<f64>,
    /// `false` for a device that sends only its own data.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub forwards: Option<bool>,
    /// Switched off: kept in the file, and left out of everything else. No plan uses such a site.
    #[serde(default, skip_serializing_if = "is_default")]
    pub off: bool,
    /// A site that every plan uses and pays for, unless it is off. Other nodes stand anyway.
    #[serde(default, skip_serializing_if = "is_default")]
    pub required: bool,
    /// What else its file says of it, such as a street, for the installer. Planning ignores it.
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>"))]
    #[cfg_attr(test, schemars(with = "std::collections::BTreeMap<String, String>"))]
    pub(crate) details: Named<String>,
}

/// What a node is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Role {
    /// Has data to send.
    Sensor,
    /// A gateway. Routes end here; it never forwards.
    Sink,
    /// An installed relay.
    Relay,
    /// A relay may be built here.
    RelaySite,
    /// A sink may be built here.
    SinkSite,
}

impl Role {
    /// Whether it stands only if a plan selects it.
    pub fn is_site(self) -> bool {
        matches!(self, Self::RelaySite | Self::SinkSite)
    }

    pub(crate) fn device_name(self) -> &'static str {
        match self {
            Self::Sensor => "sensor",
            Self::Relay | Self::RelaySite => "relay",
            Self::Sink | Self::SinkSite => "sink",
        }
    }

    /// Whether it is a sink once built.
    pub fn is_sink(self) -> bool {
        matches!(self, Self::Sink | Self::SinkSite)
    }
}

impl Node {
    /// A node with no position yet.
    pub fn new(id: impl Into<String>, role: Role) -> Self {
        let id = id.into();
        Self {
            id,
            role,
            x: None,
            y: None,
            z: None,
            mast: None,
            device: None,
            cost: None,
            capacity: None,
            range: None,
            forwards: None,
            off: false,
            required: false,
            details: Named::default(),
        }
    }

    /// This node, placed at `x`, `y`.
    #[must_use]
    pub fn at(self, x: f64, y: f64) -> Self {
        Self { x: Some(x), y: Some(y), ..self }
    }

    pub(crate) fn device_name(&self) -> &str {
        self.device.as_deref().unwrap_or(self.role.device_name())
    }

    pub(crate) fn position(&self) -> Option<Point> {
        Some(Point::new(self.x?, self.y?))
    }
}
