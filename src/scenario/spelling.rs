//! Finds the name that a misspelt one stands for.

/// The one of `names` that `typed` is a slip for, if any.
pub fn nearest<'a>(typed: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |name: &str| -> Vec<u8> {
        name.bytes().filter(u8::is_ascii_alphanumeric).map(|b| b.to_ascii_lowercase()).collect()
    };
    let typed = letters(typed);
    let near = names.filter_map(|name| {
        let known = letters(name);
        let count = (typed.len() <= known.len() + 3).then(|| slips(&typed, &known))?;
        (3 * count <= known.len()).then_some((count, name))
    });
    near.min().map(|(_, name)| name)
}

/// The fewest letters to add, drop, change or swap with the next, to turn `a` into `b`.
fn slips(a: &[u8], b: &[u8]) -> usize {
    let mut table = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            let mut fewest = i.max(j);
            if i > 0 && j > 0 {
                let changed = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
                fewest = changed.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            }
            if i > 1 && j > 1 && (a[i - 1], a[i - 2]) == (b[j - 2], b[j - 1]) {
                fewest = fewest.min(table[i - 2][j - 2] + 1);
            }
            table[i][j] = fewest;
        }
    }
    table[a.len()][b.len()]
}
