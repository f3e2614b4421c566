//! `relayplan methods`.

use super::Outcome;
use super::report::Report;
use crate::Result;
use crate::methods::{MethodInfo, Parameter, methods};

pub fn run(report: &Report) -> Result<Outcome> {
    report.output.check([])?;
    let paragraphs: Vec<_> = methods().iter().map(describe).collect();
    report.write(&methods(), &paragraphs.join(&String::new()))
}

fn describe(method: &MethodInfo) -> Vec<String> {
    let mut lines = vec![method.name.to_owned(), format!("  {}", method.summary)];
    lines.push(format!("  Takes: {}", method.goals));
    if !method.paper.is_empty() {
        lines.push(format!("  Paper: {}", method.paper));
    }
    lines.extend(method.iterations.map(|count| format!("  Iterations unless told: {count}")));
    for Parameter { name, summary, default, min, max, .. } in method.parameters {
        lines.push(format!("  --param {name}={default} ({min} to {max}): {summary}"));
    }
    lines
}
