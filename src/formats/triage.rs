//! What a build without the feature `formats` can tell of a file.

use super::{json, limits, text};

/// Whether this build reads the file just as one with every format would.
pub fn is_plain(bytes: &[u8]) -> bool {
    // Either build refuses what is too large.
    if starts_as_scenario(bytes) || bytes.len() > limits::MOST_BYTES {
        return true;
    }
    text::decode(bytes, None, &mut Vec::new()).is_ok_and(|text| {
        let may_be_ns2 = text.contains("X_") && text.contains('$');
        match text.trim_start().chars().next() {
            Some('<') => false,
            Some('{') => {
                json::after_trace_header(&text).is_some()
                    || matches!(json::kind(&text), Some(json::Kind::Scenario))
            }
            _ => !may_be_ns2,
        }
    })
}

/// Whether the first field is `version`, as in every scenario that we write.
fn starts_as_scenario(bytes: &[u8]) -> bool {
    let fields = bytes.trim_ascii_start().strip_prefix(b"{");
    fields.is_some_and(|fields| fields.trim_ascii_start().starts_with(b"\"version\""))
}

/// Whether the file is meant as a plan, sound or not.
pub fn is_plan(bytes: &[u8]) -> bool {
    let text = text::decode(bytes, None, &mut Vec::new());
    text.is_ok_and(|text| matches!(json::kind(&text), Some(json::Kind::Plan)))
}
