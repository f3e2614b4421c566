//! A program that uses terrain, devices and protocols. Every later release must run it as it is.
#![cfg(feature = "formats")]

use relayplan::{DeviceKind, Node, Placement, Radio, Role, Scenario, Settings, plan, verify};

/// A gateway and a sensor, 3 km apart.
fn farm() -> Scenario {
    let mut farm = Scenario::new(vec![
        Node::new("house", Role::Sink).at(500.0, 400.0),
        Node::new("well", Role::Sensor).at(3500.0, 400.0),
    ]);
    farm.placement = Placement::Anywhere;
    farm.set_protocol("lorawan").unwrap();
    farm
}

/// An ESRI grid with a ridge of 120 m along x = 2000.
fn ridge() -> String {
    let row: Vec<_> =
        (0..41_i32).map(|at| (120 - 30 * (at - 20).abs()).max(0).to_string()).collect();
    "ncols 41 nrows 9 xllcenter 0 yllcenter 0 cellsize 100\n".to_owned()
        + &(row.join(" ") + "\n").repeat(9)
}

fn cost(scenario: &Scenario) -> f64 {
    let mut settings = Settings::default();
    settings.iterations = Some(2);
    let found = plan(scenario, &settings).unwrap();
    assert!(found.unserved.is_empty() && verify(scenario, &found).unwrap().is_valid());
    found.cost
}

#[test]
fn a_ridge_takes_a_relay_unless_a_mast_sees_over_it() {
    let mut farm = farm();
    let relay: &mut DeviceKind = farm.device_mut("relay");
    (relay.cost, relay.mast, relay.gain) = (Some(250.0), Some(8.0), Some(3.0));
    assert_eq!(cost(&farm), 0.0);

    let notes = farm.set_terrain(&[("ridge.asc", ridge().as_bytes())]).unwrap();
    assert_eq!(notes, ["masts are taken to be 2 m for a sensor and 10 m for a sink"]);
    assert!(matches!(farm.radio, Some(Radio::Terrain(_))));
    assert_eq!(cost(&farm), 250.0);

    let mut stored = Scenario::from_json(&farm.to_json()).unwrap();
    assert_eq!(cost(&stored), 250.0);
    stored.nodes[0].mast = Some(400.0);
    assert_eq!(cost(&stored), 0.0);
    farm.device_mut("tower").mast = Some(400.0);
    farm.nodes[0].device = Some("tower".into());
    assert_eq!(cost(&farm), 0.0);
}

#[test]
fn a_full_sink_takes_another() {
    let mut farm = farm();
    farm.placement = Placement::Sites;
    farm.nodes.push(Node::new("tank", Role::Sensor).at(900.0, 400.0));
    farm.nodes.push(Node::new("barn", Role::SinkSite).at(600.0, 400.0));
    assert_eq!(cost(&farm), 0.0);
    farm.nodes[0].capacity = Some(1);
    assert_eq!(cost(&farm), 1.0);
}

#[test]
fn a_refusal_names_its_cause_and_changes_nothing() {
    let mut changed = farm();
    let unknown = changed.set_protocol("lora").unwrap_err().to_string();
    assert!(unknown.contains("lorawan") && unknown.contains("zigbee"), "{unknown}");
    let unread = changed.set_terrain(&[("notes.txt", b"no heights")]).unwrap_err().to_string();
    assert!(unread.contains("notes.txt") && unread.contains("GeoTIFF"), "{unread}");
    assert!(changed.set_terrain(&[]).is_err());
    assert_eq!(changed, farm());
}
