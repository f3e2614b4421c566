//! The report's sections on the field: design rules, load and life, and chances.

use super::tables::table;
use super::{list, section, xml};
use crate::Result;
use crate::analysis::field::{self, Table};
use crate::scenario::{Plan, Radio, Scenario};

const MOST_ROWS: usize = 15;

pub fn sections(scenario: &Scenario, plan: &Plan) -> Result<String> {
    let has_decibels = scenario.radio.as_ref().is_some_and(Radio::shows_decibels);
    let fitness = field::fitness(scenario, Some(plan))?;
    let chances = has_decibels.then(|| field::chances(scenario, Some(plan))).transpose()?;
    let written = |Table { title, headings, rows, notes }: Table| {
        let class = |at: usize| if at == 0 { "id" } else { "word" };
        let columns: Vec<_> =
            headings.iter().enumerate().map(|(at, &heading)| (heading, class(at))).collect();
        section(&xml(&title), &(table(&columns, rows) + &list(&notes)))
    };
    Ok(field::tables(fitness.as_ref(), chances.as_ref(), MOST_ROWS)
        .into_iter()
        .map(written)
        .collect())
}
