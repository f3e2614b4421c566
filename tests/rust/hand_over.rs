//! The project file, and the summary and the sheet that are made of it.
#![cfg(feature = "cli")]

use relayplan::Plan;
use serde_json::{Value, json};

use crate::run::Desk;

const PROJECT: &str = include_str!("../fixtures/project-file-1.json");

fn with_project(text: &str) -> Desk {
    let desk = Desk::new();
    desk.put("mill.json", text);
    desk
}

#[test]
fn a_project_stands_for_its_scenario_and_its_plan() {
    let desk = with_project(PROJECT);
    assert!(desk.run("verify mill.json", 0).0.contains("The cost is 80."));
    assert_eq!(
        Plan::from_json(&desk.run("plan mill.json --iterations 5", 0).0).unwrap().cost,
        80.0
    );
    let [written, whole]: [Value; 2] = [&desk.run("convert mill.json", 0).0[..], PROJECT]
        .map(|text| serde_json::from_str(text).unwrap());
    assert_eq!(written, whole["scenario"]);
    let (link, _) = desk.run("link mill.json gateway1 s1 --json", 0);
    assert_eq!(
        serde_json::from_str::<Value>(&link).unwrap()["walls"],
        json!([{"wall": 1, "loss": 2}])
    );

    desk.put("sorted.json", &whole.to_string());
    desk.run("what-if sorted.json sorted.json", 0);
    desk.put("scenario.json", &written.to_string());
    assert!(desk.run("verify scenario.json", 2).1.contains("give the plan's file too"));
}

#[test]
fn a_fault_in_a_project_is_named_with_its_place() {
    for (from, to, expected) in [
        ("\"range\": 20", "\"range\": \"far\"", "line 9"),
        ("\"brick\"", "\"straw\"", "drywall"),
        ("[[12, 1], [12, 19]]", "[[12, 1]]", "wall 2: it has no length"),
        ("\"loss\": 2", "\"loss\": -2", "wall 2: loss is -2"),
        ("{\"cost\": 80}", "{\"cost\": 0}", "devices.relay: cost is 0"),
        ("\"version\": 1,\n\"name\"", "\"version\": 2,\n\"name\"", "project is version 2"),
        ("data:image/", "https://example.org/", "floor_plan: image must hold the picture itself"),
        ("\"metres_per_pixel\": 0.05", "\"metres_per_pixel\": 0", "must be above 0"),
        (&PROJECT[600..], "", "line "),
    ] {
        assert!(PROJECT.contains(from), "{from}");
        let (_, error) = with_project(&PROJECT.replacen(from, to, 1)).run("verify mill.json", 2);
        assert!(error.contains("mill.json") && error.contains(expected), "{expected}: {error}");
    }
}

#[test]
fn the_summary_and_the_sheet_carry_the_name_the_date_and_the_floor_plan() {
    let desk = with_project(PROJECT);
    for format in ["summary", "sheet"] {
        let (page, _) = desk.run(&format!("export mill.json --to {format} --date <2031-05-04>"), 0);
        for expected in
            ["<h1>Mill &lt;hall&gt;</h1>", "&lt;2031-05-04&gt;", "href=\"data:image/svg"]
        {
            assert!(page.contains(expected), "{format}: {expected}");
        }
        assert!(!page.to_lowercase().contains("sink"), "{format}");
    }
    let (summary, _) = desk.run("export mill.json --to summary", 0);
    assert!(summary.contains("<dt>Cost</dt><dd>80</dd>") && summary.contains("<dd>2 hops</dd>"));
    // 2 dB leave 17.15 m of the range, for a link of 14 m.
    assert!(summary.contains("<dd>3.1 m to spare</dd>"));
    assert!(summary.contains("Summary · 20"));
}

#[test]
fn the_summary_and_the_sheet_of_a_wrong_plan_give_only_its_fault() {
    let mut project: Value = serde_json::from_str(PROJECT).unwrap();
    project["plan"]["cost"] = json!(81);
    let desk = with_project(&project.to_string());
    for format in ["summary", "sheet"] {
        let (page, _) = desk.run(&format!("export mill.json --to {format}"), 0);
        assert!(page.contains(">Not valid<") && page.contains("the cost is 80, not 81"), "{page}");
        assert!(!page.contains("<table") && !page.contains("<figure"), "{format}");
    }
}

#[test]
fn the_sheet_numbers_the_new_devices_along_the_way_with_their_own_columns() {
    let desk = Desk::new();
    desk.put("ends.csv", "id,lat,lon,role\ngate,50,8,sink\nwell,50,8.003,\n");
    let poles = "id,Street,Pole no,lat,lon\nfar,<Quay>,=7,50,8.002\nunused,Hill,9,50.1,8\nnear,Mill Lane,3,50,8.001\n";
    desk.put("poles.csv", poles);
    desk.run("convert ends.csv --relay-sites poles.csv --range 80 -k 1 -o town.json", 0);
    desk.run("plan town.json -o plan.json", 0);
    let (sheet, _) = desk.run("export town.json plan.json --to sheet", 0);
    let cells = |line: &str| -> Vec<String> {
        let texts = line.split('<').filter_map(|part| Some(part.split_once('>')?.1));
        texts.filter(|text| !text.is_empty()).map(|text| text.replace('\u{a0}', " ")).collect()
    };
    let rows: Vec<_> = sheet.lines().filter(|line| line.contains("<tr>")).map(cells).collect();
    assert_eq!(
        [rows[0].join("|"), rows[1].join("|"), rows[2].join("|")],
        [
            "No.|Device|Id|Street|Pole no|Latitude|Longitude|Must reach|Fitted|Heard",
            "1|relay|near|Mill Lane|3|50.0000000|8.0010000|gate and No. 2|☐|☐",
            "2|relay|far|&lt;Quay&gt;|=7|50.0000000|8.0020000|well and No. 1|☐|☐",
        ]
    );
    assert!(!sheet.contains("Hill"));
    assert!(desk.run("export town.json plan.json --to csv", 0).0.contains(",<Quay>,'=7\r\n"));
}

#[test]
fn no_number_on_the_sheet_hides_another() {
    let desk = Desk::new();
    let poles = "a,500,0,relay-site\nb,500,1,relay-site\nc,501,0,relay-site\n";
    desk.put("far.csv", &format!("id,x,y,role\ngate,0,0,sink\nwell,1000,0,\n{poles}"));
    desk.run("plan far.csv --range 600 -k 3 -o plan.json", 0);
    let (sheet, _) = desk.run("export far.csv plan.json --range 600 -k 3 --to sheet", 0);
    let figures = |tag: &str| [0, 2, 4].map(|at| tag.split('"').nth(at).unwrap().parse().unwrap());
    let discs: Vec<[f64; 3]> = sheet.split("<circle cx=\"").skip(1).map(figures).collect();
    assert_eq!(discs.len(), 3);
    for (a, b) in [(0, 1), (0, 2), (1, 2)] {
        let ([x, y, radius], [other_x, other_y, _]) = (discs[a], discs[b]);
        assert!((x - other_x).hypot(y - other_y) > 1.5 * radius, "{discs:?}");
    }
}
