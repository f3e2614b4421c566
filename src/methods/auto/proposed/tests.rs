use proptest::prelude::*;

use crate::geometry::Point;
use crate::scenario::Addition;
use crate::testing::{on_ground, open_field, rolling, routes_within, seeded, verified_with};
use crate::{
    Goal, Node, Obstacle, ObstacleKind, Placement, Plan, Role, Scenario, Settings, SinkRule,
    Status, verify,
};

fn planned(scenario: &Scenario, settings: Settings) -> Plan {
    verified_with(scenario, &Settings { iterations: Some(4), ..settings })
}

/// A gateway and a sensor, with a ridge 150 m high between them along x = 4000.
fn across_a_ridge() -> Scenario {
    let nodes = vec![
        Node::new("g", Role::Sink).at(1500.0, 6000.0),
        Node::new("s", Role::Sensor).at(6000.0, 6000.0),
    ];
    let ridge = |at: Point| (150.0 - (at.x - 4000.0).abs() / 4.0).max(0.0);
    Scenario { placement: Placement::Anywhere, ..on_ground(ridge, nodes) }
}

#[test]
fn relays_go_on_the_ridge_and_one_for_each_route_is_proven() {
    let mut scenario = across_a_ridge();
    for k in [1, 2] {
        scenario.goal = routes_within(k, None);
        let plan = planned(&scenario, Settings::default());
        assert_eq!((plan.status, plan.cost), (Status::Optimal, f64::from(k)));
        assert!(
            plan.added.iter().all(|relay| (relay.x - 4000.0).abs() < 150.0),
            "{:?}",
            plan.added
        );
    }
}

#[test]
fn relays_keep_to_the_area_and_off_forbidden_ground() {
    let mut scenario = across_a_ridge();
    let between = |south, north| {
        vec![vec![[3000.0, south], [5000.0, south], [5000.0, north], [3000.0, north]]]
    };
    scenario.area = Some(between(5000.0, 7200.0));
    scenario.obstacles.push(Obstacle::new(ObstacleKind::Transparent, between(4000.0, 7000.0)));
    let plan = planned(&scenario, Settings::default());
    assert!(
        plan.unserved.is_empty()
            && plan.added.iter().all(|relay| (7000.0..=7200.0).contains(&relay.y))
    );
}

#[test]
fn a_plan_over_hills_stays_as_it_is_unless_a_cheaper_is_found() {
    let sensor = |at: u32| {
        Node::new(at.to_string(), Role::Sensor)
            .at(f64::from(at * 3701 % 11_000), f64::from(at * 5303 % 11_000))
    };
    let mut scenario = on_ground(rolling(60.0), (1..8).map(sensor).collect());
    (scenario.placement, scenario.add) =
        (Placement::Anywhere, Some(vec![Addition::Relay, Addition::Sink]));
    scenario.devices.change(Role::Sink, |sink| sink.cost = Some(4.0));
    let first = planned(&scenario, Settings::default());
    assert!(
        first.unserved.is_empty() && first.added.iter().any(|device| device.role() == Role::Sink)
    );
    let again = planned(
        &scenario,
        Settings { start: Some((&first).into()), seed: 2, ..Settings::default() },
    );
    assert!(again.cost < first.cost || again.added == first.added);
}

fn heard_directly(points: &[[f64; 2]], k: u32) -> Scenario {
    let goal = Goal::DisjointPaths { k, max_hops: Some(1), sinks: SinkRule::Different };
    Scenario {
        goal,
        placement: Placement::Anywhere,
        add: Some(vec![Addition::Sink]),
        ..open_field(points)
    }
}

/// Whether a circle of 10 m holds all of `points`. By Helly's theorem it does if it holds every three.
fn fit_one_circle(points: &[[f64; 2]]) -> bool {
    let square = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2);
    let fit = |a, b, c| {
        let mut sides = [square(a, b), square(b, c), square(a, c)];
        sides.sort_by(f64::total_cmp);
        let [p, q, r] = sides;
        if p + q <= r {
            r <= 400.0
        } else {
            p * q * r <= 100.0 * (4.0 * p * q - (p + q - r).powi(2))
        }
    };
    points.iter().all(|&a| points.iter().all(|&b| points.iter().all(|&c| fit(a, b, c))))
}

/// The fewest circles, by trying every group that the first point can be in.
fn fewest_circles(points: &[[f64; 2]]) -> u32 {
    let Some((&first, others)) = points.split_first() else { return 0 };
    let with_group = |mask: u32| {
        let those = |bit| {
            (0..).zip(others).filter(move |(at, _)| mask >> at & 1 == bit).map(|(_, &point)| point)
        };
        fit_one_circle(&those(1).chain([first]).collect::<Vec<_>>())
            .then(|| 1 + fewest_circles(&those(0).collect::<Vec<_>>()))
    };
    (0..1 << others.len()).filter_map(with_group).min().unwrap()
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Whole numbers put many sensors at the very edge of the range.
    #[test]
    fn sinks_anywhere_are_as_few_as_brute_force_finds(spots in prop::collection::vec((0..12, 0..12), 1..8)) {
        let points: Vec<_> = spots.iter().map(|&(x, y)| [x, y].map(|at| f64::from(4 * at))).collect();
        let fewest = f64::from(fewest_circles(&points));
        let once = planned(&heard_directly(&points, 1), Settings::default());
        prop_assert_eq!((once.status, once.cost), (Status::Optimal, fewest));
        let twice = planned(&heard_directly(&points, 2), Settings::default());
        prop_assert!(twice.status == Status::Optimal && twice.cost > fewest && twice.cost <= 2.0 * fewest);
    }
}

#[test]
fn two_sinks_for_one_sensor_stand_apart() {
    let added = planned(&heard_directly(&[[0.0, 0.0], [12.0, 0.0]], 2), Settings::default()).added;
    assert!(
        Point::new(added[0].x - added[1].x, added[0].y - added[1].y).length() > 1.0,
        "{added:?}"
    );
}

#[test]
fn dear_sinks_give_way_to_relays() {
    let mut scenario = open_field(&[[0.0, 0.0], [38.0, 0.0]]);
    (scenario.goal, scenario.placement) = (routes_within(1, None), Placement::Anywhere);
    scenario.add = Some(vec![Addition::Relay, Addition::Sink]);
    scenario.devices.change(Role::Sink, |sink| sink.cost = Some(10.0));
    let plan = planned(&scenario, Settings::default());
    assert!(plan.unserved.is_empty() && plan.cost <= 13.0, "{plan:?}");
    scenario.add = None;
    scenario.nodes[0].role = Role::Sink;
    assert!(
        verify(&scenario, &plan).unwrap().faults[0]
            .contains("is a sink, and this scenario lets none")
    );
}
