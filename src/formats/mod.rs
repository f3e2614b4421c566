//! The files that people bring.
//!
//! [`content`] tells formats apart, and bytes become text in [`text`] alone. A tabular format only
//! yields a grid of cells, in which [`table`] finds the points or links. [`combine`] adds what was
//! read to a scenario. Without the feature `formats`, only our JSON and Unicode tables open.

#[cfg(feature = "formats")]
mod archive;
mod combine;
mod content;
mod delimited;
mod details;
#[cfg(feature = "formats")]
pub(crate) mod elevation;
#[cfg(feature = "formats")]
mod exchange;
#[cfg(feature = "formats")]
pub(crate) mod export;
mod foreign;
mod globe;
mod json;
mod limits;
mod measured;
mod no_fix;
mod options;
#[cfg(feature = "formats")]
mod packed;
#[cfg(feature = "formats")]
pub(crate) mod project;
#[cfg(feature = "formats")]
mod records;
mod ruled;
#[cfg(feature = "formats")]
pub(crate) mod survey;
mod table;
#[cfg(all(test, feature = "formats"))]
mod tests;
mod text;
#[cfg(target_arch = "wasm32")]
pub(crate) mod triage;
#[cfg(feature = "formats")]
mod workbook;

pub use options::{Field, Purpose, ReadOptions, Units};
pub use table::Preview;

use crate::geometry::Coordinates;
use crate::scenario::{Plan, Scenario};
use crate::{Error, Result};
use content::Content;
use globe::System;

/// What [`open`] read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Opened {
    /// Valid, but perhaps unfinished: with no sink or no radio yet.
    pub scenario: Scenario,
    /// What was assumed or left out, for the user to see. Each names its file.
    pub notes: Vec<String>,
    /// The map grid that a file came in, which later files in plain metres may share.
    pub(crate) grid: Option<String>,
    /// Whether some file had links that the link threshold judges.
    pub(crate) has_measured_links: bool,
}

impl From<Scenario> for Opened {
    fn from(scenario: Scenario) -> Self {
        Self { scenario, notes: Vec::new(), grid: None, has_measured_links: false }
    }
}

impl Default for Opened {
    /// Nothing yet.
    fn default() -> Self {
        Scenario::new(Vec::new()).into()
    }
}

impl Opened {
    /// Adds a file to the scenario. A refusal changes nothing.
    pub(crate) fn add(
        &mut self,
        file_name: &str,
        bytes: &[u8],
        options: &ReadOptions,
    ) -> Result<()> {
        let in_file = |error: Error| error.in_file(file_name);
        let mut file = self.read_to_match(bytes, options).map_err(in_file)?;
        self.scenario =
            combine::combined(self.scenario.clone(), file.scenario, options, &mut file.notes)
                .map_err(in_file)?;
        self.notes.extend(file.notes.iter().map(|note| format!("{file_name}: {note}")));
        self.grid = file.grid.or(self.grid.take());
        self.has_measured_links |= file.has_measured_links;
        Ok(())
    }

    /// Of two files in one map grid, often only one names it. Both then go where the first is.
    fn read_to_match(&self, bytes: &[u8], options: &ReadOptions) -> Result<Self> {
        let file = read(bytes, options);
        let earlier = combine::place(&self.scenario);
        let is_near = |other: &Self| match (earlier, combine::place(&other.scenario)) {
            (Some(earlier), Some(new)) => {
                other.scenario.coordinates == self.scenario.coordinates
                    && self.scenario.coordinates.distance(earlier, new) < combine::FAR
            }
            _ => true,
        };
        let is_flat = |opened: &Self| {
            opened.scenario.coordinates == Coordinates::Metres
                && combine::place(&opened.scenario).is_some()
        };
        let again = match &file {
            _ if options.crs.is_some() => return file,
            Ok(own) if is_flat(self) && !is_flat(own) && own.grid.is_some() => {
                ReadOptions { units: Some(Units::Metres), ..options.clone() }
            }
            _ if self.grid.is_some() && !is_flat(self) && file.as_ref().is_ok_and(is_flat) => {
                ReadOptions { crs: self.grid.clone(), ..options.clone() }
            }
            _ => return file,
        };
        read(bytes, &again).ok().filter(is_near).map_or(file, Ok)
    }
}

/// Reads a scenario, a project's scenario, or any file of points, polygons or links, told apart by content. A point
/// with no role is a sensor. `file_name` is used in errors and notes.
///
/// ```
/// let opened = relayplan::open("yard.csv", b"id,x,y,role\ngate,0,0,sink\nwell,14,0,\n")?;
/// assert_eq!(opened.scenario.nodes[1].role, relayplan::Role::Sensor);
/// # Ok::<(), relayplan::Error>(())
/// ```
pub fn open(file_name: &str, bytes: &[u8]) -> Result<Opened> {
    let mut opened = Opened::default();
    opened.add(file_name, bytes, &ReadOptions::default())?;
    Ok(opened)
}

/// The start of a table and how [`Opened::add`] would take its columns, even if that would fail.
/// `None` if the file is of another format.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page shows one"))]
pub fn preview(file_name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Option<Preview>> {
    match content::of(bytes, options, &mut Vec::new()).map_err(|error| error.in_file(file_name))? {
        Content::Grid(mut grid) => {
            let system = System::of(grid.system.as_deref(), options).ok().flatten();
            let options = globe::for_table(&mut grid, system.as_ref(), options);
            Ok(Some(Preview::of(&grid, &options)))
        }
        Content::Scenario(_) | Content::Map(_) => Ok(None),
    }
}

/// Reads a plan file or a project's plan, in any encoding that [`open`] takes.
pub fn open_plan(file_name: &str, bytes: &[u8]) -> Result<Plan> {
    let plan = |text: &str| {
        #[cfg(feature = "formats")]
        if project::is_project(text) {
            let missing = "this project has no plan yet; `relayplan plan` makes one";
            return project::read(text)?.plan.ok_or_else(|| Error::new(missing));
        }
        json::plan(text)
    };
    let plan = limits::check_size(bytes.len() as u64, "the file")
        .and_then(|()| plan(&text::decode(bytes, None, &mut Vec::new())?));
    plan.map_err(|error| error.in_file(file_name))
}

/// `None` for any other file.
#[cfg(feature = "formats")]
pub fn open_project(file_name: &str, bytes: &[u8]) -> Result<Option<project::Project>> {
    let text = text::decode(bytes, None, &mut Vec::new()).ok();
    let project = text.filter(|text| project::is_project(text)).map(|text| project::read(&text));
    project.transpose().map_err(|error| error.in_file(file_name))
}

fn read(bytes: &[u8], options: &ReadOptions) -> Result<Opened> {
    let mut notes = Vec::new();
    let content = content::of(bytes, options, &mut notes)?;
    let is_table = matches!(content, Content::Grid(_));
    let mut opened = match content {
        Content::Grid(grid) => read_table(grid, options)?,
        Content::Scenario(scenario) => read_scenario(*scenario, options)?,
        Content::Map(opened) => *opened,
    };
    if !is_table {
        let drops_heights =
            |(field, column): (&Field, &String)| *field == Field::Z && column.is_empty();
        if options.columns.iter().any(drops_heights) {
            opened.scenario.nodes.iter_mut().for_each(|node| node.z = None);
        }
        if !options.columns.iter().all(drops_heights) {
            opened.notes.push("this is no table, so it keeps its own fields".into());
        }
    }
    opened.notes.splice(..0, notes);
    Ok(opened)
}

fn read_table(mut grid: table::Grid, options: &ReadOptions) -> Result<Opened> {
    let system = System::of(grid.system.as_deref(), options)?;
    let options = globe::for_table(&mut grid, system.as_ref(), options);
    let mut opened = table::read(&grid, &options)?;
    globe::place(&mut opened, system)?;
    Ok(opened)
}

fn read_scenario(scenario: Scenario, options: &ReadOptions) -> Result<Opened> {
    let mut opened = Opened::from(scenario);
    if options.units.is_some() {
        opened.notes.push("this is no table, so it keeps its own units".into());
    }
    if let Some(threshold) = options.link_threshold {
        measured::rejudge(&mut opened, threshold)?;
    }
    if options.crs.is_some() {
        globe::place(&mut opened, System::of(None, options)?)?;
    }
    Ok(opened)
}
