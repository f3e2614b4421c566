//! The report's sentences, as plain text.

use crate::geometry::Coordinates;
use crate::scenario::{Goal, ObstacleKind, Plan, Radio, Role, Scenario, SinkRule};
use crate::words::{counted, floored};

pub const LIMITS: [&str; 3] = [
    "The plan holds for the links of this model. Plants, buildings, weather and interference \
     change real links, so test them on site before you buy.",
    "It says that routes exist. The network's own protocol must find them, and switch between them.",
    "Airtime, delay and battery life are not part of the goal.",
];

/// What the goal means on site.
pub fn guarantee(scenario: &Scenario, plan: &Plan) -> Vec<String> {
    let goal = &scenario.goal;
    let who = if plan.unserved.is_empty() { "Every sensor" } else { "Every sensor that is served" };
    let meaning = match *goal {
        Goal::DisjointPaths { k: 1, .. } | Goal::Survive { failures: 0, .. } | Goal::Connect {} => {
            "Nothing is promised once a device fails.".to_owned()
        }
        Goal::DisjointPaths { k, sinks, .. } => {
            let devices = counted(k as usize - 1, "other device");
            let sinks = match sinks {
                SinkRule::Any => "Routes may share a sink, so a sink's failure is not covered.",
                SinkRule::Different => "That includes sinks.",
            };
            format!(
                "A sensor's routes share no device on the way, so it keeps one through the \
                 failure of any {devices}. {sinks}"
            )
        }
        Goal::Survive { .. } => "More failures at once, or failures of another kind of device, \
                                 are not covered."
            .to_owned(),
        Goal::Centrality { .. } => "This bounds the harm that one sensor's failure does to the \
             others: l-CC is the share that it pushes over the hop limit, and l-RC is how far \
             over. It promises no route to a sensor that has none within the limit."
            .to_owned(),
    };
    let mut lines = vec![format!("{who} {}.", goal.promise()), meaning];
    let routes = plan.routes.values().flatten();
    if let Some(hops) = routes.map(|route| route.len().saturating_sub(1)).max() {
        lines.push(format!("The longest planned route has {}.", counted(hops, "hop")));
    }
    lines
}

/// For a valid plan. It tells what was checked here from what the plan's file only states.
pub fn proven(scenario: &Scenario, plan: &Plan) -> Vec<String> {
    let sensors = count(scenario, Role::Sensor);
    let served = sensors.saturating_sub(plan.unserved.len());
    let checked = format!(
        "Checked for this report: the cost, and the goal for {served} of {}.",
        counted(sensors, "sensor")
    );
    let from_run =
        "That bound comes from the run that made the plan, and is not proven again here.";
    let rivals = "No plan that serves the same sensors costs less";
    let cost = match plan.lower_bound.filter(|&bound| bound > 0.0) {
        _ if plan.cost == 0.0 => "The plan costs nothing, so none is cheaper.".to_owned(),
        Some(bound) if bound >= plan.cost - 1e-6 => format!("{rivals}. {from_run}"),
        Some(bound) => format!(
            "{rivals} than {}; this one costs {}, so a cheaper one may exist. {from_run}",
            floored(bound),
            amount(plan.cost),
        ),
        None => "No lower bound on the cost is proven, so a cheaper plan may exist.".to_owned(),
    };
    let mut lines = vec![checked, cost];
    if !plan.method.is_empty() {
        lines.push(format!("Found by the method {}, with seed {}.", plan.method, plan.seed));
    }
    lines
}

pub fn assumptions(scenario: &Scenario) -> Vec<String> {
    let mut lines: Vec<_> = scenario.radio.iter().map(radio).collect();
    let mut tell = |count: usize, noun: &str, what: &str| {
        lines.extend((count > 0).then(|| format!("{} {what}.", counted(count, noun))));
    };
    let nodes = || scenario.nodes.iter().filter(|node| !node.off);
    tell(scenario.nodes.len() - nodes().count(), "node", "switched off, and left out");
    tell(nodes().filter(|node| node.range.is_some()).count(), "node", "with an individual range");
    let silent = nodes().filter(|node| !node.role.is_sink() && !scenario.forwards(node)).count();
    tell(silent, "node", "set not to forward");
    for (kind, what) in [
        (ObstacleKind::Opaque, "that no link crosses, with no relay added inside"),
        (ObstacleKind::Lossy, "with walls that weaken links"),
        (ObstacleKind::Transparent, "that links cross, with no relay added inside"),
    ] {
        tell(scenario.obstacles.iter().filter(|it| it.kind == kind).count(), "obstacle", what);
    }
    tell(scenario.readings().len(), "link", "measured, in place of the prediction");
    tell(
        nodes().filter(|node| scenario.devices.at(node).capacity.is_some()).count(),
        "node",
        "with a capacity",
    );
    tell(scenario.walls.len(), "wall", "whose loss is taken from each link that crosses");
    tell(count(scenario, Role::RelaySite), "relay site", "to choose from");
    tell(count(scenario, Role::SinkSite), "sink site", "to choose from");
    let required = nodes().filter(|node| node.required && node.role.is_site()).count();
    tell(required, "site", "that every plan must use");
    for (role, kind) in [(Role::Relay, "Relays"), (Role::Sink, "Sinks")] {
        let within = if scenario.area.is_some() { " in the marked area" } else { "" };
        let cost = amount(scenario.usual_cost(role).0);
        let line = format!("{kind} may stand anywhere{within}, at a cost of {cost} each.");
        lines.extend(scenario.adds(role).then_some(line));
    }
    let credit = scenario.terrain().and_then(|terrain| terrain.credit.as_ref());
    lines.extend(credit.map(|credit| format!("The ground's heights: {credit}")));
    lines.push("Links work both ways. A route ends at the first sink that it meets.".into());
    lines.push(match scenario.coordinates {
        Coordinates::Metres => "Coordinates are in metres, with y pointing up the map.".into(),
        Coordinates::Degrees => "Coordinates are in degrees, and north is up.".into(),
    });
    lines
}

pub fn radio(radio: &Radio) -> String {
    match radio.model() {
        Some(model) => model.describe(),
        None => {
            let links = counted(radio.listed_links().len(), "link");
            format!("The scenario lists {links}; no other exists.")
        }
    }
}

pub fn count(scenario: &Scenario, role: Role) -> usize {
    scenario.nodes.iter().filter(|node| node.role == role && !node.off).count()
}

/// A cost, without the noise that sums pick up.
pub fn amount(cost: f64) -> String {
    ((cost * 1e6).round() / 1e6 + 0.0).to_string()
}
