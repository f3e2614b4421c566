use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::{End, Observation, Survey, calibrate};
use crate::geometry::{Coordinates, Point};
use crate::{LinkBudget, Radio, Role, Scenario};

/// 14 dBm at 868 MHz, whose first metre takes 31.2 dB, with errors of 8 dB.
fn simulated(exponent: f64, excess_loss: f64, sensitivity: f64) -> Vec<(Point, f64)> {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    let packet = |_| {
        let (metres, angle) = (100.0 * 100_f64.powf(random.random()), 6.3 * random.random::<f64>());
        let error = 8.0 * ((0..12).map(|_| random.random::<f64>()).sum::<f64>() - 6.0);
        let rssi = 14.0 - 31.2 - excess_loss - 10.0 * exponent * metres.log10() + error;
        (Point::new(angle.cos(), angle.sin()) * metres, rssi.round())
    };
    (0..4000).map(packet).filter(|packet| packet.1 >= sensitivity).collect()
}

fn survey_of(packets: &[(Point, f64)]) -> Survey {
    let row = |&(at, rssi): &(Point, f64)| Observation {
        ends: [End::At(Role::Sensor, at), End::At(Role::Sink, Point::default())],
        rssi: Some(rssi),
    };
    Survey { coordinates: Some(Coordinates::Metres), rows: packets.iter().map(row).collect() }
}

fn bare() -> Scenario {
    Scenario {
        radio: Some(Radio::LinkBudget(LinkBudget::new(14.0, -124.0, 868.0, 3.0))),
        ..Scenario::new(Vec::new())
    }
}

#[test]
fn the_true_exponent_comes_back_from_a_survey_that_is_cut_off() {
    let packets = simulated(2.8, 6.0, -119.0);
    let mean = |of: &dyn Fn(f64, f64) -> f64| {
        packets.iter().map(|(at, rssi)| of(10.0 * at.length().log10(), *rssi)).sum::<f64>()
            / packets.len() as f64
    };
    let (x, y) = (mean(&|x, _| x), mean(&|_, y| y));
    let least_squares = -mean(&|a, b| (a - x) * (b - y)) / mean(&|a, _| (a - x) * (a - x));
    assert!(least_squares < 2.4, "{least_squares}");

    let mut scenario = bare();
    let found = calibrate(&scenario, &survey_of(&packets)).unwrap().unwrap();
    assert!(
        (found.exponent - 2.8).abs() < 0.1 && (found.excess_loss - 6.0).abs() < 2.5,
        "{found:?}"
    );
    assert!((found.spread - 8.0).abs() < 0.4 && found.fade_margin == 11.0 && found.block == 1000.0);
    assert!(found.rms_error < 8.0 && found.rms_error < found.rms_error_before);
    found.apply(&mut scenario);
    let again = calibrate(&scenario, &survey_of(&packets)).unwrap().unwrap();
    assert!(
        (again.exponent - found.exponent).abs() + (again.excess_loss - found.excess_loss).abs()
            < 0.02
    );
}

#[test]
fn an_exponent_that_cannot_be_told_or_be_true_is_held_and_said_so() {
    let fitted = |packets: &[_]| calibrate(&bare(), &survey_of(packets)).unwrap();
    let flat = fitted(&simulated(0.3, 70.0, -200.0)).unwrap();
    assert!(flat.exponent == 1.6 && flat.summary.concat().contains("physical span"));
    let ring: Vec<_> =
        (0..20).map(|step| (Point::new(500.0, 0.0), -100.0 - f64::from(step % 5))).collect();
    assert_eq!(fitted(&ring).unwrap().exponent, 3.0);
    assert!(fitted(&ring[..5]).is_none());
}

#[test]
fn over_terrain_only_the_excess_loss_is_fitted() {
    use crate::testing::{on_ground, rolling};
    let place =
        |step: i32| [f64::from(step % 6), f64::from(step / 6)].map(|along| 100.0 + 300.0 * along);
    let node = |step| {
        crate::Node::new(format!("n{step}"), Role::Sensor).at(place(step)[0], place(step)[1])
    };
    let scenario = on_ground(rolling(60.0), (0..36).map(node).collect());
    let radio = crate::network::Propagation::new(&scenario);
    let sensitivity = radio.sensitivity(&scenario.devices.of(Role::Sensor)).unwrap();
    let row = |far: usize| {
        let margin =
            radio.margin(&radio.antenna(&scenario.nodes[0]), &radio.antenna(&scenario.nodes[far]));
        let rssi = (margin + radio.fade_margin()).0 + sensitivity - 7.0 + [1.0, -1.0][far % 2];
        Observation { ends: [End::Node(0), End::Node(far)], rssi: Some(rssi) }
    };
    let survey =
        Survey { coordinates: Some(Coordinates::Metres), rows: (1..36).map(row).collect() };
    let found = calibrate(&scenario, &survey).unwrap().unwrap();
    assert!(
        found.exponent == 2.0 && (found.excess_loss - 7.0).abs() < 0.3 && found.rms_error < 1.3,
        "{found:?}"
    );
}
