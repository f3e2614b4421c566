//! Workbooks, written here part by part.

use std::io::{Cursor, Write};

use crate::formats::{ReadOptions, preview};
use crate::{Opened, Role, open};

const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// `sheets` are names and contents.
fn workbook(sheets: &[(&str, String)], shared_strings: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut put = |path: &str, text: String| {
        archive.start_file(path, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    };
    let relation = |id, kind, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{RELATIONS}/{kind}" Target="{target}"/>"#)
    };
    let (mut names, mut relations) = (String::new(), String::new());
    for ((name, content), id) in sheets.iter().zip(1..) {
        put(&format!("xl/worksheets/{id}.xml"), format!("<worksheet>{content}</worksheet>"));
        names += &format!(r#"<sheet name="{name}" sheetId="{id}" r:id="r{id}"/>"#);
        relations += &relation(id, "worksheet", &format!("worksheets/{id}.xml"));
    }
    let root = relation(0, "officeDocument", "xl/workbook.xml");
    put("_rels/.rels", format!("<Relationships>{root}</Relationships>"));
    put("xl/_rels/workbook.xml.rels", format!("<Relationships>{relations}</Relationships>"));
    put(
        "xl/workbook.xml",
        format!(r#"<workbook xmlns:r="{RELATIONS}"><sheets>{names}</sheets></workbook>"#),
    );
    put("xl/sharedStrings.xml", format!("<sst {shared_strings}></sst>"));
    archive.finish().unwrap().into_inner()
}

/// A sheet's content from lines of cells with commas between.
fn sheet(text: &str) -> String {
    let cell = |cell: &str| match cell.strip_prefix('=') {
        Some(formula) => format!("<c><f>{formula}</f></c>"),
        None if cell.parse::<f64>().is_ok() => format!("<c><v>{cell}</v></c>"),
        None => format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#),
    };
    let row = |line: &str| format!("<row>{}</row>", line.split(',').map(cell).collect::<String>());
    format!("<sheetData>{}</sheetData>", text.lines().map(row).collect::<String>())
}

#[test]
fn the_sheet_with_points_is_read_unless_another_is_named() {
    let sheets = [("Cover", "Survey\nMay"), ("Wells", "id,x,y\n7,1.5,2"), ("Poles", "x,y\n8,9")];
    let bytes = workbook(&sheets.map(|(name, text)| (name, sheet(text))), "");
    let opened = open("w", &bytes).unwrap();
    assert_eq!(opened.scenario.nodes, [crate::Node::new("7", Role::Sensor).at(1.5, 2.0)]);
    assert!(
        opened.notes[0].starts_with("w: read the sheet \"Wells\", not \"Cover\" and \"Poles\"")
    );

    let mut options = ReadOptions { sheet: Some("poles".into()), ..ReadOptions::default() };
    assert_eq!(preview("w", &bytes, &options).unwrap().unwrap().rows, [["8", "9"]]);
    options.sheet = Some("4".into());
    let error = Opened::default().add("w", &bytes, &options).unwrap_err();
    assert!(error.to_string().contains("there is no sheet \"4\""));
}

#[test]
fn a_merged_cell_counts_for_each_of_its_rows() {
    let merged = r#"<mergeCells><mergeCell ref="A2:A3"/></mergeCells>"#;
    let bytes = workbook(&[("S", sheet("role,x,y\nsink,1,2\n,3,4") + merged)], "");
    assert_eq!(open("w", &bytes).unwrap().scenario.nodes[1].role, Role::Sink);
}

#[test]
fn a_refusal_names_the_cause() {
    let far = r#"<sheetData><row><c r="XFD1048576"><v>1</v></c></row></sheetData>"#;
    for (content, strings, cause) in [
        (sheet("x,y,cost\n1,2,=A2*2"), "", "line 2: cost is \"=A2*2\""),
        (far.to_owned(), "", "over the limit of 2,000 columns"),
        (sheet("x,y\n1,2"), r#"uniqueCount="99999999999999""#, "over the limit"),
        ("<c></c>".repeat(2_000_001), "", "over the limit of 2,000,000 filled cells"),
        (sheet(""), "", "the workbook is empty"),
    ] {
        let error = open("w", &workbook(&[("S", content)], strings)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
