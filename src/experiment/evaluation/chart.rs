//! An experiment's table as an SVG sheet: a row of panels for each setting, a column for each quantity.

use super::Experiment;
use super::table::{ResultRow, ResultTable};
use crate::analysis::Estimate;
use crate::words::rounded;

const PANEL: (f64, f64) = (320.0, 280.0);
/// The plot within its panel.
const LEFT: f64 = 64.0;
const RIGHT: f64 = 300.0;
const TOP: f64 = 56.0;
const BOTTOM: f64 = 228.0;
const HEADING: f64 = 40.0;
const KEY_WIDTH: f64 = 210.0;
/// Okabe and Ito's, which the colour-blind can tell apart, with grey for their yellow.
const COLOURS: [&str; 8] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#888888"];

/// All its text is the project's own, so none needs escaping.
pub fn svg(experiment: &Experiment, table: &ResultTable) -> String {
    let mut methods = Vec::new();
    for row in &table.rows {
        if !methods.contains(&row.method) {
            methods.push(row.method);
        }
    }
    let settings: Vec<_> = table.rows.chunk_by(|a, b| a.setting == b.setting).collect();
    let title = format!("{} Means and 95% intervals", experiment.question);
    let mut body = format!(r#"<text x="16" y="26" font-size="15">{title}</text>"#);
    for (place, (method, colour)) in (0..).zip(methods.iter().zip(COLOURS.iter().cycle())) {
        let y = HEADING + TOP + 20.0 * f64::from(place);
        body += &format!(r#"<path d="M16 {y}h20" stroke="{colour}" stroke-width="3"/>"#);
        body += &text(44.0, y + 4.0, "start", method);
    }
    for (line, rows) in settings.iter().enumerate() {
        let y = HEADING + PANEL.1 * line as f64;
        let setting = text(KEY_WIDTH + 8.0, y + 20.0, "start", &rows[0].setting);
        body += &format!(r#"<g font-weight="bold">{setting}</g>"#);
        for column in 0..experiment.quantities.len() {
            let x = KEY_WIDTH + PANEL.0 * column as f64;
            let panel = panel(experiment, rows, column, &methods);
            body += &format!("\n<g transform=\"translate({x} {y})\">{panel}</g>");
        }
    }
    let width = KEY_WIDTH + PANEL.0 * experiment.quantities.len().max(2) as f64;
    let height = HEADING + PANEL.1 * settings.len() as f64;
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">
<title>{title}</title><rect width="100%" height="100%" fill="white"/>
{body}
</svg>
"#
    )
}

fn panel(experiment: &Experiment, rows: &[ResultRow], column: usize, methods: &[&str]) -> String {
    let points = || rows.iter().filter_map(|row| Some((row, row.estimates[column]?)));
    let reach = |estimate: Estimate| estimate.margin.unwrap_or(0.0);
    let highest = points().map(|(_, e)| e.mean + reach(e)).fold(0.0, f64::max);
    let step = round_step(highest / 5.0);
    let steps = (highest / step).ceil().max(1.0);
    let up = |value: f64| (BOTTOM - (BOTTOM - TOP) * value.max(0.0) / (steps * step)).round();
    let (first, last) = (rows[0].x, rows[rows.len() - 1].x);
    let across = |x: f64| {
        let share = if last > first { (x - first) / (last - first) } else { 0.5 };
        (LEFT + 16.0 + (RIGHT - LEFT - 32.0) * share).round()
    };

    let mut svg = text(8.0, TOP - 14.0, "start", experiment.quantities[column].label);
    svg += &text((LEFT + RIGHT) / 2.0, BOTTOM + 36.0, "middle", experiment.varied);
    for tick in (0..=steps as u32).map(|number| f64::from(number) * step) {
        svg += &format!(r##"<path d="M{LEFT} {}H{RIGHT}" stroke="#ddd"/>"##, up(tick));
        svg += &text(LEFT - 6.0, up(tick) + 4.0, "end", &rounded(tick));
    }
    let mut free_from = 0.0;
    for &ResultRow { x, .. } in rows {
        if across(x) >= free_from {
            free_from = across(x) + if x < 100.0 { 18.0 } else { 26.0 };
            svg += &text(across(x), BOTTOM + 18.0, "middle", &x.to_string());
        }
    }
    for (method, colour) in methods.iter().zip(COLOURS.iter().cycle()) {
        let (mut line, mut marks) = (String::new(), String::new());
        for (row, estimate) in points().filter(|(row, _)| row.method == *method) {
            let x = across(row.x);
            let [low, y, high] = [-1.0, 0.0, 1.0].map(|n| up(estimate.mean + n * reach(estimate)));
            line += &format!("{x},{y} ");
            marks +=
                &format!(r#"<path d="M{x} {low}V{high}"/><circle cx="{x}" cy="{y}" r="2.5"/>"#);
        }
        svg += &format!(
            r#"<g stroke="{colour}" fill="{colour}" stroke-width="1.5"><polyline fill="none" points="{line}"/>{marks}</g>"#
        );
    }
    svg
}

/// The least of 1, 2 and 5 times a power of ten that is at least `rough`.
fn round_step(rough: f64) -> f64 {
    let steps = (-3..12).flat_map(|power| [1.0, 2.0, 5.0].map(|n| n * 10_f64.powi(power)));
    steps.into_iter().find(|&step| rough > 0.0 && step >= rough).unwrap_or(1.0)
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    format!(r#"<text x="{x}" y="{y}" text-anchor="{anchor}">{words}</text>"#)
}
