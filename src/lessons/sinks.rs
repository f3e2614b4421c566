//! GRASP-MSP's draw and its moves.

use super::script::{Script, number, record, settings};
use super::standing::with;
use super::step::{Mark, Shape, Tone};
use super::{Lesson, LessonText, network};
use crate::goal::Requirement;
use crate::methods::Event;
use crate::methods::events::Sinks;
use crate::network::{Network, NodeIndex};
use crate::{Failing, Goal, Node, Result, Role, Scenario};

pub const ITERATIONS: u64 = 1;

pub const LESSON: Lesson = Lesson {
    text: LessonText {
        name: "grasp-msp",
        title: "Placing sinks",
        summary: "Buy the fewest sinks that leave every sensor a spare: GRASP-MSP.",
        problem: "Sinks fail too, so each sensor needs two within the hop limit. Buying sinks \
            until all have two is easy, but leaves some that a better one could replace.",
        words: &[
            ("MSP", "Multiple sink placement."),
            super::grasp::GRASP,
            ("Covered", "It has enough sinks within the hop limit."),
            ("Hop", "One link on a route."),
        ],
        paper: "Sitanayah, Brown and Sreenan, “Multiple sink and relay placement in wireless \
            sensor networks”",
        remember: "To get below a plan in which every sink is needed, first add one: it may free \
            two.",

        exercise: "Forbid a sink that the plan builds, or lower the hop limit under Goal.",
        pseudocode: &[
            "count each sensor's sinks within the hop limit",
            "build sinks at random, until all are covered",
            "for each other site: add it, and drop what can go",
            "make the move that saves most, and go back to line 3",
            "return the plan when no move saves",
        ],
    },
    key: &[
        (Shape::Ring, Tone::Bad, "Not covered"),
        (Shape::Ring, Tone::Focus, "Just added"),
        (Shape::Cross, Tone::Bad, "Dropped"),
        (Shape::Dot, Tone::Built, "Built"),
        (Shape::Relay, Tone::Built, "Built"),
    ],

    network: || {
        let sensors = [
            ("p", 0.0, 0.0),
            ("q", 8.0, 3.0),
            ("r", 16.0, 0.0),
            ("s", 24.0, 3.0),
            ("t", 32.0, 0.0),
        ];
        let sites = [
            ("A", -6.0, -6.0),
            ("B", 16.0, 9.5),
            ("C", 38.0, -6.0),
            ("D", 16.0, -9.0),
            ("E", 38.0, 6.0),
            ("F", -6.0, 6.0),
            ("G", 4.0, -8.0),
        ];
        let goal = Goal::Survive { failures: 1, failing: vec![Failing::Sink], max_hops: Some(3) };
        let mut scenario = Scenario { goal, ..network(None, &sensors, &[]) };
        scenario.nodes.extend(sites.map(|(id, x, y)| Node::new(id, Role::SinkSite).at(x, y)));
        scenario
    },
    tell,
};

fn tell(scenario: &Scenario, script: &mut Script) -> Result<()> {
    let (events, plan) = record(scenario, &settings("grasp-msp", ITERATIONS))?;
    let network = &Network::new(&scenario.left_to_plan())?;
    let requirement = Requirement::new(network, &scenario.goal);
    let cover = Cover { network, limit: requirement.limit(), level: requirement.level as usize };
    script.show_possible_links(network);
    let hops = scenario.goal.max_hops().map_or("reach".to_owned(), |hops| format!("{hops} hops"));
    let sentence = format!(
        "Each sensor needs {} sinks within {hops}. The numbers say how many it has.",
        cover.level
    );
    script.say(1, sentence, &[&cover.counts(script, &[])]);
    let mut built = Vec::new();
    for event in events {
        match event {
            Event::Sinks(Sinks::Drew(sinks)) => {
                for sink in sinks {
                    built.push(sink);
                    let short = cover.short(&built);
                    let state = match short[..] {
                        [] => "All are covered".to_owned(),
                        _ => format!("That leaves {} to cover", script.list(&short)),
                    };
                    let rings = [
                        script.mark(Shape::Ring, Tone::Bad, &short),
                        script.mark(Shape::Ring, Tone::Focus, &[sink]),
                    ];
                    let sentence = format!("The draw builds {}. {state}.", script.id(sink));
                    script.say(2, sentence, &[&cover.counts(script, &built), &rings]);
                }
            }
            Event::Sinks(Sinks::Moved(sinks)) => {
                cover.tell_move(script, &built, &sinks);
                built = sinks;
            }
            _ => {}
        }
    }
    let sentence = "No sink can go, and no added sink frees more than it costs.";
    script.say(3, sentence, &[&cover.counts(script, &built)]);
    script.conclude(5, scenario, &plan, &[]);
    Ok(())
}

struct Cover<'n> {
    network: &'n Network,
    limit: u32,
    level: usize,
}

impl Cover<'_> {
    fn count(&self, sensor: NodeIndex, built: &[NodeIndex]) -> usize {
        let network = self.network;
        let stands = |sink: &NodeIndex| !network.is_site(*sink) || built.contains(sink);
        let is_near = |&sink: &NodeIndex| {
            let mut alone = with(network, built);
            network
                .sinks()
                .into_iter()
                .filter(|&other| other != sink)
                .for_each(|other| alone.drop_site(other));
            alone.refresh();
            alone.hops(sensor) <= self.limit
        };
        network.sinks().into_iter().filter(stands).filter(is_near).count()
    }

    /// Those that have fewer than the goal asks and the sites allow.
    fn short(&self, built: &[NodeIndex]) -> Vec<NodeIndex> {
        let due = |sensor| self.level.min(self.count(sensor, &self.network.having(Role::SinkSite)));
        self.network
            .sensors()
            .iter()
            .copied()
            .filter(|&sensor| self.count(sensor, built) < due(sensor))
            .collect()
    }

    fn counts(&self, script: &Script, built: &[NodeIndex]) -> Vec<Mark> {
        let label = |&sensor: &NodeIndex| {
            script.label(Tone::Plain, sensor, self.count(sensor, built).to_string())
        };
        self.network
            .sensors()
            .iter()
            .map(label)
            .chain([script.mark(Shape::Relay, Tone::Built, built)])
            .collect()
    }

    fn tell_move(&self, script: &mut Script, before: &[NodeIndex], after: &[NodeIndex]) {
        let only = |some: &[NodeIndex], others: &[NodeIndex]| -> Vec<_> {
            some.iter().copied().filter(|sink| !others.contains(sink)).collect()
        };
        let (added, dropped) = (only(after, before), only(before, after));
        let trial = [before, &added].concat();
        let ring = [script.mark(Shape::Ring, Tone::Focus, &added)];
        let given = added
            .first()
            .map_or(String::new(), |&sink| format!("Add {} on trial. ", script.id(sink)));
        let question = format!("{given}Which sink can go, with every sensor still covered?");
        script.ask(3, question, &[&self.counts(script, &trial), &ring], |script, node| {
            let (id, short) = (script.id(node), self.short(&only(&trial, &[node])));
            match short[..] {
                _ if !trial.contains(&node) => Err(format!("{id} is no sink that was bought.")),
                [] => Ok(format!("Without {id}, every sensor still has enough.")),
                _ => Err(format!("Without {id}, too few are left for {}.", script.list(&short))),
            }
        });
        let adds =
            added.first().map_or(String::new(), |&sink| format!("adds {} and ", script.id(sink)));
        let [was, is] = [before, after].map(|sinks| number(self.network.cost_of(sinks)));
        let sentence = format!(
            "The best move {adds}drops {}: the cost falls from {was} to {is}.",
            script.list(&dropped)
        );
        let crosses = [script.mark(Shape::Cross, Tone::Bad, &dropped)];
        script.say(4, sentence, &[&self.counts(script, after), &ring, &crosses]);
    }
}
