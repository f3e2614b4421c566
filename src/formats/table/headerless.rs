//! The columns of a table that does not name them.

use std::collections::BTreeMap;

use super::angles::is_coordinate;
use super::{Table, cells};
use crate::formats::Field;

/// `[id] x y [z] [role]`, told from the cells; nothing if they do not fit that.
pub fn point_fields(table: &Table) -> BTreeMap<Field, usize> {
    let Some(first) = table.rows.first() else { return BTreeMap::new() };
    let first: Vec<_> = first.cells().collect();
    let margin = first.iter().take_while(|cell| cell.is_empty()).count();
    let has_role = first.last().is_some_and(|cell| cells::role(cell).is_ok());
    let values = &first[margin..first.len() - usize::from(has_role)];
    if !(2..=4).contains(&values.len()) || !values[1..].iter().all(|cell| is_coordinate(cell)) {
        return BTreeMap::new();
    }
    let starts_with_ids = !table.filled(margin).all(is_coordinate)
        || table.filled(margin).all(|cell| cell.parse::<u64>().is_ok());
    let has_id = values.len() == 4 || (values.len() == 3 && starts_with_ids);
    let has_z = values.len() - usize::from(has_id) == 3;
    [
        (has_id, Field::Id),
        (true, Field::X),
        (true, Field::Y),
        (has_z, Field::Z),
        (has_role, Field::Role),
    ]
    .into_iter()
    .filter_map(|(is_there, field)| is_there.then_some(field))
    .zip(margin..)
    .collect()
}

/// `from to [ratio]`, or a signal strength if the third column is negative.
pub fn link_fields(table: &Table) -> BTreeMap<Field, usize> {
    let is_signal = table.filled(2).any(|cell| cell.starts_with(['-', '−']));
    let fields = [Field::From, Field::To, if is_signal { Field::Rssi } else { Field::Ratio }];
    let width = table.headers.len();
    fields.into_iter().zip(0..width).filter(|_| (2..=3).contains(&width)).collect()
}
