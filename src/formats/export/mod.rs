//! A plan for other tools and for people. Each format has its own file, and all of them write
//! the [`Finished`] network.

mod backdrop;
mod cooja;
mod date_line;
pub mod escape;
mod fields;
mod finished;
mod geojson;
mod graphml;
mod html;
mod kml;
mod list;
mod ns2;
mod svg;
mod symbol;

use serde::{Deserialize, Serialize};

use crate::Result;
use crate::analysis::{SimulationOptions, replay};
use crate::scenario::{Plan, Scenario};
pub(crate) use backdrop::Backdrop;
use finished::Finished;
use html::Page;

/// What a plan can be written as.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ExportFormat {
    /// For a GIS.
    GeoJson,
    /// For Google Earth. A scenario in metres needs an [origin](ExportOptions::origin).
    Kml,
    /// An installer's list.
    Csv,
    /// For graph tools.
    GraphMl,
    /// A simulation for Cooja.
    Cooja,
    /// A script for ns-2 that sends packets along the planned routes.
    Ns2,
    /// A map with a legend and a scale bar.
    Svg,
    /// The full report, to print.
    Html,
    /// One page of HTML for whoever pays.
    Summary,
    /// HTML for the installer: a map with numbered devices, and a list to tick off.
    Sheet,
}

/// A format, as a menu shows it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ExportInfo {
    /// What to ask [`export`] for.
    pub name: ExportFormat,
    /// Its name for people.
    pub label: &'static str,
    /// With no dot.
    pub extension: &'static str,
    /// For a download.
    pub media_type: &'static str,
}

/// What an export may need besides the plan.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The longitude and latitude of x = 0, y = 0, with y pointing north. It turns a scenario in
    /// metres into degrees.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub origin: Option<[f64; 2]>,
    /// Printed on the summary, the sheet and the report.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub date: Option<String>,
    /// What lies under their map, and under the SVG's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) backdrop: Option<Backdrop>,
    /// Makes the ns-2 script follow the first run of this simulation, not the planned routes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) simulation: Option<SimulationOptions>,
}

/// Every format that [`export`] writes.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page has a menu"))]
pub fn export_formats() -> Vec<ExportInfo> {
    use ExportFormat::{Cooja, Csv, GeoJson, GraphMl, Html, Kml, Ns2, Sheet, Summary, Svg};
    let all = [
        (Summary, "Summary", "html", "text/html"),
        (Sheet, "Installer's sheet", "html", "text/html"),
        (Html, "Full report (HTML)", "html", "text/html"),
        (Csv, "Installer's list (CSV)", "csv", "text/csv"),
        (Svg, "Map (SVG)", "svg", "image/svg+xml"),
        (GeoJson, "GeoJSON", "geojson", "application/geo+json"),
        (Kml, "Google Earth (KML)", "kml", "application/vnd.google-earth.kml+xml"),
        (GraphMl, "GraphML", "graphml", "application/graphml+xml"),
        (Cooja, "Cooja simulation", "csc", "application/xml"),
        (Ns2, "ns-2 script", "tcl", "text/x-tcl"),
    ];
    let info =
        |(name, label, extension, media_type)| ExportInfo { name, label, extension, media_type };
    all.map(info).into()
}

/// The network as it stands once `plan` is built. Fails if the plan is not for this scenario.
///
/// ```
/// use relayplan::{ExportFormat, Radio, Settings, export, open, plan};
///
/// let mut scenario = open("yard.csv", b"id,x,y,role\ngate,0,0,sink\nwell,8,0,\n")?.scenario;
/// scenario.radio = Some(Radio::disk(10.0));
/// let plan = plan(&scenario, &Settings::default())?;
/// assert!(export(&scenario, &plan, ExportFormat::Svg)?.starts_with("<svg"));
/// # Ok::<(), relayplan::Error>(())
/// ```
pub fn export(scenario: &Scenario, plan: &Plan, format: ExportFormat) -> Result<String> {
    export_with(scenario, plan, format, &ExportOptions::default())
}

/// [`export`], with options.
pub fn export_with(
    scenario: &Scenario,
    plan: &Plan,
    format: ExportFormat,
    options: &ExportOptions,
) -> Result<String> {
    let mut finished = Finished::new(scenario, plan)?;
    finished.backdrop = options.backdrop.clone().map(Backdrop::checked).transpose()?;
    let date = options.date.as_deref();
    if let Some(origin) = options.origin {
        finished = finished.on_globe(origin.into())?;
    }
    Ok(match format {
        ExportFormat::GeoJson => geojson::write(&finished),
        ExportFormat::Kml => kml::write(&finished)?,
        ExportFormat::Csv => list::write(&finished),
        ExportFormat::GraphMl => graphml::write(&finished),
        ExportFormat::Cooja => cooja::write(&finished.on_plane()?),
        ExportFormat::Ns2 => match &options.simulation {
            Some(run) => {
                ns2::write_run(&finished.on_plane()?, &replay(scenario, Some(plan), run, 0)?)
            }
            None => ns2::write(&finished.on_plane()?),
        },
        ExportFormat::Svg => svg::write(&finished.on_plane()?, &summary(scenario, plan)?),
        ExportFormat::Html => Page::new(finished, scenario, plan, date)?.report()?,
        ExportFormat::Summary => Page::new(finished, scenario, plan, date)?.summary()?,
        ExportFormat::Sheet => Page::new(finished, scenario, plan, date)?.sheet()?,
    })
}

/// What the plan achieves, if that is so.
fn summary(scenario: &Scenario, plan: &Plan) -> Result<String> {
    Ok(match crate::goal::verify(scenario, plan)?.faults.first() {
        None => crate::methods::summarise(scenario, plan),
        Some(fault) => format!("This plan is not valid: {fault}."),
    })
}
