//! Results as JSON for programs, or as lines and tables for people.

use clap::Args;
use serde::Serialize;

use super::files::Output;
use super::{Outcome, printable};
use crate::Result;
use crate::scenario::json;

#[derive(Args)]
#[group(id = "report")]
pub struct Report {
    #[command(flatten)]
    pub output: Output,
    /// Write JSON, for programs
    #[arg(long)]
    json: bool,
}

impl Report {
    pub fn write(&self, data: &impl Serialize, lines: &[String]) -> Result<Outcome> {
        let words = || lines.iter().map(|line| printable(line) + "\n").collect();
        self.output.write(&if self.json { json::write(data) } else { words() })?;
        Ok(Outcome::Done)
    }
}

/// Which side the columns after the first keep to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

/// Rows of equally many cells, in columns.
pub fn table(rows: &[Vec<String>], align: Align) -> String {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).fold(0, usize::max);
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let mut text = String::new();
    for row in rows {
        let mut line = String::new();
        for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
            let gap = " ".repeat(width - cell.chars().count());
            let is_left = column == 0 || align == Align::Left;
            line += &if is_left { format!("{cell}{gap}  ") } else { format!("{gap}{cell}  ") };
        }
        text += line.trim_end();
        text.push('\n');
    }
    text
}
