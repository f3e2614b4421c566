use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::de::IgnoredAny;
use serde::{Deserialize, Deserializer, Serialize};

use super::{Addition, Role, Scenario, json, json_limits};
use crate::Result;

/// What to build, and why it meets the goal.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Plan {
    /// The file format's version.
    pub version: u32,
    /// The method that found it.
    #[serde(default)]
    pub method: String,
    /// The seed that the method drew from.
    #[serde(default)]
    pub seed: u64,
    /// How long the method ran.
    #[serde(default)]
    pub seconds: f64,
    /// How good it is known to be.
    pub status: Status,
    /// The selected sites' costs, plus the added relays'.
    pub cost: f64,
    /// No plan that serves the same sensors costs less.
    #[serde(default)]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | null"))]
    pub lower_bound: Option<f64>,
    /// The ids of the sites to build on.
    #[serde(default)]
    pub selected: Vec<String>,
    /// Relays and sinks placed anywhere.
    #[serde(default)]
    pub added: Vec<AddedRelay>,
    /// Each sensor's routes, shortest first, as ids from the sensor to a sink.
    #[serde(default)]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string[][]>"))]
    pub routes: BTreeMap<String, Vec<Vec<String>>>,
    /// The sensors that miss the goal.
    #[serde(default)]
    pub unserved: Vec<Unserved>,
    /// Why each site and added relay is in the plan.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub needs: Vec<SiteNeed>,
}

/// How good a plan is known to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It meets the goal, and the bound proves that nothing cheaper does.
    Optimal,
    /// It meets the goal.
    Feasible,
    /// Some sensor misses the goal.
    Partial,
}

/// A relay placed off the sites; or a sink, if its role says so.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct AddedRelay {
    /// Its name in routes.
    pub id: String,
    /// Metres east, or longitude.
    pub x: f64,
    /// Metres north, or latitude.
    pub y: f64,
    /// The height that it stands at; 0 if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) z: Option<f64>,
    /// A relay if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) role: Option<Addition>,
}

impl AddedRelay {
    /// [`Role::Relay`] or [`Role::Sink`].
    pub fn role(&self) -> Role {
        self.role.map_or(Role::Relay, Addition::role)
    }
}

impl Scenario {
    /// With what `plan` adds standing after its nodes.
    pub(crate) fn with_added_by(&self, plan: Option<&Plan>) -> Cow<'_, Self> {
        match plan.filter(|plan| !plan.added.is_empty()) {
            Some(plan) => Cow::Owned(self.with_relays(&plan.added)),
            None => Cow::Borrowed(self),
        }
    }
}

/// A sensor that misses the goal.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Unserved {
    /// Its id.
    pub sensor: String,
    /// Absent from plans that do not say.
    #[serde(default, deserialize_with = "known_kind", skip_serializing_if = "Option::is_none")]
    pub kind: Option<UnservedKind>,
    /// Starts with "impossible" only where that is proven, and otherwise with "not found".
    pub reason: String,
}

/// Whether another plan might serve a sensor.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum UnservedKind {
    /// It is proven that none does.
    Impossible,
    /// More time, a larger budget or another method might.
    NotFound,
}

/// Plans may have fields of their own, so a `kind` that means something else is passed over.
fn known_kind<'de, D: Deserializer<'de>>(from: D) -> Result<Option<UnservedKind>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Kind {
        Known(UnservedKind),
        Other(IgnoredAny),
    }
    Ok(match Kind::deserialize(from)? {
        Kind::Known(kind) => Some(kind),
        Kind::Other(_) => None,
    })
}

/// Why a site or an added relay is in a plan.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct SiteNeed {
    /// Its id.
    pub site: String,
    /// The sensors that get less of the goal if it alone is left out.
    pub needed_by: Vec<String>,
    /// Whether it is proven that every plan serving the same sensors uses it.
    pub essential: bool,
}

impl Plan {
    /// Reads a plan file. Use [`verify`](crate::verify) to learn whether it is right.
    pub fn from_json(text: &str) -> Result<Self> {
        json::read(text, "plan", json_limits::PLAN)
    }

    /// The plan file, one sensor to a line.
    pub fn to_json(&self) -> String {
        json::write(self)
    }
}
