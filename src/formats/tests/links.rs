//! Measured links.

use std::io::Write;

use crate::formats::{Purpose, ReadOptions};
use crate::{Link, Opened, Radio, Role, Settings, open, plan};

const SURVEY: &[u8] = b"from,to,pdr,mean RSSI (dBm)
a,b,0.95,-70\nb,a,0.9,-90\nb,c,1,-60\nc,b,0.5,-65\na,c,1,-50\n";

fn links(opened: &Opened) -> Vec<(&str, &str, Option<f64>)> {
    let Some(Radio::Listed { links, .. }) = &opened.scenario.radio else { panic!("no links") };
    links.iter().map(|Link(a, b, quality)| (a.as_str(), b.as_str(), *quality)).collect()
}

fn read(bytes: &[u8], threshold: Option<f64>) -> crate::Result<Opened> {
    let mut options = ReadOptions::from(Purpose::Links);
    options.link_threshold = threshold;
    let mut opened = Opened::default();
    opened.add("l", bytes, &options).map(|()| opened)
}

#[test]
fn both_directions_must_pass() {
    let usual = open("l", SURVEY).unwrap();
    assert_eq!(links(&usual), [("a", "b", Some(0.9))]);
    assert!(usual.notes[0].ends_with("left out 1 weaker and 1 measured one way only"));
    assert_eq!(links(&read(SURVEY, Some(0.5)).unwrap()).len(), 2);
    assert_eq!(links(&read(SURVEY, Some(-80.0)).unwrap()), [("b", "c", Some(-65.0))]);
}

#[test]
fn ratios_read_the_same_however_they_are_written() {
    for text in [
        "Source;Target;Delivery ratio\na;b;0,950\nb;a;1\n",
        "tx,rx,prr\na,b,95\nb,a,100\n",
        "src,dst,pdr\na,b,90%\na,b,100 %\nb,a,100%\na,a,1\n",
        "from,to,pdr\na,b,0.95\nb,a,1\nb,c,0.5\nTotal,,2.45\n",
        "a b 0.95\nb a 1\n",
    ] {
        assert_eq!(
            links(&read(text.as_bytes(), None).unwrap()),
            [("a", "b", Some(0.95))],
            "{text}"
        );
    }
}

#[test]
fn a_doubtful_measurement_is_refused() {
    for (text, threshold, cause) in [
        ("from,to,etx\na,b,200\n", None, "is \"etx\" a delivery ratio or an RSSI?"),
        (
            "from,to,rssi\na,b,-70\n",
            Some(0.9),
            "the link threshold is a ratio, but the file has none",
        ),
        ("from,to,pdr\na,b,1\n", Some(90.0), "the link threshold is 90"),
        ("from,to,pdr\na,b,-1\n", None, "line 2: pdr is -1"),
        ("from,to,rssi\na,b,70\n", None, "line 2: rssi is 70"),
    ] {
        let error = read(text.as_bytes(), threshold).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_trace_counts_a_silent_channel_as_nothing_delivered() {
    let trace = b"{\"channels\": [11, 12]}\ndatetime,src,dst,channel,mean_rssi,pdr,tx_count
t,0,1,11,-60,1,9\nt,0,1,11,-60,0.6,9\nt,0,1,12,-60,1,9\nt,1,0,,-60,1,9
t,1,2,11,-60,1,9\nt,2,1,11,-60,1,9\n";
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(trace).unwrap();
    let packed = packed.finish().unwrap();
    let opened = read(&packed, Some(0.1)).unwrap();
    assert_eq!(links(&opened), [("0", "1", Some(0.9)), ("1", "2", Some(0.5))]);
    assert!(read(&packed[..packed.len() / 2], None).unwrap_err().to_string().contains("cut short"));
}

#[test]
fn links_alone_can_be_planned() {
    let mut opened = open("l", b"from,to\na,gate\na,pole\npole,gate\n").unwrap();
    opened.add("roles", b"id,role\ngate,sink\npole,relay-site\n", &ReadOptions::default()).unwrap();
    let roles: Vec<_> = opened.scenario.nodes.iter().map(|node| node.role).collect();
    assert_eq!(roles, [Role::Sensor, Role::Sink, Role::RelaySite]);
    assert_eq!(plan(&opened.scenario, &Settings::default()).unwrap().selected, ["pole"]);
}

#[test]
fn links_join_the_points_that_are_there() {
    let mut opened = open("p", b"id,x,y\na,0,0\nb,5,0\nd,9,9\n").unwrap();
    assert!(opened.add("l", b"from,to\n1,2\n", &Purpose::Links.into()).is_err());
    opened.add("l", b"from,to\na,b\nb,c\n", &ReadOptions::default()).unwrap();
    assert_eq!(links(&opened), [("a", "b", None)]);
    let notes = opened.notes.join("\n");
    assert!(
        notes.contains("never names d") && notes.contains("left out c, with 1 link"),
        "{notes}"
    );
}

#[test]
fn a_survey_is_told_from_links_and_from_points() {
    for (text, expected) in [
        ("distance,rssi\n10,-50\n", true),
        ("lat,lon,gw_lat,gw_lon,rssi\n47.1,8.1,47.2,8.2,-90\n", true),
        ("from,to,distance,rssi\na,b,10,-50\n", false),
        ("id,lat,lon,rssi\na,47.1,8.1,-90\n", false),
    ] {
        let shown = crate::formats::preview("t", text.as_bytes(), &Default::default());
        assert_eq!(shown.unwrap().unwrap().is_survey, expected, "{text}");
    }
}
