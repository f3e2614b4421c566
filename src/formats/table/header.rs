//! What one column's header says.

use super::vocabulary::{ANGLES, FILLERS, IDS, LENGTHS, NAMES, Words, has};
use super::{Row, cells};

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    /// This many metres.
    Length(f64),
    Degrees,
}

impl Unit {
    pub fn named(word: &str) -> Option<Self> {
        let length = LENGTHS.iter().find(|(_, names)| has(names, word));
        length
            .map(|&(metres, _)| Self::Length(metres))
            .or(has(ANGLES, word).then_some(Self::Degrees))
    }
}

pub struct Header {
    /// As the file spells it.
    pub name: String,
    /// Without the unit and fillers: "X_Location (m)" has only "x".
    pub words: Vec<String>,
    pub unit: Option<Unit>,
}

impl Header {
    pub fn new(name: &str) -> Self {
        let mut words = spelled_out(name);
        let unit = words.iter().find_map(|word| Unit::named(word));
        words.retain(|word| Unit::named(word).is_none() && !has(FILLERS, word));
        Self { name: name.to_owned(), words, unit }
    }

    /// An empty name becomes the column's number.
    pub fn numbered(name: &str, number: usize) -> Self {
        let header = Self::new(name);
        if name.is_empty() { Self { name: format!("column {number}"), ..header } } else { header }
    }

    pub fn key(&self) -> String {
        self.words.concat()
    }

    pub fn is_id(&self) -> bool {
        has(IDS, &self.key()) || has(NAMES, &self.key())
    }

    pub fn mentions(&self, list: Words) -> bool {
        self.words.iter().any(|word| has(list, word))
    }
}

/// Splits `posX`, `GPSX` and `xcoord`, and names the units that are signs.
fn spelled_out(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for letter in name.chars().take(100) {
        if previous.is_lowercase() && letter.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(letter);
        previous = letter;
    }
    let spaced =
        spaced.replace(['°', 'º'], " deg ").replace("(in)", " inch").replace("[in]", " inch");
    let split = |word: String| {
        let parts = ["gps", "utm", "pos", "coord", "loc"].into_iter().find_map(|affix| {
            let rest = word.strip_prefix(affix).or_else(|| word.strip_suffix(affix))?;
            has("x y z lat lon", rest).then(|| vec![rest.to_owned(), affix.to_owned()])
        });
        parts.unwrap_or_else(|| vec![word])
    };
    cells::words(&spaced).flat_map(split).collect()
}

/// Whether a row below the header only gives its columns' units.
pub fn are_units(row: &Row) -> bool {
    let is_unit = |cell: &&str| matches!(&spelled_out(cell)[..], [w] if Unit::named(w).is_some());
    row.cells().filter(is_unit).count() >= 2 && !row.cells().any(cells::is_number)
}

/// The column with the earliest of these names.
pub fn find(headers: &[Header], names: Words) -> Option<usize> {
    let keys: Vec<_> = headers.iter().map(Header::key).collect();
    names.split(' ').find_map(|name| keys.iter().position(|key| key == name))
}
