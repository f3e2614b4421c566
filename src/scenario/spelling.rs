//! Finds the name that a misspelt one stands for.

/// The one of `names` that `typed` is a slip for, if any.
pub fn nearest<'a>(typed: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let letters =
        |name: &str| name.replace(|c: char| !c.is_ascii_alphanumeric(), "").to_ascii_lowercase();
    let typed = letters(typed);
    let near = names.filter_map(|name| {
        let known = letters(name);
        let slips =
            (typed.len() <= known.len() + 3).then(|| strsim::osa_distance(&typed, &known))?;
        (3 * slips <= known.len()).then_some((slips, name))
    });
    near.min().map(|(_, name)| name)
}
