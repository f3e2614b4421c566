//! Small helpers for the sentences and tables that users read.

/// "1 relay", "2 relays".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// 0.025 as "2.5%".
pub fn percent(share: f64) -> String {
    format!("{}%", (share * 1e8).round() / 1e6)
}

/// A measured share, [`rounded`].
#[cfg(feature = "formats")]
pub fn rounded_percent(share: f64) -> String {
    format!("{}%", rounded(100.0 * share))
}

/// 0.666 as "67%".
#[cfg(any(test, feature = "formats"))]
pub fn whole_percent(share: f64) -> String {
    format!("{}%", (100.0 * share).round())
}

/// A lower bound to three decimals, which must not round up.
pub fn floored(bound: f64) -> f64 {
    (bound * 1e3 + 1e-6).floor() / 1e3
}

/// A measurement to one decimal, or to two digits if it is under 1.
pub fn rounded(value: f64) -> String {
    let decimals = (1..6).find(|&places| value.abs() * 10_f64.powi(places - 1) >= 1.0).unwrap_or(6);
    let text = format!("{value:.0$}", decimals as usize);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// "a", "a and b", "a, b and c"; a long list ends in "and 7 more".
pub fn listed<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    const MOST_SHOWN: usize = 6;
    let mut names: Vec<String> = names.into_iter().map(|name| name.as_ref().to_owned()).collect();
    if names.len() > MOST_SHOWN {
        let more = names.split_off(MOST_SHOWN - 1).len();
        names.push(format!("{more} more"));
    }
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

/// As [`listed`], with each name in quotes and a long one cut short.
pub fn quoted<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    listed(names.into_iter().map(|name| format!("\"{:.40}\"", name.as_ref())))
}

/// At most `most` letters, the last an ellipsis if more were cut.
pub fn shortened(words: &str, most: usize) -> String {
    match words.chars().nth(most) {
        None => words.to_owned(),
        Some(_) => words.chars().take(most - 1).chain(['…']).collect(),
    }
}

/// A name in the one form in which Unicode's ways to write an accent compare equal.
pub fn comparable(name: &str) -> std::borrow::Cow<'_, str> {
    use unicode_normalization::UnicodeNormalization;
    if name.is_ascii() { name.into() } else { name.nfc().collect() }
}

/// A CSV cell. An apostrophe goes before what a spreadsheet would take for a formula.
pub fn csv_cell(text: &str) -> String {
    let start = text.trim_start_matches(|letter: char| letter == '\'' || letter.is_whitespace());
    let guard = if start.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if text.contains([',', ';', '"', '\t', '\n', '\r']) {
        return format!("\"{guard}{}\"", text.replace('"', "\"\""));
    }
    format!("{guard}{text}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_read_as_english_and_stay_short() {
        assert_eq!(listed(["a"]), "a");
        assert_eq!(listed(["a", "b", "c"]), "a, b and c");
        assert_eq!(listed("abcdefgh".chars().map(String::from)), "a, b, c, d, e and 3 more");
    }
}
