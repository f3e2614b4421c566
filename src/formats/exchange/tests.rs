use std::io::{Cursor, Write};

use super::read_text;
use crate::formats::{Opened, open};
use crate::{Coordinates, Link, ObstacleKind, Radio, Role};

fn read(text: &str) -> Opened {
    read_text(text, &Default::default()).unwrap().unwrap()
}

fn fault(text: &str) -> String {
    read_text(text, &Default::default()).unwrap().unwrap_err().to_string()
}

fn places(opened: &Opened) -> Vec<(&str, f64, f64)> {
    opened.scenario.nodes.iter().map(|n| (n.id.as_str(), n.x.unwrap(), n.y.unwrap())).collect()
}

#[track_caller]
fn assert_noted(opened: &Opened, words: &str) {
    assert!(opened.notes.iter().any(|note| note.contains(words)), "{:?}", opened.notes);
}

/// Pairs of properties and geometry.
fn collection(features: &[(&str, &str)]) -> String {
    let feature =
        |(p, g): &(_, _)| format!(r#"{{"type":"Feature","properties":{p},"geometry":{g}}}"#);
    let features: Vec<_> = features.iter().map(feature).collect();
    format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, features.join(",\n"))
}

const POINT: &str = r#"{"type":"Point","coordinates":[8.5,47.25]}"#;
const KML: &str = "<kml xmlns='http://www.opengis.net/kml/2.2'><Document><Folder>
<Placemark><name><![CDATA[A & B]]></name><Point><coordinates> 8.5, 47.25, 410 </coordinates></Point>
  <ExtendedData><Data name='Role'><value>Gateway</value></Data></ExtendedData></Placemark>
<Placemark><name>Fence</name><LineString><coordinates>8,47 9,47</coordinates></LineString></Placemark>
<Placemark><MultiGeometry><Polygon><outerBoundaryIs><LinearRing>
  <coordinates>8,47 9,47 9,48 8,47</coordinates></LinearRing></outerBoundaryIs></Polygon>
</MultiGeometry></Placemark><Placemark/></Folder></Document></kml>";

#[test]
fn other_text_is_left_to_other_readers() {
    let scenario = r#"{"version":1,"nodes":[{"id":"Feature","role":"sensor"}]}"#;
    for text in ["id,X_,Y_\na,1,2", "<html></html>", "<", "[1]", "{\"version\":", scenario] {
        assert!(read_text(text, &Default::default()).is_none(), "{text}");
    }
}

#[test]
fn geojson_gives_points_and_obstacles_and_notes_the_rest() {
    let square = "[[0,0],[4,0],[4,4],[0,4],[0,0]]";
    let polygons = format!(r#"{{"type":"MultiPolygon","coordinates":[[{square},{square}],[[]]]}}"#);
    let opened = read(&collection(&[
        (r#"{"street_id":1,"PoleID":"a","cost":"2.5","forwards":false,"role":"sink"}"#, POINT),
        (r#"{"street_id":1,"PoleID":"b","range":"12N"}"#, POINT),
        (r#"{"kind":"lossy","loss":6}"#, &polygons),
        ("null", r#"{"type":"LineString","coordinates":[[0,0],[1,1]]}"#),
        ("{}", "null"),
    ]));
    assert_eq!(places(&opened), [("a", 8.5, 47.25), ("b", 8.5, 47.25)]);
    let first = &opened.scenario.nodes[0];
    assert_eq!((first.role, first.cost, first.forwards), (Role::Sink, Some(2.5), Some(false)));
    let [walls] = &opened.scenario.obstacles[..] else { panic!("one obstacle") };
    assert_eq!((walls.kind, walls.loss, walls.rings.len()), (ObstacleKind::Lossy, Some(6.0), 2));
    assert_noted(&opened, "1 value of range other than a plain number (feature 2)");
    assert_noted(&opened, "1 polygon with fewer than 3 corners (feature 3)");
    assert_noted(&opened, "1 line (feature 4)");
    assert_noted(&opened, "1 feature with no geometry (feature 5)");
}

#[test]
fn numbers_may_come_in_quotes_and_ids_with_a_point() {
    let quoted = r#"{"type":"Point","coordinates":["8.5","47.25"]}"#;
    assert_eq!(places(&read(&collection(&[(r#"{"id":120.0}"#, quoted)]))), [("120", 8.5, 47.25)]);
}

#[test]
fn repeated_and_missing_names_become_distinct_ids() {
    let names = [r#"{"name":"s3"}"#, r#"{"name":"s3"}"#, "{}", r#"{"name":"s3 (2)"}"#];
    let opened = read(&collection(&names.map(|name| (name, POINT))));
    let ids: Vec<_> = places(&opened).iter().map(|place| place.0).collect();
    assert_eq!(ids, ["s3", "s3 (2)+", "s3+", "s3 (2)"]);
}

#[test]
fn projected_geojson_is_not_taken_for_degrees() {
    let with = |code| {
        let crs = format!(r#"{{"type":"name","properties":{{"name":"EPSG:{code}"}}}}"#);
        read(&format!(r#"{{"type":"Point","crs":{crs},"coordinates":[1113194.908,8399737.890]}}"#))
    };
    assert_eq!(with(32635).scenario.coordinates, Coordinates::Degrees);
    let mercator = with(3857);
    let (_, x, y) = places(&mercator)[0];
    assert!((x - 10.0).abs() + (y - 60.0).abs() < 1e-7, "{x} {y}");
}

#[test]
fn kml_gives_placemarks_and_notes_the_rest() {
    let opened = read(&format!("\n <?xml version='1.0' encoding='UTF-16'?>{KML}"));
    assert_eq!(places(&opened), [("A & B", 8.5, 47.25)]);
    assert_eq!((opened.scenario.nodes[0].role, opened.scenario.nodes[0].z), (Role::Sink, None));
    assert_eq!(opened.scenario.obstacles[0].kind, ObstacleKind::Opaque);
    assert_noted(&opened, "1 line (line 5)");
    assert_noted(&opened, "1 placemark with no geometry (line 8)");
}

fn zipped(names: &[&str]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for name in names {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(KML.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn kmz_is_read_within_its_limit() {
    let opened = open("f", &zipped(&["more/a.kml", "doc.kml"])).unwrap();
    assert_eq!(opened.scenario, read(KML).scenario);
    assert_noted(&opened, "read doc.kml and left out more/a.kml");

    let mut huge = zipped(&["doc.kml"]);
    let stated_size = huge.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap() + 24;
    huge[stated_size..][..4].copy_from_slice(&2_000_000_000_u32.to_le_bytes());
    let error = open("f", &huge).unwrap_err();
    assert_eq!(error.to_string(), "f: doc.kml: unpacked, the file is over the limit of 128 MiB");
}

#[test]
fn a_path_in_an_archive_may_start_with_a_dot_or_a_slash() {
    for name in ["./doc.kml", "../doc.kml", "/doc.kml"] {
        let opened = open("f", &zipped(&["__MACOSX/a.kml", "._doc.kml", name])).unwrap();
        assert_eq!(opened.scenario, read(KML).scenario, "{name}");
        assert!(!opened.notes.concat().contains(".kml"), "{:?}", opened.notes);
    }
}

#[test]
fn gpx_heights_count_only_if_every_waypoint_has_one() {
    let gpx = |second| {
        read(&format!(
            "<gpx><wpt lat='47' lon='8'><ele>400</ele><name>a</name></wpt>\
             <wpt lat='48' lon='9'>{second}<name>b</name></wpt><trk/></gpx>"
        ))
    };
    assert_eq!(places(&gpx("")), [("a", 8.0, 47.0), ("b", 9.0, 48.0)]);
    assert_eq!(gpx("").scenario.nodes[0].z, None);
    assert_noted(&gpx(""), "only 1 of 2 points");
    assert_noted(&gpx(""), "1 track");
    assert_eq!(gpx("<ele>402</ele>").scenario.nodes[0].z, Some(400.0));
}

#[test]
fn graphml_edges_are_listed_links() {
    let opened = read(
        "<graphml><key id='k' attr.name='label'/><key id='lat'/><key id='lon'/>
         <key id='r' for='node' attr.name='role'><default>relay</default></key>
         <graph edgedefault='directed'><edge source='0' target='1'/><edge source='1' target='0'/>
         <node id='0'><data key='k'>Mill</data><data key='lat'>47</data><data key='lon'>8</data></node>
         <node id='1'><data key='k'>Weir</data><data key='r'>sink</data></node></graph></graphml>",
    );
    let link = Link("Mill".into(), "Weir".into(), None);
    assert_eq!(opened.scenario.radio, Some(Radio::listed(vec![link])));
    let nodes: Vec<_> = opened.scenario.nodes.iter().map(|node| (node.role, node.x)).collect();
    assert_eq!(nodes, [(Role::Relay, Some(8.0)), (Role::Sink, None)]);
    assert_noted(&opened, "no position for 1 node");
    assert_noted(&opened, "work both ways");
}

#[test]
fn both_generations_of_cooja_give_the_same_network() {
    let mote = |place: &str, more: &str| {
        format!(
            "<mote><interface_config>a.Position {place}</interface_config>\
             <interface_config>a.MspMoteID <id>7</id></interface_config>{more}</mote>"
        )
    };
    let simulation = |inside: &str, beside: &str| {
        read(&format!(
            "<simconf><simulation><radiomedium>a.UDGM <transmitting_range>35.0\
             </transmitting_range></radiomedium><motetype><identifier>t</identifier>\
             <source>x/udp-server.c</source>{inside}</motetype>{beside}</simulation>\
             <plugin><plugin_config><mote>0</mote></plugin_config></plugin></simconf>"
        ))
    };
    let of_type = "<motetype_identifier>t</motetype_identifier>";
    let older = simulation("", &mote("<x>1.5</x><y>-2</y><z>0.0</z>", of_type));
    assert_eq!(older, simulation(&mote("<pos x='1.5' y='-2'/>", ""), ""));
    assert_eq!(places(&older), [("7", 1.5, -2.0)]);
    assert_eq!(older.scenario.radio, Some(Radio::disk(35.0)));
    assert_eq!(older.scenario.nodes[0].role, Role::Sink);
}

#[test]
fn ns2_gives_starting_places_in_order() {
    let opened = read(
        "$node_(10) set X_ 1; $node_(10) set Y_ 2 ;# $node_(3) set X_ 0\n\
         $node_(9)\tset Y_ 4\n$node_(9) set X_ 3\n$ns_ at 5 \"$node_(9) setdest 8 8 1\"\n",
    );
    assert_eq!(places(&opened), [("9", 3.0, 4.0), ("10", 1.0, 2.0)]);
    assert_noted(&opened, "1 movement (line 4)");
}

#[test]
fn faults_name_their_place_and_cause() {
    let swapped = r#"{"type":"Point","coordinates":[35.6,139.7]}"#;
    let deep_json = format!(r#"{{"type":"Feature","geometry":{}"#, "[".repeat(100_000));
    let deep_xml = format!("<kml>{}{}</kml>", "<a>".repeat(100_000), "</a>".repeat(100_000));
    let cases = [
        (collection(&[("{}", POINT), ("{}", swapped)]), "feature 2: (35.6, 139.7) is no longitude"),
        (collection(&[("{}", r#"{"type":"Point","coordinates":[1]}"#)]), "feature 1: the coord"),
        (
            collection(&[("{}", POINT)])[..70].into(),
            "line 1, column 70: the GeoJSON ends too early",
        ),
        (collection(&[]), "it holds no points or polygons"),
        (deep_json, "limit of 100 levels"),
        (deep_xml, "line 1: over the limit of 100 levels"),
        (KML.replace("8.5, 47.25", "8,5,47,25"), "line 2: a position must be"),
        (KML.replace("Fence", "Fence & gate"), "line 4: the XML is broken"),
        (KML.replace("</kml>", ""), "line 7: the XML ends early"),
        ("<!DOCTYPE kml [\n<!ENTITY a 'b'>]><kml>&a;</kml>".into(), "line 2: XML entities"),
        ("<gpx>\n<wpt lat='47,1' lon='8'/></gpx>".into(), "line 2: lat is \"47,1\""),
        ("<gpx><trk/></gpx>".into(), "no points or polygons; left out 1 track"),
        ("<graphml><graph><edge source='a'/></graph></graphml>".into(), "\"a\", is no node"),
        ("$n($i) set X_ [expr 5*$i]".into(), "line 1: the position is computed"),
        ("\n$node_(0) set X_ 5".into(), "line 2: node 0 needs both"),
    ];
    for (text, expected) in cases {
        let said = fault(&text);
        assert!(said.contains(expected), "{said:?} lacks {expected:?}");
    }
}
