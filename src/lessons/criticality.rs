//! l-CRC. Each failure's detours are read from the scorer that [`analyse`] uses.

use super::script::{Script, number};
use super::standing::{after_losing, with};
use super::step::{Mark, Shape, Tone};
use super::{Lesson, LessonText, network};
use crate::analysis::{AnalysisOptions, analyse};
use crate::goal::{Criticality, Thresholds};
use crate::network::rerouting::{Detour, parent};
use crate::network::{Deployment, FAR, Network, NodeIndex};
use crate::words::{counted, percent, whole_percent};
use crate::{Goal, Result, Scenario};

pub const LESSON: Lesson = Lesson {
    text: LessonText {
        name: "l-crc",
        title: "l-CRC",
        summary: "Rank the sensors by the harm that their failure does, under a hop limit.",
        problem: "Which sensors are worth protecting? Counting who is cut off is not enough: a \
            sensor may keep a route, but one too long to use.",
        words: &[
            ("l", "The hop limit: the most links that a route may have."),
            ("l-CC", "Connectivity centrality: how many sensors a failure puts over the limit."),
            ("l-RC", "Rerouting centrality: how far over the limit their detours go."),
            ("l-CRC", "Both scores together."),
            ("Critical", "With a score above its threshold."),
        ],
        paper: "Sitanayah, Brown and Sreenan, “Fault-Tolerant Relay Deployment Based on \
            Length-Constrained Connectivity and Rerouting Centrality in Wireless Sensor \
            Networks”",
        remember: "A sensor matters by what its loss does to others' routes, not by its number of \
            links. Protect the critical ones first.",
        exercise: "Add a sensor between a and f, or raise the hop limit under Goal, and see who is \
               still critical.",
        pseudocode: &[
            "find each node's hops to the nearest sink",
            "for each sensor v:",
            "  fail v, and reroute the sensors behind it",
            "  l-CC: count those now over the hop limit",
            "  l-RC: sum their excess hops ÷ the limit",
            "rank by both; above a threshold is critical",
        ],
    },
    key: &[
        (Shape::Arrows, Tone::Plain, "Next hop"),
        (Shape::Arrows, Tone::Focus, "Detour"),
        (Shape::Cross, Tone::Bad, "Failed"),
        (Shape::Ring, Tone::Second, "Critical"),
        (Shape::Ring, Tone::Focus, "Rerouted"),
        (Shape::Ring, Tone::Bad, "Over the limit"),
    ],
    network: || {
        let sensors = [
            ("a", 8.0, 4.0),
            ("b", 6.0, -7.0),
            ("c", 17.0, 6.0),
            ("d", 25.0, 2.0),
            ("e", 23.0, 13.0),
            ("f", 14.0, -10.0),
            ("g", 22.0, -7.0),
            ("h", 33.0, -2.0),
        ];
        let goal = Goal::Centrality {
            max_hops: Some(4),
            connectivity_threshold: 0.2,
            rerouting_threshold: 0.2,
        };
        Scenario { goal, ..network(Some((0.0, 0.0)), &sensors, &[]) }
    },
    tell,
};

fn tell(scenario: &Scenario, script: &mut Script) -> Result<()> {
    let network = Network::new(&scenario.switched_on())?;
    let deployment = with(&network, &[]);
    let limit = scenario.goal.max_hops();
    // Thresholds have no part in the scores.
    let mut criticality = Criticality::new(&network, limit, Thresholds::SURVIVAL);
    script.show_possible_links(&network);
    let tree = next_hops(script, &deployment, &deployment);
    let depth =
        |&sensor: &NodeIndex| script.label(Tone::Plain, sensor, hops(deployment.hops(sensor)));
    let depths: Vec<_> = network.sensors().iter().map(depth).collect();
    let rule = limit.map_or("there is no hop limit".to_owned(), |l| {
        format!("the limit is {}", counted(l as usize, "hop"))
    });
    script.say(
        1,
        format!("Each sensor sends along a shortest route. The numbers are its hops, and {rule}."),
        &[&tree, &depths],
    );

    let mut has_asked = false;
    for &sensor in network.sensors() {
        let score = criticality.score(&deployment, sensor);
        let (name, detours) = (script.id(sensor), criticality.rerouting.detours());
        let mut marks = vec![script.mark(Shape::Cross, Tone::Bad, &[sensor])];
        let living = after_losing(&network, &[], sensor);
        if score.connectivity > 0 && !std::mem::replace(&mut has_asked, true) {
            let question = format!("{name} fails. Which sensor ends up over the limit?");
            script.ask(3, question, &[&tree, &depths, &marks], |script, node| {
                let id = script.id(node);
                if node == sensor || !network.is_sensor(node) {
                    return Err(format!("{id} is no living sensor."));
                }
                let why = format!(
                    "The hops of {id} go from {} to {}, and {rule}.",
                    hops(deployment.hops(node)),
                    hops(living.hops(node))
                );
                let is_cut_off =
                    detours.iter().any(|own| own.sensor == node && criticality.is_cut_off(own));
                if is_cut_off { Ok(why) } else { Err(why) }
            });
        }
        let mended = next_hops(script, &living, &deployment);
        if detours.is_empty() {
            let sentence =
                format!("If {name} fails, no other route gets longer, so both its scores are 0.");
            script.say(3, sentence, &[&mended, &marks]);
            continue;
        }
        let change = |detour: &Detour| format!("{} → {}", detour.before, hops(detour.after));
        marks.extend(
            detours.iter().map(|detour| script.label(Tone::Focus, detour.sensor, change(detour))),
        );
        let mut show = |line,
                        tone,
                        test: fn(&Criticality, &Detour) -> bool,
                        sentence: &dyn Fn(String) -> String| {
            let those = detours.iter().filter(|detour| test(&criticality, detour));
            let nodes: Vec<_> = those.map(|detour| detour.sensor).collect();
            let who = if nodes.is_empty() { "no sensor".to_owned() } else { script.list(&nodes) };
            let rings = [script.mark(Shape::Ring, tone, &nodes)];
            script.say(line, sentence(who), &[&mended, &marks, &rings]);
        };
        show(3, Tone::Focus, |_, _| true, &|who| {
            format!("The failure of {name} leaves {who} with a longer route, or none.")
        });
        show(4, Tone::Bad, Criticality::is_cut_off, &|who| {
            format!(
                "That puts {who} over the limit or out of reach, so the l-CC of {name} is {}: {} of the other sensors.",
                score.connectivity,
                whole_percent(score.relative_connectivity),
            )
        });
        let term = |detour: &Detour| {
            let allowed = detour.before.max(limit.unwrap_or(0));
            format!("({} − {allowed}) ÷ {allowed}", detour.after)
        };
        let terms: Vec<_> =
            detours.iter().filter(|own| criticality.is_stretched(own)).map(term).collect();
        let working = if terms.is_empty() { String::new() } else { terms.join(" + ") + " = " };
        show(5, Tone::Bad, Criticality::is_stretched, &|who| {
            format!(
                "It leaves {who} on a detour that is too long, so the l-RC of {name} is {working}{}: {} of the worst case.",
                number(score.rerouting),
                whole_percent(score.relative_rerouting),
            )
        });
    }

    let analysis = analyse(scenario, None, &AnalysisOptions::default())?;
    let ranked: Vec<_> = analysis.ranking.iter().filter_map(|id| script.find(id)).collect();
    let mut marks: Vec<Mark> = (1..)
        .zip(&ranked)
        .map(|(rank, &node)| script.label(Tone::Plain, node, format!("#{rank}")))
        .collect();
    marks.push(script.mark(Shape::Ring, Tone::Second, &ranked[..analysis.critical]));
    let [connectivity, rerouting] = match scenario.goal {
        Goal::Centrality { connectivity_threshold, rerouting_threshold, .. } => {
            [connectivity_threshold, rerouting_threshold]
        }
        _ => [0.0; 2],
    }
    .map(percent);
    let thresholds =
        format!("The thresholds are {connectivity} for l-CC and {rerouting} for l-RC.");
    let sentence = match &ranked[..analysis.critical] {
        [] => format!("{thresholds} No sensor is above one, so none is critical."),
        critical => format!(
            "{thresholds} Above one, and so critical, worst first: {}.",
            script.list(critical)
        ),
    };
    script.say(6, sentence, &[&tree, &marks]);
    Ok(())
}

/// Those that differ from `before` stand out.
fn next_hops(script: &Script, now: &Deployment, before: &Deployment) -> Vec<Mark> {
    let hop = |node| {
        let next = parent(now, node)?;
        let tone = if parent(before, node) == Some(next) { Tone::Plain } else { Tone::Focus };
        Some(script.mark(Shape::Arrows, tone, &[node, next]))
    };
    now.network().nodes().filter(|&node| now.is_built(node)).filter_map(hop).collect()
}

fn hops(count: u32) -> String {
    if count < FAR { count.to_string() } else { "no route".to_owned() }
}
