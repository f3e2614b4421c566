//! A table's rows as measured links. A link counts when both directions pass the threshold.

use std::collections::{BTreeSet, HashMap};

use super::columns::Columns;
use super::{Row, Table, cells, header, note_skipped};
use crate::formats::{Field, limits};
use crate::scenario::{Link, Node, Radio, Role, Scenario};
use crate::words::{counted, percent, quoted};
use crate::{Error, Result};

const USUAL_RATIO: f64 = 0.9;
const USUAL_DBM: f64 = -85.0;
/// Duplicate packets can lift a ratio just over 1.
const MOST_RATIO: f64 = 1.1;

/// The column that links are judged by.
struct Measure {
    column: usize,
    is_ratio: bool,
    threshold: f64,
    /// What a ratio's cell holds for a perfect link: 1 or 100.
    whole: f64,
}

/// One row's measurement.
struct Sample<'a> {
    /// The ends' numbers, the lower first.
    pair: [u32; 2],
    is_reversed: bool,
    channel: &'a str,
    value: f64,
}

pub fn read(
    table: &Table,
    columns: &Columns,
    threshold: Option<f64>,
    notes: &mut Vec<String>,
) -> Result<Scenario> {
    if columns.get(Field::From).and(columns.get(Field::To)).is_none() {
        return Err(Columns::missing(table, "links", "from, to, and pdr or rssi"));
    }
    columns.check_unique(table)?;
    let measure = Measure::choose(table, columns, threshold, notes)?;
    let channel = header::find(&table.headers, "channel").filter(|_| table.grid.is_trace);
    let mut nodes = Vec::new();
    let mut numbers = HashMap::new();
    let mut samples = Vec::with_capacity(table.rows.len());
    let (mut unjoined, mut unmeasured) = (Vec::new(), Vec::new());
    for &row in &table.rows {
        table.check_width(row)?;
        let ends = [Field::From, Field::To].map(|field| columns.cell(row, field));
        if ends.contains(&"") || ends[0] == ends[1] {
            unjoined.push(row);
            continue;
        }
        let [from, to] = ends.map(|id| {
            *numbers.entry(id).or_insert_with(|| {
                nodes.push(Node::new(id, Role::Sensor));
                nodes.len() as u32 - 1
            })
        });
        (limits::NODES.allows(nodes.len()))
            .and_then(|()| limits::ID_BYTES.allows(ends[0].len().max(ends[1].len())))
            .map_err(|cause| row.fault(cause))?;
        let Some(value) = measure.as_ref().map_or(Ok(Some(1.0)), |m| m.read(table, row))? else {
            unmeasured.push(row);
            continue;
        };
        let channel = channel.map_or("", |column| row.cell(column));
        let pair = [from.min(to), from.max(to)];
        samples.push(Sample { pair, is_reversed: from > to, channel, value });
    }
    samples.sort_by_key(|sample| (sample.pair, sample.is_reversed, sample.channel));
    note_skipped(unjoined, "without two different ends", notes);
    note_skipped(unmeasured, "with no measurement", notes);

    let qualities = match measure {
        Some(measure) => measure.judge(table, &samples, notes),
        None => {
            notes.push("it has no measurements, so each row is a link that works both ways".into());
            samples.chunk_by(|a, b| a.pair == b.pair).map(|same| (same[0].pair, None)).collect()
        }
    };
    limits::LISTED_LINKS.check(qualities.len(), "the table")?;
    let id = |number: u32| nodes[number as usize].id.clone();
    let links =
        qualities.into_iter().map(|([a, b], quality)| Link(id(a), id(b), quality)).collect();
    Ok(Scenario { radio: Some(Radio::listed(links)), ..Scenario::new(nodes) })
}

impl Measure {
    /// `None` for a bare list of pairs. Where there are both, the threshold's sign picks.
    fn choose(
        table: &Table,
        columns: &Columns,
        threshold: Option<f64>,
        notes: &mut Vec<String>,
    ) -> Result<Option<Self>> {
        let [ratio, signal] = [Field::Ratio, Field::Rssi].map(|field| columns.get(field));
        let is_ratio = threshold.map_or(ratio.is_some(), |threshold| threshold >= 0.0);
        let unused = columns.unused(table);
        let Some(column) = (if is_ratio { ratio } else { signal }) else {
            let is_declined = columns.given.iter().any(|&f| f == Field::Ratio || f == Field::Rssi);
            let cause = match threshold {
                None if unused.is_empty() || is_declined => return Ok(None),
                None => format!("is {} a delivery ratio or an RSSI?", quoted(unused)),
                Some(_) if is_ratio => "the link threshold is a ratio, but no column is;".into(),
                Some(_) => "the link threshold is in dBm, but no column is;".into(),
            };
            return Err(Error::new(format!("{cause} to say which is, assign the columns")));
        };
        let threshold = threshold.unwrap_or(if is_ratio { USUAL_RATIO } else { USUAL_DBM });
        if !(-200.0..=1.0).contains(&threshold) {
            return Err(Error::new(format!(
                "the link threshold is {threshold}; it must be a ratio from 0 to 1, or negative dBm"
            )));
        }
        // By majority, so that one slip or a row of totals does not rescale the rest.
        let name = table.name(column);
        let values = table.filled(column).filter_map(|cell| cells::small_number(cell).ok());
        let votes = values.filter(|&v| v > 0.0).map(|v| if v > MOST_RATIO { 1 } else { -1 });
        let is_percent = is_ratio && (name.contains('%') || votes.sum::<i64>() > 0);
        if is_percent && !name.contains('%') {
            notes.push(format!("\"{name}\" is read in percent"));
        }
        Ok(Some(Self { column, is_ratio, threshold, whole: if is_percent { 100.0 } else { 1.0 } }))
    }

    fn read(&self, table: &Table, row: &Row) -> Result<Option<f64>> {
        let cell = row.cell(self.column);
        if cells::is_blank(cell) {
            return Ok(None);
        }
        let fault = |cause: String| row.fault(format!("{} {cause}", table.name(self.column)));
        let unit = if self.is_ratio { "%" } else { "dBm" };
        let value = cells::small_number(cell.trim_end_matches(unit).trim_end()).map_err(fault)?;
        let ratio = value / if cell.ends_with('%') { 100.0 } else { self.whole };
        match self.is_ratio {
            true if (0.0..=MOST_RATIO).contains(&ratio) => Ok(Some(ratio.min(1.0))),
            true => Err(fault(format!("is {cell}; it must be from 0 to 1, or to 100%"))),
            false if (-200.0..=30.0).contains(&value) => Ok(Some(value)),
            false => Err(fault(format!("is {cell}, which is no signal strength in dBm"))),
        }
    }

    /// The pairs that pass both ways, each with its weaker direction's value.
    fn judge<'a>(
        &self,
        table: &Table,
        samples: &[Sample<'a>],
        notes: &mut Vec<String>,
    ) -> Vec<([u32; 2], Option<f64>)> {
        let mut channels = BTreeSet::new();
        channels.extend(samples.iter().map(|sample| sample.channel));
        if channels.len() > 1 {
            channels.remove("");
        }
        let mut links = Vec::new();
        let (mut weak, mut one_way) = (0, 0);
        for both in samples.chunk_by(|a, b| a.pair == b.pair) {
            let (there, back) = both.split_at(both.partition_point(|sample| !sample.is_reversed));
            if there.is_empty() || back.is_empty() {
                one_way += 1;
                continue;
            }
            let value = self.mean(there, channels.len()).min(self.mean(back, channels.len()));
            if value >= self.threshold && value != 0.0 {
                links.push((both[0].pair, Some(value)));
            } else {
                weak += 1;
            }
        }
        let way = |sample: &Sample<'a>| (sample.pair, sample.is_reversed, sample.channel);
        if channels.len() > 1 {
            let silence = if self.is_ratio { ", counting 0 where nothing was heard" } else { "" };
            notes.push(format!(
                "values are means over time and {} channels{silence}",
                channels.len()
            ));
        } else if samples.windows(2).any(|two| way(&two[0]) == way(&two[1])) {
            notes.push("rows for the same direction are averaged".into());
        }
        let least =
            if self.is_ratio { percent(self.threshold) } else { format!("{} dBm", self.threshold) };
        notes.push(format!(
            "kept {} with \"{}\" of at least {least} both ways (the link threshold); left out \
             {weak} weaker and {one_way} measured one way only",
            counted(links.len(), "link"),
            table.name(self.column),
        ));
        links
    }

    /// A row with no channel stands for all. Rounded, so that three times 0.9 still passes 0.9.
    fn mean(&self, direction: &[Sample], channel_count: usize) -> f64 {
        let (mut sum, mut heard, mut for_all) = (0.0, 0, None);
        for same in direction.chunk_by(|a, b| a.channel == b.channel) {
            let mean = same.iter().map(|sample| sample.value).sum::<f64>() / same.len() as f64;
            match same[0].channel {
                "" => for_all = Some(mean),
                _ => (sum, heard) = (sum + mean, heard + 1),
            }
        }
        sum += for_all.map_or(0.0, |mean| mean * (channel_count - heard) as f64);
        let count = if self.is_ratio || for_all.is_some() { channel_count } else { heard };
        (sum / count as f64 * 1e9).round() / 1e9
    }
}
