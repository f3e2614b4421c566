//! Keeps users' text from being taken for markup or code.

use serde::Serialize;

/// For XML text and attributes. Characters that XML cannot hold become U+FFFD.
pub fn xml(text: &str) -> String {
    each(text, |letter| match letter {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        '"' => "&quot;".into(),
        '\t' | '\n' | '\r' => format!("&#{};", u32::from(letter)),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => "\u{fffd}".into(),
        _ => letter.into(),
    })
}

/// One Tcl word, in ASCII, in which nothing is substituted.
pub fn tcl(text: &str) -> String {
    let inner = each(text, |letter| match letter {
        '"' | '$' | '[' | ']' | '{' | '}' | '\\' | ';' => format!("\\{letter}"),
        _ => ascii(letter),
    });
    format!("\"{inner}\"")
}

/// One line of ASCII JSON that can stand in an XML or a Tcl comment.
pub fn comment(value: &impl Serialize) -> String {
    let json = serde_json::to_string(value).unwrap_or_default();
    // Two hyphens would end an XML comment. In JSON they occur only inside strings.
    each(&json, ascii).replace("--", "\\u002d\\u002d").replace('<', "\\u003c")
}

fn ascii(letter: char) -> String {
    if matches!(letter, ' '..='~') {
        return letter.into();
    }
    letter.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")).collect()
}

fn each(text: &str, written: impl Fn(char) -> String) -> String {
    text.chars().map(written).collect()
}
