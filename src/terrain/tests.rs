use proptest::prelude::*;

use super::diffraction::Medium;
use super::*;
use crate::analysis::inspect_link;
use crate::geometry::Point;
use crate::network::{Network, Propagation, Survey};
use crate::testing::{on_ground, rolling, seeded};
use crate::{Node, Role, Scenario};

fn node(id: &str, role: Role, x: f64, y: f64) -> Node {
    Node::new(id, role).at(x, y)
}

fn links(scenario: &Scenario) -> Vec<(u32, u32)> {
    Network::new(scenario).unwrap().links().collect()
}

/// Two rays, one off the ground, give 40 log d − 20 log(h h): 113.0 and 140.9 dB.
#[test]
fn level_ground_takes_about_40_db_a_decade() {
    for (metres, expected) in [(1000.0, 111.2), (5000.0, 140.1)] {
        let ground: Vec<_> = (0..=200).map(|at| (metres * f64::from(at) / 200.0, 0.0)).collect();
        let free_space = 20.0 * f64::log10(868.0 * metres) - 27.55;
        let loss = free_space + Medium::usual(868.0).loss(&ground, |_| 0.0, [1.5; 2]);
        assert!((loss - expected).abs() < 0.06, "{loss} at {metres} m");
    }
}

/// An edge that touches the ray takes 6 dB, to which Bullington adds 10 (1 − 1/e).
#[test]
fn an_edge_at_the_ray_takes_its_known_loss() {
    let medium = Medium { radius: 1e12, ..Medium::usual(868.0) };
    let loss = medium.loss(&[(0.0, 0.0), (500.0, 200.0), (1000.0, 0.0)], |_| 0.0, [200.0; 2]);
    assert!((loss - 12.39).abs() < 0.01, "{loss}");
}

/// `b2iseac_rural_land_1km` of ITU-R's validation set, as Py1812 (I. Stevanovic, OFCOM) gives it.
#[test]
fn a_case_of_the_standard_has_its_loss() {
    let heights = [754.4, 754.4, 729.9, 685.3, 634.3, 610.3];
    let ground: Vec<_> = (0..).map(|at| 200.0 * f64::from(at)).zip(heights).collect();
    let medium = Medium { radius: 8_930_776.786, is_vertical: false, ..Medium::usual(95.3) };
    let loss = medium.loss(&ground, |_| 10.0, [60.0, 7.0]);
    assert!((loss - 15.3425).abs() < 0.01, "{loss}");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_fast_path_finds_the_links_of_the_plain_one(
        height in prop::sample::select(vec![0.0, 3.0, 25.0, 200.0]),
        spread in prop::sample::select(vec![0.004, 0.3, 1.0]),
        spots in prop::collection::vec((0.0..=12_000.0, 0.0..=12_000.0, 0.5..30.0), 40),
    ) {
        let relay = |&(x, y, mast): &(f64, f64, f64)| Node { mast: Some(mast), ..node("", Role::Relay, x * spread, y * spread) };
        let scenario = on_ground(rolling(height), spots.iter().map(relay).collect());
        let (network, radio) = (Network::new(&scenario).unwrap(), Propagation::new(&scenario));
        for (a, b) in (0..40).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let [from, to] = [a, b].map(|end| radio.antenna(&scenario.nodes[end as usize]));
            let margin = radio.margin(&from, &to).0;
            prop_assert_eq!(network.are_linked(a, b), margin >= 0.0, "{} dB", margin);
            prop_assert_eq!(radio.links(&to, &from), margin >= 0.0);
        }
    }
}

#[test]
fn an_edit_surveys_only_what_it_touched() {
    let site =
        |at: u32| node("", Role::Relay, f64::from(at % 8) * 1500.0, f64::from(at / 8) * 1500.0);
    let mut scenario = on_ground(rolling(60.0), (0..64).chain([9]).map(site).collect());
    let before = links(&scenario);
    scenario.nodes.reverse();
    scenario.nodes[20].x = Some(777.0);
    scenario.nodes[30].mast = Some(40.0);
    scenario.nodes[40].off = true;
    assert_eq!(Survey::new(&scenario).unwrap().unwrap().rows().len(), 2);
    let after = links(&scenario);
    assert_ne!(after, before);
    assert_eq!(after, links(&on_ground(rolling(60.0), scenario.nodes)));
}

#[test]
fn a_ridge_cuts_a_link_and_the_losses_add_up() {
    let nodes =
        vec![node("g", Role::Sink, 1000.0, 6000.0), node("s", Role::Sensor, 3000.0, 6000.0)];
    let report = |ridge: f64| {
        let scenario =
            on_ground(|at| if (at.x - 2000.0).abs() < 100.0 { ridge } else { 0.0 }, nodes.clone());
        inspect_link(&scenario, None, "g", "s").unwrap()
    };
    let (level, cut) = (report(0.0), report(80.0));
    assert!(level.linked && !cut.linked);
    let section = cut.section.unwrap();
    assert!((section.budget - (14.0 + 124.0 + 5.0)).abs() < 1e-9);
    assert_eq!(section.antennas, [15.0, 2.0]);
    assert!(section.ground.iter().any(|&[_, height]| height > 80.0));
}

#[test]
fn a_node_with_no_ground_is_named_and_no_link_crosses_a_void() {
    let lake = |at: Point| if (at.x - 2000.0).abs() < 100.0 { f64::NAN } else { 0.0 };
    let with_sensor_at = |x| {
        on_ground(
            lake,
            vec![node("g", Role::Sink, 1800.0, 500.0), node("well", Role::Sensor, x, 500.0)],
        )
    };
    for (x, expected) in
        [(-1.0, "well stands off the terrain"), (2000.0, "well stands in a large void")]
    {
        let error = with_sensor_at(x).check_ready().unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
    assert_eq!([1400.0, 2200.0].map(|x| links(&with_sensor_at(x)).len()), [1, 0]);
}

#[test]
fn small_voids_are_filled_and_large_ones_are_not() {
    let is_void = |cell: usize| cell >= 500 || [44, 45, 64].contains(&cell);
    let mut heights: Vec<_> =
        (0..1000).map(|cell| if is_void(cell) { f32::NAN } else { (cell % 20) as f32 }).collect();
    assert_eq!(Voids::fill(&mut heights, 20), Voids { filled: 3, left: 500 });
    assert!((heights[44] - 4.0).abs() < 1.0 && heights[999].is_nan());
}

#[test]
fn packed_heights_read_back_to_the_centimetre() {
    let frame = Frame {
        crs: Crs::DEGREES,
        north_west: Point::new(8.0, 47.0),
        cell: [0.1; 2],
        columns: 2,
        rows: 2,
    };
    let packed = Heights::pack(&Raster::new(frame, &[8848.86, f32::NAN, -430.004, 0.0])).unwrap();
    let text = serde_json::to_string(&packed).unwrap();
    let read: Heights = serde_json::from_str(&text).unwrap();
    assert_eq!(
        read.raster.cells().collect::<Vec<_>>(),
        [Some(8848.86), None, Some(-430.0), Some(0.0)]
    );
    let error =
        serde_json::from_str::<Heights>(&text.replace("\"rows\":2", "\"rows\":3")).unwrap_err();
    assert!(error.to_string().contains("not 2 by 3 heights"), "{error}");
}

/// On a zone's middle meridian the easting is 500 km, and the northing is 0.9996 of the arc.
#[test]
fn utm_has_its_known_points() {
    let north = Crs(32611).projector().unwrap()(Point::new(-117.0, 45.0));
    assert!(north.distance(Point::new(500_000.0, 0.9996 * 4_984_944.378)) < 0.01, "{north:?}");
    // The Swiss grid's origin, in Bern.
    let bern = Crs(2056).projector().unwrap()(Point::new(7.438632, 46.951083));
    assert!(bern.distance(Point::new(2_600_000.0, 1_200_000.0)) < 1.0, "{bern:?}");
    let south = Crs(32756).projector().unwrap()(Point::new(153.0, -45.0));
    assert!((south.y + north.y - 1e7).abs() < 0.01);
}
