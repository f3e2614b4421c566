//! The JSON parser's complaints, in a user's words.

use super::spelling::nearest;
use crate::Error;

/// The parser's names for what it wanted, and ours. A longer name comes before its own start.
const WORDS: [(&str, &str); 12] = [
    ("expected f64", "expected a number"),
    ("expected u32", "expected a whole number, 0 or more"),
    ("expected u64", "expected a whole number, 0 or more"),
    ("expected a sequence", "expected a list"),
    ("expected an array of length 2", "expected [x, y]"),
    ("invalid type: sequence", "found a list"),
    ("invalid type: map", "found an object"),
    ("invalid type: ", "found "),
    ("invalid value: ", "found "),
    ("floating point `", "the number `"),
    ("integer `", "the number `"),
    ("unknown variant", "unknown value"),
];

/// `path` leads to the value at fault, and `kind` names what the file should be.
pub fn explained(error: &serde_json::Error, text: &str, path: &str, kind: &str) -> Error {
    let mut place = format!("line {}, column {}", error.line(), error.column());
    if !matches!(path, "." | "?") {
        place += &format!(" ({path:.200})");
    }
    if error.is_eof() {
        return Error::at(place, format!("the {kind} ends too early; is the file cut off?"));
    }
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    match error.is_syntax() {
        true if cause == "trailing characters" && path.ends_with(']') => {
            Error::at(place, "a corner is [x, y], with nothing more")
        }
        true => Error::at(place, broken(cause, line, error.column().saturating_sub(1))),
        false => Error::at(place, misfit(cause)),
    }
}

/// Of text that is no JSON from byte `at` of `line` on.
fn broken(cause: &str, line: &str, at: usize) -> String {
    let (before, after) = line.split_at_checked(at).unwrap_or((line, ""));
    let start = before.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '-').len();
    let rest = &line[start..];
    let word = rest.split(|c: char| !c.is_ascii_alphabetic() && c != '-').next().unwrap_or("");
    let is_named = |name: &&str| word.trim_start_matches('-').eq_ignore_ascii_case(name);
    if ["nan", "inf", "infinity"].iter().any(is_named) {
        return format!("{word} is not a number that can be used; give a plain one");
    }
    let advice = match after.chars().next() {
        _ if cause == "trailing comma" => "; remove the comma after the last item",
        Some('`') => "; remove the lines of backticks round it",
        Some('/' | '#') => "; JSON has no comments",
        Some('\'' | '“' | '”') => "; JSON needs straight double quotes",
        Some('"' | '{' | '[') if cause.starts_with("expected `,`") => "; is a comma missing?",
        Some('0'..='9') if before.ends_with(',') => "; is that a decimal comma? Write a point",
        _ => "",
    };
    format!("the JSON is broken: {cause}{advice}")
}

/// Of sound JSON that does not fit its field.
fn misfit(cause: &str) -> String {
    let (found, wanted) = cause.rsplit_once(", expected ").unwrap_or((cause, ""));
    let mut said = format!("{found:.120}");
    if found.starts_with("unknown ")
        && let Some(name) = found.split('`').nth(1)
        && let Some(meant) = nearest(name, wanted.split('`').skip(1).step_by(2))
    {
        said += &format!("; did you mean `{meant}`?");
    } else if wanted.contains("struct Link ")
        || wanted.ends_with("struct Link")
        || wanted == "3 elements in sequence"
    {
        said = "a link is [\"a\", \"b\"], or [\"a\", \"b\", quality]".into();
    } else if wanted.starts_with("struct ") || wanted.contains("tagged enum") {
        said += ", expected an object in { }";
    } else if !wanted.is_empty() {
        said += &format!(", expected {wanted}");
    }
    WORDS.iter().fold(said, |said, (theirs, ours)| said.replacen(theirs, ours, 1))
}
