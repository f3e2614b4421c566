//! Turns a run of a real algorithm into steps that a student can go through. See docs/class.md.

mod basics;
mod counting_paths;
mod criticality;
mod grasp;
mod hills;
mod proof;
mod script;
mod sinks;
mod spider_web;
mod standing;
mod step;
#[cfg(test)]
mod tests;
mod triangular_grid;

use serde::Serialize;

use crate::{Error, Node, Radio, Result, Role, Scenario};
use script::Script;
use step::{Shape, Step, Tone};

const MOST_NODES: usize = 60;

const LESSONS: [Lesson; 9] = [
    basics::LESSON,
    hills::LESSON,
    counting_paths::LESSON,
    criticality::LESSON,
    grasp::LESSON,
    sinks::LESSON,
    spider_web::LESSON,
    triangular_grid::LESSON,
    proof::LESSON,
];

const ARP_PAPER: &str = "Sitanayah, Brown and Sreenan, “A fault-tolerant relay placement algorithm \
    for ensuring k vertex-disjoint shortest paths in wireless sensor networks”";

/// What several lessons draw.
const ROUTES_KEY: [Key; 5] = [
    (Shape::Relay, Tone::Built, "Built"),
    (Shape::Line, Tone::Faint, "In range"),
    (Shape::Line, Tone::First, "First route"),
    (Shape::Line, Tone::Second, "Second route"),
    (Shape::Line, Tone::Third, "Third route"),
];

type Key = (Shape, Tone, &'static str);

struct Lesson {
    text: LessonText,
    /// What its marks mean, where [`ROUTES_KEY`] does not say.
    key: &'static [Key],
    network: fn() -> Scenario,
    tell: fn(&Scenario, &mut Script) -> Result<()>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct LessonText {
    /// As in the lesson's URL.
    name: &'static str,
    title: &'static str,
    summary: &'static str,
    /// What is to be solved, and why the obvious way fails.
    problem: &'static str,
    /// Each with its meaning.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "[string, string][]"))]
    words: &'static [(&'static str, &'static str)],
    paper: &'static str,
    remember: &'static str,
    /// An edit worth trying.
    exercise: &'static str,
    /// Two spaces indent a line. Steps count lines from 1.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string[]"))]
    pseudocode: &'static [&'static str],
}

/// A lesson, and the network that it starts on.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct LessonInfo {
    text: LessonText,
    /// The first entry that fits a mark says what it means.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "[Shape, Tone, string][]"))]
    key: Vec<Key>,
    scenario: Scenario,
}

pub fn catalogue() -> Vec<LessonInfo> {
    let describe = |Lesson { text, key, network, .. }| {
        let scenario = Scenario { name: format!("Lesson: {}", text.title), ..network() };
        let as_arrows = ROUTES_KEY.map(|(_, tone, meaning)| (Shape::Arrows, tone, meaning));
        LessonInfo { text, key: [key, &ROUTES_KEY, &as_arrows[2..]].concat(), scenario }
    };
    LESSONS.map(describe).into()
}

/// The steps of a lesson on `scenario`. The last has the algorithm's result.
pub fn steps(name: &str, scenario: &Scenario) -> Result<Vec<Step>> {
    let lesson = LESSONS.into_iter().find(|lesson| lesson.text.name == name);
    let lesson = lesson.ok_or_else(|| Error::new(format!("there is no lesson \"{name}\"")))?;
    let count = scenario.nodes.len();
    if count > MOST_NODES {
        let cause =
            format!("a lesson takes at most {MOST_NODES} nodes, and this network has {count}");
        return Err(Error::new(cause));
    }
    scenario.check_ready()?;
    let mut script = Script::new(&scenario.switched_on())?;
    (lesson.tell)(scenario, &mut script)?;
    script.finish()
}

type Places<'a> = &'a [(&'a str, f64, f64)];

/// A network with a range of 10 m, and a sink called "sink" if it has a place.
fn network(sink: Option<(f64, f64)>, sensors: Places, sites: Places) -> Scenario {
    let sink = sink.map(|(x, y)| Node::new("sink", Role::Sink).at(x, y));
    let mut nodes = Vec::from_iter(sink);
    for (places, role) in [(sensors, Role::Sensor), (sites, Role::RelaySite)] {
        nodes.extend(places.iter().map(|&(id, x, y)| Node::new(id, role).at(x, y)));
    }
    Scenario { radio: Some(Radio::disk(10.0)), ..Scenario::new(nodes) }
}
