//! GRASP-ARP's construction and local search.

use super::script::{Script, number, record, settings};
use super::standing::{after_losing, routes, with};
use super::step::{Mark, Shape, Tone};
use super::{Lesson, LessonText, network};
use crate::methods::Event;
use crate::methods::events::Grasp;
use crate::network::{FAR, Network, NodeIndex};
use crate::words::{counted, listed};
use crate::{Result, Scenario, SinkRule};

pub const ITERATIONS: u64 = 2;
pub const GRASP: (&str, &str) =
    ("GRASP", "Greedy randomised adaptive search procedure: draw a plan, improve it, and repeat.");

pub const LESSON: Lesson = Lesson {
    text: LessonText {
        name: "grasp",
        title: "GRASP",
        summary: "Build a plan greedily but at random, then improve it one relay at a time.",
        problem: "Every sensor needs two separate routes, with the fewest relays. Giving each \
            sensor its own cheapest relays wastes some, and there are too many sets of \
            sites to try them all.",
        words: &[
            GRASP,
            ("Anchor", "A sink, or a sensor that has its routes."),
            ("Relay path", "A chain of sites from a sensor to an anchor."),
            ("Local search", "Changing one relay at a time, while that saves."),
        ],
        paper: super::ARP_PAPER,
        remember: "Chance gives different starts, and local search makes the best of each. The \
            plan is good, but nothing proves it cheapest.",
        exercise: "Forbid a site that the plan builds, and see what the local search finds instead.",
        pseudocode: &[
            "find the sensors that lack routes, and the anchors",
            "repeat, from no relays:",
            "  list a sensor's cheapest relay paths to anchors",
            "  build one of them at random",
            "  add sites for any sensor that is still short",
            "  keep only the relays that routes use",
            "  try adding each site",
            "  if none saves, try dropping each relay",
            "  make the best move, and go back to line 7",
            "return the cheapest plan seen",
        ],
    },
    key: &[
        (Shape::Ring, Tone::Focus, "In question"),
        (Shape::Ring, Tone::Bad, "Short of routes"),
        (Shape::Ring, Tone::Plain, "Passed over"),
        (Shape::Dashes, Tone::Focus, "Shortlist"),
        (Shape::Arrows, Tone::Focus, "Drawn"),
        (Shape::Line, Tone::Plain, "Relay path"),
        (Shape::Cross, Tone::Bad, "Dropped"),
    ],
    network: || {
        let sensors = [
            ("p", 7.0, 5.0),
            ("q", 7.0, -4.0),
            ("r", 2.0, 9.0),
            ("t", 21.0, 6.0),
            ("u", 25.0, -5.0),
        ];
        let sites = [
            ("A", 18.0, 13.0),
            ("B", 14.0, 0.0),
            ("C", 18.0, -3.0),
            ("D", 13.0, -10.0),
            ("E", 24.0, 0.0),
            ("F", 21.0, -11.0),
            ("G", 9.0, 16.0),
        ];
        network(Some((0.0, 0.0)), &sensors, &sites)
    },
    tell,
};

fn tell(scenario: &Scenario, script: &mut Script) -> Result<()> {
    let (events, plan) = record(scenario, &settings("grasp-arp", ITERATIONS))?;
    let network = Network::new(&scenario.left_to_plan())?;
    script.show_possible_links(&network);
    let sites = counted(network.sites().len(), "site");
    script.say(
        1,
        format!(
            "The goal: every sensor {}. Relays may be built on {sites}.",
            scenario.goal.promise()
        ),
        &[],
    );
    let mut story = Story {
        rule: scenario.goal.sink_rule(),
        needy: Vec::new(),
        network,
        iteration: 0,
        has_asked: false,
        built: Vec::new(),
        lines: Vec::new(),
        best_move: None,
    };
    for event in events {
        let Event::Grasp(event) = event else { continue };
        story.ask(script, &event);
        let is_adopted = matches!(event, Grasp::Adopted { .. });
        let steps = [
            Some(story.step(script, event)),
            is_adopted.then(|| story.passed_over(script)).flatten(),
        ];
        for (line, sentence, marks) in steps.into_iter().flatten() {
            let relays = [script.mark(Shape::Relay, Tone::Built, &story.built)];
            script.say(line, sentence, &[&story.lines, &relays, &marks]);
        }
    }
    script.conclude(10, scenario, &plan, &[]);
    Ok(())
}

struct Story {
    network: Network,
    rule: SinkRule,
    /// Each with the number of routes that it is to have.
    needy: Vec<(NodeIndex, usize)>,
    iteration: u32,
    has_asked: bool,
    built: Vec<NodeIndex>,
    /// The relay paths, and later the routes.
    lines: Vec<Mark>,
    /// Its verb and site.
    best_move: Option<(&'static str, NodeIndex)>,
}

impl Story {
    fn count(&self, sensor: NodeIndex, built: &[NodeIndex]) -> usize {
        routes(&with(&self.network, built), sensor, self.rule).len()
    }

    /// A node that all of a sensor's routes pass.
    fn bottlenecks(&self, sensor: NodeIndex) -> Vec<NodeIndex> {
        let own = routes(&with(&self.network, &self.built), sensor, self.rule);
        let cuts =
            |&node: &NodeIndex| after_losing(&self.network, &self.built, node).hops(sensor) >= FAR;
        own.first().map_or(Vec::new(), |route| {
            route[1..route.len() - 1].iter().copied().filter(cuts).collect()
        })
    }

    fn ask(&mut self, script: &mut Script, event: &Grasp) {
        match *event {
            Grasp::Surveyed { ref needy, .. } => {
                script.ask(
                    1,
                    "With nothing built, which sensor lacks a route that sites could give it?",
                    &[],
                    |script, node| {
                        let id = script.id(node);
                        if !self.network.is_sensor(node) {
                            return Err(format!("{id} is no sensor."));
                        }
                        let why = format!(
                            "{id} has {}.",
                            counted(self.count(node, &[]), "separate route")
                        );
                        if needy.iter().any(|own| own.0 == node) { Ok(why) } else { Err(why) }
                    },
                );
            }
            Grasp::Repaired { sensor, .. } if !std::mem::replace(&mut self.has_asked, true) => {
                let (name, shared) = (script.id(sensor), self.bottlenecks(sensor));
                let marks = [
                    script.mark(Shape::Relay, Tone::Built, &self.built),
                    script.mark(Shape::Ring, Tone::Bad, &[sensor]),
                ];
                let question =
                    format!("{name} is still short of routes. Which node do all its routes share?");
                script.ask(5, question, &[&self.lines, &marks], |script, node| {
                    match script.id(node) {
                        id if shared.contains(&node) => {
                            Ok(format!("If {id} fails, {name} has no route."))
                        }
                        id => Err(format!(
                            "Look for a node on the way: {id} is not one that {name} must pass."
                        )),
                    }
                });
            }
            _ => {}
        }
    }

    /// The relay sites that the local search does not try.
    fn passed_over(&self, script: &Script) -> Option<(usize, String, Vec<Mark>)> {
        let standing = with(&self.network, &self.built);
        let is_idle = |&site: &NodeIndex| {
            let heard =
                self.network.neighbours(site).iter().filter(|&&node| standing.is_built(node));
            !standing.is_built(site) && !self.network.is_sink(site) && heard.count() < 2
        };
        let idle: Vec<_> = self.network.sites().iter().copied().filter(is_idle).collect();
        let sentence = format!(
            "A relay must link to two nodes that stand, so the search passes over {}.",
            script.list(&idle)
        );
        (!idle.is_empty())
            .then(|| (7, sentence, vec![script.mark(Shape::Ring, Tone::Plain, &idle)]))
    }

    fn short_without(&self, site: NodeIndex) -> Vec<NodeIndex> {
        let rest: Vec<_> = self.built.iter().copied().filter(|&other| other != site).collect();
        self.needy
            .iter()
            .filter(|&&(sensor, due)| self.count(sensor, &rest) < due)
            .map(|own| own.0)
            .collect()
    }

    fn step(&mut self, script: &Script, event: Grasp) -> (usize, String, Vec<Mark>) {
        let ring = |nodes: &[NodeIndex]| script.mark(Shape::Ring, Tone::Focus, nodes);
        match event {
            Grasp::Surveyed { needy, .. } if needy.is_empty() => {
                (1, "No sensor can gain a route from the sites.".to_owned(), Vec::new())
            }
            Grasp::Surveyed { needy, anchors } => {
                self.needy = needy
                    .iter()
                    .map(|&(sensor, lack)| (sensor, self.count(sensor, &[]) + lack))
                    .collect();
                let lack = |&(sensor, count)| {
                    format!("{} lacks {}", script.id(sensor), counted(count, "route"))
                };
                let sentence = format!(
                    "{}; a relay path may end at a sink or a served sensor, here {}.",
                    listed(needy.iter().map(lack)),
                    script.list(&anchors)
                );
                let mut marks: Vec<_> =
                    anchors.iter().map(|&node| script.label(Tone::Built, node, "anchor")).collect();
                marks.extend(
                    needy.iter().map(|&(sensor, _)| script.mark(Shape::Ring, Tone::Bad, &[sensor])),
                );
                (1, sentence, marks)
            }
            Grasp::Began => {
                self.iteration += 1;
                (self.built, self.lines) = Default::default();
                (
                    2,
                    format!(
                        "Iteration {} of {ITERATIONS} starts with nothing built.",
                        self.iteration
                    ),
                    Vec::new(),
                )
            }
            Grasp::Listed { sensor, paths, of } => {
                let sentence = format!(
                    "{} has {} left, and the shortlist takes {} at or near the lowest cost.",
                    script.id(sensor),
                    counted(of, "relay path"),
                    paths.len()
                );
                let marks = paths.iter().map(|path| script.mark(Shape::Dashes, Tone::Focus, path));
                (3, sentence, marks.chain([ring(&[sensor])]).collect())
            }
            Grasp::Drew(mut path) => {
                path.reverse();
                self.built.extend(path.iter().filter(|&&node| self.network.is_site(node)));
                self.lines.push(script.mark(Shape::Line, Tone::Plain, &path));
                let sentence =
                    format!("The draw falls on {}, and its sites are built.", script.path(&path));
                (4, sentence, vec![script.mark(Shape::Arrows, Tone::Focus, &path)])
            }
            Grasp::Repaired { sensor, site } => {
                let (name, shared) = (script.id(sensor), self.bottlenecks(sensor));
                self.built.push(site);
                let cause = match shared[..] {
                    [] => format!("{name} is still short of routes"),
                    _ => format!("All the routes of {name} share {}", script.list(&shared)),
                };
                let sentence = format!("{cause}, so {} is built too.", script.id(site));
                (5, sentence, vec![script.mark(Shape::Ring, Tone::Bad, &[sensor]), ring(&shared)])
            }
            Grasp::Adopted { sites, routes } => {
                let kept = format!(
                    "the routes use {}, at a cost of {}",
                    script.list(&sites),
                    number(self.network.cost_of(&sites))
                );
                let own =
                    routes.chunk_by(|a, b| a[0] == b[0]).flat_map(|own| own.iter().enumerate());
                self.lines = own
                    .map(|(rank, route)| script.mark(Shape::Line, Tone::of_route(rank), route))
                    .collect();
                self.built.retain(|site| !sites.contains(site));
                let dropped = vec![script.mark(Shape::Cross, Tone::Bad, &self.built)];
                let kept = match self.built[..] {
                    [] => kept,
                    _ => format!("{kept}, and not {}", script.list(&self.built)),
                };
                self.built = sites;
                match self.best_move.take() {
                    Some((verb, site)) => (
                        9,
                        format!("The best move was {verb} {}: now {kept}.", script.id(site)),
                        dropped,
                    ),
                    None => (6, format!("Counting-Paths routes each sensor: {kept}."), dropped),
                }
            }
            Grasp::Tried { site, is_insertion, saving } => {
                let (line, verb) = if is_insertion { (7, "adding") } else { (8, "dropping") };
                let tried = format!("{verb} {}", script.id(site));
                let short = if is_insertion { Vec::new() } else { self.short_without(site) };
                let mut marks = vec![ring(&[site])];
                let verdict = match (saving, self.best_move) {
                    (Some(saving), _) => {
                        format!("would save {} once the sensors are rerouted", number(saving))
                    }
                    (None, _) if !short.is_empty() => {
                        marks.push(script.mark(Shape::Ring, Tone::Bad, &short));
                        format!("leaves {} short of routes", script.list(&short))
                    }
                    (None, Some(_)) => "does no better than the best move so far".to_owned(),
                    (None, None) if is_insertion => "frees no more than it costs".to_owned(),
                    (None, None) => "gives no cheaper plan within the hop limit".to_owned(),
                };
                self.best_move = saving.map(|_| (verb, site)).or(self.best_move);
                (line, format!("On trial, {tried} {verdict}."), marks)
            }
        }
    }
}
