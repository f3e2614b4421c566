//! l-CRC. Each failure's detours are read from the scorer that [`analyse`] uses.

use super::script::{Mark, Script, Shape, Tone, number};
use super::{Lesson, network};
use crate::analysis::{AnalysisOptions, analyse};
use crate::goal::{Criticality, Thresholds};
use crate::network::rerouting::{Detour, parent};
use crate::network::{Deployment, Duty, FAR, Network, NodeIndex};
use crate::words::{counted, listed};
use crate::{Goal, Result, Scenario};

pub const LESSON: Lesson = Lesson {
    name: "l-crc",
    title: "l-CRC",
    summary: "Rank the sensors by the harm that their failure does, under a hop limit.",
    exercise: "Add a sensor between a and f, or raise the hop limit under Design, and see who is \
               still critical.",
    pseudocode: &[
        "find each node's hops to the nearest sink",
        "for each sensor v:",
        "  fail v, and reroute the sensors behind it",
        "  l-CC: count those now over the hop limit",
        "  l-RC: sum their excess hops ÷ the limit",
        "rank by both; above a threshold is critical",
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
    let deployment = Deployment::new(&network, Duty::of_all(&network), &[]);
    let limit = scenario.goal.max_hops();
    // Thresholds have no part in the scores.
    let mut criticality = Criticality::new(&network, limit, Thresholds::SURVIVAL);
    let link =
        |node| Some(script.mark(Shape::Arrows, Tone::Plain, &[node, parent(&deployment, node)?]));
    let tree: Vec<_> =
        network.nodes().filter(|&node| !network.is_site(node)).filter_map(link).collect();
    let depth =
        |&sensor: &NodeIndex| script.label(Tone::Plain, sensor, hops(deployment.hops(sensor)));
    let depths: Vec<_> = network.sensors().iter().map(depth).collect();
    let rule = limit.map_or("there is no hop limit".to_owned(), |l| {
        format!("the limit is {}", counted(l as usize, "hop"))
    });
    script.say(
        1,
        format!("Each sensor sends along a shortest route, and {rule}."),
        &[&tree, &depths],
    );

    for &sensor in network.sensors() {
        let score = criticality.score(&deployment, sensor);
        let (name, detours) = (script.id(sensor).to_owned(), criticality.rerouting.detours());
        let mut marks = vec![script.mark(Shape::Cross, Tone::Bad, &[sensor])];
        if detours.is_empty() {
            let sentence =
                format!("If {name} fails, no other route gets longer, so both its scores are 0.");
            script.say(3, sentence, &[&tree, &marks]);
            continue;
        }
        let change = |detour: &Detour| format!("{} → {}", detour.before, hops(detour.after));
        marks.extend(
            detours.iter().map(|detour| script.label(Tone::Focus, detour.sensor, change(detour))),
        );
        let those = |test: fn(&Criticality, &Detour) -> bool| -> Vec<_> {
            detours
                .iter()
                .filter(|detour| test(&criticality, detour))
                .map(|detour| detour.sensor)
                .collect()
        };
        let mut show = |line, tone, nodes: &[NodeIndex], sentence: &dyn Fn(String) -> String| {
            let who = if nodes.is_empty() { "no sensor".to_owned() } else { script.list(nodes) };
            let rings = [script.mark(Shape::Ring, tone, nodes)];
            script.say(line, sentence(who), &[&tree, &marks, &rings]);
        };
        show(3, Tone::Focus, &those(|_, _| true), &|who| {
            format!("The failure of {name} leaves {who} with a longer route, or none.")
        });
        show(4, Tone::Bad, &those(Criticality::is_cut_off), &|who| {
            format!(
                "That puts {who} over the limit or out of reach, so the l-CC of {name} is {}.",
                score.connectivity
            )
        });
        show(5, Tone::Bad, &those(Criticality::is_stretched), &|who| {
            format!(
                "It leaves {who} on a detour that is too long, so the l-RC of {name} is {}.",
                number(score.rerouting)
            )
        });
    }

    let analysis = analyse(scenario, None, &AnalysisOptions::default())?;
    let ranked: Vec<_> = analysis.ranking.iter().filter_map(|id| script.find(id)).collect();
    let mut marks: Vec<Mark> = (1..)
        .zip(&ranked)
        .map(|(rank, &node)| script.label(Tone::Plain, node, format!("#{rank}")))
        .collect();
    marks.push(script.mark(Shape::Ring, Tone::Bad, &ranked[..analysis.critical]));
    let sentence = match &analysis.ranking[..analysis.critical] {
        [] => "No sensor is above a threshold, so none is critical.".to_owned(),
        critical => {
            format!("Above a threshold, and so critical, worst first: {}.", listed(critical))
        }
    };
    script.say(6, sentence, &[&tree, &marks]);
    Ok(())
}

fn hops(count: u32) -> String {
    if count < FAR { count.to_string() } else { "no route".to_owned() }
}
