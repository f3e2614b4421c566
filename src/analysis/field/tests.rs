use super::airtime::airtime;
use super::{chances, fitness};
use crate::analysis::calibration::record;
use crate::scenario::protocol::{Air, Lora};
use crate::scenario::protocols::Preset;
use crate::testing::{chains, open_field, routes_within, verified_plan};
use crate::{LinkBudget, Node, Placement, Planner, Radio, Role, Scenario, Settings, verify};

fn under(name: &str, mut scenario: Scenario) -> Scenario {
    scenario.set_protocol(name).unwrap();
    scenario
}

/// Rows of pkg/toa/toa_test.go in The Things Stack, and Meshtastic's Long Slow.
#[test]
fn a_lora_packet_takes_its_published_time() {
    for (spreading_factor, coding_rate, preamble, bytes, microseconds) in [
        (7, 5, 8, 10, 41_216.0),
        (8, 5, 8, 10, 72_192.0),
        (9, 5, 8, 10, 144_384.0),
        (12, 8, 16, 50, 3_547_136.0),
    ] {
        let text = format!(
            r#"{{"spreading_factor": {spreading_factor}, "bandwidth": 125, "coding_rate": {coding_rate},
                "preamble": {preamble}, "overhead": 0}}"#
        );
        let air = Air::Lora(serde_json::from_str::<Lora>(&text).unwrap());
        assert_eq!((airtime(&air, bytes, None) * 1e6).round(), microseconds);
    }
}

/// The example of Simon Neutert's batterylife-calculator: 100 mA for 10 s, and 10 mA for 120 s.
#[test]
fn a_battery_lasts_as_in_the_worked_example() {
    let mut scenario = under("zigbee", chains("G-a", routes_within(1, None)));
    let protocol = scenario.protocol.as_mut().unwrap();
    protocol.air = Air::Plain { bit_rate: 8.0, overhead: 0 };
    (protocol.message.bytes, protocol.message.period) = (10, 130.0);
    (protocol.battery.capacity, protocol.battery.transmit, protocol.battery.sleep) =
        (4400.0, 100.0, 10.0);
    let device = &fitness(&scenario, None).unwrap().unwrap().load.devices[0];
    assert!((device.life.unwrap() - 208.0).abs() < 1e-9, "{device:?}");
}

#[test]
fn forwarding_is_along_one_route_or_by_all_within_the_hop_limit() {
    let forwarded = |name| {
        let mut scenario = under(name, chains("G-a-b-c-d-e-f", routes_within(1, None)));
        scenario.devices = Default::default();
        let mut devices = fitness(&scenario, None).unwrap().unwrap().load.devices;
        devices.sort_by(|a, b| a.id.cmp(&b.id));
        devices.iter().map(|device| device.forwarded).collect::<Vec<_>>()
    };
    assert_eq!(forwarded("zigbee"), [5, 4, 3, 2, 1, 0]);
    assert_eq!(forwarded("meshtastic"), [3, 4, 5, 5, 4, 3]);
}

/// At SF12, 86 devices that each send 10 bytes in 300 s over 8 channels lose a tenth.
#[test]
fn lorawan_gives_each_sensor_its_spreading_factor_and_delivery() {
    let range = Preset::named("lorawan").unwrap().radio.range().unwrap();
    let far =
        (0..86).map(|number| Node::new(format!("s{number}"), Role::Sensor).at(0.99 * range, 0.0));
    let others =
        [Node::new("near", Role::Sensor).at(50.0, 0.0), Node::new("G", Role::Sink).at(0.0, 0.0)];
    let mut scenario = under("lorawan", Scenario::new(far.chain(others).collect()));
    scenario.protocol.as_mut().unwrap().message.period = 300.0;
    let found = fitness(&scenario, None).unwrap().unwrap();
    let [far, .., near] = &found.load.devices[..] else { panic!() };
    assert_eq!(
        (far.spreading_factor, near.spreading_factor, near.delivery),
        (Some(12), Some(7), Some(1.0))
    );
    assert!((far.delivery.unwrap() - 0.9).abs() < 1e-3 && (far.packet_time - 1482.8).abs() < 0.1);
    assert!(found.checks.iter().all(|check| check.holds));
    scenario.protocol.as_mut().unwrap().message.period = 100.0;
    assert_eq!(fitness(&scenario, None).unwrap().unwrap().checks[1].failing.len(), 86);
}

#[test]
fn each_rule_names_where_it_fails() {
    let failing = |name, links: &str| -> Vec<_> {
        let checks = fitness(&under(name, chains(links, routes_within(1, None))), None)
            .unwrap()
            .unwrap()
            .checks;
        checks.into_iter().map(|check| check.failing.concat()).collect()
    };
    assert_eq!(failing("wirelesshart", "G-a-b-c-a c-d-e"), ["bde", "G", "G", ""]);
    assert_eq!(failing("wirelesshart", "G-a-b-G G-c-a c-b G-d G-e")[..3], ["de", "", ""]);
    let mut line = open_field(&Vec::from_iter((0..34).map(|step| [f64::from(step), 0.0])));
    line.nodes[0].role = Role::Sink;
    line.nodes[2..].iter_mut().for_each(|node| node.role = Role::Relay);
    let mut thread = under("thread", line);
    let routers =
        |scenario: &Scenario| fitness(scenario, None).unwrap().unwrap().checks[1].failing.len();
    assert_eq!(routers(&thread), 33);
    thread.nodes.pop();
    assert_eq!(routers(&thread), 0);
}

#[test]
fn a_plan_can_be_told_to_meet_the_rules_on_neighbours() {
    let mut scenario =
        under("wirelesshart", open_field(&[[0.0, 0.0], [300.0, 0.0], [40.0, 200.0]]));
    (scenario.nodes[0].role, scenario.placement) = (Role::Sink, Placement::Anywhere);
    scenario.goal = routes_within(2, None);
    let holds = |scenario: &Scenario| {
        let plan = verified_plan(scenario);
        let checks = fitness(scenario, Some(&plan)).unwrap().unwrap().checks;
        (checks.iter().all(|check| check.holds), verify(scenario, &plan).unwrap().warnings.len())
    };
    assert_eq!(holds(&scenario), (false, 0));
    scenario.protocol.as_mut().unwrap().meet_rules = true;
    assert_eq!(holds(&scenario), (true, 0));
    scenario.placement = Placement::Sites;
    assert_eq!(holds(&scenario), (false, 1));
    let paper = Settings { method: "grasp-arp".into(), ..Settings::default() };
    assert!(
        Planner::new(&scenario, &paper)
            .is_err_and(|error| error.to_string().contains("design rules"))
    );
}

/// Sink, sensor and relays in units of the range, with a fade margin of 4 dB.
fn in_ranges(sensor: f64, relays: &[[f64; 2]], k: u32) -> Scenario {
    let radio = Radio::LinkBudget(LinkBudget {
        fade_margin: 4.0,
        ..LinkBudget::new(0.0, -100.0, 2440.0, 3.0)
    });
    let range = radio.range().unwrap();
    let node = |id: String, role, [x, y]: [f64; 2]| Node::new(id, role).at(x * range, y * range);
    let mut nodes =
        vec![node("G".into(), Role::Sink, [0.0; 2]), node("s".into(), Role::Sensor, [sensor, 0.0])];
    nodes.extend(
        relays.iter().enumerate().map(|(at, &place)| node(format!("r{at}"), Role::Relay, place)),
    );
    Scenario { radio: Some(radio), goal: routes_within(k, None), ..Scenario::new(nodes) }
}

/// From a table of the normal distribution, at (4 − 30 log₁₀ length) / 8.
const AT_ONE_RANGE: f64 = 0.6915;
const AT_SIX_TENTHS: f64 = 0.9086;

#[test]
fn chances_match_the_closed_forms() {
    let chain = chances(&in_ranges(2.6, &[[1.0, 0.0], [2.0, 0.0]], 1), None).unwrap();
    assert!((chain.sensors[0].a_route - AT_ONE_RANGE.powi(2) * AT_SIX_TENTHS).abs() < 0.01);
    assert!((chain.worth_measuring[2].chance - AT_SIX_TENTHS).abs() < 1e-3);

    let two = chances(&in_ranges(1.6, &[[0.8, 0.6], [0.8, -0.6]], 2), None).unwrap();
    let (one, found) = (AT_ONE_RANGE.powi(2), &two.sensors[0]);
    assert!((found.a_route - (1.0 - (1.0 - one).powi(2))).abs() < 0.01, "{found:?}");
    assert!((found.all_routes - one * one).abs() < 0.01, "{found:?}");
}

#[test]
fn a_reading_overrides_the_prediction_either_way() {
    let mut scenario = in_ranges(1.5, &[], 1);
    scenario.placement = Placement::Anywhere;
    let first = verified_plan(&scenario);
    assert_eq!((first.cost, first.lower_bound), (1.0, Some(1.0)));

    let unheard = record(&scenario, Some(&first), ["s", "r1"], None).unwrap();
    assert!(!verify(&unheard, &first).unwrap().is_valid());
    let settings =
        Settings { iterations: Some(20), start: Some((&first).into()), ..Settings::default() };
    let moved = crate::plan(&unheard, &settings).unwrap();
    let step = (moved.added[0].x - first.added[0].x).hypot(moved.added[0].y - first.added[0].y);
    assert!(
        moved.cost == 1.0 && step > 2.0 && verify(&unheard, &moved).unwrap().is_valid(),
        "{moved:?}"
    );

    let mut heard = record(&scenario, None, ["G", "s"], Some(-96.0)).unwrap();
    assert_eq!(verified_plan(&heard).cost, 0.0);
    assert_eq!(chances(&heard, None).unwrap().sensors[0].a_route, 1.0);
    assert_eq!(verified_plan(&record(&heard, None, ["s", "G"], Some(-97.0)).unwrap()).cost, 1.0);
    heard.nodes[1].y = Some(3.0);
    assert_eq!(verified_plan(&heard).cost, 1.0, "it lapses once a node moves");
}
