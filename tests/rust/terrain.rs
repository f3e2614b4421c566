//! Terrain, heights and sinks anywhere, on the command line.
#![cfg(feature = "cli")]

use crate::run::Desk;

/// A ridge of 120 m between a gateway and a sensor that are 3 km apart.
fn with_ridge() -> Desk {
    let desk = Desk::new();
    let row: Vec<_> =
        (0..41_i32).map(|at| (120 - 30 * (at - 20).abs()).max(0).to_string()).collect();
    let header = "ncols 41\nnrows 9\nxllcenter 0\nyllcenter 0\ncellsize 100\n";
    desk.put("ridge.asc", &(header.to_owned() + &(row.join(" ") + "\n").repeat(9)));
    desk.put("farm.csv", "id,x,y,role,mast height\ng,500,400,sink,12\nwell,3500,400,sensor,\n");
    desk
}

#[test]
fn a_table_and_a_raster_give_a_plan_and_a_sheet_with_masts() {
    let desk = with_ridge();
    let flags = "--terrain ridge.asc --radio lora-sf7 --mast relay=8 --anywhere -k 1";
    assert!(
        desk.run(&format!("convert farm.csv {flags} -o farm.json"), 0)
            .1
            .contains("2 m for a sensor")
    );
    let link = desk.json("link farm.json g well --json");
    assert_eq!((&link["linked"], &link["section"]["antennas"][0]), (&false.into(), &12.into()));
    assert!(desk.run("plan farm.json -o plan.json", 0).1.contains("1 relay: proven minimum"));
    desk.run("verify farm.json plan.json", 0);
    let sheet = desk.run("export farm.json plan.json --to sheet", 0).0;
    assert!(sheet.contains("Mast (m)") && sheet.contains(">8.0<") && sheet.contains(">12.0<"));
    let kml = desk.run("export farm.json plan.json --to kml --origin 47,8", 0).0;
    assert!(kml.contains("relativeToGround") && kml.contains(",8</coordinates>"));
    let costs = desk.run("tradeoffs farm.json --against mast --iterations 1 --csv", 0).0;
    assert!(costs.contains("relays' masts,25,1,1,optimal,0"), "{costs}");
}

#[test]
fn a_remedy_that_is_written_to_another_folder_still_finds_its_terrain() {
    let desk = with_ridge();
    let flags = "--terrain ridge.asc --radio lora-sf7 -k 1";
    desk.run(&format!("plan farm.csv {flags} -o plan.json"), 3);
    desk.put("mended/farm.json", "");
    desk.run(&format!("remedies farm.csv plan.json {flags} --apply 1 -o mended/farm.json"), 0);
    assert!(desk.run("plan mended/farm.json", 0).1.contains("Every sensor has a route"));
}

#[test]
fn what_terrain_lacks_is_named() {
    let desk = with_ridge();
    desk.put("far.csv", "id,x,y,role\ng,500,400,sink\nfar,9000,400,sensor\n");
    for (command, expected) in [
        ("plan farm.csv --terrain ridge.asc --range 500", "--radio PRESET"),
        ("plan far.csv --terrain ridge.asc --radio lora-sf7", "far stands off the terrain"),
        ("link far.csv g far --terrain ridge.asc --radio lora-sf7", "far stands off the terrain"),
        ("plan farm.csv --terrain gone.tif --radio lora-sf7", "gone.tif"),
        ("plan ridge.asc", "--terrain FILE"),
        ("plan farm.csv --range 900 --sinks-anywhere --method grasp-arp", "use auto"),
    ] {
        let said = desk.run(command, 2).1;
        assert!(said.contains(expected), "{command}: {said}");
    }
}

#[test]
fn what_is_added_stands_as_high_as_the_nodes_round_it() {
    let desk = Desk::new();
    desk.put("walk.gpx", include_str!("../fixtures/height-waypoints.gpx"));
    desk.put("plateau.csv", "id,x,y,z,role\npump,0,0,250,sink\ntank,880,0,250,sensor\n");
    desk.put("ceiling.csv", "id,x,y,z,role\nhub,0,0,3,sink\nlamp,7,0,3,sensor\n");
    let plan = |input: &str| desk.json(&format!("plan {input} -k 1 --iterations 5"));
    for input in [
        "walk.gpx --range 300 --sink Hut --anywhere",
        "walk.gpx --range 300 --sink Hut --site-grid 50",
        "plateau.csv --range 300 --site-grid 10",
    ] {
        assert_eq!(plan(input)["cost"], 2, "{input}");
    }
    let indoors = plan("ceiling.csv --range 2.5 --anywhere");
    assert_eq!([&indoors["cost"], &indoors["added"][1]["z"]], [2, 3]);
    assert!(desk.json("convert walk.gpx --column z=")["nodes"][0]["z"].is_null());
}

#[test]
fn heights_from_different_levels_are_not_compared() {
    let desk = Desk::new();
    for text in [
        include_str!("../fixtures/mixed-alt.kml"),
        include_str!("../fixtures/clamped-gdal.geojson"),
    ] {
        desk.put("two", text);
        let distance = desk.json("link two gate east --range 200 --json")["distance"].as_f64();
        assert_eq!(distance.map(f64::round), Some(100.0));
    }
}

#[test]
fn one_sink_in_the_middle_hears_four_corners() {
    let desk = Desk::new();
    desk.put("meters.csv", "id,x,y\nm1,0,0\nm2,1000,0\nm3,0,1000\nm4,1000,1000\n");
    for flag in ["--sink-grid 250", "--sinks-anywhere"] {
        let command =
            format!("plan meters.csv --range 800 -k 1 --max-hops 1 --site-grid 250 {flag}");
        assert!(desk.run(&command, 0).1.contains("1 sink: proven minimum"), "{flag}");
    }
}
